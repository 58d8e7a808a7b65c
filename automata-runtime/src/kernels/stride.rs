//! A small automaton over bytes that reads `STEP` bytes at a time, with no branch on their values.
//!
//! There is a row for each tuple of `STEP` classes, which maps every state to the next. Class 0
//! leaves the state alone and pads the last tuple. A row is also a function that a byte shuffle can
//! apply to all states at once, so that stretches of a long input do not wait for each other.

/// The tables of such an automaton.
pub struct Stride<const STEP: usize> {
    pub(super) classes: &'static [u8; 256],
    pub(super) radix: usize,
    /// A row has `1 << row_bits` bytes.
    pub(super) row_bits: u32,
    /// Long enough for any `u8` to index any row.
    pub(super) rows: &'static [u8],
    /// With at most ten states: for each byte, six times the next state at bit `6 * state`.
    pub(super) shifts: Option<&'static [[u8; 8]; 256]>,
    pub(super) start: u8,
    /// The states up to this one never change, so a run can stop in them.
    pub(super) last_sink: u8,
}

impl<const STEP: usize> Stride<STEP> {
    /// The first class of a tuple is its least significant digit in base `radix`.
    ///
    /// # Panics
    /// If the tables do not fit together. The kernels rely on these checks.
    pub const fn new(classes: &'static [u8; 256], radix: usize, row_bits: u32, rows: &'static [u8], start: u8) -> Self {
        assert!(matches!(STEP, 1 | 2 | 4) && radix > 0 && radix <= 127 && row_bits >= 4 && row_bits <= 8);
        let size = (radix as u64).pow(STEP as u32) << row_bits;
        assert!(size <= 1 << 16 && rows.len() as u64 >= size + 256);
        let mut byte = 0;
        while byte < 256 {
            assert!((classes[byte] as usize) < radix);
            byte += 1;
        }
        Self { classes, radix, row_bits, rows, shifts: None, start, last_sink: 0 }
    }

    /// Declares more states than the dead one, 0, to be sinks.
    pub const fn with_last_sink(self, last_sink: u8) -> Self {
        Self { last_sink, ..self }
    }

    /// Adds the shift table, for processors without byte shuffles.
    pub const fn with_shifts(self, shifts: &'static [u8; 2048]) -> Self {
        Self { shifts: shifts.as_chunks().0.first_chunk(), ..self }
    }

    /// The state after the whole input.
    #[inline]
    pub fn run(&self, input: &[u8]) -> u8 {
        super::native::stride(self, input)
    }

    /// The start of the row for up to `STEP` bytes.
    #[inline(always)]
    pub(super) fn offset(&self, bytes: &[u8]) -> usize {
        let digits = bytes.iter().map(|&byte| usize::from(self.classes[usize::from(byte)]));
        digits.rfold(0, |tuple, digit| tuple * self.radix + digit) << self.row_bits
    }

    /// # Safety
    /// `offset` is the start of a row.
    #[inline(always)]
    pub(super) unsafe fn next(&self, offset: usize, state: u8) -> u8 {
        // SAFETY: `new` checked that 256 bytes follow the start of every row.
        unsafe { *self.rows.as_ptr().add(offset).add(usize::from(state)) }
    }
}
