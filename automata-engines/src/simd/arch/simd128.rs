//! WebAssembly's vectors of 16 bytes, for builds with `-Ctarget-feature=+simd128`.

use core::arch::wasm32::*;

use super::Level;
use crate::simd::chunks;
use crate::simd::stride::Tables;
use crate::simd::vector::{Shuffle, Vector, entries, operations};

pub type Baseline = v128;

entries!(v128, Level, "simd128");

impl Vector for v128 {
    const LANES: usize = 16;

    operations! {
        fn load(start: *const u8) -> Self { start.cast::<Self>().read_unaligned() }
        fn splat(byte: u8) -> Self { u8x16_splat(byte) }
        fn and(self, other: Self) -> Self { v128_and(self, other) }
        fn or(self, other: Self) -> Self { v128_or(self, other) }
        fn xor(self, other: Self) -> Self { v128_xor(self, other) }
        fn add(self, other: Self) -> Self { u8x16_add(self, other) }
        fn sub(self, other: Self) -> Self { u8x16_sub(self, other) }
        fn saturating_sub(self, other: Self) -> Self { u8x16_sub_sat(self, other) }
        fn min(self, other: Self) -> Self { u8x16_min(self, other) }
        fn equal(self, other: Self) -> Self { u8x16_eq(self, other) }
        fn greater(self, other: Self) -> Self { i8x16_gt(self, other) }
        fn top_bits(self) -> u64 { u8x16_bitmask(self).into() }
        fn is_zero(self) -> bool { !v128_any_true(self) }
    }
}

impl Shuffle for v128 {
    const LOOKUP: usize = 16;

    operations! {
        fn shuffle(self, table: &[u8; 16]) -> Self { u8x16_swizzle(Self::load(table.as_ptr()), self) }
        /// A swizzle gives 0 for an index past 15, so only one row has something for each.
        fn look_up<const N: usize>(self, table: &[u8; N]) -> Self {
            let (mut indices, mut found) = (self.and(Self::splat(N as u8 - 1)), Self::splat(0));
            for row in chunks(table) {
                (found, indices) = (found.or(indices.shuffle(row)), indices.sub(Self::splat(16)));
            }
            found
        }
        fn select(self, chosen: Self, other: Self) -> Self { v128_bitselect(chosen, other, self) }
        fn shift_right(self, count: u8) -> Self { u16x8_shr(self, count.into()) }
        fn advance(self, count: usize) -> Self {
            match count {
                1 => u8x16_shuffle::<1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16>(self, Self::splat(0)),
                _ => u64x2_shuffle::<1, 0>(self, self),
            }
        }
        /// Two bytes are `first + second * 256` already, so the excess is taken off.
        fn join_bytes(self, tables: &Tables) -> Self { u16x8_sub(self, u16x8_shr(self, 8).times(256 - tables.radix as u16)) }
        fn join_pairs(self, tables: &Tables) -> Self {
            let quads = i32x4_dot_i16x8(self, i32x4_splat(tables.quad_weights));
            u16x8_narrow_i32x4(quads, quads)
        }
        fn widen(self) -> Self { u16x8_extend_low_u8x16(self) }
        fn times(self, factor: u16) -> Self { u16x8_mul(self, u16x8_splat(factor)) }
        fn times_widely(self, factor: u16) -> Self { u32x4_extmul_low_u16x8(self, u16x8_splat(factor)) }
        fn words(self) -> [u64; 2] { [u64x2_extract_lane::<0>(self), u64x2_extract_lane::<1>(self)] }
        fn from_state(state: u16) -> Self { u32x4_splat(state.into()) }
        fn state(self) -> u16 { u8x16_extract_lane::<0>(self).into() }
        fn row<const WIDTH: usize>(start: *const u8) -> Self { Self::load(start) }
        fn then<const WIDTH: usize>(self, row: Self) -> Self { u8x16_swizzle(row, self) }
    }
}
