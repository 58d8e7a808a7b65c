use automata_macros::Lex;

#[derive(Lex)]
#[lex(modes(Code, Text))]
enum Token {
    #[token("'", push = Txet)]
    Open,
}

#[derive(Lex)]
#[lex(modes(Code, Empty, Island))]
enum Other {
    #[token("a", push = Empty)]
    #[token("b", mode = Island)]
    A,
    #[token("a", mode = Island)]
    #[token("b", mode = Code | Island)]
    B,
}

fn main() {
    for _ in Token::lexer("") {}
}
