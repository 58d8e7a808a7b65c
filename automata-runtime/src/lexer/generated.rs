//! The methods of a lexer that only generated code calls.

use super::{Item, Lex, Lexer, Source};
use crate::engine::{Array, Keywords, Scan};
use crate::hint::cold_path;
use crate::kernels::chunks;
use crate::target::IS_SMALL;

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

    /// Deals with a scan that has no rule. If no rule matches, the current token becomes the text
    /// to blame, and this returns `true`. Otherwise the scan is repeated on the linear path.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __unmatched(&mut self, rule: u32, reach: usize) -> bool {
        cold_path();
        self.__begin();
        if rule == Scan::OVERRUN {
            self.end = self.start;
            self.doomed.watch(self.start);
            return false;
        }
        self.end = reach.max(self.start + 1);
        while self.end < self.source.bytes().len() && !self.source.is_boundary(self.end) {
            self.end += 1;
        }
        true
    }

    /// The number of the current token among `keywords`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __keyword(&self, keywords: &Keywords) -> Option<usize> {
        keywords.find(self.source.bytes(), self.start, self.end)
    }

    /// The entry of `table` for the first byte of the current token. With the feature `small`, the
    /// table has a pair of a byte and its entry for each entry that is not 0.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __by_first_byte(&self, table: &[u8]) -> usize {
        let first = self.source.bytes().get(self.start).copied().unwrap_or(0);
        if IS_SMALL {
            return chunks(table)
                .iter()
                .find(|[byte, _]| *byte == first)
                .map_or(0, |&[_, entry]| entry.into());
        }
        table
            .get(usize::from(first))
            .map_or(0, |&entry| entry.into())
    }

    /// The transitions taken so far.
    #[doc(hidden)]
    #[cfg(debug_assertions)]
    pub fn __steps(&self) -> usize {
        self.doomed.steps
    }
}
