//! The iterator over a source's tokens.

use core::fmt::{self, Debug};

use automata_runtime::__private::{Cursor, State, end_after};

use crate::{Logos, Source, Span, SpannedIter};

/// The room for doomed states, which keep a lexer linear. It is the same for all token types, since
/// an impl of `Logos` by hand has no way to choose it.
pub(crate) type Doomed = [State; 8];

/// Whether there is more to the text than the source.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Supply {
    Complete,
    Partial,
}

/// An iterator over the tokens of a source. Callbacks get one too. In the examples, `Token::Word`
/// matches small letters, and spaces are skipped.
///
/// ```
/// # extern crate automata_logos as logos;
/// # use logos::{Lexer, Logos};
/// # #[derive(Logos, Clone, Debug, PartialEq)]
/// # #[logos(skip " +")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// # fn main() {
/// let mut lexer = Token::lexer("to be?");
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span()), ("to", 0..2));
/// assert_eq!((lexer.remainder(), lexer.source()), (" be?", "to be?"));
/// # }
/// ```
pub struct Lexer<'source, Token: Logos<'source>> {
    pub(crate) cursor: Cursor<'source, Token::Source, Doomed>,
    pub(crate) supply: Supply,
    /// The state that callbacks share.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, with the given state for its callbacks.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self {
            cursor: Cursor::new(source, 0, 0),
            supply: Supply::Complete,
            extras,
        }
    }

    /// A lexer for the beginning of a text. Where more text could change a token, it gives `None`,
    /// and its span is empty at that token's start.
    ///
    /// ```
    /// # extern crate automata_logos as logos;
    /// # use logos::{Lexer, Logos};
    /// # #[derive(Logos, Clone, Debug, PartialEq)]
    /// # #[logos(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// # fn main() {
    /// let mut lexer = Lexer::<Token>::new_partial("to be");
    /// assert_eq!(lexer.by_ref().count(), 1);
    /// assert_eq!(lexer.remainder(), "be");
    /// # }
    /// ```
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// As [`new_partial`](Self::new_partial), with the given state for the callbacks.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self {
            cursor: Cursor::new(source, 0, 0).with_open_end(),
            supply: Supply::Partial,
            extras,
        }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.cursor.source
    }

    /// An iterator over the items with their spans.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }

    /// The bytes of the current token.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.start..self.cursor.end
    }

    /// The old name of [`span`](Self::span).
    #[doc(hidden)]
    #[deprecated = "call `span`"]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.cursor.source.__part(self.span())
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.cursor.source.__tail(self.cursor.end)
    }

    /// Extends the current token by `n` bytes.
    ///
    /// ```
    /// # extern crate automata_logos as logos;
    /// # use logos::{Lexer, Logos};
    /// # #[derive(Logos, Clone, Debug, PartialEq)]
    /// # #[logos(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// # fn main() {
    /// let mut lexer = Token::lexer("to be");
    /// lexer.next();
    /// lexer.bump(2);
    /// assert_eq!(lexer.slice(), "to b");
    /// # }
    /// ```
    ///
    /// # Panics
    /// If the token would end past the source or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        match end_after(self.cursor.end, n) {
            Some(end) if self.cursor.source.is_boundary(end) => {
                self.cursor.end = end;
                self.cursor.forget_piece();
            }
            // Tests that were written for logos expect these first words.
            _ => panic!(
                "Invalid Lexer bump: the token would end past the source or inside a character"
            ),
        }
    }

    /// A lexer for other tokens at the same place.
    ///
    /// ```
    /// # extern crate automata_logos as logos;
    /// # use logos::{Lexer, Logos};
    /// # #[derive(Logos, Clone, Debug, PartialEq)]
    /// # #[logos(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// # fn main() {
    /// #[derive(Logos, Debug, PartialEq)]
    /// enum Rest {
    ///     #[regex("[ 0-9]+")]
    ///     Digits,
    /// }
    ///
    /// let mut lexer = Token::lexer("say 1 2");
    /// lexer.next();
    /// let mut rest = lexer.morph::<Rest>();
    /// assert_eq!((rest.next(), rest.slice()), (Some(Ok(Rest::Digits)), " 1 2"));
    /// # }
    /// ```
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_map_extras(|_| Default::default())
    }

    /// As [`morph`](Self::morph), with extras made from the present ones.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, f: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        let Cursor {
            source, start, end, ..
        } = self.cursor;
        let cursor = Cursor::new(source, start, end);
        Lexer {
            cursor: if self.supply == Supply::Partial {
                cursor.with_open_end()
            } else {
                cursor
            },
            supply: self.supply,
            extras: f(self.extras),
        }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.cursor.start = self.cursor.end;
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone> + Clone> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            cursor: self.cursor.clone(),
            supply: self.supply,
            extras: self.extras.clone(),
        }
    }
}

impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.cursor.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
