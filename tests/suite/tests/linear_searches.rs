//! Searches on hostile text: they give the regex crate's answers, and ten times the text takes ten
//! times the steps.

#[path = "support/steps.rs"]
mod steps;

use automata_runtime::__private::steps_of;
use automata_runtime::prelude::*;
use steps::assert_linear;

const LENGTH: usize = 6000;

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

#[test]
fn hostile_haystacks_take_linear_time() {
    macro_rules! check {
        ($($pattern:literal on $piece:expr => $each:expr;)*) => {$(
            for regex in [regex!($pattern, backend = "match"), regex!($pattern, backend = "table", max_states = 1)] {
                let pieces = [$piece.as_bytes(), b""];
                let count = |bytes: &[u8]| $each * bytes.len() / $piece.len();
                assert_linear($pattern, pieces, LENGTH, |bytes| assert_eq!(regex.is_match(text(bytes)), count(bytes) > 0));
                assert_linear($pattern, pieces, LENGTH, |bytes| assert_eq!(regex.find_iter(text(bytes)).count(), count(bytes)));
                assert_linear($pattern, pieces, LENGTH, |bytes| assert_eq!(regex.captures_iter(text(bytes)).count(), count(bytes)));
            }
        )*};
    }
    check! {
        r"(a|aa)+\b[^a]" on "a" => 0;
        r"^(a*)*\W" on "a" => 0;
        r"a(a*)(a*)(a*)\W" on "a" => 0;
        r"(a.*\W)|(a)" on "a" => 1;
        r"(?:(a{7})+\W|(a))" on "a" => 1;
        r"(é\w*?\W)|(.)" on "é" => 1;
        r"[a-z]+(?:the|and|not|are|its|has|sea|tea|one|two|six|ten)\d" on "one" => 0;
        r"[a-z]+?(?:the|and|not|are|its|has|sea|tea|one|two|six|ten)" on "xone" => 1;
        r"\S+@example\.com\b" on "a@example.comx" => 0;
        r".*?error" on "error " => 1;
        r"(?R)(a+)+\d(?m:$)|b" on "aaaaaaaaaaaaaaaaaaaaaaaab" => 1;
    }
    let words = regex!("[a-z]+(?:the|and|not|are|its|has|sea|tea|one|two|six|ten)");
    assert_linear("words", [b"one", b""], LENGTH, |bytes| {
        assert!(
            words.is_match(text(bytes)) && words.find(text(bytes)).unwrap().len() == bytes.len()
        );
    });
    let late = [
        regex!(r"^(?:(a|aa)+\d|(a+)(!))", backend = "match"),
        regex!(r"^(?:(a|aa)+\d|(a+)(!))", max_states = 1),
    ];
    for regex in late {
        assert_linear("late", [b"a", b"!"], LENGTH, |bytes| {
            let caps = regex.captures(text(bytes)).unwrap();
            assert_eq!(
                (caps.get(1), caps[2].len(), &caps[3]),
                (None, bytes.len() - 1, "!")
            );
        });
    }
}

#[test]
fn a_dfa_that_gives_up_does_not_start_over() {
    let line = "a".repeat(63) + " ";
    for regex in [
        regex!(bytes r"(a+)+[b-z]\b"),
        regex!(bytes r"(a+)+[b-z]\b", max_states = 1),
    ] {
        for pieces in [
            [line.as_bytes(), b"\xFF"],
            [b"a", b"\xFF"],
            [b"aaaaaaaaaaaaaaa\xFF", b""],
        ] {
            assert_linear("invalid", pieces, 10 * LENGTH, |bytes| {
                assert!(!regex.is_match(bytes))
            });
        }
    }
    let split = regex!(bytes r"(.*\W)|(?-u:(.))");
    assert_linear("split", ["é".as_bytes(), b""], LENGTH, |bytes| {
        assert_eq!(split.captures_iter(bytes).count(), bytes.len());
    });
}

#[test]
fn sets_take_linear_time() {
    macro_rules! check {
        ($([$($pattern:literal),*] on $piece:literal => $count:expr;)*) => {$({
            let (set, name) = (regex_set![$($pattern),*], stringify!($($pattern),*));
            let (theirs, pieces) = (regex::RegexSet::new(set.patterns()).unwrap(), [$piece.as_bytes(), b""]);
            assert_linear(name, pieces, LENGTH, |bytes| assert!(set.matches(text(bytes)).iter().eq(theirs.matches(text(bytes)))));
            assert_linear(name, pieces, LENGTH, |bytes| _ = set.find_iter(text(bytes)).next());
            assert_linear(name, pieces, LENGTH, |bytes| assert_eq!(set.find_iter(text(bytes)).count(), $count(bytes.len() / $piece.len())));
        })*};
    }
    let (each, none) = (|count| count, |_| 0);
    check! {
        [".*error", "disk"] on "error " => |_| 1;
        [".*?error", "disk"] on "error " => each;
        [r"\S+@example\.com\b", "disk"] on "a@example.comx" => none;
        ["key.*z", "key"] on "key" => each;
        ["k.*z", "k"] on "k" => each;
        ["bak", "key.*y"] on "bakey" => each;
        ["ba", "a.*z|a.*a"] on "ba" => each;
        [r"key(a|aa)+\d", "disk"] on "keyaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa" => none;
        [r"(a|aa)+\d", "[a-z]+error!", "b"] on "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaerrorb" => each;
    }
}

#[test]
#[cfg_attr(feature = "small", ignore = "a small build has no DFA")]
fn near_misses_cost_a_set_a_few_steps_a_byte() {
    let (set, text) = (
        regex_set![r"\S+@example\.com\b", "disk"],
        "a@example.comx".repeat(10_000),
    );
    let steps = [
        steps_of(|| assert!(!set.is_match(&text))),
        steps_of(|| assert_eq!(set.find_iter(&text).count(), 0)),
    ];
    assert!(
        steps
            .iter()
            .all(|&steps| steps > text.len() && steps < 25 * text.len()),
        "{steps:?}"
    );
}

#[test]
fn threads_share_a_lazy_dfa_while_it_is_cleared() {
    static EXPLODING: Regex = regex!("(?:a|b|ab)*a[ab]{18}c", backend = "table");
    let theirs = &regex::Regex::new(EXPLODING.as_str()).unwrap();
    std::thread::scope(|scope| {
        for seed in 0..3 {
            scope.spawn(move || {
                let mut rng = fastrand::Rng::with_seed(seed);
                let symbol = |_| {
                    if rng.u16(..300) == 0 {
                        'c'
                    } else {
                        rng.char('a'..='b')
                    }
                };
                let text: String = (0..30_000).map(symbol).collect();
                let ours = EXPLODING.find_iter(&text).map(|found| found.range());
                assert!(ours.eq(theirs.find_iter(&text).map(|found| found.range())));
            });
        }
    });
}
