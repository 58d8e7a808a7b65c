//! The block of the source that a lexer is in, cut into pieces.
//!
//! Each token clears a bit of two masks, so no token waits for the one before it. The next piece is
//! looked up a token early, so that the work overlaps a wrong guess of the caller's about the
//! current one.

use core::num::NonZeroU64;

use automata_layout::piece::{FORGOTTEN, KEY_LENGTH, UNKNOWN_WITH_BLANKS};

use super::{Automaton, pieces_of};
use crate::hint::cold_path;
use crate::simd::{Bounds, Kinds};
use crate::target::HAS_VECTORS;

/// A block has 64 bytes, and the key of its last piece may reach eight more.
pub(crate) const BLOCK_BYTES: usize = if HAS_VECTORS { 72 } else { 0 };

/// A shorter rest of the source is not worth a cut.
const MIN_REST: usize = KEY_LENGTH;

const NO_BOUNDS: Bounds = Bounds { starts: 0, ends: 0 };

/// The piece after the current token.
// With its bounds side by side, they would be copied as a vector, which waits for their two stores.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Piece {
    pub start: usize,
    /// What the tables say of it. With `FORGOTTEN` or `UNKNOWN_WITH_BLANKS`, its place is not known.
    pub code: u32,
    pub end: usize,
}

/// Whether the end of the source ends a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Closed,
    /// More text may follow.
    Open,
}

#[derive(Clone, Copy)]
pub(crate) struct Block {
    pub next: Piece,
    /// The pieces after `next`.
    later: Bounds,
    /// All its pieces.
    all: Bounds,
    /// Where it starts in the source.
    at: usize,
    /// Which of the automaton's `PIECES` it was cut for.
    tables: u8,
    pub ending: Ending,
    /// A copy, so that a key can be loaded at the very end of the source too.
    bytes: [u8; BLOCK_BYTES],
}

impl Block {
    #[inline(always)]
    pub const fn new(ending: Ending) -> Self {
        Self {
            next: Piece {
                start: 0,
                code: FORGOTTEN,
                end: 0,
            },
            later: NO_BOUNDS,
            all: NO_BOUNDS,
            at: 0,
            tables: 0,
            ending,
            bytes: [0; BLOCK_BYTES],
        }
    }

    /// Whether the next piece is a listed token.
    #[inline(always)]
    pub fn has_listed<A: Automaton>(&self) -> bool {
        matches!(pieces_of::<A>(), [first, ..] if self.next.code < first.listed)
    }

    /// Looks up the piece at `from`, wherever that is. A mode without tables has none.
    #[inline(always)]
    pub fn look_ahead<A: Automaton>(&mut self, input: &[u8], from: usize, mode: usize) {
        let tables = pieces_of::<A>()
            .iter()
            .position(|pieces| pieces.mode == mode);
        if let Some(tables) =
            tables.filter(|_| from + MIN_REST <= input.len() || self.all.ends != 0)
        {
            self.resume::<A>(input, from, tables as u8);
        }
    }

    #[inline(never)]
    fn resume<A: Automaton>(&mut self, input: &[u8], from: usize, tables: u8) {
        let offset = from.wrapping_sub(self.at);
        let is_usable = offset < 64 && (pieces_of::<A>().len() == 1 || tables == self.tables);
        let ahead = if is_usable { u64::MAX << offset } else { 0 };
        let (starts, ends) = (self.all.starts & ahead, self.all.ends & ahead << 1);
        // In the middle of a piece, an end comes before the next start.
        let ends = if starts.trailing_zeros() < ends.trailing_zeros() {
            ends
        } else {
            0
        };
        if tables != self.tables {
            (self.tables, self.all) = (tables, NO_BOUNDS);
        }
        self.later = Bounds { starts, ends };
        self.advance::<A>(input, from);
    }

    /// Looks up the piece after the last one, which ends at `from`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance<A: Automaton>(&mut self, input: &[u8], from: usize) {
        match self.take_piece::<A>(input, from) {
            Some(next) => self.next = next,
            None => self.next.code = UNKNOWN_WITH_BLANKS,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_piece<A: Automaton>(&mut self, input: &[u8], from: usize) -> Option<Piece> {
        if self.later.ends == 0 {
            cold_path();
            if from + MIN_REST > input.len() {
                return None;
            }
            let tables = if pieces_of::<A>().len() == 1 {
                0
            } else {
                self.tables
            };
            self.later = self.cut(
                pieces_of::<A>().get(usize::from(tables))?.kinds,
                input,
                from,
            );
        }
        let Bounds { starts, ends } = self.later;
        let (start, end) = (
            starts.trailing_zeros() as usize,
            NonZeroU64::new(ends)?.trailing_zeros() as usize,
        );
        self.later = Bounds {
            starts: starts & starts.wrapping_sub(1),
            ends: ends & (ends - 1),
        };
        let word = u64::from_le_bytes(*self.bytes.get(start..)?.first_chunk()?);
        let (length, after) = (end.wrapping_sub(start) % 64, *self.bytes.get(end)?);
        // Each arm has its tables as constants.
        let code = match pieces_of::<A>() {
            [_, _, third] if self.tables == 2 => third.code(word, length, after),
            [_, second, ..] if self.tables == 1 => second.code(word, length, after),
            all => all.first()?.code(word, length, after),
        }?;
        Some(Piece {
            start: self.at + start,
            code,
            end: self.at + end,
        })
    }

    /// Becomes the block that starts at `from`, and gives its pieces. It is not cut ahead of time,
    /// since a comment or a string too often makes that work useless.
    #[inline(never)]
    fn cut(&mut self, kinds: &Kinds, input: &[u8], from: usize) -> Bounds {
        let rest = input.get(from..).unwrap_or_default();
        let bounds = match rest.first_chunk::<BLOCK_BYTES>() {
            Some(bytes) => {
                self.bytes = *bytes;
                bytes.first_chunk().map(|block| kinds.bounds(block))
            }
            None => self.cut_last(kinds, rest),
        };
        (self.at, self.all) = (from, bounds.unwrap_or(NO_BOUNDS));
        self.all
    }

    /// The pieces of a `rest` that is shorter than a block.
    #[inline(always)]
    fn cut_last(&mut self, kinds: &Kinds, rest: &[u8]) -> Option<Bounds> {
        // Copies that overlap need no branch on the length, which varies from line to line.
        let last = rest.len().checked_sub(KEY_LENGTH)?;
        for offset in (0..BLOCK_BYTES).step_by(KEY_LENGTH) {
            let word = offset.min(last)..offset.min(last) + KEY_LENGTH;
            self.bytes
                .get_mut(word.clone())?
                .copy_from_slice(rest.get(word)?);
        }
        // This byte is in no run, so it ends the last piece.
        *self.bytes.get_mut(rest.len())? = 0xFF;
        let Bounds { starts, ends } = kinds.bounds(self.bytes.first_chunk()?);
        // A token that is complete before this byte is so at the end too, and few go on with it.
        *self.bytes.get_mut(rest.len())? = 0;
        let inside = u64::MAX >> 64_usize.saturating_sub(rest.len());
        Some(Bounds {
            starts: starts & inside,
            ends: ends
                & if self.ending == Ending::Closed {
                    inside << 1
                } else {
                    inside
                },
        })
    }
}
