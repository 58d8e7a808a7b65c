//! Tokens that a callback adds after its own.

use core::marker::PhantomData;

use super::{Lex, LexError, Lexer};
use crate::dfa::Array;

/// A ring buffer.
pub(crate) struct Queue<T, A> {
    slots: A,
    first: u16,
    len: u16,
    tokens: PhantomData<T>,
}

impl<T, A: Array<Option<T>>> Queue<T, A> {
    #[inline]
    pub fn new() -> Self {
        Self {
            slots: A::from_fn(|_| None),
            first: 0,
            len: 0,
            tokens: PhantomData,
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        A::LEN == 0 || self.len == 0
    }

    /// Whether there was room.
    #[inline]
    pub fn push(&mut self, token: T) -> bool {
        let has_room = usize::from(self.len) < A::LEN;
        if has_room {
            self.slots.as_mut()[(usize::from(self.first) + usize::from(self.len)) % A::LEN] =
                Some(token);
            self.len += 1;
        }
        has_room
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        if self.is_empty() {
            return None;
        }
        let first = usize::from(self.first);
        (self.first, self.len) = (((first + 1) % A::LEN) as u16, self.len - 1);
        self.slots.as_mut()[first].take()
    }
}

impl<T: Clone, A: Array<Option<T>>> Clone for Queue<T, A> {
    fn clone(&self) -> Self {
        Self {
            slots: A::from_fn(|slot| self.slots.as_ref()[slot].clone()),
            ..*self
        }
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Queues `token` to come after the current one, with an empty span at its end. The enum needs
    /// `#[lex(queue = N)]`. If the queue is full, the result is `false`, and in a callback the
    /// current token becomes an error.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// #[derive(Lex, Debug, PartialEq)]
    /// #[lex(queue = 1)]
    /// enum Token {
    ///     #[token(">>", |lex| lex.enqueue(Token::Close))]
    ///     Close,
    /// }
    ///
    /// let items: Vec<_> = Token::lexer(">>").spanned().collect();
    /// assert_eq!(items, [(Ok(Token::Close), 0..2), (Ok(Token::Close), 2..2)]);
    /// ```
    #[inline]
    pub fn enqueue(&mut self, token: T) -> bool {
        const {
            assert!(
                T::Queue::LEN > 0,
                "`enqueue` needs room: give the enum `#[lex(queue = 16)]`"
            )
        };
        self.forget_peeked();
        self.queue.push(token) || self.refuse(LexError::QueueOverflow)
    }
}
