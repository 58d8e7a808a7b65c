//! Bounds on the size of a construction, so that an exploding automaton is refused quickly.

use std::fmt;

/// A quantity that is bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// States and edges of an ε-NFA.
    NfaSize,
    /// States of a DFA.
    States,
    /// NFA states in all subsets together.
    SubsetSize,
    /// Edges followed and written by one construction.
    Steps,
}

/// The bounds for one item. They all follow from `max_states`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Limits {
    max_states: usize,
    /// The bounds on the way to a minimal DFA are those for at least so many states.
    least_room: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self::new(Self::DEFAULT_MAX_STATES)
    }
}

impl Limits {
    /// Room for the trie of 30,000 words.
    pub const DEFAULT_MAX_STATES: usize = 250_000;
    /// The greatest `max_states`: every derived bound then fits in a `u32`.
    pub const GREATEST_MAX_STATES: usize = 50_000_000;

    /// The bounds for `max_states`.
    pub fn new(max_states: usize) -> Self {
        Self {
            max_states: max_states.min(Self::GREATEST_MAX_STATES),
            least_room: Self::DEFAULT_MAX_STATES,
        }
    }

    /// The bounds for an automaton that is only worth having if it is quick to build.
    #[doc(hidden)]
    pub fn brief(max_states: usize) -> Self {
        Self {
            max_states,
            least_room: max_states,
        }
    }

    /// Checks a quantity met on the way to a minimal DFA. A low `max_states` does not lower these
    /// bounds, because it speaks of the result, which the user can count.
    #[inline(always)]
    pub fn check(self, limit: Limit, amount: usize) -> Result<(), LimitExceeded> {
        // At the default, each bound is reached within a few seconds in an unoptimized build.
        let per_state = match limit {
            Limit::States => 1,
            Limit::NfaSize => 6,
            Limit::SubsetSize => 16,
            Limit::Steps => 64,
        };
        let max_states = if self.max_states > self.least_room {
            self.max_states
        } else {
            self.least_room
        };
        let bound = max_states * per_state;
        if amount > bound {
            Err(LimitExceeded {
                limit,
                bound,
                max_states,
            })
        } else {
            Ok(())
        }
    }

    /// Checks the number of states of a finished, minimal DFA.
    pub fn check_result(self, states: usize) -> Result<(), LimitExceeded> {
        let max_states = self.max_states;
        if states > max_states {
            return Err(LimitExceeded {
                limit: Limit::States,
                bound: max_states,
                max_states,
            });
        }
        Ok(())
    }
}

/// A construction was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitExceeded {
    /// What grew too large.
    pub limit: Limit,
    /// The amount that was passed.
    pub bound: usize,
    /// The setting that the bound follows from.
    pub max_states: usize,
}

impl fmt::Display for LimitExceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            limit,
            bound,
            max_states,
        } = self;
        let (subject, unit) = match limit {
            Limit::NfaSize => ("the NFA", "states and edges"),
            Limit::States => ("the DFA", "states"),
            Limit::SubsetSize => ("the subset construction", "NFA states in all its subsets"),
            Limit::Steps => ("the construction of the DFA", "steps"),
        };
        write!(
            f,
            "{subject} passes the limit of {bound} {unit} (`max_states = {max_states}`)"
        )
    }
}

impl std::error::Error for LimitExceeded {}
