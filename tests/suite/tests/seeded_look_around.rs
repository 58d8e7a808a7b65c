//! Seeded patterns with look-around in every macro, against their definition and against fancy-regex.

#[path = "support/definition.rs"]
mod definition;
#[path = "support/engines.rs"]
mod engines;
#[path = "support/steps.rs"]
mod steps;

use automata_compiler::automata::{Domain, Language, Limits};
use automata_compiler::pattern::{Case, Pattern};
use automata_runtime::prelude::*;
use automata_runtime::{Regex, Source};
use definition::{Definition, Spans};
use engines::{Loaded, Method};
use fastrand::Rng;

fn patterns() -> impl Iterator<Item = &'static str> {
    let all: &[&str] = &include!(concat!(env!("OUT_DIR"), "/look_around_patterns.rs"));
    all.iter()
        .copied()
        .step_by(if cfg!(feature = "sample") { 5 } else { 1 })
}

fn text(rng: &mut Rng, max_length: usize) -> String {
    let letters: &[char] = if rng.bool() {
        &['a', 'b', 'c']
    } else {
        &['a', 'a', 'b', 'b', 'c', ' ', ' ', 'é', '\n', '.']
    };
    (0..rng.usize(..=max_length))
        .map(|_| letters[rng.usize(..letters.len())])
        .collect()
}

/// All the groups of all matches. It checks that the other methods agree.
fn captures<S: Source + ?Sized, const N: usize>(regex: &Regex<S, N>, haystack: &S) -> Vec<Spans> {
    let spans = |caps: Captures<'_, S, N>| caps.iter().map(|group| Some(group?.range())).collect();
    let all: Vec<Spans> = regex.captures_iter(haystack).map(spans).collect();
    let wholes = all.iter().map(|spans| spans[0].clone());
    assert!(
        regex
            .find_iter(haystack)
            .map(|found| Some(found.range()))
            .eq(wholes),
        "{regex}"
    );
    assert_eq!(regex.is_match(haystack), !all.is_empty(), "{regex}");
    all
}

/// The regex, unless the pattern is refused for one of the reasons in the manual.
fn load(pattern: &str, domain: Domain, method: Method) -> Option<Loaded> {
    let reasons = ["whose length varies", "repeated look-around", "is too big"];
    let loaded = Loaded::new(pattern, domain, method);
    loaded
        .inspect_err(|error| {
            assert!(
                reasons.iter().any(|reason| error.contains(reason)),
                "{pattern}: {error}"
            )
        })
        .ok()
}

#[test]
fn the_backtracker_and_the_pikevm_find_the_groups_of_the_definition() {
    let (mut rng, mut groups) = (Rng::with_seed(1), 0);
    for pattern in patterns() {
        let definition = Definition::new(pattern);
        let methods = [
            (Domain::Chars, Method::Interpreter),
            (Domain::Chars, Method::PikeVm),
            (Domain::Bytes, Method::PikeVm),
        ];
        let [Some(first), Some(second), Some(bytes)] =
            methods.map(|(domain, method)| load(pattern, domain, method))
        else {
            continue;
        };
        for text in (0..30).map(|_| text(&mut rng, 12)) {
            let Some(expected) = definition.captures(&text) else {
                continue;
            };
            groups += expected.iter().flatten().flatten().count();
            assert_eq!(
                captures(&first.regex::<str>(), &text),
                expected,
                "{pattern} on {text:?}"
            );
            assert_eq!(
                captures(&second.regex::<str>(), &text),
                expected,
                "PikeVM: {pattern} on {text:?}"
            );
            // In bytes, an empty match may lie inside a character.
            if text.is_ascii() {
                assert_eq!(
                    captures(&bytes.regex::<[u8]>(), text.as_bytes()),
                    expected,
                    "bytes: {pattern} on {text:?}"
                );
            }
        }
    }
    assert!(
        groups > 10 * patterns().count(),
        "the texts reach too few groups"
    );
}

