//! The first line is a pattern. Its automaton agrees with the regex crate on each part of the rest,
//! and the pattern that state elimination gives has the same language.
#![no_main]

use automata_compiler::automata::{Domain, Language, Limits, SetOperation};
use automata_compiler::pattern::{Case, Pattern};

fn language(source: &str) -> Option<Language> {
    let pattern = Pattern {
        source: source.into(),
        written_as: Domain::Chars,
        span: proc_macro2::Span::call_site(),
    };
    let hir = pattern.to_hir(Domain::Chars, Case::Sensitive).ok()?;
    Language::from_pattern(&hir, Domain::Chars, &Domain::Chars.all(), Limits::default()).ok()
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Some((pattern, words)) = text.split_once('\n') else {
        return;
    };
    let oracle = regex::RegexBuilder::new(&format!(r"\A(?:{pattern})\z"))
        .size_limit(100_000)
        .build();
    let Some((oracle, ours)) = oracle
        .ok()
        .and_then(|oracle| Some((oracle, language(pattern)?)))
    else {
        return;
    };
    let witness = ours
        .witness()
        .map(|word| String::from_utf8(word.to_bytes()).unwrap());
    for word in words.split('~').chain(witness.as_deref()) {
        assert_eq!(
            ours.dfa().accepts(&Domain::Chars.spell(word).symbols),
            oracle.is_match(word),
            "{pattern:?} on {word:?}"
        );
    }
    let written =
        (ours.dfa().states.len() < 12).then(|| automata_compiler::inspect::to_pattern(&ours).ok());
    if let Some(written) = written.flatten().filter(|written| written.len() < 300) {
        let again = language(&written).expect("the pattern is valid");
        assert!(
            ours.combine(SetOperation::SymmetricDifference, &again, Limits::default())
                .unwrap()
                .is_empty(),
            "{written}"
        );
    }
});
