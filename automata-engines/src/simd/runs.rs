//! Finding either end of a run of some set's bytes.

use core::ops::Range;

use automata_layout::regex::class::bit_of;

use super::ByteSet;

/// A set of bytes whose runs can be measured. Bytes of the input outside a range may be read, but
/// do not count.
pub trait Members {
    fn has(&self, byte: u8) -> bool;

    /// The position of the first byte in `range` that is not a member, or the range's end.
    fn run_end(&self, input: &[u8], range: Range<usize>) -> usize;

    /// The position after the last byte in `range` that is not a member, or the range's start.
    fn run_start(&self, input: &[u8], range: Range<usize>) -> usize;
}

/// `to`, once the bytes between it and `from` are counted as steps.
#[inline(always)]
fn counted(from: usize, to: usize) -> usize {
    crate::steps::count(from.abs_diff(to));
    to
}

impl<const N: usize> Members for ByteSet<N> {
    #[inline(always)]
    fn has(&self, byte: u8) -> bool {
        self.contains(byte)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_end(&self, input: &[u8], range: Range<usize>) -> usize {
        counted(
            range.start,
            super::native::range_run_end(self, input, range),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_start(&self, input: &[u8], range: Range<usize>) -> usize {
        counted(
            range.end,
            super::native::range_run_start(self, input, range),
        )
    }
}

/// A set of bytes that is known only at run time.
#[derive(Clone, Copy)]
pub struct Bitmap<'a>(pub &'a [u8; 32]);

impl Members for Bitmap<'_> {
    #[inline(always)]
    fn has(&self, byte: u8) -> bool {
        let (row, bit) = bit_of(byte);
        self.0[row] >> bit & 1 != 0
    }

    #[inline(always)]
    fn run_end(&self, input: &[u8], range: Range<usize>) -> usize {
        counted(range.start, super::native::run_end(*self, input, range))
    }

    #[inline(always)]
    fn run_start(&self, input: &[u8], range: Range<usize>) -> usize {
        counted(range.end, super::native::run_start(*self, input, range))
    }
}
