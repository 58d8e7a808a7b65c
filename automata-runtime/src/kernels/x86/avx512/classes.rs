//! Turns 64 bytes into their classes.

use core::arch::x86_64::*;
use core::ops::Range;

use crate::kernels::Decoding;
use crate::kernels::stride::Tables;
use crate::kernels::x86::BITS;

/// The first 64 of `bytes`, padded with zeros, and a bit for each one that is there.
#[inline(always)]
unsafe fn load(bytes: &[u8]) -> (__m512i, u64) {
    // SAFETY: the mask keeps the load within `bytes`.
    unsafe {
        let present = _bzhi_u64(u64::MAX, bytes.len().min(64) as u32);
        (
            _mm512_maskz_loadu_epi8(present, bytes.as_ptr().cast()),
            present,
        )
    }
}

/// For each index: the entry at its low seven bits in the `part`th 128 bytes of `table`.
#[inline(always)]
unsafe fn look_up<const N: usize>(table: &[u8; N], part: usize, indices: __m512i) -> __m512i {
    let start = table[128 * part..][..128].as_ptr();
    // SAFETY: the part has two vectors.
    unsafe {
        _mm512_permutex2var_epi8(
            _mm512_loadu_si512(start.cast()),
            indices,
            _mm512_loadu_si512(start.add(64).cast()),
        )
    }
}

/// The table's classes for `bytes`. Those that are not `present` get class 0.
#[inline(always)]
pub(super) unsafe fn classify(
    tables: &Tables,
    (bytes, present): (__m512i, u64),
    high: u64,
) -> __m512i {
    // SAFETY: only the level is needed.
    unsafe {
        let ascii = _mm512_maskz_mov_epi8(present, look_up(tables.classes, 0, bytes));
        _mm512_mask_mov_epi8(ascii, high, look_up(tables.classes, 1, bytes))
    }
}

/// A bit for each of `bytes` that may lead a character of an unusual class, given the bytes that
/// follow.
#[inline(always)]
unsafe fn doubts(decoding: Decoding, bytes: __m512i, seconds: __m512i) -> u64 {
    // SAFETY: only the level is needed.
    unsafe {
        let from_c0 = _mm512_cmpge_epu8_mask(bytes, _mm512_set1_epi8(0xC0_u8 as i8));
        let from_d0 = _mm512_cmpge_epu8_mask(bytes, _mm512_set1_epi8(0xD0_u8 as i8));
        let from_e0 = _mm512_cmpge_epu8_mask(bytes, _mm512_set1_epi8(0xE0_u8 as i8));
        let from_f0 = _mm512_cmpge_epu8_mask(bytes, _mm512_set1_epi8(0xF0_u8 as i8));
        // The place of a pair's bit: the lead's low four bits, then the six of the second byte.
        let (low, high) = (_mm512_srli_epi16(seconds, 3), _mm512_slli_epi16(bytes, 3));
        let index = _mm512_ternarylogic_epi32::<0xCA>(_mm512_set1_epi8(7), low, high);
        let bit = _mm512_permutexvar_epi8(seconds, _mm512_set1_epi64(BITS));
        let pairs = decoding.pairs;
        let bits = _mm512_mask_mov_epi8(
            look_up(pairs, 12, index),
            from_d0,
            look_up(pairs, 13, index),
        );
        let bits = _mm512_mask_mov_epi8(bits, from_e0, look_up(pairs, 14, index));
        _mm512_mask_test_epi8_mask(from_c0, bits, bit) | from_f0
    }
}

/// The classes of the first 64 bytes in `range`, which lies in `input`.
#[inline(always)]
pub(super) unsafe fn classes_in(tables: &Tables, input: &[u8], range: Range<usize>) -> __m512i {
    // SAFETY: the caller vouches for the range.
    unsafe {
        let block = match input.get_unchecked(range.clone()) {
            rest if rest.len() >= 64 => (_mm512_loadu_si512(rest.as_ptr().cast()), u64::MAX),
            rest => load(rest),
        };
        let high = _mm512_movepi8_mask(block.0);
        // A second lookup costs less than a wrong guess about whether it is needed.
        let Some(decoding) = tables.decoding else {
            return classify(tables, block, high);
        };
        if high == 0 {
            return classify(tables, block, 0);
        }
        let pairs = [block.0, load(input.get_unchecked(range.start + 1..)).0];
        let (classes, doubts) = correct_two_bytes(
            decoding,
            input.get_unchecked(range.start..),
            pairs,
            classify(tables, block, high),
        );
        correct(
            decoding,
            input.get_unchecked(range.start..),
            doubts,
            classes,
        )
    }
}

/// Mends the `classes` of the unusual characters of two bytes, all with one lead byte at once.
/// Gives the doubts that are left too. `bytes` are the first of `input`, and `seconds` those after
/// them.
#[inline(always)]
pub(super) unsafe fn correct_two_bytes(
    decoding: Decoding,
    input: &[u8],
    [bytes, seconds]: [__m512i; 2],
    mut classes: __m512i,
) -> (__m512i, u64) {
    // SAFETY: a doubt is at a byte of `input`, and a row has 64 classes.
    unsafe {
        let mut doubts = doubts(decoding, bytes, seconds);
        while doubts != 0
            && let lead @ ..0xE0 = *input.get_unchecked(doubts.trailing_zeros() as usize)
        {
            let same = _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8(lead as i8));
            classes = _mm512_mask_permutexvar_epi8(
                classes,
                same,
                seconds,
                _mm512_loadu_si512(decoding.row(lead).as_ptr().cast()),
            );
            doubts &= !same;
        }
        (classes, doubts)
    }
}

/// Mends the `classes` of the characters of `input` that start where `doubts` has a bit.
#[inline(always)]
unsafe fn correct(
    decoding: Decoding,
    input: &[u8],
    mut doubts: u64,
    mut classes: __m512i,
) -> __m512i {
    while doubts != 0 {
        let (class, _) = decoding.read(
            input
                .get(doubts.trailing_zeros() as usize..)
                .unwrap_or_default(),
        );
        // SAFETY: only the level is needed.
        (classes, doubts) = unsafe {
            (
                _mm512_mask_set1_epi8(classes, _blsi_u64(doubts), class as i8),
                _blsr_u64(doubts),
            )
        };
    }
    classes
}
