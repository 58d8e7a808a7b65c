//! Starlark, the language of Bazel: names and strings that own their text, and parsed numbers.

tokens! {
    [skip r"[ \t\r]+|\\\n", skip(r"#[^\n]*", allow_greedy = true)]
    enum Token {
    #[token("and")] And, #[token("break")] Break, #[token("continue")] Continue, #[token("def")] Def,
    #[token("elif")] Elif, #[token("else")] Else, #[token("for")] For, #[token("if")] If,
    #[token("in")] In, #[token("lambda")] Lambda, #[token("load")] Load, #[token("not")] Not,
    #[token("or")] Or, #[token("pass")] Pass, #[token("return")] Return,
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| String::from(lex.slice()))] Name(String),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Integer(i64),
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#, |lex| String::from(lex.slice()))]
    #[regex(r#"(?s)"""("?"?([^"\\]|\\.))*""""#, |lex| String::from(lex.slice()))] Text(String),
    #[token("\n")] Newline,
    #[token("(")] ParenOpen, #[token(")")] ParenClose, #[token("{")] BraceOpen,
    #[token("}")] BraceClose, #[token("[")] BracketOpen, #[token("]")] BracketClose,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token(".")] Dot,
    #[token("=")] Assign, #[token("==")] Equal, #[token("!=")] Unequal, #[token("<")] Less,
    #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast, #[token("+")] Plus,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("%")] Percent,
    #[token("&")] Ampersand, #[token("|")] Bar, #[token("^")] Caret, #[token("~")] Tilde,
    #[token("<<")] ShiftLeft, #[token(">>")] ShiftRight, #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign, #[token("|=")] BarAssign, #[token("**")] Stars, #[token("//")] Slashes,
    #[token("->")] Arrow,
    }
}

plain_loop!();
