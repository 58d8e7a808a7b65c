//! Seeded inputs.

use std::ops::RangeInclusive;

use fastrand::Rng;

pub const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
pub const DIGITS: &str = "0123456789";
pub const HEX: &str = "0123456789abcdef";

/// Random characters of `alphabet`.
pub fn text(rng: &mut Rng, alphabet: &str, length: RangeInclusive<usize>) -> String {
    let alphabet: Vec<_> = alphabet.chars().collect();
    (0..rng.usize(length)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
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
