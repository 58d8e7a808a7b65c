//! Protocol Buffers: bytes as input, a Unicode `\d` in names, and white space as tokens.

tokens! {
    [utf8 = false]
    enum Token<'s> {
    #[token("bool")] Bool, #[token("bytes")] Bytes, #[token("double")] Double,
    #[token("edition")] Edition, #[token("enum")] Enum, #[token("extend")] Extend,
    #[token("extensions")] Extensions, #[token("false")] False, #[token("fixed32")] Fixed32,
    #[token("fixed64")] Fixed64, #[token("float")] Float, #[token("group")] Group,
    #[token("import")] Import, #[token("int32")] Int32, #[token("int64")] Int64,
    #[token("map")] Map, #[token("max")] Max, #[token("message")] Message, #[token("oneof")] Oneof,
    #[token("option")] Option, #[token("optional")] Optional, #[token("package")] Package,
    #[token("public")] Public, #[token("repeated")] Repeated, #[token("required")] Required,
    #[token("reserved")] Reserved, #[token("returns")] Returns, #[token("rpc")] Rpc,
    #[token("service")] Service, #[token("sfixed32")] Sfixed32, #[token("sfixed64")] Sfixed64,
    #[token("sint32")] Sint32, #[token("sint64")] Sint64, #[token("stream")] Stream,
    #[token("string")] String, #[token("syntax")] Syntax, #[token("to")] To, #[token("true")] True,
    #[token("uint32")] Uint32, #[token("uint64")] Uint64, #[token("weak")] Weak,
    #[regex(r"([[:alpha:]]|_)([[:alpha:]]|\d|_)*", |lex| lex.slice())] Name(&'s [u8]),
    #[regex("0[xX][0-9a-fA-F]+|[0-9]+", |lex| lex.slice())] Integer(&'s [u8]),
    #[regex(r"[0-9]+\.[0-9]*([eE][+-]?[0-9]+)?", |lex| lex.slice())] Real(&'s [u8]),
    #[regex(r#"(?-u)"([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#)] Text,
    #[regex(r"(?-u)//[^\n]*", allow_greedy = true)] #[regex(r"(?-u)/\*([^*]|\*+[^*/])*\*+/")] Comment,
    #[regex("[ \t\u{a0}\u{2000}-\u{200a}\u{3000}]+")] Space, #[regex(r"\r?\n")] Newline,
    #[token("(")] ParenOpen, #[token(")")] ParenClose, #[token("{")] BraceOpen,
    #[token("}")] BraceClose, #[token("[")] BracketOpen, #[token("]")] BracketClose,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token(".")] Dot,
    #[token("=")] Assign, #[token("<")] Less, #[token(">")] Greater, #[token("+")] Plus,
    #[token("-")] Minus, #[token("/")] Slash,
    }
}

plain_loop!(as_bytes);
