use automata_macros::Lex;

#[derive(Lex)]
enum Token {
    #[regex("[0-9]+")]
    Number(u32),
    #[token("a", |_| "text")]
    Wrong(u32),
}

fn main() {
    for _ in Token::lexer("") {}
}
