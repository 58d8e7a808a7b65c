//! A match.

use core::fmt;
use core::ops::Range;

use crate::source::Source;

/// A match in a `str`, or in a `[u8]`.
///
/// ```
/// # use automata_runtime::prelude::*;
/// regex_dfa! { #[dfa(search)] Number = "[0-9]+"; }
/// let found = Number.find("page 12").unwrap();
/// assert_eq!((found.as_str(), found.range()), ("12", 5..7));
/// ```
#[derive(PartialEq, Eq)]
pub struct Match<'h, S: ?Sized = str> {
    haystack: &'h S,
    start: usize,
    end: usize,
}

impl<'h, S: Source + ?Sized> Match<'h, S> {
    /// The offset of its first byte.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # regex_dfa! { #[dfa(search)] Number = "[0-9]+"; }
    /// let found = Number.find("page 12").unwrap();
    /// assert_eq!(found.start(), 5);
    /// ```
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset after its last byte.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # regex_dfa! { #[dfa(search)] Number = "[0-9]+"; }
    /// let found = Number.find("page 12").unwrap();
    /// assert_eq!(found.end(), 7);
    /// ```
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// `start()..end()`
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # regex_dfa! { #[dfa(search)] Number = "[0-9]+"; }
    /// let found = Number.find("page 12").unwrap();
    /// assert_eq!(&"page 12"[found.range()], "12");
    /// ```
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Its length in bytes.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # regex_dfa! { #[dfa(search)] Number = "[0-9]+"; }
    /// let found = Number.find("page 12").unwrap();
    /// assert_eq!(found.len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether it has no bytes.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// regex_dfa! { #[dfa(search)] Digits = "[0-9]*"; }
    /// assert!(Digits.find("page").unwrap().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// Its bytes.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # regex_dfa! { #[dfa(search)] Number = "[0-9]+"; }
    /// let found = Number.find("page 12").unwrap();
    /// assert_eq!(found.as_bytes(), b"12");
    /// ```
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.haystack.bytes().part(self.range())
    }
}

impl<'h> Match<'h> {
    /// Its text.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # regex_dfa! { #[dfa(search)] Number = "[0-9]+"; }
    /// let found = Number.find("page 12").unwrap();
    /// assert_eq!(found.as_str(), "12");
    /// ```
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.haystack.part(self.range())
    }
}

impl<'h, S: ?Sized> Match<'h, S> {
    #[inline(always)]
    pub(crate) fn new(haystack: &'h S, Range { start, end }: Range<usize>) -> Self {
        Self {
            haystack,
            start,
            end,
        }
    }
}

impl<'h> From<Match<'h>> for &'h str {
    #[inline]
    fn from(found: Match<'h>) -> Self {
        found.as_str()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    #[inline]
    fn from(found: Match<'h, [u8]>) -> Self {
        found.as_bytes()
    }
}

impl<S: ?Sized> From<Match<'_, S>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_, S>) -> Self {
        found.start..found.end
    }
}

impl<S: ?Sized> Clone for Match<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Match<'_, S> {}

impl<S: Source + fmt::Debug + ?Sized> fmt::Debug for Match<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Match")
            .field(&self.range())
            .field(&self.haystack.part(self.range()))
            .finish()
    }
}
