//! The same enums under logos and under `Lex` give the same tokens and spans.

/// These tests of `automata-logos` run here with logos, which shows that they expect what it does.
#[path = "../../../automata-logos/tests/programs/mod.rs"]
mod programs;

use fastrand::Rng;

/// Derives both lexers for one enum, and compares them on texts made of `pieces`.
macro_rules! agree {
    ($test:ident, $pieces:expr, ($($option:tt)*), { $($variants:tt)* }) => {
        #[test]
        fn $test() {
            #[derive(automata_macros::Lex, Debug)]
            #[lex($($option)*)]
            #[allow(dead_code)]
            enum Ours<'s> { $($variants)* }

            #[derive(logos::Logos, Debug)]
            #[logos($($option)*)]
            #[allow(dead_code)]
            enum Theirs<'s> { $($variants)* }

            let (mut rng, pieces): (_, Vec<_>) = (Rng::with_seed(10), $pieces.split('~').collect());
            for _ in 0..3000 {
                let text: String = (0..rng.usize(..12)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
                let ours: Vec<_> = Ours::lexer(&text).spanned().map(|(item, span)| (item.ok(), span)).collect();
                let theirs: Vec<_> = logos::Lexer::<Theirs>::new(&text).spanned().map(|(item, span)| (item.ok(), span)).collect();
                assert_eq!(format!("{ours:?}"), format!("{theirs:?}"), "{text:?}");
            }
        }
    };
}

agree!(json, "{~}~[~]~:~,~ ~\n~true~tru~false~null~-~0~12~.~e~E+~\"~\\~\\u00e9~\\n~é~x", (skip r"[ \t\r\n\f]+"), {
    #[token("true", |_| true)] #[token("false", |_| false)] Bool(bool),
    #[token("null")] Null,
    #[regex(r"[{}\[\]:,]", |lex| lex.slice().chars().next())] Mark(char),
    #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?", |lex| lex.slice().parse::<f64>().unwrap())] Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\bnfrt/]|u[a-fA-F0-9]{4}))*""#)] Text(&'s str),
});

agree!(
    c_like,
    "if~else~for~fo~while~return~r~_~x1~ ~ ~\n~/~*~/*~*/~<~=~-~>~.~0~x~9~300~'~\"~\\~é~@",
    (skip r"[ \t\n]+", subpattern digits = "[0-9][0-9_]*", skip(r"//[^\n]*", allow_greedy = true)),
    {
        #[token("if")] If, #[token("else")] Else, #[token("for")] For, #[token("while")] While, #[token("return")] Return,
        #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name(&'s str),
        #[regex("(?&digits)", |lex| lex.slice().parse().ok())] Byte(u8),
        #[regex("0x[0-9a-f]+")] Hex,
        #[regex(r"(?&digits)\.(?&digits)(e-?(?&digits))?")] Float,
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment,
        #[regex(r#""([^"\\\n]|\\.)*""#)] Text,
        #[regex(r"'([^'\\]|\\.)'")] Char,
        #[token("/")] Slash, #[token("*")] Star, #[token("<")] Less, #[token("<<=")] ShiftAssign, #[token("<=")] AtMost,
        #[token("=")] Assign, #[token("==")] Equal, #[token("-")] Minus, #[token("->")] Arrow, #[token(".")] Dot, #[token("...")] Dots,
    }
);

agree!(sql, "select~SELECT~ſelect~From~iN~into~o~r~OR~ ~ ~'~''~--~\n~1~$~имя~<~>~;", (skip r"\s+"), {
    #[token("select", ignore(case))] Select, #[token("from", ignore(case))] From, #[token("in", ignore(case))] In,
    #[token("into", ignore(case))] Into, #[regex("o[rn]", priority = 10, ignore(case))] Link,
    #[regex(r"[a-zA-Zа-я_][a-zA-Zа-я_0-9]*")] Name(&'s str),
    #[regex("'([^']|'')*'")] Text,
    #[regex("--[ a-z]*")] Comment,
    #[regex(r"\$[0-9]{1,2}")] Parameter,
    #[regex("<>|<|>")] Compare,
    #[token(";", |lex| { let rest = lex.remainder().len() - lex.remainder().trim_start().len(); lex.bump(rest) })] End,
});
