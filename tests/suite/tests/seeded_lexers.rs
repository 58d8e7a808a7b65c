//! Compiled lexers, on every backend, against a longest match that tries each rule on its own.

mod support;

use automata_runtime::{Span, Stream};
use fastrand::Rng;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind, hybrid};

type Rule = (&'static str, usize, Option<(&'static str, bool)>);
type Items = Vec<(Option<usize>, Span)>;

struct Variant {
    whole: fn(&str) -> Items,
    chunked: fn(&str, &mut dyn FnMut() -> usize) -> Items,
}

macro_rules! case {
    ($rules:expr, $({ $($definition:tt)* }),*) => {
        (Vec::<Rule>::from($rules), vec![$({
            #[derive(automata_macros::Lex)]
            $($definition)*
            Variant {
                whole: |text| Token::lexer(text).spanned().map(|(item, span)| (item.ok().map(|token| token as usize), span)).collect(),
                chunked: |text, length| {
                    let mut stream = Stream::<Token, _>::new(vec![0; 16]);
                    support::streamed(&mut stream, text.as_bytes(), length, |item| item.ok().map(|token| token as usize))
                },
            }
        }),*])
    };
}

fn cases() -> Vec<(Vec<Rule>, Vec<Variant>)> {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs")).into()
}

/// Texts made of whole and broken tokens, and runs that make scans overrun.
fn texts(rules: &[Rule], rng: &mut Rng) -> Vec<String> {
    let pieces = rules
        .iter()
        .flat_map(|rule| support::Source::from(rule.0).inputs(rng, 8));
    let mut pieces: Vec<_> = pieces
        .filter_map(|piece| String::from_utf8(piece).ok())
        .filter(|piece| piece.len() < 90)
        .collect();
    pieces.extend(["a", "b", "c", "0", " ", "é", "\n"].map(String::from));
    let mut piece = || {
        let piece = &pieces[rng.usize(..pieces.len())];
        match rng.u8(..8) {
            0 => piece
                .chars()
                .take(rng.usize(1..3))
                .collect::<String>()
                .repeat(rng.usize(..50)),
            1 => piece.chars().take(rng.usize(..=piece.len())).collect(),
            _ => piece.clone(),
        }
    };
    (0..40)
        .map(|count| (0..count % 8).map(|_| piece()).collect())
        .collect()
}

fn is_lazy(pattern: &str) -> bool {
    ["*?", "+?", "??", "}?"]
        .iter()
        .any(|lazy| pattern.contains(lazy))
}

/// The end of the longest match of one rule.
fn oracle(&(pattern, _, ahead): &Rule) -> impl Fn(&str, usize) -> Option<usize> + use<> {
    let kind = if is_lazy(pattern) {
        MatchKind::LeftmostFirst
    } else {
        MatchKind::All
    };
    // A look-ahead is read as part of the match, and taken off again.
    let next = ahead.map_or("(?<next>)".into(), |(class, wanted)| {
        if wanted {
            format!("(?<next>{class})")
        } else {
            format!("(?<next>[^{class}]|$)")
        }
    });
    let engine = PikeVM::builder()
        .configure(PikeVM::config().match_kind(kind))
        .build(&format!("(?:{pattern}){next}"))
        .unwrap();
    let at_end = PikeVM::new(&format!("(?:{pattern})$")).unwrap();
    move |text, start| {
        let (input, mut groups) = (
            Input::new(text).range(start..).anchored(Anchored::Yes),
            engine.create_captures(),
        );
        if kind == MatchKind::All
            && matches!(ahead, Some((_, false)))
            && at_end.is_match(&mut at_end.create_cache(), input.clone())
        {
            return Some(text.len());
        }
        engine.search(&mut engine.create_cache(), &input, &mut groups);
        groups.get_group_by_name("next").map(|next| next.start)
    }
}

/// The end of the text from `start` on that could begin a token, and at least one character.
fn error_end(automaton: &hybrid::dfa::DFA, text: &str, start: usize) -> usize {
    let cache = &mut automaton.create_cache();
    let mut state = automaton
        .start_state_forward(cache, &Input::new("").anchored(Anchored::Yes))
        .unwrap();
    let dies = text.bytes().skip(start).position(|byte| {
        state = automaton.next_state(cache, state, byte).unwrap();
        state.is_dead()
    });
    dies.map_or(text.len(), |length| {
        support::floor_boundary(text, start + length)
    })
    .max(support::ceil_boundary(text, start + 1))
}

#[test]
fn tokens_are_the_longest_matches_and_cover_the_input() {
    let mut rng = Rng::with_seed(7);
    for (rules, variants) in cases() {
        let oracles: Vec<_> = rules.iter().map(oracle).collect();
        let patterns: Vec<_> = rules.iter().map(|rule| rule.0).collect();
        let has_assertion = rules.iter().any(|rule| {
            rule.2.is_some() || ["$", r"\b", r"\B"].iter().any(|look| rule.0.contains(look))
        });
        let config = hybrid::dfa::Config::new().match_kind(MatchKind::All);
        let viable = (!has_assertion).then(|| {
            hybrid::dfa::Builder::new()
                .configure(config)
                .build_many(&patterns)
                .unwrap()
        });
        for text in texts(&rules, &mut rng) {
            let (items, mut at) = ((variants[0].whole)(&text), 0);
            for (rule, span) in &items {
                let matches = oracles
                    .iter()
                    .enumerate()
                    .filter_map(|(rule, end)| Some((end(&text, at)?, rules[rule].1, rule)));
                let expected = match (matches.max(), &viable) {
                    (Some((end, _, rule)), _) => (Some(rule), at..end),
                    (None, Some(automaton)) => (None, at..error_end(automaton, &text, at)),
                    (None, None) => (
                        None,
                        at..support::ceil_boundary(&text, span.end.max(at + 1)),
                    ),
                };
                assert_eq!((*rule, span.clone()), expected, "{rules:?} on {text:?}");
                at = span.end;
            }
            assert_eq!(at, text.len());
            assert!(
                variants[1..]
                    .iter()
                    .all(|variant| (variant.whole)(&text) == items),
                "{rules:?} on {text:?}"
            );
        }
    }
}

#[test]
fn chunks_give_the_tokens_of_the_whole_input() {
    let mut rng = Rng::with_seed(8);
    for (rules, variants) in cases() {
        for (text, variant) in texts(&rules, &mut rng)
            .iter()
            .flat_map(|text| variants.iter().map(move |variant| (text, variant)))
        {
            for most in [1, 3, 20, 1000] {
                let chunked = (variant.chunked)(text, &mut || rng.usize(1..=most));
                assert_eq!(
                    chunked,
                    (variant.whole)(text),
                    "{rules:?} on {text:?} in chunks of up to {most}"
                );
            }
        }
    }
}

/// A compiler that refused sound lexers would otherwise only make the generator draw again.
#[test]
fn the_generator_discards_few_rule_sets_and_only_for_dead_rules_or_size() {
    let [dead_rule, too_long, other]: [usize; 3] =
        include!(concat!(env!("OUT_DIR"), "/discarded_lexers.rs"));
    // This seed gives 1 and 9, beside the 60 that are kept.
    assert!(
        dead_rule <= 3 && too_long <= 15,
        "{dead_rule} with a dead rule, {too_long} too long"
    );
    assert_eq!(other, 0);
}
