//! SSSE3: shuffles of 16 bytes. AVX2 makes its larger lookups from them in the same way.

use core::arch::asm;
use core::arch::x86_64::*;

use super::Level;
use crate::simd::chunks;
use crate::simd::stride::Tables;
use crate::simd::vector::{Shuffle, Vector, entries, operations};

entries!(__m128i, Level::SSSE3, "ssse3");

/// For each of `bytes` below 0x80, its class in the given half of the table. An x86 shuffle takes
/// an index modulo 16 and gives 0 for a negative one, so a byte collects the differences up to its
/// own 16.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn classes_in_half<V: Shuffle>(tables: &Tables, half: usize, mut bytes: V) -> V {
    // SAFETY: only the features are needed.
    unsafe {
        let mut classes = [V::splat(0); 2];
        for row in 0..8 {
            classes[row % 2] =
                classes[row % 2].xor(bytes.shuffle(&tables.differences[8 * half + row]));
            bytes = bytes.sub(V::splat(16));
        }
        classes[0].xor(classes[1])
    }
}

/// `Shuffle::classes` by one lookup in each half of the table.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn classes_by_halves<V: Shuffle>(tables: &Tables, bytes: V) -> V {
    // SAFETY: only the features are needed.
    unsafe {
        let low_bits = bytes.and(V::splat(0x7F));
        V::splat(0).greater(bytes).select(
            classes_in_half(tables, 1, low_bits),
            classes_in_half(tables, 0, low_bits),
        )
    }
}

/// `Shuffle::look_up` by one shuffle for each 16 entries.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn look_up_by_rows<V: Shuffle, const N: usize>(indices: V, table: &[u8; N]) -> V {
    // SAFETY: only the features are needed.
    unsafe {
        let (indices, mut found) = (indices.and(V::splat(N as u8 - 1)), V::splat(0));
        for (number, row) in chunks(table).iter().enumerate() {
            // The indices of this row come to lie below 16, and then all others above 0x7F.
            found = found.or(indices
                .xor(V::splat(16 * number as u8))
                .add(V::splat(0x70))
                .shuffle(row));
        }
        found
    }
}

impl Shuffle for __m128i {
    const LOOKUP: usize = 16;

    operations! {
        fn shuffle(self, table: &[u8; 16]) -> Self { _mm_shuffle_epi8(Self::load(table.as_ptr()), self) }
        fn look_up<const N: usize>(self, table: &[u8; N]) -> Self { look_up_by_rows(self, table) }
        fn ascii_classes(self, tables: &Tables) -> Self { classes_in_half(tables, 0, self) }
        fn classes(self, tables: &Tables) -> Self { classes_by_halves(tables, self) }
        fn shift_right(self, count: u8) -> Self { _mm_srl_epi16(self, _mm_cvtsi32_si128(count.into())) }
        fn advance(self, count: usize) -> Self { if count == 1 { _mm_srli_si128::<1>(self) } else { _mm_srli_si128::<8>(self) } }
        fn join_bytes(self, tables: &Tables) -> Self { _mm_maddubs_epi16(self, _mm_set1_epi32(tables.pair_weights)) }
        fn join_pairs(self, tables: &Tables) -> Self {
            let quads = _mm_madd_epi16(self, _mm_set1_epi32(tables.quad_weights));
            _mm_packs_epi32(quads, quads)
        }
        fn widen(self) -> Self { _mm_unpacklo_epi8(self, Self::splat(0)) }
        fn times(self, factor: u16) -> Self { _mm_mullo_epi16(self, _mm_set1_epi16(factor as i16)) }
        fn times_widely(self, factor: u16) -> Self {
            _mm_unpacklo_epi16(self.times(factor), _mm_mulhi_epu16(self, _mm_set1_epi16(factor as i16)))
        }
        /// Two words and shifts are faster than eight lane extractions or a way through memory, and
        /// the empty assembly keeps the compiler from choosing those.
        fn words(self) -> [u64; 2] {
            let (mut low, mut high) = (_mm_cvtsi128_si64(self), _mm_cvtsi128_si64(_mm_unpackhi_epi64(self, self)));
            asm!("/* {} {} */", inout(reg) low, inout(reg) high, options(pure, nomem, nostack, preserves_flags));
            [low as u64, high as u64]
        }
        fn from_state(state: u16) -> Self { _mm_cvtsi32_si128(state.into()) }
        fn state(self) -> u16 { u16::from(_mm_cvtsi128_si32(self) as u8) }
        fn row<const WIDTH: usize>(start: *const u8) -> Self { Self::load(start) }
        fn then<const WIDTH: usize>(self, row: Self) -> Self { _mm_shuffle_epi8(row, self) }
    }
}
