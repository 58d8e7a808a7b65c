#![deny(warnings)]
use automata_macros::Lex;

#[derive(Lex)]
pub enum Token {
    #[token("[0-9]+")]
    Number,
    #[token("[]")]
    #[token(".*")]
    Symbol,
    #[error]
    Error,
}

#[derive(Lex)]
#[lex(allow(words))]
pub enum Meant {
    #[token("[a-z]")]
    Class,
}

#[derive(automata_logos::Logos)]
#[logos(crate = automata_logos)]
#[logos(modes(Code, Text))]
pub enum DropIn {
    #[token("a", followed_by = "b")]
    Letter,
    #[error]
    Error,
}

fn main() {}
