//! The kernels for x86-64. SSE2 code is inlined; wider code is called after a run-time check.

mod avx512;
mod cpu;
mod sse2;

pub use cpu::Level;
pub use sse2::{chain, skip};

use super::{Stride, portable};

#[inline]
pub fn stride<const STEP: usize>(table: &Stride<STEP>, input: &[u8]) -> u8 {
    match Level::get() {
        // SAFETY: the processor has the features of its level.
        Level::Avx512 => unsafe { avx512::stride(table, input) },
        Level::Avx2 | Level::Sse2 => portable::stride(table, input),
    }
}
