//! The macros, their traits and the everyday types, so that one dependency and one import are
//! enough.
//!
//! ```
//! use automata_runtime::prelude::*;
//!
//! regex_dfa! { Hex = "[0-9a-f]+"; }
//!
//! #[derive(Lex, Debug, PartialEq)]
//! #[lex(skip " +")]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Word,
//! }
//!
//! assert!(Hex.accepts("c0ffee"));
//! assert_eq!(Token::lexer("a 1").collect::<Vec<_>>(), [Ok(Token::Word), Err(LexError::Invalid)]);
//! ```
//!
//! The macros need the feature `macros`, which is on by default.

#[cfg(feature = "macros")]
pub use automata_macros::{Extract, Lex, dfa, grammar, pda, regex, regex_dfa, regex_set};

#[cfg(feature = "alloc")]
#[doc(no_inline)]
pub use crate::NoExpand;
#[doc(no_inline)]
pub use crate::{
    CapacityError, Captures, ExtractError, Filter, FilterResult, Lex, LexError, Lexer, Match,
    Position, Recognizer, Regex, RegexSet, SetMatches, Skip, Span, Step, Stream, Streamable,
};
#[cfg(feature = "std")]
#[doc(no_inline)]
pub use crate::{ReadError, ReadLexer};
