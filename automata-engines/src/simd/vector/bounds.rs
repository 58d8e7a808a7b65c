//! The bounds of a block's pieces. A byte's low half picks a row of a set, and its high half a bit.

use super::{Shuffle, Vector};
use crate::simd::arch::Baseline;
use crate::simd::bounds::SETS;
use crate::simd::{Bounds, Kinds, chunks};

/// The bit for each high half. Bytes beyond ASCII are in no set.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

#[inline(always)]
pub(crate) unsafe fn bounds<V: Shuffle>(kinds: &Kinds, block: &[u8; 64]) -> Bounds {
    // SAFETY: the vectors lie in the block, and the caller vouches for the features.
    unsafe {
        let (zero, low_half) = (V::splat(0), V::splat(0x0F));
        let mut outside = [[zero; 4]; SETS];
        for index in 0..64 / V::LANES {
            let bytes = V::load(block.as_ptr().add(index * V::LANES));
            let (rows, bits) = (
                bytes.and(low_half),
                bytes.shift_right(4).and(low_half).shuffle(&BITS),
            );
            for set in 0..SETS {
                outside[set][index] = rows.shuffle(&kinds.sets[set]).and(bits).equal(zero);
            }
        }
        let mut members = [0; SETS];
        for set in 0..SETS {
            members[set] = !V::block_bits(&outside[set]);
        }
        kinds.bounds_from(members)
    }
}

/// The same by comparisons with each range, for SSE2.
#[inline(never)]
pub(crate) fn bounds_by_ranges(kinds: &Kinds, block: &[u8; 64]) -> Bounds {
    // SAFETY: the whole build has the baseline's features, and its four vectors are the block.
    unsafe {
        let vectors = [0, 16, 32, 48].map(|offset| Baseline::load(block.as_ptr().add(offset)));
        let mut members = [0; SETS];
        for (members, ranges) in members.iter_mut().zip(kinds.ranges) {
            let mut found = [Baseline::splat(0); 4];
            for &[low, high] in chunks(ranges) {
                // Move the range to the top of the signed bytes, where one compare finds it.
                let shift = 0x7F - high;
                let (shifts, below) = (
                    Baseline::splat(shift),
                    Baseline::splat((low + shift).wrapping_sub(1)),
                );
                for (found, bytes) in found.iter_mut().zip(vectors) {
                    *found = found.or(bytes.add(shifts).greater(below));
                }
            }
            *members = found
                .iter()
                .rev()
                .fold(0, |bits, found| bits << 16 | found.top_bits());
        }
        kinds.bounds_from(members)
    }
}
