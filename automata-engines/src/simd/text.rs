//! Parts of a text, with fewer checks for the bounds of characters than `str::get` makes.

use core::ops::Range;

use crate::hint::cold_path;

/// Whether a character starts with `byte`.
#[inline(always)]
pub fn starts_character(byte: u8) -> bool {
    byte as i8 >= -0x40
}

/// The text from `at` on, or nothing if no character starts there.
#[inline(always)]
pub fn tail(text: &str, at: usize) -> &str {
    let start = match text.as_bytes().get(at) {
        // A caller that goes on to decode the character tests for ASCII too, so this test is free.
        Some(0..0x80) => at,
        byte => {
            cold_path();
            if byte.is_some_and(|&byte| starts_character(byte)) {
                at
            } else {
                text.len()
            }
        }
    };
    // SAFETY: a character of the text starts there, or the text ends.
    unsafe { text.get_unchecked(start..) }
}

/// The text in `range`, or nothing if that is no part of it.
#[inline(always)]
pub fn part(text: &str, range: Range<usize>) -> &str {
    let bytes = text.as_bytes();
    if range.start < range.end
        && range.end <= bytes.len()
        && (bytes[range.start] | bytes[range.end - 1]).is_ascii()
    {
        // SAFETY: it starts and ends with a whole character.
        return unsafe { text.get_unchecked(range) };
    }
    cold_path();

    text.get(range).unwrap_or_default()
}
