//! An array of integers stored in a byte string, which rustc compiles far faster than a list.

use crate::simd::chunks;

/// Little-endian integers of one width.
#[derive(Clone, Copy)]
pub enum Cells {
    U8(&'static [u8]),
    U16(&'static [[u8; 2]]),
    U32(&'static [[u8; 4]]),
    U64(&'static [[u8; 8]]),
}

impl Cells {
    pub const EMPTY: Self = Self::U8(&[]);

    #[inline(always)]
    #[allow(clippy::len_without_is_empty, reason = "no one asks that")]
    pub const fn len(self) -> usize {
        match self {
            Self::U8(cells) => cells.len(),
            Self::U16(cells) => cells.len(),
            Self::U32(cells) => cells.len(),
            Self::U64(cells) => cells.len(),
        }
    }

    /// The integers of `width` bytes each in `bytes`.
    pub const fn new(width: usize, bytes: &'static [u8]) -> Self {
        match width {
            1 => Self::U8(bytes),
            2 => Self::U16(chunks(bytes)),
            4 => Self::U32(chunks(bytes)),
            _ => Self::U64(chunks(bytes)),
        }
    }

    #[inline(always)]
    pub const fn get(self, index: usize) -> Option<u64> {
        Some(match self {
            Self::U8(cells) if index < cells.len() => cells[index] as u64,
            Self::U16(cells) if index < cells.len() => u16::from_le_bytes(cells[index]) as u64,
            Self::U32(cells) if index < cells.len() => u32::from_le_bytes(cells[index]) as u64,
            Self::U64(cells) if index < cells.len() => u64::from_le_bytes(cells[index]),
            _ => return None,
        })
    }

    /// The integer at `index`, or 0 past the end.
    #[inline(always)]
    pub const fn at(self, index: usize) -> u64 {
        match self.get(index) {
            Some(value) => value,
            None => 0,
        }
    }
}
