//! Stride tables with AVX-512 VBMI: 64 bytes are classified at once, and a masked load reads a
//! short input without a branch on its length.
//!
//! The private functions are parts of the public ones. They must be inlined, which rules out
//! `target_feature`, so each is `unsafe` and needs a processor of this level.

mod classes;

use core::arch::x86_64::*;
use core::ops::Range;

use self::classes::{classes_in, classify, correct_two_bytes};
use super::long::Offsets;
use super::sse2::unpack;
use crate::kernels::Stride;
use crate::kernels::stride::Tables;

/// The starts of the rows for the first 32 tuples of `classes`, as 16-bit integers.
#[inline(always)]
unsafe fn combine<const STEP: usize>(tables: &Tables, classes: __m512i, width: usize) -> __m512i {
    // SAFETY: only the level is needed.
    unsafe {
        let pairs = _mm512_maddubs_epi16(classes, _mm512_set1_epi32(tables.pair_weights));
        let tuples = match STEP {
            1 => _mm512_cvtepu8_epi16(_mm512_castsi512_si256(classes)),
            2 => pairs,
            _ => {
                let quads = _mm512_madd_epi16(pairs, _mm512_set1_epi32(tables.quad_weights));
                _mm512_zextsi256_si512(_mm512_cvtepi32_epi16(quads))
            }
        };
        _mm512_mullo_epi16(tuples, _mm512_set1_epi16(width as i16))
    }
}

/// Writes the starts of the rows for `range`, padded to a multiple of 64 bytes.
///
/// # Safety
/// `range` lies in `input`, and `room` is enough for it.
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi1,bmi2")]
pub unsafe fn offsets<const STEP: usize>(
    tables: &Tables,
    input: &[u8],
    range: Range<usize>,
    room: &mut Offsets,
) {
    let (mut out, mut at) = (room.0.as_mut_ptr().cast::<__m512i>(), range.start);
    let width = _mm512_set1_epi32(tables.width as i32);
    // SAFETY: 64 bytes make `4 / STEP` vectors, and the caller vouches for the range and the room.
    unsafe {
        while at < range.end {
            let classes = classes_in(tables, input, at..range.end);
            let mut offsets = combine::<STEP>(tables, classes, 1);
            for quarter in 0..4 / STEP {
                if quarter == 2 {
                    offsets =
                        combine::<STEP>(tables, _mm512_alignr_epi64::<4>(classes, classes), 1);
                }
                out.write(_mm512_mullo_epi32(
                    _mm512_cvtepu16_epi32(_mm512_castsi512_si256(offsets)),
                    width,
                ));
                (out, offsets) = (out.add(1), _mm512_alignr_epi64::<4>(offsets, offsets));
            }
            at += 64;
        }
    }
}

/// The row that starts at `offset`, in the first `WIDTH` lanes.
#[inline(always)]
unsafe fn row<const WIDTH: usize>(tables: &Tables, offset: u32) -> __m512i {
    // SAFETY: 256 bytes follow the start of a row.
    unsafe {
        let row = tables.rows.as_ptr().add(offset as usize);
        match WIDTH {
            16 => _mm512_castsi128_si512(_mm_loadu_si128(row.cast())),
            32 => _mm512_castsi256_si512(_mm256_loadu_si256(row.cast())),
            _ => _mm512_loadu_si512(row.cast()),
        }
    }
}

/// The function that applies `first`, then `second`.
#[inline(always)]
unsafe fn then<const WIDTH: usize>(first: __m512i, second: __m512i) -> __m512i {
    // SAFETY: only the level is needed.
    unsafe {
        match WIDTH {
            16 => _mm512_castsi128_si512(_mm_shuffle_epi8(
                _mm512_castsi512_si128(second),
                _mm512_castsi512_si128(first),
            )),
            32 => _mm512_castsi256_si512(_mm256_permutexvar_epi8(
                _mm512_castsi512_si256(first),
                _mm512_castsi512_si256(second),
            )),
            _ => _mm512_permutexvar_epi8(first, second),
        }
    }
}

/// The function of the rows that start at `offsets`, composed as a tree so that little waits.
#[inline(always)]
unsafe fn eight<const WIDTH: usize>(tables: &Tables, offsets: &[u32; 8]) -> __m512i {
    // SAFETY: the caller vouches for the offsets.
    unsafe {
        let mut pairs = [_mm512_setzero_si512(); 4];
        for pair in 0..4 {
            pairs[pair] = then::<WIDTH>(
                row::<WIDTH>(tables, offsets[2 * pair]),
                row::<WIDTH>(tables, offsets[2 * pair + 1]),
            );
        }
        then::<WIDTH>(
            then::<WIDTH>(pairs[0], pairs[1]),
            then::<WIDTH>(pairs[2], pairs[3]),
        )
    }
}

