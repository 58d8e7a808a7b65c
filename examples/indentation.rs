//! Lexes a language with indented blocks and `"{..}"` in strings:
//! `cargo run --example indentation [FILE]`.

mod common;

use std::io::Write;
use std::process::ExitCode;

use automata_runtime::prelude::*;

/// The extras are the indentations of the open blocks.
#[derive(Lex, Clone, Debug)]
#[lex(modes(Code, Text), queue = 64, extras = Vec<usize>, skip " +", skip "#[^\r\n]*")]
enum Token {
    /// With all empty lines after it, and the indentation of the next line.
    #[regex(r"(\r?\n *(#[^\r\n]*)?)*\r?\n *", indent)]
    Newline,
    Indent,
    Dedent,
    #[regex(r"\w+")]
    Word,
    #[regex("[-+*/=<>:(),]")]
    Symbol,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex(r#"([^"{\\]|\\.)+"#, mode = Text)]
    Chars,
    #[token("{", mode = Code | Text, push = Code)]
    #[token("}", pop)]
    Brace,
    #[lex(eof, finish)]
    End,
}

fn indent(lexer: &mut Lexer<'_, Token>) -> bool {
    let width = lexer.slice().len() - lexer.slice().trim_end_matches(' ').len();
    if width > lexer.extras.last().copied().unwrap_or(0) {
        lexer.extras.push(width);
        return lexer.enqueue(Token::Indent);
    }
    close_blocks(lexer, width);
    width == lexer.extras.last().copied().unwrap_or(0)
}

fn close_blocks(lexer: &mut Lexer<'_, Token>, width: usize) {
    while lexer.extras.pop_if(|open| *open > width).is_some() {
        lexer.enqueue(Token::Dedent);
    }
}

/// Queued tokens come after a callback's own, so the end is queued too.
fn finish(lexer: &mut Lexer<'_, Token>) -> Skip {
    close_blocks(lexer, 0);
    lexer.enqueue(Token::End);
    Skip
}

fn main() -> ExitCode {
    const SAMPLE: &str =
        "for x in xs:\n    if x:\n        say(\"got {f(\"{x}\")}!\")\n\n    # done\n    stop";
    common::run(std::env::args_os().nth(1), SAMPLE, |text, out| {
        let (mut lexer, mut is_valid) = (Token::lexer(text), true);
        while let Some(item) = lexer.next() {
            is_valid &= item.is_ok();
            match item {
                Ok(Token::Newline) => writeln!(out, "Newline")?,
                Ok(Token::End) => writeln!(out, "End")?,
                Ok(token @ (Token::Indent | Token::Dedent)) => write!(out, "{token:?} ")?,
                Ok(token) => write!(out, "{token:?}({}) ", lexer.slice())?,
                Err(error) => writeln!(out, "\n{}: {error}", lexer.position())?,
            }
        }
        if lexer.mode_depth() > 0 {
            writeln!(out, "a string or a brace is still open")?;
        }
        Ok(is_valid && lexer.mode_depth() == 0)
    })
}
