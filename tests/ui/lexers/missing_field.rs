use automata_runtime::prelude::*;

#[derive(Lex)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse::<u32>().ok())]
    Number,
}

#[derive(Lex)]
#[logos(skip " +")]
enum Moved {
    #[token("a")]
    A,
}

fn main() {}
