//! Lexing input that comes in chunks.

#[cfg(feature = "std")]
mod reader;
mod state;

use core::fmt;

#[cfg(feature = "std")]
pub use reader::{ReadError, ReadLexer};

use self::state::StreamState;
use crate::dfa::{Beyond, Doomed};
use crate::lexer::{
    Answers, Automaton, Block, Ending, Lex, Modes, Position, Queue, Reader, Span, Supply, Tracker,
};
use crate::simd::{Storage, Window, copy_bytes};
use crate::source::Source;

/// A token type that can be streamed: one whose extras and error do not borrow from the source.
/// `#[derive(Lex)]` implements it, for `Token<'static>` if the enum has a lifetime.
///
/// ```
/// # use automata_runtime::prelude::*;
/// # #[derive(Lex, Debug, PartialEq)]
/// # #[lex(skip r"\s+")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// fn is_ready<T: Streamable<Extras = ()>>(chunk: &[u8]) -> bool {
///     let mut stream = Stream::<T, _>::new([0; 64]);
///     stream.feed(chunk) > 0 && matches!(stream.next_token(), Step::Item(..))
/// }
///
/// assert!(is_ready::<Token>(b"to ") && !is_ready::<Token>(b"to"));
/// ```
#[diagnostic::on_unimplemented(
    note = "a streamed lexer's extras and error must not borrow, and it may have one lifetime at most"
)]
pub trait Streamable: Lex<'static> {
    /// The token type that borrows from a stream's buffer.
    type Token<'s>: Lex<
            's,
            Source = Self::Source,
            Error = Self::Error,
            Extras = Self::Extras,
            Mode = Self::Mode,
            ModeStack = Self::ModeStack,
            Preceding = Self::Preceding,
        >;

    /// The same token with another lifetime, unless it borrows.
    #[doc(hidden)]
    fn rebind<'a, 'b>(token: Self::Token<'a>) -> Option<Self::Token<'b>>;
}

/// What [`Stream::next_token`] found.
///
/// ```
/// # use automata_runtime::prelude::*;
/// # #[derive(Lex, Debug, PartialEq)]
/// # #[lex(skip r"\s+")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let mut stream = Stream::<Token, _>::new([0; 64]);
/// let (mut input, mut words) = (&b"to be"[..], 0);
/// loop {
///     match stream.next_token() {
///         Step::Item(item, _) => words += usize::from(item.is_ok()),
///         Step::NeedMore if input.is_empty() => stream.finish(),
///         Step::NeedMore => input = &input[stream.feed(input)..],
///         Step::TooLong(error) => panic!("{error}"),
///         Step::End => break,
///     }
/// }
/// assert_eq!(words, 2);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step<T, E> {
    /// A token or an error, as a [`Lexer`](crate::Lexer) gives them, and its span in the whole
    /// stream.
    Item(Result<T, E>, Span),
    /// Call [`Stream::feed`] or [`Stream::finish`].
    NeedMore,
    /// The input is finished, and all of it is lexed.
    End,
    /// The stream cannot go on, and will give this answer from now on.
    TooLong(TokenTooLong),
}

/// A token, with the text that had to be read past it, is longer than a stream's limit.
///
/// ```
/// # use automata_runtime::prelude::*;
/// # #[derive(Lex, Debug, PartialEq)]
/// # #[lex(skip r"\s+")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let mut stream = Stream::<Token, _>::new([0; 8]);
/// assert_eq!(stream.feed(b"lengthy "), 8);
/// let Step::TooLong(error) = stream.next_token() else { panic!() };
/// assert_eq!((error.start, error.limit), (0, 4));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenTooLong {
    /// Where it starts in the whole stream.
    pub start: usize,
    /// The limit in bytes.
    pub limit: usize,
}

impl fmt::Display for TokenTooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the token at byte {} is longer than the limit of {} bytes",
            self.start, self.limit
        )
    }
}

impl core::error::Error for TokenTooLong {}

/// The limit of a buffer that grows: 64 MiB, where addresses reach so far.
const DEFAULT_LIMIT: usize = crate::target::size_in_reach(64 << 20);

/// A buffer must also hold the character that ends a token.
const LOOK_AHEAD: usize = 4;

