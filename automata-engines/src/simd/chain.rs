//! A fixed-length sequence of byte sets, checked with one bounds check and wide compares.

/// `N` positions, each the union of `R` ranges. It is meant to be a constant.
pub struct Chain<const N: usize, const R: usize> {
    /// The least byte of each range at each position.
    pub low: [[u8; N]; R],
    /// The greatest.
    pub high: [[u8; N]; R],
}

impl<const N: usize, const R: usize> Chain<N, R> {
    /// Whether the `N` bytes from `at` on all fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn matches(&self, input: &[u8], at: usize) -> bool {
        input
            .get(at..)
            .and_then(<[u8]>::first_chunk)
            .is_some_and(|bytes| super::native::chain(self, bytes))
    }

    /// The position of the first byte from `at` on that does not fit.
    #[inline]
    pub fn mismatch(&self, input: &[u8], at: usize) -> usize {
        let mut fitting = 0;
        while fitting < N
            && input
                .get(at + fitting)
                .is_some_and(|&byte| self.fits(fitting, byte))
        {
            fitting += 1;
        }
        at + fitting
    }

    #[inline(always)]
    pub(super) fn fits(&self, position: usize, byte: u8) -> bool {
        let ranges = self.low.iter().zip(&self.high);
        ranges.fold(false, |fits, (low, high)| {
            fits | (low[position] <= byte) & (byte <= high[position])
        })
    }
}
