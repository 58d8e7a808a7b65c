//! `regex!` against the regex crate: every group of every match, for seeded patterns and haystacks.

#[path = "support/matchers.rs"]
mod matchers;

use automata_compiler::automata::Domain;
use automata_macros::regex;
use fastrand::Rng;
use matchers::{Answers, agrees, answers};

const TEXT: [&str; 18] = [
    "a", "b", "c", "0", "ab", "abc", "abcab0", " ", "\n", "\r\n", "é", "É", "я", "€", "😀", "٣",
    "\u{A0}", "\0",
];
const DAMAGE: [&[u8]; 5] = [b"\xFF", b"\xC3", b"\xA9", b"\xE2\x82", b"\xED\xA0\x80"];

/// Haystacks, each of a few kinds of piece, some in long runs. One in four may be invalid UTF-8.
fn haystacks(rng: &mut Rng, count: usize) -> Vec<Vec<u8>> {
    let haystack = |index: usize| {
        let choices = if index % 2 == 0 { 9 } else { TEXT.len() };
        let mut pieces: Vec<_> = (0..rng.usize(2..7))
            .map(|_| TEXT[rng.usize(..choices)].as_bytes())
            .collect();
        pieces.extend((index % 4 == 3).then(|| DAMAGE[rng.usize(..DAMAGE.len())]));
        let length = rng.usize(..[3, 6, 6, 12, 12, 30, 60][index % 7]);
        let run = |_| {
            pieces[rng.usize(..pieces.len())].repeat(if rng.u8(..12) == 0 {
                rng.usize(..24)
            } else {
                1
            })
        };
        (0..length).flat_map(run).collect()
    };
    (0..count).map(haystack).collect()
}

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
    let cases: &[Case] = &include!(concat!(env!("OUT_DIR"), "/regexes.rs"));
    let (mut rng, mut groups) = (Rng::with_seed(1), 0);
    for (pattern, answer) in cases {
        for (haystack, [expected, direct, interpreted]) in answer(&haystacks(&mut rng, 60)) {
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
        groups > 20 * cases.len(),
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
            agrees(pattern, domain, &haystacks(&mut rng, 14)),
            "{pattern}"
        );
    }
}
