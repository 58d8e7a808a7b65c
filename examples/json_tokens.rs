//! Prints the tokens of a JSON file with their places: `cargo run --example json_tokens [FILE]`.

mod common;

use std::io::Write;
use std::process::ExitCode;

use automata_runtime::prelude::*;

#[derive(Lex, Debug)]
#[lex(skip r"[ \t\r\n]+")]
enum Token {
    #[regex(r"[{\[]")]
    Open,
    #[regex(r"[}\]]")]
    Close,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[regex("true|false")]
    Bool,
    #[token("null")]
    Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
}

fn main() -> ExitCode {
    common::run(
        std::env::args_os().nth(1),
        include_str!("samples/order.json"),
        |text, out| {
            let (mut lexer, mut is_valid) = (Token::lexer(text), true);
            while let Some(item) = lexer.next() {
                is_valid &= item.is_ok();
                let kind = item.map_or("INVALID".into(), |token| format!("{token:?}"));
                writeln!(
                    out,
                    "{:<8} {kind:<8} {}",
                    lexer.position().to_string(),
                    lexer.slice()
                )?;
            }
            Ok(is_valid)
        },
    )
}
