//! x86-64. SSE2 code is inlined; all else is called after a check of the processor.

mod avx2;
#[cfg(has_avx512)]
#[allow(
    clippy::incompatible_msrv,
    reason = "the build script has checked the version"
)]
mod avx512;
mod cpu;
mod sse2;
mod ssse3;

pub use cpu::Level;

pub type Baseline = core::arch::x86_64::__m128i;
