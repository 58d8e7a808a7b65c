use automata_macros::Lex;

#[derive(Lex)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse::<u32>())]
    Number(u32),
    #[regex("x[0-9]+", |lex| lex.slice()[1..].parse())]
    Inferred(u32),
}

fn main() {}
