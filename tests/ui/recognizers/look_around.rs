automata_macros::dfa! {
    A = "a(?=b)";
    B = "(?<!a)b";
}

fn main() {
    assert!(A.accepts(""));
}