/// The state after the rows at `offsets`.
///
/// # Safety
/// All offsets are starts of rows.
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi1,bmi2")]
pub unsafe fn compose<const WIDTH: usize>(tables: &Tables, offsets: &[u32], state: u16) -> u16 {
    let mut current = _mm512_castsi128_si512(_mm_cvtsi32_si128(state.into()));
    for [first, second] in offsets.as_chunks().0.as_chunks().0 {
        // SAFETY: the caller vouches for the offsets.
        current = unsafe {
            then::<WIDTH>(
                current,
                then::<WIDTH>(
                    eight::<WIDTH>(tables, first),
                    eight::<WIDTH>(tables, second),
                ),
            )
        };
    }
    u16::from(_mm512_cvtsi512_si32(current) as u8)
}

/// The state after `input`, which has at most 64 bytes. Each instruction here shows in the time of
/// a call.
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi1,bmi2")]
pub fn short<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> u16 {
    // SAFETY: the mask has no more bits than `input` has bytes, and the classes are the table's.
    unsafe {
        let present = _bzhi_u64(u64::MAX, input.len() as u32);
        let bytes = _mm512_maskz_loadu_epi8(present, input.as_ptr().cast());
        if _mm512_movepi8_mask(bytes) != 0 {
            return short_beyond_ascii(table, state, input);
        }
        finish(
            table,
            state,
            classify(&table.0, (bytes, present), 0),
            input.len(),
            None,
        )
    }
}

/// The part of [`short`] that ASCII does not need.
#[inline(never)]
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi1,bmi2")]
pub fn short_beyond_ascii<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> u16 {
    // SAFETY: the mask has no more bits than `input` has bytes, and the classes are the table's.
    unsafe {
        let present = _bzhi_u64(u64::MAX, input.len() as u32);
        let bytes = _mm512_maskz_loadu_epi8(present, input.as_ptr().cast());
        let (mut classes, mut doubts) = (
            classify(&table.0, (bytes, present), _mm512_movepi8_mask(bytes)),
            0,
        );
        if let Some(decoding) = table.0.decoding {
            let seconds =
                _mm512_maskz_loadu_epi8(present >> 1, input.as_ptr().wrapping_add(1).cast());
            (classes, doubts) = correct_two_bytes(decoding, input, [bytes, seconds], classes);
        }
        if doubts != 0 {
            medium(table, state, input)
        } else {
            finish(table, state, classes, input.len(), None)
        }
    }
}

/// The state after `input`, one block at a time.
#[inline(never)]
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi1,bmi2")]
pub fn medium<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    mut state: u16,
    input: &[u8],
) -> u16 {
    let mut at = 0;
    while at < input.len() && state > table.0.last_sink {
        // SAFETY: the range lies in the input, and the classes are the table's.
        unsafe {
            let classes = classes_in(&table.0, input, at..input.len());
            state = finish(
                table,
                state,
                classes,
                64.min(input.len() - at),
                Some(table.0.last_sink),
            );
        }
        at += 64;
    }
    state
}

/// The state after the first `length` of `classes`, which are the table's, and 0 from there on.
/// With `last_sink`, it looks for one after the first group of rows.
#[inline(always)]
unsafe fn finish<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    mut state: u16,
    classes: __m512i,
    length: usize,
    last_sink: Option<u16>,
) -> u16 {
    let tables = &table.0;
    // SAFETY: the table's classes combine to starts of rows.
    unsafe {
        let mut rest = if STEP == 1 {
            classes
        } else {
            combine::<STEP>(tables, classes, WIDTH)
        };
        let mut current = _mm512_castsi128_si512(_mm_cvtsi32_si128(state.into()));
        let mut at = 0;
        loop {
            let group = _mm512_castsi512_si128(if STEP == 1 {
                combine::<STEP>(tables, rest, WIDTH)
            } else {
                rest
            });
            let offsets = unpack(group);
            match WIDTH {
                16 | 32 | 64 => {
                    current = then::<WIDTH>(current, eight::<WIDTH>(tables, &offsets));
                    state = u16::from(_mm512_cvtsi512_si32(current) as u8);
                }
                _ => state = table.walk(&offsets, state),
            }
            at += 8 * STEP;
            if at >= length || at == 8 * STEP && last_sink.is_some_and(|last| state <= last) {
                return state;
            }
            rest = if STEP == 1 {
                _mm512_alignr_epi64::<1>(rest, rest)
            } else {
                _mm512_alignr_epi64::<2>(rest, rest)
            };
        }
    }
}
