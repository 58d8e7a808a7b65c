//! The kernels for x86-64. SSE2 code is inlined; wider code is called after a run-time check.

mod avx512;
mod cpu;
pub(super) mod prefilter;
mod sse2;

pub use cpu::Level;
pub use sse2::{chain, skip};

use super::{Block, Probes, Streak, Stride, portable};

#[inline]
pub fn stride<const STEP: usize, const WIDTH: usize>(table: &Stride<STEP, WIDTH>, state: u8, input: &[u8]) -> u8 {
    match Level::get() {
        // Padding to 16 steps costs more than classifying a few bytes one by one.
        _ if STEP == 1 && input.len() <= 32 => portable::stride(table, state, input),
        // SAFETY: the processor has the features of its level.
        Level::Avx512 => unsafe { avx512::stride(table, state, input) },
        Level::Avx2 | Level::Sse2 => portable::stride(table, state, input),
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
