//! The instruction sets. Each architecture has a `Baseline` vector, which the whole build may use,
//! a `Level` that says what else the processor has, and the macro `each_vector`.

#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(target_arch = "wasm32")]
mod simd128;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(target_arch = "aarch64")]
pub(super) use neon::Baseline;
#[cfg(target_arch = "wasm32")]
pub(super) use simd128::Baseline;
#[cfg(target_arch = "x86_64")]
pub(super) use x86::{Baseline, Level};

/// Runs `$body` with `$vector` as each vector type that `$level` has, the widest first.
macro_rules! each_vector {
    ($vector:ident in $level:ident => $body:block) => {
        #[cfg(all(target_arch = "x86_64", has_avx512))]
        each_vector!(@one $vector = core::arch::x86_64::__m512i, $level, $body);
        #[cfg(target_arch = "x86_64")]
        each_vector!(@one $vector = core::arch::x86_64::__m256i, $level, $body);
        each_vector!(@one $vector = $crate::simd::arch::Baseline, $level, $body);
    };
    (@one $vector:ident = $type:ty, $level:ident, $body:block) => {{
        #[allow(clippy::incompatible_msrv, reason = "the build script has checked the version")]
        type $vector = $type;
        if $level >= <$vector as $crate::simd::vector::Entries>::LEVEL $body
    }};
}
pub(super) use each_vector;

/// The one level of an architecture whose vectors are chosen when the crate is built.
#[cfg(not(target_arch = "x86_64"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level;

#[cfg(not(target_arch = "x86_64"))]
impl Level {
    #[inline(always)]
    pub fn get() -> Self {
        Self
    }

    #[inline(always)]
    pub fn known() -> Self {
        Self
    }

    #[cfg(test)]
    pub fn available() -> impl Iterator<Item = Self> {
        core::iter::once(Self)
    }
}
