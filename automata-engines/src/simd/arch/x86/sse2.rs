//! SSE2, which every x86-64 processor has: enough for skips, chains and the bounds of pieces.

use core::arch::x86_64::*;

use crate::simd::vector::{Vector, operations};

impl Vector for __m128i {
    const LANES: usize = 16;

    operations! {
        fn load(start: *const u8) -> Self { _mm_loadu_si128(start.cast()) }
        fn splat(byte: u8) -> Self { _mm_set1_epi8(byte as i8) }
        fn and(self, other: Self) -> Self { _mm_and_si128(self, other) }
        fn or(self, other: Self) -> Self { _mm_or_si128(self, other) }
        fn xor(self, other: Self) -> Self { _mm_xor_si128(self, other) }
        fn add(self, other: Self) -> Self { _mm_add_epi8(self, other) }
        fn sub(self, other: Self) -> Self { _mm_sub_epi8(self, other) }
        fn saturating_sub(self, other: Self) -> Self { _mm_subs_epu8(self, other) }
        fn min(self, other: Self) -> Self { _mm_min_epu8(self, other) }
        fn equal(self, other: Self) -> Self { _mm_cmpeq_epi8(self, other) }
        fn greater(self, other: Self) -> Self { _mm_cmpgt_epi8(self, other) }
        fn top_bits(self) -> u64 { u64::from(_mm_movemask_epi8(self) as u32) }
    }
}
