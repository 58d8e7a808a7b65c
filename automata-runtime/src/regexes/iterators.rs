//! The iterators over matches, and over the text between them.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::{Captures, DEFAULT_GROUPS, Groups};
use crate::matcher::{Cursor, Group, Search};
use crate::{Match, Source};

/// One search after another, each behind the match of the one before it.
pub(super) struct Searches<'h, S: ?Sized> {
    haystack: &'h S,
    search: Search,
    cursor: Cursor,
    /// An empty match right after another match does not count.
    last_end: Option<usize>,
}

impl<'h, S: Source + ?Sized> Searches<'h, S> {
    #[inline(always)]
    pub fn new(haystack: &'h S, search: Search, cursor: Cursor) -> Self {
        Self {
            haystack,
            search,
            cursor,
            last_end: None,
        }
    }

    #[inline(always)]
    pub fn next(&mut self, groups: &mut [Group]) -> Group {
        let input = self.haystack.bytes();
        while self.cursor.at <= input.len() {
            let found = (self.search)(input, &mut self.cursor, groups);
            self.cursor.at = found.end.saturating_add((found.start == found.end).into());
            if self.last_end.replace(found.end) != Some(found.end) {
                return found;
            }
            groups.fill(Group::ABSENT);
        }
        Group::ABSENT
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
    regex: PhantomData<&'r ()>,
}

impl<'h, S: ?Sized> Matches<'_, 'h, S> {
    #[inline(always)]
    pub(super) fn new(searches: Searches<'h, S>) -> Self {
        Self {
            searches,
            regex: PhantomData,
        }
    }
}

impl<'h, S: Source + ?Sized> Iterator for Matches<'_, 'h, S> {
    type Item = Match<'h, S>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(Match::new(
            self.searches.haystack,
            self.searches.next(&mut []).range()?,
        ))
    }
}

impl<S: Source + ?Sized> FusedIterator for Matches<'_, '_, S> {}

/// An iterator over the groups of matches, from
/// [`Regex::captures_iter`](crate::Regex::captures_iter).
#[derive(Debug)]
pub struct CaptureMatches<'r, 'h, S: ?Sized = str, const N: usize = DEFAULT_GROUPS> {
    searches: Searches<'h, S>,
    pattern: &'static Groups,
    regex: PhantomData<&'r ()>,
}

impl<'h, S: Source + ?Sized, const N: usize> CaptureMatches<'_, 'h, S, N> {
    #[inline(always)]
    pub(super) fn new(searches: Searches<'h, S>, pattern: &'static Groups) -> Self {
        Self {
            searches,
            pattern,
            regex: PhantomData,
        }
    }

    /// Lends the groups of each of the first `limit` matches to `visit`, which saves moving them.
    #[inline(always)]
    pub(super) fn lend<E>(
        &mut self,
        limit: usize,
        mut visit: impl FnMut(&Captures<'h, S, N>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut caps = Captures::empty(self.searches.haystack, self.pattern);
        for _ in 0..limit {
            if !caps.refill(|groups| self.searches.next(groups)) {
                break;
            }
            visit(&caps)?;
        }
        Ok(())
    }
}

impl<'h, S: Source + ?Sized, const N: usize> Iterator for CaptureMatches<'_, 'h, S, N> {
    type Item = Captures<'h, S, N>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Captures::filled(self.searches.haystack, self.pattern, |groups| {
            self.searches.next(groups)
        })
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
