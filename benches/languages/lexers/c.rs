//! C: tokens without values, and comments that are skipped.

tokens! {
    [skip r"[ \t\r\n\f]+", skip r"\\\r?\n", skip r"/\*([^*]|\*+[^*/])*\*+/", skip(r"//[^\n]*", allow_greedy = true)]
    enum Token {
    #[token("auto")] Auto, #[token("break")] Break, #[token("case")] Case, #[token("char")] Char,
    #[token("const")] Const, #[token("continue")] Continue, #[token("default")] Default,
    #[token("do")] Do, #[token("double")] Double, #[token("else")] Else, #[token("enum")] Enum,
    #[token("extern")] Extern, #[token("float")] Float, #[token("for")] For, #[token("goto")] Goto,
    #[token("if")] If, #[token("inline")] Inline, #[token("int")] Int, #[token("long")] Long,
    #[token("register")] Register, #[token("restrict")] Restrict, #[token("return")] Return,
    #[token("short")] Short, #[token("signed")] Signed, #[token("sizeof")] Sizeof,
    #[token("static")] Static, #[token("struct")] Struct, #[token("switch")] Switch,
    #[token("typedef")] Typedef, #[token("union")] Union, #[token("unsigned")] Unsigned,
    #[token("void")] Void, #[token("volatile")] Volatile, #[token("while")] While,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
    #[regex("(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")] Integer,
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?|[0-9]+[eE][+-]?[0-9]+[fFlL]?")] Real,
    #[regex(r#"L?"([^"\\\n]|\\(.|\n))*""#)] Text,
    #[regex(r"L?'([^'\\\n]|\\.)+'")] Character,
    #[regex(r"#[ \t]*[a-z]+")] Directive,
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
    #[token("++")] Pluses, #[token("--")] Minuses, #[token("->")] Arrow, #[token("...")] Ellipsis,
    #[token("#")] Hash, #[token("##")] Hashes,
    }
}

plain_loop!();
