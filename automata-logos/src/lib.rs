//! The names of logos 0.16, over the compiler and the runtime of `automata-macros`. A program that
//! is written for logos needs only another line in `Cargo.toml`:
//!
//! ```toml
//! logos = { package = "automata-logos", git = "URL" }
//! ```
//!
//! ```
//! # extern crate automata_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[token("let")]
//!     Let,
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u32),
//! }
//!
//! # fn main() {
//! let items: Vec<_> = Token::lexer("let 12 ?").collect();
//! assert_eq!(items, [Ok(Token::Let), Ok(Token::Number(12)), Err(())]);
//! # }
//! ```

#![no_std]
#![deny(unsafe_code)]

mod derived;
mod lexer;
pub mod source;
mod spanned;

use core::fmt::Debug;

#[cfg(feature = "export_derive")]
pub use automata_logos_derive::Logos;
pub use automata_runtime::{Filter, FilterResult, Skip, Span};
pub use lexer::Lexer;
pub use source::Source;
pub use spanned::SpannedIter;

/// A token type whose source lives for `'source`.
///
/// ```
/// # extern crate automata_logos as logos;
/// # use logos::{Lexer, Logos};
/// # #[derive(Logos, Clone, Debug, PartialEq)]
/// # #[logos(skip " +")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// # fn main() {
/// fn count<'s, T: Logos<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
///     T::lexer(text).flatten().count()
/// }
///
/// assert_eq!(count::<Token>("to be?"), 2);
/// # }
/// ```
pub trait Logos<'source>: Sized {
    /// The state that callbacks share: `()`, or the type in `#[logos(extras = ..)]`.
    type Extras;
    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;
    /// `()`, or the type in `#[logos(error = ..)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// The item that starts where the lexer's span does. The lexer's `next` calls this.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with the given state for its callbacks.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// A callback that skips the text.
///
/// ```
/// # extern crate automata_logos as logos;
/// # use logos::{Lexer, Logos};
/// # #[derive(Logos, Clone, Debug, PartialEq)]
/// # #[logos(skip " +")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// # fn main() {
/// #[derive(Logos, Debug, PartialEq)]
/// enum Quiet {
///     #[regex("#[a-z]*", logos::skip)]
///     Comment,
/// }
///
/// assert_eq!(Quiet::lexer("#nothing").next(), None);
/// # }
/// ```
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// For generated code only. It changes together with the derive, without notice.
#[doc(hidden)]
pub mod __private {
    pub use automata_runtime::__private::*;

    pub use crate::derived::{Derived, Item};
}
