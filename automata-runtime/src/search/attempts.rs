//! A search by the anchored automaton, tried at each place that a prefilter offers.
//!
//! An automaton that may start anywhere can be exponentially bigger, so none is built. A failed
//! attempt that ran far leaves a doomed state behind, as in a lexer, which keeps the whole linear.

use core::marker::PhantomData;
use core::ops::Range;

use super::{Candidates, Progress};
use crate::engine::{Array, Doomed, Failures, Scan, State, Table};
use crate::lexer::Source;

/// An item that searches with its scanner.
pub trait Scanning {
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

pub struct Attempts<P: Scanning> {
    at: usize,
    /// An empty match right after another match does not count.
    last_end: Option<usize>,
    candidates: Candidates,
    doomed: Doomed<P::Doomed>,
    pattern: PhantomData<P>,
}

impl<P: Scanning> Clone for Attempts<P> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<P: Scanning> Attempts<P> {
    #[inline(always)]
    fn entry(input: &[u8], at: usize) -> State {
        if P::LOOKS_BEHIND && at > 0 {
            P::TABLE.next(P::TABLE.start(1), P::TABLE.class_before(input, at))
        } else {
            P::TABLE.start(0)
        }
    }

    #[inline(always)]
    fn attempt<S: Source + ?Sized>(&mut self, haystack: &S, at: usize) -> Scan {
        let input = haystack.bytes();
        let entry = Self::entry(input, at);
        if entry.is_dead() || !haystack.is_boundary(at) {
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

impl<P: Scanning> Progress for Attempts<P> {
    #[inline]
    fn new<S: Source + ?Sized>(_: &S, at: usize) -> Self {
        Self {
            at,
            last_end: None,
            candidates: Candidates::default(),
            doomed: Doomed::default(),
            pattern: PhantomData,
        }
    }

    fn at(&self) -> usize {
        self.at
    }

    #[cfg(debug_assertions)]
    fn steps(&self) -> usize {
        self.doomed.steps
    }

    #[inline]
    fn next<S: Source + ?Sized>(&mut self, haystack: &S) -> Option<Range<usize>> {
        let input = haystack.bytes();
        let mut at = self.at;
        while at <= input.len() {
            let Some(start) = P::candidate(&mut self.candidates, input, at) else {
                break;
            };
            let scan = self.attempt(haystack, start);
            at = start + 1;
            match scan.matched() {
                None if P::SKIPS_FAILURES => at = at.max(scan.reach),
                // Only an automaton over bytes can end inside a character of a `str`.
                Some(end)
                    if self.last_end != Some(end)
                        && (P::TABLE.chars.is_some() || haystack.is_boundary(end)) =>
                {
                    (self.at, self.last_end) = (at.max(end), Some(end));
                    return Some(start..end);
                }
                _ => {}
            }
        }
        self.at = usize::MAX;
        None
    }
}
