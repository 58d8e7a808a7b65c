//! The iterators over matches, and over the text between them.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::code::{Capture, Find};
use super::{Captures, DEFAULT_GROUPS, Groups};
use crate::matcher::{Cursor, Group};
use crate::{Match, Source};

/// One search after another, each behind the match of the one before it.
pub(super) struct Searches<'h, S: ?Sized> {
    haystack: &'h S,
    cursor: Cursor,
    /// An empty match right after another match does not count.
    last_end: Option<usize>,
}

impl<'h, S: Source + ?Sized> Searches<'h, S> {
    #[inline(always)]
    pub fn new(haystack: &'h S, cursor: Cursor) -> Self {
        Self {
            haystack,
            cursor,
            last_end: None,
        }
    }

    #[inline(always)]
    fn has_ended(&self) -> bool {
        self.cursor.at > self.haystack.bytes().len()
    }

    /// Moves behind what a search has found, and says whether that is the iterator's next item.
    #[inline(always)]
    fn passes(&mut self, found: Group) -> bool {
        self.cursor.at = found.end.saturating_add((found.start == found.end).into());
        self.last_end.replace(found.end) != Some(found.end)
    }
}

impl<S: ?Sized> fmt::Debug for Searches<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Searches")
            .field("at", &self.cursor.at)
            .finish_non_exhaustive()
    }
}

/// An iterator over matches, from [`Regex::find_iter`](crate::Regex::find_iter).
#[derive(Debug)]
pub struct Matches<'r, 'h, S: ?Sized = str> {
    searches: Searches<'h, S>,
    find: Find,
    regex: PhantomData<&'r ()>,
}

impl<'h, S: ?Sized> Matches<'_, 'h, S> {
    #[inline(always)]
    pub(super) fn new(searches: Searches<'h, S>, find: Find) -> Self {
        Self {
            searches,
            find,
            regex: PhantomData,
        }
    }
}

impl<'h, S: Source + ?Sized> Iterator for Matches<'_, 'h, S> {
    type Item = Match<'h, S>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while !self.searches.has_ended() {
            let found = (self.find)(self.searches.haystack.bytes(), &mut self.searches.cursor);
            if self.searches.passes(found) {
                return Some(Match::new(self.searches.haystack, found.range()?));
            }
        }
        None
    }
}

impl<S: Source + ?Sized> FusedIterator for Matches<'_, '_, S> {}

/// An iterator over the groups of matches, from
/// [`Regex::captures_iter`](crate::Regex::captures_iter).
#[derive(Debug)]
pub struct CaptureMatches<'r, 'h, S: ?Sized = str, const N: usize = DEFAULT_GROUPS> {
    searches: Searches<'h, S>,
    capture: Capture<S, N>,
    pattern: &'static Groups,
    regex: PhantomData<&'r ()>,
}

impl<'h, S: Source + ?Sized, const N: usize> CaptureMatches<'_, 'h, S, N> {
    #[inline(always)]
    pub(super) fn new(
        searches: Searches<'h, S>,
        capture: Capture<S, N>,
        pattern: &'static Groups,
    ) -> Self {
        Self {
            searches,
            capture,
            pattern,
            regex: PhantomData,
        }
    }

    /// The next match, where it may be an empty one that does not count.
    #[inline(always)]
    fn search(&mut self) -> Option<Captures<'h, S, N>> {
        (self.capture)(
            self.searches.haystack,
            &mut self.searches.cursor,
            self.pattern,
        )
    }

    #[inline(always)]
    fn counts(&mut self, found: &Option<Captures<'h, S, N>>) -> bool {
        self.searches
            .passes(found.as_ref().map_or(Group::ABSENT, Captures::whole))
    }
}

impl<'h, S: Source + ?Sized, const N: usize> Iterator for CaptureMatches<'_, 'h, S, N> {
    type Item = Captures<'h, S, N>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut found = self.search();
        // The search behind such a match starts later, and so cannot find another.
        if !self.counts(&found) && found.is_some() {
            found = self.search();
            self.counts(&found);
        }
        found
    }
}

impl<S: Source + ?Sized, const N: usize> FusedIterator for CaptureMatches<'_, '_, S, N> {}

/// An iterator over the text between matches, from [`Regex::split`](crate::Regex::split).
#[derive(Debug)]
pub struct Split<'r, 'h, S: ?Sized = str> {
    matches: Matches<'r, 'h, S>,
    /// The start of the next part, if there is one.
    part: Option<usize>,
}

impl<'r, 'h, S: Source + ?Sized> Split<'r, 'h, S> {
    #[inline(always)]
    pub(super) fn new(matches: Matches<'r, 'h, S>) -> Self {
        Self {
            matches,
            part: Some(0),
        }
    }

    /// The next part, if `found` ends it or else the haystack does.
    #[inline]
    fn up_to(&mut self, found: Option<Match<'h, S>>) -> Option<&'h S> {
        let (start, haystack) = (self.part?, self.matches.searches.haystack);
        self.part = found.map(|found| found.end());
        Some(haystack.part(start..found.map_or(haystack.bytes().len(), |found| found.start())))
    }
}

impl<'h, S: Source + ?Sized> Iterator for Split<'_, 'h, S> {
    type Item = &'h S;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.matches.next();
        self.up_to(found)
    }
}

impl<S: Source + ?Sized> FusedIterator for Split<'_, '_, S> {}

/// An iterator over the text between the first matches, from
/// [`Regex::splitn`](crate::Regex::splitn).
#[derive(Debug)]
pub struct SplitN<'r, 'h, S: ?Sized = str> {
    split: Split<'r, 'h, S>,
    /// The most parts that are left.
    limit: usize,
}

impl<'r, 'h, S: ?Sized> SplitN<'r, 'h, S> {
    #[inline(always)]
    pub(super) fn new(split: Split<'r, 'h, S>, limit: usize) -> Self {
        Self { split, limit }
    }
}

impl<'h, S: Source + ?Sized> Iterator for SplitN<'_, 'h, S> {
    type Item = &'h S;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 {
            self.split.up_to(None)
        } else {
            self.split.next()
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl<S: Source + ?Sized> FusedIterator for SplitN<'_, '_, S> {}
