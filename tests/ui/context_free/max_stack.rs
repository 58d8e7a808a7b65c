automata_macros::grammar! {
    #[dfa(max_stack = "4 KiB")]
    A { S => 'a' S 'b' | ""; }
    #[dfa(max_stack = 2_000_000)]
    B { S => 'a' S 'b' | ""; }
}

automata_macros::dfa! {
    #[dfa(max_stack = 100)]
    C = "a*";
}

fn main() {}
