//! Says which token a piece of a block is, without a branch on its bytes.
//!
//! The first byte gives the usual answer for such pieces. A perfect hash of the first eight bytes
//! has the exceptions: keywords and operators. An answer holds unless the byte after the piece
//! could lengthen the token.

use automata_layout::{keyword, piece};

use crate::hint::select_unpredictable;
use crate::simd::Kinds;

/// The tables of one mode.
pub struct Pieces {
    pub mode: usize,
    pub kinds: &'static Kinds,
    /// The number of codes that stand for listed tokens.
    pub listed: u32,
    /// Whether capitals are turned into small letters in a key.
    pub folds: bool,
    pub seed: u64,
    /// The number of slots in the hash.
    pub slots: usize,
    /// The number of its buckets. A hash with one has no displacements.
    pub buckets: usize,
    /// All tables, as `automata_layout::piece` arranges them. One address serves them all.
    pub tables: &'static [u8],
}

impl Pieces {
    /// Element `index` of the table that starts at `start`.
    #[inline(always)]
    fn element<const N: usize>(&self, start: usize, index: usize) -> Option<[u8; N]> {
        self.tables.get(start + N * index..)?.first_chunk().copied()
    }

    /// The code for a piece of `length` bytes that starts with those of `word`, and has `after`
    /// after it. Whatever is greater than a code means that the piece must be scanned.
    #[inline(always)]
    pub(super) fn code(&self, word: u64, length: usize, after: u8) -> Option<u32> {
        let filling = u64::from_le_bytes(self.element(piece::FILLINGS, length)?);
        let key = if self.folds { piece::fold(word) } else { word } | filling;
        let hash = piece::hash(key, self.seed, self.slots);
        let displacement = match self.buckets {
            1 => 0,
            buckets => u16::from_le_bytes(self.element(
                piece::displacements(self.slots),
                keyword::bucket(hash, buckets - 1),
            )?),
        };
        let slot = keyword::slot(hash, displacement.into(), self.slots);
        let entry = select_unpredictable(
            u64::from_le_bytes(self.element(piece::KEYS, slot)?) == key,
            u32::from_le_bytes(self.element(piece::entries(self.slots), slot)?),
            // The complement keeps the compiler from choosing between the addresses, and loading
            // after that.
            !u32::from_le_bytes(self.element(piece::USUAL, usize::from(word as u8))?),
        );
        Some(entry & u32::from_le_bytes(self.element(piece::STOPS, after.into())?))
    }
}
