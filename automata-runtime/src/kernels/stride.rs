//! A small automaton over bytes that reads `STEP` bytes at a time, with no branch on their values.
//!
//! There is a row for each tuple of `STEP` classes, which maps every state to the next. Class 0
//! leaves the state alone and pads the last tuple. A row is also a function that a byte shuffle can
//! apply to all states at once, so that stretches of a long input do not wait for each other.

/// Data that starts a cache line, so that a vector load of a row touches only one.
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

/// The tables of such an automaton, with rows of `WIDTH` states. State 0 is dead.
pub struct Stride<const STEP: usize, const WIDTH: usize> {
    pub(super) classes: &'static [u8; 256],
    pub(super) radix: usize,
    /// Long enough for any `u8` to index any row.
    pub(super) rows: &'static [u8],
    /// With at most ten states: for each byte, six times the next state at bit `6 * state`.
    pub(super) shifts: Option<&'static [[u8; 8]; 256]>,
    /// The states up to this one never change, so a run can stop in them.
    pub(super) last_sink: u8,
    /// Whether bytes beyond ASCII lead to [`UNDECIDED`](Self::UNDECIDED).
    pub(super) defers: bool,
}

impl<const STEP: usize, const WIDTH: usize> Stride<STEP, WIDTH> {
    /// In an automaton that tells characters beyond ASCII apart: the sink that they lead to.
    pub const UNDECIDED: u8 = 1;

    /// The first class of a tuple is its least significant digit in base `radix`.
    ///
    /// # Panics
    /// If the tables do not fit together. The kernels rely on these checks.
    pub const fn new(classes: &'static [u8; 256], radix: usize, rows: &'static [u8], last_sink: u8) -> Self {
        assert!(matches!(STEP, 1 | 2 | 4) && matches!(WIDTH, 16 | 32 | 64 | 128 | 256) && matches!(radix, 1..=127));
        let size = (radix as u64).pow(STEP as u32) * WIDTH as u64;
        assert!(size <= 1 << 16 && rows.len() as u64 >= size + 256);
        let mut byte = 0;
        while byte < 256 {
            assert!((classes[byte] as usize) < radix);
            byte += 1;
        }
        Self { classes, radix, rows, shifts: None, last_sink, defers: false }
    }

    /// Adds the shift table, for processors without byte shuffles.
    pub const fn with_shifts(self, shifts: &'static [u8; 2048]) -> Self {
        Self { shifts: shifts.as_chunks().0.first_chunk(), ..self }
    }

    /// Lets a kernel answer `UNDECIDED` as soon as it sees a byte beyond ASCII.
    pub const fn deferring(self) -> Self {
        Self { defers: true, ..self }
    }

    /// The state after reading `input` in `state`.
    #[inline]
    pub fn run(&self, state: u8, input: &[u8]) -> u8 {
        // A wrong guess about the first byte is noticed sooner than one about a whole vector.
        if self.defers && input.first().is_some_and(|byte| !byte.is_ascii()) {
            return Self::UNDECIDED;
        }
        super::native::stride(self, state, input)
    }

    /// The start of the row for up to `STEP` classes.
    #[inline(always)]
    pub(super) fn offset(&self, classes: impl DoubleEndedIterator<Item = u8>) -> usize {
        classes.rfold(0, |tuple, class| tuple * self.radix + usize::from(class)) * WIDTH
    }

    /// As `next`, for an offset that may be wrong.
    #[inline(always)]
    pub(super) fn checked_next(&self, offset: usize, state: u8) -> u8 {
        self.rows.get(offset..).and_then(<[u8]>::first_chunk::<256>).map_or(0, |row| row[usize::from(state)])
    }

    /// # Safety
    /// `offset` is the start of a row.
    #[inline(always)]
    pub(super) unsafe fn next(&self, offset: usize, state: u8) -> u8 {
        // SAFETY: `new` checked that 256 bytes follow the start of every row.
        unsafe { *self.rows.as_ptr().add(offset).add(usize::from(state)) }
    }
}
