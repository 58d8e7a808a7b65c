//! Compiled searches against the regex crate, and leftmost-longest against brute force.

mod support;

use std::ops::Range;

use automata_compiler::automata::Domain;
use automata_macros::{dfa, regex_dfa};
use fastrand::Rng;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};
use support::Source;

type Spans = Vec<Range<usize>>;

struct Variant {
    all: fn(&str) -> Spans,
    all_bytes: fn(&[u8]) -> Spans,
    at: fn(&str, usize) -> Option<Range<usize>>,
}

macro_rules! variant {
    ($pattern:literal, $($option:tt)*) => {{
        regex_dfa! { #[dfa(allow(empty), $($option)*)] It = $pattern; }
        Variant {
            all: |text| It.find_iter(text).map(|found| found.range()).collect(),
            all_bytes: |bytes| It.find_iter_bytes(bytes).map(|found| found.range()).collect(),
            at: |text, at| It.find_at(text, at).map(|found| found.range()),
        }
    }};
}

macro_rules! case {
    ($pattern:literal, $backend:literal) => {
        (
            Source::from($pattern),
            [
                variant!($pattern, search),
                variant!($pattern, search, backend = $backend),
                variant!($pattern, search(longest)),
            ],
        )
    };
}

fn cases() -> Vec<(Source, [Variant; 3])> {
    include!(concat!(env!("OUT_DIR"), "/searches.rs")).into()
}

/// Matches, near misses and filler, joined at random.
fn haystacks(source: Source, rng: &mut Rng, count: usize) -> Vec<Vec<u8>> {
    let mut pieces = source.inputs(rng, 20);
    pieces.extend(
        [
            "a", "b", "ab", " ", " ", "\n", "\r\n", "é", "я", "€", "_", "A", "zabb", "0",
        ]
        .map(|piece| piece.as_bytes().to_vec()),
    );
    let (text, any): (Vec<_>, Vec<_>) = (
        pieces
            .iter()
            .filter(|piece| std::str::from_utf8(piece).is_ok())
            .collect(),
        pieces.iter().collect(),
    );
    let mut haystack = |number: usize| -> Vec<u8> {
        let pieces = if number % 3 == 0 { &any } else { &text };
        let piece = |_| {
            pieces[rng.usize(..pieces.len())]
                .repeat(if rng.u8(..20) == 0 { 40 } else { 1 })
                .into_iter()
                .take(240)
        };
        (0..number % 13).flat_map(piece).collect()
    };
    (0..count).map(&mut haystack).collect()
}

/// The regex crate takes `a` and a stray continuation byte for `a` when it looks behind.
fn has_stray_continuation(bytes: &[u8]) -> bool {
    bytes.utf8_chunks().any(|chunk| {
        chunk
            .invalid()
            .first()
            .is_some_and(|byte| byte & 0xC0 == 0x80)
    })
}

#[test]
fn spans_are_those_of_the_regex_crate() {
    let mut rng = Rng::with_seed(13);
    for (source, [fast, plain, _]) in cases() {
        let over_bytes = source.oracle("", "");
        let over_text =
            (source.domain == Domain::Chars).then(|| regex::Regex::new(source.text).unwrap());
        let looks_at_words = [r"\b", r"\B", r"\<", r"\>"]
            .iter()
            .any(|look| source.text.contains(look));
        for (haystack, variant) in haystacks(source, &mut rng, 60)
            .iter()
            .flat_map(|haystack| [(haystack, &fast), (haystack, &plain)])
        {
            if !(looks_at_words && has_stray_continuation(haystack)) {
                let expected: Spans = over_bytes
                    .find_iter(haystack)
                    .map(|found| found.range())
                    .collect();
                assert_eq!(
                    (variant.all_bytes)(haystack),
                    expected,
                    "{source:?} in {}",
                    haystack.escape_ascii()
                );
            }
            if let (Some(oracle), Ok(text)) = (&over_text, std::str::from_utf8(haystack)) {
                assert_eq!(
                    (variant.all)(text),
                    oracle
                        .find_iter(text)
                        .map(|found| found.range())
                        .collect::<Spans>(),
                    "{source:?} in {text:?}"
                );
                let at = rng.usize(..=text.len());
                assert_eq!(
                    (variant.at)(text, at),
                    oracle.find_at(text, at).map(|found| found.range()),
                    "{source:?} in {text:?} at {at}"
                );
            }
        }
    }
}

#[test]
fn the_longest_match_is_found_by_trying_every_start() {
    let mut rng = Rng::with_seed(14);
    for (source, [.., longest]) in cases() {
        let engine = PikeVM::builder()
            .configure(PikeVM::config().match_kind(MatchKind::All))
            .syntax(
                syntax::Config::new()
                    .utf8(false)
                    .unicode(source.domain == Domain::Chars),
            )
            .thompson(thompson::Config::new().utf8(false))
            .build(source.text)
            .unwrap();
        let cache = &mut engine.create_cache();
        for haystack in haystacks(source, &mut rng, 20)
            .iter()
            .filter(|haystack| !has_stray_continuation(haystack))
        {
            let mut expected = Spans::new();
            for start in 0..=haystack.len() {
                let previous = expected.last().map(|span| span.end);
                if previous.is_none_or(|end| end <= start) {
                    let found = engine.find(
                        cache,
                        Input::new(haystack).range(start..).anchored(Anchored::Yes),
                    );
                    expected.extend(
                        found
                            .filter(|found| Some(found.end()) != previous)
                            .map(|found| found.range()),
                    );
                }
            }
            assert_eq!(
                (longest.all_bytes)(haystack),
                expected,
                "{source:?} in {}",
                haystack.escape_ascii()
            );
        }
    }
}

#[test]
fn the_leftmost_start_wins_over_an_earlier_end() {
    let found = regex_dfa!(
        #[dfa(search)]
        ".bb|b"
    )
    .find("zabb")
    .unwrap();
    assert_eq!(
        (found.range(), found.as_str(), found.len()),
        (1..4, "abb", 3)
    );
}

#[test]
fn tables_and_algebra_find_the_longest_match() {
    dfa! {
        #[dfa(search)] Table { start s; accept t; s { "a" | "ab" => t } }
        #[dfa(search)] Name = "[a-z]+" - "if";
    }
    assert_eq!(Table.find("xab").map(|found| found.range()), Some(1..3));
    assert_eq!(
        Name.find_iter("if iffy")
            .map(|found| found.as_str())
            .collect::<Vec<_>>(),
        ["i", "f", "iffy"]
    );
}

#[test]
fn split_and_replace_agree_with_the_regex_crate() {
    let (ours, theirs) = (
        regex_dfa!(
            #[dfa(search)]
            "a+|,?"
        ),
        regex::Regex::new("a+|,?").unwrap(),
    );
    for text in support::words(&["a", ",", "é"], 5) {
        assert_eq!(
            ours.split(&text).collect::<Vec<_>>(),
            theirs.split(&text).collect::<Vec<_>>()
        );
        let (mut plain, mut marked) = (String::new(), String::new());
        ours.replace_all(&text, "$0", &mut plain as &mut dyn std::fmt::Write)
            .unwrap();
        ours.replace_all_with(
            &text,
            |found, out| std::fmt::Write::write_fmt(out, format_args!("<{}>", found.as_str())),
            &mut marked,
        )
        .unwrap();
        assert_eq!(
            [plain, marked],
            [
                theirs.replace_all(&text, "$$0"),
                theirs.replace_all(&text, "<$0>")
            ]
        );
    }
}

#[test]
fn no_offset_and_no_bytes_make_a_search_panic() {
    let (word, high) = (
        regex_dfa!(
            #[dfa(search)]
            r"\b\w*"
        ),
        regex_dfa!(
            #[dfa(search)]
            br"[\x80-\xFF]{1,3}"
        ),
    );
    assert!(word.find_at("a", 2).is_none() && word.find_at_bytes(b"a", usize::MAX).is_none());
    assert_eq!(
        word.find_iter_bytes(b"a\x80b")
            .map(|found| found.range())
            .collect::<Spans>(),
        [0..1, 2..3]
    );
    assert_eq!(
        high.find_iter("😀€")
            .map(|found| found.as_str())
            .collect::<Vec<_>>(),
        ["€"]
    );
}
