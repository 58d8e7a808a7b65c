//! C#: names, strings and directives that own their text.

tokens! {
    [skip r"[ \t\r\n\u{feff}]+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip(r"//[^\n]*", allow_greedy = true)]
    enum Token {
    #[token("as")] As, #[token("base")] Base, #[token("bool")] Bool, #[token("break")] Break,
    #[token("byte")] Byte, #[token("case")] Case, #[token("catch")] Catch, #[token("class")] Class,
    #[token("const")] Const, #[token("default")] Default, #[token("double")] Double,
    #[token("else")] Else, #[token("enum")] Enum, #[token("false")] False, #[token("for")] For,
    #[token("foreach")] Foreach, #[token("get")] Get, #[token("if")] If, #[token("in")] In,
    #[token("int")] Int, #[token("interface")] Interface, #[token("internal")] Internal,
    #[token("is")] Is, #[token("long")] Long, #[token("namespace")] Namespace, #[token("new")] New,
    #[token("null")] Null, #[token("object")] Object, #[token("out")] Out,
    #[token("override")] Override, #[token("partial")] Partial, #[token("private")] Private,
    #[token("public")] Public, #[token("readonly")] Readonly, #[token("ref")] Ref,
    #[token("return")] Return, #[token("sealed")] Sealed, #[token("set")] Set,
    #[token("static")] Static, #[token("string")] StringWord, #[token("switch")] Switch,
    #[token("this")] This, #[token("throw")] Throw, #[token("true")] True, #[token("try")] Try,
    #[token("typeof")] Typeof, #[token("uint")] Uint, #[token("using")] Using, #[token("var")] Var,
    #[token("void")] Void, #[token("while")] While,
    #[regex("@?[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice().to_string())] Name(String),
    #[regex("(0x[0-9a-fA-F]+|[0-9]+)[uUlL]*", |lex| lex.slice().to_string())] Integer(String),
    #[regex(r"[0-9]+\.[0-9]+[fFdD]?|[0-9]+[FD]")] Real,
    #[regex(r#"\$?"([^"\\\n]|\\.)*"|@"([^"]|"")*""#, |lex| lex.slice().to_string())] Text(String),
    #[regex(r"'([^'\\\n]|\\.)+'")] Character,
    #[regex(r"#[^\n]*", |lex| lex.slice().to_string(), allow_greedy = true)] Directive(String),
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
    #[token("=>")] FatArrow, #[token("::")] Colons, #[token("??")] Questions,
    }
}

plain_loop!();
