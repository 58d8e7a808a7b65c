//! The bounds of a block's pieces. A byte's low half picks a row of a set, and its high half a bit.

use super::Shuffle;

use crate::simd::{Bounds, Kinds};

/// The bit for each high half. Bytes beyond ASCII are in no set.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

#[inline(always)]
pub(crate) unsafe fn bounds<V: Shuffle>(kinds: &Kinds, block: &[u8; 64]) -> Bounds {
    // SAFETY: the vectors lie in the block, and the caller vouches for the features.
    unsafe {
        let (zero, low_half) = (V::splat(0), V::splat(0x0F));
        let mut outside = [[zero; 4]; 4];
        for index in 0..64 / V::LANES {
            let bytes = V::load(block.as_ptr().add(index * V::LANES));
            let (rows, bits) = (
                bytes.and(low_half),
                bytes.shift_right(4).and(low_half).shuffle(&BITS),
            );
            for set in 0..4 {
                outside[set][index] = rows.shuffle(&kinds.sets[set]).and(bits).equal(zero);
            }
        }
        let mut members = [0; 4];
        for set in 0..4 {
            members[set] = !V::block_bits(&outside[set]);
        }
        kinds.bounds_from(members)
    }
}
