//! AVX-512 with VBMI: vectors of 64 bytes, lookups in 128, and loads that stop at any byte.
//!
//! Its compares give bits, not vectors. The compiler removes the conversions between the two.

use core::arch::x86_64::*;

use super::Level;
use crate::simd::stride::Tables;
use crate::simd::vector::{Shuffle, Vector, entries, lane_numbers, operations};

entries!(
    __m512i,
    Level::AVX512,
    "avx512bw,avx512vl,avx512vbmi,bmi1,bmi2,lzcnt,popcnt"
);

impl Vector for __m512i {
    const LANES: usize = 64;

    operations! {
        fn load(start: *const u8) -> Self { _mm512_loadu_si512(start.cast()) }
        fn splat(byte: u8) -> Self { _mm512_set1_epi8(byte as i8) }
        fn and(self, other: Self) -> Self { _mm512_and_si512(self, other) }
        fn or(self, other: Self) -> Self { _mm512_or_si512(self, other) }
        fn xor(self, other: Self) -> Self { _mm512_xor_si512(self, other) }
        fn add(self, other: Self) -> Self { _mm512_add_epi8(self, other) }
        fn sub(self, other: Self) -> Self { _mm512_sub_epi8(self, other) }
        fn saturating_sub(self, other: Self) -> Self { _mm512_subs_epu8(self, other) }
        fn min(self, other: Self) -> Self { _mm512_min_epu8(self, other) }
        fn equal(self, other: Self) -> Self { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(self, other)) }
        fn greater(self, other: Self) -> Self { _mm512_movm_epi8(_mm512_cmpgt_epi8_mask(self, other)) }
        fn top_bits(self) -> u64 { _mm512_movepi8_mask(self) }
    }
}

operations! {
    fn quarter(vector: __m512i) -> __m128i { _mm512_castsi512_si128(vector) }
    fn half(vector: __m512i) -> __m256i { _mm512_castsi512_si256(vector) }
}

impl Shuffle for __m512i {
    const LOOKUP: usize = 128;
    const LEAST_PARTIAL: usize = 1;
    const MASKS_LOADS: bool = true;

    operations! {
        fn shuffle(self, table: &[u8; 16]) -> Self { _mm512_shuffle_epi8(_mm512_broadcast_i32x4(Vector::load(table.as_ptr())), self) }
        fn look_up<const N: usize>(self, table: &[u8; N]) -> Self {
            let first = Self::load(table.as_ptr());
            match N {
                64 => _mm512_permutexvar_epi8(self, first),
                _ => _mm512_permutex2var_epi8(first, self, Self::load(table.as_ptr().add(64))),
            }
        }
        fn select(self, chosen: Self, other: Self) -> Self { _mm512_mask_blend_epi8(self.top_bits(), other, chosen) }
        fn shift_right(self, count: u8) -> Self { _mm512_srl_epi16(self, _mm_cvtsi32_si128(count.into())) }
        fn advance(self, count: usize) -> Self {
            match count {
                1 => _mm512_maskz_permutexvar_epi8(u64::MAX >> 1, lane_numbers::<Self>().add(Self::splat(1)), self),
                8 => _mm512_alignr_epi64::<1>(self, self),
                16 => _mm512_alignr_epi64::<2>(self, self),
                _ => _mm512_alignr_epi64::<4>(self, self),
            }
        }
        fn load_partial(input: &[u8]) -> (Self, Self) {
            let present = _bzhi_u64(u64::MAX, input.len() as u32);
            (_mm512_maskz_loadu_epi8(present, input.as_ptr().cast()), _mm512_movm_epi8(present))
        }
        fn join_bytes(self, tables: &Tables) -> Self { _mm512_maddubs_epi16(self, _mm512_set1_epi32(tables.pair_weights)) }
        fn join_pairs(self, tables: &Tables) -> Self {
            let quads = _mm512_madd_epi16(self, _mm512_set1_epi32(tables.quad_weights));
            _mm512_zextsi256_si512(_mm512_cvtepi32_epi16(quads))
        }
        fn widen(self) -> Self { _mm512_cvtepu8_epi16(half(self)) }
        fn times(self, factor: u16) -> Self { _mm512_mullo_epi16(self, _mm512_set1_epi16(factor as i16)) }
        fn times_widely(self, factor: u16) -> Self { _mm512_mullo_epi32(_mm512_cvtepu16_epi32(half(self)), _mm512_set1_epi32(factor.into())) }
        fn words(self) -> [u64; 2] { quarter(self).words() }
        fn from_state(state: u16) -> Self { _mm512_castsi128_si512(Shuffle::from_state(state)) }
        fn state(self) -> u16 { quarter(self).state() }
        fn row<const WIDTH: usize>(start: *const u8) -> Self {
            match WIDTH {
                16 => _mm512_castsi128_si512(Vector::load(start)),
                32 => _mm512_castsi256_si512(Vector::load(start)),
                _ => Self::load(start),
            }
        }
        fn then<const WIDTH: usize>(self, row: Self) -> Self {
            match WIDTH {
                16 => _mm512_castsi128_si512(quarter(self).then::<WIDTH>(quarter(row))),
                32 => _mm512_castsi256_si512(_mm256_permutexvar_epi8(half(self), half(row))),
                _ => _mm512_permutexvar_epi8(self, row),
            }
        }
        fn gather_bits(bits: u64, mask: u64) -> Option<u64> { __m256i::gather_bits(bits, mask) }
        fn scatter_bits(bits: u64, mask: u64) -> u64 { __m256i::scatter_bits(bits, mask) }
    }
}
