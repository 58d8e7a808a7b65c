use automata_macros::Lex;

#[derive(Lex)]
enum Token<'s> {
    #[regex("(?<size>[0-9]+)(?<unit>px|em)?")]
    Length { size: u8, unit: &'s str },
    #[regex("#(?<colour>[a-f]{6})")]
    Colour { color: &'s str },
    #[regex("@(?<id>[a-z]+)")]
    Id { id: u32 },
    #[regex("!(?<name>[a-z]+)", |lex| lex.slice())]
    Call { name: &'s str },
}

fn main() {
    let _ = Token::lexer("1px");
}
