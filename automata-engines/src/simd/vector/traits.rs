//! The operations that the kernels need of an instruction set.

use core::ops::Range;

use super::long::Offsets;
use crate::simd::arch::Level;
use crate::simd::stride::Tables;
use crate::simd::{Bitmap, Block, Bounds, Kinds, Probes, ShiftOr, Streak, Stride};

/// Defines `unsafe` functions that are always inlined, and whose bodies are `unsafe` blocks. Their
/// callers vouch for the processor's features, and for whatever else a function's documentation
/// asks.
macro_rules! operations {
    ($($(#[$doc:meta])* fn $name:ident $(<const $size:ident: usize>)? ($($input:tt)*) -> $output:ty $body:block)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        #[allow(unused_unsafe, reason = "some intrinsics are safe")]
        unsafe fn $name $(<const $size: usize>)? ($($input)*) -> $output {
            // SAFETY: the caller vouches for all that the operation needs.
            unsafe { $body }
        }
    )*};
}
pub(crate) use operations;

/// A vector of bytes. A *mask* is a vector whose lanes are all 0 or 0xFF.
///
/// # Safety
/// Every method needs the processor features of the implementing type.
pub(crate) trait Vector: Copy {
    /// The number of bytes: 16, 32 or 64.
    const LANES: usize;
    /// The bits for each lane in [`mask_bits`](Self::mask_bits).
    const BITS_PER_LANE: usize = 1;

    /// The `LANES` bytes at `start`, which must be readable.
    unsafe fn load(start: *const u8) -> Self;
    unsafe fn splat(byte: u8) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    unsafe fn xor(self, other: Self) -> Self;
    /// Wraps around.
    unsafe fn add(self, other: Self) -> Self;
    /// Wraps around.
    unsafe fn sub(self, other: Self) -> Self;
    /// Stops at 0.
    unsafe fn saturating_sub(self, other: Self) -> Self;
    unsafe fn min(self, other: Self) -> Self;
    /// A mask of the equal lanes.
    unsafe fn equal(self, other: Self) -> Self;
    /// A mask of the lanes that are greater as signed numbers.
    unsafe fn greater(self, other: Self) -> Self;
    /// The top bit of each lane.
    unsafe fn top_bits(self) -> u64;

    operations! {
        /// `BITS_PER_LANE` bits for each lane of a mask, in whichever form is quickest to get.
        fn mask_bits(self) -> u64 { self.top_bits() }
        fn is_zero(self) -> bool { self.equal(Self::splat(0)).top_bits() == u64::MAX >> (64 - Self::LANES) }
        fn is_ascii(self) -> bool { self.top_bits() == 0 }
    }
}

/// A vector that can look its bytes up in a table. Some methods see it as 16-bit or 32-bit
/// integers.
///
/// # Safety
/// As for [`Vector`].
pub(crate) trait Shuffle: Vector {
    /// The most entries that one instruction can look up in: 16, 64 or 128.
    const LOOKUP: usize;
    /// The fewest bytes that [`load_partial`](Self::load_partial) takes.
    const LEAST_PARTIAL: usize = 4;
    /// Whether [`load_partial`](Self::load_partial) is a masked load, which addresses a whole
    /// vector.
    const MASKS_LOADS: bool = false;

    /// The entry of `table` for each lane that is less than 16, and 0 for each from 0x80 on.
    unsafe fn shuffle(self, table: &[u8; 16]) -> Self;
    /// The entry of `table` for each lane, modulo its length of 64 or 128.
    unsafe fn look_up<const N: usize>(self, table: &[u8; N]) -> Self;
    /// Each lane shifted by less than 8 bits. The bits that come in at the top are arbitrary.
    unsafe fn shift_right(self, count: u8) -> Self;
    /// The lanes from number `count` on, moved to the front. The others are arbitrary, but for a
    /// count of 1 the last is 0. `count` is 1, 8, 16, or half of `LANES`.
    unsafe fn advance(self, count: usize) -> Self;

    /// Each two bytes as the 16-bit integer `first + second * radix`.
    unsafe fn join_bytes(self, tables: &Tables) -> Self;
    /// Each two 16-bit integers as one, `first + second * radix²`, in the first half of the vector.
    unsafe fn join_pairs(self, tables: &Tables) -> Self;
    /// The first half of the bytes as 16-bit integers.
    unsafe fn widen(self) -> Self;
    /// Each 16-bit integer times `factor`, modulo 2¹⁶.
    unsafe fn times(self, factor: u16) -> Self;
    /// The first half of the 16-bit integers times `factor`, as 32-bit integers.
    unsafe fn times_widely(self, factor: u16) -> Self;
    /// The first 16 bytes as two little-endian integers.
    unsafe fn words(self) -> [u64; 2];

    /// A vector whose first lane is `state`.
    unsafe fn from_state(state: u16) -> Self;
    /// The first lane.
    unsafe fn state(self) -> u16;
    /// The `WIDTH` bytes at `start` in the first lanes. `WIDTH` is 16, or at most `LOOKUP` and
    /// `LANES`.
    unsafe fn row<const WIDTH: usize>(start: *const u8) -> Self;
    /// The entry of such a `row` for each of the first `WIDTH` lanes.
    unsafe fn then<const WIDTH: usize>(self, row: Self) -> Self;

    operations! {
        /// The entry for the first lane in the row of at most `LOOKUP` states at `start`.
        fn step<const WIDTH: usize>(self, start: *const u8) -> Self { self.then::<WIDTH>(Self::row::<WIDTH>(start)) }
        /// Each 16-bit integer divided by 4. The default is for a `shift_right` that shifts those.
        fn quarter_integers(self) -> Self { self.shift_right(2) }
        /// `chosen` where this mask is set, and `other` elsewhere.
        fn select(self, chosen: Self, other: Self) -> Self { other.xor(chosen.xor(other).and(self)) }
        /// The table's class for each lane, all of which are ASCII.
        fn ascii_classes(self, tables: &Tables) -> Self { self.look_up(tables.half_of_classes(0)) }
        /// The table's class for each lane.
        fn classes(self, tables: &Tables) -> Self {
            Self::splat(0).greater(self).select(self.look_up(tables.half_of_classes(1)), self.look_up(tables.half_of_classes(0)))
        }
        /// The bytes of `input`, padded with zeros, and a mask of those that are there. It has from
        /// `LEAST_PARTIAL` to `LANES` of them. If loads are masked, `LANES` bytes from its start
        /// end in its last page.
        fn load_partial(input: &[u8]) -> (Self, Self) { super::classes::load_by_quarters(input) }
        /// The top bits of the masks for 64 bytes, which are the first `64 / LANES` of `masks`.
        fn block_bits(masks: &[Self; 4]) -> u64 {
            let mut bits = 0;
            for index in 0..64 / Self::LANES {
                bits |= masks[index].top_bits() << (index * Self::LANES);
            }
            bits
        }
        /// The bits of `bits` under `mask`, moved together, if the processor can do that at once.
        fn gather_bits(_bits: u64, _mask: u64) -> Option<u64> { None }
        /// The reverse of [`gather_bits`](Self::gather_bits), where there is that.
        fn scatter_bits(bits: u64, _mask: u64) -> u64 { bits }
    }
}

/// The kernels as functions that are compiled with the features of one level. The macro `entries`
/// implements this.
///
/// # Safety
/// The processor has `LEVEL`, and the arguments are as the function of the same name in `bodies`
/// needs.
pub(crate) trait Entries: Shuffle {
    const LEVEL: Level;

    unsafe fn short<const STEP: usize, const WIDTH: usize>(
        table: &Stride<STEP, WIDTH>,
        state: u16,
        input: &[u8],
    ) -> u16;
    unsafe fn short_beyond_ascii<const STEP: usize, const WIDTH: usize>(
        table: &Stride<STEP, WIDTH>,
        state: u16,
        input: &[u8],
    ) -> u16;
    unsafe fn two_vectors<const STEP: usize, const WIDTH: usize>(
        table: &Stride<STEP, WIDTH>,
        state: u16,
        input: &[u8],
    ) -> u16;
    unsafe fn medium<const STEP: usize, const WIDTH: usize>(
        table: &Stride<STEP, WIDTH>,
        state: u16,
        input: &[u8],
    ) -> u16;
    unsafe fn offsets<const STEP: usize>(
        tables: &Tables,
        input: &[u8],
        range: Range<usize>,
        room: &mut Offsets,
    );
    unsafe fn compose<const WIDTH: usize>(tables: &Tables, offsets: &[u32], state: u16) -> u16;
    unsafe fn probes_1(probes: &Probes<1>, input: &[u8], at: usize) -> Block;
    unsafe fn probes_2(probes: &Probes<2>, input: &[u8], at: usize) -> Block;
    unsafe fn probes_3(probes: &Probes<3>, input: &[u8], at: usize) -> Block;
    unsafe fn probes_4(probes: &Probes<4>, input: &[u8], at: usize) -> Block;
    unsafe fn streak(streak: &Streak, input: &[u8], at: usize) -> Block;
    unsafe fn shift_or(table: &ShiftOr, input: &[u8], at: usize) -> Block;
    unsafe fn bounds(kinds: &Kinds, block: &[u8; 64]) -> Bounds;
    unsafe fn run_end(set: Bitmap<'_>, input: &[u8], range: Range<usize>) -> usize;
    unsafe fn run_start(set: Bitmap<'_>, input: &[u8], range: Range<usize>) -> usize;
}

/// Implements [`Entries`] for a vector type, given its level and that level's features.
macro_rules! entries {
    ($vector:ty, $level:expr, $features:literal) => {
        const _: () = {
            use core::ops::Range;

            use $crate::simd::stride::Tables;
            use $crate::simd::vector::bodies::{self, Offsets};
            use $crate::simd::vector::{Entries, entries};
            use $crate::simd::{Bitmap, Block, Bounds, Kinds, ShiftOr, Probes, Streak, Stride};

            impl Entries for $vector {
                const LEVEL: $crate::simd::arch::Level = $level;

                entries! { @each $features:
                    fn short<STEP, WIDTH>(table: &Stride<STEP, WIDTH>, state: u16, input: &[u8]) -> u16;
                    #[inline(never)]
                    fn short_beyond_ascii<STEP, WIDTH>(table: &Stride<STEP, WIDTH>, state: u16, input: &[u8]) -> u16;
                    #[inline(never)]
                    fn medium<STEP, WIDTH>(table: &Stride<STEP, WIDTH>, state: u16, input: &[u8]) -> u16;
                    fn two_vectors<STEP, WIDTH>(table: &Stride<STEP, WIDTH>, state: u16, input: &[u8]) -> u16;
                    fn offsets<STEP>(tables: &Tables, input: &[u8], range: Range<usize>, room: &mut Offsets) -> ();
                    fn compose<WIDTH>(tables: &Tables, offsets: &[u32], state: u16) -> u16;
                    fn probes_1<>(probes: &Probes<1>, input: &[u8], at: usize) -> Block;
                    fn probes_2<>(probes: &Probes<2>, input: &[u8], at: usize) -> Block;
                    fn probes_3<>(probes: &Probes<3>, input: &[u8], at: usize) -> Block;
                    fn probes_4<>(probes: &Probes<4>, input: &[u8], at: usize) -> Block;
                    fn streak<>(streak: &Streak, input: &[u8], at: usize) -> Block;
                    fn shift_or<>(table: &ShiftOr, input: &[u8], at: usize) -> Block;
                    fn bounds<>(kinds: &Kinds, block: &[u8; 64]) -> Bounds;
                    fn run_end<>(set: Bitmap<'_>, input: &[u8], range: Range<usize>) -> usize;
                    fn run_start<>(set: Bitmap<'_>, input: &[u8], range: Range<usize>) -> usize;
                }
            }
        };
    };
    (@each $features:literal: $($(#[$inline:meta])? fn $name:ident<$($size:ident),*>($($input:ident: $type:ty),*) -> $output:ty;)*) => {$(
        $(#[$inline])?
        #[target_feature(enable = $features)]
        unsafe fn $name<$(const $size: usize),*>($($input: $type),*) -> $output {
            // SAFETY: this function has the features, and its caller vouches for the arguments.
            unsafe { bodies::$name::<Self, $($size),*>($($input),*) }
        }
    )*};
}
pub(crate) use entries;
