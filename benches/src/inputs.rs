//! Inputs: seeded ones, and files from a data folder.

use std::ops::RangeInclusive;
use std::path::Path;

use fastrand::Rng;

pub const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
pub const DIGITS: &str = "0123456789";
pub const HEX: &str = "0123456789abcdef";

/// Random characters of `alphabet`.
pub fn text(rng: &mut Rng, alphabet: &str, length: RangeInclusive<usize>) -> String {
    let alphabet: Vec<_> = alphabet.chars().collect();
    (0..rng.usize(length))
        .map(|_| alphabet[rng.usize(..alphabet.len())])
        .collect()
}

pub fn pick<'a>(rng: &mut Rng, options: &[&'a str]) -> &'a str {
    options[rng.usize(..options.len())]
}

/// 20,000 values, a tenth of them with one character replaced by a wrong one.
pub fn short(value: impl Fn(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    let one = |_| {
        let mut characters: Vec<_> = value(&mut rng).chars().collect();
        if rng.u8(..10) == 0 {
            let place = rng.usize(..characters.len());
            characters[place] = ['\u{7}', '\u{1}'][rng.usize(..2)];
        }
        characters.into_iter().collect()
    };
    (0..20_000).map(one).collect()
}

/// Random pieces, about a megabyte of them.
pub fn long(mut piece: impl FnMut(&mut Rng) -> String) -> String {
    let (mut rng, mut text) = (Rng::with_seed(2), String::new());
    while text.len() < 1 << 20 {
        text += &piece(&mut rng);
    }
    text
}

/// A word in one of several scripts.
pub fn word(rng: &mut Rng) -> String {
    let (alphabet, most) = match rng.u8(..8) {
        0..=2 => (LOWER, 14),
        3 => ("abcdeéfghiïlmnñoöprstuüß", 14),
        4 | 5 => ("абвгдежзиклмнопрстуфхцчшыэюя", 12),
        6 => ("αβγδεζηθικλμνξοπρστυφχψω", 12),
        _ => ("变量名称数据结果函数用户时间文件のにはをテスト", 6),
    };
    text(rng, alphabet, 2..=most)
}

/// The file `name` in the folder that the first argument names, or else what `generate` makes.
pub fn data(name: &str, generate: impl FnOnce() -> String) -> String {
    let Some(folder) = std::env::args_os().nth(1) else {
        return generate();
    };
    let path = Path::new(&folder).join(name);
    std::fs::read_to_string(&path).unwrap_or_else(|error| {
        eprintln!("error: {}: {error}", path.display());
        std::process::exit(2)
    })
}

/// This project's own Rust code.
pub fn rust_source() -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let (mut text, mut pending) = (
        String::new(),
        vec![
            root.join("automata-compiler/src"),
            root.join("automata-runtime/src"),
        ],
    );
    while let Some(path) = pending.pop() {
        match std::fs::read_dir(&path) {
            Ok(entries) => {
                pending.extend(entries.flatten().map(|entry| entry.path()));
                pending.sort();
            }
            Err(_) => text += &std::fs::read_to_string(path).expect("a source file"),
        }
    }
    text
}

/// Indented objects with many strings.
pub fn json_records() -> String {
    let record = |rng: &mut Rng| {
        let (name, note) = (
            text(rng, LOWER, 2..=14),
            (0..rng.usize(..9))
                .map(|_| word(rng) + " ")
                .collect::<String>(),
        );
        let (id, flag) = (
            rng.u32(..) >> rng.u8(..32),
            pick(rng, &["true", "false", "null", "[]"]),
        );
        format!(
            "\n  {{\n    \"id\": {id},\n    \"{name}\": \"{note}\\n\",\n    \"seen\": {flag}\n  }},"
        )
    };
    format!("[{}0]", long(record))
}

/// Arrays of long numbers.
pub fn json_numbers() -> String {
    format!(
        "[{}0]",
        long(|rng| format!("[{},{}],", rng.f64() * -180.0, rng.f64() * 90.0))
    )
}

/// Sentences of random words over `lower`, with some of `names` and some numbers.
pub fn prose(lower: &str, names: &[&str]) -> String {
    long(|rng| {
        let word = match rng.u16(..1000) {
            0 => pick(rng, names).into(),
            1..5 => text(rng, DIGITS, 1..=4),
            5..20 => text(rng, lower, 8..=14),
            _ => text(rng, lower, 1..=7),
        };
        word + pick(rng, &[" ", " ", " ", " ", " ", ", ", ".\n", "?\n"])
    })
}

pub const CYRILLIC: &str = "ооееааииннттссрвлкмдпуяыьгзбчйхжшюц";
pub const ENGLISH_NAMES: [&str; 5] = [
    "Sherlock Holmes",
    "John Watson",
    "Irene Adler",
    "Inspector Lestrade",
    "Professor Moriarty",
];
pub const RUSSIAN_NAMES: [&str; 5] = [
    "Шерлок Холмс",
    "Джон Уотсон",
    "Ирен Адлер",
    "инспектор Лестрейд",
    "профессор Мориарти",
];

pub fn english() -> String {
    data("text/en-sampled.txt", || prose(LOWER, &ENGLISH_NAMES))
}

pub fn russian() -> String {
    data("text/ru-sampled.txt", || prose(CYRILLIC, &RUSSIAN_NAMES))
}
