use automata_macros::Lex;

#[derive(Lex)]
enum Token {
    #[regex("[a-z]+", followed_by = " *=")]
    Key,
    #[regex("[a-z]+", followed_by = " +[=:]")]
    Label,
    #[token("0", followed_by = r"\.+", priority = 3)]
    Dotted,
    #[token("0", followed_by = r"\.\.")]
    Range,
    #[token("1", not_followed_by = " *")]
    Never,
}

#[derive(Lex)]
#[lex(exhaustive)]
enum Gap {
    #[regex("(?s:.)", not_followed_by = "ab")]
    Any,
}

fn main() {}
