//! Lexing chunks and readers.

mod support;

use std::io::{self, ErrorKind, Read};

use automata_macros::Lex;
use automata_runtime::{LexError, Lexer, ReadError, ReadLexer, Step, Stream, TokenTooLong};
use support::streamed;

fn block<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> bool {
    let Some(end) = lexer.remainder().find(">>") else {
        return lexer.wait_for_more();
    };
    lexer.bump(end + 2);
    true
}

#[derive(Lex, Debug, PartialEq)]
#[lex(skip r"\s+", modes(Code, Text), queue = 1)]
enum Token<'s> {
    #[regex(r"\w+")]
    Word(&'s str),
    #[token(";")]
    Stop,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[regex("[^']+", mode = Text, callback = |lex| lex.span().start)]
    Chars(usize),
    #[token("<<", block)]
    Block,
    #[token("@", |lex| lex.enqueue(Token::Word(lex.slice())))]
    #[token("!", |lex| lex.enqueue(Token::Chars(1)))]
    Queues,
    #[lex(eof)]
    End,
}

fn show(item: Result<Token<'_>, LexError>) -> String {
    format!("{item:?}")
}

#[test]
fn every_split_gives_the_tokens_and_spans_of_the_whole() {
    let text = "né; 'a 😀' <<x>y>> ? ! <<z";
    let whole: Vec<_> = Token::lexer(text)
        .spanned()
        .map(|(item, span)| (show(item), span))
        .collect();
    for (first, rest) in (1..text.len()).flat_map(|first| (1..9).map(move |rest| (first, rest))) {
        let mut lengths = std::iter::once(first).chain(std::iter::repeat(rest));
        let mut stream = Stream::<Token, _>::new([0; 13]);
        assert_eq!(
            streamed(
                &mut stream,
                text.as_bytes(),
                || lengths.next().unwrap(),
                show
            ),
            whole
        );
    }
}

#[test]
fn a_token_that_nothing_can_extend_comes_at_once() {
    let mut buffer = [0; 32];
    let mut stream = Stream::<Token, _>::new(&mut buffer[..]);
    assert_eq!(stream.feed(b"a\n b;"), 5);
    assert_eq!(stream.next_token(), Step::Item(Ok(Token::Word("a")), 0..1));
    assert_eq!(stream.next_token(), Step::Item(Ok(Token::Word("b")), 3..4));
    assert_eq!(stream.next_token(), Step::Item(Ok(Token::Stop), 4..5));
    assert_eq!(stream.feed(b"c"), 1);
    assert_eq!(stream.next_token(), Step::NeedMore);
    stream.finish();
    assert_eq!(stream.next_token(), Step::Item(Ok(Token::Word("c")), 5..6));
    assert_eq!(
        (stream.position().to_string(), stream.slice()),
        ("2:4".into(), "c")
    );
    assert_eq!(stream.next_token(), Step::Item(Ok(Token::End), 6..6));
    assert_eq!(stream.next_token(), Step::End);
}

#[test]
fn invalid_utf8_is_an_error_and_lexing_goes_on() {
    for length in 1..9 {
        let items = streamed(
            &mut Stream::<Token, _>::new([0; 8]),
            b"a\xFF\xE2\x82b\xC3",
            || length,
            show,
        );
        let invalid = || "Err(InvalidUtf8)".to_owned();
        let word = |text| show(Ok(Token::Word(text)));
        assert_eq!(
            items,
            [
                (word("a"), 0..1),
                (invalid(), 1..2),
                (invalid(), 2..4),
                (word("b"), 4..5),
                (invalid(), 5..6),
                (show(Ok(Token::End)), 6..6)
            ]
        );
    }
}

#[test]
fn a_queued_token_cannot_borrow_from_the_buffer() {
    assert_eq!(
        streamed(&mut Stream::<Token, _>::new([0; 8]), b"@", || 1, show)[0].0,
        "Err(QueuedBorrow)"
    );
}

#[test]
fn a_buffer_too_small_for_a_character_is_refused() {
    assert!(matches!(
        Stream::<Token, _>::new([0; 0]).next_token(),
        Step::TooLong(_)
    ));
}

/// Gives one byte or one error for each call.
struct Trickle(std::vec::IntoIter<Result<u8, ErrorKind>>);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0
            .next()
            .transpose()?
            .map_or(Ok(0), |byte| [byte].as_slice().read(buffer))
    }
}

#[derive(Lex, Debug, PartialEq)]
#[lex(skip " ", utf8 = false)]
enum Owned {
    #[regex("[a-z]+", |lex| lex.slice().len())]
    Word(usize),
}

#[test]
fn an_io_error_loses_no_earlier_token() {
    let (a, space) = (Ok(b'a'), Ok(b' '));
    let script = vec![
        a,
        Err(ErrorKind::Interrupted),
        a,
        Err(ErrorKind::WouldBlock),
        a,
        space,
        a,
        Err(ErrorKind::BrokenPipe),
        space,
    ];
    let items: Vec<_> = ReadLexer::<Owned, _>::new(Trickle(script.into_iter()))
        .map(|item| item.map_err(|error| error.to_string()))
        .collect();
    let failure = |kind: ErrorKind| Err(format!("cannot read the input: {kind}"));
    assert_eq!(
        items,
        [
            failure(ErrorKind::WouldBlock),
            Ok(Owned::Word(3)),
            failure(ErrorKind::BrokenPipe)
        ]
    );
}

#[test]
fn the_limit_is_exact_however_the_input_comes() {
    let text = b"abc abcd abcde a";
    let trickle = Trickle(text.map(Ok).to_vec().into_iter());
    for reader in [Box::new(&text[..]) as Box<dyn Read>, Box::new(trickle)] {
        let items: Vec<_> = ReadLexer::<Owned, _>::new(reader).with_limit(4).collect();
        assert!(
            matches!(
                items[..],
                [
                    Ok(Owned::Word(3)),
                    Ok(Owned::Word(4)),
                    Err(ReadError::TooLong(TokenTooLong { start: 9, limit: 4 }))
                ]
            ),
            "{items:?}"
        );
    }
    let mut endless = ReadLexer::<Owned, _>::new(io::repeat(b'a')).with_limit(200_000);
    assert!(matches!(endless.next(), Some(Err(ReadError::TooLong(_)))) && endless.next().is_none());
}

#[test]
fn a_reader_lends_tokens_that_borrow_and_counts_lines_across_refills() {
    let text = "wörd\r\n".repeat(30_000);
    let (mut lexer, mut words) = (ReadLexer::<Token, _>::new(text.as_bytes()), 0);
    while lexer.next_with(|item| item.unwrap() == Token::Word("wörd")) == Some(true) {
        words += 1;
        assert_eq!(
            (
                lexer.span().start,
                lexer.position().line,
                lexer.position().column
            ),
            (7 * (words - 1), words, 1)
        );
    }
    assert_eq!(words, 30_000);
}
