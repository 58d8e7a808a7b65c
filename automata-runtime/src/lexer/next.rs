//! What a `Lexer` adds to the loop in `stepper`: modes, peeking, queued tokens and trailing contexts.

use core::ops::ControlFlow::{self, Break, Continue};

use super::{
    Automaton, Cursor, Item, Lex, Lexeme, Lexer, Mode, Source, Stepper, Supply, Text, next_item,
};
use crate::dfa::{Beyond, Scan};

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        next_item(self)
    }
}

#[doc(hidden)]
impl<'s, T: Lex<'s>> Stepper<'s> for Lexer<'s, T> {
    type Source = T::Source;
    type Doomed = T::Doomed;
    type Automaton = T::Automaton;
    type Token = T;
    type Error = T::Error;

    #[inline(always)]
    fn cursor(&mut self) -> &mut Cursor<'s, T::Source, T::Doomed> {
        &mut self.cursor
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn listed(place: usize, text: &'s T::Source) -> Option<T> {
        T::listed(place, text)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, mut scan: Scan, mut lexeme: Lexeme<'s>) -> ControlFlow<Item<'s, T>> {
        if T::Automaton::CONTEXTS.is_some_and(|contexts| contexts.choice(scan.rule).is_some()) {
            self.cursor.forget_piece();
            scan = self.settle(scan);
            lexeme = Lexeme::new(self.cursor.source.bytes(), self.cursor.start);
        }
        self.cursor.end = scan.end;
        match T::act(self, scan, lexeme) {
            None => Continue(()),
            item => Break(item),
        }
    }

    #[inline(always)]
    fn take_peeked(&mut self) -> ControlFlow<Item<'s, T>> {
        if self.peeked.is_some() && self.has_peeked() {
            return Break(Self::take_peeked(self));
        }
        Continue(())
    }

    #[inline(always)]
    fn take_queued(&mut self) -> Option<T> {
        self.queue.pop()
    }

    #[inline(always)]
    fn finish(&mut self) -> Item<'s, T> {
        Self::finish(self)
    }

    #[inline(always)]
    fn may_look_ahead(&self) -> bool {
        self.peeked.is_none() && self.queue.is_empty()
    }

    #[inline(always)]
    fn mode_index(&self) -> usize {
        self.modes.current().index()
    }

    #[inline(always)]
    fn start_index(&mut self) -> usize {
        self.start_at(self.cursor.end)
    }

    #[inline(always)]
    fn scan_linearly(&mut self) -> Scan {
        Self::scan_linearly(self)
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The number of the start for a token at `at`.
    #[inline(always)]
    fn start_at(&mut self, at: usize) -> usize {
        self.preceding
            .first_start::<T::Automaton>(self.cursor.source.bytes(), at)
            + self.modes.current().index()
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
        let (table, mode) = (T::Automaton::TABLE, self.start_at(self.cursor.start));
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
