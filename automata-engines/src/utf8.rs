//! UTF-8 decoding that works in constants and on input that stops inside a character.

use crate::target::IS_SMALL;

/// What stands at a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoded {
    /// A character of `width` bytes.
    Char { code: u32, width: usize },
    /// The input ends inside a character, which will lie between these code points.
    Incomplete { least: u32, greatest: u32 },
    /// No character starts here.
    Invalid,
}

/// Decodes the character at `at`.
#[cfg_attr(not(feature = "small"), inline)]
pub const fn decode(input: &[u8], at: usize) -> Decoded {
    if at >= input.len() {
        return Decoded::Incomplete {
            least: 0,
            greatest: char::MAX as u32,
        };
    }
    let lead = input[at];
    let (width, least, greatest) = match lead {
        0..=0x7F => {
            return Decoded::Char {
                code: lead as u32,
                width: 1,
            };
        }
        0xC2..=0xDF => (2, 0x80, 0x7FF),
        0xE0..=0xED => (3, 0x800, 0xD7FF),
        0xEE..=0xEF => (3, 0xE000, 0xFFFF),
        0xF0..=0xF4 => (4, 0x1_0000, 0x10_FFFF),
        _ => return Decoded::Invalid,
    };
    let (mut code, mut read) = (lead as u32 & (0x7F >> width), 1);
    while read < width && at + read < input.len() {
        let byte = input[at + read];
        if byte & 0xC0 != 0x80 {
            return Decoded::Invalid;
        }
        code = code << 6 | (byte & 0x3F) as u32;
        read += 1;
    }
    let missing = 6 * (width - read);
    let (low, high) = (code << missing, ((code + 1) << missing) - 1);
    if high < least || low > greatest {
        Decoded::Invalid
    } else if missing == 0 {
        Decoded::Char { code, width }
    } else {
        let least = if low > least { low } else { least };
        Decoded::Incomplete {
            least,
            greatest: if high < greatest { high } else { greatest },
        }
    }
}

/// The width of the character that starts with `lead`, which is not ASCII.
#[inline(always)]
pub const fn char_width(lead: u8) -> usize {
    2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The length of the valid UTF-8 at the start of `input`, and that of the invalid sequence after
/// it, unless the input only ends there or inside a character.
#[inline]
pub(crate) fn valid_prefix(input: &[u8]) -> (usize, Option<usize>) {
    if !IS_SMALL {
        let error = core::str::from_utf8(input).err();
        return error.map_or((input.len(), None), |error| {
            (error.valid_up_to(), error.error_len())
        });
    }
    // The standard library's validator takes half a kilobyte, and `decode` is there anyway. It is
    // given one more byte each time, until it finds a character or finds that there is none.
    let (mut valid, mut end) = (0, 1);
    while let Some(known) = input.get(..end) {
        match decode(known, valid) {
            Decoded::Char { .. } => valid = end,
            Decoded::Incomplete { .. } => {}
            Decoded::Invalid => return (valid, Some((end - valid - 1).max(1))),
        }
        end += 1;
    }
    (valid, None)
}

/// Whether `input` is valid UTF-8.
#[inline]
pub fn is_utf8(input: &[u8]) -> bool {
    input.is_ascii() || core::str::from_utf8(input).is_ok()
}
