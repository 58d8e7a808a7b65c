//! What all searches share: the loop over a prefilter's candidates, and the budget that keeps it
//! linear.
//!
//! `regex!`, `regex_set!` and `#[dfa(search)]` differ in their [`Engine`], which says what matches
//! at a candidate.

pub(crate) mod budget;

use core::ops::Range;

/// The bounds of a match or of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group {
    pub start: usize,
    pub end: usize,
}

impl Group {
    /// No match. Only the end tells that, so a path that fails need not undo a start.
    pub const ABSENT: Self = Self {
        start: usize::MAX,
        end: usize::MAX,
    };

    /// The bounds, unless it is absent.
    #[inline(always)]
    pub fn range(self) -> Option<Range<usize>> {
        (self.end != Self::ABSENT.end).then_some(self.start..self.end)
    }

    /// The bound in `groups` at `slot`: twice the index of a group, plus 1 for its end.
    #[inline(always)]
    pub(crate) fn slot(groups: &mut [Self], slot: usize) -> Option<&mut usize> {
        let group = groups.get_mut(slot / 2)?;
        Some(if slot % 2 == 0 {
            &mut group.start
        } else {
            &mut group.end
        })
    }
}

/// What an engine has learnt at a candidate.
#[derive(Clone, Copy)]
pub enum Outcome {
    /// The leftmost match, which starts there or later.
    Found(Group),
    /// No match starts before this position, which lies after the candidate.
    Resume(usize),
}

impl Outcome {
    pub const NO_MATCH: Self = Self::Resume(usize::MAX);
}

/// A way to find matches. The positions that it is given never go back.
pub trait Engine {
    /// The first place from `at` on where a match may start.
    fn candidate(&mut self, input: &[u8], at: usize) -> Option<usize>;

    /// Looks for a match at the candidate `start`.
    fn attempt(&mut self, input: &[u8], start: usize) -> Outcome;

    /// The leftmost match from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(&mut self, input: &[u8], mut at: usize) -> Group {
        while at <= input.len() {
            let Some(start) = self.candidate(input, at) else {
                break;
            };
            match self.attempt(input, start) {
                Outcome::Found(found) => return found,
                Outcome::Resume(next) => at = next,
            }
        }
        Group::ABSENT
    }
}
