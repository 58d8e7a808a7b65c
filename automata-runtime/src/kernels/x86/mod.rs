//! The kernels for x86-64. SSE2 code is inlined; wider code is called after a run-time check.

mod avx512;
mod cpu;
mod sse2;

pub use cpu::Level;
pub use sse2::{chain, skip};

use super::{Stride, portable};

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
