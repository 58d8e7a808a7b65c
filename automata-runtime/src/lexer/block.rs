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

pub(crate) const BLOCK_BYTES: usize = 64;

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
    /// Which of the automaton's `PIECES` the block was cut for. This and the next fill the room after
    /// the code, which keeps a lexer small.
    tables: u8,
    pub ending: Ending,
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
}

impl Block {
    #[inline(always)]
    pub const fn new(ending: Ending) -> Self {
        Self {
            next: Piece {
                start: 0,
                code: FORGOTTEN,
                tables: 0,
                ending,
                end: 0,
            },
            later: NO_BOUNDS,
            all: NO_BOUNDS,
            at: 0,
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
        let is_usable = offset < 64 && (pieces_of::<A>().len() == 1 || tables == self.next.tables);
        let ahead = if is_usable { u64::MAX << offset } else { 0 };
        let (starts, ends) = (self.all.starts & ahead, self.all.ends & ahead << 1);
        // In the middle of a piece, an end comes before the next start.
        let ends = if starts.trailing_zeros() < ends.trailing_zeros() {
            ends
        } else {
            0
        };
        if tables != self.next.tables {
            (self.next.tables, self.all) = (tables, NO_BOUNDS);
        }
        self.later = Bounds { starts, ends };
        self.advance::<A>(input, from);
    }

    /// Looks up the piece after the last one, which ends at `from`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance<A: Automaton>(&mut self, input: &[u8], from: usize) {
        self.next.code = self
            .take_piece::<A>(input, from)
            .unwrap_or(UNKNOWN_WITH_BLANKS);
    }

    /// Makes the first of the later pieces the next one, and gives its code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_piece<A: Automaton>(&mut self, input: &[u8], from: usize) -> Option<u32> {
        if self.later.ends == 0 {
            cold_path();
            if from + MIN_REST > input.len() {
                return None;
            }
            let tables = if pieces_of::<A>().len() == 1 {
                0
            } else {
                self.next.tables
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
        let length = end.wrapping_sub(start) % 64;
        (self.next.start, self.next.end) = (self.at + start, self.at + end);
        let (word, after) = match input
            .get(self.at..)?
            .first_chunk::<{ BLOCK_BYTES + KEY_LENGTH }>()
        {
            Some(bytes) => (
                u64::from_le_bytes(*bytes.get(start..)?.first_chunk()?),
                *bytes.get(end)?,
            ),
            None => {
                cold_path();
                near_the_end(input, self.next)?
            }
        };
        // Each arm has its tables as constants.
        match pieces_of::<A>() {
            [_, _, third] if self.next.tables == 2 => third.code(word, length, after),
            [_, second, ..] if self.next.tables == 1 => second.code(word, length, after),
            all => all.first()?.code(word, length, after),
        }
    }

    /// Becomes the block that starts at `from`, and gives its pieces. It is not cut ahead of time,
    /// since a comment or a string too often makes that work useless.
    #[inline(never)]
    fn cut(&mut self, kinds: &Kinds, input: &[u8], from: usize) -> Bounds {
        let rest = input.get(from..).unwrap_or_default();
        self.at = from;
        self.all = match rest.first_chunk() {
            Some(block) => kinds.bounds(block),
            None => self.cut_last(kinds, rest).unwrap_or(NO_BOUNDS),
        };
        self.all
    }

    /// The pieces of a `rest` that is shorter than a block.
    #[inline(always)]
    fn cut_last(&self, kinds: &Kinds, rest: &[u8]) -> Option<Bounds> {
        // This byte is in no run, so it ends the last piece.
        let mut block = [0xFF; BLOCK_BYTES];
        // Copies that overlap need no branch on the length, which varies from line to line.
        let last = rest.len().checked_sub(KEY_LENGTH)?;
        for offset in (0..BLOCK_BYTES).step_by(KEY_LENGTH) {
            let word = offset.min(last)..offset.min(last) + KEY_LENGTH;
            block
                .get_mut(word.clone())?
                .copy_from_slice(rest.get(word)?);
        }
        let Bounds { starts, ends } = kinds.bounds(&block);
        let inside = (1 << rest.len()) - 1;
        Some(Bounds {
            starts: starts & inside,
            ends: ends
                & if self.next.ending == Ending::Closed {
                    inside << 1
                } else {
                    inside
                },
        })
    }
}

/// The bytes at the start of `piece`, and the byte after it, where the source may end too soon for
/// either.
#[inline(always)]
fn near_the_end(input: &[u8], piece: Piece) -> Option<(u64, u8)> {
    let from = piece.start.min(input.len().checked_sub(KEY_LENGTH)?);
    let word = u64::from_le_bytes(*input.get(from..)?.first_chunk()?);
    // A token that is complete before a zero is so at the end too, and few go on with one.
    Some((
        word.wrapping_shr(8 * (piece.start - from) as u32),
        input.get(piece.end).copied().unwrap_or(0),
    ))
}
