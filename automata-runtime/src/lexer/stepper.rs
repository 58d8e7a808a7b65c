//! The step from one token to the next, for the lexers of this crate and of `automata-logos`.
//!
//! Most tokens of a programming language are a piece of a block, which a few instructions find.
//! Those are inlined into the caller. The scan and the actions for all other tokens are one call.

use core::marker::PhantomData;
use core::mem::needs_drop;
use core::ops::ControlFlow::{self, Break, Continue};

use super::{Automaton, Cursor, Lexeme, pieces_of};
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

    /// Whether the next item comes from the source, and not from a queue or a peek.
    #[inline(always)]
    fn may_look_ahead(&self) -> bool {
        true
    }

    #[inline(always)]
    fn mode_index(&self) -> usize {
        0
    }

    /// The number of the start for a token at the cursor's end.
    #[inline(always)]
    fn start_index(&mut self) -> usize {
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
    if const { pieces_of::<L::Automaton>().is_empty() } {
        return next_without_pieces(lexer);
    }
    loop {
        if let Some((place, text)) = lexer.cursor().take_listed::<L::Automaton>() {
            return L::listed(place, text).map(Ok);
        }
        if const { needs_drop::<L::Token>() } {
            return next_apart(lexer);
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

/// Goes on to the next listed piece, or gives an item that comes before it. The wrapper keeps the
/// caller's item in registers.
#[inline(never)]
fn step_apart<'s, L: Stepper<'s>>(lexer: &mut L) -> ControlFlow<Next<'s, L>> {
    lexer.take_peeked()?;
    loop {
        look_ahead(lexer);
        if lexer.cursor().block.has_listed::<L::Automaton>() {
            return Continue(());
        }
        if let Break(item) = step(lexer) {
            look_ahead(lexer);
            return Break(item);
        }
    }
}

/// The same for tokens that need dropping. A copy of one out of a wrapper would wait for the
/// narrower stores that made it, so this builds the item in the caller's place for it.
#[inline(never)]
fn next_apart<'s, L: Stepper<'s>>(lexer: &mut L) -> Next<'s, L> {
    if let Break(item) = lexer.take_peeked() {
        return item;
    }
    let LookingAhead(lexer, _) = &mut LookingAhead(lexer, PhantomData);
    loop {
        look_ahead(*lexer);
        if let Some((place, text)) = lexer.cursor().take_listed::<L::Automaton>() {
            return L::listed(place, text).map(Ok);
        }
        if let Break(item) = step(*lexer) {
            return item;
        }
    }
}

/// Looks up the next piece when it is dropped, which is after the item has gone to its place.
struct LookingAhead<'a, 's, L: Stepper<'s>>(&'a mut L, PhantomData<&'s ()>);

impl<'s, L: Stepper<'s>> Drop for LookingAhead<'_, 's, L> {
    #[inline(always)]
    fn drop(&mut self) {
        look_ahead(self.0);
    }
}

#[inline(always)]
fn look_ahead<'s, L: Stepper<'s>>(lexer: &mut L) {
    if lexer.may_look_ahead() {
        let mode = lexer.mode_index();
        lexer.cursor().look_ahead::<L::Automaton>(mode);
    }
}

/// Passes one match, and gives its item unless it is skipped.
#[cfg_attr(not(debug_assertions), inline(always))]
fn step<'s, L: Stepper<'s>>(lexer: &mut L) -> ControlFlow<Next<'s, L>> {
    let input = lexer.cursor().source.bytes();
    let (scan, lexeme) = match lexer.cursor().take_matched::<L::Automaton>() {
        Some(matched) => matched,
        None => {
            let (at, mode) = (lexer.cursor().end, lexer.start_index());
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
