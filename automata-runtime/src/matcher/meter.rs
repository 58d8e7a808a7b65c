//! Counts the work of walks, so that it stays linear in the text that they have passed.
//!
//! The unit is the time for one byte of a run that a vector measures: about a tenth of a
//! nanosecond.

/// Work that is allowed for each byte of the text.
#[derive(Clone, Copy)]
pub(super) struct Rate(u64);

impl Rate {
    /// A little more than a sweep takes.
    pub const OF_SWEEP: Self = Self(24);
    /// A sweep finds no groups, so a walk for those would still have to follow it.
    pub const OF_SWEEP_AND_WALK: Self = Self(64);
    /// About what a simulation with a few threads takes.
    pub const OF_SIMULATION: Self = Self(512);
}

/// Units of work.
pub(super) mod cost {
    /// An attempt or a retry, with the wrong guess that it mostly brings.
    pub const RETRY: u64 = 32;
    /// A branch that fails, or one round of a loop.
    pub const STEP: u64 = 8;
    /// A byte that is decoded.
    pub const WIDE_BYTE: u64 = 8;
}

/// What walks may spend before they have passed any text: so much that a line seldom needs more.
const ADVANCE: u64 = 4096;

#[derive(Clone, Copy)]
pub(super) struct Meter {
    /// The work so far, plus the allowance for the text before the search's start.
    spent: u64,
    /// The furthest position that has been read.
    reach: usize,
    rate: Rate,
}

impl Meter {
    #[inline(always)]
    pub fn new(at: usize, rate: Rate) -> Self {
        Self {
            spent: at as u64 * rate.0,
            reach: at,
            rate,
        }
    }

    #[inline(always)]
    pub fn charge(&mut self, work: u64, reach: usize) {
        self.spent = self.spent.wrapping_add(work);
        self.reach = self.reach.max(reach);
    }

    #[inline(always)]
    pub fn has_credit(&self) -> bool {
        self.spent <= self.reach as u64 * self.rate.0 + ADVANCE
    }

    /// Leaves no credit for `distance` bytes after the debt is paid, and gives the position behind
    /// those, from which on walks have their advance again.
    pub fn pause(&mut self, distance: usize) -> usize {
        let end = (self.spent / self.rate.0).max(self.reach as u64) + distance as u64;
        self.spent = end * self.rate.0;
        usize::try_from(end).unwrap_or(usize::MAX)
    }
}
