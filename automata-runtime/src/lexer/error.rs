//! The default error of a lexer.

use core::fmt;

/// Why a stretch of the source is not a token. The lexer's span says where it is.
///
/// ```
/// # use automata_runtime::prelude::*;
/// # #[derive(Lex, Debug, PartialEq)]
/// # #[lex(skip r"\s+")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let error = Token::lexer("?").next().unwrap().unwrap_err();
/// assert_eq!((error, error.to_string()), (LexError::Invalid, "invalid token".into()));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No rule matches, or a callback refused the text.
    #[default]
    Invalid,
    /// A stream of characters has bytes that are not UTF-8.
    InvalidUtf8,
    /// A `push` found the mode stack full.
    ModeOverflow,
    /// A `pop` found the mode stack empty.
    ModeUnderflow,
    /// A callback queued more tokens than there is room for.
    QueueOverflow,
    /// In a stream, a callback queued a token that borrows from the source.
    QueuedBorrow,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Invalid => "invalid token",
            Self::InvalidUtf8 => "invalid UTF-8",
            Self::ModeOverflow => "nested too deeply for the lexer's `mode_depth`",
            Self::ModeUnderflow => "nothing is open for this to close",
            Self::QueueOverflow => "more tokens at once than the lexer's `queue` holds",
            Self::QueuedBorrow => "a stream cannot queue a token that borrows from the source",
        })
    }
}

impl core::error::Error for LexError {}

/// Lets `?` pass a lexer's error on in a function whose error is `()`.
// Some programs infer an error type from `()` having only one `From`. `automata-logos` must not
// break them, and does without this feature.
#[cfg(feature = "macros")]
impl From<LexError> for () {
    fn from(_: LexError) {}
}

/// Lets a callback fail with `Err(())`.
impl From<()> for LexError {
    fn from((): ()) -> Self {
        Self::Invalid
    }
}
