//! Leaps over text in which walks keep failing, by a literal that every match has.
//!
//! Clues are chosen for ordinary text, and a text may be full of them. Such a text mostly lacks
//! some other byte of the literal. Which one is not known, so a search tries them in turn, and
//! keeps the one that takes it far.

use super::starts::WayBack;
use super::{Matcher, length};
use crate::kernels::{Probes, Tests};

/// A leap is worth its cost from this length on. A search first passes so many bytes without one,
/// so a line never pays for it.
const LONG: usize = 256;

/// Where no byte of the literal helps, the distance between two tries grows to this.
const LONGEST_WAIT: usize = 16_384;

/// A literal that every match has.
#[derive(Clone, Copy)]
pub struct Waypoint {
    /// At most 256 bytes.
    pub literal: &'static [u8],
    pub way_back: WayBack,
}

/// What a search remembers of its leaps.
#[derive(Clone, Copy)]
pub(super) struct Leaps {
    /// The next try is from here on.
    due: usize,
    /// The tries that have gained little. This number also picks the byte.
    misses: usize,
}

impl Leaps {
    #[inline(always)]
    pub fn new(at: usize) -> Self {
        Self {
            due: at.saturating_add(LONG),
            misses: 0,
        }
    }

    /// A place from `at` on before which no match starts.
    #[inline(always)]
    pub fn after_failure(&mut self, matcher: &Matcher, input: &[u8], at: usize) -> usize {
        match &matcher.waypoint {
            Some(waypoint) if (self.due..input.len()).contains(&at) => self
                .leap(waypoint, matcher, input, at)
                .unwrap_or(usize::MAX),
            _ => at,
        }
    }

    #[inline(never)]
    fn leap(
        &mut self,
        waypoint: &Waypoint,
        matcher: &Matcher,
        input: &[u8],
        at: usize,
    ) -> Option<usize> {
        let Waypoint { literal, way_back } = waypoint;
        let turn = self.misses.checked_rem(literal.len())?;
        let offset = literal.len() - 1 - turn;
        let probe = Probes {
            offsets: [offset as u8],
            tests: Tests::Bytes([*literal.get(offset)?]),
        };
        let block = probe.find(input, at.checked_add(length(way_back.least))?);
        let found =
            (block.bits != 0).then(|| block.start + block.bits.trailing_zeros() as usize)?;
        let start = way_back.first_start(matcher, input, at, found);
        // No text is read twice on the way back.
        self.due = found;
        if start - at < LONG {
            self.misses = self.misses.wrapping_add(1);
            self.due = found.saturating_add(self.misses.min(LONGEST_WAIT / LONG) * LONG);
        }
        Some(start)
    }
}
