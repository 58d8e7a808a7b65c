//! The step from one token to the next, for the lexers of this crate and of `automata-logos`.
//!
//! Most tokens of a programming language are a piece of a block, which a few instructions find.
//! Those are inlined into the caller. The scan and the actions for all other tokens are one call.

use core::ops::ControlFlow::{self, Break, Continue};

use super::{Automaton, Cursor, Lexeme, Pieces, pieces_of};
use crate::dfa::{Array, Scan, State};
use crate::source::Source;

/// What a lexer gives: `None` at the end.
pub type Next<'s, L> = Option<Result<<L as Stepper<'s>>::Token, <L as Stepper<'s>>::Error>>;

/// A lexer, as the loop sees it. The defaults are for one without modes, peeking or a queue.
pub trait Stepper<'s>: Sized {
    type Source: Source + ?Sized + 's;
    type Doomed: Array<State> + Copy;
    type Automaton: Automaton;
    type Token;
    type Error;

    fn cursor(&mut self) -> &mut Cursor<'s, Self::Source, Self::Doomed>;

    /// The token at `place` among those that a piece gives without an action.
    fn listed(place: usize, text: &'s Self::Source) -> Option<Self::Token>;

    /// Runs the action of the rule that has matched, and gives its item unless that is skipped.
    fn act(&mut self, scan: Scan, lexeme: Lexeme<'s>) -> ControlFlow<Next<'s, Self>>;

    /// The item that has been peeked at. Whatever peeks makes the cursor forget its piece.
    #[inline(always)]
    fn take_peeked(&mut self) -> ControlFlow<Next<'s, Self>> {
        Continue(())
    }

    /// An item that comes before the next scan.
    #[inline(always)]
    fn take_queued(&mut self) -> Option<Self::Token> {
        None
    }

    /// The item at the end of the source.
    #[inline(always)]
    fn finish(&mut self) -> Next<'s, Self> {
        None
    }

    /// Whether the next token is one that `pieces` know.
    #[inline(always)]
    fn may_look_ahead(&self, _: &Pieces) -> bool {
        true
    }

    #[inline(always)]
    fn mode_index(&self) -> usize {
        0
    }

    /// The longest match at the token's start, on the linear path.
    #[inline]
    fn scan_linearly(&mut self) -> Scan {
        self.cursor()
            .scan_linearly(Self::Automaton::TABLE, 0, |rule, _| Some(rule))
    }
}

/// The next item. A call would return a listed token through memory, after the look-up of the next
/// piece.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_item<'s, L: Stepper<'s>>(lexer: &mut L) -> Next<'s, L> {
    let Some(pieces) = pieces_of::<L::Automaton>() else {
        return next_without_pieces(lexer);
    };
    loop {
        if let Some((place, text)) = lexer.cursor().take_listed(pieces) {
            return L::listed(place, text).map(Ok);
        }
        if let Break(item) = lexer.take_peeked() {
            return item;
        }
        if let Break(item) = step_apart(lexer) {
            return item;
        }
    }
}

#[inline]
fn next_without_pieces<'s, L: Stepper<'s>>(lexer: &mut L) -> Next<'s, L> {
    if let Break(item) = lexer.take_peeked() {
        return item;
    }
    loop {
        if let Break(item) = step(lexer) {
            return item;
        }
    }
}

#[inline(never)]
fn step_apart<'s, L: Stepper<'s>>(lexer: &mut L) -> ControlFlow<Next<'s, L>> {
    loop {
        let step = step(lexer);
        match pieces_of::<L::Automaton>() {
            // A short source has no block, so no piece can follow skipped text.
            Some(pieces)
                if !lexer.cursor().has_blocks()
                    && step.is_continue()
                    && lexer.may_look_ahead(pieces) =>
            {
                continue;
            }
            Some(pieces) if lexer.cursor().has_blocks() && lexer.may_look_ahead(pieces) => {
                lexer.cursor().look_ahead(pieces)
            }
            _ => lexer.cursor().forget_piece(),
        }
        return step;
    }
}

/// Passes one match, and gives its item unless it is skipped.
#[cfg_attr(not(debug_assertions), inline(always))]
fn step<'s, L: Stepper<'s>>(lexer: &mut L) -> ControlFlow<Next<'s, L>> {
    let input = lexer.cursor().source.bytes();
    let (scan, lexeme) = match lexer.cursor().take_matched::<L::Automaton>() {
        Some(matched) => matched,
        None => {
            let (at, mode) = (lexer.cursor().end, lexer.mode_index());
            lexer.cursor().start = at;
            if let Some(token) = lexer.take_queued() {
                return Break(Some(Ok(token)));
            }
            if at >= input.len() {
                return Break(lexer.finish());
            }
            let scan = if lexer.cursor().is_watched::<L::Automaton>() {
                lexer.scan_linearly()
            } else {
                lexer.cursor().scan::<L::Automaton>(mode)
            };
            (scan, Lexeme::new(input, at))
        }
    };
    lexer.act(scan, lexeme)
}
