automata_macros::dfa! {
    #[dfa(max_state = 5)]
    A = "a";
    #[dfa(backend = "simd")]
    B = "b";
    C = "c"
    D = "d" "e";
    E { start q; q { a => q } }
    F { start q; q { 'z'..='a' => q } }
    G = 'g';
    A = "again";
}

fn main() {
    assert!(A.accepts(""));
}
