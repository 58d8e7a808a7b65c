automata_macros::dfa! {
    A { accept q1; q0 { 'a' => q1 } }
}

fn main() {
    assert!(A.accepts(""));
}
