#[derive(automata_macros::Lex)]
struct Token;

fn main() {}
