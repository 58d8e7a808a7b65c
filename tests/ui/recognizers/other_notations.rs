automata_macros::grammar! {
    A { start q0; accept q1; q0 { 'a' -> q1 } }
    B { start q0; final q1; q0 { 'a' => q1 } }
    C { S => a S b | ""; }
    D { S => aSb | word; }
    E { S -> 'a'; }
    F { start q; accept q; q { 0 => q } }
    G { start p; accept q; p { ("", []) => (p, [Z]), ('a', [z]) => (q, []) } }
}

fn main() {}
