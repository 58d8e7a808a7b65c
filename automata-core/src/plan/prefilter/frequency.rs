//! How common each byte is taken to be in a haystack.
//!
//! A prefilter that is too hopeful is many times slower, and one that is too careful only a little.
//! So a byte counts as about as common as it is in the kind of text that has most of it: English,
//! source code, markup or logs. The chances therefore add up to more than 1.

use automata_finite::plan::frequency::of_byte as in_prose;

use crate::automata::SymbolSet;

/// Groups of bytes, and how often each member occurs in 10,000.
const COMMON: [(&[u8], u16); 10] = [
    (b"\n", 300),
    (b".", 200),
    (b"/_", 150),
    (b"\"-01", 110),
    (b"\r(),:2", 90),
    (b"';=", 70),
    (b"\t*3456>", 50),
    (b"#789<[]x{}", 35),
    (b"$?`", 20),
    (b"!&+\\jqz|", 12),
];

fn of_byte(byte: u8) -> f64 {
    match COMMON.iter().find(|group| group.0.contains(&byte)) {
        Some(&(_, count)) => f64::from(count) / 10_000.0,
        None if byte.is_ascii_punctuation() => 0.0006,
        None => in_prose(byte.into()),
    }
}

/// The chance that a byte of a haystack is in `bytes`. A pattern that names only bytes beyond ASCII
/// is used on text that is full of them: there the few lead bytes are very common, and continuation
/// bytes are like letters.
pub(super) fn chance(bytes: &SymbolSet) -> f64 {
    let is_wide = bytes.ranges().first().is_some_and(|range| range.0 >= 0x80);
    let of_one = |byte| match byte as u8 {
        ..0xC0 if is_wide => 0.015,
        _ if is_wide => 0.25,
        byte => of_byte(byte),
    };
    let sum = |bytes: &SymbolSet| bytes.symbols().map(of_one).sum::<f64>();
    // The excess would hide what a big set lacks.
    let lacking = SymbolSet::new([(0, 0x7F)]).difference(bytes);
    if lacking.len() < 0x20 {
        1.0 - sum(&lacking).min(0.5)
    } else {
        sum(bytes).min(0.9)
    }
}

/// Whether a byte of `next` is much likelier after one of `bytes` than elsewhere. Digits come in
/// numbers, and signs in operators.
pub(super) fn go_together(bytes: &SymbolSet, next: &SymbolSet) -> bool {
    let all =
        |set: &SymbolSet, test: fn(&u8) -> bool| set.symbols().all(|byte| test(&(byte as u8)));
    let both = |test| all(bytes, test) && all(next, test);
    both(u8::is_ascii_digit) || both(u8::is_ascii_punctuation)
}
