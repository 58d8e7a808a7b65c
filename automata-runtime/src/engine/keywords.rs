//! Tells keywords from other identifiers after one scan, by a perfect hash and one compare.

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
        let bytes = rest.first_chunk().map_or_else(|| padded(rest), |bytes| u128::from_le_bytes(*bytes));
        let length = end.wrapping_sub(start).min(16);
        let key = bytes & MASKS[length] | (length as u128) << 120;
        let [low, high] = self.multipliers;
        let hash = (key as u64).wrapping_mul(low).wrapping_add(((key >> 64) as u64).rotate_left(8).wrapping_mul(high));
        let hash = hash ^ hash >> 32;
        let displacement = self.displacements.at((hash >> 40) as usize & self.bucket_mask);
        let slot = hash.wrapping_add(displacement) as usize & self.keys.len().wrapping_sub(1);
        (u128::from_le_bytes(*self.keys.get(slot)?) == key).then(|| self.numbers.at(slot) as u32)
    }
}

#[cold]
fn padded(bytes: &[u8]) -> u128 {
    bytes.iter().rfold(0, |word, &byte| word << 8 | u128::from(byte))
}
