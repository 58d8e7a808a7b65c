//! Finds the places where one of hundreds of literals may start, by their pairs of neighbouring
//! bytes. This is Baeza-Yates and Gonnet's shift-or for eight groups of literals at once, with
//! pairs as its symbols, as in Wang and others, "Hyperscan" (2019).

use automata_layout::atoms::{PAIR_TABLE_SIZE, WINDOW};

use super::Block;

/// A table of pairs. Its layout is in `automata_layout::atoms`.
#[repr(C, align(64))]
pub struct ShiftOr(pub [u8; PAIR_TABLE_SIZE]);

impl ShiftOr {
    /// The bytes that one block of places needs.
    pub(crate) const LEAST: usize = 64 + 1;

    /// The first candidates from `at` on: the places where one group has all the pairs of the
    /// window. If it has no bits, the block ends at the first place that is too near the input's
    /// end to be decided.
    #[inline]
    pub(crate) fn find(&self, input: &[u8], at: usize) -> Block {
        super::native::shift_or(self, input, at)
    }

    /// For each place of a window from the last to the first, the groups that lack the pair
    /// `entry`.
    #[inline(always)]
    pub(super) fn lacking(&self, entry: usize) -> u64 {
        let bytes = self
            .0
            .get(2 * WINDOW * entry + WINDOW..)
            .and_then(<[u8]>::first_chunk);
        bytes.map_or(0, |bytes| u64::from_le_bytes(*bytes))
    }
}
