//! Seeded lexers with the shape of a programming language's, which are lexed in pieces. logos
//! accepts them all.

use fastrand::Rng;

use crate::array;
use crate::patterns::pick;

/// What the tests' texts are made of, beside random characters.
const KEYWORDS: [&str; 24] = [
    "a",
    "as",
    "ask",
    "b",
    "ba",
    "sk",
    "kab",
    "a_b",
    "a_",
    "b0",
    "abababa",
    "abababab",
    "abababa_",
    "ababababa",
    "abababa_b",
    "ababababababababab",
    "AB",
    "Ask",
    "a-b",
    "a b",
    "_",
    "$a",
    "a^",
    "bé",
];
const OPERATORS: [&str; 30] = [
    "=",
    "==",
    "===",
    "<",
    "<=",
    "<<",
    "<<=",
    "-",
    "->",
    "--",
    ".",
    "...",
    "|",
    "||",
    "\\",
    "^",
    "~",
    "^=",
    "~=",
    "@",
    "`",
    "/",
    "*",
    "*/",
    "[|",
    "()",
    ":",
    "::",
    "<<<<<<<<<<",
    "!",
];
const BRACKETS: [&str; 16] = [
    "(", ")", "[", "]", "{", "}", ",", ";", "%", "&", "?", "+", ">", "\x01", "\x02", "\x03",
];
const NAMES: [&str; 9] = [
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z]+",
    "[a-zA-Z0-9_-]+",
    "[a-zA-Zé_$][a-zA-Z1-9é_$^]*",
    "_*[a-zA-Z][a-zA-Z0-9_'-]*",
    r"[a-zA-Z_]+(?-u:\b)",
    "[a-zA-Z@-~]+",
    "[a-z]+(-[a-z]+)*",
];
const BLANKS: [&str; 8] = [
    " +",
    r"[ \n\t]+",
    r"[ \n]",
    "[ \n\u{a0}]+",
    r"([ \n]|//[a-z]*\n)+",
    r"(\r\n)+|[ \n]+",
    r" +|\n\t*",
    r" {1,2}",
];
const OTHERS: [&str; 17] = [
    r"\$[a-zA-Z_][a-zA-Z0-9_]*",
    "#[a-zA-Z0-9_$-]*",
    "'[a-zA-Z_]+'?",
    "[0-9]+",
    r"[0-9]+\.[0-9]+",
    "0|[1-9][0-9]?",
    "0b[01]+",
    "-[0-9]+",
    r#"[ab]?"[^"]*""#,
    "'[a-z]+",
    "[a-z]+:",
    "[A-Z]+",
    "#[ -~]*",
    r"/\*[^*]*\*/",
    "ab|ba|kk",
    "[ab]{3}$",
    r"\n +",
];

/// The options and the variants of an enum.
fn language(rng: &mut Rng) -> String {
    let case = pick(rng, &["", "", ", ignore(case)"]);
    let blanks = pick(rng, &BLANKS);
    let is_skipped = rng.u8(..3) > 0;
    let mut rules = vec![("regex", pick(rng, &NAMES), "")];
    rules.extend((!is_skipped).then_some(("regex", blanks, "")));
    rules.extend(
        OTHERS
            .iter()
            .filter(|_| rng.u8(..3) == 0)
            .map(|&pattern| ("regex", pattern, "")),
    );
    rules.extend(
        OPERATORS
            .iter()
            .filter(|_| rng.u8(..3) > 0)
            .chain(&BRACKETS)
            .map(|&text| ("token", text, "")),
    );
    for word in KEYWORDS {
        let case = if rng.u8(..8) == 0 { "" } else { case };
        rules.extend(rng.bool().then_some(("token", word, case)));
    }
    let mut variants = String::new();
    for (number, (kind, text, case)) in rules.into_iter().enumerate() {
        let (callback, field) = match rng.u8(..if kind == "regex" { 5 } else { 25 }) {
            0 => ("", "(&'s str)"),
            1 => (", |lex| lex.slice().len()", "(usize)"),
            _ => ("", ""),
        };
        variants += &format!(
            "#[{kind}({text:?}{callback}, priority = {}{case})] R{number}{field},",
            number + 2
        );
    }
    let skip = if is_skipped {
        format!("skip({blanks:?}, priority = 1)")
    } else {
        String::new()
    };
    format!("case!([{skip}] {{ {variants} #[token(\"\\0\")] Zero(&'s str) }})")
}

/// The words that the rules know, and an array with a `case!` for each lexer.
pub fn seeded() -> String {
    let mut rng = Rng::with_seed(12);
    let words: Vec<_> = KEYWORDS.iter().chain(&OPERATORS).chain(&BRACKETS).collect();
    format!(
        "({words:?}, {})",
        array((0..12).map(|_| language(&mut rng)))
    )
}
