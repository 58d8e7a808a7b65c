automata_macros::dfa! {
    A = "(?>(a*)*)b";
    B { start p; accept p; p { regex("a(?=b)") => p } }
}

fn main() {
    assert!(A.accepts(""));
}
