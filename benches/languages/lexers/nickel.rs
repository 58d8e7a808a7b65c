//! Nickel: strings with code inside, lexed by a second enum through `morph`.

use callers::Caller;

use crate::Lexer;

tokens! {
    [skip r"[ \t\r\n]+"]
    enum Code<'s> {
    #[token("as")] As, #[token("default")] Default, #[token("doc")] Doc, #[token("else")] Else,
    #[token("false")] False, #[token("forall")] Forall, #[token("force")] Force,
    #[token("fun")] Fun, #[token("if")] If, #[token("import")] Import, #[token("in")] In,
    #[token("let")] Let, #[token("match")] Match, #[token("not_exported")] NotExported,
    #[token("null")] Null, #[token("optional")] Optional, #[token("or")] Or,
    #[token("priority")] Priority, #[token("rec")] Rec, #[token("then")] Then,
    #[token("true")] True, #[token("Array")] Array, #[token("Bool")] Bool, #[token("Dyn")] Dyn,
    #[regex("_*[a-zA-Z][a-zA-Z0-9_'-]*")] Name(&'s str),
    #[regex("'_*[a-zA-Z][a-zA-Z0-9_'-]*", |lex| &lex.slice()[1..])] Tag(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())] Number(f64),
    #[regex("%[a-z0-9_/]+%")] Primitive(&'s str),
    #[regex(r#"m%"([^"]|"+[^"%])*"+%"#)] LongText(&'s str),
    #[regex("'?\"")] Quote,
    #[regex(r"#[^\n]*", allow_greedy = true)] Comment,
    #[token("(")] ParenOpen, #[token(")")] ParenClose, #[token("{")] BraceOpen,
    #[token("}")] BraceClose, #[token("[")] BracketOpen, #[token("]")] BracketClose,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token(".")] Dot,
    #[token("=")] Assign, #[token("==")] Equal, #[token("!=")] Unequal, #[token("<")] Less,
    #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast, #[token("+")] Plus,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("%")] Percent,
    #[token("!")] Bang, #[token("&")] Ampersand, #[token("&&")] Ampersands, #[token("|")] Bar,
    #[token("||")] Bars, #[token("|>")] Pipeline, #[token("++")] Pluses, #[token("@")] At,
    #[token("?")] Question, #[token("$")] Dollar, #[token("_")] Underscore, #[token("..")] Dots,
    #[token("->")] Arrow, #[token("=>")] FatArrow, #[token("[|")] EnumOpen,
    #[token("|]")] EnumClose,
    }
}

tokens! {
    []
    enum Text<'s> {
    #[regex(r#"[^"%\\]+|%"#)] Literal(&'s str),
    #[regex(r"\\.", |lex| lex.slice().chars().nth(1))] Escape(char),
    #[token("%{")] Interpolation, #[token("\"")] Quote,
    }
}

pub struct Language;

impl callers::Language for Language {
    const IS_ONE_LEXER: bool = false;

    #[inline(always)]
    fn lex(text: &str, caller: &mut impl Caller) {
        // For each open brace, whether a string goes on after its partner.
        let mut braces = Vec::new();
        let mut code = Lexer::<Code>::new(text);
        while let Some(item) = code.next() {
            caller.take(&item, code.span());
            match item {
                Ok(Code::BraceOpen) => braces.push(false),
                Ok(Code::BraceClose) if braces.pop() != Some(true) => {}
                Ok(Code::BraceClose | Code::Quote) => code = string(code.morph(), &mut braces, caller),
                _ => {}
            }
        }
    }
}

/// Lexes a string up to its end or to the next interpolation.
#[inline(always)]
fn string<'s>(mut text: Lexer<'s, Text<'s>>, braces: &mut Vec<bool>, caller: &mut impl Caller) -> Lexer<'s, Code<'s>> {
    while let Some(item) = text.next() {
        caller.take(&item, text.span());
        match item {
            Ok(Text::Quote) => break,
            Ok(Text::Interpolation) => {
                braces.push(true);
                break;
            }
            _ => {}
        }
    }
    text.morph()
}
