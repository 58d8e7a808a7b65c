//! WGSL: Unicode names, typed numbers, and callbacks on the brackets that count the depth.

use crate::Lexer;

fn without_suffix<'s, T: std::str::FromStr>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<T> {
    lexer.slice().trim_end_matches(['u', 'i', 'f']).parse().ok()
}

tokens! {
    [extras = isize, skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip(r"//[^\n]*", allow_greedy = true)]
    enum Token<'s> {
    #[token("alias")] Alias, #[token("as")] As, #[token("break")] Break, #[token("case")] Case,
    #[token("const")] Const, #[token("const_assert")] ConstAssert, #[token("continue")] Continue,
    #[token("continuing")] Continuing, #[token("default")] Default,
    #[token("diagnostic")] Diagnostic, #[token("discard")] Discard, #[token("else")] Else,
    #[token("enable")] Enable, #[token("false")] False, #[token("fn")] Fn, #[token("for")] For,
    #[token("if")] If, #[token("import")] Import, #[token("let")] Let, #[token("loop")] Loop,
    #[token("override")] Override, #[token("package")] Package, #[token("requires")] Requires,
    #[token("return")] Return, #[token("struct")] Struct, #[token("super")] Super,
    #[token("switch")] Switch, #[token("true")] True, #[token("var")] Var, #[token("while")] While,
    #[regex(r"_\p{XID_Continue}+|\p{XID_Start}\p{XID_Continue}*")] Name(&'s str),
    #[regex(r"\d+i?", without_suffix)] Signed(i64), #[regex(r"\d+u", without_suffix)] Unsigned(u32),
    #[regex("0[xX][0-9a-fA-F]+[iu]?")] Hex(&'s str),
    #[regex(r"((\d+\.\d*|\.\d+)([eE][+-]?\d+)?|\d+[eE][+-]?\d+)f?|\d+f", without_suffix)] Real(f64),
    #[token("(", |lex| lex.extras += 1)] ParenOpen, #[token(")", |lex| lex.extras -= 1)] ParenClose,
    #[token("[", |lex| lex.extras += 1)] BracketOpen, #[token("]", |lex| lex.extras -= 1)] BracketClose,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token(".")] Dot,
    #[token("=")] Assign, #[token("==")] Equal, #[token("!=")] Unequal, #[token("<")] Less,
    #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast, #[token("+")] Plus,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("%")] Percent,
    #[token("!")] Bang, #[token("&")] Ampersand, #[token("&&")] Ampersands, #[token("|")] Bar,
    #[token("||")] Bars, #[token("^")] Caret, #[token("~")] Tilde, #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight, #[token("+=")] PlusAssign, #[token("-=")] MinusAssign,
    #[token("*=")] StarAssign, #[token("/=")] SlashAssign, #[token("%=")] PercentAssign,
    #[token("&=")] AmpersandAssign, #[token("|=")] BarAssign, #[token("^=")] CaretAssign,
    #[token("<<=")] ShiftLeftAssign, #[token(">>=")] ShiftRightAssign, #[token("++")] Pluses,
    #[token("--")] Minuses, #[token("{")] BraceOpen, #[token("}")] BraceClose, #[token("->")] Arrow,
    #[token("::")] Colons, #[token("@")] At, #[token("#")] Hash, #[token("_")] Underscore,
    }
}

plain_loop!();
