//! Seeded random patterns.

use fastrand::Rng;

use crate::{BACKENDS, array};

pub const ASCII: &[&str] = &[
    "a", "b", "c", "ab", "abc", "[ab]", "[a-c0]", "0", " ", r"\n", "[0-9]", "abcab0",
];
pub const WIDE: &[&str] = &[
    "a",
    "b",
    "ab",
    "[ab]",
    "[^a]",
    ".",
    "(?s:.)",
    "é",
    "[а-яé]",
    r"\w",
    r"\W",
    r"\d",
    r"\s",
    r"\pL",
    "[^é€]",
    "😀",
    "(?i:é)",
    " ",
    r"\n",
    r"\r",
];
pub const BYTES: &[&str] = &[
    "a",
    "b",
    "[ab]",
    "[^a]",
    ".",
    r"\xFF",
    r"[\x80-\xC3]",
    r"\x00",
    r"\w",
    "(?u:é)",
    r"(?u:[а-я€])",
];
pub const ASCII_LOOKS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
pub const UNICODE_LOOKS: &[&str] = &[
    r"\b",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    "$",
    "(?m:^)",
];

pub fn pick<'a>(rng: &mut Rng, options: &[&'a str]) -> &'a str {
    options[rng.usize(..options.len())]
}

/// A pattern of `atoms`, with some `looks` between them.
pub fn pattern(rng: &mut Rng, atoms: &[&str], looks: &[&str], depth: usize) -> String {
    let part = |rng: &mut Rng| pattern(rng, atoms, looks, depth - 1);
    match rng.u8(..if depth == 0 { 2 } else { 12 }) {
        0 if !looks.is_empty() && rng.bool() => pick(rng, looks).into(),
        0 | 1 => pick(rng, atoms).into(),
        2..=5 => part(rng) + &part(rng),
        6 | 7 => format!(
            "(?:{}|{})",
            part(rng),
            if rng.u8(..8) == 0 {
                String::new()
            } else {
                part(rng)
            }
        ),
        _ => {
            let count = pick(rng, &["*", "*", "+", "+", "?", "{2}", "{1,3}", "{2,}"]);
            format!(
                "(?:{}){count}{}",
                part(rng),
                if rng.u8(..5) == 0 { "?" } else { "" }
            )
        }
    }
}

/// The literal for case `index`, cycling through the kinds of pattern.
pub fn literal(rng: &mut Rng, index: usize) -> String {
    let (prefix, atoms, looks) = match index % 6 {
        0 | 1 => ("", ASCII, &[][..]),
        2 => ("", WIDE, &[][..]),
        3 => ("", WIDE, UNICODE_LOOKS),
        4 => ("", WIDE, ASCII_LOOKS),
        _ => ("b", BYTES, ASCII_LOOKS),
    };
    let pattern = pattern(rng, atoms, looks, 3) + &pattern(rng, atoms, looks, 2);
    format!(
        "{prefix}r#\"{}\"#",
        if prefix.is_empty() {
            pattern
        } else {
            escape_wide(&pattern)
        }
    )
}

/// A byte string literal must be ASCII.
fn escape_wide(pattern: &str) -> String {
    pattern
        .chars()
        .map(|c| {
            if c.is_ascii() {
                c.to_string()
            } else {
                format!("\\x{{{:X}}}", u32::from(c))
            }
        })
        .collect()
}

