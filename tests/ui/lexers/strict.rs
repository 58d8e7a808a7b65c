use automata_macros::Lex;

#[derive(Lex)]
#[lex(strict)]
enum Token {
    #[regex("0x[0-9]+")]
    Hex,
    #[regex("[0-9][a-z0-8]*")]
    Quantity,
}

fn main() {
    for _ in Token::lexer("") {}
}
