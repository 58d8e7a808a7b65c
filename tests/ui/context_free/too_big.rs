automata_macros::grammar! {
    A { S => S S | regex("[ab]*a[ab]{11}"); }
}

fn main() {
    assert_eq!(A.accepts(""), Ok(true));
}