/// Shapes that random patterns seldom have: long chains, many states, every kind of table.
const SHAPES: &[&str] = &[
    "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
    "[a-c]{70}0[ab]{5}",
    r"|a|a\x00|é€|ab[cd]|abcd|abcde0?|abcdefg[hi]j?|abcdefghijkl?|abcdefghijklm(no?p?q?)?",
    "(abc0a|b[a-c]{9}|0{17})+",
    r#""([^"\\]|\\["n]|\\u[0-9a-f]{4})*""#,
    "[ab]*a[ab]{2}",
    "[ab]*a[ab]{3}",
    "[ab]*a[ab]{4}",
    "[ab]*a[ab]{6}",
    "[ab]*a[ab]{9}",
    "[ab]*a[ab]{12}",
    "[a-c]{1,17000}0",
    "[^,]{0,300},a?",
    "([a-cé]{0,280} )+[^a]?",
    r"(\w+ )+",
    r"\w{1,40}",
    r"\p{Lu}\p{Ll}{2,63}( \d{1,70})?",
    r"([a-c0]([a-c0-]{0,61}[a-c0])?\.)+[ab]{2,63}",
    r"([a-cа-яéの]{1,300}[ ,]|\d)*",
    "[a-c]{1,64}",
    "[a-c]{1,20}c{1,40}(ab){0,17}b{0,16}",
    "(?s).*abc.*",
    "(?s).*[ab]é.",
    r"\w+@\w+(\.\w+)+",
    r"\d{4}-\d{2}",
    r"\d{4}(-\d{3})?",
    "[ab]{5}|c[0a]{3}|a0[ab]{2}c",
    "[ab]{4}(c0{70})?",
    "(aa|bb)c{2}|0{6}",
    r"[aé]{4}|é{2}0",
    r"[acegikmoqsu]+0[^acegikmoqsu]*",
    r"((25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}[0-9]+",
    "(one|two|three|four|five|six|seven|eight|nine|zero|kilo|jump|black|QUARTZ)( |,)*[0-9]?",
    "(?i)(alpha|beta|gamma|delta|epsilon|zeta|theta|iota|kappa|lambda|omicron|0123456789)+",
    r"[\x{10000}-\x{1F5FF}\x{E0100}-\x{E01EF}]+\x{10FFFF}?",
    r"[\x{D7FF}\x{E000}]\x{80}?",
    "",
];

/// An array with a `case!` for each pattern.
pub fn recognizers() -> String {
    let mut rng = Rng::with_seed(1);
    let shapes = SHAPES.iter().map(|shape| format!("r#\"{shape}\"#"));
    let literals = shapes.chain((0..180).map(|index| literal(&mut rng, index)));
    // Every recognizer has the table too, for constants and chunks, so the other two take turns.
    let case = |(index, literal)| {
        format!(
            "case!({literal}, {:?})",
            [BACKENDS[0], BACKENDS[1 + index / 6 % 2]]
        )
    };
    array(literals.enumerate().map(case))
}

/// Patterns for each kind of prefilter, and ones that searches have got wrong.
const SEARCHES: &[&str] = &[
    ".bb|b",
    "",
    "abc",
    "Шерлок",
    "(?i)kiss é",
    "(?i)холмс",
    "one|two|three|on|twofold",
    "a.{20}b",
    "[a-q][^u-z]{13}x",
    "[a-z]+@[a-z]+",
    r"\w+\s+Holmes",
    "[a-z]+ing",
    ".*[^A-Z]|[A-Z]",
    r"\b\w+\b",
    r"\b\w{12,}\b",
    r"\p{L}{8,13}",
    r"\d+(\.\d+)?",
    "^ab",
    "(?m)^$",
    "(?mR)^a*$",
    r"\B",
    "(|a)*",
    "(|a)+b?",
    "(a*)*",
    "(a??b??)*c?",
    "a*?",
    r"/\*(?s:.*?)\*/",
    "(é{7})+b|é",
    r"\bx.*y",
    "(ab|cd|ef|gh|ij|kl|mn|op|qr|st|uv)(12|34|56|78|90|AB|CD)",
    r"(?-u:\b)Q[0-9]*;(é)+Z",
];

/// An array with a `case!` for each pattern.
pub fn searches() -> String {
    let mut rng = Rng::with_seed(12);
    let shapes = SEARCHES.iter().map(|shape| format!("r#\"{shape}\"#"));
    let literals = shapes.chain((0..72).map(|index| literal(&mut rng, index)));
    let case = |(index, literal)| format!("case!({literal}, {:?})", BACKENDS[1 + index / 6 % 2]);
    array(literals.enumerate().map(case))
}
