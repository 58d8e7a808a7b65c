automata_macros::dfa! {
    A {
        start q0;
        accept q1;
        q0 { 'a' => q1 }
        q0 { 'b' => q1 }
    }
}

fn main() {
    assert!(A.accepts(""));
}
