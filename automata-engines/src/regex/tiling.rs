//! Iterates over a pattern whose matches follow each other without gaps, as a tokenizer's do.
//!
//! A backtracker guesses a branch wrong for nearly each match. This DFA goes on from one match to the
//! next, and notes the ends in a block as bits, without a branch on them. Each block starts at a match and
//! gives at least one, or else the pattern's other engines find that. So a match costs at most a block.

use automata_layout::regex::tiling::STUCK;

use super::{Columns, Cursor, Find};
use crate::hint::select_unpredictable;
use crate::search::Group;
use crate::simd::{chunks, starts_character};
use crate::steps;
use crate::target::IS_SMALL;

/// A match may end at each of these offsets in a block, which fit the bits of a word.
const BLOCK: usize = 64;

/// Where a block of ASCII has fewer matches, the backtracker is quicker, since it measures runs with vectors.
const MIN_MATCHES: u32 = 8;

/// It then goes on for so many bytes. Each such block doubles the pause, and any other halves it.
const FIRST_PAUSE: u32 = 32;
const MAX_PAUSE: u32 = 32_768;

pub struct Tiling {
    pub columns: Columns,
    /// Their layout is in `automata_layout::regex::tiling`.
    pub cells: &'static [[u8; 4]],
    /// The cells in a row.
    pub width: u16,
}

/// What a search remembers of its latest block.
#[derive(Clone, Copy)]
pub(super) struct Tiles {
    /// A bit for the end of each match that is left, by its offset in the block.
    ends: u64,
    /// The start of the block while it has matches, and then the place for the next block.
    start: usize,
    /// The start of the first match that is left.
    next: usize,
    pause: u32,
}

impl Tiles {
    /// The first match of a search from `at` on is found alone, since no more may be wanted.
    #[inline(always)]
    pub fn new(at: usize) -> Self {
        Self {
            ends: 0,
            start: at.saturating_add(1),
            next: 0,
            pause: 0,
        }
    }

    #[inline(always)]
    fn take(&mut self, start: usize) -> Group {
        let end = self.start + self.ends.trailing_zeros() as usize;
        self.ends &= self.ends.wrapping_sub(1);
        self.next = end;
        Group { start, end }
    }
}

/// How far a run through a block has come.
struct Run {
    state: usize,
    /// The bit for the position of the last symbol.
    last: u64,
    ends: u64,
}

/// Whether `block` has only characters of one and two bytes. The last may be cut off.
#[inline(always)]
fn is_short(block: &[u8; BLOCK + 1]) -> bool {
    let pairs = block.iter().zip(&block[1..]);
    starts_character(block[0])
        & pairs.fold(true, |all, (&byte, &next)| {
            all & (byte < 0xE0) & (byte & 0xFE != 0xC0) & ((byte >= 0xC0) != starts_character(next))
        })
}

