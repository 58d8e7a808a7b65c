//! The interface that all recognizers share, and matching in chunks.

use core::fmt;

use crate::dfa::{Decoded, State, Table, decode};

/// A compiled automaton, for generic code. Every recognizer has these methods as inherent ones too.
///
/// ```
/// # use automata_runtime::prelude::*;
/// regex_dfa! {
///     Decimal = "[0-9]+";
///     Hex = "0x[0-9a-f]+";
/// }
/// let formats: [&dyn Recognizer; 2] = [&Decimal, &Hex];
/// assert_eq!(formats.map(|format| format.accepts("0x1f")), [false, true]);
/// ```
pub trait Recognizer {
    /// Whether the whole input is in the language.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// regex_dfa! { Hex = "0x[0-9a-f]+"; }
    /// assert!(Hex.accepts("0x1f") && !Hex.accepts("0x1f;"));
    /// ```
    fn accepts(&self, input: &str) -> bool;

    /// Whether the whole input is in the language. An automaton over characters rejects invalid
    /// UTF-8.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// regex_dfa! { Line = ".*"; }
    /// assert!(Line.accepts_bytes(b"text") && !Line.accepts_bytes(b"\xFF"));
    /// ```
    fn accepts_bytes(&self, input: &[u8]) -> bool;

    /// The length in bytes of the longest prefix that is in the language.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// regex_dfa! { Hex = "0x[0-9a-f]+"; }
    /// assert_eq!(Hex.longest_prefix("0x1f;"), Some(4));
    /// ```
    fn longest_prefix(&self, input: &str) -> Option<usize>;

    /// A run that has read nothing yet.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// regex_dfa! { Hex = "0x[0-9a-f]+"; }
    /// assert!(!Hex.start().is_accepting());
    /// ```
    fn start(&self) -> Run;

    /// The states of the minimal DFA, the dead state not counted.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// regex_dfa! { Hex = "0x[0-9a-f]+"; }
    /// assert_eq!(Hex.states(), 4);
    /// ```
    fn states(&self) -> usize;
}

impl<R: Recognizer + ?Sized> Recognizer for &R {
    fn accepts(&self, input: &str) -> bool {
        R::accepts(self, input)
    }

    fn accepts_bytes(&self, input: &[u8]) -> bool {
        R::accepts_bytes(self, input)
    }

    fn longest_prefix(&self, input: &str) -> Option<usize> {
        R::longest_prefix(self, input)
    }

    fn start(&self) -> Run {
        R::start(self)
    }

    fn states(&self) -> usize {
        R::states(self)
    }
}

/// A recognizer part of the way through an input that comes in chunks.
///
/// ```
/// # use automata_runtime::prelude::*;
/// regex_dfa! { Hex = "0x[0-9a-f]+"; }
/// let mut run = Hex.start();
/// for chunk in ["0", "x1", "f"] {
///     run.feed(chunk.as_bytes());
/// }
/// assert!(run.is_accepting());
/// ```
#[derive(Clone, Copy)]
pub struct Run {
    table: &'static Table,
    state: State,
    /// The first bytes of a character that the last chunk ended in.
    pending: [u8; 3],
    pending_len: u8,
}

impl Run {
    #[doc(hidden)]
    #[must_use]
    pub const fn new(table: &'static Table) -> Self {
        Self {
            table,
            state: table.start(0),
            pending: [0; 3],
            pending_len: 0,
        }
    }

    /// Reads the next chunk, which may start or end inside a character.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let mut run = regex_dfa!("é").start();
    /// run.feed(&[0xC3]);
    /// run.feed(&[0xA9]);
    /// assert!(run.is_accepting());
    /// ```
    pub fn feed(&mut self, mut chunk: &[u8]) {
        while self.pending_len > 0 {
            let Some((&byte, rest)) = chunk.split_first() else {
                return;
            };
            let mut joined = [byte; 4];
            let known = self.pending().len();
            joined[..known].copy_from_slice(self.pending());
            self.read(&joined[..=known]);
            chunk = rest;
        }
        self.read(chunk);
    }

    fn read(&mut self, bytes: &[u8]) {
        let (state, end) = self.table.run(self.state, bytes);
        let rest = if state.is_dead() { &[] } else { &bytes[end..] };
        self.state = state;
        self.pending[..rest.len()].copy_from_slice(rest);
        self.pending_len = rest.len() as u8;
    }

    fn pending(&self) -> &[u8] {
        &self.pending[..usize::from(self.pending_len)]
    }

    /// Whether all that was fed so far is in the language.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// regex_dfa! { Hex = "0x[0-9a-f]+"; }
    /// let mut run = Hex.start();
    /// run.feed(b"0x");
    /// assert!(!run.is_accepting());
    /// run.feed(b"1");
    /// assert!(run.is_accepting());
    /// ```
    #[must_use]
    pub fn is_accepting(&self) -> bool {
        self.pending_len == 0 && self.table.accepts_at_end(self.state)
    }

    /// Whether neither the input so far nor any continuation of it is in the language.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// regex_dfa! { Hex = "0x[0-9a-f]+"; }
    /// let mut run = Hex.start();
    /// run.feed(b"0");
    /// assert!(!run.is_dead());
    /// run.feed(b"b");
    /// assert!(run.is_dead());
    /// ```
    #[must_use]
    pub fn is_dead(&self) -> bool {
        match (self.table.chars, decode(self.pending(), 0)) {
            (Some(chars), Decoded::Incomplete { least, greatest }) if self.pending_len > 0 => {
                !chars.any_class_in(least, greatest, |class| {
                    !self.table.next(self.state, class).is_dead()
                })
            }
            _ => self.state.is_dead(),
        }
    }
}

impl fmt::Debug for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run")
            .field("accepting", &self.is_accepting())
            .field("dead", &self.is_dead())
            .finish()
    }
}
