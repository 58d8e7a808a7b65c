//! The step from one token to the next.
//!
//! Most tokens of a programming language are a piece of a block, which a few instructions find.
//! Those are inlined into the caller. The scan and the actions for all other tokens are one call.

use core::ops::ControlFlow::{self, Break, Continue};

use super::{Automaton, Item, Lex, Lexeme, Lexer, Mode, Source, Supply, Text, pieces_of};
use crate::dfa::{Beyond, Scan};

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    // A call would return the token through memory, behind the look-up of the next piece.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let Some(pieces) = pieces_of::<T::Automaton>() else {
            return self.next_without_pieces();
        };
        loop {
            // Whatever peeks, queues or changes the mode makes the cursor forget its piece.
            if let Some((place, text)) = self.cursor.take_listed(pieces) {
                return T::listed(place, text).map(Ok);
            }
            if self.peeked.is_some() && self.has_peeked() {
                return self.take_peeked();
            }
            if let Break(item) = self.step_apart() {
                return item;
            }
        }
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[inline]
    fn next_without_pieces(&mut self) -> Item<'s, T> {
        if self.peeked.is_some() && self.has_peeked() {
            return self.take_peeked();
        }
        loop {
            if let Break(item) = self.step() {
                return item;
            }
        }
    }

    #[inline(never)]
    fn step_apart(&mut self) -> ControlFlow<Item<'s, T>> {
        let step = self.step();
        match pieces_of::<T::Automaton>() {
            Some(pieces)
                if self.peeked.is_none()
                    && self.queue.is_empty()
                    && self.modes.current().index() == pieces.mode =>
            {
                self.cursor.look_ahead(pieces)
            }
            _ => self.cursor.forget_piece(),
        }
        step
    }

    /// Passes one match, and gives its item unless it is skipped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self) -> ControlFlow<Item<'s, T>> {
        let input = self.cursor.source.bytes();
        let (mut scan, mut lexeme) = match self.cursor.take_matched::<T::Automaton>() {
            Some(matched) => matched,
            None => {
                let at = self.cursor.end;
                self.cursor.start = at;
                if let Some(token) = self.queue.pop() {
                    return Break(Some(Ok(token)));
                }
                if at >= input.len() {
                    return Break(self.finish());
                }
                let scan = if self.cursor.is_watched::<T::Automaton>() {
                    self.scan_linearly()
                } else {
                    self.cursor
                        .scan::<T::Automaton>(self.modes.current().index())
                };
                (scan, Lexeme::new(input, at))
            }
        };
        if T::Automaton::CONTEXTS.is_some_and(|contexts| contexts.choice(scan.rule).is_some()) {
            (scan, lexeme) = (self.settle(scan), Lexeme::new(input, self.cursor.start));
        }
        self.cursor.end = scan.end;
        match T::act(self, scan, lexeme) {
            None => Continue(()),
            item => Break(item),
        }
    }

    /// The token, where the longest match is a choice. If none of its rules has its context, a
    /// shorter match may.
    #[inline]
    fn settle(&mut self, longest: Scan) -> Scan {
        let text = Text {
            input: self.cursor.source.bytes(),
            beyond: Beyond::Nothing,
        };
        match self
            .answers
            .decide(T::Automaton::CONTEXTS, text, longest.rule, longest.end)
        {
            Some(decision) if decision.rule != Scan::NO_RULE => Scan {
                rule: decision.rule,
                ..longest
            },
            _ => self.scan_linearly(),
        }
    }

    #[inline]
    fn scan_linearly(&mut self) -> Scan {
        let (table, mode) = (T::Automaton::TABLE, self.modes.current().index());
        if T::Automaton::CONTEXTS.is_none() {
            return self.cursor.scan_linearly(table, mode, |rule, _| Some(rule));
        }
        let text = Text {
            input: self.cursor.source.bytes(),
            beyond: Beyond::Nothing,
        };
        self.cursor.scan_linearly(table, mode, |rule, end| {
            Some(
                self.answers
                    .decide(T::Automaton::CONTEXTS, text, rule, end)?
                    .rule,
            )
        })
    }

    /// The item for the end of the input, the first time.
    #[inline]
    pub(crate) fn finish(&mut self) -> Item<'s, T> {
        if !T::HAS_END
            || core::mem::replace(&mut self.supply, Supply::Exhausted) == Supply::Exhausted
        {
            return None;
        }
        T::end(self).or_else(|| self.queue.pop().map(Ok))
    }
}
