//! Search: the anchored automaton, tried at each place that a prefilter offers.
//!
//! An automaton that may start anywhere can be exponentially bigger, so none is built. A failed
//! attempt that ran far leaves a doomed state behind, as in a lexer, which keeps the whole linear.

mod candidates;
mod found;

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

pub use candidates::Candidates;
pub use found::{Match, Split, replace_all};

use crate::engine::{Array, Doomed, Failures, Scan, State, Table};
use crate::lexer::Source;

/// What `#[dfa(search)]` implements.
#[doc(hidden)]
pub trait Searcher {
    type Doomed: Array<State> + Copy;
    const TABLE: &'static Table;
    /// Whether start 1 of the table reads the symbol before a place, and leads to the real start.
    const LOOKS_BEHIND: bool;
    /// Whether no match can start inside the text that a failed attempt has read.
    const SKIPS_FAILURES: bool;

    /// The first place from `at` on where a match may start.
    fn candidate(candidates: &mut Candidates, input: &[u8], at: usize) -> Option<usize>;

    /// The match at `at`, in valid UTF-8.
    fn scan(input: &[u8], at: usize, entry: State) -> Scan;

    /// The match at `at`, in any bytes.
    fn scan_bytes(input: &[u8], at: usize, entry: State) -> Scan;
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
    at: usize,
    /// An empty match right after another match does not count.
    last_end: Option<usize>,
    candidates: Candidates,
    doomed: Doomed<P::Doomed>,
    pattern: PhantomData<P>,
}

impl<'h, P: Searcher, S: Source + ?Sized> Matches<'h, P, S> {
    #[doc(hidden)]
    #[inline]
    pub fn new(haystack: &'h S, at: usize) -> Self {
        Self {
            haystack,
            at,
            last_end: None,
            candidates: Candidates::default(),
            doomed: Doomed::default(),
            pattern: PhantomData,
        }
    }

    /// The transitions taken so far.
    #[doc(hidden)]
    #[cfg(debug_assertions)]
    pub fn __steps(&self) -> usize {
        self.doomed.steps
    }

    #[inline(always)]
    fn entry(input: &[u8], at: usize) -> State {
        if P::LOOKS_BEHIND && at > 0 {
            P::TABLE.next(P::TABLE.start(1), P::TABLE.class_before(input, at))
        } else {
            P::TABLE.start(0)
        }
    }

    #[inline(always)]
    fn attempt(&mut self, input: &[u8], at: usize) -> Scan {
        let entry = Self::entry(input, at);
        if entry.is_dead() || !self.haystack.is_boundary(at) {
            return Scan::none(at);
        }
        // Doomed states move by characters. An attempt from inside one ends at once anyway.
        let is_inside = || {
            !S::IS_TEXT
                && P::TABLE.chars.is_some()
                && input.get(at).is_some_and(|byte| byte & 0xC0 == 0x80)
        };
        if !self.doomed.watches(at) || is_inside() {
            let scan = if S::IS_TEXT {
                P::scan(input, at, entry)
            } else {
                P::scan_bytes(input, at, entry)
            };
            self.doomed.count(scan.reach - at);
            if P::Doomed::LEN == 0
                || !scan.overran()
                || P::SKIPS_FAILURES && scan.rule == Scan::NO_RULE
            {
                return scan;
            }
            self.doomed.watch(at);
        }
        self.doomed
            .scan(P::TABLE, input, at, entry, Failures::Retry, |rule, _| {
                Some(rule)
            })
    }
}

impl<'h, P: Searcher, S: Source + ?Sized> Iterator for Matches<'h, P, S> {
    type Item = Match<'h, S>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let input = self.haystack.bytes();
        let mut at = self.at;
        while at <= input.len() {
            let Some(start) = P::candidate(&mut self.candidates, input, at) else {
                break;
            };
            let scan = self.attempt(input, start);
            at = start + 1;
            match scan.matched() {
                None if P::SKIPS_FAILURES => at = at.max(scan.reach),
                // Only an automaton over bytes can end inside a character of a `str`.
                Some(end)
                    if self.last_end != Some(end)
                        && (P::TABLE.chars.is_some() || self.haystack.is_boundary(end)) =>
                {
                    (self.at, self.last_end) = (at.max(end), Some(end));
                    return Some(Match {
                        haystack: self.haystack,
                        start,
                        end,
                    });
                }
                _ => {}
            }
        }
        self.at = usize::MAX;
        None
    }
}

impl<P: Searcher, S: Source + ?Sized> FusedIterator for Matches<'_, P, S> {}

impl<P: Searcher, S: ?Sized> Clone for Matches<'_, P, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<P: Searcher, S: ?Sized> fmt::Debug for Matches<'_, P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches")
            .field("at", &self.at)
            .finish_non_exhaustive()
    }
}
