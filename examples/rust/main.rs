//! Counts the tokens of a Rust file: `cargo run --example rust [FILE]`.

#[path = "../common/mod.rs"]
mod common;
mod token;

use std::collections::BTreeMap;
use std::io::Write;
use std::process::ExitCode;

use token::Token;

fn main() -> ExitCode {
    common::run(
        std::env::args_os().nth(1),
        include_str!("token.rs"),
        |text, out| {
            let (mut lexer, mut counts, mut is_valid) =
                (Token::lexer(text), BTreeMap::<_, usize>::new(), true);
            while let Some(item) = lexer.next() {
                match item {
                    Ok(token) => *counts.entry(token).or_default() += 1,
                    Err(error) => {
                        is_valid = false;
                        writeln!(out, "{}: {error}", lexer.position())?;
                    }
                }
            }
            counts
                .iter()
                .try_for_each(|(token, count)| writeln!(out, "{count:>8} {token:?}"))?;
            Ok(is_valid)
        },
    )
}
