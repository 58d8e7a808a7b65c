//! Trailing contexts against brute force: the tokens, the streams and the checks.

mod support;

use automata_runtime::prelude::*;
use fastrand::Rng;
use regex_automata::{Anchored, Input, meta::Regex};

/// A pattern, and each context with whether it must match.
type Rule<'a> = (&'a str, &'a [(&'a str, bool)]);
type Items = Vec<(Option<usize>, Span)>;

struct Variant {
    whole: fn(&str) -> Items,
    chunked: fn(&str, &mut dyn FnMut() -> usize) -> Items,
}

macro_rules! case {
    ($rules:expr, $({ $($definition:tt)* }),*) => {{
        const RULES: &[Rule<'_>] = &$rules;
        (RULES, vec![$({
            #[derive(Lex)]
            #[allow(dead_code)]
            $($definition)*
            Variant {
                whole: |text| Token::lexer(text).spanned().map(|(item, span)| (item.ok().map(|token| token as usize), span)).collect(),
                chunked: |text, length| {
                    let mut stream = Stream::<Token, _>::new(vec![0; 16]);
                    support::streamed(&mut stream, text.as_bytes(), length, |item| item.ok().map(|token| token as usize))
                },
            }
        }),*])
    }};
}

/// One rule in the regex crate's hands.
struct Oracle {
    token: Regex,
    contexts: Vec<(Regex, bool)>,
}

impl Oracle {
    fn new(&(pattern, contexts): &Rule<'_>) -> Self {
        Self {
            token: Regex::new(&format!("^(?:{pattern})$")).unwrap(),
            contexts: contexts
                .iter()
                .map(|&(context, wanted)| (Regex::new(context).unwrap(), wanted))
                .collect(),
        }
    }

    fn matches(&self, text: &str, span: Span) -> bool {
        let after = Input::new(text).range(span.end..).anchored(Anchored::Yes);
        text.get(span)
            .is_some_and(|token| self.token.is_match(token))
            && self
                .contexts
                .iter()
                .all(|(context, wanted)| context.is_match(after.clone()) == *wanted)
    }
}

#[test]
fn tokens_are_the_longest_matches_whose_contexts_hold_in_whole_texts_and_in_streams() {
    let mut rng = Rng::with_seed(16);
    for (rules, variants) in include!(concat!(env!("OUT_DIR"), "/contexts.rs")) {
        let oracles: Vec<_> = rules.iter().map(Oracle::new).collect();
        for round in 0..25 {
            // Long runs make the lexer keep answers.
            let most = if round % 5 == 0 { 60 } else { 3 };
            let text: String = (0..rng.usize(..7))
                .map(|_| ["a", "a", "b", " ", "é", "ab"][rng.usize(..6)].repeat(rng.usize(1..most)))
                .collect();
            let (items, mut at) = ((variants[0].whole)(&text), 0);
            for (rule, span) in &items {
                let winner = |end| {
                    Some((
                        oracles
                            .iter()
                            .rposition(|oracle| oracle.matches(&text, at..end))?,
                        end,
                    ))
                };
                let expected = (at + 1..=text.len()).rev().find_map(winner);
                assert_eq!(
                    (rule.map(|rule| (rule, span.end)), span.start),
                    (expected, at),
                    "{rules:?} on {text:?}"
                );
                at = span.end;
            }
            assert_eq!(at, text.len());
            for variant in &variants {
                assert_eq!((variant.whole)(&text), items, "{rules:?} on {text:?}");
                for most in [1, 4, 50] {
                    assert_eq!(
                        (variant.chunked)(&text, &mut || rng.usize(1..=most)),
                        items,
                        "{rules:?} on {text:?} in chunks of up to {most}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_checks_report_exactly_the_faults_that_brute_force_finds() {
    let (mut rng, words) = (Rng::with_seed(17), support::words(&["a", "b", "-"], 5));
    let tokens = ["a", "a", "a+", "[ab]", "ab?", "[^a]", "(?s:.)"];
    let contexts = [
        "ab",
        "a+b",
        "[ab]b",
        "b",
        "a*$",
        "b+",
        "(?s:..)",
        r"(?-u:\b)a?",
        "a*",
    ];
    for _ in 0..300 {
        let mut draw = |_| {
            (
                tokens[rng.usize(..tokens.len())],
                (0..rng.usize(..3))
                    .map(|_| (contexts[rng.usize(..contexts.len())], rng.bool()))
                    .collect::<Vec<_>>(),
                rng.usize(1..3),
            )
        };
        let rules = [0, 1].map(&mut draw);
        let mut variants = String::new();
        for (number, (pattern, contexts, priority)) in rules.iter().enumerate() {
            let option = |&(context, wanted): &(&str, bool)| {
                format!(
                    ", {}followed_by = {context:?}",
                    if wanted { "" } else { "not_" }
                )
            };
            variants += &format!(
                "#[regex({pattern:?}, priority = {priority}{})] R{number},",
                contexts.iter().map(option).collect::<String>()
            );
        }
        let code = automata_compiler::expand_lexer(
            format!("#[lex(exhaustive)] enum T {{ {variants} }}")
                .parse()
                .unwrap(),
        )
        .to_string();
        let oracles = rules.each_ref().map(|rule| Oracle::new(&(rule.0, &rule.1)));
        // For each text, which of the two rules match each of its prefixes.
        let prefixes = |word: &String| {
            (1..=word.len())
                .map(|end| {
                    oracles
                        .each_ref()
                        .map(|oracle| oracle.matches(word, 0..end))
                })
                .collect()
        };
        let outcomes: Vec<Vec<_>> = words
            .iter()
            .filter(|word| !word.is_empty())
            .map(prefixes)
            .collect();
        let occurs =
            |wanted: [bool; 2]| outcomes.iter().flatten().any(|&outcome| outcome == wanted);
        let is_alone = [occurs([true, false]), occurs([false, true])];

        let is_tie = occurs([true, true]) && rules[0].2 == rules[1].2 && is_alone[0] == is_alone[1];
        assert_eq!(code.contains("both match"), is_tie, "{variants}");
        for (own, other) in [(0, 1), (1, 0)] {
            let loses = rules[own].2 < rules[other].2 || !occurs([true, true]);
            assert_eq!(
                code.contains(&format!("`R{own}` can never win")),
                !is_alone[own] && loses,
                "{variants}"
            );
        }
        let has_gap = outcomes
            .iter()
            .any(|prefixes| prefixes.iter().all(|&outcome| outcome == [false; 2]));
        assert_eq!(code.contains("no token starts"), has_gap, "{variants}");
    }
}

#[derive(Lex, Debug, PartialEq)]
#[lex(skip " +", subpattern gap = " +")]
enum Token {
    #[regex("[a-z]+", followed_by = " *=", priority = 9)]
    Key,
    #[token("not", not_followed_by = r"(?&gap)in\b")]
    Not,
    #[regex("[a-z]+")]
    Word,
    #[token("=")]
    Is,
}

#[test]
fn a_context_is_no_part_of_the_token() {
    use Token::*;
    let items: Vec<_> = Token::lexer("not  = not in not inn")
        .spanned()
        .map(|(item, span)| (item.unwrap(), span))
        .collect();
    assert_eq!(
        items,
        [
            (Key, 0..3),
            (Is, 5..6),
            (Word, 7..10),
            (Word, 11..13),
            (Not, 14..17),
            (Word, 18..21)
        ]
    );
}

#[test]
fn a_stream_waits_for_a_context_and_counts_it_against_the_limit() {
    let mut stream = Stream::<Token, _>::new([0; 64]).with_limit(10);
    assert_eq!(stream.feed(b"key  "), 5);
    assert_eq!(stream.next_token(), Step::NeedMore);
    assert_eq!(stream.feed(b"=far            ="), 17);
    assert_eq!(stream.next_token(), Step::Item(Ok(Token::Key), 0..3));
    assert_eq!(stream.next_token(), Step::Item(Ok(Token::Is), 5..6));
    assert!(matches!(stream.next_token(), Step::TooLong(error) if error.start == 6));
}
