//! The ends of runs, a vector at a time. The last vector overlaps the one before it, so an input of
//! one vector's length needs no loop over single bytes.

use core::ops::Range;

use super::skip::in_ranges;
use super::{Shuffle, Vector};
use crate::simd::arch::Baseline;
use crate::simd::{Bitmap, ByteSet, Ranges, chunks, portable};

/// Tells which bytes of a vector are not in a set.
trait Strangers<V: Vector>: Copy {
    /// Their `BITS_PER_LANE` bits each.
    unsafe fn among(self, bytes: V) -> u64;
}

impl<V: Vector, const N: usize> Strangers<V> for &Ranges<N> {
    #[inline(always)]
    unsafe fn among(self, bytes: V) -> u64 {
        let all = u64::MAX >> (64 - V::LANES * V::BITS_PER_LANE);
        // SAFETY: only the features are needed.
        unsafe {
            match self {
                Ranges::Inside(ranges) => in_ranges(bytes, ranges).mask_bits() ^ all,
                Ranges::Outside(ranges) => in_ranges(bytes, ranges).mask_bits(),
                Ranges::Scattered => all,
            }
        }
    }
}

impl<V: Shuffle> Strangers<V> for Bitmap<'_> {
    #[inline(always)]
    unsafe fn among(self, bytes: V) -> u64 {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
        let halves = chunks::<_, 16>(self.0);
        // SAFETY: only the features are needed.
        unsafe {
            let low = bytes.and(V::splat(0x8F));
            let rows = low
                .shuffle(&halves[0])
                .or(low.xor(V::splat(0x80)).shuffle(&halves[1]));
            let bits = bytes.shift_right(4).and(V::splat(0x0F)).shuffle(&BITS);
            rows.and(bits).equal(V::splat(0)).mask_bits()
        }
    }
}

/// # Safety
/// The input has at least `LANES` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn forwards<V: Vector>(
    set: impl Strangers<V>,
    input: &[u8],
    Range { start: mut at, end }: Range<usize>,
) -> usize {
    let end = end.min(input.len());
    while at < end {
        let from = at.min(input.len() - V::LANES);
        // SAFETY: the vector ends within the input.
        let stops = unsafe { set.among(V::load(input.as_ptr().add(from))) };
        let stops = stops >> ((at - from) * V::BITS_PER_LANE);
        if stops != 0 {
            return end.min(at + stops.trailing_zeros() as usize / V::BITS_PER_LANE);
        }
        at = end.min(from + V::LANES);
    }
    at
}

/// # Safety
/// As for [`forwards`].
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn backwards<V: Vector>(
    set: impl Strangers<V>,
    input: &[u8],
    Range { start, end }: Range<usize>,
) -> usize {
    let mut at = end.min(input.len());
    while at > start {
        let from = at.saturating_sub(V::LANES);
        // SAFETY: the vector ends within the input.
        let stops = unsafe { set.among(V::load(input.as_ptr().add(from))) };
        let stops = stops << (64 - (at - from) * V::BITS_PER_LANE);
        if stops != 0 {
            return start.max(at - stops.leading_zeros() as usize / V::BITS_PER_LANE);
        }
        at = start.max(from);
    }
    at
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn range_run_end<const N: usize>(set: &ByteSet<N>, input: &[u8], range: Range<usize>) -> usize {
    if matches!(set.ranges, Ranges::Scattered) || input.len() < Baseline::LANES {
        return portable::range_run_end(set, input, range);
    }
    // SAFETY: the whole build has the baseline's features, and the input is long enough.
    unsafe { forwards::<Baseline>(&set.ranges, input, range) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn range_run_start<const N: usize>(
    set: &ByteSet<N>,
    input: &[u8],
    range: Range<usize>,
) -> usize {
    if matches!(set.ranges, Ranges::Scattered) || input.len() < Baseline::LANES {
        return portable::range_run_start(set, input, range);
    }
    // SAFETY: the whole build has the baseline's features, and the input is long enough.
    unsafe { backwards::<Baseline>(&set.ranges, input, range) }
}

/// # Safety
/// The input has at least `LANES` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn run_end<V: Shuffle>(
    set: Bitmap<'_>,
    input: &[u8],
    range: Range<usize>,
) -> usize {
    // SAFETY: the caller vouches for the length.
    unsafe { forwards::<V>(set, input, range) }
}

/// # Safety
/// The input has at least `LANES` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn run_start<V: Shuffle>(
    set: Bitmap<'_>,
    input: &[u8],
    range: Range<usize>,
) -> usize {
    // SAFETY: the caller vouches for the length.
    unsafe { backwards::<V>(set, input, range) }
}