/// A bit for each byte of `block` that starts a character.
#[inline(always)]
fn character_starts(block: &[u8]) -> u64 {
    const HIGH_BITS: u64 = u64::from_ne_bytes([0x80; 8]);
    let of_word = |bytes: &[u8; 8]| {
        let word = u64::from_le_bytes(*bytes);
        // The product has the eight bits in its top byte.
        ((!word | word << 1) & HIGH_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56
    };
    chunks(block)
        .iter()
        .rev()
        .fold(0, |bits, word| bits << 8 | of_word(word))
}

impl Tiling {
    /// The body of a [`Find`] that asks `other` where this DFA has no answer.
    #[inline(always)]
    pub fn find(
        &self,
        other: Find,
        input: &[u8],
        at: usize,
        cursor: &mut Cursor<'_>,
        groups: &mut [Group],
    ) -> Group {
        if IS_SMALL || !groups.is_empty() {
            other(input, at, cursor, groups)
        } else if cursor.tiles.ends != 0 && cursor.tiles.next == at {
            cursor.tiles.take(at)
        } else {
            self.next_block(other, input, at, cursor)
        }
    }

    #[inline(never)]
    fn next_block(&self, other: Find, input: &[u8], at: usize, cursor: &mut Cursor<'_>) -> Group {
        let tiles = &mut cursor.tiles;
        if at >= tiles.start {
            let (ends, min_matches) = self.ends_in_block(input.get(at..).unwrap_or_default());
            let is_sparse = ends.count_ones() < min_matches;
            tiles.pause = if is_sparse {
                (2 * tiles.pause).clamp(FIRST_PAUSE, MAX_PAUSE)
            } else {
                tiles.pause / 2
            };
            let pause = if is_sparse { tiles.pause as usize } else { 0 };
            (tiles.ends, tiles.start) =
                (if is_sparse { 0 } else { ends }, at.saturating_add(pause));
            if tiles.ends != 0 {
                return tiles.take(at);
            }
        }
        other(input, at, cursor, &mut [])
    }

    /// Takes a step over a symbol of this `column`, whose position has the bit `here`. It says whether
    /// the run can go on.
    #[inline(always)]
    fn step(&self, run: &mut Run, column: usize, here: u64) -> bool {
        // To slice first keeps the addition out of the chain from one state to the next.
        let cell = self
            .cells
            .get(column..)
            .and_then(|cells| cells.get(run.state));
        let Some(&[low, high, ends_here, ends_before]) = cell else {
            return false;
        };
        run.ends |= (here * u64::from(ends_here)) | (run.last * u64::from(ends_before));
        (run.state, run.last) = (u16::from_le_bytes([low, high]).into(), here);
        run.state != STUCK
    }

    /// The ends of the matches at the start of `text` that its first block shows, and how many make
    /// that worth its time.
    #[inline(always)]
    fn ends_in_block(&self, text: &[u8]) -> (u64, u32) {
        let mut run = Run {
            state: self.width.into(),
            last: 0,
            ends: 0,
        };
        let short = self
            .columns
            .wide
            .as_ref()
            .map_or(&[][..], |wide| wide.short);
        // The backtracker has no vectors for characters beyond ASCII.
        let mut min_matches = 1;
        match text.first_chunk::<{ BLOCK + 1 }>() {
            Some(block) if block[..BLOCK].is_ascii() => {
                let column =
                    |offset: usize| self.columns.of_byte[usize::from(block[offset])].into();
                (0..BLOCK).all(|offset| self.step(&mut run, column(offset), 1 << offset));
                min_matches = MIN_MATCHES;
            }
            Some(block) if !short.is_empty() && is_short(block) => {
                run = self.pass_short(run, block, short)
            }
            _ => run = self.pass_any(run, text),
        }
        steps::count(run.last.trailing_zeros() as usize);
        let has_gone_far = run.last >> (BLOCK / 2) != 0;
        (run.ends, if has_gone_far { min_matches } else { 0 })
    }

    /// Passes characters of one and two bytes, whose columns are in `short`. Their places come from a
    /// mask, so that no step waits for the width of the one before it.
    #[inline(never)]
    fn pass_short(&self, mut run: Run, block: &[u8; BLOCK + 1], short: &[u8]) -> Run {
        let (mut starts, Some(last)) = (
            character_starts(&block[..BLOCK]),
            short.len().checked_sub(1),
        ) else {
            return run;
        };
        while starts != 0 {
            let (at, here) = (
                starts.trailing_zeros() as usize,
                starts & starts.wrapping_neg(),
            );
            let [lead, next] = [block[at], block[at + 1]].map(usize::from);
            let code = select_unpredictable(lead < 0x80, lead, (lead & 0x1F) << 6 | next & 0x3F);
            if !self.step(&mut run, short[code.min(last)].into(), here) {
                break;
            }
            starts ^= here;
        }
        run
    }

    #[inline(never)]
    fn pass_any(&self, mut run: Run, text: &[u8]) -> Run {
        let (mut at, mut intervals) = (0, self.columns.intervals());
        while at < BLOCK {
            match self.columns.after(text, at, &mut intervals) {
                Ok((column, width)) if self.step(&mut run, column, 1 << at) => at += width,
                _ => break,
            }
        }
        run
    }
}
