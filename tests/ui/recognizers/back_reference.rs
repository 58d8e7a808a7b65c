automata_macros::dfa! {
    A = r"(a|b)\1";
}

fn main() {
    assert!(A.accepts(""));
}
