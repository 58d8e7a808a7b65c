//! How a derived lexer goes from one token to the next. It takes the runtime's steps, and keeps to
//! logos at the end of a partial source and in the extent of an error.

use core::ops::ControlFlow::{self, Break, Continue};

use automata_runtime::__private::{Automaton, Cells, Lexeme, Scan, pieces_of};
use automata_runtime::Source;

use crate::lexer::Supply;
use crate::{Lexer, Logos};

/// What an action yields: `None` skips the text.
pub type Item<'s, T> = Option<Result<T, <T as Logos<'s>>::Error>>;

/// What the derive implements beside [`Logos`].
pub trait Derived<'s>: Logos<'s, Source: Source> {
    /// The tables and the scan.
    type Automaton: Automaton;

    /// For each class of characters, the bytes that its members start with.
    const LEADS: Cells;

    /// The token at `place` among those that a piece gives without an action.
    fn listed(_place: usize, _text: &'s Self::Source) -> Option<Self> {
        None
    }

    /// Runs the action of the rule that has matched.
    fn act(lexer: &mut Lexer<'s, Self>, scan: Scan, lexeme: Lexeme<'_>) -> Item<'s, Self>;

    /// The error for the current token.
    fn error(lexer: &mut Lexer<'s, Self>) -> Self::Error;
}

impl<'s, T: Derived<'s>> Lexer<'s, T> {
    /// The item that starts where the span does.
    #[doc(hidden)]
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __next(&mut self) -> Item<'s, T> {
        if self.cursor.end != self.cursor.start {
            self.cursor.rewind(self.cursor.start, self.cursor.start);
        }
        let Some(pieces) = pieces_of::<T::Automaton>() else {
            return self.next_without_pieces();
        };
        loop {
            if let Some((place, text)) = self.cursor.take_listed(pieces) {
                return T::listed(place, text).map(Ok);
            }
            if let Break(item) = self.step_apart() {
                return item;
            }
        }
    }

    #[inline]
    fn next_without_pieces(&mut self) -> Item<'s, T> {
        loop {
            if let Break(item) = self.step() {
                return item;
            }
        }
    }

    #[inline(never)]
    fn step_apart(&mut self) -> ControlFlow<Item<'s, T>> {
        let step = self.step();
        if let Some(pieces) = pieces_of::<T::Automaton>() {
            self.cursor.look_ahead(pieces);
        }
        step
    }

    /// Passes one match, and gives its item unless it is skipped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self) -> ControlFlow<Item<'s, T>> {
        let (input, table) = (self.cursor.source.bytes(), T::Automaton::TABLE);
        let (scan, lexeme) = match self.cursor.take_matched::<T::Automaton>() {
            Some(matched) => matched,
            None => {
                let at = self.cursor.end;
                self.cursor.start = at;
                if at >= input.len() {
                    return Break(None);
                }
                let scan = if self.cursor.is_watched::<T::Automaton>() {
                    self.cursor.scan_linearly(table, 0, |rule, _| Some(rule))
                } else {
                    self.cursor.scan::<T::Automaton>(0)
                };

                (scan, Lexeme::new(input, at))
            }
        };
        self.cursor.end = scan.end;
        let start = self.cursor.start;
        let item = T::act(self, scan, lexeme);
        // A test before the action would keep the optimizer from jumping straight to it. An action
        // that runs the user's code has made this test itself, and may have gone on to later tokens.
        if self.supply == Supply::Partial && self.cursor.start == start && self.__waits(scan.reach)
        {
            self.cursor.rewind(self.cursor.start, self.cursor.start);
            return Break(None);
        }
        match item {
            None => Continue(()),
            item => Break(item),
        }
    }

    /// Whether more text could change the current token, whose scan has got to `reach`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __waits(&self, reach: usize) -> bool {
        self.supply == Supply::Partial && self.cursor.is_unfinished(T::Automaton::TABLE, reach)
    }

    /// The error item for the current token.
    #[doc(hidden)]
    #[inline]
    pub fn __fail(&mut self) -> Item<'s, T> {
        Some(Err(T::error(self)))
    }

    /// Deals with a scan that has no rule, and says whether the current token is now an error.
    #[doc(hidden)]
    #[cold]
    pub fn __unmatched(&mut self, rule: u32, reach: usize) -> bool {
        !self.__waits(reach)
            && self.cursor.blame(
                rule,
                self.cursor
                    .reach_by_bytes(T::Automaton::TABLE, T::LEADS, reach),
            )
    }
}
