//! Sets of bytes as bits, which are quick to join and compare in an unoptimized build.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

use crate::automata::{Symbol, SymbolSet};

/// A set of bytes: those below 0x80, and the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteMask(u128, u128);

impl ByteMask {
    pub const NONE: Self = Self(0, 0);
    pub const ALL: Self = Self(u128::MAX, u128::MAX);
    pub const ASCII: Self = Self(u128::MAX, 0);
    /// The bytes that go on with a character of UTF-8.
    pub const CONTINUATIONS: Self = Self(0, u64::MAX as u128);

    pub fn single(byte: u8) -> Self {
        Self::range(byte, byte)
    }

    /// The bytes from `low` to `high`, both included.
    pub fn range(low: u8, high: u8) -> Self {
        let below = |end: u32| match end {
            0..128 => Self((1 << end) - 1, 0),
            128..256 => Self(u128::MAX, (1 << (end - 128)) - 1),
            _ => Self::ALL,
        };
        below(u32::from(high) + 1) & !below(low.into())
    }

    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        (if byte < 0x80 { self.0 } else { self.1 }) >> (byte % 128) & 1 != 0
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 | self.1 == 0
    }

    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 | self.1 & other.1 != 0
    }

    pub fn len(self) -> u32 {
        self.0.count_ones() + self.1.count_ones()
    }

    /// The members with the bit 0x20 set, which makes capitals small letters.
    pub fn folded(self) -> Self {
        const HAS_BIT: u128 = 0xFFFF_FFFF_0000_0000_FFFF_FFFF_0000_0000;
        Self(
            (self.0 | self.0 << 32) & HAS_BIT,
            (self.1 | self.1 << 32) & HAS_BIT,
        )
    }

    /// The least member.
    pub fn first(self) -> Option<u8> {
        match self {
            Self(0, 0) => None,
            Self(0, high) => Some(0x80 + high.trailing_zeros() as u8),
            Self(low, _) => Some(low.trailing_zeros() as u8),
        }
    }

    /// The members, in order.
    pub fn bytes(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let first = self.first()?;
            let half = if first < 0x80 {
                &mut self.0
            } else {
                &mut self.1
            };
            *half &= *half - 1;
            Some(first)
        })
    }

    /// The same set as ranges.
    pub fn of_set(set: &SymbolSet) -> Self {
        let ranges = set.ranges().iter();
        ranges.fold(Self::NONE, |all, range| {
            all | Self::range(range.0 as u8, range.1 as u8)
        })
    }

    /// The bitmap that the runtime reads.
    pub fn to_bitmap(self) -> [u8; 32] {
        let mut bitmap = [0; 32];
        for (row, bit) in self.bytes().map(automata_layout::regex::class::bit_of) {
            bitmap[row] |= 1 << bit;
        }
        bitmap
    }

    pub fn to_set(mut self) -> SymbolSet {
        let mut ranges = Vec::new();
        while let Some(low) = self.first() {
            let high = (!self & Self::range(low, u8::MAX))
                .first()
                .map_or(u8::MAX, |gap| gap - 1);
            ranges.push((Symbol::from(low), Symbol::from(high)));
            self = self & !Self::range(low, high);
        }
        SymbolSet::new(ranges)
    }
}

impl BitOr for ByteMask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }
}

impl BitOrAssign for ByteMask {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for ByteMask {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0, self.1 & other.1)
    }
}

impl Not for ByteMask {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0, !self.1)
    }
}