#[test]
fn long_texts_give_the_matches_of_fancy_regex_in_linear_time() {
    let (mut rng, mut compared) = (Rng::with_seed(2), 0);
    for (index, pattern) in patterns()
        .enumerate()
        .filter(|(index, _)| *index < 16 || index % 3 == 0)
    {
        let method = [Method::Interpreter, Method::PikeVm][index % 2];
        let Some(loaded) = load(pattern, Domain::Chars, method) else {
            continue;
        };
        let (ours, definition) = (loaded.regex::<str>(), Definition::new(pattern));
        let theirs = fancy_regex::Regex::new(pattern).ok();
        let by_fancy = |text: &str| {
            theirs
                .as_ref()?
                .find_iter(text)
                .map(|found| Some(found.ok()?.range()))
                .collect::<Option<Vec<_>>>()
        };
        for _ in 0..3 {
            let (piece, end) = (text(&mut rng, 4) + "a", text(&mut rng, 3));
            // fancy-regex has faults of its own, which a short text shows.
            let short = piece.repeat(4) + &end;
            let expected = definition
                .captures(&short)
                .map(|all| all.iter().flat_map(|spans| spans[0].clone()).collect());
            let long = piece.repeat(60) + &end;
            if let Some(expected) = by_fancy(&long).filter(|_| by_fancy(&short) == expected) {
                assert!(
                    ours.find_iter(&long)
                        .map(|found| found.range())
                        .eq(expected),
                    "{pattern} on {long:?}"
                );
                compared += 1;
            }
            steps::assert_linear(pattern, [piece.as_bytes(), end.as_bytes()], 1500, |text| {
                ours.find_iter(std::str::from_utf8(text).unwrap()).count();
            });
        }
    }
    assert!(2 * compared > patterns().count());
}

#[test]
fn direct_code_sets_and_recognizers_find_what_the_definition_does() {
    macro_rules! case {
        ($pattern:literal) => {
            (
                $pattern,
                regex!($pattern, backend = "match"),
                regex_set!["x(y)", $pattern],
            )
        };
    }
    let cases: &[(&str, Regex, RegexSet)] =
        &include!(concat!(env!("OUT_DIR"), "/look_around_regexes.rs"));
    let mut rng = Rng::with_seed(3);
    for (pattern, regex, set) in cases {
        let definition = Definition::new(pattern);
        for text in (0..100).map(|_| text(&mut rng, 14)) {
            let Some(expected) = definition.captures(&text) else {
                continue;
            };
            assert_eq!(captures(regex, &text), expected, "{pattern} on {text:?}");
            let first = set.captures(&text).map(|(number, caps)| {
                (
                    number,
                    caps.iter().map(|group| Some(group?.range())).collect(),
                )
            });
            assert_eq!(
                first,
                expected.first().map(|spans| (1, spans.clone())),
                "set: {pattern} on {text:?}"
            );
            let wholes = expected.iter().map(|spans| spans[0].clone());
            assert!(
                set.find_iter(&text)
                    .map(|found| Some(found.range()))
                    .eq(wholes),
                "set: {pattern} on {text:?}"
            );
            assert_eq!(
                set.matches(&text).matched(1),
                !expected.is_empty(),
                "set: {pattern} on {text:?}"
            );
        }
    }
}

#[test]
fn a_tiling_dfa_finds_the_matches_that_single_searches_do() {
    macro_rules! case {
        ($pattern:literal) => {
            ($pattern, regex!($pattern, backend = "table"), regex!(bytes $pattern, backend = "table"))
        };
    }
    let cases: &[(&str, Regex, Regex<[u8]>)] =
        &include!(concat!(env!("OUT_DIR"), "/tokenizers.rs"));
    let (mut rng, mut tiled) = (Rng::with_seed(6), 0);
    for (source, regex, of_bytes) in cases {
        let pattern = Pattern {
            source: (*source).into(),
            written_as: Domain::Chars,
            span: proc_macro2::Span::call_site(),
        };
        let compiled = automata_compiler::CompiledRegex::new(&pattern, Domain::Chars, None);
        tiled +=
            usize::from(compiled.is_ok_and(|compiled| compiled.plan.strategy.tiling.is_some()));
        for round in 0..24 {
            let pieces = [
                "a",
                "b",
                "c",
                " ",
                " ",
                "\n",
                "'",
                "ab",
                "  ",
                "B",
                "é",
                "Я",
                "—",
                "😀",
                &"a".repeat(70),
            ];
            let pieces = &pieces[..[10, 12, 14, 15][round % 4]];
            let mut text =
                String::from_iter((0..rng.usize(..300)).map(|_| pieces[rng.usize(..pieces.len())]))
                    .into_bytes();
            let whole = String::from_utf8(text.clone()).unwrap();
            let singly =
                std::iter::successors(regex.find(&whole), |last| regex.find_at(&whole, last.end()));
            assert!(regex.find_iter(&whole).eq(singly), "{source} on {whole:?}");
            for _ in 0..3 {
                text.insert(
                    rng.usize(..=text.len()),
                    [0xC1, 0xC3, 0xA9, 0xFF][rng.usize(..4)],
                );
            }
            let singly = std::iter::successors(of_bytes.find(&text), |last| {
                of_bytes.find_at(&text, last.end())
            });
            assert!(
                of_bytes.find_iter(&text).eq(singly),
                "{source} on {}",
                text.escape_ascii()
            );
        }
        for piece in ["a", " ", "a'", "é  a"] {
            steps::assert_linear(source, [piece.as_bytes(), b"."], 1500, |text| {
                _ = of_bytes.find_iter(text).count()
            });
        }
    }
    assert!(5 * tiled >= 4 * cases.len(), "only {tiled} have one");
}