/// A lexer that is fed chunks, and holds the unfinished token in storage `B`.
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
/// let mut stream = Stream::<Token, _>::new([0; 64]);
/// assert_eq!(stream.feed(b"t"), 1);
/// assert_eq!(stream.next_token(), Step::NeedMore);
/// assert_eq!(stream.feed(b"o be"), 4);
/// assert_eq!(stream.next_token(), Step::Item(Ok(Token::Word), 0..2));
/// ```
pub struct Stream<T: Streamable, B> {
    window: Window<B>,
    state: StreamState<T>,
}

impl<T: Streamable, B: Storage> Stream<T, B> {
    /// A stream whose limit on a token is 4 bytes less than `storage` holds, or 64 MiB if it grows.
    pub fn new(storage: B) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(storage, T::Extras::default())
    }

    /// As [`new`](Self::new), with the given state for the callbacks.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+", extras = u32)]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut stream = Stream::<Token, _>::with_extras([0; 64], 7);
    /// *stream.extras() += 1;
    /// assert_eq!(*stream.extras(), 8);
    /// ```
    pub fn with_extras(storage: B, extras: T::Extras) -> Self {
        let window = Window::new(storage);
        let state = StreamState {
            extras: Some(extras),
            limit: window
                .bound()
                .map_or(DEFAULT_LIMIT, |bound| bound.saturating_sub(LOOK_AHEAD)),
            offset: 0,
            start: 0,
            end: 0,
            supply: Supply::Partial,
            modes: Modes::new(),
            queue: Queue::new(),
            tracker: Tracker::START,
            doomed: Doomed::default(),
            preceding: Reader::new::<T::Automaton>(),
            answers: Answers::new(),
            progress: None,
            awaited: 0,
            too_long: false,
            block: Block::new(Ending::Open),
        };
        Self { window, state }
    }

    /// Sets the limit on a token, as far as the storage allows.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut stream = Stream::<Token, _>::new([0; 64]).with_limit(3);
    /// assert_eq!(stream.feed(b"four "), 5);
    /// assert!(matches!(stream.next_token(), Step::TooLong(_)));
    /// ```
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.state.limit = bytes.min(
            self.window
                .bound()
                .unwrap_or(usize::MAX)
                .saturating_sub(LOOK_AHEAD),
        );
        self.state.block = Block::new(Ending::Open);
        self
    }

    /// Takes as much of `chunk` as there is room for, and returns how much that is. After
    /// [`Step::NeedMore`] there is room for at least one byte. A chunk may end inside a character.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut stream = Stream::<Token, _>::new([0; 8]);
    /// assert_eq!(stream.feed(b"to be or not"), 8);
    /// ```
    #[must_use = "the rest of the chunk must be fed later"]
    pub fn feed(&mut self, chunk: &[u8]) -> usize {
        let copy = |room: &mut [u8]| Ok::<_, core::convert::Infallible>(copy_bytes(chunk, room));
        let Ok(count) = self.fill(copy);
        count
    }

    /// Lets `write` put bytes into the free room.
    fn fill<E>(&mut self, write: impl FnOnce(&mut [u8]) -> Result<usize, E>) -> Result<usize, E> {
        if self.state.supply != Supply::Partial {
            return Ok(0);
        }
        self.discard_lexed();
        let count = write(self.window.room(self.state.limit + LOOK_AHEAD))?;
        self.window.commit(count);
        self.validate();
        Ok(count)
    }

    /// Says that no more input will come.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut stream = Stream::<Token, _>::new([0; 64]);
    /// assert_eq!(stream.feed(b"to"), 2);
    /// assert_eq!(stream.next_token(), Step::NeedMore);
    /// stream.finish();
    /// assert_eq!(stream.next_token(), Step::Item(Ok(Token::Word), 0..2));
    /// ```
    pub fn finish(&mut self) {
        if self.state.supply == Supply::Partial {
            self.state.supply = Supply::Complete;
        }
    }

    fn validate(&mut self) {
        if T::Source::IS_TEXT {
            self.window.validate();
        }
    }

    fn discard_lexed(&mut self) {
        let (state, bytes) = (&mut self.state, self.window.bytes());
        let count = state.end;
        state.tracker.discard::<T::Source>(&bytes[..count]);
        state.doomed.discard(T::Automaton::TABLE, bytes, count);
        state.preceding.discard::<T::Automaton>(bytes, count);
        state.answers.discard(T::Automaton::CONTEXTS, bytes, count);
        state
            .progress
            .iter_mut()
            .for_each(|progress| progress.discard(count));
        (state.offset, state.start, state.end) = (state.offset.wrapping_add(count), 0, 0);
        state.block = Block::new(Ending::Open);
        self.window.discard(count);
    }

    /// The next token, if the input so far decides it.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut stream = Stream::<Token, _>::new([0; 64]);
    /// assert_eq!(stream.feed(b"to be"), 5);
    /// assert_eq!(stream.next_token(), Step::Item(Ok(Token::Word), 0..2));
    /// assert_eq!(stream.next_token(), Step::NeedMore, "`be` might go on");
    /// ```
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token(&mut self) -> Step<T::Token<'_>, T::Error> {
        if !self.state.block.has_listed::<T::Automaton>() {
            return self.next_scanned();
        }
        let source = T::Source::choose(self.window.text(), self.window.bytes());
        self.state.take_listed(source).unwrap_or(Step::NeedMore)
    }

    #[inline]
    fn next_scanned(&mut self) -> Step<T::Token<'_>, T::Error> {
        if T::Source::IS_TEXT && self.state.end > self.window.text().len() {
            // The last item was invalid UTF-8. The text starts again after it.
            self.discard_lexed();
            self.validate();
        }
        let source = T::Source::choose(self.window.text(), self.window.bytes());
        let unread = self.window.bytes().len() - source.bytes().len();
        let (beyond, invalid) = match (self.window.invalid(), self.state.supply, unread) {
            (Some(length), ..) => (Beyond::Invalid, length),
            (None, Supply::Partial, _) => (Beyond::Unknown, 0),
            (None, _, 0) => (Beyond::Nothing, 0),
            (None, _, length) => (Beyond::Invalid, length),
        };
        // Storage that cannot hold a character is as good as full.
        let is_tiny = self.window.bound().is_some_and(|bound| bound < LOOK_AHEAD);
        let held = if is_tiny {
            usize::MAX
        } else {
            self.window.bytes().len()
        };
        self.state.step(source, beyond, invalid, held)
    }

    /// The text of the latest item, until the next call that changes the stream.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut stream = Stream::<Token, _>::new([0; 64]);
    /// assert_eq!(stream.feed(b"to be"), 5);
    /// stream.next_token();
    /// assert_eq!(stream.slice(), "to");
    /// ```
    pub fn slice(&self) -> &T::Source {
        T::Source::choose(self.window.text(), self.window.bytes())
            .part(self.state.start..self.state.end)
    }

    /// The line and column where the latest item starts, until the next call of `feed`.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut stream = Stream::<Token, _>::new([0; 64]);
    /// assert_eq!(stream.feed(b"\n to "), 5);
    /// stream.next_token();
    /// assert_eq!(stream.position(), Position { line: 2, column: 2 });
    /// ```
    pub fn position(&mut self) -> Position {
        self.state.tracker.locate(
            T::Source::choose(self.window.text(), self.window.bytes()),
            self.state.start,
        )
    }

    /// The mode of the next token.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex)]
    /// # #[lex(modes(Code, Text))]
    /// # enum Token { #[token("\"", push = Text)] #[token("\"", mode = Text, pop)] Quote }
    /// let mut stream = Stream::<Token, _>::new([0; 64]);
    /// assert_eq!(stream.feed(b"\""), 1);
    /// stream.next_token();
    /// assert_eq!((stream.mode(), stream.mode_depth()), (TokenMode::Text, 1));
    /// ```
    pub fn mode(&self) -> T::Mode {
        self.state.modes.current()
    }

    /// How many modes are waiting for a `pop`.
    pub fn mode_depth(&self) -> usize {
        self.state.modes.depth()
    }

    /// The state that the callbacks share.
    ///
    /// # Panics
    /// If a callback has panicked, which loses it.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.state.extras.as_mut().expect("a callback panicked")
    }

    /// The transitions taken so far.
    #[doc(hidden)]
    #[cfg(debug_assertions)]
    pub fn __steps(&self) -> usize {
        self.state.doomed.steps + self.state.answers.steps
    }
}

impl<T: Streamable, B> fmt::Debug for Stream<T, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("lexed", &self.state.offset.wrapping_add(self.state.end))
            .finish_non_exhaustive()
    }
}
