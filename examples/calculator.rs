//! Evaluates arithmetic, and points at mistakes: `cargo run --example calculator "2 * (3 + 4)"`.

use std::process::ExitCode;

use automata_runtime::Locator;
use automata_runtime::prelude::*;

#[derive(Lex, Clone, Copy, PartialEq)]
#[lex(skip r"\s+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[regex("[-+*/^]", |lex| lex.slice().chars().next())]
    Operator(char),
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[lex(eof)]
    End,
}

type Outcome<T> = Result<T, (&'static str, Span)>;

/// The parser recurses, so it needs a limit.
const MAX_DEPTH: usize = 200;

fn next(lexer: &mut Lexer<'_, Token>) -> Outcome<Token> {
    lexer
        .next()
        .unwrap_or(Ok(Token::End))
        .map_err(|_| ("this is not part of arithmetic", lexer.span()))
}

fn expect(lexer: &mut Lexer<'_, Token>, token: Token, message: &'static str) -> Outcome<()> {
    if next(lexer)? == token {
        Ok(())
    } else {
        Err((message, lexer.span()))
    }
}

/// Reads operands joined by operators that bind at least as tightly as `least`.
fn expression(lexer: &mut Lexer<'_, Token>, least: u8, depth: usize) -> Outcome<f64> {
    let mut value = match next(lexer)? {
        _ if depth > MAX_DEPTH => return Err(("this is nested too deeply", lexer.span())),
        Token::Number(value) => value,
        Token::Operator('-') => -expression(lexer, 3, depth + 1)?,
        Token::Open => {
            let value = expression(lexer, 0, depth + 1)?;
            expect(lexer, Token::Close, "expected an operator or `)`").map(|()| value)?
        }
        _ => return Err(("expected a number or `(`", lexer.span())),
    };
    while let Some(&Ok(Token::Operator(operator))) = lexer.peek() {
        let (binds, binds_right) = match operator {
            '+' | '-' => (1, 2),
            '*' | '/' => (2, 3),
            _ => (3, 3),
        };
        if binds < least {
            break;
        }
        lexer.next();
        let (place, right) = (lexer.span(), expression(lexer, binds_right, depth + 1)?);
        value = match operator {
            '+' => value + right,
            '-' => value - right,
            '*' => value * right,
            '/' if right == 0.0 => return Err(("this divides by zero", place)),
            '/' => value / right,
            _ => value.powf(right),
        };
    }
    Ok(value)
}

/// Prints the value or the mistake, and says whether there was a value.
fn report(source: &str) -> bool {
    let mut lexer = Token::lexer(source);
    let outcome = expression(&mut lexer, 0, 0)
        .and_then(|value| expect(&mut lexer, Token::End, "expected an operator").map(|()| value));
    match &outcome {
        Ok(value) => println!("{source} = {value}"),
        Err((message, span)) => {
            let place = Locator::new(source).locate(span.start);
            let (line, carets) = (
                source.lines().nth(place.line - 1).unwrap_or(""),
                source[span.clone()].chars().count().max(1),
            );
            eprintln!(
                "error at {place}: {message}\n  {line}\n  {}{}",
                " ".repeat(place.column - 1),
                "^".repeat(carets)
            );
        }
    }
    outcome.is_ok()
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned())
        .collect();
    if words.is_empty() {
        ["2 * (3 + 4) ^ 2", "1 + * 2"]
            .into_iter()
            .for_each(|sample| _ = report(sample));
        return ExitCode::SUCCESS;
    }
    ExitCode::from(u8::from(!report(&words.join(" "))))
}
