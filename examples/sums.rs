//! The parser of the tutorial: `cargo run --example sums -- '2 * (3 + 4)'`.

use std::process::ExitCode;

use automata_runtime::prelude::*;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(skip " +")]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[token("+")]
    Plus,
    #[token("*")]
    Times,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

fn tokens(text: &str) -> Result<Vec<Token>, String> {
    Token::lexer(text)
        .spanned()
        .map(|(token, span)| token.map_err(|_| format!("cannot read {:?}", &text[span])))
        .collect()
}

/// Removes the first token if it is `wanted`.
fn take(rest: &mut &[Token], wanted: Token) -> bool {
    let is_next = rest.first() == Some(&wanted);
    *rest = &rest[usize::from(is_next)..];
    is_next
}

fn sum(rest: &mut &[Token]) -> Result<f64, String> {
    let mut value = product(rest)?;
    while take(rest, Token::Plus) {
        value += product(rest)?;
    }
    Ok(value)
}

fn product(rest: &mut &[Token]) -> Result<f64, String> {
    let mut value = factor(rest)?;
    while take(rest, Token::Times) {
        value *= factor(rest)?;
    }
    Ok(value)
}

fn factor(rest: &mut &[Token]) -> Result<f64, String> {
    if let [Token::Number(number), after @ ..] = *rest {
        *rest = after;
        return Ok(f64::from(*number));
    }
    if !take(rest, Token::Open) {
        return Err("expected a number or `(`".into());
    }
    let value = sum(rest)?;
    take(rest, Token::Close)
        .then_some(value)
        .ok_or("expected `)`".into())
}

fn evaluate(text: &str) -> Result<f64, String> {
    let tokens = tokens(text)?;
    let mut rest = &tokens[..];
    let value = sum(&mut rest)?;
    rest.is_empty()
        .then_some(value)
        .ok_or("expected `+` or `*`".into())
}

fn main() -> ExitCode {
    match evaluate(&std::env::args().nth(1).unwrap_or_default()) {
        Ok(value) => println!("{value}"),
        Err(cause) => {
            eprintln!("{cause}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
