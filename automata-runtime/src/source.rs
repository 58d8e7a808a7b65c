//! The two kinds of input.

use core::ops::Range;

use crate::hint::cold_path;
use crate::simd::{part, starts_character, tail};

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

/// What can be lexed and searched: `str` or `[u8]`.
///
/// ```
/// # use automata_runtime::prelude::*;
/// #[derive(Lex)]
/// #[lex(utf8 = false)]
/// enum Token {
///     #[regex(br"\xFF+")]
///     Fill,
/// }
///
/// let mut lexer = Token::lexer(&[0xFF, 0xFF, 0]);
/// lexer.next();
/// assert_eq!(lexer.slice(), [0xFF, 0xFF]);
/// ```
pub trait Source: sealed::Sealed + 'static {
    #[doc(hidden)]
    const IS_TEXT: bool;

    #[doc(hidden)]
    fn bytes(&self) -> &[u8];

    /// The part in `range`, or nothing if there is no such part.
    #[doc(hidden)]
    fn part(&self, range: Range<usize>) -> &Self;

    /// The part from `at` on, or nothing if there is no such part.
    #[doc(hidden)]
    fn tail(&self, at: usize) -> &Self;

    /// Whether a character or a byte starts at `at`.
    #[doc(hidden)]
    fn has_symbol_at(&self, at: usize) -> bool;

    #[doc(hidden)]
    fn is_boundary(&self, at: usize) -> bool;

    /// The same as text, if it is UTF-8.
    #[doc(hidden)]
    fn as_text(&self) -> Option<&str>;

    /// The one of the two that has this type.
    #[doc(hidden)]
    fn choose<'a>(text: &'a str, bytes: &'a [u8]) -> &'a Self;
}

impl Source for str {
    const IS_TEXT: bool = true;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        part(self, range)
    }

    #[inline(always)]
    fn tail(&self, at: usize) -> &Self {
        tail(self, at)
    }

    #[inline(always)]
    fn has_symbol_at(&self, at: usize) -> bool {
        matches!(self.as_bytes().get(at), Some(&byte) if starts_character(byte))
    }

    #[inline(always)]
    fn is_boundary(&self, at: usize) -> bool {
        self.has_symbol_at(at) || {
            cold_path();
            at == self.len()
        }
    }

    #[inline(always)]
    fn as_text(&self) -> Option<&str> {
        Some(self)
    }

    #[inline(always)]
    fn choose<'a>(text: &'a str, _: &'a [u8]) -> &'a Self {
        text
    }
}

impl Source for [u8] {
    const IS_TEXT: bool = false;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }

    #[inline(always)]
    fn tail(&self, at: usize) -> &Self {
        self.get(at..).unwrap_or_default()
    }

    #[inline(always)]
    fn has_symbol_at(&self, at: usize) -> bool {
        at < self.len()
    }

    #[inline(always)]
    fn is_boundary(&self, at: usize) -> bool {
        at <= self.len()
    }

    #[inline(always)]
    fn as_text(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }

    #[inline(always)]
    fn choose<'a>(_: &'a str, bytes: &'a [u8]) -> &'a Self {
        bytes
    }
}
