use automata_macros::Lex;

#[derive(Lex)]
#[lex(subpattern digit = "[0-9]")]
enum Token {
    #[regex("(a")]
    Syntax,
    #[regex("(?&digits)+")]
    Subpattern,
    #[token("x", priorty = 3)]
    Option,
    #[token("y")]
    Fields(u8, u8),
    #[regex(r"\bword")]
    Behind,
    #[token("1", followed_by = "[ab")]
    Ahead,
    #[token(b"\xFF")]
    Bytes,
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
}

fn main() {
    for _ in Token::lexer("") {}
}
