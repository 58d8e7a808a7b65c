//! From one match to the next, and the text between them. Every public iterator is built on these.

use core::fmt;
use core::ops::Range;

use super::{Group, Match};
use crate::source::Source;

/// One search after another, each from the end of the match before it.
#[derive(Clone, Copy)]
pub(crate) struct Iteration {
    /// Where the next search starts. It may lie past the end of the input.
    at: usize,
    last_end: Option<usize>,
}

impl Iteration {
    #[inline(always)]
    pub fn new(at: usize) -> Self {
        Self { at, last_end: None }
    }

    /// The next match. `search` gives the leftmost one from a position on, and `bounds` its bounds.
    #[inline(always)]
    pub fn next<T>(
        &mut self,
        mut search: impl FnMut(usize) -> T,
        bounds: impl Fn(&T) -> Group,
    ) -> T {
        loop {
            let found = search(self.at);
            let Group { start, end } = bounds(&found);
            self.at = end.saturating_add((start == end).into());
            // As in the regex crate, an empty match right after another match does not count.
            if self.last_end.replace(end) != Some(end) || end == Group::ABSENT.end {
                return found;
            }
        }
    }

    /// The same for a search that gives only the bounds.
    #[inline(always)]
    pub fn next_range(&mut self, search: impl FnMut(usize) -> Group) -> Option<Range<usize>> {
        self.next(search, |&found| found).range()
    }

    /// The `Debug` form of the iterator with this `name`.
    pub fn debug(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(name)
            .field("at", &self.at)
            .finish_non_exhaustive()
    }
}

/// The parts of a haystack between its matches.
#[derive(Debug)]
pub(crate) struct Parts<'h, S: ?Sized> {
    haystack: &'h S,
    /// The start of the next part, if there is one.
    pub start: Option<usize>,
}

impl<'h, S: Source + ?Sized> Parts<'h, S> {
    #[inline(always)]
    pub fn new(haystack: &'h S) -> Self {
        Self {
            haystack,
            start: Some(0),
        }
    }

    /// The next part, which `found` ends, or else the haystack does.
    #[inline]
    pub fn up_to(&mut self, found: Option<Match<'h, S>>) -> Option<&'h S> {
        let start = core::mem::replace(&mut self.start, found.map(|found| found.end()))?;
        let end = found.map_or(self.haystack.bytes().len(), |found| found.start());
        Some(self.haystack.part(start..end))
    }
}
