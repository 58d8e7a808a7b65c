//! A list of short words behind a perfect hash: a lexer's keywords, or a finite language.

use core::hint::select_unpredictable;

use super::Cells;

/// A keyword is a 128-bit key: its bytes, zeros, and its length in the last byte.
pub struct Keywords {
    /// The compiler found these so that all keys get different slots.
    pub multipliers: [u64; 2],
    /// What to add to the slots of each bucket of hashes.
    pub displacements: Cells,
    pub bucket_mask: usize,
    /// The key in each slot. Their number is a power of two.
    pub keys: &'static [[u8; 16]],
    /// The number of the keyword in each slot.
    pub numbers: Cells,
}

/// For each length, the bits of that many bytes.
static MASKS: [u128; 17] = {
    let mut masks = [0; 17];
    let mut length = 1;
    while length < 16 {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

impl Keywords {
    /// The number of the keyword `input[start..end]`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, input: &[u8], start: usize, end: usize) -> Option<u32> {
        let rest = input.get(start..).unwrap_or_default();
        let bytes = rest.first_chunk().map_or_else(|| padded_rarely(rest), |bytes| u128::from_le_bytes(*bytes));
        let length = end.wrapping_sub(start).min(16);
        self.slot(bytes & MASKS[length], length).map(|slot| self.numbers.at(slot) as u32)
    }

    /// Whether `word`, which has less than 16 bytes, is a keyword.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn contains(&self, word: &[u8]) -> bool {
        self.slot(padded(word), word.len()).is_some()
    }

    #[inline(always)]
    fn slot(&self, bytes: u128, length: usize) -> Option<usize> {
        let key = bytes | (length as u128) << 120;
        let [low, high] = self.multipliers;
        let hash = (key as u64).wrapping_mul(low).wrapping_add(((key >> 64) as u64).rotate_left(8).wrapping_mul(high));
        let hash = hash ^ hash >> 32;
        let displacement = self.displacements.at((hash >> 40) as usize & self.bucket_mask);
        let slot = hash.wrapping_add(displacement) as usize & self.keys.len().wrapping_sub(1);
        (u128::from_le_bytes(*self.keys.get(slot)?) == key).then_some(slot)
    }
}

/// Less than 16 bytes as an integer, with no branch on their number, which is hard to predict.
#[inline(always)]
fn padded(bytes: &[u8]) -> u128 {
    let Some(&last) = bytes.last() else { return 0 };
    let length = bytes.len();
    let place = |byte: u8, at: usize| u64::from(byte) << (8 * (at % 8));
    let few = place(bytes[0], 0) | place(bytes[length / 2], length / 2) | place(last, length - 1);
    let is_few = length < 4;
    // Four bytes at a time, each load moved back to end within the slice.
    let many = select_unpredictable(is_few, &[0; 4][..], bytes);
    let quarter = |at: usize| {
        let start = at.min(many.len().saturating_sub(4));
        let loaded = many[start..].first_chunk().map_or(0, |four| u32::from_le_bytes(*four));
        u64::from(loaded) >> (8 * (at - start).min(4))
    };
    u128::from(select_unpredictable(is_few, few, quarter(0) | quarter(4) << 32))
        | u128::from(quarter(8) | quarter(12) << 32) << 64
}

#[cold]
fn padded_rarely(bytes: &[u8]) -> u128 {
    padded(bytes)
}
