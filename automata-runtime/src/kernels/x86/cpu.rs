//! Finds out once which instructions the processor and the operating system support.

use core::arch::x86_64::{__cpuid_count, _xgetbv};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Each level includes the ones before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Sse2 = 1,
    /// AVX2, BMI1, BMI2, LZCNT and POPCNT.
    Avx2,
    /// AVX-512 F, BW, VL and VBMI.
    Avx512,
}

static DETECTED: AtomicU8 = AtomicU8::new(0);

impl Level {
    /// The best level of this machine.
    #[inline(always)]
    pub fn get() -> Self {
        match DETECTED.load(Relaxed) {
            3 => Self::Avx512,
            2 => Self::Avx2,
            1 => Self::Sse2,
            _ => Self::remember(),
        }
    }

    /// Whether an earlier call of [`get`](Self::get) found this level.
    #[inline(always)]
    pub fn is_known(self) -> bool {
        DETECTED.load(Relaxed) == self as u8
    }

    #[cold]
    fn remember() -> Self {
        // Benchmarks and tests reach the lower levels by setting this variable at build time.
        let cap = match option_env!("AUTOMATA_MAX_SIMD") {
            Some("sse2") => Self::Sse2,
            Some("avx2") => Self::Avx2,
            _ => Self::Avx512,
        };
        let level = Self::detect().min(cap);
        DETECTED.store(level as u8, Relaxed);
        level
    }

    fn detect() -> Self {
        let cpuid = |leaf| __cpuid_count(leaf, 0);
        let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 == 1);
        // POPCNT, XSAVE, its support by the operating system, AVX; and LZCNT.
        if cpuid(0).eax < 7
            || !has(cpuid(1).ecx, &[23, 26, 27, 28])
            || !has(cpuid(0x8000_0001).ecx, &[5])
        {
            return Self::Sse2;
        }
        // SAFETY: XSAVE is there and enabled.
        let saved = unsafe { _xgetbv(0) } as u32;
        let features = cpuid(7);
        if !has(saved, &[1, 2]) || !has(features.ebx, &[3, 5, 8]) {
            Self::Sse2
        } else if has(saved, &[5, 6, 7])
            && has(features.ebx, &[16, 30, 31])
            && has(features.ecx, &[1])
        {
            Self::Avx512
        } else {
            Self::Avx2
        }
    }
}
