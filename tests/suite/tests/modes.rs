//! Modes, look-ahead and queued tokens.

mod support;

use automata_macros::Lex;
use automata_runtime::{LexError, Skip};
use support::texts;

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(modes(Code, Text, Raw), mode_depth = 3, skip " +", skip("~", mode = Text | Raw))]
enum Token {
    #[token("\"", push = Text)]
    #[token("{", mode = Code | Text, push = Code)]
    Open,
    #[token("\"", mode = Text, pop)]
    #[token("}", pop)]
    Close,
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z ]+", mode = Text | Raw)]
    Chars,
    #[token("<", |lex| lex.switch_mode(TokenMode::Raw))]
    #[token(">", mode = Raw, switch = Code)]
    Switch,
    #[token("^", |lex| { lex.pop_mode(); })]
    Up,
}

use Token::*;

#[test]
fn modes_nest_and_have_their_own_skips() {
    let expected = [
        (Name, "a"),
        (Open, "\""),
        (Chars, " b"),
        (Chars, "c "),
        (Open, "{"),
        (Name, "d"),
        (Close, "}"),
        (Close, "\""),
        (Switch, "<"),
        (Chars, " e"),
        (Switch, ">"),
        (Name, "f"),
    ];
    assert_eq!(
        texts(Token::lexer("a \" b~c { d }\"< e~> f")),
        expected.map(|(token, text)| (Ok(token), text))
    );
}

#[test]
fn overflow_and_underflow_are_errors_that_change_nothing() {
    let items: Vec<_> = Token::lexer("{{{\"a}}}}^a").collect();
    let (over, under) = (Err(LexError::ModeOverflow), Err(LexError::ModeUnderflow));
    assert_eq!(
        items,
        [
            Ok(Open),
            Ok(Open),
            Ok(Open),
            over,
            Ok(Name),
            Ok(Close),
            Ok(Close),
            Ok(Close),
            under.clone(),
            under,
            Ok(Name)
        ]
    );
}

#[test]
fn a_refusal_outside_a_callback_does_not_blame_a_later_token() {
    let mut lexer = Token::lexer("?<");
    assert!(!lexer.pop_mode());
    assert_eq!(
        lexer.collect::<Vec<_>>(),
        [Err(LexError::Invalid), Ok(Switch)]
    );
}

#[test]
fn a_peeked_token_changes_the_mode_only_when_it_is_taken() {
    let mut lexer = Token::lexer("\"a");
    assert_eq!(
        (lexer.peek().cloned(), lexer.mode()),
        (Some(Ok(Open)), TokenMode::Code)
    );
    assert_eq!(
        (lexer.next(), lexer.mode(), lexer.mode_depth()),
        (Some(Ok(Open)), TokenMode::Text, 1)
    );
    assert_eq!(lexer.peek(), Some(&Ok(Chars)));
    assert!(lexer.pop_mode());
    assert_eq!(lexer.next(), Some(Ok(Name)));
}

#[test]
fn look_ahead_tells_a_range_from_a_float() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip " ")]
    enum Number {
        #[regex("[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.", not_followed_by = "[.a-z]")]
        Float,
        #[token("..")]
        Range,
        #[token(".", followed_by = "[a-z]")]
        Field,
        #[regex("[a-z]+")]
        Name,
    }
    use Number::*;
    assert_eq!(
        Number::lexer("1..2 1. 1.x 1.").collect::<Vec<_>>(),
        [Int, Range, Int, Float, Int, Field, Name, Float].map(Ok)
    );
    assert_eq!(
        Number::lexer(".").collect::<Vec<_>>(),
        [Err(LexError::Invalid)]
    );
}

#[test]
fn queued_tokens_follow_the_callbacks_own() {
    #[derive(Lex, Clone, Debug, PartialEq)]
    #[lex(queue = 2)]
    enum Burst {
        #[regex("[0-9]", |lex| (0..lex.slice().parse().unwrap()).for_each(|n| _ = lex.enqueue(Burst::Extra(n))))]
        #[token("s", |lex| { lex.enqueue(Burst::Extra(9)); Skip })]
        #[lex(eof, |lex| { lex.enqueue(Burst::Extra(8)); Skip })]
        Count,
        Extra(u8),
    }
    let extra = |n| (Ok(Burst::Extra(n)), "");
    let expected = [
        (Ok(Burst::Count), "2"),
        extra(0),
        extra(1),
        extra(9),
        (Err(LexError::QueueOverflow), "3"),
        extra(0),
        extra(1),
        extra(8),
    ];
    assert_eq!(texts(Burst::lexer("2s3")), expected);
    let (mut lexer, mut peeked) = (Burst::lexer("2s3"), Vec::new());
    while let Some(item) = lexer.peek().cloned() {
        assert_eq!(lexer.next().as_ref(), Some(&item));
        peeked.push((item, lexer.slice()));
    }
    assert_eq!(peeked, expected);
    let streamed = support::streamed(
        &mut automata_runtime::Stream::<Burst, _>::new([0; 8]),
        b"2s3",
        || 1,
        |item| item,
    );
    assert_eq!(streamed, Burst::lexer("2s3").spanned().collect::<Vec<_>>());
}
