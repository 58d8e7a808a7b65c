//! Lua: names that borrow, and long brackets that a callback matches.

use crate::{Lexer, Skip};

/// Goes to the end of a long bracket, which closes with as many `=` as it opens with.
fn long_bracket<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let closing = format!("]{}]", "=".repeat(lexer.slice().matches('=').count()));
    lexer.bump(lexer.remainder().find(&closing)? + closing.len());
    Some(lexer.slice())
}

fn comment<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Skip {
    let rest = lexer.remainder();
    lexer.bump(rest.find('\n').unwrap_or(rest.len()));
    Skip
}

tokens! {
    [skip r"[ \t\r\n\f]+"]
    enum Token<'s> {
    #[token("and")] And, #[token("break")] Break, #[token("do")] Do, #[token("else")] Else,
    #[token("elseif")] Elseif, #[token("end")] End, #[token("false")] False, #[token("for")] For,
    #[token("function")] Function, #[token("goto")] Goto, #[token("if")] If, #[token("in")] In,
    #[token("local")] Local, #[token("nil")] Nil, #[token("not")] Not, #[token("or")] Or,
    #[token("repeat")] Repeat, #[token("return")] Return, #[token("then")] Then,
    #[token("true")] True, #[token("until")] Until, #[token("while")] While,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?|0[xX][0-9a-fA-F]+(U?LL)?")] Number(&'s str),
    #[regex(r#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'"#)] #[regex(r"\[=*\[", long_bracket)] Text(&'s str),
    #[regex(r"--\[=*\[", long_bracket)] LongComment(&'s str), #[token("--", comment)] Comment,
    #[token("(")] ParenOpen, #[token(")")] ParenClose, #[token("{")] BraceOpen,
    #[token("}")] BraceClose, #[token("[")] BracketOpen, #[token("]")] BracketClose,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token(".")] Dot,
    #[token("=")] Assign, #[token("==")] Equal, #[token("~=")] TildeEqual, #[token("<")] Less,
    #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast, #[token("+")] Plus,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("//")] Slashes,
    #[token("%")] Percent, #[token("^")] Caret, #[token("#")] Hash, #[token("&")] Ampersand,
    #[token("|")] Bar, #[token("~")] Tilde, #[token("<<")] ShiftLeft, #[token(">>")] ShiftRight,
    #[token("::")] Colons, #[token("..")] Dots, #[token("...")] Ellipsis,
    }
}

plain_loop!();
