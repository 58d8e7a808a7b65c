//! Lexers that find their tokens in pieces, against logos and against the compressed table.

use automata_runtime::__private::Automaton;
use automata_runtime::{Lex, Lexer, Span, Step, Stream};
use fastrand::Rng;

/// Each item, with `None` for an error, and its span. The last one is the span after the end.
type Items = Vec<(Option<String>, Span)>;

/// What a caller does between two tokens.
#[derive(Clone, Copy, Debug)]
enum Move {
    Nothing,
    /// Takes the next character into the token.
    Bump,
    Clone,
    /// Only for `Lex`.
    Peek,
}

struct Case {
    definition: &'static str,
    has_pieces: bool,
    lex: fn(&str, &[Move]) -> Items,
    table: fn(&str, &[Move]) -> Items,
    /// It takes the size of the chunks.
    stream: fn(&str, usize) -> Items,
    /// These two take whether the text is partial.
    logos: fn(&str, &[Move], bool) -> Items,
    drop_in: fn(&str, &[Move], bool) -> Items,
}

/// The items of `$lexer`, which is one of either crate.
macro_rules! items {
    ($lexer:expr, $moves:expr, |$peeker:ident| $peek:expr) => {{
        let (mut $peeker, mut items) = ($lexer, Items::new());
        for step in $moves.iter().cycle() {
            let Some(item) = $peeker.next() else { break };
            match step {
                Move::Nothing => {}
                Move::Bump => {
                    $peeker.bump($peeker.remainder().chars().next().map_or(0, char::len_utf8))
                }
                Move::Clone => $peeker = $peeker.clone(),
                Move::Peek => $peek,
            }
            items.push((item.ok().map(|token| format!("{token:?}")), $peeker.span()));
        }
        items.push((None, $peeker.span()));
        items
    }};
}

fn lex<'s, T>(text: &'s str, moves: &[Move]) -> Items
where
    T: Lex<'s, Source = str, Extras = (), Error: Clone> + Clone + std::fmt::Debug,
{
    items!(Lexer::<T>::new(text), moves, |lexer| _ = lexer.peek())
}

macro_rules! streamed {
    ($text:expr, $chunk:expr) => {{
        let (mut stream, mut items) = (Stream::<Token<'static>, _>::new(Vec::new()), Items::new());
        let mut rest = $text.as_bytes();
        loop {
            match stream.next_token() {
                Step::Item(item, span) => {
                    items.push((item.ok().map(|token| format!("{token:?}")), span))
                }
                Step::NeedMore if rest.is_empty() => stream.finish(),
                Step::NeedMore => rest = &rest[stream.feed(&rest[..rest.len().min($chunk)])..],
                Step::End | Step::TooLong(_) => break items,
            }
        }
    }};
}

macro_rules! for_logos {
    ($crate_name:ident, [$($option:tt)*] $variants:tt) => {
        |text, moves, is_partial| {
            #[derive($crate_name::Logos, Clone, Debug)]
            #[logos(crate = $crate_name, $($option)*)]
            #[allow(dead_code)]
            enum Token<'s> $variants
            let lexer = if is_partial { $crate_name::Lexer::<Token>::new_partial(text) } else { $crate_name::Lexer::new(text) };
            items!(lexer, moves, |lexer| ())
        }
    };
}

macro_rules! for_lex {
    ($backend:literal, [$($option:tt)*] $variants:tt) => {{
            #[derive(automata_macros::Lex, Clone, Debug)]
            #[lex(backend = $backend, allow(unreachable), $($option)*)]
            #[allow(dead_code)]
            enum Token<'s> $variants
            (<Token as Lex>::Automaton::PIECES.is_some(), |text: &str, moves: &[Move]| lex::<Token>(text, moves), |text: &str, chunk: usize| streamed!(text, chunk))
    }};
}

macro_rules! case {
    ($options:tt $variants:tt) => {{
        let (has_pieces, lex, stream) = for_lex!("auto", $options $variants);
        Case {
            definition: stringify!($options $variants),
            has_pieces,
            lex,
            stream,
            table: for_lex!("table", $options $variants).1,
            logos: for_logos!(logos, $options $variants),
            drop_in: for_logos!(automata_logos, $options $variants),
        }
    }};
}

/// Calls `check` with each lexer on texts of up to a few blocks.
fn for_all_texts(seed: u64, mut check: impl FnMut(&Case, &str, &[Move], &str)) {
    let (words, cases) = include!(concat!(env!("OUT_DIR"), "/languages.rs"));
    assert!(2 * cases.iter().filter(|case| case.has_pieces).count() >= cases.len());
    let mut rng = Rng::with_seed(seed);
    let characters: Vec<_> = "aabbkszAK__0019 \n\t\r\"'#$-:/*\x7F".chars().collect();
    for case in &cases {
        for round in 0..240 {
            let mut text = String::new();
            for _ in 0..rng.usize(..if round % 3 == 0 { 20 } else { 120 }) {
                let (word, character) = (
                    words[rng.usize(..words.len())],
                    characters[rng.usize(..characters.len())],
                );
                match rng.u8(..40) {
                    0 => text += &character.to_string().repeat(rng.usize(..80)),
                    1 if round % 2 == 0 => text.push(
                        ['é', 'è', 'ſ', '\u{212A}', '\u{a0}', 'я', '\u{7D0}'][rng.usize(..7)],
                    ),
                    2..5 => text += &word.to_uppercase(),
                    5..15 => text.push(character),
                    15..25 => text.push(' '),
                    _ => text += word,
                }
            }
            let moves: Vec<_> = (0..23)
                .map(|_| {
                    *[Move::Bump, Move::Clone, Move::Peek]
                        .get(rng.usize(..12))
                        .unwrap_or(&Move::Nothing)
                })
                .collect();
            check(
                case,
                &text,
                &moves,
                &format!("{} on {text:?}", case.definition),
            );
        }
    }
}

#[test]
fn pieces_give_the_tokens_of_the_table_and_of_logos() {
    for_all_texts(13, |case, text, moves, place| {
        let items = (case.lex)(text, moves);
        assert_eq!(items, (case.table)(text, moves), "{place}");
        // Beyond ASCII, logos may take one more character into an error.
        if text.is_ascii() {
            assert_eq!(items, (case.logos)(text, moves, false), "{place}");
        }
    });
}

#[test]
fn the_drop_in_gives_the_items_of_logos_on_whole_and_partial_texts() {
    for_all_texts(14, |case, text, moves, place| {
        for is_partial in [false, true] {
            assert_eq!(
                (case.drop_in)(text, moves, is_partial),
                (case.logos)(text, moves, is_partial),
                "{place}, partial: {is_partial}"
            );
        }
    });
}

#[test]
fn a_stream_gives_the_same_pieces_in_chunks_of_any_size() {
    for_all_texts(15, |case, text, _, place| {
        let mut expected = (case.table)(text, &[Move::Nothing]);
        expected.pop();
        for chunk in [3, 41, 1000] {
            assert_eq!(
                (case.stream)(text, chunk),
                expected,
                "{place}, in chunks of {chunk}"
            );
        }
    });
}
