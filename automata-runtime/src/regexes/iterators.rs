//! The iterators over matches, and over the text between them.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::capture::Capture;
use super::{Captures, DEFAULT_GROUPS, Groups};
use crate::regex::{Cursor, Find, Finder};
use crate::search::Match;
use crate::search::{Group, Iteration, Parts};
use crate::source::Source;

/// An iterator over matches, from [`Regex::find_iter`](crate::Regex::find_iter).
pub struct Matches<'r, 'h, S: ?Sized = str> {
    haystack: &'h S,
    iteration: Iteration,
    cursor: Cursor<'static>,
    find: Find,
    regex: PhantomData<&'r ()>,
}

impl<'h, S: Source + ?Sized> Matches<'_, 'h, S> {
    #[inline(always)]
    pub(super) fn new(haystack: &'h S, finder: Finder) -> Self {
        Self {
            haystack,
            iteration: Iteration::new(0),
            cursor: finder.cursor(haystack.bytes(), 0),
            find: finder.find,
            regex: PhantomData,
        }
    }
}

impl<'h, S: Source + ?Sized> Iterator for Matches<'_, 'h, S> {
    type Item = Match<'h, S>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let search = |at| (self.find)(self.haystack.bytes(), at, &mut self.cursor, &mut []);
        Some(Match::new(
            self.haystack,
            self.iteration.next_range(search)?,
        ))
    }
}

impl<S: ?Sized> fmt::Debug for Matches<'_, '_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iteration.debug("Matches", f)
    }
}

impl<S: Source + ?Sized> FusedIterator for Matches<'_, '_, S> {}

/// An iterator over the groups of matches, from
/// [`Regex::captures_iter`](crate::Regex::captures_iter).
pub struct CaptureMatches<'r, 'h, S: ?Sized = str, const N: usize = DEFAULT_GROUPS> {
    haystack: &'h S,
    iteration: Iteration,
    cursor: Cursor<'static>,
    find: Find,
    capture: Capture<S, N>,
    pattern: &'static Groups,
    regex: PhantomData<&'r ()>,
}

impl<'h, S: Source + ?Sized, const N: usize> CaptureMatches<'_, 'h, S, N> {
    #[inline(always)]
    pub(super) fn new(
        haystack: &'h S,
        cursor: Cursor<'static>,
        find: Find,
        capture: Capture<S, N>,
        pattern: &'static Groups,
    ) -> Self {
        Self {
            haystack,
            iteration: Iteration::new(0),
            cursor,
            find,
            capture,
            pattern,
            regex: PhantomData,
        }
    }
}

impl<'h, S: Source + ?Sized, const N: usize> Iterator for CaptureMatches<'_, 'h, S, N> {
    type Item = Captures<'h, S, N>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.iteration.next(
            |at| (self.capture)(self.find, self.haystack, at, &mut self.cursor, self.pattern),
            |found| found.as_ref().map_or(Group::ABSENT, Captures::whole),
        )
    }
}

impl<S: ?Sized, const N: usize> fmt::Debug for CaptureMatches<'_, '_, S, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iteration.debug("CaptureMatches", f)
    }
}

impl<S: Source + ?Sized, const N: usize> FusedIterator for CaptureMatches<'_, '_, S, N> {}

/// An iterator over the text between matches, from [`Regex::split`](crate::Regex::split).
#[derive(Debug)]
pub struct Split<'r, 'h, S: ?Sized = str> {
    matches: Matches<'r, 'h, S>,
    parts: Parts<'h, S>,
}

impl<'r, 'h, S: Source + ?Sized> Split<'r, 'h, S> {
    #[inline(always)]
    pub(super) fn new(matches: Matches<'r, 'h, S>) -> Self {
        Self {
            parts: Parts::new(matches.haystack),
            matches,
        }
    }
}

impl<'h, S: Source + ?Sized> Iterator for Split<'_, 'h, S> {
    type Item = &'h S;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.parts.up_to(self.matches.next())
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
            self.split.parts.up_to(None)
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
