//! Lines and columns, counted on demand from the last place that was asked for.

use core::fmt;

use super::Source;
use crate::target::IS_SMALL;

/// A place in a source. `\n`, `\r\n` and `\r` each end one line.
///
/// ```
/// # use automata_runtime::prelude::*;
/// assert_eq!(Position { line: 3, column: 14 }.to_string(), "3:14");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1: in characters in a `str`, and in bytes otherwise.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Turns byte offsets into positions, in time proportional to the distance from the previous one.
///
/// ```
/// # use automata_runtime::{Locator, Position};
/// let mut locator = Locator::new("größe\r\nx");
/// assert_eq!(locator.locate(6), Position { line: 1, column: 5 });
/// assert_eq!(locator.locate(9), Position { line: 2, column: 1 });
/// ```
#[derive(Debug)]
pub struct Locator<'s, S: ?Sized = str> {
    source: &'s S,
    tracker: Tracker,
}

impl<'s, S: Source + ?Sized> Locator<'s, S> {
    /// A locator for `source`.
    pub fn new(source: &'s S) -> Self {
        Self {
            source,
            tracker: Tracker::START,
        }
    }

    /// The position of the byte at `offset`, or of the end if that is nearer.
    pub fn locate(&mut self, offset: usize) -> Position {
        self.tracker.locate(self.source, offset)
    }
}

/// The position at one offset.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tracker {
    offset: usize,
    /// As if a `\r` just before `offset` did not end a line. The next byte decides that.
    position: Position,
    after_return: bool,
}

impl Tracker {
    pub const START: Self = Self {
        offset: 0,
        position: Position { line: 1, column: 1 },
        after_return: false,
    };

    pub fn locate<S: Source + ?Sized>(&mut self, source: &S, offset: usize) -> Position {
        let offset = offset.min(source.bytes().len());
        if offset < self.offset {
            self.retreat(source, offset);
        }
        self.pass::<S>(&source.bytes()[self.offset..offset]);
        self.before(source.bytes().get(offset))
    }

    /// The position, given the byte there.
    fn before(&self, next: Option<&u8>) -> Position {
        match next {
            next if self.after_return && next != Some(&b'\n') => Position {
                line: self.position.line + 1,
                column: 1,
            },
            _ => self.position,
        }
    }

    fn pass<S: Source + ?Sized>(&mut self, bytes: &[u8]) {
        let Position {
            mut line,
            mut column,
        } = self.position;
        // A stream passes all its text here. Up to the last line feed, only those need counting.
        let mut rest = bytes;
        if !IS_SMALL && !self.after_return && bytes.len() > 64 && !bytes.contains(&b'\r') {
            let whole_lines = bytes.iter().rposition(|&byte| byte == b'\n').unwrap_or(0);
            let count = |chunk: &[u8]| {
                usize::from(
                    chunk
                        .iter()
                        .fold(0_u8, |count, &byte| count + u8::from(byte == b'\n')),
                )
            };
            line = line.wrapping_add(bytes[..whole_lines].chunks(128).map(count).sum());
            rest = &bytes[whole_lines..];
        }
        for &byte in rest {
            if self.after_return || byte == b'\n' {
                (line, column) = (line.wrapping_add(1), 1);
            }
            column = column.wrapping_add(usize::from(
                byte != b'\n' && (!S::IS_TEXT || byte & 0xC0 != 0x80),
            ));
            self.after_return = byte == b'\r';
        }
        self.position = Position { line, column };
        self.offset += bytes.len();
    }

    /// Goes back to `offset` within a line, and otherwise to the start of its line.
    fn retreat<S: Source + ?Sized>(&mut self, source: &S, offset: usize) {
        let bytes = source.bytes();
        let is_plain = !bytes[offset.saturating_sub(1)..self.offset]
            .iter()
            .any(|byte| matches!(byte, b'\n' | b'\r'));
        let ends_line =
            |&at: &usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes[at + 1] != b'\n';
        let from = if is_plain {
            offset
        } else {
            (0..offset).rfind(ends_line).map_or(0, |end| end + 1)
        };
        let mut undone = Self::START;
        undone.pass::<S>(&bytes[from..self.offset]);
        let next = bytes.get(self.offset);
        let (Position { line, column }, undone) = (self.before(next), undone.before(next));
        let column = if is_plain {
            column + 1 - undone.column
        } else {
            1
        };
        *self = Self {
            offset: from,
            position: Position {
                line: line + 1 - undone.line,
                column,
            },
            after_return: false,
        };
    }

    /// Moves past `discarded`, the first bytes of a source that goes on without them.
    pub fn discard<S: Source + ?Sized>(&mut self, discarded: &[u8]) {
        self.pass::<S>(discarded.get(self.offset..).unwrap_or_default());
        self.offset = 0;
    }
}
