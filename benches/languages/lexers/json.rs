//! JSON: numbers that are parsed, and strings that a callback reads with a `bump` a character.

use crate::Lexer;

fn string<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let mut is_escaped = false;
    loop {
        let character = lexer.remainder().chars().next()?;
        lexer.bump(character.len_utf8());
        if character == '"' && !is_escaped {
            return Some(lexer.slice());
        }
        is_escaped = character == '\\' && !is_escaped;
    }
}

tokens! {
    [skip r"[ \t\r\n]+"]
    enum Token<'s> {
    #[token("true", |_| true)] #[token("false", |_| false)] Bool(bool), #[token("null")] Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())] Number(f64),
    #[token("\"", string)] Text(&'s str),
    #[token("{")] BraceOpen, #[token("}")] BraceClose, #[token("[")] BracketOpen,
    #[token("]")] BracketClose, #[token(",")] Comma, #[token(":")] Colon,
    }
}

plain_loop!();
