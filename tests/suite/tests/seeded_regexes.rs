//! `regex!` against the regex crate: every group of every match, for seeded patterns and haystacks.

#[path = "support/matchers.rs"]
mod matchers;

use automata_compiler::automata::Domain;
use automata_macros::regex;
use fastrand::Rng;
use matchers::{Answers, agrees, answers};
use regex_syntax::hir::{Class, Hir, HirKind};

const TEXT: [&str; 18] = [
    "a", "b", "c", "0", "ab", "abc", "abcab0", " ", "\n", "\r\n", "é", "É", "я", "€", "😀", "٣",
    "\u{A0}", "\0",
];
const DAMAGE: [&[u8]; 5] = [b"\xFF", b"\xC3", b"\xA9", b"\xE2\x82", b"\xED\xA0\x80"];

/// Appends the text of a random path through `pattern`.
fn sample(pattern: &Hir, rng: &mut Rng, text: &mut Vec<u8>) {
    match pattern.kind() {
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(Class::Bytes(class)) => text.extend(
            rng.choice(class.ranges())
                .map(|range| rng.u8(range.start()..=range.end())),
        ),
        HirKind::Class(Class::Unicode(class)) => {
            let first = &class.ranges()[..class.ranges().len().min(if rng.u8(..20) == 0 {
                usize::MAX
            } else {
                3
            })];
            if let Some(range) = rng.choice(first) {
                let near =
                    char::from_u32(u32::from(range.start()) + 90).filter(|_| rng.u8(..20) > 0);
                text.extend(
                    rng.char(range.start()..=range.end().min(near.unwrap_or(char::MAX)))
                        .to_string()
                        .bytes(),
                );
            }
        }
        HirKind::Repetition(repetition) => {
            let most = repetition.max.unwrap_or(repetition.min + 20);
            let count = [
                repetition.min,
                most,
                rng.u32(repetition.min..=most.min(repetition.min + 3)),
            ][rng.usize(..12).min(2)];
            (0..count).for_each(|_| sample(&repetition.sub, rng, text));
        }
        HirKind::Alternation(branches) => sample(&branches[rng.usize(..branches.len())], rng, text),
        kind => kind.subs().iter().for_each(|part| sample(part, rng, text)),
    }
}

/// Haystacks for `pattern`. Every second one has paths through it between noise, some cut short.
fn haystacks(pattern: &str, rng: &mut Rng, count: usize) -> Vec<Vec<u8>> {
    let pattern = regex_syntax::ParserBuilder::new()
        .utf8(false)
        .build()
        .parse(pattern)
        .unwrap();
    let mut haystacks = noise(rng, count);
    for haystack in haystacks.iter_mut().skip(2).step_by(2) {
        let noise = std::mem::take(haystack);
        for _ in 0..rng.usize(1..3) {
            haystack.extend(if rng.u8(..3) == 0 { &noise[..] } else { &[] });
            sample(&pattern, rng, haystack);
            haystack.truncate(
                haystack
                    .len()
                    .saturating_sub((rng.u8(..4) == 0).into())
                    .min(1000),
            );
        }
    }
    haystacks
}

/// Haystacks, each of a few kinds of piece, some in long runs. One in four may be invalid UTF-8.
fn noise(rng: &mut Rng, count: usize) -> Vec<Vec<u8>> {
    let haystack = |index: usize| {
        let choices = if index % 3 == 0 { 9 } else { TEXT.len() };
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
