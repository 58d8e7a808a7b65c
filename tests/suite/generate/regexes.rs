//! Seeded random patterns with groups.

use fastrand::Rng;

use crate::array;
use crate::patterns::{ASCII, ASCII_LOOKS, BYTES, UNICODE_LOOKS, WIDE, pick};

const COUNTS: &[&str] = &[
    "*", "*", "+", "+", "?", "?", "{2}", "{1,3}", "{0,2}", "{2,}", "{0,20}", "{5,6}",
];

/// Atoms of bytes and of characters, for one pattern.
const MIXED: &[&str] = &[
    "a",
    r"(?-u:\xC3)",
    r"(?-u:[\x80-\xFF])",
    "(?-u:.)",
    ".",
    r"\w",
    "é",
    "[^a]",
    " ",
];

fn pattern(rng: &mut Rng, atoms: &[&str], looks: &[&str], depth: usize) -> String {
    let part = |rng: &mut Rng| pattern(rng, atoms, looks, depth - 1);
    let group = |rng: &mut Rng, inner: String| format!("({}{inner})", pick(rng, &["", "?:"]));
    let count = |rng: &mut Rng| String::from(pick(rng, COUNTS)) + pick(rng, &["", "", "?"]);
    match rng.u8(..if depth == 0 { 4 } else { 17 }) {
        0 if !looks.is_empty() => pick(rng, looks).into(),
        0..=1 => pick(rng, atoms).into(),
        2..=3 => format!("(?:{}){}", pick(rng, atoms), count(rng)),
        4..=8 => part(rng) + &part(rng),
        9..=10 => format!("({})", part(rng)),
        11..=13 => {
            let branches = if rng.u8(..5) == 0 {
                rng.usize(5..8)
            } else {
                rng.usize(2..4)
            };
            let branch = |_| match rng.u8(..8) {
                0 => String::new(),
                1..=3 => pick(rng, atoms).to_owned() + pick(rng, atoms),
                _ => pattern(rng, atoms, looks, (depth - 1).min(8 / branches)),
            };
            let inner = (0..branches).map(branch).collect::<Vec<_>>().join("|");
            group(rng, inner)
        }
        _ => {
            let inner = part(rng);
            group(rng, inner) + &count(rng).replace("20", "3").replace("5,6", "3")
        }
    }
}

/// Whether case `index` is for bytes, and its pattern.
fn case(rng: &mut Rng, index: usize) -> (bool, String) {
    let (is_bytes, flags, atoms, looks) = match index % 8 {
        0 | 1 => (false, "", ASCII, &[][..]),
        2 => (false, "", WIDE, &[][..]),
        3 => (false, "", WIDE, UNICODE_LOOKS),
        4 => (false, "", ASCII, ASCII_LOOKS),
        5 => (true, "(?-u)", BYTES, ASCII_LOOKS),
        6 => (true, "", WIDE, UNICODE_LOOKS),
        _ => (true, "", MIXED, UNICODE_LOOKS),
    };
    let inner = pattern(rng, atoms, looks, 3) + &pattern(rng, atoms, looks, 2);
    let [start, end] = [["^", "(?m:^)"], ["$", "(?m:$)"]]
        .map(|[edge, line]| pick(rng, &[edge, line, "", "", "", "", "", "", "", ""]));
    (is_bytes, format!("{flags}{start}{inner}{end}"))
}

