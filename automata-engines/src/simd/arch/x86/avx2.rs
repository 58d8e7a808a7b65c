//! AVX2: vectors of 32 bytes, whose shuffles work on each half alone.

use core::arch::x86_64::*;

use super::Level;
use super::ssse3::{classes_by_halves, classes_in_half, look_up_by_rows};
use crate::simd::stride::Tables;
use crate::simd::vector::{Shuffle, Vector, entries, first_lanes, operations};

entries!(__m256i, Level::AVX2, "avx2,bmi1,bmi2,lzcnt,popcnt");

impl Vector for __m256i {
    const LANES: usize = 32;

    operations! {
        fn load(start: *const u8) -> Self { _mm256_loadu_si256(start.cast()) }
        fn splat(byte: u8) -> Self { _mm256_set1_epi8(byte as i8) }
        fn and(self, other: Self) -> Self { _mm256_and_si256(self, other) }
        fn or(self, other: Self) -> Self { _mm256_or_si256(self, other) }
        fn xor(self, other: Self) -> Self { _mm256_xor_si256(self, other) }
        fn add(self, other: Self) -> Self { _mm256_add_epi8(self, other) }
        fn sub(self, other: Self) -> Self { _mm256_sub_epi8(self, other) }
        fn saturating_sub(self, other: Self) -> Self { _mm256_subs_epu8(self, other) }
        fn min(self, other: Self) -> Self { _mm256_min_epu8(self, other) }
        fn equal(self, other: Self) -> Self { _mm256_cmpeq_epi8(self, other) }
        fn greater(self, other: Self) -> Self { _mm256_cmpgt_epi8(self, other) }
        fn top_bits(self) -> u64 { u64::from(_mm256_movemask_epi8(self) as u32) }
    }
}

operations! {
    fn low(vector: __m256i) -> __m128i { _mm256_castsi256_si128(vector) }
    fn high(vector: __m256i) -> __m128i { _mm256_extracti128_si256::<1>(vector) }
    fn extended(vector: __m128i) -> __m256i { _mm256_castsi128_si256(vector) }
}

impl Shuffle for __m256i {
    const LOOKUP: usize = 16;
    const MASKS_LOADS: bool = true;

    operations! {
        fn shuffle(self, table: &[u8; 16]) -> Self {
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(Vector::load(table.as_ptr())), self)
        }
        fn look_up<const N: usize>(self, table: &[u8; N]) -> Self { look_up_by_rows(self, table) }
        fn ascii_classes(self, tables: &Tables) -> Self { classes_in_half(tables, 0, self) }
        fn classes(self, tables: &Tables) -> Self { classes_by_halves(tables, self) }
        fn select(self, chosen: Self, other: Self) -> Self { _mm256_blendv_epi8(other, chosen, self) }
        fn shift_right(self, count: u8) -> Self { _mm256_srl_epi16(self, _mm_cvtsi32_si128(count.into())) }
        fn advance(self, count: usize) -> Self {
            match count {
                1 => _mm256_alignr_epi8::<1>(_mm256_zextsi128_si256(high(self)), self),
                8 => _mm256_permute4x64_epi64::<0b00_11_10_01>(self),
                _ => extended(high(self)),
            }
        }
        /// The mask takes the whole groups of four bytes, and the bytes left over come from the
        /// last four.
        fn load_partial(input: &[u8]) -> (Self, Self) {
            let present: Self = first_lanes(input.len());
            let last = u64::from(input.as_ptr().add(input.len() - 4).cast::<u32>().read_unaligned());
            let left_over = _mm256_set1_epi32((last << (8 * (input.len() % 4)) >> 32) as i32);
            let left_over = left_over.and(_mm256_andnot_si256(_mm256_srai_epi32::<31>(present), present));
            (_mm256_maskload_epi32(input.as_ptr().cast(), present).or(left_over), present)
        }
        fn join_bytes(self, tables: &Tables) -> Self { _mm256_maddubs_epi16(self, _mm256_set1_epi32(tables.pair_weights)) }
        fn join_pairs(self, tables: &Tables) -> Self {
            let quads = _mm256_madd_epi16(self, _mm256_set1_epi32(tables.quad_weights));
            extended(_mm_packus_epi32(low(quads), high(quads)))
        }
        fn widen(self) -> Self { _mm256_cvtepu8_epi16(low(self)) }
        fn times(self, factor: u16) -> Self { _mm256_mullo_epi16(self, _mm256_set1_epi16(factor as i16)) }
        fn times_widely(self, factor: u16) -> Self { _mm256_mullo_epi32(_mm256_cvtepu16_epi32(low(self)), _mm256_set1_epi32(factor.into())) }
        fn words(self) -> [u64; 2] { low(self).words() }
        fn from_state(state: u16) -> Self { extended(Shuffle::from_state(state)) }
        fn state(self) -> u16 { low(self).state() }
        fn row<const WIDTH: usize>(start: *const u8) -> Self { extended(Vector::load(start)) }
        fn then<const WIDTH: usize>(self, row: Self) -> Self { extended(low(self).then::<WIDTH>(low(row))) }
        fn gather_bits(bits: u64, mask: u64) -> Option<u64> { Some(_pext_u64(bits, mask)) }
        fn scatter_bits(bits: u64, mask: u64) -> u64 { _pdep_u64(bits, mask) }
    }
}
