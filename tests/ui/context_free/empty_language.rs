automata_macros::grammar! {
    A { S => 'a' S; }
    B { start p; accept f; p { ('a', [X]) => (f, []) } }
}

fn main() {
    assert_eq!(A.accepts(""), Ok(true));
}
