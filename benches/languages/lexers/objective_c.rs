//! Objective-C: tokens without values, and keywords that start with `@`.

tokens! {
    [skip r"[ \t\r\n]+|\\\n", skip r"/\*([^*]|\*+[^*/])*\*+/", skip(r"//[^\n]*", allow_greedy = true)]
    enum Token {
    #[token("break")] Break, #[token("case")] Case, #[token("char")] Char, #[token("const")] Const,
    #[token("default")] Default, #[token("do")] Do, #[token("double")] Double, #[token("else")] Else,
    #[token("enum")] Enum, #[token("extern")] Extern, #[token("float")] Float, #[token("for")] For,
    #[token("id")] Id, #[token("if")] If, #[token("int")] Int, #[token("long")] Long,
    #[token("nil")] Nil, #[token("return")] Return, #[token("self")] SelfWord,
    #[token("sizeof")] Sizeof, #[token("static")] Static, #[token("struct")] Struct,
    #[token("super")] Super, #[token("switch")] Switch, #[token("typedef")] Typedef,
    #[token("unsigned")] Unsigned, #[token("void")] Void, #[token("while")] While,
    #[token("@class")] AtClass, #[token("@dynamic")] AtDynamic, #[token("@end")] AtEnd,
    #[token("@implementation")] AtImplementation, #[token("@interface")] AtInterface,
    #[token("@property")] AtProperty, #[token("@selector")] AtSelector,
    #[token("@synthesize")] AtSynthesize,
    #[regex("[A-Za-z_$][A-Za-z0-9_$]*")] Name, #[regex("#+[a-z]*")] Directive,
    #[regex("(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")] Integer, #[regex(r"[0-9]+\.[0-9]*f?")] Real,
    #[regex(r#"@?"([^"\\\n]|\\.)*""#)] Text, #[regex(r"'([^'\\\n]|\\.)+'")] Character,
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
    #[token("->")] Arrow, #[token("@")] At,
    }
}

plain_loop!();
