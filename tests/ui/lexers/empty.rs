use automata_macros::Lex;

#[derive(Lex)]
#[lex(skip " *")]
enum Token {
    #[regex("[0-9]*")]
    Number,
}

fn main() {
    for _ in Token::lexer("") {}
}
