//! The block of the source that a lexer is in, cut into pieces.
//!
//! Each token clears a bit of two masks, so no token waits for the one before it. The next piece is
//! looked up a token early, so that the work overlaps a wrong guess of the caller's about the
//! current one.

use core::num::NonZeroU64;

use automata_layout::piece::UNKNOWN_WITH_BLANKS;

use super::Pieces;
use crate::hint::cold_path;
use crate::simd::{Bounds, Kinds, chunks};

/// A block, and the bytes that the key of its last piece may reach.
type Bytes = [u8; 72];

/// A shorter source has no block.
pub(super) const MIN_SOURCE: usize = size_of::<Bytes>();

/// So near a block's end, hardly a piece is left.
const LAST_USEFUL_OFFSET: usize = 56;

/// The piece after the current token.
// With its bounds side by side, they would be copied as a vector, which waits for their two stores.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Piece {
    pub start: usize,
    /// What the tables say of it. Its place is known only if this is not `UNKNOWN_WITH_BLANKS`.
    pub code: u32,
    pub end: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Block<'s> {
    /// Where it starts in the source.
    at: usize,
    bytes: &'s Bytes,
    /// The pieces after `next`.
    bounds: Bounds,
    pub next: Piece,
}

impl<'s> Block<'s> {
    pub const NONE: Self = Self {
        at: 0,
        bytes: &[0; size_of::<Bytes>()],
        bounds: Bounds { starts: 0, ends: 0 },
        next: Piece {
            start: 0,
            code: UNKNOWN_WITH_BLANKS,
            end: 0,
        },
    };

    /// Drops the pieces before `from`. Unless another one starts there, or after blanks, none is
    /// left.
    #[inline(always)]
    pub fn pass_to(&mut self, from: usize) {
        let offset = from.wrapping_sub(self.at);
        let ahead = if offset < 64 { u64::MAX << offset } else { 0 };
        let (starts, ends) = (self.bounds.starts & ahead, self.bounds.ends & ahead << 1);
        // A piece that was looked up is gone from the masks, so they are of no use before its end.
        let is_in_step = from >= self.next.end && starts.trailing_zeros() < ends.trailing_zeros();
        self.bounds = Bounds {
            starts,
            ends: if is_in_step { ends } else { 0 },
        };
    }

    /// Looks up the piece after a token that ends at `from`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look_up(&mut self, pieces: &Pieces, input: &'s [u8], from: usize) {
        match self.take_piece(pieces, input, from) {
            Some(next) => self.next = next,
            None => self.next.code = UNKNOWN_WITH_BLANKS,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_piece(&mut self, pieces: &Pieces, input: &'s [u8], from: usize) -> Option<Piece> {
        if self.bounds.ends == 0 {
            cold_path();
            if input.len() >= MIN_SOURCE {
                self.cut(pieces.kinds, input, from);
            }
        }
        let Bounds { starts, ends } = self.bounds;
        let (start, end) = (
            starts.trailing_zeros() as usize,
            NonZeroU64::new(ends)?.trailing_zeros() as usize,
        );
        self.bounds = Bounds {
            starts: starts & starts.wrapping_sub(1),
            ends: ends & (ends - 1),
        };
        let word = u64::from_le_bytes(*self.bytes.get(start..)?.first_chunk()?);
        let code = pieces.code(word, end.wrapping_sub(start) % 64, *self.bytes.get(end)?)?;
        Some(Piece {
            start: self.at + start,
            code,
            end: self.at + end,
        })
    }

    /// Becomes the block that starts at `from`, or else the source's last one.
    #[inline(never)]
    fn cut(&mut self, kinds: &Kinds, input: &'s [u8], from: usize) {
        let at = from.min(input.len().saturating_sub(size_of::<Bytes>()));
        let Some(bytes) = input
            .get(at..)
            .and_then(<[u8]>::first_chunk)
            .filter(|_| from - at <= LAST_USEFUL_OFFSET)
        else {
            return;
        };
        let block = &chunks(Bytes::as_slice(bytes))[0];
        (self.at, self.bytes, self.bounds, self.next.end) = (at, bytes, kinds.bounds(block), from);
        if at < from {
            self.pass_to(from);
        }
    }
}
