//! A rough guess at how often each byte occurs in prose, source code and data. It only steers the
//! choice between equivalent pieces of code.

use crate::automata::{Symbol, SymbolSet};

/// Occurrences of `a` to `z` in a thousand letters of English.
const LETTERS: [u8; 26] = [
    82, 15, 28, 43, 127, 22, 20, 61, 70, 2, 8, 40, 24, 67, 75, 19, 1, 60, 63, 91, 28, 10, 24, 2,
    20, 1,
];

/// The chance that a byte of mostly ASCII text is `byte`.
pub fn of_byte(byte: Symbol) -> f64 {
    let letter = |base: u8| f64::from(LETTERS[(byte - Symbol::from(base)) as usize]) / 1000.0;
    match byte as u8 {
        b'a'..=b'z' => 0.68 * letter(b'a'),
        b'A'..=b'Z' => 0.04 * letter(b'A') + 0.0005,
        b' ' => 0.15,
        b'\n' | b'.' | b',' => 0.01,
        b'0'..=b'9' => 0.004,
        b'!'..=b'~' | b'\t' => 0.002,
        _ => 0.0001,
    }
}

/// The chance that a byte of mostly ASCII text is in `bytes`.
pub fn chance(bytes: &SymbolSet) -> f64 {
    bytes.symbols().map(of_byte).sum::<f64>().min(1.0)
}
