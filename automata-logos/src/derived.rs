//! How a derived lexer goes from one token to the next. It has the runtime's loop, and keeps to
//! logos at the end of a partial source and in the extent of an error.

use core::ops::ControlFlow::{self, Break, Continue};

use automata_runtime::__private::{Automaton, Cells, Cursor, Lexeme, Scan, Stepper, next_item};
use automata_runtime::Source;

use crate::lexer::{Doomed, Supply};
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

#[doc(hidden)]
impl<'s, T: Derived<'s>> Stepper<'s> for Lexer<'s, T> {
    type Source = T::Source;
    type Doomed = Doomed;
    type Automaton = T::Automaton;
    type Token = T;
    type Error = T::Error;

    #[inline(always)]
    fn cursor(&mut self) -> &mut Cursor<'s, T::Source, Doomed> {
        &mut self.cursor
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn listed(place: usize, text: &'s T::Source) -> Option<T> {
        T::listed(place, text)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, scan: Scan, lexeme: Lexeme<'s>) -> ControlFlow<Item<'s, T>> {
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
        next_item(self)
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
