//! Self-loops and chains, 16 bytes at a time. Every x86-64 target that builds this has SSE2.

use core::arch::asm;
use core::arch::x86_64::*;

use crate::kernels::{ByteSet, Chain, Ranges, portable};

#[inline(always)]
fn load(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the reference covers the 16 bytes, and the load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

/// A bit for each of `bytes` that lies in one of `ranges`.
#[inline(always)]
fn in_ranges<const N: usize>(bytes: __m128i, ranges: &[(u8, u8); N]) -> u32 {
    // SAFETY: SSE2 is enabled for the whole build.
    unsafe {
        let splat = |byte: u8| _mm_set1_epi8(byte as i8);
        let mut found = _mm_setzero_si128();
        for &(low, high) in ranges {
            let inside = if low == high {
                _mm_cmpeq_epi8(bytes, splat(low))
            } else {
                // Move the range to the top of the signed bytes, where one compare finds it.
                let shift = 0x7F_u8.wrapping_sub(high);
                _mm_cmpgt_epi8(
                    _mm_add_epi8(bytes, splat(shift)),
                    splat(low.wrapping_add(shift).wrapping_sub(1)),
                )
            };
            found = _mm_or_si128(
                found,
                if (low, high) == (0, 0xFF) {
                    splat(0xFF)
                } else {
                    inside
                },
            );
        }
        _mm_movemask_epi8(found) as u32
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip<const N: usize>(set: &ByteSet<N>, input: &[u8], mut at: usize) -> usize {
    let (ranges, flip) = match &set.ranges {
        Ranges::Inside(ranges) => (ranges, 0xFFFF),
        Ranges::Outside(ranges) => (ranges, 0),
        Ranges::Scattered => return portable::skip(set, input, at),
    };
    while let Some(block) = block_at(input, at) {
        let stops = in_ranges(load(block), ranges) ^ flip;
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 16;
    }
    skip_tail(set.members, input, at)
}

/// The 16 bytes from `at` on, for the price of one compare.
#[inline(always)]
fn block_at(input: &[u8], at: usize) -> Option<&[u8; 16]> {
    // SAFETY: `at + 16` is less than the length.
    (at < input.len().saturating_sub(16)).then(|| unsafe { &*input.as_ptr().add(at).cast() })
}

#[inline(never)]
fn skip_tail(members: &[u8; 256], input: &[u8], at: usize) -> usize {
    portable::skip_members(members, input, at)
}

/// Vector `index` of those that cover `bytes`. They overlap where the length is not a multiple of
/// 16, and 4 to 15 bytes are covered by their two ends.
#[inline(always)]
fn cover<const N: usize>(bytes: &[u8; N], index: usize) -> __m128i {
    fn ends<const W: usize>(bytes: &[u8]) -> [[u8; W]; 2] {
        [bytes.first_chunk(), bytes.last_chunk()].map(|end| end.copied().unwrap_or([0; W]))
    }
    if let Some(block) = bytes[(16 * index).min(N.saturating_sub(16))..].first_chunk() {
        return load(block);
    }
    let [low, high] = match N {
        8.. => ends(bytes).map(u64::from_le_bytes),
        _ => {
            let [low, high] = ends(bytes).map(|end| u64::from(u32::from_le_bytes(end)));
            [low | high << 32, 0]
        }
    };
    // SAFETY: SSE2 is enabled for the whole build.
    unsafe { _mm_set_epi64x(high as i64, low as i64) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn chain<const N: usize, const R: usize>(chain: &Chain<N, R>, bytes: &[u8; N]) -> bool {
    if N < 4 {
        return portable::chain(chain, bytes);
    }
    // SAFETY: SSE2 is enabled for the whole build.
    unsafe {
        // A byte's distance from the nearest range is 0 if it fits.
        let mut distances = _mm_setzero_si128();
        for index in 0..N.div_ceil(16) {
            let (block, mut nearest) = (cover(bytes, index), _mm_set1_epi8(-1));
            for range in 0..R {
                let (low, high) = (
                    cover(&chain.low[range], index),
                    cover(&chain.high[range], index),
                );
                nearest = _mm_min_epu8(
                    nearest,
                    _mm_subs_epu8(_mm_sub_epi8(block, low), _mm_sub_epi8(high, low)),
                );
            }
            distances = _mm_or_si128(distances, nearest);
        }
        _mm_movemask_epi8(_mm_cmpeq_epi8(distances, _mm_setzero_si128())) == 0xFFFF
    }
}

/// The eight 16-bit integers of a vector. Two words and shifts are faster than eight lane
/// extractions or a way through memory, and the empty assembly keeps the compiler from choosing
/// those.
#[inline(always)]
pub(super) fn unpack(vector: __m128i) -> [u32; 8] {
    // SAFETY: SSE2 is enabled for the whole build, and the assembly does nothing.
    let words = unsafe {
        let (mut low, mut high) = (
            _mm_cvtsi128_si64(vector),
            _mm_cvtsi128_si64(_mm_unpackhi_epi64(vector, vector)),
        );
        asm!("/* {} {} */", inout(reg) low, inout(reg) high, options(pure, nomem, nostack, preserves_flags));
        [low as u64, high as u64]
    };
    let mut integers = [0; 8];
    for index in 0..8 {
        integers[index] = u32::from((words[index / 4] >> (16 * (index % 4))) as u16);
    }
    integers
}
