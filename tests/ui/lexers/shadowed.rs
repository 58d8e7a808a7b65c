use automata_macros::Lex;

#[derive(Lex)]
enum Token {
    #[regex("[a-m]+", priority = 9)]
    Early,
    #[regex("[n-z]+", priority = 7)]
    Late,
    #[regex("if|or")]
    Keyword,
    #[regex(r"0\b0")]
    Impossible,
}

fn main() {
    for _ in Token::lexer("") {}
}
