//! JavaScript: callbacks that parse, and an error that owns a `String`.

use std::num::{ParseFloatError, ParseIntError};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    Unexpected,
    Number(String),
}

impl From<ParseFloatError> for Error {
    fn from(error: ParseFloatError) -> Self {
        Self::Number(error.to_string())
    }
}

impl From<ParseIntError> for Error {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error.to_string())
    }
}

tokens! {
    [error = Error, skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip(r"//[^\n]*", allow_greedy = true)]
    enum Token<'s> {
    #[token("async")] Async, #[token("await")] Await, #[token("break")] Break,
    #[token("case")] Case, #[token("catch")] Catch, #[token("class")] Class,
    #[token("const")] Const, #[token("continue")] Continue, #[token("debugger")] Debugger,
    #[token("default")] Default, #[token("delete")] Delete, #[token("do")] Do,
    #[token("else")] Else, #[token("export")] Export, #[token("extends")] Extends,
    #[token("false")] False, #[token("finally")] Finally, #[token("for")] For,
    #[token("function")] Function, #[token("if")] If, #[token("import")] Import, #[token("in")] In,
    #[token("instanceof")] Instanceof, #[token("let")] Let, #[token("new")] New,
    #[token("null")] Null, #[token("of")] Of, #[token("return")] Return, #[token("static")] Static,
    #[token("super")] Super, #[token("switch")] Switch, #[token("this")] This,
    #[token("throw")] Throw, #[token("true")] True, #[token("try")] Try, #[token("typeof")] Typeof,
    #[token("undefined")] Undefined, #[token("var")] Var, #[token("void")] Void,
    #[token("while")] While, #[token("with")] With, #[token("yield")] Yield,
    #[regex("[a-zA-Z_$][a-zA-Z0-9_$]*", |lex| lex.slice())] Name(&'s str),
    #[regex("#[a-zA-Z_$][a-zA-Z0-9_$]*", |lex| &lex.slice()[1..])] PrivateName(&'s str),
    #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?", |lex| lex.slice().parse())] Number(f64),
    #[regex("0[xX][0-9a-fA-F]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16))] Hex(u64),
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#, |lex| &lex.slice()[1..lex.slice().len() - 1])] Text(&'s str),
    #[regex(r"`([^`\\]|\\(.|\n))*`")] Template(&'s str),
    #[token("(")] ParenOpen, #[token(")")] ParenClose, #[token("{")] BraceOpen,
    #[token("}")] BraceClose, #[token("[")] BracketOpen, #[token("]")] BracketClose,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token(".")] Dot,
    #[token("=")] Assign, #[token("==")] Equal, #[token("!=")] Unequal, #[token("<")] Less,
    #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast, #[token("+")] Plus,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("%")] Percent,
    #[token("!")] Bang, #[token("&")] Ampersand, #[token("&&")] Ampersands, #[token("|")] Bar,
    #[token("||")] Bars, #[token("^")] Caret, #[token("~")] Tilde, #[token("?")] Question,
    #[token("<<")] ShiftLeft, #[token(">>")] ShiftRight, #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign, #[token("*=")] StarAssign, #[token("/=")] SlashAssign,
    #[token("%=")] PercentAssign, #[token("&=")] AmpersandAssign, #[token("|=")] BarAssign,
    #[token("^=")] CaretAssign, #[token("<<=")] ShiftLeftAssign, #[token(">>=")] ShiftRightAssign,
    #[token("++")] Pluses, #[token("--")] Minuses, #[token("===")] Identical,
    #[token("!==")] NotIdentical, #[token("=>")] FatArrow, #[token("...")] Ellipsis,
    #[token("**")] Stars, #[token("??")] Questions, #[token("?.")] QuestionDot,
    #[token(">>>")] ShiftUnsigned,
    }
}

plain_loop!();
