//! The prefilters, written once over 64 bytes: one AVX-512 vector, or two of AVX2.

use core::arch::x86_64::*;

use crate::kernels::{Block, ByteTable, Probes, Streak, Tests, Width, portable};

/// # Safety
/// Every method needs the processor features of the implementing type.
trait Lanes: Copy {
    unsafe fn load(bytes: &[u8; 64]) -> Self;
    /// All ones where the byte is `byte`.
    unsafe fn equal(self, byte: u8) -> u64;
    /// At least the bits that `table` has for each byte.
    unsafe fn look_up(self, table: &ByteTable) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn nonzero(self) -> u64;
    /// The bytes from 0x80 to 0xBF.
    unsafe fn continuations(self) -> u64;
}

impl Lanes for __m512i {
    #[inline(always)]
    unsafe fn load(bytes: &[u8; 64]) -> Self {
        // SAFETY: the reference covers the 64 bytes.
        unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    unsafe fn equal(self, byte: u8) -> u64 {
        // SAFETY: see the trait.
        unsafe { _mm512_cmpeq_epi8_mask(self, _mm512_set1_epi8(byte as i8)) }
    }

    #[inline(always)]
    unsafe fn look_up(self, table: &ByteTable) -> Self {
        // SAFETY: see the trait; the table has four vectors, and is aligned for them.
        unsafe {
            let [a, b, c, d] = table.exact.as_ptr().cast::<[Self; 4]>().read();
            _mm512_mask_blend_epi8(
                _mm512_movepi8_mask(self),
                _mm512_permutex2var_epi8(a, self, b),
                _mm512_permutex2var_epi8(c, self, d),
            )
        }
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        // SAFETY: see the trait.
        unsafe { _mm512_and_si512(self, other) }
    }

    #[inline(always)]
    unsafe fn nonzero(self) -> u64 {
        // SAFETY: see the trait.
        unsafe { _mm512_test_epi8_mask(self, self) }
    }

    #[inline(always)]
    unsafe fn continuations(self) -> u64 {
        // SAFETY: see the trait.
        unsafe { _mm512_cmplt_epi8_mask(self, _mm512_set1_epi8(-64)) }
    }
}

/// The top bits of the bytes of two vectors.
#[inline]
#[target_feature(enable = "avx2")]
fn top_bits(low: __m256i, high: __m256i) -> u64 {
    u64::from(_mm256_movemask_epi8(low) as u32) | u64::from(_mm256_movemask_epi8(high) as u32) << 32
}

#[inline]
#[target_feature(enable = "avx2")]
fn look_up_halves(bytes: __m256i, table: &ByteTable) -> __m256i {
    // SAFETY: each half of the table has 16 bytes.
    let half = |which: usize| {
        _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(table.halves[which].as_ptr().cast()) })
    };
    let low_bits = |bytes| _mm256_and_si256(bytes, _mm256_set1_epi8(0x0F));
    _mm256_and_si256(
        _mm256_shuffle_epi8(half(0), low_bits(bytes)),
        _mm256_shuffle_epi8(half(1), low_bits(_mm256_srli_epi16(bytes, 4))),
    )
}

impl Lanes for [__m256i; 2] {
    #[inline(always)]
    unsafe fn load(bytes: &[u8; 64]) -> Self {
        // SAFETY: the reference covers the 64 bytes.
        unsafe { bytes.as_ptr().cast::<Self>().read_unaligned() }
    }

    #[inline(always)]
    unsafe fn equal(self, byte: u8) -> u64 {
        // SAFETY: see the trait.
        unsafe {
            let wanted = _mm256_set1_epi8(byte as i8);
            top_bits(
                _mm256_cmpeq_epi8(self[0], wanted),
                _mm256_cmpeq_epi8(self[1], wanted),
            )
        }
    }

    #[inline(always)]
    unsafe fn look_up(self, table: &ByteTable) -> Self {
        // SAFETY: see the trait.
        unsafe {
            [
                look_up_halves(self[0], table),
                look_up_halves(self[1], table),
            ]
        }
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        // SAFETY: see the trait.
        unsafe {
            [
                _mm256_and_si256(self[0], other[0]),
                _mm256_and_si256(self[1], other[1]),
            ]
        }
    }

    #[inline(always)]
    unsafe fn nonzero(self) -> u64 {
        // SAFETY: see the trait.
        unsafe { !self.equal(0) }
    }

    #[inline(always)]
    unsafe fn continuations(self) -> u64 {
        // SAFETY: see the trait.
        unsafe {
            let bound = _mm256_set1_epi8(-64);
            top_bits(
                _mm256_cmpgt_epi8(bound, self[0]),
                _mm256_cmpgt_epi8(bound, self[1]),
            )
        }
    }
}

/// The candidates among the 64 places from `start` on.
///
/// # Safety
/// The processor has the features of `V`, and every view has 64 bytes from `start` on.
#[inline(always)]
unsafe fn test<V: Lanes, const N: usize>(
    tests: &Tests<N>,
    views: &[&[u8]; N],
    start: usize,
) -> u64 {
    // SAFETY: the caller vouches for all of it.
    unsafe {
        let (mut bits, mut common) = (u64::MAX, V::load(&[u8::MAX; 64]));
        for probe in 0..N {
            let bytes = V::load(&*views[probe].as_ptr().add(start).cast());
            match tests {
                Tests::Bytes(wanted) => bits &= bytes.equal(wanted[probe]),
                Tests::Tables(tables) => common = common.and(bytes.look_up(tables[probe])),
            }
        }
        if let Tests::Bytes(_) = tests {
            bits
        } else {
            common.nonzero()
        }
    }
}

