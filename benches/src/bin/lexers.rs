//! Lexers against logos, and the example Rust lexer against `rustc_lexer`.

#[path = "../../../examples/rust/token.rs"]
mod rust;

use std::hash::{Hash, Hasher};
use std::ops::Range;

use automata_benches::Report;
use automata_benches::inputs::{self, DIGITS, HEX, LOWER, data, long, pick, text};

/// Mixes each token's kind and span in, for the least work that keeps all of them alive.
#[derive(Default)]
struct Digest(u64);

impl Hasher for Digest {
    fn write(&mut self, _: &[u8]) {
        unreachable!("only integers are written");
    }

    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }

    fn write_u64(&mut self, value: u64) {
        self.0 = self.0.rotate_left(5) ^ value;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[inline(never)]
fn digest<T, E>(items: impl Iterator<Item = (Result<T, E>, Range<usize>)>) -> u64 {
    let mut digest = Digest::default();
    for (item, span) in items {
        if let Ok(token) = item {
            std::mem::discriminant(&token).hash(&mut digest);
        }
        digest.write_u64(span.start as u64 + ((span.end as u64) << 32));
    }
    digest.finish()
}

/// Defines a function that compares the two lexers of one enum on a text.
macro_rules! lexers {
    ($function:ident, [$($option:tt)*], $($enum:tt)*) => {
        fn $function(report: &mut Report, name: &str, text: &str) {
            mod ours {
                #[derive(automata_macros::Lex, Debug)]
                #[lex($($option)*)]
                #[allow(dead_code)]
                pub enum $($enum)*
            }
            mod theirs {
                #[derive(logos::Logos, Debug)]
                #[logos($($option)*)]
                #[allow(dead_code)]
                pub enum $($enum)*
            }
            let (ours, theirs) = (|| ours::Token::lexer(text).spanned(), || logos::Lexer::<theirs::Token>::new(text).spanned());
            let show = |item: Option<&dyn std::fmt::Debug>, span| (format!("{item:?}"), span);
            assert!(ours().map(|(item, span)| show(item.as_ref().ok().map(|token| token as _), span))
                .eq(theirs().map(|(item, span)| show(item.as_ref().ok().map(|token| token as _), span))), "{name}");
            report.compare(name, text.len(), &|| digest(ours()), &[("logos", &|| digest(theirs()))]);
        }
    };
}

lexers!(json, [skip r"[ \t\r\n]+"], Token {
    #[token("{")] BraceOpen, #[token("}")] BraceClose, #[token("[")] BracketOpen, #[token("]")] BracketClose,
    #[token(":")] Colon, #[token(",")] Comma, #[token("true")] True, #[token("false")] False, #[token("null")] Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] String,
});

lexers!(rust_like, [skip r"[ \t\r\n]+"], Token<'s> {
    #[token("as")] As, #[token("async")] Async, #[token("await")] Await, #[token("break")] Break, #[token("const")] Const,
    #[token("continue")] Continue, #[token("crate")] Crate, #[token("dyn")] Dyn, #[token("else")] Else, #[token("enum")] Enum,
    #[token("extern")] Extern, #[token("false")] False, #[token("fn")] Fn, #[token("for")] For, #[token("if")] If,
    #[token("impl")] Impl, #[token("in")] In, #[token("let")] Let, #[token("loop")] Loop, #[token("match")] Match,
    #[token("mod")] Mod, #[token("move")] Move, #[token("mut")] Mut, #[token("pub")] Pub, #[token("ref")] Ref,
    #[token("return")] Return, #[token("self")] SelfValue, #[token("Self")] SelfType, #[token("static")] Static,
    #[token("struct")] Struct, #[token("super")] Super, #[token("trait")] Trait, #[token("true")] True, #[token("try")] Try,
    #[token("type")] Type, #[token("union")] Union, #[token("unsafe")] Unsafe, #[token("use")] Use, #[token("where")] Where,
    #[token("while")] While, #[token("yield")] Yield, #[token("macro")] Macro,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name(&'s str),
    #[regex("'[a-zA-Z_][a-zA-Z0-9_]*")] Lifetime,
    #[regex(r"[0-9][0-9a-zA-Z_]*(\.[0-9][0-9a-zA-Z_]*)?")] Number(&'s str),
    #[regex(r#""([^"\\]|\\(?s:.))*""#)] String(&'s str),
    #[regex(r"'([^'\\]|\\[^u]|\\u\{[0-9a-fA-F]+\})'")] Char,
    #[regex(r"//[^\n]*", allow_greedy = true)] Comment,
    #[token("(")] ParenOpen, #[token(")")] ParenClose, #[token("{")] BraceOpen, #[token("}")] BraceClose,
    #[token("[")] BracketOpen, #[token("]")] BracketClose, #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon,
    #[token("::")] Path, #[token(".")] Dot, #[token("..")] Range, #[token("..=")] RangeTo, #[token("=")] Assign,
    #[token("==")] Equal, #[token("=>")] FatArrow, #[token("->")] Arrow, #[token("!")] Not, #[token("!=")] Unequal,
    #[token("<")] Less, #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast, #[token("&")] And,
    #[token("&&")] AndAnd, #[token("|")] Or, #[token("||")] OrOr, #[token("+")] Plus, #[token("+=")] PlusAssign,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("%")] Percent, #[token("^")] Caret,
    #[token("#")] Hash, #[token("$")] Dollar, #[token("?")] Question, #[token("@")] At,
});

