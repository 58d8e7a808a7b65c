automata_macros::dfa! {
    A = "[a-z]+(é|x";
    B = r"\p{Greak}";
    C = "a{3,2}";
    D = r"(?-u:\xFF)";
    E = br"(?u:\b)a";
    Uses = A | "b";
}

fn main() {
    assert!(A.accepts(""));
}
