//! The tokens of sums and products, and the text that the programs read.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
pub enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("*")]
    Times,
}

/// The program's first argument, or a sample.
pub fn text() -> String {
    std::env::args().nth(1).unwrap_or("1 + 2 * 3".into())
}
