//! Rust, for a syntax tree that keeps everything: white space and comments are tokens.

use crate::Lexer;

/// Goes to the end of a comment, in which others may nest.
fn block_comment(lexer: &mut Lexer<'_, Token>) -> bool {
    let (rest, mut depth, mut at) = (lexer.remainder().as_bytes(), 1, 0);
    while depth > 0 {
        match rest[at..] {
            [b'/', b'*', ..] => (depth, at) = (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth, at) = (depth - 1, at + 2),
            [_, ..] => at += 1,
            [] => return false,
        }
    }
    lexer.bump(at);
    true
}

fn raw_string(lexer: &mut Lexer<'_, Token>) -> bool {
    let closing = format!("\"{}", "#".repeat(lexer.slice().matches('#').count()));
    let length = lexer.remainder().find(&closing);
    length.map(|length| lexer.bump(length + closing.len())).is_some()
}

tokens! {
    []
    enum Token {
    #[token("as")] As, #[token("async")] Async, #[token("await")] Await, #[token("break")] Break,
    #[token("const")] Const, #[token("continue")] Continue, #[token("crate")] Crate,
    #[token("dyn")] Dyn, #[token("else")] Else, #[token("enum")] Enum, #[token("extern")] Extern,
    #[token("false")] False, #[token("fn")] Fn, #[token("for")] For, #[token("if")] If,
    #[token("impl")] Impl, #[token("in")] In, #[token("let")] Let, #[token("loop")] Loop,
    #[token("match")] Match, #[token("mod")] Mod, #[token("move")] Move, #[token("mut")] Mut,
    #[token("pub")] Pub, #[token("ref")] Ref, #[token("return")] Return, #[token("self")] SelfValue,
    #[token("static")] Static, #[token("struct")] Struct, #[token("super")] Super,
    #[token("trait")] Trait, #[token("true")] True, #[token("type")] Type,
    #[token("unsafe")] Unsafe, #[token("use")] Use, #[token("where")] Where,
    #[token("while")] While,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
    #[regex(r"'[\p{XID_Start}_]\p{XID_Continue}*")] Lifetime,
    #[regex(r"[0-9][0-9a-zA-Z_]*(\.[0-9][0-9a-zA-Z_]*)?")] Number,
    #[regex(r#"[bc]?"([^"\\]|\\(.|\n))*""#)] #[regex("[bc]?r#*\"", raw_string)] Text,
    #[regex(r"b?'([^'\\]|\\[^ux]|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F]+\})'")] Character,
    #[regex(r"//[^\n]*", allow_greedy = true)] #[token("/*", block_comment)] Comment,
    #[regex(r"\s+")] Space,
    #[token("(")] ParenOpen, #[token(")")] ParenClose, #[token("{")] BraceOpen,
    #[token("}")] BraceClose, #[token("[")] BracketOpen, #[token("]")] BracketClose,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token(".")] Dot,
    #[token("=")] Assign, #[token("==")] Equal, #[token("!=")] Unequal, #[token("<")] Less,
    #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast, #[token("+")] Plus,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("%")] Percent,
    #[token("!")] Bang, #[token("&")] Ampersand, #[token("&&")] Ampersands, #[token("|")] Bar,
    #[token("||")] Bars, #[token("^")] Caret, #[token("?")] Question, #[token("@")] At,
    #[token("#")] Hash, #[token("$")] Dollar, #[token("::")] Colons, #[token("..")] Dots,
    #[token("..=")] RangeTo, #[token("->")] Arrow, #[token("=>")] FatArrow,
    #[token("+=")] PlusAssign, #[token("-=")] MinusAssign, #[token("*=")] StarAssign,
    #[token("|=")] BarAssign, #[token("&=")] AmpersandAssign, #[token("<<")] ShiftLeft,
    }
}

plain_loop!();
