//! A fixed-length sequence of byte sets, by wide compares.

use super::Vector;
use crate::simd::arch::Baseline;
use crate::simd::{Chain, portable};

/// Vector `index` of those that hold all of `bytes`. They overlap where the length is not a
/// multiple of 16, and 4 to 15 bytes are held as their two ends.
#[cfg_attr(not(debug_assertions), inline(always))]
fn piece<const N: usize>(bytes: &[u8; N], index: usize) -> Baseline {
    #[inline(always)]
    fn ends<const W: usize>(bytes: &[u8]) -> [[u8; W]; 2] {
        [bytes.first_chunk(), bytes.last_chunk()].map(|end| end.copied().unwrap_or([0; W]))
    }
    const { assert!(Baseline::LANES == 16) };
    if let Some(block) = bytes[(16 * index).min(N.saturating_sub(16))..].first_chunk::<16>() {
        // SAFETY: the whole build has the baseline's features, and the block has 16 bytes.
        return unsafe { Baseline::load(block.as_ptr()) };
    }
    let words = match N {
        8.. => ends(bytes).map(u64::from_le_bytes),
        _ => {
            let [low, high] = ends(bytes).map(|end| u64::from(u32::from_le_bytes(end)));
            [low | high << 32, 0]
        }
    };
    // SAFETY: likewise; the two words have 16 bytes.
    unsafe { Baseline::load(words.as_ptr().cast()) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn chain<const N: usize, const R: usize>(chain: &Chain<N, R>, bytes: &[u8; N]) -> bool {
    if N < 4 {
        return portable::chain(chain, bytes);
    }
    // SAFETY: the whole build has the baseline's features.
    unsafe {
        // A byte's distance from the nearest range is 0 if it fits.
        let mut distances = Baseline::splat(0);
        for index in 0..N.div_ceil(Baseline::LANES) {
            let (block, mut nearest) = (piece(bytes, index), Baseline::splat(0xFF));
            for range in 0..R {
                let (low, high) = (
                    piece(&chain.low[range], index),
                    piece(&chain.high[range], index),
                );
                nearest = nearest.min(block.sub(low).saturating_sub(high.sub(low)));
            }
            distances = distances.or(nearest);
        }
        distances.is_zero()
    }
}
