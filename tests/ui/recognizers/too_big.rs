automata_macros::dfa! {
    #[dfa(max_states = 10)]
    A = "[ab]*a[ab]{4}";
}

fn main() {
    assert!(A.accepts(""));
}
