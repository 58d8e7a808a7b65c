//! Real inputs stay within the limits, and exploding ones are refused.

mod support;

use automata_compiler::automata::Domain;
use support::{evaluate, language};

fn refusal(spec: &str) -> String {
    let errors = evaluate(spec).errors;
    assert_eq!(errors.len(), 1, "{errors:?}");
    errors[0].message.clone()
}

fn random_words(count: usize, letter: impl Fn(&mut fastrand::Rng) -> char) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(4);
    (0..count)
        .map(|_| (0..rng.usize(3..12)).map(|_| letter(&mut rng)).collect())
        .collect()
}

#[test]
fn word_lists_compile() {
    for words in [
        random_words(3000, fastrand::Rng::lowercase),
        random_words(3000, |rng| rng.char('一'..='龥')),
    ] {
        for spec in [
            format!("A = {:?};", words.join("|")),
            format!("A = \"{}\";", words.join("\" | \"")),
        ] {
            let language = language(&spec);
            assert!(
                words
                    .iter()
                    .all(|word| language.dfa().accepts(&Domain::Chars.spell(word).symbols))
            );
            let code = automata_compiler::expand_spec(spec.parse().unwrap()).to_string();
            assert!(code.len() < 4 << 20, "{} bytes of code", code.len());
        }
    }
}

#[test]
fn exploding_automata_are_refused_with_the_limit_and_the_option() {
    for (pattern, limit) in [
        ("[ab]*a[ab]{40}", "the limit of"),
        ("((a{1000}){1000}){1000}", "the NFA"),
        ("(a?){9000}a{9000}", "the limit of"),
    ] {
        let message = refusal(&format!("A = {pattern:?};"));
        assert!(
            message.contains(limit) && message.contains("max_states"),
            "{message}"
        );
    }
    assert!(refusal("A = repeat(\"a\", 99999999999);").contains("the NFA"));
}

#[test]
fn max_states_counts_the_minimal_automaton() {
    assert_eq!(
        language("#[dfa(max_states = 8)] A = \"[ab]*a[ab]{2}\";")
            .dfa()
            .states
            .len(),
        8
    );
    assert!(refusal("#[dfa(max_states = 7)] A = \"[ab]*a[ab]{2}\";").contains("limit of 7 states"));
}

#[test]
fn max_states_raises_the_limit() {
    assert!(refusal("A = \"a{260000}\";").contains("250000"));
    assert_eq!(
        language("#[dfa(max_states = 300000)] A = \"a{260000}\";")
            .dfa()
            .states
            .len(),
        260_001
    );
}

#[test]
fn deep_nesting_is_refused() {
    assert!(
        refusal(&format!(
            "A = \"{}a{}\";",
            "(".repeat(5000),
            ")".repeat(5000)
        ))
        .contains("nested")
    );
    assert!(refusal(&format!("A = {}\"a\";", "!".repeat(5000))).contains("nesting"));
    assert_eq!(
        language(&format!(
            "A = \"{}a{}\";",
            "(".repeat(120),
            ")+".repeat(120)
        ))
        .dfa()
        .states
        .len(),
        2
    );
}

#[test]
fn words_that_differ_in_any_one_byte_get_a_perfect_hash() {
    for (length, place) in (1..=15).flat_map(|length| (0..length).map(move |place| (length, place)))
    {
        let pattern = format!("x{{{place}}}[0-9A-C]x{{{}}}|yz", length - place - 1);
        let code = automata_compiler::expand_spec(format!("A = {pattern:?};").parse().unwrap())
            .to_string();
        assert!(
            code.contains("Keywords") && code.len() < 20_000,
            "{pattern}"
        );
    }
}

#[test]
fn counted_repetitions_in_a_row_build_if_their_minimal_dfa_is_small() {
    let language = language(r#"A = "[a-z]{1,300}z{1,900}";"#);
    let accepts = |letters: usize, zs: usize| {
        language.dfa().accepts(
            &Domain::Chars
                .spell(&("a".repeat(letters) + &"z".repeat(zs)))
                .symbols,
        )
    };
    assert_eq!(
        [
            (0, 1),
            (0, 2),
            (0, 1200),
            (0, 1201),
            (300, 900),
            (300, 901),
            (301, 1),
            (7, 1193),
            (7, 0)
        ]
        .map(|(letters, zs)| accepts(letters, zs)),
        [false, true, true, false, true, false, false, true, false]
    );
}
