#![deny(deprecated)]

automata_macros::grammar! {
    A { S => 'a' | Loop; Loop => 'b' Loop; Spare => 'c'; }
}

fn main() {
    assert_eq!(A.accepts(""), Ok(true));
}