lexers!(csv, [], Token<'s> {
    #[token(",")] Comma,
    #[regex(r"\r?\n")] Newline,
    #[regex(r#"[^",\r\n]+"#)] Field(&'s str),
    #[regex(r#""([^"]|"")*""#)] Quoted(&'s str),
});

lexers!(words, [skip r"\s+"], Token {
    #[regex(r"\p{L}+")] Word,
    #[regex(r"\p{N}+")] Number,
    #[regex(r"[^\p{L}\p{N}\s]")] Other,
});

lexers!(sql, [skip r"[ \n]+"], Token {
    #[token("select", ignore(case))] Select, #[token("from", ignore(case))] From, #[token("where", ignore(case))] Where,
    #[token("and", ignore(case))] And, #[token("or", ignore(case))] Or, #[token("order", ignore(case))] Order,
    #[token("by", ignore(case))] By, #[token("group", ignore(case))] Group, #[token("join", ignore(case))] Join,
    #[token("on", ignore(case))] On, #[token("limit", ignore(case))] Limit, #[token("insert", ignore(case))] Insert,
    #[token("into", ignore(case))] Into, #[token("values", ignore(case))] Values, #[token("update", ignore(case))] Update,
    #[token("delete", ignore(case))] Delete, #[token("not", ignore(case))] Not, #[token("null", ignore(case))] Null,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
    #[regex("[0-9]+")] Number,
    #[regex("'([^']|'')*'")] Text,
    #[regex("[=<>]|<>|<=|>=")] Compare,
    #[token(",")] Comma, #[token(".")] Dot, #[token(";")] End,
});

lexers!(
    markup,
    [],
    Token {
        #[regex(r#"<[a-z][a-z0-9]*( +[a-z-]+="[^"]*")* */?>"#)]
        Open,
        #[regex("</[a-z][a-z0-9]*>")]
        Close,
        #[regex("&[a-z]+;|&#[0-9]+;")]
        Entity,
        #[regex("[^<&]+")]
        Text,
    }
);

lexers!(arithmetic, [skip " +"], Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Number(u32),
    #[regex("[a-z]")] Variable,
    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Times, #[token("/")] Over, #[token("(")] Open, #[token(")")] Close,
});

lexers!(log, [skip "[ \n]"], Token {
    #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}Z")] Time,
    #[regex("INFO|WARN|ERROR|DEBUG")] Level,
    #[regex("#[0-9a-f]{16}")] Trace,
    #[regex("[a-z_]+=")] Key,
    #[regex(r#"[0-9]+(ms)?|"[^"]*""#)] Value,
});

lexers!(punctuation, [skip "[a-z \n]+"], Token {
    #[token("+")] Plus, #[token("-")] Minus, #[token("<")] Left, #[token(">")] Right,
    #[token("[")] Open, #[token("]")] Close, #[token(".")] Print, #[token(",")] Read,
});

lexers!(
    scripts,
    [],
    Token {
        #[regex(r"\p{Han}+")]
        Han,
        #[regex(r"[\p{Hiragana}\p{Katakana}]+")]
        Kana,
        #[regex(r"\p{Emoji_Presentation}+")]
        Emoji,
        #[regex("[。、]")]
        Stop,
    }
);

