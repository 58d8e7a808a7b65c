//! The lexer that `#[derive(Lex)]` drives.

mod block;
mod callback;
#[allow(missing_docs, reason = "only generated code uses it")]
mod contexts;
#[allow(missing_docs, reason = "only generated code uses it")]
mod cursor;
mod error;
mod generated;
#[allow(missing_docs, reason = "only generated code uses it")]
mod keywords;
#[allow(missing_docs, reason = "only generated code uses it")]
mod leading;
mod modes;
mod next;
mod outcome;
mod peek;
#[allow(missing_docs, reason = "only generated code uses it")]
mod pieces;
mod position;
mod queue;
mod spanned;
#[allow(missing_docs, reason = "only this project's lexers use it")]
mod stepper;
mod token;

use core::fmt;
use core::ops::Range;

pub(crate) use block::{BLOCK_BYTES, Block, Ending};
pub use callback::{Filter, FilterResult, Skip, skip};
pub(crate) use contexts::Text;
pub use contexts::{Answer, Answers, Contexts};
pub use cursor::{Automaton, Cursor, Lexeme, Place, end_after, pieces_of};
pub use error::LexError;
pub use keywords::{Folding, Keywords, PerfectHash};
pub(crate) use leading::Reader;
pub use leading::{Leading, Preceding};
pub use modes::Mode;
pub(crate) use modes::Modes;
pub use outcome::{Fieldless, FromSlice, Outcome, SkipOutcome, call};
pub use pieces::Pieces;
pub(crate) use position::Tracker;
pub use position::{Locator, Position};
pub(crate) use queue::Queue;
pub use spanned::SpannedIter;
pub use stepper::{Stepper, next_item};
pub use token::{Item, Lex};

use self::peek::Peeked;
use crate::hint::cold_path;
use crate::source::Source;

/// A range of bytes in the source.
///
/// ```
/// # use automata_runtime::prelude::*;
/// # #[derive(Lex, Debug, PartialEq)]
/// # #[lex(skip r"\s+")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let spans: Vec<Span> = Token::lexer("to be").spanned().map(|(_, span)| span).collect();
/// assert_eq!(spans, [0..2, 3..5]);
/// ```
pub type Span = Range<usize>;

/// An iterator over the tokens of a source. Callbacks get one too. In the examples of its methods,
/// `Token::Word` matches small letters, and white space is skipped.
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
/// let mut lexer = Token::lexer("to be?");
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span()), ("to", 0..2));
/// assert_eq!(lexer.last(), Some(Err(LexError::Invalid)));
/// ```
pub struct Lexer<'s, T: Lex<'s>> {
    /// The state that callbacks share, of the type that `#[lex(extras = ..)]` names.
    pub extras: T::Extras,
    pub(crate) cursor: Cursor<'s, T::Source, T::Doomed>,
    /// Where the source stands in a stream.
    pub(crate) offset: usize,
    pub(crate) supply: Supply,
    pub(crate) modes: Modes<T::Mode, T::ModeStack>,
    pub(crate) queue: Queue<T, T::Queue>,
    pub(crate) tracker: Tracker,
    /// What went wrong in the current action.
    pub(crate) fault: Option<LexError>,
    pub(crate) preceding: Reader<T::Preceding>,
    answers: Answers<T::Answers>,
    peeked: Option<Peeked<'s, T>>,
}

