//! The values that only callbacks return.

use super::{Lex, Lexer};

/// Returned by a callback to skip the text.
///
/// ```
/// # use automata_runtime::prelude::*;
/// #[derive(Lex, Debug, PartialEq)]
/// enum Token {
///     #[token(" ", |_| Skip)]
///     Space,
///     #[token("a")]
///     Letter,
/// }
///
/// assert_eq!(Token::lexer(" a").next(), Some(Ok(Token::Letter)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether to skip the text.
///
/// ```
/// # use automata_runtime::prelude::*;
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " +")]
/// enum Token {
///     #[regex("[0-9]+", |lex| match lex.slice().len() {
///         1 => Filter::Skip,
///         digits => Filter::Emit(digits),
///     })]
///     Long(usize),
/// }
///
/// assert_eq!(Token::lexer("1 234").next(), Some(Ok(Token::Long(3))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Make the token from this.
    Emit(T),
    /// Skip the text.
    Skip,
}

/// Returned by a callback that may skip the text or fail.
///
/// ```
/// # use automata_runtime::prelude::*;
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " +")]
/// enum Token {
///     #[regex("[0-9]+", |lex| match lex.slice().parse() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(_) => FilterResult::Error(LexError::Invalid),
///     })]
///     Byte(u8),
/// }
///
/// let items: Vec<_> = Token::lexer("0 7 300").collect();
/// assert_eq!(items, [Ok(Token::Byte(7)), Err(LexError::Invalid)]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Make the token from this.
    Emit(T),
    /// Skip the text.
    Skip,
    /// Yield this error.
    Error(E),
}

/// A callback that skips the text.
///
/// ```
/// # use automata_runtime::prelude::*;
/// #[derive(Lex, Debug, PartialEq)]
/// enum Token {
///     #[regex("#.*", automata_runtime::skip)]
///     Comment,
/// }
///
/// assert_eq!(Token::lexer("# nothing").next(), None);
/// ```
#[inline]
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}
