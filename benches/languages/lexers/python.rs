//! Python: line ends as tokens that count the indentation, and strings with prefixes.

use crate::Lexer;

fn newline<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> usize {
    lexer.extras += 1;
    lexer.slice().len() - 1
}

tokens! {
    [extras = usize, skip r"[ \t\r\f]+", skip r"\\\n",
     subpattern prefix = "([rRbBuUfF]|[rR][bBfF]|[bBfF][rR])?", skip(r"#[^\n]*", allow_greedy = true)]
    enum Token<'s> {
    #[token("False")] False, #[token("None")] None, #[token("True")] True, #[token("and")] And,
    #[token("as")] As, #[token("assert")] Assert, #[token("async")] Async, #[token("await")] Await,
    #[token("break")] Break, #[token("class")] Class, #[token("continue")] Continue,
    #[token("def")] Def, #[token("del")] Del, #[token("elif")] Elif, #[token("else")] Else,
    #[token("except")] Except, #[token("finally")] Finally, #[token("for")] For,
    #[token("from")] From, #[token("global")] Global, #[token("if")] If, #[token("import")] Import,
    #[token("in")] In, #[token("is")] Is, #[token("lambda")] Lambda, #[token("nonlocal")] Nonlocal,
    #[token("not")] Not, #[token("or")] Or, #[token("pass")] Pass, #[token("raise")] Raise,
    #[token("return")] Return, #[token("try")] Try, #[token("while")] While, #[token("with")] With,
    #[token("yield")] Yield,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name(&'s str),
    #[regex("[0-9][0-9_]*|0[xXoObB][0-9a-fA-F_]+")] Integer(&'s str),
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+", |lex| lex.slice().parse().ok())] Real(f64),
    #[regex(r#"(?&prefix)("([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*')"#)]
    #[regex(r#"(?&prefix)"""("{0,2}([^"\\]|\\(.|\n)))*""""#)]
    #[regex(r"(?&prefix)'''('{0,2}([^'\\]|\\(.|\n)))*'''")] Text(&'s str),
    #[regex(r"\n[ \t]*", newline)] Newline(usize),
    #[token("(")] ParenOpen, #[token(")")] ParenClose, #[token("{")] BraceOpen,
    #[token("}")] BraceClose, #[token("[")] BracketOpen, #[token("]")] BracketClose,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token(".")] Dot,
    #[token("=")] Assign, #[token("==")] Equal, #[token("!=")] Unequal, #[token("<")] Less,
    #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast, #[token("+")] Plus,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("%")] Percent,
    #[token("&")] Ampersand, #[token("|")] Bar, #[token("^")] Caret, #[token("~")] Tilde,
    #[token("<<")] ShiftLeft, #[token(">>")] ShiftRight, #[token("**")] Stars,
    #[token("//")] Slashes, #[token("+=")] PlusAssign, #[token("-=")] MinusAssign,
    #[token("*=")] StarAssign, #[token("/=")] SlashAssign, #[token("%=")] PercentAssign,
    #[token("&=")] AmpersandAssign, #[token("|=")] BarAssign, #[token("->")] Arrow,
    #[token(":=")] Walrus, #[token("@")] At, #[token("...")] Ellipsis,
    }
}

plain_loop!();
