//! What a search does when backtracking has spent its budget: it goes on with the forward DFA for a
//! stretch, or with the PikeVM where there is no DFA or that gives up.
//!
//! Both are linear in what they read. To be sure of a match they may read far past its end, and the
//! next search would read that text again. Once that has cost too much, the PikeVM remembers the
//! threads that failed there, which keeps a whole iteration linear.

use super::dfa::Forward;
use super::pikevm::Doomed;
use super::{Dfa, Memory, Program, Want};
use crate::search::budget::Budget;
use crate::search::{Group, Outcome};

/// The first time that the budget is spent, backtracking pauses for so many bytes. Each pause is
/// twice as long as the one before it, so a DFA reads nearly all of a text that is bad for it.
const FIRST_PAUSE: usize = 512;
const MAX_PAUSE: usize = 32_768;

/// A DFA may read the input so many times over after its matches. The PikeVM with doomed threads
/// takes about as long as that.
const MAX_OVERRUNS: u64 = 64;

#[derive(Clone)]
pub(super) struct Fallback {
    /// Where the latest pause ends.
    pause_end: usize,
    next_pause: usize,
    /// The work on the text after matches, in bytes that a DFA reads in that time.
    overrun: u64,
    doomed: Option<Doomed>,
}

impl Fallback {
    pub const NEW: Self = Self {
        pause_end: 0,
        next_pause: FIRST_PAUSE,
        overrun: 0,
        doomed: None,
    };

    /// Begins a pause of the backtracker at `at`, unless one is under way.
    pub fn pause(&mut self, budget: &mut Budget, at: usize) {
        if at >= self.pause_end {
            budget.charge(0, at);
            self.pause_end = budget.pause(self.next_pause);
            self.next_pause = MAX_PAUSE.min(self.next_pause.saturating_mul(2));
        }
    }

    /// Looks for the leftmost match from `start` on, and may stop after the pause. `find_start`
    /// gets the end of a match and a floor for its start, and gives the start if it can.
    ///
    /// If the PikeVM has found the match, this also gives the pc at which it has accepted. It
    /// resumes at `start` only if it has no room for the threads that start there.
    pub fn search(
        &mut self,
        (program, oracles): (&Program, &mut Memory),
        dfa: Option<&dyn Dfa>,
        input: &[u8],
        mut start: usize,
        want: Want,
        find_start: &mut dyn FnMut(Group) -> Option<usize>,
    ) -> (Outcome, Option<u32>) {
        let mut until = self.pause_end;
        if let (Some(dfa), None) = (dfa, &self.doomed) {
            match dfa.forward(input, start, until, want) {
                Forward::NoMatch { .. } => return (Outcome::NO_MATCH, None),
                Forward::Paused(at) => return (Outcome::Resume(at), None),
                Forward::Match { within, reach } => {
                    self.add_overrun((reach - within.end) as u64, input);
                    if let Some(start) = find_start(within) {
                        return (Outcome::Found(Group { start, ..within }), None);
                    }
                    (start, until) = (within.start, usize::MAX);
                }
                // The PikeVM goes past that place, so the DFA does not read up to it again.
                Forward::GaveUp { floor, reach } => (start, until) = (floor, reach + 1),
            }
        }
        match program.run_pikevm(input, start, until, want, self.doomed.as_mut(), oracles) {
            Ok(found) => {
                self.add_overrun(
                    (found.reach - found.bounds.end) as u64 * MAX_OVERRUNS,
                    input,
                );
                (Outcome::Found(found.bounds), Some(found.pc))
            }
            Err(next) => (Outcome::Resume(next), None),
        }
    }

    fn add_overrun(&mut self, work: u64, input: &[u8]) {
        self.overrun += work;
        if self.overrun > MAX_OVERRUNS * input.len() as u64 {
            self.doomed.get_or_insert(Doomed::NONE);
        }
    }
}
