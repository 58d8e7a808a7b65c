//! The methods of a lexer that only generated code calls.

use super::{Item, Lex, Lexer, Source};
use crate::dfa::Array;
use crate::hint::cold_path;
use crate::search::Group;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The error item for the current token.
    #[doc(hidden)]
    #[inline]
    pub fn __fail(&mut self) -> Item<'s, T> {
        cold_path();
        let error = T::error(self);
        self.fault = None;
        Some(Err(error))
    }

    /// Forgets a fault from outside an action, which was reported by a `false` result.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __begin(&mut self) {
        if T::ModeStack::LEN > 0 || T::Queue::LEN > 0 {
            self.fault = None;
        }
    }

    /// `item`, unless the mode stack or the queue failed while it was made.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __checked(&mut self, item: Item<'s, T>) -> Item<'s, T> {
        if (T::ModeStack::LEN > 0 || T::Queue::LEN > 0) && self.fault.is_some() {
            self.__fail()
        } else {
            item
        }
    }

    /// The item that `fill` makes from the groups of the current token. `groups_of` gets the source
    /// from the token's start on, and the token's length.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __record<const N: usize>(
        &mut self,
        groups_of: impl FnOnce(&[u8], usize) -> Option<[Group; N]>,
        fill: impl FnOnce(&'s T::Source, [Group; N]) -> Option<T>,
    ) -> Item<'s, T> {
        // In a stream, `span()` counts from the start of all input, and the source is only a
        // window.
        let (source, span) = (self.source(), self.cursor.start..self.cursor.end);
        let moved = |group: Group| Group {
            start: group.start.saturating_add(span.start),
            end: group.end.saturating_add(span.start),
        };
        let groups = groups_of(source.bytes().tail(span.start), span.len());
        self.__begin();
        match groups.and_then(|groups| fill(source, groups.map(moved))) {
            Some(token) => Some(Ok(token)),
            None => self.__fail(),
        }
    }

    /// Deals with a scan that has no rule, and says whether the current token is now an error.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __unmatched(&mut self, rule: u32, reach: usize) -> bool {
        self.__begin();
        self.cursor.blame(rule, reach)
    }

    /// The transitions taken so far.
    #[doc(hidden)]
    #[cfg(debug_assertions)]
    pub fn __steps(&self) -> usize {
        self.cursor.doomed.steps + self.answers.steps
    }
}
