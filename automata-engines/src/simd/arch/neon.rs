//! NEON: vectors of 16 bytes, and lookups in up to four of them. It has no instruction that gathers
//! a bit from each lane, so masks become integers in other ways.

use core::arch::aarch64::*;

use super::Level;
use crate::simd::stride::Tables;
use crate::simd::vector::{Shuffle, Vector, entries, operations};

pub type Baseline = uint8x16_t;

entries!(uint8x16_t, Level, "neon");

operations! {
    /// Keeps of each lane of a mask the bit that is its place among eight.
    fn weighted(mask: uint8x16_t) -> uint8x16_t { mask.and(vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201))) }
    fn first_word(vector: uint8x16_t) -> u64 { vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vector)) }
}

impl Vector for uint8x16_t {
    const LANES: usize = 16;
    const BITS_PER_LANE: usize = 4;

    operations! {
        fn load(start: *const u8) -> Self { vld1q_u8(start) }
        fn splat(byte: u8) -> Self { vdupq_n_u8(byte) }
        fn and(self, other: Self) -> Self { vandq_u8(self, other) }
        fn or(self, other: Self) -> Self { vorrq_u8(self, other) }
        fn xor(self, other: Self) -> Self { veorq_u8(self, other) }
        fn add(self, other: Self) -> Self { vaddq_u8(self, other) }
        fn sub(self, other: Self) -> Self { vsubq_u8(self, other) }
        fn saturating_sub(self, other: Self) -> Self { vqsubq_u8(self, other) }
        fn min(self, other: Self) -> Self { vminq_u8(self, other) }
        fn equal(self, other: Self) -> Self { vceqq_u8(self, other) }
        fn greater(self, other: Self) -> Self { vcgtq_s8(vreinterpretq_s8_u8(self), vreinterpretq_s8_u8(other)) }
        fn top_bits(self) -> u64 {
            let mut sums = weighted(Self::splat(0).greater(self));
            for _ in 0..3 {
                sums = vpaddq_u8(sums, sums);
            }
            first_word(sums) & 0xFFFF
        }
        /// A narrowing shift keeps four bits of each lane.
        fn mask_bits(self) -> u64 { vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self)))) }
        fn is_zero(self) -> bool { first_word(vpmaxq_u8(self, self)) == 0 }
        fn is_ascii(self) -> bool { first_word(vpmaxq_u8(self, self)) & 0x8080_8080_8080_8080 == 0 }
    }
}

impl Shuffle for uint8x16_t {
    const LOOKUP: usize = 64;

    operations! {
        fn shuffle(self, table: &[u8; 16]) -> Self { vqtbl1q_u8(Self::load(table.as_ptr()), self) }
        fn look_up<const N: usize>(self, table: &[u8; N]) -> Self {
            let indices = self.and(Self::splat(N as u8 - 1));
            let first = vqtbl4q_u8(vld1q_u8_x4(table.as_ptr()), indices);
            match N {
                64 => first,
                _ => vqtbx4q_u8(first, vld1q_u8_x4(table.as_ptr().add(64)), indices.xor(Self::splat(64))),
            }
        }
        fn select(self, chosen: Self, other: Self) -> Self { vbslq_u8(self, chosen, other) }
        fn shift_right(self, count: u8) -> Self { vshlq_u8(self, vdupq_n_s8(-(count as i8))) }
        fn advance(self, count: usize) -> Self { if count == 1 { vextq_u8::<1>(self, Self::splat(0)) } else { vextq_u8::<8>(self, self) } }
        /// Two bytes are `first + second * 256` already, so the excess is taken off.
        fn join_bytes(self, tables: &Tables) -> Self {
            let pairs = vreinterpretq_u16_u8(self);
            vreinterpretq_u8_u16(vmlsq_n_u16(pairs, vshrq_n_u16::<8>(pairs), 256 - tables.radix as u16))
        }
        fn join_pairs(self, tables: &Tables) -> Self {
            let pairs = vreinterpretq_u16_u8(self);
            let factor = (tables.quad_weights >> 16) as u16;
            vreinterpretq_u8_u16(vmlaq_n_u16(vuzp1q_u16(pairs, pairs), vuzp2q_u16(pairs, pairs), factor))
        }
        fn widen(self) -> Self { vreinterpretq_u8_u16(vmovl_u8(vget_low_u8(self))) }
        fn quarter_integers(self) -> Self { vreinterpretq_u8_u16(vshrq_n_u16::<2>(vreinterpretq_u16_u8(self))) }
        fn times(self, factor: u16) -> Self { vreinterpretq_u8_u16(vmulq_n_u16(vreinterpretq_u16_u8(self), factor)) }
        fn times_widely(self, factor: u16) -> Self { vreinterpretq_u8_u32(vmull_n_u16(vget_low_u16(vreinterpretq_u16_u8(self)), factor)) }
        fn words(self) -> [u64; 2] { [first_word(self), vgetq_lane_u64::<1>(vreinterpretq_u64_u8(self))] }
        fn from_state(state: u16) -> Self { Self::splat(state as u8) }
        fn state(self) -> u16 { vgetq_lane_u8::<0>(self).into() }
        fn row<const WIDTH: usize>(start: *const u8) -> Self { Self::load(start) }
        fn then<const WIDTH: usize>(self, row: Self) -> Self { vqtbl1q_u8(row, self) }
        fn step<const WIDTH: usize>(self, start: *const u8) -> Self {
            if WIDTH <= 32 { vqtbl2q_u8(vld1q_u8_x2(start), self) } else { vqtbl4q_u8(vld1q_u8_x4(start), self) }
        }
        fn block_bits(masks: &[Self; 4]) -> u64 {
            let halves = [vpaddq_u8(weighted(masks[0]), weighted(masks[1])), vpaddq_u8(weighted(masks[2]), weighted(masks[3]))];
            let sums = vpaddq_u8(halves[0], halves[1]);
            first_word(vpaddq_u8(sums, sums))
        }
    }
}
