//! The kernels for x86-64. SSE2 code is inlined; wider code is called after a run-time check.

pub(super) mod avx2;
pub(super) mod avx512;
mod cpu;
pub(super) mod long;
pub(super) mod prefilter;
mod sse2;

pub use cpu::Level;
pub use sse2::{chain, skip};

use super::{Block, Probes, Streak, Stride, portable};

/// For a shuffle that turns a number below 8 into a byte with that bit.
const BITS: i64 = i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]);

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stride<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    mut state: u16,
    input: &[u8],
) -> u16 {
    let (level, mut at) = (Level::get(), 0);
    // SAFETY: the processor has the features of its level, and the lengths are the kernels'.
    unsafe {
        if level > Level::Sse2 && input.len() >= long::LEAST {
            (state, at) = long::run(level, table, state, input);
        }
        match (level, input.len()) {
            (Level::Avx512, 33..) if table.has_short_offsets() => {
                avx512::medium(table, state, input.get(at..).unwrap_or_default())
            }
            (Level::Avx2, 33..long::LEAST) if table.has_short_offsets() => {
                avx2::medium(table, state, input)
            }
            _ => portable::stride_within(table, state, input, at..input.len()),
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stride_at_once<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> Option<u16> {
    // A wrong guess about the first byte is noticed sooner than one about a whole vector.
    let beyond_ascii =
        table.0.decoding.is_some() && input.first().is_some_and(|byte| !byte.is_ascii());
    // SAFETY: the processor has the features of its level, and the lengths are the kernels'.
    unsafe {
        if !table.has_short_offsets() {
            None
        } else if input.len() <= 64 && Level::Avx512.is_known() {
            Some(if beyond_ascii {
                avx512::short_beyond_ascii(table, state, input)
            } else {
                avx512::short(table, state, input)
            })
        } else if matches!(input.len(), 4..=32) && Level::Avx2.is_known() {
            Some(if beyond_ascii {
                avx2::short_beyond_ascii(table, state, input)
            } else {
                avx2::short(table, state, input)
            })
        } else {
            None
        }
    }
}

#[inline]
pub fn probes<const N: usize>(probes: &Probes<N>, input: &[u8], at: usize) -> Block {
    match Level::get() {
        // SAFETY: the processor has the features of its level.
        Level::Avx512 => unsafe { prefilter::probes_avx512(probes, input, at) },
        // SAFETY: likewise.
        Level::Avx2 => unsafe { prefilter::probes_avx2(probes, input, at) },
        Level::Sse2 => portable::probes(probes, input, at),
    }
}

#[inline]
pub fn streak(streak: &Streak, input: &[u8], at: usize) -> Block {
    match Level::get() {
        // SAFETY: the processor has the features of its level.
        Level::Avx512 => unsafe { prefilter::streak_avx512(streak, input, at) },
        // SAFETY: likewise.
        Level::Avx2 => unsafe { prefilter::streak_avx2(streak, input, at) },
        Level::Sse2 => portable::streak(streak, input, at),
    }
}
