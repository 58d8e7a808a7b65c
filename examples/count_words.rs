//! Counts the words, numbers and lines on standard input, in memory that does not grow with it:
//! `cargo run --release --example count_words < FILE`.

use std::process::ExitCode;

use automata_runtime::prelude::*;

#[derive(Lex)]
#[lex(skip r"[^\p{L}0-9\n]{1,8}")]
enum Token {
    #[regex(r"\p{L}+")]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[token("\n")]
    Newline,
}

fn main() -> ExitCode {
    let (mut counts, mut invalid) = ([0_u64; 3], 0_u64);
    for item in ReadLexer::<Token, _>::new(std::io::stdin().lock()).with_limit(1 << 20) {
        match item {
            Ok(token) => counts[token as usize] += 1,
            Err(ReadError::Lex(_)) => invalid += 1,
            Err(error) => {
                eprintln!("error: {error}");
                return ExitCode::from(2);
            }
        }
    }
    let [words, numbers, lines] = counts;
    println!("{words} words, {numbers} numbers, {lines} lines, {invalid} invalid sequences");
    ExitCode::SUCCESS
}
