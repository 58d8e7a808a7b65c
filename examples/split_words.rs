//! Splits a file as the tokenizer of a language model does, before it merges bytes:
//! `cargo run --example split_words [FILE]`.

mod common;

use std::io::Write;
use std::process::ExitCode;

use automata_runtime::prelude::*;

/// A word takes the space before it. So a run of spaces leaves its last one to the next word.
static PIECE: Regex =
    regex!(r"'(?i:[sdmt]|ll|ve|re)| ?\p{L}++| ?\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++|\s+(?!\S)|\s");

fn main() -> ExitCode {
    common::run(
        std::env::args_os().nth(1),
        "We'll   pay 12345 €.",
        |text, out| {
            for piece in PIECE.find_iter(text) {
                writeln!(out, "{:?}", piece.as_str())?;
            }
            Ok(true)
        },
    )
}
