//! Finding either end of a run of some set's bytes, for the matchers of `regex!`.

use automata_layout::matcher::class::bit_of;

use super::ByteSet;

/// A set of bytes whose runs can be measured.
pub trait Members {
    fn has(&self, byte: u8) -> bool;

    /// The position of the first byte from `at` on that is not a member, or of the end.
    fn run_end(&self, input: &[u8], at: usize) -> usize;

    /// The first position from `floor` on behind which all bytes are members.
    fn run_start(&self, input: &[u8], floor: usize) -> usize;
}

impl<const N: usize> Members for ByteSet<N> {
    #[inline(always)]
    fn has(&self, byte: u8) -> bool {
        self.contains(byte)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_end(&self, input: &[u8], at: usize) -> usize {
        super::native::range_run_end(self, input, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_start(&self, input: &[u8], floor: usize) -> usize {
        super::native::range_run_start(self, input, floor)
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
    fn run_end(&self, input: &[u8], at: usize) -> usize {
        match input.get(at) {
            Some(&byte) if self.has(byte) => super::native::run_end(*self, input, at + 1),
            _ => at,
        }
    }

    #[inline(always)]
    fn run_start(&self, input: &[u8], floor: usize) -> usize {
        match input {
            [earlier @ .., last] if floor < input.len() && self.has(*last) => {
                super::native::run_start(*self, earlier, floor)
            }
            _ => input.len(),
        }
    }
}
