automata_macros::grammar! {
    A { S => 'a' T T => 'b'; }
    B { start p; accept p; p { ('a', []) => p } }
    C { start p; accept f; p { ('a', []) => (g, []) } }
}

fn main() {
    assert_eq!(A.accepts(""), Ok(true));
}
