automata_macros::dfa! {
    #[dfa(alphabet = "[ab]")]
    A {
        start q0;
        accept q0;
        q0 { 'c' => q0, 'a'..='d' => q0, "abe" => q0, regex("a[0-9]+") => q0 }
    }
    #[dfa(alphabet = "ab")]
    B = "a";
}

fn main() {
    assert!(A.accepts(""));
}
