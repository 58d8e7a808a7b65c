//! Every kernel in plain Rust. The vector kernels use these for what is left at an input's end.

mod prefilter;
mod runs;
mod stride;

pub use prefilter::{probes, shift_or, streak};
pub use runs::*;
pub use stride::*;

use super::{ByteSet, Chain};

#[cfg(any(test, miri, not(has_vectors)))]
#[inline]
pub fn bounds(kinds: &super::Kinds, block: &[u8; 64]) -> super::Bounds {
    let mut members = [0; super::bounds::SETS];
    for (members, set) in members.iter_mut().zip(&kinds.sets) {
        for (place, &byte) in block.iter().enumerate() {
            *members |= (u64::from(set[usize::from(byte % 16)]) >> (byte / 16) & 1) << place;
        }
    }
    kinds.bounds_from(members)
}

#[inline]
pub fn skip<const N: usize>(set: &ByteSet<N>, input: &[u8], at: usize) -> usize {
    skip_members(set.members, input, at)
}

#[inline]
pub fn skip_members(members: &[u8; 256], input: &[u8], mut at: usize) -> usize {
    while input
        .get(at)
        .is_some_and(|&byte| members[usize::from(byte)] != 0)
    {
        at += 1;
    }
    at
}

#[inline]
pub fn chain<const N: usize, const R: usize>(chain: &Chain<N, R>, bytes: &[u8; N]) -> bool {
    // No early exit, so that the compiler can vectorize the loop.
    bytes
        .iter()
        .enumerate()
        .fold(true, |all, (position, &byte)| {
            all & chain.fits(position, byte)
        })
}
