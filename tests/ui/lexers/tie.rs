use automata_macros::Lex;

#[derive(Lex)]
enum Token {
    #[regex("[0-9a-f]+")]
    Hex,
    #[regex("[a-z]+")]
    Name,
}

fn main() {
    for _ in Token::lexer("") {}
}