#[test]
fn the_minimal_dfa_has_the_words_of_the_definition() {
    let (mut rng, mut accepted) = (Rng::with_seed(4), 0);
    for source in patterns() {
        let pattern = Pattern {
            source: source.into(),
            written_as: Domain::Chars,
            span: proc_macro2::Span::call_site(),
        };
        let Ok(hir) = pattern.to_hir(Domain::Chars, Case::Sensitive) else {
            continue;
        };
        let language =
            Language::from_pattern(&hir, Domain::Chars, &Domain::Chars.all(), Limits::default())
                .unwrap();
        let (definition, witness) = (Definition::new(source), language.witness());
        let witness = witness.map(|word| String::from_utf8(word.to_bytes()).unwrap());
        for text in (0..40).map(|_| text(&mut rng, 5)).chain(witness) {
            let Some(ends) = definition.ends(&text, 0) else {
                continue;
            };
            let accepts = language.dfa().accepts(&Domain::Chars.spell(&text).symbols);
            assert_eq!(accepts, ends.contains(&text.len()), "{source} on {text:?}");
            accepted += usize::from(accepts);
        }
    }
    assert!(accepted > patterns().count() / 2);
}

/// The number of each token's rule, and its span.
type Tokens = Vec<(usize, Span)>;

/// The longest matches of `rules`, or else single characters. A lazy rule has only its first path.
fn lex_by_definition(rules: &[(Definition, bool)], text: &str) -> Option<Tokens> {
    let (mut tokens, mut at) = (Tokens::new(), 0);
    while let Some(next) = text[at..].chars().next() {
        let mut best = (2, at + next.len_utf8());
        for (number, (rule, is_lazy)) in rules.iter().enumerate().rev() {
            let ends = rule.ends(text, at)?;
            let end = if *is_lazy {
                ends.first()
            } else {
                ends.iter().max()
            };
            best = end
                .filter(|&&end| end >= best.1)
                .map_or(best, |&end| (number, end));
        }
        tokens.push((best.0, at..best.1));
        at = best.1;
    }
    Some(tokens)
}

/// Whether `rule` has a lazy repetition outside its look-arounds.
fn is_lazy(rule: &str) -> bool {
    let mut open = Vec::new();
    rule.char_indices().any(|(at, symbol)| {
        match symbol {
            '(' => open.push(
                ["(?=", "(?!", "(?<"]
                    .iter()
                    .any(|opening| rule[at..].starts_with(opening)),
            ),
            ')' => drop(open.pop()),
            _ => {}
        }
        symbol == '?' && rule[..at].ends_with(['*', '+', '?', '}']) && !open.contains(&true)
    })
}

#[test]
fn lexers_and_their_streams_give_the_tokens_of_the_definition() {
    macro_rules! lexer {
        ($rules:expr, $backend:literal, $variants:tt) => {{
            #[derive(Lex)]
            #[lex(backend = $backend, allow(unreachable))]
            #[allow(dead_code)]
            enum Token $variants
            ($rules, |text, chunk| {
                let whole = Token::lexer(text).spanned().map(|(item, span)| (item.unwrap() as usize, span));
                let (mut stream, mut rest, mut streamed) = (Stream::<Token, _>::new([0; 64]), text.as_bytes(), Tokens::new());
                loop {
                    match stream.next_token() {
                        Step::Item(item, span) => streamed.push((item.unwrap() as usize, span)),
                        Step::NeedMore if rest.is_empty() => stream.finish(),
                        Step::NeedMore => rest = &rest[stream.feed(&rest[..rest.len().min(chunk)])..],
                        Step::End | Step::TooLong(_) => break [whole.collect(), streamed],
                    }
                }
            })
        }};
    }
    type Lexing = fn(&str, usize) -> [Tokens; 2];
    let cases: &[([&str; 2], Lexing)] =
        &include!(concat!(env!("OUT_DIR"), "/look_around_lexers.rs"));
    assert!(cases.len() >= if cfg!(feature = "sample") { 3 } else { 15 });
    let mut rng = Rng::with_seed(5);
    for (sources, lex) in cases {
        let rules = sources.map(|rule| (Definition::new(rule), is_lazy(rule)));
        for text in (0..150).map(|_| text(&mut rng, 16)) {
            if let Some(expected) = lex_by_definition(&rules, &text) {
                assert_eq!(
                    lex(&text, 1 + text.len() % 5),
                    [expected.clone(), expected],
                    "{sources:?} on {text:?}"
                );
            }
        }
    }
}
