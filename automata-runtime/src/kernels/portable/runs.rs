//! The ends of runs, a byte at a time.

use crate::kernels::{Bitmap, Members};

#[inline(always)]
pub fn range_run_end(set: &impl Members, input: &[u8], mut at: usize) -> usize {
    while at < input.len() && set.has(input[at]) {
        at += 1;
    }
    at
}

#[inline(always)]
pub fn range_run_start(set: &impl Members, input: &[u8], floor: usize) -> usize {
    let mut start = input.len();
    while start > floor && set.has(input[start - 1]) {
        start -= 1;
    }
    start
}

pub fn run_end(set: Bitmap<'_>, input: &[u8], at: usize) -> usize {
    range_run_end(&set, input, at)
}

pub fn run_start(set: Bitmap<'_>, input: &[u8], floor: usize) -> usize {
    range_run_start(&set, input, floor)
}
