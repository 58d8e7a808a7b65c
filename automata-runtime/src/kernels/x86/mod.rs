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
pub fn stride<const STEP: usize, const WIDTH: usize>(table: &Stride<STEP, WIDTH>, state: u16, input: &[u8]) -> u16 {
    let (state, at) = match (Level::get(), input.len()) {
        // SAFETY: the processor has the features of its level.
        (Level::Avx512, 65..long::LEAST) => return unsafe { avx512::medium(table, state, input) },
        // SAFETY: likewise.
        (Level::Avx2, 33..long::LEAST) => return unsafe { avx2::medium(table, state, input) },
        // SAFETY: likewise.
        (level @ (Level::Avx2 | Level::Avx512), long::LEAST..) => unsafe { long::run(level, table, state, input) },
        _ => (state, 0),
    };
    portable::stride_within(table, state, input, at..input.len())
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stride_at_once<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> Option<u16> {
    // A wrong guess about the first byte is noticed sooner than one about a whole vector.
    let starts_beyond_ascii = table.0.decoding.is_some() && input.first().is_some_and(|byte| !byte.is_ascii());
    // SAFETY: the processor has the features of its level, and the lengths are the kernels'.
    unsafe {
        match input.len() {
            ..=64 if Level::Avx512.is_known() && starts_beyond_ascii => avx512::short_beyond_ascii(table, state, input),
            ..=64 if Level::Avx512.is_known() => avx512::short(table, state, input),
            4..=32 if Level::Avx2.is_known() && starts_beyond_ascii => {
                Some(avx2::short_beyond_ascii(table, state, input))
            }
            4..=32 if Level::Avx2.is_known() => Some(avx2::short(table, state, input)),
            _ => None,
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
