//! PHP: bytes as input, many tokens that borrow their text, and white space as tokens.

tokens! {
    [utf8 = false]
    enum Token<'s> {
    #[token("abstract")] Abstract, #[token("array")] Array, #[token("as")] As, #[token("break")] Break,
    #[token("case")] Case, #[token("catch")] Catch, #[token("class")] Class, #[token("const")] Const,
    #[token("continue")] Continue, #[token("default")] Default, #[token("else")] Else,
    #[token("elseif")] Elseif, #[token("extends")] Extends, #[token("false")] False,
    #[token("final")] Final, #[token("for")] For, #[token("foreach")] Foreach,
    #[token("function")] Function, #[token("if")] If, #[token("implements")] Implements,
    #[token("instanceof")] Instanceof, #[token("namespace")] Namespace, #[token("new")] New,
    #[token("null")] Null, #[token("private")] Private, #[token("protected")] Protected,
    #[token("public")] Public, #[token("return")] Return, #[token("static")] Static,
    #[token("switch")] Switch, #[token("throw")] Throw, #[token("true")] True, #[token("try")] Try,
    #[token("use")] Use, #[token("while")] While,
    #[regex(r"\$[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice())] Variable(&'s [u8]),
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice())] Name(&'s [u8]),
    #[regex("0x[0-9a-fA-F]+|[0-9]+", |lex| lex.slice())] Integer(&'s [u8]),
    #[regex(r"[0-9]+\.[0-9]+", |lex| lex.slice())] Real(&'s [u8]),
    #[regex(r#"(?s-u)"([^"\\]|\\.)*"|'([^'\\]|\\.)*'"#, |lex| lex.slice())] Text(&'s [u8]),
    #[regex(r"[ \t]+", |lex| lex.slice())] Space(&'s [u8]), #[regex(r"\r?\n")] Newline,
    #[regex(r"(?-u)(//|#)[^\n]*", allow_greedy = true)] #[regex(r"(?-u)/\*([^*]|\*+[^*/])*\*+/")] Comment,
    #[token("<?php")] Open,
    #[token("(")] ParenOpen, #[token(")")] ParenClose, #[token("{")] BraceOpen,
    #[token("}")] BraceClose, #[token("[")] BracketOpen, #[token("]")] BracketClose,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token(".")] Dot,
    #[token("=")] Assign, #[token("==")] Equal, #[token("!=")] Unequal, #[token("<")] Less,
    #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast, #[token("+")] Plus,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("%")] Percent,
    #[token("&")] Ampersand, #[token("|")] Bar, #[token("^")] Caret, #[token("~")] Tilde,
    #[token("<<")] ShiftLeft, #[token(">>")] ShiftRight, #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign, #[token("|=")] BarAssign, #[token("!")] Bang, #[token("&&")] Ampersands,
    #[token("||")] Bars, #[token("?")] Question, #[token("++")] Pluses, #[token("--")] Minuses,
    #[token("->")] Arrow, #[token("=>")] FatArrow, #[token("::")] Colons, #[token("===")] Identical,
    #[token("!==")] Different, #[token("??")] Questions, #[token("\\")] Backslash, #[token("@")] At,
    #[token(".=")] DotAssign,
    }
}

plain_loop!(as_bytes);
