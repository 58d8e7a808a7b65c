//! The search of an item with `#[dfa(search)]`: by attempts with its scanner, or by the matcher
//! that `regex!` would have, for a pattern on which such attempts can be slow.

#[allow(missing_docs, reason = "only generated code uses it")]
mod attempts;
mod candidates;
mod found;
#[allow(missing_docs, reason = "only generated code uses it")]
mod sieve;
#[allow(missing_docs, reason = "only generated code uses it")]
mod walks;

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

pub use attempts::{Attempts, Scanning};
pub use candidates::Candidates;
pub use found::{Match, Split, replace_all};
pub use sieve::Sieve;
pub use walks::{Finder, Walking, Walks};

use crate::lexer::Source;

/// What `#[dfa(search)]` implements.
#[doc(hidden)]
pub trait Searcher {
    type Progress: Progress;
}

/// How far a search has come, and what it has learnt.
#[doc(hidden)]
pub trait Progress: Clone {
    fn new<S: Source + ?Sized>(haystack: &S, at: usize) -> Self;

    /// Where it goes on.
    fn at(&self) -> usize;

    /// The transitions that a scanner has taken.
    #[cfg(debug_assertions)]
    fn steps(&self) -> usize {
        0
    }

    fn next<S: Source + ?Sized>(&mut self, haystack: &S) -> Option<Range<usize>>;

    #[inline]
    fn exists<S: Source + ?Sized>(haystack: &S) -> bool {
        Self::new(haystack, 0).next(haystack).is_some()
    }
}

/// Whether `P` has a match in `haystack`.
#[inline(always)]
pub fn is_match<P: Searcher, S: Source + ?Sized>(haystack: &S) -> bool {
    P::Progress::exists(haystack)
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
    progress: P::Progress,
}

impl<'h, P: Searcher, S: Source + ?Sized> Matches<'h, P, S> {
    #[doc(hidden)]
    #[inline]
    pub fn new(haystack: &'h S, at: usize) -> Self {
        Self {
            haystack,
            progress: Progress::new(haystack, at),
        }
    }

    /// The transitions taken so far.
    #[doc(hidden)]
    #[cfg(debug_assertions)]
    pub fn __steps(&self) -> usize {
        self.progress.steps()
    }
}

impl<'h, P: Searcher, S: Source + ?Sized> Iterator for Matches<'h, P, S> {
    type Item = Match<'h, S>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(Match::new(
            self.haystack,
            self.progress.next(self.haystack)?,
        ))
    }
}

impl<P: Searcher, S: Source + ?Sized> FusedIterator for Matches<'_, P, S> {}

impl<P: Searcher, S: ?Sized> Clone for Matches<'_, P, S> {
    fn clone(&self) -> Self {
        Self {
            haystack: self.haystack,
            progress: self.progress.clone(),
        }
    }
}

impl<P: Searcher, S: ?Sized> fmt::Debug for Matches<'_, P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches")
            .field("at", &self.progress.at())
            .finish_non_exhaustive()
    }
}