/// # Safety
/// The processor has the features of `V`.
#[inline(always)]
unsafe fn probes<V: Lanes, const N: usize>(probes: &Probes<N>, input: &[u8], at: usize) -> Block {
    let views = &probes.views(input, at);
    let Some(last) = views.first().and_then(|view| view.len().checked_sub(64)) else {
        return portable::probes(probes, input, at);
    };
    // SAFETY: the caller vouches for `V`, and all views have 64 bytes after `last`.
    let (start, bits) = unsafe {
        // Each kind of test gets a loop of its own.
        match probes.tests {
            Tests::Bytes(bytes) => first_hit::<V, N>(&Tests::Bytes(bytes), views, last),
            Tests::Tables(tables) => first_hit::<V, N>(&Tests::Tables(tables), views, last),
        }
    };
    Block {
        start: at + start,
        end: at + start + 64,
        bits,
    }
}

/// The first block with a candidate, or the one at `last`. The second and the last may overlap the
/// ones before them, so that the first view's other loads are aligned.
///
/// # Safety
/// As for `test` at `last`.
#[inline(always)]
unsafe fn first_hit<V: Lanes, const N: usize>(
    tests: &Tests<N>,
    views: &[&[u8]; N],
    last: usize,
) -> (usize, u64) {
    // SAFETY: no start is greater than `last`.
    unsafe {
        let (mut start, bits) = (
            64 - views[0].as_ptr().addr() % 64,
            test::<V, N>(tests, views, 0),
        );
        if bits != 0 {
            return (0, bits);
        }
        while start + 64 < last {
            let (first, second) = (
                test::<V, N>(tests, views, start),
                test::<V, N>(tests, views, start + 64),
            );
            if first | second != 0 {
                return if first != 0 {
                    (start, first)
                } else {
                    (start + 64, second)
                };
            }
            start += 128;
        }
        match (start.min(last), test::<V, N>(tests, views, start.min(last))) {
            (_, 0) => (last, test::<V, N>(tests, views, last)),
            hit => hit,
        }
    }
}

/// # Safety
/// The processor has the features of `V`, and BMI2.
#[inline(always)]
unsafe fn streak<V: Lanes>(streak: &Streak, input: &[u8], mut at: usize) -> Block {
    while let Some(block) = input.get(at..).and_then(<[u8]>::first_chunk) {
        // SAFETY: the caller vouches for the features.
        let (bits, decided) = unsafe {
            let bytes = V::load(block);
            let members = bytes.look_up(streak.members).nonzero();
            let skipped = if streak.width == Width::Utf8 && streak.length > 1 {
                bytes.continuations()
            } else {
                0
            };
            if skipped == 0 {
                streak_starts(members, 64, streak.length)
            } else {
                // One bit for each character, and back to one for each byte.
                let (starts, decided) = streak_starts(
                    _pext_u64(members, !skipped),
                    skipped.count_zeros(),
                    streak.length,
                );
                (
                    _pdep_u64(starts, !skipped),
                    _pdep_u64(1 << decided, !skipped).trailing_zeros().max(1),
                )
            }
        };
        let end = at + decided as usize;
        if bits != 0 {
            return Block {
                start: at,
                end,
                bits,
            };
        }
        at = end;
    }
    portable::streak(streak, input, at)
}

/// Among `count` bits: those that start `length` ones, and how many come before the first that
/// later bits could still make such a start.
#[inline(always)]
fn streak_starts(mut bits: u64, count: u32, length: u32) -> (u64, u32) {
    let length = length.clamp(1, automata_layout::prefilter::MAX_STREAK as u32);
    let trailing = bits.unbounded_shl(64 - count).leading_ones();
    let mut covered = 1;
    while covered < length {
        let shift = covered.min(length - covered);
        (bits, covered) = (bits & bits >> shift, covered + shift);
    }
    (bits, count - trailing.min(length - 1))
}

#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi1,bmi2")]
pub fn probes_avx512<const N: usize>(filter: &Probes<N>, input: &[u8], at: usize) -> Block {
    // SAFETY: this function has the features.
    unsafe { probes::<__m512i, N>(filter, input, at) }
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
pub fn probes_avx2<const N: usize>(filter: &Probes<N>, input: &[u8], at: usize) -> Block {
    // SAFETY: this function has the features.
    unsafe { probes::<[__m256i; 2], N>(filter, input, at) }
}

#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi1,bmi2,lzcnt,popcnt")]
pub fn streak_avx512(filter: &Streak, input: &[u8], at: usize) -> Block {
    // SAFETY: this function has the features.
    unsafe { streak::<__m512i>(filter, input, at) }
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
pub fn streak_avx2(filter: &Streak, input: &[u8], at: usize) -> Block {
    // SAFETY: this function has the features.
    unsafe { streak::<[__m256i; 2]>(filter, input, at) }
}
