//! Atoms, in the sense of RE2: short literals of which every match has one, found by a table on four of their bytes.

/// The bytes of an atom that are hashed.
pub const GRAM: usize = 4;
/// The bytes of an atom that are compared.
pub const LENGTH: usize = 8;

/// Makes capitals small letters. It also joins some other bytes, which only adds false hits.
pub const FOLD: u8 = 0x20;

/// The most buckets of atoms. Each has a word of the filter, with a bit for each value of the fourth
/// byte modulo 32.
pub const MAX_BUCKETS: usize = 1 << 15;

/// The bucket for the first three of four bytes, modulo the number of buckets.
#[inline(always)]
pub const fn hash(gram: u32) -> usize {
    ((gram | u32::from_le_bytes([FOLD; GRAM])).wrapping_mul(0x9E37_7900) >> 17) as usize
}

/// The entries of a table of pairs.
pub const PAIRS: usize = 1024;

/// The pairs of neighbouring bytes that are tested from the hashed bytes of an atom on.
pub const WINDOW: usize = 8;

/// A table of pairs has `WINDOW` zeros in front of each entry and after the last. Byte `i` of an
/// entry has a bit for each group of atoms that lacks the pair at place `WINDOW - 1 - i`.
pub const PAIR_TABLE_SIZE: usize = 2 * WINDOW * PAIRS + WINDOW;

/// What a folded pair is multiplied by. The top bits of the product are its entry.
pub const PAIR_FACTOR: u16 = 0x9E35;

/// The entry for two bytes in a table of pairs.
#[inline(always)]
pub const fn pair_entry(first: u8, second: u8) -> usize {
    (u16::from_le_bytes([first | FOLD, second | FOLD]).wrapping_mul(PAIR_FACTOR)
        >> (16 - PAIRS.ilog2())) as usize
}

/// An atom, and what a match reads in front of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Atom {
    /// Its folded bytes, and which bits of them count.
    pub value: u64,
    pub mask: u64,
    /// Where the hashed bytes start in it.
    pub gram: u8,
    /// The pattern of a set that has it.
    pub pattern: u32,
    /// The number of the set of bytes that can stand before it in a match.
    pub before: u16,
    /// The fewest bytes that do, and the most symbols.
    pub min: u32,
    pub max: Option<u32>,
}

/// An atom as it is stored.
pub type Encoded = [[u8; 8]; 4];

impl Atom {
    pub const fn encode(self) -> Encoded {
        let max = match self.max {
            Some(max) => max,
            None => u32::MAX,
        };
        let owner = self.pattern as u64 | (self.before as u64) << 32 | (self.gram as u64) << 48;
        [
            self.value.to_le_bytes(),
            self.mask.to_le_bytes(),
            owner.to_le_bytes(),
            (self.min as u64 | (max as u64) << 32).to_le_bytes(),
        ]
    }

    #[inline(always)]
    pub fn decode(words: &Encoded) -> Self {
        let word = |place: usize| u64::from_le_bytes(words[place]);
        let max = (word(3) >> 32) as u32;
        Self {
            value: word(0),
            mask: word(1),
            gram: (word(2) >> 48) as u8,
            pattern: word(2) as u32,
            before: (word(2) >> 32) as u16,
            min: word(3) as u32,
            max: (max != u32::MAX).then_some(max),
        }
    }
}
