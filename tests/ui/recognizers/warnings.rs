#![deny(deprecated)]

automata_macros::dfa! {
    A = r"a\bb";
    B { start p; accept p; q { 'a' => r } r { 'a' => p } }
}

fn main() {
    assert!(A.accepts(""));
}
