//! Turns 32 bytes into their classes.

use core::arch::x86_64::*;
use core::ops::Range;

use crate::kernels::Decoding;
use crate::kernels::stride::Tables;
use crate::kernels::x86::BITS;

/// The numbers from 0 to 31.
#[inline(always)]
unsafe fn lanes() -> __m256i {
    // SAFETY: only the level is needed.
    unsafe {
        _mm256_setr_epi64x(
            0x0706_0504_0302_0100,
            0x0F0E_0D0C_0B0A_0908,
            0x1716_1514_1312_1110,
            0x1F1E_1D1C_1B1A_1918,
        )
    }
}

/// For each byte below 0x80, its class in the given half of the table, and 0 for the others. A
/// shuffle gives 0 for a negative index, so a byte collects the differences up to its own 16.
#[inline(always)]
pub(super) unsafe fn look_up(tables: &Tables, half: usize, mut bytes: __m256i) -> __m256i {
    // SAFETY: each row has 16 bytes.
    unsafe {
        let mut classes = [_mm256_setzero_si256(); 2];
        for row in 0..8 {
            let differences = _mm256_broadcastsi128_si256(_mm_loadu_si128(
                tables.differences[8 * half + row].as_ptr().cast(),
            ));
            classes[row % 2] =
                _mm256_xor_si256(classes[row % 2], _mm256_shuffle_epi8(differences, bytes));
            bytes = _mm256_subs_epi8(bytes, _mm256_set1_epi8(16));
        }
        _mm256_xor_si256(classes[0], classes[1])
    }
}

/// The classes of the `bytes` that stand at `at`.
#[inline(always)]
pub(super) unsafe fn classify(tables: &Tables, input: &[u8], at: usize, bytes: __m256i) -> __m256i {
    // SAFETY: only the level is needed.
    unsafe {
        let ascii = look_up(tables, 0, bytes);
        if _mm256_movemask_epi8(bytes) == 0 {
            return ascii;
        }
        let classes = _mm256_or_si256(
            ascii,
            look_up(
                tables,
                1,
                _mm256_xor_si256(bytes, _mm256_set1_epi8(i8::MIN)),
            ),
        );
        match tables.decoding {
            Some(decoding) => correct(decoding, tables.doubtful_leads, input, at, bytes, classes),
            None => classes,
        }
    }
}

/// A bit for each of `bytes` whose low six bits name a bit of `set`.
#[inline(always)]
unsafe fn members(set: u64, bytes: __m256i) -> u32 {
    // SAFETY: only the level is needed.
    unsafe {
        let seven = _mm256_set1_epi8(7);
        let bits = _mm256_shuffle_epi8(
            _mm256_set1_epi64x(set as i64),
            _mm256_and_si256(_mm256_srli_epi16(bytes, 3), seven),
        );
        let bit = _mm256_shuffle_epi8(_mm256_set1_epi64x(BITS), _mm256_and_si256(bytes, seven));
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_and_si256(bits, bit), bit)) as u32
    }
}

/// Mends the `classes` of the unusual characters that start in `bytes`, which stand at `at`.
#[inline(always)]
unsafe fn correct(
    decoding: Decoding,
    doubtful: u64,
    input: &[u8],
    at: usize,
    bytes: __m256i,
    mut classes: __m256i,
) -> __m256i {
    // SAFETY: only the level is needed.
    unsafe {
        let leads =
            _mm256_movemask_epi8(_mm256_and_si256(bytes, _mm256_add_epi8(bytes, bytes))) as u32;
        let (mut open, mut doubts) = (leads & members(doubtful, bytes), 0);
        // One round for each distinct lead byte, of which a script has one or two.
        while open != 0
            && let Some(&lead) = input.get(at + open.trailing_zeros() as usize)
        {
            let same =
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(lead as i8))) as u32;
            doubts |= same & (members(decoding.unusual_after(lead), bytes) >> 1 | 1 << 31);
            open &= !same;
        }
        while doubts != 0 {
            let lane = doubts.trailing_zeros() as usize;
            let (class, _) = decoding.read(input.get(at + lane..).unwrap_or_default());
            let here = _mm256_cmpeq_epi8(lanes(), _mm256_set1_epi8(lane as i8));
            classes = _mm256_blendv_epi8(classes, _mm256_set1_epi8(class as i8), here);
            doubts &= doubts - 1;
        }
        classes
    }
}

/// The classes of the first 32 bytes in `range`, in order but with class 0 as padding on either
/// side. `range` lies in `input`, which has at least 32 bytes.
#[inline(always)]
pub(super) unsafe fn classes_in(tables: &Tables, input: &[u8], range: Range<usize>) -> __m256i {
    // SAFETY: the caller vouches for both.
    unsafe {
        let at = range.start.min(input.len() - 32);
        let classes = classify(
            tables,
            input,
            at,
            _mm256_loadu_si256(input.as_ptr().add(at).cast()),
        );
        if range.start + 32 <= range.end {
            return classes;
        }
        let before = _mm256_cmpgt_epi8(_mm256_set1_epi8((range.start - at) as i8), lanes());
        let within = _mm256_cmpgt_epi8(_mm256_set1_epi8((range.end - at) as i8), lanes());
        _mm256_and_si256(classes, _mm256_andnot_si256(before, within))
    }
}

/// The 4 to 32 bytes of `input`, padded with zeros, and 0xFF for each one that is there.
#[inline(always)]
pub(super) unsafe fn load_short(input: &[u8]) -> (__m256i, __m256i) {
    // SAFETY: the mask covers the input's whole groups of four bytes, and its last four are there
    // too.
    unsafe {
        let present = _mm256_cmpgt_epi8(_mm256_set1_epi8(input.len() as i8), lanes());
        let last = u64::from(
            input
                .as_ptr()
                .add(input.len() - 4)
                .cast::<u32>()
                .read_unaligned(),
        );
        let left_over = _mm256_set1_epi32((last << (8 * (input.len() % 4)) >> 32) as i32);
        let left_over = _mm256_and_si256(
            left_over,
            _mm256_andnot_si256(_mm256_srai_epi32::<31>(present), present),
        );
        (
            _mm256_or_si256(
                _mm256_maskload_epi32(input.as_ptr().cast(), present),
                left_over,
            ),
            present,
        )
    }
}
