//! The ends of runs, a byte at a time.

use core::ops::Range;

use crate::simd::{Bitmap, Members};

#[inline(always)]
pub fn range_run_end(
    set: &impl Members,
    input: &[u8],
    Range { start: mut at, end }: Range<usize>,
) -> usize {
    let input = input.get(..end).unwrap_or(input);
    while at < input.len() && set.has(input[at]) {
        at += 1;
    }
    at
}

#[inline(always)]
pub fn range_run_start(
    set: &impl Members,
    input: &[u8],
    Range { start, end }: Range<usize>,
) -> usize {
    let mut at = end.min(input.len());
    while at > start && set.has(input[at - 1]) {
        at -= 1;
    }
    at
}

pub fn run_end(set: Bitmap<'_>, input: &[u8], range: Range<usize>) -> usize {
    range_run_end(&set, input, range)
}

pub fn run_start(set: Bitmap<'_>, input: &[u8], range: Range<usize>) -> usize {
    range_run_start(&set, input, range)
}
