automata_macros::dfa! {
    let word = "[a-z]+";
    A = "[a-z0-9]+";
    assert_subset!(A, word);
    assert_equivalent!(word, "[a-z]*");
    assert_disjoint!(A, "let|fn");
    assert_empty!(A & "[^a]{2}");
    assert_subset!(A);
    assert_equal!(A, A);
}

fn main() {
    assert!(A.accepts(""));
}
