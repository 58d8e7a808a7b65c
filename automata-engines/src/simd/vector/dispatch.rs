//! Calls the best kernel that the processor has and that the input is long enough for.

use core::ops::Range;

pub use super::chain::chain;
use super::classes::fits_partial_load;
pub use super::runs::{range_run_end, range_run_start};
pub use super::skip::skip;
use super::{Entries, Vector, long};
use crate::simd::arch::{Level, each_vector};
use crate::simd::{AnyProbes, Bitmap, Block, Bounds, Kinds, ShiftOr, Streak, Stride, portable};

#[inline(always)]
pub fn stride<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> u16 {
    stride_up_to(Level::get(), table, state, input)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stride_up_to<const STEP: usize, const WIDTH: usize>(
    level: Level,
    table: &Stride<STEP, WIDTH>,
    mut state: u16,
    input: &[u8],
) -> u16 {
    let mut at = 0;
    each_vector!(V in level => {
        if at == 0 && input.len() >= long::LEAST {
            // SAFETY: the processor has the features of its level, and the input is long enough.
            (state, at) = unsafe { long::run::<V, STEP, WIDTH>(table, state, input) };
        }
                if V::LANES == 16 && level == V::LEVEL && (17..=32).contains(&input.len()) && table.has_short_offsets() {
            // SAFETY: likewise.
            return unsafe { V::two_vectors(table, state, input) };
        }
        // What is left of a long input has wide rows. Narrow vectors gain nothing on those, unless
        // they save decoding.
        let rest = input.get(at..).unwrap_or_default();
        if rest.len() >= V::LANES && table.has_short_offsets() && (at == 0 || V::LANES == 64 || table.0.decoding.is_some()) {
            // SAFETY: likewise.
            return unsafe { V::medium(table, state, rest) };
        }
    });
    portable::stride_within(table, state, input, at..input.len())
}

#[inline(always)]
pub fn stride_at_once<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> Option<u16> {
    stride_at_once_up_to(Level::known(), table, state, input)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stride_at_once_up_to<const STEP: usize, const WIDTH: usize>(
    level: Level,
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> Option<u16> {
    // A wrong guess about the first byte is noticed sooner than one about a whole vector.
    let beyond_ascii =
        table.0.decoding.is_some() && input.first().is_some_and(|byte| !byte.is_ascii());
    each_vector!(V in level => {
        if table.has_short_offsets() && fits_partial_load::<V>(input) {
            // SAFETY: the processor has the features of its level, and the rest has just been
            // checked.
            return Some(unsafe {
                if beyond_ascii { V::short_beyond_ascii(table, state, input) } else { V::short(table, state, input) }
            });
        }
    });
    None
}

#[inline(always)]
pub fn probes(probes: &AnyProbes, input: &[u8], at: usize) -> Block {
    probes_up_to(Level::get(), probes, input, at)
}

#[inline(always)]
pub fn probes_up_to(level: Level, probes: &AnyProbes, input: &[u8], at: usize) -> Block {
    each_vector!(V in level => {
        // SAFETY: the processor has the features of its level.
        return unsafe {
            match probes {
                AnyProbes::One(probes) => V::probes_1(probes, input, at),
                AnyProbes::Two(probes) => V::probes_2(probes, input, at),
                AnyProbes::Three(probes) => V::probes_3(probes, input, at),
                AnyProbes::Four(probes) => V::probes_4(probes, input, at),
            }
        };
    });
    portable::probes(probes, input, at)
}

#[inline]
pub fn streak(streak: &Streak, input: &[u8], at: usize) -> Block {
    streak_up_to(Level::get(), streak, input, at)
}

#[inline(always)]
pub fn streak_up_to(level: Level, streak: &Streak, input: &[u8], at: usize) -> Block {
    // SAFETY: the processor has the features of its level.
    each_vector!(V in level => { return unsafe { V::streak(streak, input, at) } });
    portable::streak(streak, input, at)
}

#[inline]
pub fn shift_or(table: &ShiftOr, input: &[u8], at: usize) -> Block {
    shift_or_up_to(Level::get(), table, input, at)
}

#[inline(always)]
pub fn shift_or_up_to(level: Level, table: &ShiftOr, input: &[u8], at: usize) -> Block {
    // SAFETY: the processor has the features of its level.
    each_vector!(V in level => { return unsafe { V::shift_or(table, input, at) } });
    portable::shift_or(table, input, at)
}

#[inline(always)]
pub fn bounds(kinds: &Kinds, block: &[u8; 64]) -> Bounds {
    bounds_up_to(Level::get(), kinds, block)
}

#[inline(always)]
pub fn bounds_up_to(level: Level, kinds: &Kinds, block: &[u8; 64]) -> Bounds {
    // SAFETY: the processor has the features of its level.
    each_vector!(V in level => { return unsafe { V::bounds(kinds, block) } });
    super::bounds::bounds_by_ranges(kinds, block)
}

#[inline]
pub fn run_end(set: Bitmap<'_>, input: &[u8], range: Range<usize>) -> usize {
    run_end_up_to(Level::get(), set, input, range)
}

#[inline(always)]
pub fn run_end_up_to(level: Level, set: Bitmap<'_>, input: &[u8], range: Range<usize>) -> usize {
    each_vector!(V in level => {
        if input.len() >= V::LANES {
            // SAFETY: the processor has the features of its level, and the input is long enough.
            return unsafe { V::run_end(set, input, range) };
        }
    });
    portable::run_end(set, input, range)
}

#[inline]
pub fn run_start(set: Bitmap<'_>, input: &[u8], range: Range<usize>) -> usize {
    run_start_up_to(Level::get(), set, input, range)
}

#[inline(always)]
pub fn run_start_up_to(level: Level, set: Bitmap<'_>, input: &[u8], range: Range<usize>) -> usize {
    each_vector!(V in level => {
        if input.len() >= V::LANES {
            // SAFETY: the processor has the features of its level, and the input is long enough.
            return unsafe { V::run_start(set, input, range) };
        }
    });
    portable::run_start(set, input, range)
}
