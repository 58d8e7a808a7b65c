automata_macros::dfa! {
    let word = "[a-z]+";
    A = wrod | "0";
    B = starr(word);
    C = word + b"\xff";
    D = repeat(word);
    E = A & B;
}

fn main() {
    assert!(A.accepts(""));
}
