//! The budget that keeps backtracking linear.
//!
//! Backtracking is the fastest engine on nearly all text, and can take exponential time. So a
//! search earns some work for each byte that it has passed, and pays for all that its attempts do.
//! When the budget is spent, an engine that is linear by itself takes over for a while.
//!
//! All attempts of one iterator share one budget, so together they do no more than a constant
//! amount of work for each byte. The other readers of the haystack only move forwards, or go back a
//! bounded way: a prefilter, and the linear engines, except for what they read after a match, which `regex/fallback.rs`
//! bounds.
//!
//! The unit of work is the time for one byte of a run that a vector measures: about a tenth of a
//! nanosecond.

/// The work that is earned for each byte. It is what the engine that would take over costs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Rate(u64);

impl Rate {
    /// A little more than a DFA takes.
    pub const OF_DFA: Self = Self(24);
    /// A DFA finds no groups, so an attempt for those would still have to follow it.
    pub const OF_DFA_AND_GROUPS: Self = Self(96);
    /// About what the PikeVM takes with a few threads.
    pub const OF_PIKEVM: Self = Self(768);
}

/// Units of work.
pub(crate) mod cost {
    /// A retry, with the mispredicted branch that it mostly brings.
    pub const RETRY: u64 = 112;
    /// A branch that fails, or one round of a loop.
    pub const STEP: u64 = 8;
    /// A run, apart from its bytes.
    pub const RUN: u64 = 16;
    /// An instruction that is interpreted.
    pub const INSTRUCTION: u64 = 24;
    /// A place whose bytes are hashed, to look for atoms.
    pub const HASH: u64 = 10;
    /// An atom that is compared.
    pub const ATOM: u64 = 24;
    /// A byte that is decoded.
    pub const WIDE_BYTE: u64 = 28;
    /// To start a DFA, to stop it at a match, and to do both again in reverse.
    pub const MATCH: u64 = 400;
    /// To find a candidate and to fail there. A DFA reads seven bytes in that time.
    pub const FALSE_CANDIDATE: u64 = 7 * super::Rate::OF_DFA.0;
}

/// A search may spend the work for so many bytes before it has passed any. It is little, so that a
/// short line goes to the DFA after its first few failures.
const ADVANCE: u64 = 16;

#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// The work so far, plus what the text before the search's start would have earned.
    spent: u64,
    /// The furthest position that has been read.
    reach: usize,
    rate: Rate,
}

impl Budget {
    /// The budget of a search that starts at `at`.
    #[inline(always)]
    pub fn new(at: usize, rate: Rate) -> Self {
        Self {
            spent: (at as u64).wrapping_mul(rate.0),
            reach: at,
            rate,
        }
    }

    /// Pays for `work`, which has read the input up to `reach`.
    #[inline(always)]
    pub fn charge(&mut self, work: u64, reach: usize) {
        self.spent = self.spent.wrapping_add(work);
        self.reach = self.reach.max(reach);
    }

    #[inline(always)]
    pub fn remains(&self) -> bool {
        self.spent <= (self.reach as u64 + ADVANCE) * self.rate.0
    }

    /// The same once the search has come to `at`.
    #[inline(always)]
    pub fn remains_at(&mut self, at: usize) -> bool {
        self.charge(0, at);
        self.remains()
    }

    /// Pays more for an attempt that has failed, and that started with the budget `before`. A DFA
    /// would have saved all of it, whether or not groups are wanted.
    #[inline(always)]
    pub fn charge_failure(&mut self, before: &Self) {
        let work = self.spent.wrapping_sub(before.spent) + cost::FALSE_CANDIDATE;
        let factor = if self.rate == Rate::OF_DFA_AND_GROUPS {
            self.rate.0 / Rate::OF_DFA.0
        } else {
            1
        };
        self.spent = before.spent.wrapping_add(work * factor);
    }

    /// Pays less for an attempt that has found a match, and that started with the budget `before`. A DFA
    /// would have had its own cost for that match.
    #[inline(always)]
    pub fn refund_match(&mut self, before: &Self, length: usize) {
        let in_reverse = length as u64 * Rate::OF_DFA.0;
        self.spent = before
            .spent
            .max(self.spent.saturating_sub(cost::MATCH + in_reverse));
    }

    /// Leaves nothing until the debt is paid and `distance` more bytes have been passed. It gives
    /// that position.
    pub fn pause(&mut self, distance: usize) -> usize {
        let end = (self.spent / self.rate.0).max(self.reach as u64) + distance as u64;
        self.spent = end * self.rate.0;
        usize::try_from(end).unwrap_or(usize::MAX)
    }
}
