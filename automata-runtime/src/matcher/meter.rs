//! Counts the work of walks, so that it stays linear in the text that they have passed.
//!
//! The unit is the time for one byte of a run that a vector measures: about a tenth of a
//! nanosecond.

/// Work that is allowed for each byte of the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Rate(u64);

impl Rate {
    /// A little more than a sweep takes.
    pub const OF_SWEEP: Self = Self(24);
    /// A sweep finds no groups, so a walk for those would still have to follow it.
    pub const OF_SWEEP_AND_WALK: Self = Self(96);
    /// About what a simulation with a few threads takes.
    pub const OF_SIMULATION: Self = Self(768);
}

/// Units of work.
pub(super) mod cost {
    /// A retry, with the wrong guess that it mostly brings.
    pub const RETRY: u64 = 64;
    /// A branch that fails, or one round of a loop.
    pub const STEP: u64 = 8;
    /// An instruction that is interpreted.
    pub const INSTRUCTION: u64 = 24;
    /// A byte that is decoded.
    pub const WIDE_BYTE: u64 = 28;
}

/// Walks may spend the allowance for so many bytes before they have passed any. It is little, so
/// that a line is swept after its first few failures.
const ADVANCE: u64 = 16;

/// A sweep reads so many bytes in the time that it takes to find a start and to fail there.
const BYTES_PER_FAILURE: u64 = 7;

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
        self.spent <= (self.reach as u64 + ADVANCE) * self.rate.0
    }

    /// Pays for a walk that has failed. A sweep would have saved all of it, whether or not groups
    /// are wanted.
    #[inline(always)]
    pub fn charge_failure(&mut self, before: &Self) {
        let work = self.spent.wrapping_sub(before.spent) + BYTES_PER_FAILURE * Rate::OF_SWEEP.0;
        let factor = if self.rate == Rate::OF_SWEEP_AND_WALK {
            self.rate.0 / Rate::OF_SWEEP.0
        } else {
            1
        };
        self.spent = before.spent.wrapping_add(work * factor);
    }

    /// Leaves no credit for `distance` bytes after the debt is paid, and gives the position behind
    /// those, from which on walks have their advance again.
    pub fn pause(&mut self, distance: usize) -> usize {
        let end = (self.spent / self.rate.0).max(self.reach as u64) + distance as u64;
        self.spent = end * self.rate.0;
        usize::try_from(end).unwrap_or(usize::MAX)
    }
}
