//! The search of a recognizer by its anchored DFA, which is tried at each candidate. It serves
//! tables and expressions, which have no pattern, and simple patterns, for which it is quickest.
//!
//! A DFA that may start anywhere can be exponentially bigger, so none is built. An attempt that has
//! read far in vain leaves a doomed state, as in a lexer, which keeps the whole search linear.

use core::marker::PhantomData;

use super::{Engine, Group, Outcome, Searches};
use crate::dfa::{Array, Doomed, Failures, Scan, State, Table};
use crate::prefilter::{Candidates, Prefilter};
use crate::source::Source;

/// A recognizer that searches with its anchored DFA.
pub trait Scanner {
    type Doomed: Array<State> + Copy;
    const TABLE: &'static Table;
    const PREFILTER: &'static Prefilter;
    /// Whether start 1 of the table reads the symbol before a place, and leads to the real start.
    const LOOKS_BEHIND: bool;
    /// Whether no match can start inside the text that a failed attempt has read.
    const SKIPS_FAILURES: bool;

    /// The match at `at`, in valid UTF-8.
    fn scan(input: &[u8], at: usize, entry: State) -> Scan;

    /// The match at `at`, in any bytes.
    fn scan_bytes(input: &[u8], at: usize, entry: State) -> Scan;
}

pub struct ByScanner<P: Scanner> {
    candidates: Candidates,
    doomed: Doomed<P::Doomed>,
    pattern: PhantomData<P>,
}

impl<P: Scanner> Clone for ByScanner<P> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<P: Scanner> ByScanner<P> {
    #[inline(always)]
    fn entry(input: &[u8], at: usize) -> State {
        if P::LOOKS_BEHIND && at > 0 {
            P::TABLE.next(P::TABLE.start(1), P::TABLE.class_before(input, at))
        } else {
            P::TABLE.start(0)
        }
    }

    #[inline(always)]
    fn scan<S: Source + ?Sized>(&mut self, haystack: &S, at: usize) -> Scan {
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

/// One search of a haystack.
struct Search<'a, P: Scanner, S: ?Sized>(&'a mut ByScanner<P>, &'a S);

impl<P: Scanner, S: Source + ?Sized> Engine for Search<'_, P, S> {
    #[inline(always)]
    fn candidate(&mut self, input: &[u8], at: usize) -> Option<usize> {
        self.0.candidates.next(P::PREFILTER, input, at)
    }

    #[inline(always)]
    fn attempt(&mut self, _: &[u8], start: usize) -> Outcome {
        let scan = self.0.scan(self.1, start);
        match scan.matched() {
            None if P::SKIPS_FAILURES => Outcome::Resume(scan.reach.max(start + 1)),
            // Only an automaton over bytes can end inside a character of a `str`.
            Some(end) if P::TABLE.chars.is_some() || self.1.is_boundary(end) => {
                Outcome::Found(Group { start, end })
            }
            _ => Outcome::Resume(start + 1),
        }
    }
}

impl<P: Scanner> Searches for ByScanner<P> {
    #[inline]
    fn new<S: Source + ?Sized>(_: &S, _: usize) -> Self {
        Self {
            candidates: Candidates::default(),
            doomed: Doomed::default(),
            pattern: PhantomData,
        }
    }

    #[inline]
    fn find<S: Source + ?Sized>(&mut self, haystack: &S, at: usize) -> Group {
        Search(self, haystack).search(haystack.bytes(), at)
    }
}
