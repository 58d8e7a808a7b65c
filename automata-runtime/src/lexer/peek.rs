//! Looking at the next item without moving on.

use core::mem::replace;

use super::{Item, Lex, Lexer, Modes, Place, Queue, Source, Supply};

/// The next item, and what it takes to go there or to forget it.
pub(super) struct Peeked<'s, T: Lex<'s>> {
    item: Item<'s, T>,
    place: Place,
    /// Where the token before it ended. A `bump` changes that, and so makes the item stale.
    after: usize,
    modes: Modes<T::Mode, T::ModeStack>,
    supply: Supply,
    /// Whether the item was queued, and so cannot be lexed again.
    was_queued: bool,
}

impl<'s, T: Lex<'s, Error: Clone> + Clone> Clone for Peeked<'s, T> {
    fn clone(&self) -> Self {
        Self {
            item: self.item.clone(),

            ..*self
        }
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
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
        if !self.has_peeked() {
            let (start, end, modes, supply) =
                (self.cursor.start, self.cursor.end, self.modes, self.supply);
            // If the item is forgotten, the text before it must not be read again from its start.
            self.preceding
                .first_start::<T::Automaton>(self.cursor.source.bytes(), end);
            let (was_queued, preceding) = (!self.queue.is_empty(), self.preceding);
            let item = self.next();
            self.preceding = preceding;
            self.peeked = Some(Peeked {
                item,
                place: self.cursor.rewind(start, end),
                after: end,
                modes: replace(&mut self.modes, modes),
                supply: replace(&mut self.supply, supply),
                was_queued,
            });
        }
        self.peeked.as_ref()?.item.as_ref()
    }

    /// Whether there is a peeked item that a `bump` has not made stale.
    #[cold]
    pub(super) fn has_peeked(&mut self) -> bool {
        if self
            .peeked
            .as_ref()
            .is_some_and(|peeked| peeked.after != self.cursor.end)
        {
            self.forget_peeked();
        }
        self.peeked.is_some()
    }

    #[cold]
    pub(super) fn take_peeked(&mut self) -> Item<'s, T> {
        let Peeked {
            item,
            place,
            modes,
            supply,
            was_queued,
            ..
        } = self.peeked.take()?;
        if was_queued {
            self.cursor.start = self.cursor.end;
        } else {
            self.cursor.resume(place);
            (self.modes, self.supply) = (modes, supply);
        }
        item
    }

    #[inline]
    pub(super) fn forget_peeked(&mut self) {
        self.cursor.forget_piece();
        if self
            .peeked
            .as_ref()
            .is_some_and(|peeked| !peeked.was_queued)
        {
            (self.peeked, self.queue) = (None, Queue::new());
        }
    }
}
