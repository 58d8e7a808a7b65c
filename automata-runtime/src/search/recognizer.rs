//! The search methods of a recognizer with `#[dfa(search)]`.

use core::fmt;
use core::iter::FusedIterator;

use super::{Group, Iteration, Match, Parts};
use crate::source::Source;

/// What `#[dfa(search)]` implements.
#[doc(hidden)]
pub trait Searcher {
    type Searches: Searches;
}

/// The searches of one iterator over a recognizer's matches.
#[doc(hidden)]
pub trait Searches: Clone {
    /// The first one will start at `at`.
    fn new<S: Source + ?Sized>(haystack: &S, at: usize) -> Self;

    /// The leftmost match from `at` on.
    fn find<S: Source + ?Sized>(&mut self, haystack: &S, at: usize) -> Group;

    #[inline]
    fn is_match<S: Source + ?Sized>(haystack: &S) -> bool {
        Self::new(haystack, 0).find(haystack, 0) != Group::ABSENT
    }
}

/// Whether `P` has a match in `haystack`.
#[inline(always)]
pub fn is_match<P: Searcher, S: Source + ?Sized>(haystack: &S) -> bool {
    P::Searches::is_match(haystack)
}

/// An iterator over the matches of `P` that do not overlap. It takes linear time in all.
///
/// ```
/// # use automata_runtime::prelude::*;
/// regex_dfa! { #[dfa(search)] Number = "[0-9]+"; }
/// let numbers: Vec<_> = Number.find_iter("7 of 12").map(|found| found.as_str()).collect();
/// assert_eq!(numbers, ["7", "12"]);
/// ```
pub struct Matches<'h, P: Searcher, S: ?Sized = str> {
    haystack: &'h S,
    iteration: Iteration,
    searches: P::Searches,
}

impl<'h, P: Searcher, S: Source + ?Sized> Matches<'h, P, S> {
    #[doc(hidden)]
    #[inline]
    pub fn new(haystack: &'h S, at: usize) -> Self {
        Self {
            haystack,
            iteration: Iteration::new(at),
            searches: Searches::new(haystack, at),
        }
    }
}

impl<'h, P: Searcher, S: Source + ?Sized> Iterator for Matches<'h, P, S> {
    type Item = Match<'h, S>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let search = |at| self.searches.find(self.haystack, at);
        Some(Match::new(
            self.haystack,
            self.iteration.next_range(search)?,
        ))
    }
}

impl<P: Searcher, S: Source + ?Sized> FusedIterator for Matches<'_, P, S> {}

impl<P: Searcher, S: ?Sized> Clone for Matches<'_, P, S> {
    fn clone(&self) -> Self {
        Self {
            searches: self.searches.clone(),
            ..*self
        }
    }
}

impl<P: Searcher, S: ?Sized> fmt::Debug for Matches<'_, P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iteration.debug("Matches", f)
    }
}

/// An iterator over the pieces between the matches of `P`, empty ones included.
///
/// ```
/// # use automata_runtime::prelude::*;
/// regex_dfa! { #[dfa(search)] Comma = " *, *"; }
/// assert_eq!(Comma.split("a, b,,c").collect::<Vec<_>>(), ["a", "b", "", "c"]);
/// ```
pub struct Split<'h, P: Searcher, S: ?Sized = str> {
    matches: Matches<'h, P, S>,
    parts: Parts<'h, S>,
}

impl<'h, P: Searcher, S: Source + ?Sized> Split<'h, P, S> {
    #[doc(hidden)]
    #[inline]
    pub fn new(haystack: &'h S) -> Self {
        Self {
            matches: Matches::new(haystack, 0),
            parts: Parts::new(haystack),
        }
    }
}

impl<'h, P: Searcher, S: Source + ?Sized> Iterator for Split<'h, P, S> {
    type Item = &'h S;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.parts.up_to(self.matches.next())
    }
}

impl<P: Searcher, S: Source + ?Sized> FusedIterator for Split<'_, P, S> {}

impl<P: Searcher, S: ?Sized> fmt::Debug for Split<'_, P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split")
            .field("piece", &self.parts.start)
            .finish_non_exhaustive()
    }
}

/// Writes `haystack` to `out`, with what `replace` writes in place of each match of `P`.
pub fn replace_all<'h, P: Searcher, W: fmt::Write + ?Sized>(
    haystack: &'h str,
    out: &mut W,
    mut replace: impl FnMut(Match<'h>, &mut W) -> fmt::Result,
) -> fmt::Result {
    let mut copied = 0;
    for found in Matches::<P>::new(haystack, 0) {
        out.write_str(haystack.part(copied..found.start()))?;
        replace(found, out)?;
        copied = found.end();
    }
    out.write_str(haystack.part(copied..haystack.len()))
}
