//! Finds out once which instructions the processor and the operating system support.

use core::arch::x86_64::{__cpuid_count, _xgetbv, CpuidResult};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Features that this processor has. Each level includes the ones before it, and every feature that
/// the compiler takes those of its kernels to imply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(u8);

static DETECTED: AtomicU8 = AtomicU8::new(Level::UNKNOWN.0);

impl Level {
    /// The processor has not been asked yet.
    const UNKNOWN: Self = Self(0);
    const SSE2: Self = Self(1);
    /// SSE3 and SSSE3.
    pub(super) const SSSE3: Self = Self(2);
    /// SSE4.1, SSE4.2, POPCNT, AVX, AVX2, BMI1, BMI2 and LZCNT.
    pub(super) const AVX2: Self = Self(3);
    /// FMA, F16C, and AVX-512 F, BW, VL and VBMI.
    pub(super) const AVX512: Self = Self(4);

    /// The best level of this machine.
    #[inline(always)]
    pub fn get() -> Self {
        match Self::known() {
            Self::UNKNOWN => Self::remember(),
            level => level,
        }
    }

    /// What an earlier call of [`get`](Self::get) found, or else a level without any feature.
    #[inline(always)]
    pub fn known() -> Self {
        Self(DETECTED.load(Relaxed))
    }

    /// Every level of this machine.
    #[cfg(test)]
    pub fn available() -> impl Iterator<Item = Self> {
        (Self::SSE2.0..=Self::get().0).map(Self)
    }

    #[cold]
    fn remember() -> Self {
        // Benchmarks and tests reach the lower levels by setting this variable at build time.
        let cap = match option_env!("AUTOMATA_MAX_SIMD") {
            Some("sse2") => Self::SSE2,
            Some("ssse3") => Self::SSSE3,
            Some("avx2") => Self::AVX2,
            _ => Self::AVX512,
        };
        let level = Registers::read().level().min(cap);
        DETECTED.store(level.0, Relaxed);
        level
    }
}

/// The registers in which the processor lists its features. One that it does not have is 0.
#[derive(Clone, Copy)]
struct Registers {
    /// ECX of leaf 1.
    basic: u32,
    /// EBX of leaf 7.
    structured_b: u32,
    /// ECX of leaf 7.
    structured_c: u32,
    /// ECX of leaf 0x8000_0001.
    extended: u32,
    /// The kinds of register that the operating system saves.
    saved: u32,
}

const SSE3: u32 = 1 << 0;
const SSSE3: u32 = 1 << 9;
const FMA: u32 = 1 << 12;
const SSE4_1: u32 = 1 << 19;
const SSE4_2: u32 = 1 << 20;
const POPCNT: u32 = 1 << 23;
const XSAVE: u32 = 1 << 26;
const OS_XSAVE: u32 = 1 << 27;
const AVX: u32 = 1 << 28;
const F16C: u32 = 1 << 29;

const BMI1: u32 = 1 << 3;
const AVX2: u32 = 1 << 5;
const BMI2: u32 = 1 << 8;
const AVX512_F: u32 = 1 << 16;
const AVX512_BW: u32 = 1 << 30;
const AVX512_VL: u32 = 1 << 31;
const AVX512_VBMI: u32 = 1 << 1;
const LZCNT: u32 = 1 << 5;

const SAVES_AVX: u32 = 0b110;
const SAVES_AVX512: u32 = 0b1110_0000;

fn has(register: u32, features: u32) -> bool {
    register & features == features
}

impl Registers {
    fn read() -> Self {
        #[allow(unused_unsafe, reason = "it is safe in newer Rust")]
        // SAFETY: every x86-64 processor has CPUID.
        let cpuid = |leaf| unsafe { __cpuid_count(leaf, 0) };
        let CpuidResult { ebx, ecx, .. } = if cpuid(0).eax >= 7 {
            cpuid(7)
        } else {
            CpuidResult {
                eax: 0,
                ebx: 0,
                ecx: 0,
                edx: 0,
            }
        };
        let basic = cpuid(1).ecx;
        let saved = if has(basic, XSAVE | OS_XSAVE) {
            // SAFETY: XSAVE is there and enabled.

            unsafe { _xgetbv(0) }
        } else {
            0
        };
        Self {
            basic,
            structured_b: ebx,
            structured_c: ecx,
            extended: cpuid(0x8000_0001).ecx,
            saved: saved as u32,
        }
    }

    fn level(self) -> Level {
        let has_avx2 = has(self.basic, SSE4_1 | SSE4_2 | POPCNT | AVX)
            && has(self.structured_b, AVX2 | BMI1 | BMI2)
            && has(self.extended, LZCNT)
            && has(self.saved, SAVES_AVX);
        let has_avx512 = has(self.basic, FMA | F16C)
            && has(self.structured_b, AVX512_F | AVX512_BW | AVX512_VL)
            && has(self.structured_c, AVX512_VBMI)
            && has(self.saved, SAVES_AVX512);
        match (has(self.basic, SSE3 | SSSE3), has_avx2, has_avx512) {
            (false, ..) => Level::SSE2,
            (true, false, _) => Level::SSSE3,
            (true, true, false) => Level::AVX2,
            (true, true, true) => Level::AVX512,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::is_x86_feature_detected as has;

    use super::*;

    #[test]
    fn the_level_is_the_one_that_the_standard_library_finds() {
        let avx2 = has!("sse4.2")
            && has!("popcnt")
            && has!("avx2")
            && has!("bmi1")
            && has!("bmi2")
            && has!("lzcnt");
        let avx512 = avx2
            && has!("fma")
            && has!("f16c")
            && has!("avx512bw")
            && has!("avx512vl")
            && has!("avx512vbmi");
        let level = Registers::read().level();
        assert_eq!(
            [Level::SSSE3, Level::AVX2, Level::AVX512].map(|least| level >= least),
            [has!("ssse3"), avx2, avx512]
        );
    }

    #[test]
    fn a_level_needs_the_features_that_its_own_imply() {
        let without = |feature: u32| {
            Registers {
                basic: !feature,
                structured_b: !0,
                structured_c: !0,
                extended: !0,
                saved: !0,
            }
            .level()
        };
        assert_eq!(
            [0, FMA, F16C, SSE4_1, SSE3].map(without),
            [
                Level::AVX512,
                Level::AVX2,
                Level::AVX2,
                Level::SSSE3,
                Level::SSE2
            ]
        );
    }
}
