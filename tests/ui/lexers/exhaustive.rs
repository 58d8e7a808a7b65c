use automata_macros::Lex;

#[derive(Lex)]
#[lex(exhaustive)]
enum Token {
    #[regex("[^'\"]")]
    Plain,
    #[regex("\"|'[^']*'")]
    Quoted,
}

fn main() {
    for _ in Token::lexer("") {}
}
