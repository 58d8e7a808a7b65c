//! TOML: white space as tokens, dates, and strings that a callback scans.

use crate::Lexer;

fn string(lexer: &mut Lexer<'_, Token>) -> bool {
    let mut is_escaped = false;
    for (at, character) in lexer.remainder().char_indices() {
        if character == '"' && !is_escaped {
            lexer.bump(at + 1);
            return true;
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    false
}

/// Goes past the next occurrence of the token's own text.
fn until_repeated(lexer: &mut Lexer<'_, Token>) -> bool {
    let length = lexer.remainder().find(lexer.slice());
    length.map(|length| lexer.bump(length + lexer.slice().len())).is_some()
}

tokens! {
    [subpattern time = r"\d\d:\d\d:\d\d(\.\d+)?"]
    enum Token {
    #[regex(r"[ \t]+")] Space, #[regex(r"(\r?\n)+")] Newline, #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
    #[regex("[A-Za-z0-9_-]+", priority = 1)] Key,
    #[token("\"", string)] Text,
    #[token("\"\"\"", until_repeated)] #[token("'", until_repeated)] #[token("'''", until_repeated)] OtherText,
    #[regex("[+-]?[0-9][0-9_]*|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+", priority = 4)] Integer,
    #[regex(r"[+-]?([0-9][0-9_]*(\.[0-9_]+)?([eE][+-]?[0-9_]+)?|nan|inf)", priority = 3)] Real,
    #[regex("true|false")] Bool,
    #[regex(r"\d{4}-\d\d-\d\d([Tt ](?&time)([Zz]|[+-]\d\d:\d\d)?)?|(?&time)")] Moment,
    #[token("{")] BraceOpen, #[token("}")] BraceClose, #[token("[")] BracketOpen,
    #[token("]")] BracketClose, #[token(",")] Comma, #[token(".")] Dot, #[token("=")] Assign,
    }
}

plain_loop!();
