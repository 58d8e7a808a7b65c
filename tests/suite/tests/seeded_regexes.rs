//! `regex!` against the regex crate: every group of every match, for seeded patterns and haystacks.

#[path = "support/engines.rs"]
mod engines;
#[path = "support/haystacks.rs"]
mod haystacks;
#[path = "support/steps.rs"]
mod steps;

use automata_compiler::automata::Domain;
use automata_macros::regex;
use engines::{Answers, Loaded, Method, agrees, answers};
use fastrand::Rng;
use haystacks::{haystacks, hostile_pieces};

/// A pattern, and a function for each backend that gives its answers beside the oracle's.
type Case = (&'static str, fn(&[Vec<u8>]) -> Vec<(Vec<u8>, [Answers; 3])>);

macro_rules! case {
    ($pattern:literal) => {
        case!($pattern, regex::Regex, |bytes| std::str::from_utf8(bytes).ok(),)
    };
    (bytes $pattern:literal) => {
        case!($pattern, regex::bytes::Regex, |bytes| Some(&bytes[..]), bytes)
    };
    ($pattern:literal, $oracle:ty, |$bytes:ident| $haystack:expr, $($kind:ident)?) => {
        ($pattern, |haystacks| {
            let theirs = <$oracle>::new($pattern).unwrap();
            let ours = [regex!($($kind)? $pattern, backend = "match"), regex!($($kind)? $pattern, backend = "table", max_states = 1)];
            let answer = |$bytes: &Vec<u8>| Some(($bytes.clone(), all_answers!(theirs, ours, $haystack?)));
            haystacks.iter().filter_map(answer).collect()
        })
    };
}

/// The answers of the oracle and of both backends. The functions keep the code of a case short.
macro_rules! all_answers {
    ($theirs:ident, $ours:ident, $haystack:expr) => {{
        let haystack = $haystack;
        [
            $theirs.answers(haystack),
            $ours[0].answers(haystack),
            $ours[1].answers(haystack),
        ]
    }};
}

trait Answering<S: ?Sized> {
    fn answers(&self, haystack: &S) -> Answers;
}

macro_rules! answering {
    ($([$($generics:tt)*] $regex:ty, $haystack:ty;)*) => {$(
        impl<$($generics)*> Answering<$haystack> for $regex {
            fn answers(&self, haystack: &$haystack) -> Answers {
                answers!(self, haystack)
            }
        }
    )*};
}

answering! {
    [] regex::Regex, str;
    [] regex::bytes::Regex, [u8];
    [const N: usize] automata_runtime::Regex<str, N>, str;
    [const N: usize] automata_runtime::Regex<[u8], N>, [u8];
}

#[test]
fn compiled_code_finds_the_groups_that_the_regex_crate_does() {
    check(&include!(concat!(env!("OUT_DIR"), "/regexes.rs")));
}

#[test]
#[ignore = "needs files with a pattern a line, in the variable PATTERN_FILES"]
fn the_patterns_of_files_agree_too() {
    let cases: &[Case] = &include!(concat!(env!("OUT_DIR"), "/regexes_of_files.rs"));
    check(cases);
    let mut rng = Rng::with_seed(3);
    for (pattern, _) in cases {
        let in_bytes = format!("(?-u){pattern}");
        assert!(agrees(
            pattern,
            Domain::Chars,
            &haystacks(pattern, &mut rng, 8)
        ));
        agrees(&in_bytes, Domain::Bytes, &haystacks(pattern, &mut rng, 8));
    }
}

fn check(cases: &[Case]) {
    let (mut rng, mut groups) = (Rng::with_seed(1), 0);
    for (pattern, answer) in cases {
        for (haystack, [expected, direct, interpreted]) in answer(&haystacks(pattern, &mut rng, 40))
        {
            assert_eq!(
                direct,
                expected,
                "direct code: {pattern} on \"{}\"",
                haystack.escape_ascii()
            );
            assert_eq!(
                interpreted,
                expected,
                "interpreter: {pattern} on \"{}\"",
                haystack.escape_ascii()
            );
            groups += expected
                .captures
                .iter()
                .flat_map(|spans| &spans[1..])
                .flatten()
                .count();
        }
    }
    assert!(
        groups > 10 * cases.len(),
        "the haystacks reach too few groups"
    );
}

#[test]
fn every_method_of_search_finds_the_groups_that_the_regex_crate_does() {
    let cases: &[(bool, &str)] = &include!(concat!(env!("OUT_DIR"), "/regex_patterns.rs"));
    let mut rng = Rng::with_seed(2);
    let step = if cfg!(feature = "sample") { 5 } else { 1 };
    for &(is_bytes, pattern) in cases.iter().step_by(step) {
        let domain = if is_bytes {
            Domain::Bytes
        } else {
            Domain::Chars
        };
        assert!(
            agrees(pattern, domain, &haystacks(pattern, &mut rng, 12)),
            "{pattern}"
        );
    }
}

#[test]
fn repeated_pieces_of_a_pattern_s_own_matches_take_linear_time() {
    let cases: &[(bool, &str)] = &include!(concat!(env!("OUT_DIR"), "/regex_patterns.rs"));
    let mut rng = Rng::with_seed(5);
    let step = if cfg!(feature = "sample") { 25 } else { 5 };
    for &(is_bytes, pattern) in cases.iter().step_by(step) {
        let loaded = Loaded::new(pattern, Domain::Bytes, Method::Interpreter).unwrap();
        let (ours, theirs) = (
            loaded.regex::<[u8]>(),
            regex::bytes::Regex::new(pattern).unwrap(),
        );
        for piece in hostile_pieces(pattern, &mut rng, 5) {
            let pieces = [piece.as_bytes(), if is_bytes { b"\xFF" } else { b"" }];
            steps::assert_linear(pattern, pieces, 1000, |text| {
                // The regex crate is itself quadratic on some of these.
                let mut found = ours.find_iter(text).map(|found| found.range());
                let expected = theirs.find_iter(text).map(|found| found.range());
                assert!(
                    found.by_ref().take(50).eq(expected.take(50)),
                    "{pattern} on {piece}"
                );
                found.count();
            });
        }
    }
}

#[test]
fn long_texts_of_near_misses_lose_no_match() {
    let patterns = [
        "Sherlock Holmes",
        r"(?i:x)\s*Холмс[0-9]?",
        r"\bfn\s+(\w+)",
        r"[^;]{1,9} Build",
        r"(e|[aeiou]\W+|\bне[aeiou])s",
        r"[а-я]{1,4}\s{3}-",
        r"(?m)^\s*use\s+([\w:]+)",
        r"[\w.-]*?[aeiou]я{2}",
        r"^\S{1,4}[\w.-]{3}$",
        "(?i)alpha|beta[0-9]|gamma|delta|kappa|sigma|omega|theta|iota_|zeta\\b|lambda|omicron",
    ];
    let mut rng = Rng::with_seed(4);
    for pattern in patterns {
        let pieces: Vec<_> = haystacks(pattern, &mut rng, 60)
            .into_iter()
            .flat_map(String::from_utf8)
            .collect();
        let mut texts = vec![String::new(); 4];
        for text in &mut texts {
            while text.len() < 12_000 {
                let piece = &pieces[rng.usize(..pieces.len())];
                let lacking = rng.choice(piece.chars().collect::<Vec<_>>()).unwrap_or('a');
                *text += &piece.replace(lacking, "~").repeat(rng.usize(..120));
                *text += piece;
            }
        }
        let texts: Vec<_> = texts
            .into_iter()
            .chain(pieces)
            .map(String::into_bytes)
            .collect();
        assert!(agrees(pattern, Domain::Chars, &texts) && agrees(pattern, Domain::Bytes, &texts));
    }
}

#[test]
fn an_anchored_match_may_be_longer_than_a_pause() {
    for (pattern, end) in [
        ("^[^é]*?é", "é"),
        (r"^(?s:.)* \b{end-half}\W+?", " ~"),
        (r"^([^é]+\B)\n{1,3}b", "~\nb"),
    ] {
        let text = "a~\n".repeat(2000) + end;
        assert!(regex::Regex::new(pattern).unwrap().is_match(&text));
        assert!(agrees(pattern, Domain::Chars, &[text.into_bytes()]));
    }
}
