//! The compressed transition table that every automaton has. It serves constants, input in
//! chunks, and automata too big to become code.
//!
//! Rows overlap (row displacement): a state is the index of its row, and the cell at
//! `state + class` belongs to it only if the cell's low bits repeat the class. Column 0 holds the
//! state's output.

use automata_layout::output::{FINAL, FLAG_BITS, LOOKS_AHEAD, MAY_OVERRUN};

use super::{Cells, CharClasses, Class, Decoded, Scan, decode};
use crate::target::IS_SMALL;

/// A row of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub u32);

impl State {
    /// The state that accepts nothing and has no edge.
    pub const DEAD: Self = Self(0);

    #[inline(always)]
    pub const fn is_dead(self) -> bool {
        self.0 == Self::DEAD.0
    }
}

/// What lies after the end of the input at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Beyond {
    /// The end of the text.
    Nothing,
    /// Bytes that are not UTF-8.
    Invalid,
    /// More text may come.
    Unknown,
}

/// An automaton as data.
pub struct Table {
    /// The class of each byte, or of each ASCII character if there are `chars`.
    pub byte_classes: Cells,
    /// Present in an automaton over characters.
    pub chars: Option<CharClasses>,
    /// A target or an output, above `class_bits` bits that repeat the column.
    pub cells: Cells,
    pub class_bits: u32,
    /// Rows of outputs, indexed by the class of the next symbol.
    pub ahead: Cells,
    pub starts: Cells,
}

impl Table {
    /// The start state of mode or context `index`.
    #[inline(always)]
    pub const fn start(&self, index: usize) -> State {
        State(self.starts.at(index) as u32)
    }

    #[inline(always)]
    pub const fn next(&self, state: State, class: Class) -> State {
        let cell = self.cells.at(state.0 as usize + class.0 as usize);
        if cell & ((1 << self.class_bits) - 1) == class.0 as u64 {
            State((cell >> self.class_bits) as u32)
        } else {
            State::DEAD
        }
    }

    #[inline(always)]
    const fn output(&self, state: State) -> u64 {
        self.cells.at(state.0 as usize) >> self.class_bits
    }

    #[inline(always)]
    pub const fn is_final(&self, state: State) -> bool {
        self.output(state) & FINAL != 0
    }

    #[inline(always)]
    pub(crate) const fn may_overrun(&self, state: State) -> bool {
        self.output(state) & MAY_OVERRUN != 0
    }

    /// The rule that `state` accepts in front of a symbol of class `next`, or [`Scan::NO_RULE`].
    #[inline(always)]
    pub const fn rule(&self, state: State, next: Class) -> u32 {
        let output = self.output(state);
        let mut value = output >> FLAG_BITS;
        if output & LOOKS_AHEAD != 0 {
            value = self.ahead.at(value as usize + next.0 as usize);
        }
        (value as u32).wrapping_sub(1)
    }

    #[inline(always)]
    pub const fn accepts_at_end(&self, state: State) -> bool {
        self.rule(state, Class::END) != Scan::NO_RULE
    }

    /// The class and width of the symbol at `at`.
    #[inline(always)]
    pub const fn read(&self, input: &[u8], at: usize) -> (Class, usize) {
        if at >= input.len() {
            return (Class::END, 0);
        }
        match (input[at], &self.chars) {
            (0x80.., Some(chars)) => chars.read_checked(input, at),
            (byte, _) => (Class(self.byte_classes.at(byte as usize) as u32), 1),
        }
    }

    /// As [`read`](Self::read), with regard to what lies `beyond` the input. `None` means that
    /// `state` must wait for more.
    #[inline(always)]
    pub fn look(
        &self,
        input: &[u8],
        at: usize,
        state: State,
        beyond: Beyond,
    ) -> Option<(Class, usize)> {
        match (self.read(input, at), beyond, &self.chars) {
            ((_, 0), Beyond::Unknown, _) if !self.is_final(state) && !state.is_dead() => None,
            ((_, 0), Beyond::Invalid, Some(chars)) => Some((chars.invalid, 0)),
            (symbol, ..) => Some(symbol),
        }
    }

