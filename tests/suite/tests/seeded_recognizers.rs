//! Compiled recognizers, on every backend, against the regex crate.

mod support;

use automata_compiler::automata::Domain;
use automata_macros::regex_dfa;
use automata_runtime::Recognizer;
use fastrand::Rng;
use support::Source;

type Variant = (&'static str, &'static dyn Recognizer, fn(&str) -> bool);

macro_rules! case {
    ($pattern:literal, [$($backend:literal),*]) => {
        (Source::from($pattern), vec![$({
            regex_dfa! { #[dfa(backend = $backend, allow(empty))] It = $pattern; }
            ($backend, &It as &dyn Recognizer, (|text| It.accepts_const(text)) as fn(&str) -> bool)
        }),*])
    };
}

/// All cases, in one place so that they are compiled once.
fn cases() -> impl Iterator<Item = (Source, Vec<Variant>)> {
    include!(concat!(env!("OUT_DIR"), "/recognizers.rs")).into_iter()
}

/// Calls `check` with each recognizer and input, the oracle for whole inputs, and a description.
fn for_all(
    walks: usize,
    check: impl Fn(&Variant, &[u8], &regex::bytes::Regex, &dyn Fn() -> String),
) {
    let mut rng = Rng::with_seed(2);
    let short = support::words(&["a", "b", " ", "\n", "é"], 2);
    for (source, variants) in cases() {
        let oracle = source.oracle(r"\A", r"\z");
        let mut inputs = source.inputs(&mut rng, walks);
        inputs.extend(short.iter().map(|word| word.clone().into_bytes()));
        for input in &inputs {
            assert!(
                source.domain == Domain::Bytes
                    || !oracle.is_match(input)
                    || std::str::from_utf8(input).is_ok()
            );
            for variant in &variants {
                check(variant, input, &oracle, &|| {
                    format!("{source:?} ({}) on {}", variant.0, input.escape_ascii())
                });
            }
        }
    }
}

#[test]
fn whole_inputs_agree_with_the_regex_crate() {
    for_all(
        150,
        |(_, recognizer, accepts_const), input, oracle, case| {
            let expected = oracle.is_match(input);
            assert_eq!(recognizer.accepts_bytes(input), expected, "{}", case());
            if let Ok(text) = std::str::from_utf8(input) {
                assert_eq!(
                    (recognizer.accepts(text), accepts_const(text)),
                    (expected, expected),
                    "{}",
                    case()
                );
            }
        },
    );
}

#[test]
fn long_inputs_agree_with_the_regex_crate() {
    let mut rng = Rng::with_seed(8);
    for (source, variants) in cases() {
        let oracle = source.oracle(r"\A", r"\z");
        for input in source.inputs_up_to(&[700, 6000], &mut rng, 6) {
            let (backend, recognizer, _) = variants[0];
            assert_eq!(
                recognizer.accepts_bytes(&input),
                oracle.is_match(&input),
                "{source:?} ({backend}) on {}",
                input.escape_ascii()
            );
        }
    }
}

#[test]
fn the_longest_prefix_is_the_longest_that_the_regex_crate_accepts() {
    for_all(30, |(_, recognizer, _), input, oracle, case| {
        let Ok(text) = std::str::from_utf8(input) else {
            return;
        };
        let expected = (0..=input.len()).rfind(|&end| oracle.is_match(&input[..end]));
        assert_eq!(recognizer.longest_prefix(text), expected, "{}", case());
    });
}

#[test]
fn every_split_into_chunks_gives_the_same_answer() {
    for_all(20, |(_, recognizer, _), input, oracle, case| {
        let expected = oracle.is_match(input);
        // Every set of cuts of a short input; of a long one, each single cut and then all at once.
        let splits: Vec<Vec<usize>> = match input.len() {
            length @ ..=6 => (0..1 << length)
                .map(|bits| (0..length).filter(|cut| bits >> cut & 1 == 1).collect())
                .collect(),
            length => (0..length.min(40))
                .map(|cut| vec![cut])
                .chain([(0..length).collect()])
                .collect(),
        };
        for cuts in splits {
            let (mut run, mut start) = (recognizer.start(), 0);
            for cut in cuts.into_iter().chain([input.len()]) {
                run.feed(&input[std::mem::replace(&mut start, cut)..cut]);
                assert!(!expected || !run.is_dead(), "{}", case());
            }
            assert_eq!(run.is_accepting(), expected, "{}", case());
        }
    });
}
