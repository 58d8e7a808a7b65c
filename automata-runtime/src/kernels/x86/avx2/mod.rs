//! Stride tables with AVX2: a byte's class takes one shuffle for each 16 byte values.
//!
//! As in [`avx512`](super::avx512), the private functions are `unsafe` because they need this
//! level.

mod classes;

use core::arch::x86_64::*;
use core::ops::Range;

use self::classes::{classes_in, classify, load_short, look_up};
use super::long::Offsets;
use super::sse2::unpack;
use crate::kernels::Stride;
use crate::kernels::stride::Tables;

/// The starts of the rows for the `group`th eight tuples of `classes`, as 16-bit integers.
#[inline(always)]
unsafe fn combine<const STEP: usize>(
    tables: &Tables,
    classes: __m256i,
    width: usize,
    group: usize,
) -> __m128i {
    // SAFETY: only the level is needed.
    unsafe {
        let half = if group * STEP < 2 {
            _mm256_castsi256_si128(classes)
        } else {
            _mm256_extracti128_si256::<1>(classes)
        };
        let tuples = match STEP {
            1 => _mm_cvtepu8_epi16(if group.is_multiple_of(2) {
                half
            } else {
                _mm_srli_si128::<8>(half)
            }),
            2 => _mm_maddubs_epi16(half, _mm_set1_epi32(tables.pair_weights)),
            _ => {
                let pairs = _mm256_maddubs_epi16(classes, _mm256_set1_epi32(tables.pair_weights));
                let quads = _mm256_madd_epi16(pairs, _mm256_set1_epi32(tables.quad_weights));
                _mm_packus_epi32(
                    _mm256_castsi256_si128(quads),
                    _mm256_extracti128_si256::<1>(quads),
                )
            }
        };
        _mm_mullo_epi16(tuples, _mm_set1_epi16(width as i16))
    }
}

/// Writes the starts of the rows for `range`, padded to a multiple of 64 bytes.
///
/// # Safety
/// `range` lies in `input`, which has at least 32 bytes, and `room` is enough for it.
#[target_feature(enable = "avx2,bmi1,bmi2")]
pub unsafe fn offsets<const STEP: usize>(
    tables: &Tables,
    input: &[u8],
    range: Range<usize>,
    room: &mut Offsets,
) {
    let mut out = room.0.as_mut_ptr().cast::<__m256i>();
    for block in 0..range.len().div_ceil(64) * 2 {
        // SAFETY: 32 bytes make `4 / STEP` vectors, and the caller vouches for the rest.
        unsafe {
            let classes = classes_in(
                tables,
                input,
                range.end.min(range.start + 32 * block)..range.end,
            );
            for group in 0..4 / STEP {
                let tuples = _mm256_cvtepu16_epi32(combine::<STEP>(tables, classes, 1, group));
                out.write(_mm256_mullo_epi32(
                    tuples,
                    _mm256_set1_epi32(tables.width as i32),
                ));
                out = out.add(1);
            }
        }
    }
}

/// The function of the rows that start at `offsets`, which have 16 states.
#[inline(always)]
unsafe fn eight(tables: &Tables, offsets: &[u32; 8]) -> __m128i {
    // SAFETY: the caller vouches for the offsets, and 256 bytes follow the start of a row.
    unsafe {
        let mut rows = [_mm_setzero_si128(); 8];
        for index in 0..8 {
            rows[index] = _mm_loadu_si128(tables.rows.as_ptr().add(offsets[index] as usize).cast());
        }
        // From the last row back, because only a shuffle's indices can come straight from memory.
        let first = _mm_shuffle_epi8(
            _mm_shuffle_epi8(_mm_shuffle_epi8(rows[3], rows[2]), rows[1]),
            rows[0],
        );
        let second = _mm_shuffle_epi8(
            _mm_shuffle_epi8(_mm_shuffle_epi8(rows[7], rows[6]), rows[5]),
            rows[4],
        );
        _mm_shuffle_epi8(second, first)
    }
}

/// The state after the rows at `offsets`, which have 16 states.
///
/// # Safety
/// All offsets are starts of rows.
#[target_feature(enable = "avx2")]
pub unsafe fn compose(tables: &Tables, offsets: &[u32], state: u16) -> u16 {
    let mut current = _mm_cvtsi32_si128(state.into());
    for [first, second] in offsets.as_chunks().0.as_chunks().0 {
        // SAFETY: the caller vouches for the offsets.
        current = unsafe {
            _mm_shuffle_epi8(
                _mm_shuffle_epi8(eight(tables, second), eight(tables, first)),
                current,
            )
        };
    }
    u16::from(_mm_cvtsi128_si32(current) as u8)
}

/// The state after `input`.
///
/// # Safety
/// `input` has 4 to 32 bytes.
#[target_feature(enable = "avx2,bmi1,bmi2")]
pub unsafe fn short<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> u16 {
    // SAFETY: the caller vouches for the length, and the classes are the table's.
    unsafe {
        let (bytes, present) = load_short(input);
        if _mm256_movemask_epi8(bytes) != 0 {
            return short_beyond_ascii(table, state, input);
        }
        finish(
            table,
            state,
            _mm256_and_si256(look_up(&table.0, 0, bytes), present),
            input.len(),
        )
    }
}

/// The part of [`short`] that ASCII does not need.
///
/// # Safety
/// `input` has 4 to 32 bytes.
#[inline(never)]
#[target_feature(enable = "avx2,bmi1,bmi2")]
pub unsafe fn short_beyond_ascii<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> u16 {
    // SAFETY: as in `short`.
    unsafe {
        let (bytes, present) = load_short(input);
        finish(
            table,
            state,
            _mm256_and_si256(classify(&table.0, input, 0, bytes), present),
            input.len(),
        )
    }
}

/// The state after `input`, one block at a time.
///
/// # Safety
/// `input` has at least 32 bytes.
#[inline(never)]
#[target_feature(enable = "avx2,bmi1,bmi2")]
pub unsafe fn medium<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    mut state: u16,
    input: &[u8],
) -> u16 {
    let mut at = 0;
    while at < input.len() && state > table.0.last_sink {
        // SAFETY: the range lies in the input, and the classes are the table's.
        state = unsafe {
            finish(
                table,
                state,
                classes_in(&table.0, input, at..input.len()),
                32,
            )
        };
        at += 32;
    }
    state
}

/// The state after the first `length` of `classes`, which are the table's, and 0 from there on.
#[inline(always)]
unsafe fn finish<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    mut state: u16,
    classes: __m256i,
    length: usize,
) -> u16 {
    // SAFETY: the table's classes combine to starts of rows.
    unsafe {
        let mut current = _mm_cvtsi32_si128(state.into());
        for group in 0..4 / STEP {
            if group > 0 && length <= group * 8 * STEP {
                break;
            }
            let offsets = unpack(combine::<STEP>(&table.0, classes, WIDTH, group));
            match WIDTH {
                16 => current = _mm_shuffle_epi8(eight(&table.0, &offsets), current),
                _ => state = table.walk(&offsets, state),
            }
        }
        if WIDTH == 16 {
            u16::from(_mm_cvtsi128_si32(current) as u8)
        } else {
            state
        }
    }
}
