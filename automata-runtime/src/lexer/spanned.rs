//! Tokens together with their spans.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::{Lex, Lexer, Span};

/// The iterator of [`Lexer::spanned`]. It dereferences to the lexer.
///
/// ```
/// # use automata_runtime::prelude::*;
/// # #[derive(Lex, Debug, PartialEq)]
/// # #[lex(skip r"\s+")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let mut items = Token::lexer("to be").spanned();
/// assert_eq!(items.next(), Some((Ok(Token::Word), 0..2)));
/// assert_eq!(items.remainder(), " be");
/// ```
pub struct SpannedIter<'s, T: Lex<'s>>(pub(super) Lexer<'s, T>);

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'s, T: Lex<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lex<'s>> Clone for SpannedIter<'s, T>
where
    Lexer<'s, T>: Clone,
{
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lex<'s, Extras: fmt::Debug>> fmt::Debug for SpannedIter<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
