//! Tokens together with their spans.

use core::ops::{Deref, DerefMut};

use crate::{Lexer, Logos, Span};

/// The iterator of [`Lexer::spanned`]. It dereferences to the lexer.
///
/// ```
/// # extern crate automata_logos as logos;
/// # use logos::{Lexer, Logos};
/// # #[derive(Logos, Clone, Debug, PartialEq)]
/// # #[logos(skip " +")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// # fn main() {
/// let mut items = Token::lexer("to be").spanned();
/// assert_eq!(items.next(), Some((Ok(Token::Word), 0..2)));
/// assert_eq!(items.remainder(), " be");
/// # }
/// ```
pub struct SpannedIter<'source, Token: Logos<'source>> {
    pub(crate) lexer: Lexer<'source, Token>,
}

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.lexer.next()?, self.lexer.span()))
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}

impl<'source, Token: Logos<'source, Extras: Clone> + Clone> Clone for SpannedIter<'source, Token> {
    fn clone(&self) -> Self {
        self.lexer.clone().spanned()
    }
}
