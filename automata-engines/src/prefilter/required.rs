//! Leaps over text in which attempts keep failing, by a literal that every match has.
//!
//! A prefilter is chosen for ordinary text, and another text may be full of its false candidates.
//! Such a text mostly lacks some other byte of the literal. Which one is not known, so a search
//! tries them in turn, and keeps the one that takes it far.

use super::Before;
use crate::simd::{AnyProbes, Probes, Tests};
use crate::target::length;

/// A leap is worth its cost from this length on. A search first passes so many bytes without one,
/// so a line never pays for it.
const LONG: usize = 256;

/// Where no byte of the literal helps, the distance between two tries grows to this.
const LONGEST_WAIT: usize = 16_384;

/// A literal that every match has.
#[derive(Clone, Copy)]
pub struct RequiredLiteral {
    /// At most 256 bytes.
    pub literal: &'static [u8],
    pub before: Before,
}

/// What a search remembers of its leaps.
#[derive(Clone, Copy)]
pub(crate) struct Leaps {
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
    pub fn after_failure(&mut self, required: &RequiredLiteral, input: &[u8], at: usize) -> usize {
        if !(self.due..input.len()).contains(&at) {
            return at;
        }
        self.leap(required, input, at).unwrap_or(usize::MAX)
    }

    #[inline(never)]
    fn leap(&mut self, required: &RequiredLiteral, input: &[u8], at: usize) -> Option<usize> {
        let RequiredLiteral { literal, before } = required;
        let turn = self.misses.checked_rem(literal.len())?;
        let offset = literal.len() - 1 - turn;
        let probe = AnyProbes::One(Probes {
            offsets: [offset as u8],
            tests: Tests::PackedPair([*literal.get(offset)?]),
        });
        let found = probe
            .find(input, at.checked_add(length(before.min))?)
            .first()?;
        let start = before.starts(input, at, found).start;
        // The next leap starts after the text that this one has read.
        self.due = found;
        if start - at < LONG {
            self.misses = self.misses.wrapping_add(1);
            self.due = found.saturating_add(self.misses.min(LONGEST_WAIT / LONG) * LONG);
        }
        Some(start)
    }
}