/// Whether there is more to the text than the source.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Supply {
    /// The source is all of the text.
    Complete,
    /// The source is all of the text, and the end-of-input token has been made.
    Exhausted,
    /// A stream may bring more text.
    Partial,
    /// A stream may bring more text, and the current callback has asked for it.
    Wanted,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// assert_eq!(Lexer::<Token>::new("to be").count(), 2);
    /// ```
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`, with the given state for its callbacks.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// #[derive(Lex)]
    /// #[lex(skip " +", extras = usize)]
    /// enum Token {
    ///     #[regex("[a-z]+", |lex| lex.extras += 1)]
    ///     Word,
    /// }
    ///
    /// let mut lexer = Lexer::<Token>::with_extras("to be", 10);
    /// lexer.by_ref().for_each(drop);
    /// assert_eq!(lexer.extras, 12);
    /// ```
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self {
            extras,
            cursor: Cursor::new(source, 0, 0),
            offset: 0,
            supply: Supply::Complete,
            modes: Modes::new(),
            queue: Queue::new(),
            tracker: Tracker::START,
            fault: None,
            preceding: Reader::new::<T::Automaton>(),
            answers: Answers::new(),
            peeked: None,
        }
    }

    /// The whole source. In a [`Stream`](crate::Stream), the part of it that is buffered.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("to be");
    /// lexer.next();
    /// assert_eq!(lexer.source(), "to be");
    /// ```
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.cursor.source
    }

    /// The bytes of the current token.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("to be");
    /// lexer.next();
    /// assert_eq!(lexer.span(), 0..2);
    /// ```
    #[inline]
    pub fn span(&self) -> Span {
        self.offset.wrapping_add(self.cursor.start)..self.offset.wrapping_add(self.cursor.end)
    }

    /// The text of the current token.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("to be");
    /// lexer.next();
    /// assert_eq!(lexer.slice(), "to");
    /// ```
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.cursor.source.part(self.cursor.start..self.cursor.end)
    }

    /// The text after the current token.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("to be");
    /// lexer.next();
    /// assert_eq!(lexer.remainder(), " be");
    /// ```
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.cursor.source.tail(self.cursor.end)
    }

    /// Extends the current token by `count` bytes.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("to be");
    /// lexer.next();
    /// lexer.bump(2);
    /// assert_eq!(lexer.slice(), "to b");
    /// ```
    ///
    /// # Panics
    /// If the token would end past the source or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        // A peeked item that the end has moved away from is dropped later, which keeps loops of
        // bumps tight.
        if count == 0 {
            self.forget_peeked();
        }
        let source = self.cursor.source;
        self.cursor.end = match end_after(self.cursor.end, count) {
            Some(end) if source.has_symbol_at(end) => end,
            Some(end) if end == source.bytes().len() => {
                cold_path();
                self.wait_for_more();
                end
            }
            _ => panic!("`bump` would end the token past the source or inside a character"),
        };
        if !pieces_of::<T::Automaton>().is_empty() {
            self.cursor.forget_piece();
        }
    }

    /// For a callback that reads the [`remainder`](Self::remainder) and finds it too short. If a
    /// [`Stream`](crate::Stream) may bring more, this returns `true`, the callback's result is
    /// dropped, and it is called again later. A [`bump`](Self::bump) to the very end does the same.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// // Takes the three bytes after a `#` into the token.
    /// fn payload(lexer: &mut Lexer<'_, Token>) -> bool {
    ///     if lexer.remainder().len() < 3 {
    ///         lexer.wait_for_more();
    ///         return false;
    ///     }
    ///     lexer.bump(3);
    ///     true
    /// }
    ///
    /// #[derive(Lex, Debug, PartialEq)]
    /// #[lex(utf8 = false)]
    /// enum Token {
    ///     #[token("#", payload)]
    ///     Packet,
    /// }
    ///
    /// let mut stream = Stream::<Token, _>::new([0; 16]);
    /// assert_eq!(stream.feed(b"#a"), 2);
    /// assert_eq!(stream.next_token(), Step::NeedMore);
    /// assert_eq!(stream.feed(b"bc#"), 3);
    /// assert_eq!(stream.next_token(), Step::Item(Ok(Token::Packet), 0..4));
    /// ```
    #[inline]
    pub fn wait_for_more(&mut self) -> bool {
        if self.supply == Supply::Partial {
            self.supply = Supply::Wanted;
        }
        self.supply == Supply::Wanted
    }

    /// The line and column where the current token starts. Asking for each token takes linear time
    /// in all.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("to\n  be");
    /// lexer.nth(1);
    /// assert_eq!(lexer.position(), Position { line: 2, column: 3 });
    /// ```
    pub fn position(&mut self) -> Position {
        self.tracker.locate(self.cursor.source, self.cursor.start)
    }

    /// An iterator over the items with their spans.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut items = Token::lexer(" to").spanned();
    /// assert_eq!(items.next(), Some((Ok(Token::Word), 1..3)));
    /// ```
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// A lexer for other tokens at the same place. It starts in its initial mode.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// #[derive(Lex, Debug, PartialEq)]
    /// enum Rest {
    ///     #[regex(".+")]
    ///     Line,
    /// }
    ///
    /// let mut lexer = Token::lexer("say 1, 2");
    /// lexer.next();
    /// let mut rest = lexer.morph::<Rest>();
    /// assert_eq!((rest.next(), rest.slice()), (Some(Ok(Rest::Line)), " 1, 2"));
    /// ```
    #[inline]
    pub fn morph<U: Lex<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with new extras.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// #[derive(Lex)]
    /// #[lex(extras = u8)]
    /// enum Rest {
    ///     #[regex(".+")]
    ///     Line,
    /// }
    ///
    /// assert_eq!(Token::lexer("a").morph_with_extras::<Rest>(7).extras, 7);
    /// ```
    #[inline]
    pub fn morph_with_extras<U: Lex<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// #[derive(Lex)]
    /// #[lex(extras = u8)]
    /// enum Rest {
    ///     #[regex(".+")]
    ///     Line,
    /// }
    ///
    /// assert_eq!(Token::lexer("a").morph_default_extras::<Rest>().extras, 0);
    /// ```
    #[inline]
    pub fn morph_default_extras<U: Lex<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        U::Extras: Default,
    {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// As [`morph`](Self::morph), with extras made from the present ones.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// #[derive(Lex)]
    /// #[lex(extras = u8)]
    /// enum Rest {
    ///     #[regex(".+")]
    ///     Line,
    /// }
    ///
    /// let lexer = Rest::lexer_with_extras("a", 1).morph_map_extras::<Rest, _>(|depth| depth + 1);
    /// assert_eq!(lexer.extras, 2);
    /// ```
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self {
            cursor: Cursor {
                source, start, end, ..
            },
            offset,
            tracker,
            supply,
            extras,
            ..
        } = self;
        let supply = if supply == Supply::Exhausted {
            Supply::Complete
        } else {
            supply
        };
        Lexer {
            cursor: Cursor::new(source, start, end),
            offset,
            tracker,
            supply,
            ..Lexer::with_extras(source, convert(extras))
        }
    }

    /// The cause of the error that is being made, for the callback of `#[lex(error(..))]`.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// #[derive(Lex, Debug, PartialEq)]
    /// #[lex(error(String, |lex| format!("{}: {}", lex.cause(), lex.slice())))]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// assert_eq!(Token::lexer("?").next(), Some(Err("invalid token: ?".into())));
    /// ```
    #[inline]
    pub fn cause(&self) -> LexError {
        self.fault.unwrap_or_default()
    }
}

impl<'s, T: Lex<'s> + Clone> Clone for Lexer<'s, T>
where
    T::Extras: Clone,
    T::Error: Clone,
{
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            cursor: self.cursor.clone(),
            queue: self.queue.clone(),
            peeked: self.peeked.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Lexer<'s, T>
where
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
