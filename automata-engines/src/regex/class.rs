//! The characters beyond ASCII: decoding them, and whether a class has them.

use automata_layout::regex::class::{FLIPS, KINDS};
use automata_layout::unicode::Kinds;

use super::{ClassNumber, Program};
use crate::simd::{chunks, starts_character};
use crate::utf8::{Decoded, decode};

/// A character, and the number of its bytes.
#[derive(Clone, Copy)]
pub(super) struct Character {
    pub code: u32,
    pub width: usize,
}

impl Character {
    /// The character that starts at `at`, if one does.
    #[inline(always)]
    pub fn at(input: &[u8], at: usize) -> Option<Self> {
        let low_bits = |byte: u8| u32::from(byte & 0x3F);
        match *input.get(at..)? {
            [lead @ 0xC2..=0xDF, next @ 0x80..0xC0, ..] => Some(Self {
                code: u32::from(lead & 0x1F) << 6 | low_bits(next),
                width: 2,
            }),
            [lead @ 0xE1..=0xEC, next @ 0x80..0xC0, last @ 0x80..0xC0, ..] => Some(Self {
                code: u32::from(lead & 0x0F) << 12 | low_bits(next) << 6 | low_bits(last),
                width: 3,
            }),
            _ => Self::of_any_width(input, at),
        }
    }

    #[inline(never)]
    fn of_any_width(input: &[u8], at: usize) -> Option<Self> {
        match decode(input, at) {
            Decoded::Char { code, width } => Some(Self { code, width }),
            Decoded::Incomplete { .. } | Decoded::Invalid => None,
        }
    }

    /// The last character of `input`, and the number of bytes from its start on. That is more than
    /// its width if stray continuation bytes follow it.
    #[inline]
    pub fn last(input: &[u8]) -> Option<(Self, usize)> {
        let distance = 1 + input
            .iter()
            .rev()
            .take(4)
            .position(|&byte| starts_character(byte))?;
        Some((Self::at(input, input.len() - distance)?, distance))
    }
}

/// The characters of a class beyond ASCII.
#[derive(Clone, Copy)]
pub(super) struct WideClass {
    table: Option<&'static Kinds>,
    kinds: u64,
    flips: Intervals,
}

/// Finds the interval of a code point among sorted bounds. It remembers the last one, because the
/// characters of a text mostly come from one script.
#[derive(Clone, Copy)]
pub(super) struct Intervals {
    bounds: &'static [[u8; 4]],
    /// The number of bounds up to `start`.
    rank: usize,
    start: u32,
    length: u32,
}

impl Intervals {
    #[inline(always)]
    pub fn new(bounds: &'static [[u8; 4]]) -> Self {
        Self {
            bounds,
            rank: 0,
            start: 0,
            length: bounds
                .first()
                .map_or(u32::MAX, |first| u32::from_le_bytes(*first)),
        }
    }

    /// How many of the bounds are not above `code`.
    #[inline(always)]
    pub fn rank(&mut self, code: u32) -> usize {
        if code.wrapping_sub(self.start) >= self.length {
            self.rank = self
                .bounds
                .partition_point(|bound| u32::from_le_bytes(*bound) <= code);
            let bound = |place: usize| {
                self.bounds
                    .get(place)
                    .map(|bound| u32::from_le_bytes(*bound))
            };
            let (start, end) = (
                bound(self.rank.wrapping_sub(1)).unwrap_or(0),
                bound(self.rank).unwrap_or(u32::MAX),
            );
            (self.start, self.length) = (start, end.wrapping_sub(start));
        }
        self.rank
    }
}

impl WideClass {
    #[inline(always)]
    pub fn has(&mut self, code: u32) -> bool {
        let by_kind = self
            .table
            .is_some_and(|table| self.kinds >> table.of(code) & 1 != 0);
        by_kind != (self.flips.rank(code) % 2 == 1)
    }

    /// The width of the character at `at`, if it is a member.
    #[inline(always)]
    pub fn width_at(&mut self, input: &[u8], at: usize) -> Option<usize> {
        Character::at(input, at)
            .filter(|found| self.has(found.code))
            .map(|found| found.width)
    }
}

impl Program {
    #[inline(always)]
    pub(super) fn wide_class(&self, class: ClassNumber) -> WideClass {
        let record = self.record(class);
        let number = |place: usize| u32::from_le_bytes(chunks(&record[FLIPS..])[place]) as usize;
        let flips = self.numbers.get(number(0)..).unwrap_or_default();
        let kinds = u64::from_le_bytes(chunks(&record[KINDS..])[0]);
        WideClass {
            table: self.kinds.filter(|_| kinds != 0),
            kinds,
            flips: Intervals::new(flips.get(..number(1)).unwrap_or_default()),
        }
    }
}
