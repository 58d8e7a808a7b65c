//! The classes that a [`Stride`](super::Stride) table gives to characters beyond ASCII.
//!
//! The table gives each lead byte the usual class of its characters, and the other bytes the class
//! that changes nothing. That is right for most text, so the kernels only look for the exceptions.

use super::chunks;

/// A column of a recognizer's or a lexer's table. Symbols have classes from 1 on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class(pub u32);

impl Class {
    /// What follows the last symbol.
    pub const END: Self = Self(0);
}

/// Where the usual class may be wrong, and what is right there.
#[derive(Clone, Copy)]
pub struct Decoding {
    /// For each byte, 64 bits: one for each second byte with which it starts an exception.
    pub pairs: &'static [u8; 2048],
    /// The class of each character below U+0800.
    pub two_bytes: &'static [u8; 2048],
    /// The column in the compressed table, and the width, of a first character that is not ASCII.
    pub column: fn(&[u8]) -> (Class, usize),
    /// The class for each column.
    pub classes: &'static [u8; 256],
}

impl Decoding {
    /// The class and the width of the first character of `input`, which is not ASCII.
    #[inline(always)]
    pub(super) fn read(&self, input: &[u8]) -> (u8, usize) {
        if let [lead @ ..0xE0, second, ..] = *input {
            return (self.row(lead)[usize::from(second % 64)], 2);
        }
        let (column, width) = (self.column)(input);
        (self.classes[column.0 as usize % 256], width)
    }

    /// The classes of the characters of two bytes that start with `lead`.
    #[inline(always)]
    pub(super) fn row(&self, lead: u8) -> &'static [u8; 64] {
        &chunks(self.two_bytes)[usize::from(lead % 32)]
    }

    /// A bit for each byte from 0xC0 on that starts an exception.
    pub(super) const fn doubtful_leads(&self) -> u64 {
        let (mut leads, mut lead) = (0, 0);
        while lead < 64 {
            leads |= ((self.unusual_after(0xC0 + lead) != 0) as u64) << lead;
            lead += 1;
        }
        leads
    }

    /// A bit for each second byte with which `lead` can start an exception.
    #[inline(always)]
    pub(super) const fn unusual_after(&self, lead: u8) -> u64 {
        u64::from_le_bytes(chunks(self.pairs)[lead as usize])
    }

    /// The bits of the 16 lead bytes from `lead` on, which is a multiple of 16.
    #[inline(always)]
    #[allow(dead_code, reason = "only the widest vectors look pairs up")]
    pub(super) fn pairs_from(&self, lead: u8) -> &'static [u8; 128] {
        &chunks(self.pairs)[usize::from(lead / 16)]
    }

    /// Whether `input` looks like a word in a script of three bytes a character. Most of those have
    /// exceptions everywhere, and a word has too few characters to gain from looking first.
    #[inline(always)]
    pub(super) fn is_quicker_to_read(input: &[u8]) -> bool {
        matches!(input, [0xE0..=0xFF, ..]) && input.len() <= 32
    }
}
