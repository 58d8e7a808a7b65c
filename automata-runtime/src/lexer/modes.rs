//! Modes: which rules apply, and a stack of fixed depth to come back through.

use super::{Lex, LexError, Lexer};
use crate::dfa::Array;

/// The enum that `#[lex(modes(..))]` generates, or `()`.
///
/// ```
/// # use automata_runtime::prelude::*;
/// #[derive(Lex)]
/// #[lex(modes(Code, Text))]
/// enum Token {
///     #[token("\"", push = Text)]
///     #[token("\"", mode = Text, pop)]
///     Quote,
/// }
///
/// assert_eq!(Token::lexer("").mode(), TokenMode::Code);
/// ```
pub trait Mode: Copy + 'static {
    #[doc(hidden)]
    const INITIAL: Self;

    #[doc(hidden)]
    fn index(self) -> usize;
}

impl Mode for () {
    const INITIAL: Self = ();

    #[inline(always)]
    fn index(self) -> usize {
        0
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Modes<M, A> {
    current: M,
    depth: u16,
    stack: A,
}

impl<M: Mode, A: Array<M>> Modes<M, A> {
    #[inline]
    pub fn new() -> Self {
        Self {
            current: M::INITIAL,
            depth: 0,
            stack: A::from_fn(|_| M::INITIAL),
        }
    }

    #[inline(always)]
    pub fn current(&self) -> M {
        self.current
    }

    pub fn depth(&self) -> usize {
        self.depth.into()
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The mode of the next token.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// #[derive(Lex)]
    /// #[lex(modes(Code, Text))]
    /// enum Token {
    ///     #[token("\"", push = Text)]
    ///     #[token("\"", mode = Text, pop)]
    ///     Quote,
    /// }
    ///
    /// let mut lexer = Token::lexer("\"");
    /// lexer.next();
    /// assert_eq!(lexer.mode(), TokenMode::Text);
    /// ```
    #[inline]
    pub fn mode(&self) -> T::Mode {
        self.modes.current
    }

    /// How many modes are waiting for a `pop`. At the end of the input, more than 0 means that
    /// something is left open.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex)]
    /// # #[lex(modes(Code, Text))]
    /// # enum Token { #[token("\"", push = Text)] #[token("\"", mode = Text, pop)] Quote }
    /// let mut lexer = Token::lexer("\"");
    /// lexer.next();
    /// assert_eq!(lexer.mode_depth(), 1, "the quote is still open");
    /// ```
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.modes.depth()
    }

    /// Goes to `mode`, and leaves the stack alone.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex)]
    /// # #[lex(modes(Code, Text))]
    /// # enum Token { #[token("\"", push = Text)] #[token("\"", mode = Text, pop)] Quote }
    /// let mut lexer = Token::lexer("\"");
    /// lexer.switch_mode(TokenMode::Text);
    /// assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Text, 0));
    /// ```
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.forget_peeked();
        self.modes.current = mode;
    }

    /// Goes to `mode` until the matching `pop`. If the stack is full, nothing changes, the result
    /// is `false`, and in a callback the token becomes an error.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex)]
    /// # #[lex(modes(Code, Text))]
    /// # enum Token { #[token("\"", push = Text)] #[token("\"", mode = Text, pop)] Quote }
    /// let mut lexer = Token::lexer("\"");
    /// assert!(lexer.push_mode(TokenMode::Text));
    /// assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Text, 1));
    /// ```
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        let Modes {
            current,
            depth,
            stack,
        } = &mut self.modes;
        let Some(free) = stack.as_mut().get_mut(usize::from(*depth)) else {
            return self.refuse(LexError::ModeOverflow);
        };
        *free = *current;
        *depth += 1;
        self.switch_mode(mode);
        true
    }

    /// Goes back to the mode before the latest `push`. If there is none, nothing changes, the
    /// result is `false`, and in a callback the token becomes an error.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// # #[derive(Lex)]
    /// # #[lex(modes(Code, Text))]
    /// # enum Token { #[token("\"", push = Text)] #[token("\"", mode = Text, pop)] Quote }
    /// let mut lexer = Token::lexer("\"");
    /// lexer.push_mode(TokenMode::Text);
    /// assert!(lexer.pop_mode() && !lexer.pop_mode());
    /// assert_eq!(lexer.mode(), TokenMode::Code);
    /// ```
    #[inline]
    pub fn pop_mode(&mut self) -> bool {
        let Some(&mode) = self
            .modes
            .stack
            .as_ref()
            .get(self.modes.depth().wrapping_sub(1))
        else {
            return self.refuse(LexError::ModeUnderflow);
        };
        self.modes.depth -= 1;
        self.switch_mode(mode);
        true
    }

    #[cold]
    pub(super) fn refuse(&mut self, fault: LexError) -> bool {
        self.fault = Some(fault);
        false
    }
}
