//! Textbook notation in the macros.
#![deny(warnings)]

use automata_macros::{grammar, regex_dfa};

regex_dfa! {
    NoDoubleA = textbook("(b∪ab)*(ε∪a)");
    NoPair = !textbook("Σ*aaΣ* + b∅");
    #[dfa(alphabet = "[abc]")]
    Wider = textbook("Σ*ab");
    #[dfa(deterministic)]
    Table = load("../../examples/tutorial/answer.txt");
    #[dfa(allow(words))]
    Signs = "a∪ε";
    assert_equivalent!(NoDoubleA, NoPair);
    assert_equivalent!(textbook("Σ*"), "[01]*");
    assert_empty!(textbook("∅"));
}

grammar! {
    FromFile = load("../../examples/tutorial/balanced.cfg");
    Inline = textbook("S -> aSb | ε");
}

#[test]
fn all_short_words_get_the_verdicts_that_the_languages_are_defined_by() {
    let mut words = vec![String::new()];
    for place in 0..364 {
        words.extend(["a", "b", "c"].map(|letter| words[place].clone() + letter));
    }
    for word in words {
        let has_no_pair = !word.contains("aa") && !word.contains('c');
        assert_eq!(
            [
                NoDoubleA.accepts(&word),
                NoPair.accepts(&word),
                Table.accepts(&word)
            ],
            [has_no_pair; 3],
            "{word}"
        );
        assert_eq!(Wider.accepts(&word), word.ends_with("ab"));
        let is_balanced = word == "a".repeat(word.len() / 2) + &"b".repeat(word.len() / 2);
        assert_eq!(
            [FromFile.accepts(&word), Inline.accepts(&word)],
            [Ok(is_balanced); 2],
            "{word}"
        );
    }
    assert!(Signs.accepts("a∪ε") && !Signs.accepts("a"));
}
