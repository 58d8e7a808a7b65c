//! The lexer that `#[derive(Lex)]` drives.

mod callback;
mod error;
mod generated;
mod modes;
mod position;
mod queue;
mod source;
mod spanned;
mod token;

use core::fmt;
use core::ops::Range;

pub use callback::{Filter, FilterResult, FromSlice, Outcome, Skip, SkipOutcome, call, skip};
pub use error::LexError;
pub use modes::Mode;
pub(crate) use modes::Modes;
pub(crate) use position::Tracker;
pub use position::{Locator, Position};
pub(crate) use queue::Queue;
pub use source::Source;
pub use spanned::SpannedIter;
pub use token::{Item, Lex};

use crate::engine::{Doomed, Failures};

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
    pub(crate) source: &'s T::Source,
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// Where `source` stands in a stream.
    pub(crate) offset: usize,
    pub(crate) supply: Supply,
    pub(crate) modes: Modes<T::Mode, T::ModeStack>,
    pub(crate) queue: Queue<T, T::Queue>,
    pub(crate) tracker: Tracker,
    /// What went wrong in the current action.
    pub(crate) fault: Option<LexError>,
    doomed: Doomed<T::Doomed>,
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

/// The next item, and what it takes to go there or to forget it.
struct Peeked<'s, T: Lex<'s>> {
    item: Item<'s, T>,
    span: Span,
    modes: Modes<T::Mode, T::ModeStack>,
    supply: Supply,
    /// Whether the item was queued, and so cannot be lexed again.
    was_queued: bool,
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
            source,
            start: 0,
            end: 0,
            offset: 0,
            supply: Supply::Complete,
            modes: Modes::new(),
            queue: Queue::new(),
            tracker: Tracker::START,
            fault: None,
            doomed: Doomed::default(),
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
        self.source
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
        self.offset.wrapping_add(self.start)..self.offset.wrapping_add(self.end)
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
        self.source.part(self.start..self.end)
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
        self.source.part(self.end..self.source.bytes().len())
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
        self.forget_peeked();
        let end = self.end.saturating_add(count);
        assert!(
            self.source.is_boundary(end),
            "`bump` would end the token past the source or inside a character"
        );
        self.end = end;
        if end == self.source.bytes().len() {
            self.wait_for_more();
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
        self.tracker.locate(self.source, self.start)
    }

    /// The next item, without moving on. Its callback runs now, and only once unless `bump`,
    /// `morph` or a change of mode makes the lexer forget the item.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # #[lex(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("to be");
    /// lexer.next();
    /// assert_eq!(lexer.peek(), Some(&Ok(Token::Word)));
    /// assert_eq!(lexer.slice(), "to");
    /// ```
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if self.peeked.is_none() {
            let (start, end, modes, supply) = (self.start, self.end, self.modes, self.supply);
            let was_queued = !self.queue.is_empty();
            let item = self.next();
            let span =
                core::mem::replace(&mut self.start, start)..core::mem::replace(&mut self.end, end);
            let (modes, supply) = (
                core::mem::replace(&mut self.modes, modes),
                core::mem::replace(&mut self.supply, supply),
            );
            self.peeked = Some(Peeked {
                item,
                span,
                modes,
                supply,
                was_queued,
            });
        }
        self.peeked.as_ref()?.item.as_ref()
    }

    #[cold]
    fn take_peeked(&mut self) -> Item<'s, T> {
        let Peeked {
            item,
            span,
            modes,
            supply,
            was_queued,
        } = self.peeked.take()?;
        if was_queued {
            self.start = self.end;
        } else {
            (self.start, self.end, self.modes, self.supply) = (span.start, span.end, modes, supply);
        }
        item
    }

    #[inline]
    fn forget_peeked(&mut self) {
        if self
            .peeked
            .as_ref()
            .is_some_and(|peeked| !peeked.was_queued)
        {
            (self.peeked, self.queue) = (None, Queue::new());
        }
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
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self {
            source,
            start,
            end,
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
            start,
            end,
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

    /// The item for the end of the input, the first time.
    #[inline]
    pub(crate) fn finish(&mut self) -> Item<'s, T> {
        if !T::HAS_END
            || core::mem::replace(&mut self.supply, Supply::Exhausted) == Supply::Exhausted
        {
            return None;
        }
        T::end(self).or_else(|| self.queue.pop().map(Ok))
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.peeked.is_some() {
            return self.take_peeked();
        }
        let input = self.source.bytes();
        loop {
            let at = self.end;
            self.start = at;
            if let Some(token) = self.queue.pop() {
                return Some(Ok(token));
            }
            if at >= input.len() {
                return self.finish();
            }
            let entry = T::TABLE.start(self.modes.current().index());
            let scan = if self.doomed.watches(at) {
                self.doomed
                    .scan(T::TABLE, input, at, entry, Failures::Consume)
            } else {
                let scan = T::scan(input, at, entry);
                self.doomed.count(scan.reach - at);
                scan
            };
            self.end = scan.end;
            if let item @ Some(_) = T::act(self, scan) {
                return item;
            }
        }
    }
}

impl<'s, T: Lex<'s> + Clone> Clone for Lexer<'s, T>
where
    T::Extras: Clone,
    T::Error: Clone,
{
    fn clone(&self) -> Self {
        let peeked = self.peeked.as_ref().map(|old| Peeked {
            item: old.item.clone(),
            span: old.span.clone(),
            ..*old
        });
        Self {
            extras: self.extras.clone(),
            queue: self.queue.clone(),
            peeked,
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
