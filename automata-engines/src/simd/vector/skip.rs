//! A state's loop to itself, a vector at a time.

use super::Vector;
use crate::simd::arch::Baseline;
use crate::simd::{ByteSet, Ranges, portable};

/// A mask of the `bytes` that lie in one of `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn in_ranges<V: Vector, const N: usize>(bytes: V, ranges: &[(u8, u8); N]) -> V {
    // SAFETY: only the features are needed.
    unsafe {
        let mut found = V::splat(0);
        for &(low, high) in ranges {
            found = found.or(match (low, high) {
                (0, 0xFF) => V::splat(0xFF),
                _ if low == high => bytes.equal(V::splat(low)),
                _ => {
                    // Move the range to the top of the signed bytes, where one compare finds it.
                    let shift = 0x7F_u8.wrapping_sub(high);
                    bytes
                        .add(V::splat(shift))
                        .greater(V::splat(low.wrapping_add(shift).wrapping_sub(1)))
                }
            });
        }
        found
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip<const N: usize>(set: &ByteSet<N>, input: &[u8], mut at: usize) -> usize {
    let (ranges, flip) = match &set.ranges {
        Ranges::Inside(ranges) => (
            ranges,
            u64::MAX >> (64 - Baseline::LANES * Baseline::BITS_PER_LANE),
        ),
        Ranges::Outside(ranges) => (ranges, 0),
        Ranges::Scattered => return portable::skip(set, input, at),
    };
    while at < input.len().saturating_sub(Baseline::LANES) {
        // SAFETY: the whole build has the baseline's features, and the vector lies in the input.
        let stops =
            unsafe { in_ranges(Baseline::load(input.as_ptr().add(at)), ranges).mask_bits() } ^ flip;
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / Baseline::BITS_PER_LANE;
        }
        at += Baseline::LANES;
    }
    skip_tail(set.members, input, at)
}

#[inline(never)]
fn skip_tail(members: &[u8; 256], input: &[u8], at: usize) -> usize {
    portable::skip_members(members, input, at)
}