/// Patterns for each shape of direct code and each kind of start, which random ones seldom have.
const SHAPES: &[&str] = &[
    "",
    "()",
    r"(a)|b|(c)|(ab)|(abc0)|(\w+)|( )",
    r"(?:((a)b*(b)c))?0",
    r"(?:(a)|(b)|c)+0",
    r"(?:(a)(b)?c)*",
    r"((?:[a-c]+ )+)([ab]{2,})",
    r"(?:(.*?)0)?(b+)(c|cab)(ab|b)$",
    r#" ((?:[^ \\é]|a\\.)*) "#,
    r"((?:[^ a]|a.)*) ",
    r"(a|ab)(c|bcab)(0*)",
    r"(a*)*(b*)+",
    r"(a*?)*b",
    r"(|a)+(a?b??)*",
    r"(\w+)0(\w+)",
    r"([^ ]{1,20}) abc",
    r"(\w{2})(.{3})abc0",
    r"(?m)^(a.*)$",
    r"(\w+)c0$",
    r"(?R)(a.{0,9}b.{0,9}c.{0,9})(?m:$)",
    r"\b(\pL{3,})\b",
    r"(?i)(éя|abc|ſ)(\p{Cyrillic}*)",
    r"(a.*0)|(a)",
    r"(?s)(?:(é.*0)|(.))",
    r"(.*?) (.*?) (.*?)0(.{0,5}?)a",
    r"(a)(b)?(c)?(a)?(b)?(c)?(a)?(b)?(c)?(a)?(b)?(c)?(a)?(b)?(c)?(a)?(b)?(c)?(0)?",
];

fn cases(seed: u64, count: usize) -> impl Iterator<Item = (bool, String)> {
    let mut rng = Rng::with_seed(seed);
    let shapes = SHAPES.iter().map(|&shape| (false, shape.into()));
    // A match starts inside a character of the run that has failed before it.
    shapes
        .chain([(true, r"(.*)((?-u:.))$".into())])
        .chain((0..count).map(move |index| case(&mut rng, index)))
}

/// An array with a `case!` for each pattern.
pub fn compiled() -> String {
    array(cases(15, 136).map(|(is_bytes, pattern)| call(is_bytes, &pattern)))
}

fn call(is_bytes: bool, pattern: &str) -> String {
    format!("case!({} {pattern:?})", if is_bytes { "bytes" } else { "" })
}

/// The same for each line of the files that the variable `PATTERN_FILES` lists.
pub fn of_files() -> std::io::Result<String> {
    println!("cargo::rerun-if-env-changed=PATTERN_FILES");
    let mut cases = Vec::new();
    for path in std::env::var_os("PATTERN_FILES")
        .iter()
        .flat_map(std::env::split_paths)
    {
        println!("cargo::rerun-if-changed={}", path.display());
        cases.extend(
            std::fs::read_to_string(path)?
                .lines()
                .map(|pattern| call(false, pattern)),
        );
    }
    Ok(array(cases.into_iter()))
}

/// More patterns as data, each with whether it is for bytes.
pub fn listed() -> String {
    format!("{:?}", cases(16, 480).collect::<Vec<_>>())
}

/// An array with a `set!` for each list of patterns. Most have a word that makes a key.
pub fn sets() -> String {
    const WORDS: &[&str] = &[
        "abc",
        "cab0",
        "(?i:abcab)",
        "0 é",
        "éя",
        "c0[ab]{2}",
        "(?:bab|0ca|c c)",
        "bb0ab0cc0a",
    ];
    let mut rng = Rng::with_seed(17);
    let set = |index: usize| {
        let (kind, atoms, looks) = [
            ("", ASCII, ASCII_LOOKS),
            ("", WIDE, UNICODE_LOOKS),
            ("bytes", MIXED, UNICODE_LOOKS),
        ][index % 3];
        let member = |_| {
            let [before, after] = [(); 2].map(|()| {
                if rng.u8(..4) == 0 {
                    String::new()
                } else {
                    pattern(&mut rng, atoms, looks, 1)
                }
            });
            // Only some sets have loose patterns, so that the others' alternations have keys.
            let word = if index % 2 == 0 && rng.u8(..6) == 0 {
                ""
            } else {
                pick(&mut rng, WORDS)
            };
            format!("{before}{word}{after}")
        };
        let patterns: Vec<_> = (0..[3, 14, 9, 30][index % 4]).map(member).collect();
        let alternation = patterns.join("|");
        format!("set!([{kind}] {patterns:?} {alternation:?})")
    };
    array((0..24).map(set))
}
