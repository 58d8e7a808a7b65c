//! `regex_set!` against the regex crate's `RegexSet`, and against the alternation of its patterns.

#[path = "support/haystacks.rs"]
mod haystacks;
#[path = "support/steps.rs"]
mod steps;

use automata_runtime::prelude::*;
use fastrand::Rng;

macro_rules! checker {
    ($name:ident, $haystack:ty, $($oracle:ident)::+, |$bytes:ident| $convert:expr) => {
        /// Checks a set, and the regex of its patterns' alternation. It gives the number of
        /// matches.
        #[cfg_attr(clippy, allow(dead_code, reason = "Clippy sees only the first set"))]
        fn $name<const N: usize>(ours: RegexSet<$haystack>, alternation: Regex<$haystack, N>) -> usize {
            use $($oracle)::+::{Regex, RegexSet};
            let (set, theirs) = (RegexSet::new(ours.patterns()).unwrap(), Regex::new(alternation.as_str()).unwrap());
            let each: Vec<_> = ours.patterns().iter().map(|pattern| Regex::new(pattern).unwrap()).collect();
            let mut count = 0;
            let mut texts = haystacks::haystacks(alternation.as_str(), &mut Rng::with_seed(9), 60);
            for piece in haystacks::hostile_pieces(alternation.as_str(), &mut Rng::with_seed(10), 3) {
                steps::assert_linear(alternation.as_str(), [piece.as_bytes(), b""], 2500, |$bytes| {
                    let haystack = $convert.unwrap();
                    _ = (ours.matches(haystack), ours.find_iter(haystack).count());
                });
                texts.push([piece.repeat(600 / piece.len()).as_bytes(), &texts[2], &texts[4]].concat());
            }
            for $bytes in &texts {
                let Some(haystack) = $convert else { continue };
                let context = format!("{ours:?} on \"{}\"", $bytes.escape_ascii());
                for start in [0, haystack.len() / 2] {
                    let expected = Vec::from_iter(set.matches_at(haystack, start));
                    assert_eq!(Vec::from_iter(ours.matches_at(haystack, start)), expected, "{context} from {start}");
                    assert_eq!(ours.is_match_at(haystack, start), !expected.is_empty(), "{context}");
                }
                let owner = |start| each.iter().position(|regex| regex.find_at(haystack, start).is_some_and(|found| found.start() == start));
                let expected: Vec<_> = theirs.find_iter(haystack).map(|found| (owner(found.start()), found.range())).collect();
                let found: Vec<_> = ours.find_iter(haystack).map(|found| (Some(found.pattern()), found.range())).collect();
                assert_eq!(found, expected, "{context}");
                assert!(alternation.find_iter(haystack).map(|found| found.range()).eq(expected.into_iter().map(|found| found.1)), "{context}");
                count += found.len();
            }
            count
        }
    };
}

checker!(check_text, str, regex, |bytes| std::str::from_utf8(bytes)
    .ok());
checker!(check_bytes, [u8], regex::bytes, |bytes| Some(bytes));

macro_rules! set {
    ([] [$($pattern:literal),*] $alternation:literal) => {
        || check_text(regex_set![$($pattern),*], regex!($alternation, backend = "table"))
    };
    ([bytes] [$($pattern:literal),*] $alternation:literal) => {
        || check_bytes(regex_set![bytes $($pattern),*], regex!(bytes $alternation, backend = "table"))
    };
}

#[test]
fn seeded_sets_agree_with_the_regex_crate() {
    let sets: &[fn() -> usize] = &include!(concat!(env!("OUT_DIR"), "/regex_sets.rs"));
    assert!(sets.iter().all(|check| check() > 10));
}

#[test]
fn the_matches_of_a_set_have_the_regex_crate_s_methods() {
    static RULES: RegexSet = regex_set![r"\bERROR\b", "timed? ?out", "^$", "(disk|memory) full",];
    let found: SetMatches = RULES.matches("ERROR: disk full");
    assert_eq!(
        (found.len(), found.matched_any(), found.matched_all()),
        (4, true, false)
    );
    assert_eq!(
        [0, 1, 2, 3, 4, 999].map(|rule| found.matched(rule)),
        [true, false, false, true, false, false]
    );
    assert!(
        found.iter().rev().eq([3, 0])
            && (&found).into_iter().eq([0, 3])
            && found.into_iter().rev().eq([3, 0])
    );
    assert!(
        RULES.matches("").iter().eq([2]) && !RULES.is_match("fine") && !RULES.is_match_at("", 1)
    );
    assert_eq!(
        format!("{RULES:?}"),
        format!("{:?}", regex::RegexSet::new(RULES.patterns()).unwrap())
    );

    let empty = regex_set![];
    assert!(
        !empty.is_match("a")
            && empty.matches("a").matched_all()
            && empty.find_iter("a").next().is_none()
    );
}

#[test]
fn a_file_gives_a_pattern_for_each_line_that_is_not_blank() {
    let rules = regex_set!["first", include "../files/rules.txt"];
    assert_eq!(
        rules.patterns(),
        ["first", r"\bERROR\b", "timed? ?out ", "^#é"]
    );
    assert!(rules.matches("#é timeout ").iter().eq([2, 3]));
}

#[test]
fn a_pattern_that_explodes_leaves_the_others_their_answers() {
    let rules = regex_set![
        r"key:(a|aa)+\d",
        r"key:(a|aa)+\d|key:a+!",
        "after",
        r"\w*?aaaa\W\W"
    ];
    let haystack = format!("key:{}! after", "a".repeat(20_000));
    assert!(rules.matches(&haystack).iter().eq([1, 2, 3]));
    let found = rules
        .find_iter(&haystack)
        .map(|found| (found.pattern(), found.range()));
    assert!(found.eq([(1, 0..20_005), (2, 20_006..20_011)]));
}
