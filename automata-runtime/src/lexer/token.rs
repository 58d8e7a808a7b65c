//! What `#[derive(Lex)]` implements.

use super::{Answer, Automaton, Lexeme, Lexer, Mode, Preceding, Source};
use crate::dfa::{Array, Scan, State};

/// What an action yields: `None` skips the text.
#[doc(hidden)]
pub type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

/// A token type whose source lives for `'s`. Derive it: the hidden items are not stable.
///
/// ```
/// # use automata_runtime::prelude::*;
/// # #[derive(Lex, Debug, PartialEq)]
/// # #[lex(skip r"\s+")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// fn count_tokens<'s, T: Lex<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
///     T::lexer(text).flatten().count()
/// }
///
/// assert_eq!(count_tokens::<Token>("to be?"), 2);
/// ```
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` with `#[lex(utf8 = false)]`.
    type Source: Source + ?Sized + 's;
    /// [`LexError`](crate::LexError), or the type in `#[lex(error = ..)]`.
    type Error;
    /// `()`, or the type in `#[lex(extras = ..)]`.
    type Extras;
    /// `()`, or the enum that `#[lex(modes(..))]` generates.
    type Mode: Mode;

    #[doc(hidden)]
    type ModeStack: Array<Self::Mode> + Copy;
    #[doc(hidden)]
    type Queue: Array<Option<Self>>;
    #[doc(hidden)]
    type Doomed: Array<State> + Copy;
    #[doc(hidden)]
    type Answers: Array<Answer> + Copy;
    #[doc(hidden)]
    type Preceding: Array<Preceding> + Copy;
    #[doc(hidden)]
    type Automaton: Automaton;
    #[doc(hidden)]
    const HAS_END: bool = false;

    /// The token at `place` among those that a piece gives without an action.
    #[doc(hidden)]
    fn listed(_place: usize, _text: &'s Self::Source) -> Option<Self> {
        None
    }

    #[doc(hidden)]
    fn act(lexer: &mut Lexer<'s, Self>, scan: Scan, lexeme: Lexeme<'_>) -> Item<'s, Self>;

    #[doc(hidden)]
    fn error(lexer: &mut Lexer<'s, Self>) -> Self::Error;

    #[doc(hidden)]
    fn end(_lexer: &mut Lexer<'s, Self>) -> Item<'s, Self> {
        None
    }

    /// A lexer at the start of `source`.
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with the given state for its callbacks.
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }
}
