#![deny(deprecated)]

automata_macros::regex_dfa! {
    Union = "(b∪ab)*";
    Quoted { start p; accept q; p { "ε" => q } }
    OneOrMore = textbook("(a+b)+");
    Grammar = textbook("S -> aSb | ε");
}

automata_macros::grammar! {
    Rule { S => 'a' S | 'ε'; }
    NoArrow = textbook("S -> aS |");
}

fn main() {}
