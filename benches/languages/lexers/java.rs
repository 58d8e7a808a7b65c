//! Java: names and strings that own their text.

tokens! {
    [skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip(r"//[^\r\n]*", allow_greedy = true)]
    enum Token {
    #[token("abstract")] Abstract, #[token("assert")] Assert, #[token("boolean")] Boolean,
    #[token("break")] Break, #[token("byte")] Byte, #[token("case")] Case, #[token("catch")] Catch,
    #[token("char")] Char, #[token("class")] Class, #[token("continue")] Continue,
    #[token("default")] Default, #[token("do")] Do, #[token("double")] Double,
    #[token("else")] Else, #[token("enum")] Enum, #[token("extends")] Extends,
    #[token("false")] False, #[token("final")] Final, #[token("finally")] Finally,
    #[token("float")] Float, #[token("for")] For, #[token("if")] If,
    #[token("implements")] Implements, #[token("import")] Import, #[token("instanceof")] Instanceof,
    #[token("int")] Int, #[token("interface")] Interface, #[token("long")] Long,
    #[token("native")] Native, #[token("new")] New, #[token("null")] Null,
    #[token("package")] Package, #[token("private")] Private, #[token("protected")] Protected,
    #[token("public")] Public, #[token("return")] Return, #[token("short")] Short,
    #[token("static")] Static, #[token("super")] Super, #[token("switch")] Switch,
    #[token("synchronized")] Synchronized, #[token("this")] This, #[token("throw")] Throw,
    #[token("throws")] Throws, #[token("transient")] Transient, #[token("true")] True,
    #[token("try")] Try, #[token("void")] Void, #[token("volatile")] Volatile,
    #[token("while")] While,
    #[regex(r"[\p{L}_$][\p{L}\p{N}_$]*", |lex| lex.slice().to_owned())] Name(String),
    #[regex("(0[xX][0-9a-fA-F_]+|[0-9][0-9_]*)[lL]?")] Integer,
    #[regex(r"[0-9]+(\.[0-9]+([eE][+-]?[0-9]+)?[fFdD]?|[fFdD])")] Real,
    #[regex(r#""([^"\\\n]|\\.)*""#, |lex| lex.slice().to_owned())] Text(String),
    #[regex(r"'([^'\\\n]|\\.)+'")] Character,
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
    #[token("++")] Pluses, #[token("--")] Minuses, #[token("->")] Arrow, #[token("::")] Colons,
    #[token("...")] Ellipsis, #[token("@")] At, #[token(">>>")] ShiftUnsigned,
    }
}

plain_loop!();