fn main() {
    let (english, russian, source) = (inputs::english(), inputs::russian(), inputs::rust_source());
    let mut report = Report::new("Lexers: common formats");
    json(
        &mut report,
        "JSON, records",
        &data("json/twitter.json", inputs::json_records),
    );
    json(
        &mut report,
        "JSON, numbers",
        &data("json/canada.json", inputs::json_numbers),
    );
    rust_like(&mut report, "42 keywords, on Rust", &source);
    let row = |rng: &mut _| {
        let [id, name, note, price] = [
            (DIGITS, 1..=6),
            (LOWER, 3..=12),
            ("abcdefg, hij", 0..=40),
            (DIGITS, 0..=4),
        ]
        .map(|(alphabet, length)| text(rng, alphabet, length));
        format!("{id},{name},\"{note}\",{price}\r\n")
    };
    csv(&mut report, "CSV", &long(row));
    words(&mut report, "words, English", &english);
    words(&mut report, "words, Russian", &russian);
    report.finish();

    let mut report = Report::new("Lexers: other shapes");
    let query = |rng: &mut _| {
        let [a, b, c, d] = [(); 4].map(|()| text(rng, "abcdefgilmnorstu_", 3..=12));
        let (tail, number) = (
            pick(rng, &["", " ORDER BY id", " and x <> 'it''s'", " Limit 10"]),
            text(rng, DIGITS, 1..=5),
        );
        format!(
            "{} {a}, {b}.{c} FROM {b} where {d} >= {number}{tail};\n",
            pick(rng, &["SELECT", "select"])
        )
    };
    sql(&mut report, "SQL, any case", &long(query));
    let element = |rng: &mut _| {
        let (tag, link, words) = (
            pick(rng, &["a", "div", "span", "h1"]),
            text(rng, LOWER, 3..=30),
            text(rng, "etaoin shrdlu", 0..=60),
        );
        format!(
            "<{tag}{}>{words}{}</{tag}>\n",
            pick(rng, &["", &format!(" href=\"{link}\"")]),
            pick(rng, &["", "", "&amp;"])
        )
    };
    markup(&mut report, "markup", &long(element));
    let term = |rng: &mut _| {
        format!(
            "{}{}",
            text(rng, DIGITS, 1..=3),
            pick(rng, &["+", " - ", "*x+", "/(", ")*", " * y - "])
        )
    };
    arithmetic(&mut report, "arithmetic", &long(term));
    let entry = |rng: &mut _| {
        let (level, trace) = (
            pick(rng, &["INFO", "INFO", "WARN", "DEBUG"]),
            text(rng, HEX, 16..=16),
        );
        format!(
            "2025-01-31T10:00:0{}Z {level} #{trace} took={}ms {}=\"{}\"\n",
            text(rng, DIGITS, 1..=1),
            text(rng, DIGITS, 1..=4),
            text(rng, LOWER, 2..=8),
            text(rng, "abc def", 0..=40)
        )
    };
    log(&mut report, "log records", &long(entry));
    punctuation(
        &mut report,
        "punctuation",
        &long(|rng| text(rng, "+++--<<>>[].,", 1..=40) + pick(rng, &["", " next cell\n"])),
    );
    scripts(
        &mut report,
        "Japanese and emoji",
        &long(|rng| text(rng, "変数名称結果関時間のにはをテスト。😀🚀", 16..=16)),
    );
    // Here every branch is predictable, which suits a loop over bytes.
    rust_like(
        &mut report,
        "one line, repeated",
        &"let total = price * 10 + tax(rate, \"de\");\n".repeat(25_000),
    );
    report.finish();

    let mut report = Report::new("All of Rust");
    let mix = |digest: usize, length: usize| digest.rotate_left(5) ^ length;
    let ours = || {
        rust::Token::lexer(&source)
            .spanned()
            .map(|(_, span)| span.len())
            .fold(0, mix)
    };
    let theirs = || {
        rustc_lexer::tokenize(&source)
            .map(|token| token.len)
            .fold(0, mix)
    };
    report.compare(
        "token boundaries",
        source.len(),
        &ours,
        &[("rustc_lexer", &theirs)],
    );
    report.finish();
}