    /// The class of the symbol that ends at `at`, which is not 0.
    #[inline(always)]
    pub fn class_before(&self, input: &[u8], at: usize) -> Class {
        match (input.get(..at).unwrap_or_default(), &self.chars) {
            (before @ [.., 0x80..=0xFF], Some(chars)) => {
                let continuations = before
                    .iter()
                    .rev()
                    .take(3)
                    .take_while(|&byte| byte & 0xC0 == 0x80)
                    .count();
                let (class, width) =
                    chars.read_checked(before, at.saturating_sub(continuations + 1));
                if continuations > 0 && width == continuations + 1 {
                    class
                } else {
                    chars.invalid
                }
            }
            _ => self.read(input, at - 1).0,
        }
    }

    /// Reads from `state` until it dies, the input ends, or only part of a character is left.
    /// Returns the state and the position then.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn run(&self, mut state: State, input: &[u8]) -> (State, usize) {
        let mut at = 0;
        while at < input.len() {
            let (class, width) = match (input[at], &self.chars) {
                (0x80.., Some(chars)) => match decode(input, at) {
                    Decoded::Char { code, width } => (chars.of(code), width),
                    Decoded::Incomplete { .. } => break,
                    Decoded::Invalid => return (State::DEAD, at),
                },
                (byte, _) => (Class(self.byte_classes.at(byte as usize) as u32), 1),
            };
            state = self.next(state, class);
            if state.is_dead() {
                break;
            }
            at += width;
        }
        (state, at)
    }

    /// The state after all of `input`. Bytes that are no whole character have the invalid class.
    #[inline(always)]
    pub fn pass(&self, mut state: State, input: &[u8]) -> State {
        let mut at = 0;
        crate::steps::count(input.len());
        while at < input.len() {
            let (class, width) = self.read(input, at);
            (state, at) = (self.next(state, class), at + width.max(1));
        }
        state
    }

    /// Whether the whole input is in the language.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn accepts(&self, input: &[u8]) -> bool {
        let (state, end) = self.run(self.start(0), input);
        end == input.len() && self.accepts_at_end(state)
    }

    /// As [`accepts`](Self::accepts) for an automaton whose edges all read one byte. It needs no
    /// decoder.
    #[inline]
    pub fn accepts_narrow(&self, input: &[u8]) -> bool {
        let step = |state, &byte: &u8| {
            let class = Class(self.byte_classes.get(byte.into())? as u32);
            Some(self.next(state, class)).filter(|next| !next.is_dead())
        };
        input
            .iter()
            .try_fold(self.start(0), step)
            .is_some_and(|state| self.accepts_at_end(state))
    }

    /// As [`scan`](Self::scan), but faster where a match mostly ends with the scan, as a token
    /// does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan_token(&self, input: &[u8], start: usize, entry: State) -> Scan {
        if IS_SMALL {
            return self.scan(input, start, entry);
        }
        let (mut at, mut state) = (start, entry);
        loop {
            let (class, width) = self.read(input, at);
            // A branch on the cell's owner lets the next load start before this one is checked.
            match self.cells.get(state.0 as usize + class.0 as usize) {
                Some(cell)
                    if width > 0 && cell & ((1 << self.class_bits) - 1) == u64::from(class.0) =>
                {
                    (state, at) = (State((cell >> self.class_bits) as u32), at + width);
                }
                _ => {
                    return match self.rule(state, class) {
                        Scan::NO_RULE => self.scan(input, start, entry),
                        rule => Scan::accept(rule, at),
                    };
                }
            }
        }
    }

    /// The longest match from `state` at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(&self, input: &[u8], mut at: usize, mut state: State) -> Scan {
        let mut last = Scan::none(at);
        loop {
            let (class, width) = self.read(input, at);
            let rule = self.rule(state, class);
            if rule != Scan::NO_RULE {
                last = Scan::accept(rule, at);
            }
            state = self.next(state, class);
            if width == 0 || state.is_dead() {
                return last.stopped_at(at);
            }
            at += width;
        }
    }
}
