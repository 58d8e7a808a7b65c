automata_macros::dfa! {
    #[dfa(alphabet = "[ab]", deterministic)]
    A { start p, q; accept q; p { _ => q } q { _ => p } }
    #[dfa(alphabet = "[ab]", deterministic)]
    Epsilon { start p; accept p; p { _ => p, "" => p } }
    #[dfa(alphabet = "[ab]", deterministic)]
    Word { start p; accept p; p { _ => p, "ab" => p } }
    #[dfa(alphabet = "[ab]", deterministic)]
    Pattern { start p; accept p; p { _ => p, regex("a+") => p } }
    #[dfa(alphabet = "[ab]", deterministic)]
    TwoTargets { start p; accept q; p { 'a'..='b' => p, 'b' => q } q { _ => q } }
    #[dfa(alphabet = "[ab]", deterministic)]
    Missing { start p; accept p; p { 'a' => p } }
}

fn main() {
    assert!(A.accepts(""));
}
