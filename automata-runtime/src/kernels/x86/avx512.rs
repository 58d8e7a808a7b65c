//! Stride tables with AVX-512 VBMI: 64 bytes are classified at once, and a masked load reads a
//! short input without a branch on its length.

use core::arch::x86_64::*;

use crate::kernels::{Aligned, Stride};

/// The rows for 64 bytes: classes if `STEP` is 1, otherwise offsets as integers of `STEP` bytes.
struct Rows<'a, const STEP: usize, const WIDTH: usize> {
    table: &'a Stride<STEP, WIDTH>,
    offsets: Aligned<[u8; 64]>,
}

/// The first 64 of `bytes`, padded with zeros, and a bit for each one that is there.
#[inline]
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi2")]
fn load(bytes: &[u8]) -> (__m512i, u64) {
    let present = _bzhi_u64(u64::MAX, bytes.len().min(64) as u32);
    // SAFETY: the mask keeps the load within `bytes`.
    (unsafe { _mm512_maskz_loadu_epi8(present, bytes.as_ptr().cast()) }, present)
}

impl<'a, const STEP: usize, const WIDTH: usize> Rows<'a, STEP, WIDTH> {
    /// The bytes that are not `present` get class 0.
    #[inline]
    #[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi2")]
    fn new(table: &'a Stride<STEP, WIDTH>, (bytes, present): (__m512i, u64), high: u64) -> Self {
        // SAFETY: the starts that are passed leave 64 of the 256 classes.
        let quarter = |start| unsafe { _mm512_loadu_si512(table.classes.as_ptr().add(start).cast()) };
        let mut classes = _mm512_maskz_permutex2var_epi8(present, quarter(0), bytes, quarter(64));
        classes = _mm512_mask_mov_epi8(classes, high, _mm512_permutex2var_epi8(quarter(128), bytes, quarter(192)));
        let pairs = _mm512_maddubs_epi16(classes, _mm512_set1_epi16(1 | (table.radix as i16) << 8));
        let row_bits = _mm_cvtsi32_si128(WIDTH.ilog2() as i32);
        let offsets = match STEP {
            1 => classes,
            2 => _mm512_sll_epi16(pairs, row_bits),
            _ => {
                let weights = _mm512_set1_epi32(1 | ((table.radix * table.radix) as i32) << 16);
                _mm512_sll_epi32(_mm512_madd_epi16(pairs, weights), row_bits)
            }
        };
        let mut rows = Self { table, offsets: Aligned([0; 64]) };
        // SAFETY: the array has 64 bytes and their alignment.
        unsafe { _mm512_store_si512(rows.offsets.0.as_mut_ptr().cast(), offsets) };
        rows
    }

    /// The start of the row for the tuple at byte `at`.
    #[inline(always)]
    fn offset(&self, at: usize) -> usize {
        // SAFETY: the index is aligned and leaves room for `STEP` bytes. The reads are volatile
        // because the compiler would otherwise extract lanes from the vector, which is slower.
        unsafe {
            let start = self.offsets.0.as_ptr().add(at % 64 / STEP * STEP);
            match STEP {
                1 => usize::from(start.read_volatile()) * WIDTH,
                _ => usize::from(start.cast::<u16>().read_volatile()),
            }
        }
    }

    /// The state after the 16 bytes from `at` on, by one load a tuple.
    #[inline(always)]
    fn walk(&self, at: usize, state: u8) -> u8 {
        // SAFETY: `new` computed the starts of rows.
        (0..16 / STEP).fold(state, |state, tuple| unsafe { self.table.next(self.offset(at + STEP * tuple), state) })
    }

    /// The row at byte `at` in the first `WIDTH` lanes.
    #[inline]
    #[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi2")]
    fn function(&self, at: usize) -> __m512i {
        // SAFETY: `new` computed the starts of rows, and 256 bytes follow each.
        unsafe {
            let row = self.table.rows.as_ptr().add(self.offset(at));
            match WIDTH {
                16 => _mm512_castsi128_si512(_mm_loadu_si128(row.cast())),
                32 => _mm512_castsi256_si512(_mm256_loadu_si256(row.cast())),
                _ => _mm512_loadu_si512(row.cast()),
            }
        }
    }

    /// `first`, then `second`.
    #[inline]
    #[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi2")]
    fn then(first: __m512i, second: __m512i) -> __m512i {
        match WIDTH {
            16 => {
                _mm512_castsi128_si512(_mm_shuffle_epi8(_mm512_castsi512_si128(second), _mm512_castsi512_si128(first)))
            }
            32 => _mm512_castsi256_si512(_mm256_permutexvar_epi8(
                _mm512_castsi512_si256(first),
                _mm512_castsi512_si256(second),
            )),
            _ => _mm512_permutexvar_epi8(first, second),
        }
    }

    /// The function of the 16 bytes from `at` on, composed as a tree so that little waits.
    #[inline]
    #[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi2")]
    fn compose(&self, at: usize) -> __m512i {
        let two = |at| if STEP == 1 { Self::then(self.function(at), self.function(at + 1)) } else { self.function(at) };
        let four = |at| if STEP == 4 { self.function(at) } else { Self::then(two(at), two(at + 2)) };
        Self::then(Self::then(four(at), four(at + 4)), Self::then(four(at + 8), four(at + 12)))
    }

    /// The state after the first `len` bytes.
    #[inline]
    #[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi2")]
    fn finish(&self, mut state: u8, len: usize) -> u8 {
        let mut current = _mm512_castsi128_si512(_mm_cvtsi32_si128(state.into()));
        let mut at = 0;
        loop {
            // Shuffles of 64 bytes cost more than loads do, unless the input is long.
            if WIDTH > 32 {
                state = self.walk(at, state);
            } else {
                current = Self::then(current, self.compose(at));
                state = _mm512_cvtsi512_si32(current) as u8;
            }
            at += 16;
            if at >= len {
                return state;
            }
        }
    }
}

#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi2")]
pub fn stride<const STEP: usize, const WIDTH: usize>(table: &Stride<STEP, WIDTH>, state: u8, input: &[u8]) -> u8 {
    if input.len() <= 64 {
        let block = load(input);
        if _mm512_movepi8_mask(block.0) == 0 {
            return Rows::new(table, block, 0).finish(state, input.len());
        } else if table.defers {
            return Stride::<STEP, WIDTH>::UNDECIDED;
        }
    }
    stride_any(table, state, input)
}

#[inline(never)]
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi2")]
fn stride_any<const STEP: usize, const WIDTH: usize>(table: &Stride<STEP, WIDTH>, mut state: u8, input: &[u8]) -> u8 {
    let rows_for = |bytes| {
        let block = load(bytes);
        Rows::new(table, block, _mm512_movepi8_mask(block.0))
    };
    let (blocks, rest) = input.as_chunks::<64>();
    let mut current = _mm512_castsi128_si512(_mm_cvtsi32_si128(state.into()));
    for block in blocks {
        let rows = rows_for(block);
        if WIDTH > 64 {
            state = rows.finish(state, 64);
        } else {
            let then = |first, second| Rows::<STEP, WIDTH>::then(first, second);
            current =
                then(current, then(then(rows.compose(0), rows.compose(16)), then(rows.compose(32), rows.compose(48))));
            state = _mm512_cvtsi512_si32(current) as u8;
        }
        if state <= table.last_sink {
            return state;
        }
    }
    rows_for(rest).finish(state, rest.len())
}
