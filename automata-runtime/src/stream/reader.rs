//! Lexing from an `io::Read`.

use core::fmt;
use std::io::{self, ErrorKind, Read};
use std::vec::Vec;

use super::{Step, Stream, Streamable, TokenTooLong};
use crate::lexer::{Position, Span};

/// Why a [`ReadLexer`] has no token.
///
/// ```
/// # use automata_runtime::prelude::*;
/// # #[derive(Lex, Debug, PartialEq)]
/// # #[lex(skip r"\s+")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let mut lexer = ReadLexer::<Token, _>::new("?".as_bytes());
/// assert!(matches!(lexer.next(), Some(Err(ReadError::Lex(LexError::Invalid)))));
/// ```
#[derive(Debug)]
pub enum ReadError<E> {
    /// The lexer's own error. Lexing goes on.
    Lex(E),
    /// Reading failed. All tokens before that have been given out. Lexing ends, unless the reader
    /// only timed out or would block.
    Io(io::Error),
    /// A token passed the limit. Lexing ends.
    TooLong(TokenTooLong),
}

impl<E: fmt::Display> fmt::Display for ReadError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex(error) => error.fmt(f),
            Self::Io(error) => write!(f, "cannot read the input: {error}"),
            Self::TooLong(error) => error.fmt(f),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for ReadError<E> {}

/// A lexer over a reader. Its buffer has 64 KiB, or at most four times the longest token.
///
/// It is an iterator if the tokens do not borrow; otherwise use [`next_with`](Self::next_with).
///
/// ```
/// # use automata_runtime::prelude::*;
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let reader = std::io::Cursor::new("to be or not");
/// assert_eq!(ReadLexer::<Token, _>::new(reader).count(), 4);
/// ```
pub struct ReadLexer<T: Streamable, R> {
    stream: Stream<T, Vec<u8>>,
    /// Absent after an error that ends lexing.
    reader: Option<R>,
    span: Span,
}

impl<T: Streamable, R: Read> ReadLexer<T, R> {
    /// A lexer with a limit of 64 MiB on a token.
    pub fn new(reader: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(reader, T::Extras::default())
    }

    /// As [`new`](Self::new), with the given state for the callbacks.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+", extras = u32)]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = ReadLexer::<Token, _>::with_extras(std::io::empty(), 7);
    /// assert_eq!(*lexer.extras(), 7);
    /// ```
    pub fn with_extras(reader: R, extras: T::Extras) -> Self {
        Self {
            stream: Stream::with_extras(Vec::new(), extras),
            reader: Some(reader),
            span: 0..0,
        }
    }

    /// Sets the limit on a token.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = ReadLexer::<Token, _>::new("lengthy".as_bytes()).with_limit(4);
    /// assert!(matches!(lexer.next(), Some(Err(ReadError::TooLong(_)))));
    /// ```
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Self {
        Self {
            stream: self.stream.with_limit(bytes),
            ..self
        }
    }

    /// Lends the next item to `visit`, and returns its result, or `None` at the end.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// #[derive(Lex, Debug, PartialEq)]
    /// #[lex(skip " +")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut lexer = ReadLexer::<Token, _>::new("to be".as_bytes());
    /// let first = lexer.next_with(|item| item.map(|Token::Word(word)| word.to_uppercase()));
    /// assert_eq!(first.unwrap().unwrap(), "TO");
    /// ```
    #[inline]
    pub fn next_with<U>(
        &mut self,
        visit: impl FnOnce(Result<T::Token<'_>, ReadError<T::Error>>) -> U,
    ) -> Option<U> {
        let error = loop {
            let reader = self.reader.as_mut()?;
            match self.stream.next_token() {
                Step::Item(item, span) => {
                    self.span = span;
                    return Some(visit(item.map_err(ReadError::Lex)));
                }
                Step::End => return None,
                Step::TooLong(error) => break ReadError::TooLong(error),
                Step::NeedMore => {}
            }
            match self.stream.fill(|room| reader.read(room)) {
                Ok(0) => self.stream.finish(),
                Err(error) if error.kind() != ErrorKind::Interrupted => break ReadError::Io(error),
                Ok(_) | Err(_) => {}
            }
        };
        if !matches!(&error, ReadError::Io(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut))
        {
            self.reader = None;
        }
        let lexed = self.stream.state.offset.wrapping_add(self.stream.state.end);
        self.span = lexed..lexed;
        Some(visit(Err(error)))
    }

    /// The bytes of the latest item in the whole input.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = ReadLexer::<Token, _>::new("to\n be".as_bytes());
    /// lexer.nth(1);
    /// assert_eq!(lexer.span(), 4..6);
    /// ```
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The text of the latest item.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = ReadLexer::<Token, _>::new("to\n be".as_bytes());
    /// lexer.nth(1);
    /// assert_eq!(lexer.slice(), "be");
    /// ```
    pub fn slice(&self) -> &T::Source {
        self.stream.slice()
    }

    /// The line and column where the latest item starts.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = ReadLexer::<Token, _>::new("to\n be".as_bytes());
    /// lexer.nth(1);
    /// assert_eq!(lexer.position().to_string(), "2:2");
    /// ```
    pub fn position(&mut self) -> Position {
        self.stream.position()
    }

    /// The state that the callbacks share.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.stream.extras()
    }
}

impl<T: for<'s> Streamable<Token<'s> = T>, R: Read> Iterator for ReadLexer<T, R> {
    type Item = Result<T, ReadError<<T as crate::lexer::Lex<'static>>::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(|item| item)
    }
}

impl<T: Streamable, R> fmt::Debug for ReadLexer<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReadLexer")
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}
