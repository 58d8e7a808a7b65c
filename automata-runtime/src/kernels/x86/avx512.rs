//! Stride tables with AVX-512 VBMI: 64 bytes are classified at once, and a masked load reads a
//! short input without a branch on its length.

use core::arch::x86_64::*;

use crate::kernels::Stride;

/// The row offsets of 64 bytes: classes if `STEP` is 1, otherwise integers of `STEP` bytes.
#[repr(C, align(64))]
struct Offsets([u8; 64]);

impl Offsets {
    /// The bytes past the end of `bytes`, which has at most 64, get class 0.
    #[inline]
    #[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi2")]
    fn new<const STEP: usize>(table: &Stride<STEP>, bytes: &[u8]) -> Self {
        let present = _bzhi_u64(u64::MAX, bytes.len().min(64) as u32);
        // SAFETY: the mask keeps the first load within `bytes`; the others cover the 256 classes.
        let (bytes, [a, b, c, d]) = unsafe {
            let quarter = |start| _mm512_loadu_si512(table.classes.as_ptr().add(start).cast());
            (
                _mm512_maskz_loadu_epi8(present, bytes.as_ptr().cast()),
                [quarter(0), quarter(64), quarter(128), quarter(192)],
            )
        };
        let mut classes = _mm512_maskz_permutex2var_epi8(present, a, bytes, b);
        let high = _mm512_movepi8_mask(bytes);
        classes = _mm512_mask_mov_epi8(classes, high, _mm512_permutex2var_epi8(c, bytes, d));
        let pairs = _mm512_maddubs_epi16(classes, _mm512_set1_epi16(1 | (table.radix as i16) << 8));
        let row_bits = _mm_cvtsi32_si128(table.row_bits as i32);
        let offsets = match STEP {
            1 => classes,
            2 => _mm512_sll_epi16(pairs, row_bits),
            _ => {
                let weights = _mm512_set1_epi32(1 | ((table.radix * table.radix) as i32) << 16);
                _mm512_sll_epi32(_mm512_madd_epi16(pairs, weights), row_bits)
            }
        };
        let mut stored = Self([0; 64]);
        // SAFETY: the array has 64 bytes and their alignment.
        unsafe { _mm512_store_si512(stored.0.as_mut_ptr().cast(), offsets) };
        stored
    }

    /// The start of the row for the tuple at byte `at`, a multiple of `STEP` below 64.
    #[inline(always)]
    fn get<const STEP: usize>(&self, table: &Stride<STEP>, at: usize) -> usize {
        // SAFETY: the index is aligned and leaves room for `STEP` bytes. The reads are volatile
        // because the compiler would otherwise extract lanes from the vector, which is slower.
        unsafe {
            let start = self.0.as_ptr().add(at % 64 / STEP * STEP);
            match STEP {
                1 => usize::from(start.read_volatile()) << table.row_bits,
                _ => usize::from(start.cast::<u16>().read_volatile()),
            }
        }
    }

    /// The state after the first `len` bytes, rounded up to a multiple of 16.
    #[inline(always)]
    fn walk<const STEP: usize>(&self, table: &Stride<STEP>, mut state: u8, len: usize) -> u8 {
        for group in 0..4 {
            for tuple in 0..16 / STEP {
                // SAFETY: `new` computed the starts of rows.
                state = unsafe { table.next(self.get(table, 16 * group + STEP * tuple), state) };
            }
            if len <= 16 * group + 16 {
                break;
            }
        }
        state
    }
}

#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi2")]
pub fn stride<const STEP: usize>(table: &Stride<STEP>, input: &[u8]) -> u8 {
    if input.len() > 64 {
        return stride_long(table, input);
    }
    Offsets::new(table, input).walk(table, table.start, input.len())
}

#[inline(never)]
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi2")]
fn stride_long<const STEP: usize>(table: &Stride<STEP>, input: &[u8]) -> u8 {
    let (blocks, rest) = input.as_chunks::<64>();
    let rows = table.rows.as_ptr();
    // SAFETY: each load reads one row, whose start `Offsets` computed.
    let state = unsafe {
        match table.row_bits {
            4 => shuffle(
                table,
                blocks,
                |offset| _mm_loadu_si128(rows.add(offset).cast()),
                |row, states| _mm_shuffle_epi8(row, states),
                (_mm_set1_epi8(table.start as i8), |states| _mm_cvtsi128_si32(states) as u8),
            ),
            5 => shuffle(
                table,
                blocks,
                |offset| _mm256_loadu_si256(rows.add(offset).cast()),
                |row, states| _mm256_permutexvar_epi8(states, row),
                (_mm256_set1_epi8(table.start as i8), |states| _mm256_cvtsi256_si32(states) as u8),
            ),
            6 => shuffle(
                table,
                blocks,
                |offset| _mm512_loadu_si512(rows.add(offset).cast()),
                |row, states| _mm512_permutexvar_epi8(states, row),
                (_mm512_set1_epi8(table.start as i8), |states| _mm512_cvtsi512_si32(states) as u8),
            ),
            _ => {
                let mut state = table.start;
                for block in blocks {
                    state = Offsets::new(table, block).walk(table, state, 64);
                    if state <= table.last_sink {
                        break;
                    }
                }
                state
            }
        }
    };
    Offsets::new(table, rest).walk(table, state, rest.len())
}

/// Composes the rows of each quarter of a block on their own, so that only one shuffle a block
/// waits for the state. `current` is the state in a vector's first lane, and the way to read it.
#[inline]
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi2")]
fn shuffle<const STEP: usize, V: Copy>(
    table: &Stride<STEP>,
    blocks: &[[u8; 64]],
    row: impl Fn(usize) -> V,
    apply: impl Fn(V, V) -> V,
    (mut current, first_lane): (V, impl Fn(V) -> u8),
) -> u8 {
    for block in blocks {
        let offsets = Offsets::new(table, block);
        let row_at = |at| row(offsets.get(table, at));
        let mut quarters = [row_at(0), row_at(16), row_at(32), row_at(48)];
        for tuple in 1..16 / STEP {
            for (quarter, function) in quarters.iter_mut().enumerate() {
                *function = apply(row_at(16 * quarter + STEP * tuple), *function);
            }
        }
        let [a, b, c, d] = quarters;
        current = apply(apply(apply(d, c), apply(b, a)), current);
        if first_lane(current) <= table.last_sink {
            break;
        }
    }
    first_lane(current)
}
