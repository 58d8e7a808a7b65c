//! A lexer's place in its source, and the ways in which it finds the next token. The lexers of this
//! crate and of `automata-logos` are both built on it.

use automata_layout::piece;

use super::block::{Block, Ending, Piece};
use super::{Contexts, Keywords, Leading, Pieces};
use crate::dfa::{Array, Cells, Class, Doomed, Failures, Scan, State, Table};
use crate::hint::cold_path;
use crate::simd::chunks;
use crate::source::Source;
use crate::target::{HAS_VECTORS, IS_SMALL};

/// What a derive makes of a lexer's patterns.
pub trait Automaton {
    const TABLE: &'static Table;
    /// Whether a scan can run on without bound after a match.
    const MAY_OVERRUN: bool;
    /// The tables of up to three modes, which have the same listed tokens.
    const PIECES: Option<&'static [Pieces]> = None;
    const LEADING: Option<&'static Leading> = None;
    const CONTEXTS: Option<&'static Contexts> = None;

    /// The longest match at `at`, where every trailing context is taken to hold.
    fn scan(input: &[u8], at: usize, entry: State) -> Scan;
}

/// The current token, as an action sees it.
#[derive(Clone, Copy)]
pub struct Lexeme<'a> {
    input: &'a [u8],
    start: usize,
    may_be_keyword: bool,
}

impl<'a> Lexeme<'a> {
    #[inline(always)]
    pub fn new(input: &'a [u8], start: usize) -> Self {
        Self {
            input,
            start,
            may_be_keyword: true,
        }
    }

    /// The token's number among `keywords`, given its `end`.
    #[inline(always)]
    pub fn keyword(self, keywords: &Keywords, end: usize) -> Option<usize> {
        if self.may_be_keyword {
            keywords.find(self.input, self.start, end)
        } else {
            None
        }
    }

    /// The entry of `table` for the token's first byte. With the feature `small`, the table has a
    /// pair of a byte and its entry for each entry that is not 0.
    #[inline(always)]
    pub fn by_first_byte(self, table: &[u8]) -> usize {
        let first = self.input.get(self.start).copied().unwrap_or(0);
        if IS_SMALL {
            return chunks(table)
                .iter()
                .find(|[byte, _]| *byte == first)
                .map_or(0, |&[_, entry]| entry.into());
        }
        table
            .get(usize::from(first))
            .map_or(0, |&entry| entry.into())
    }
}

/// A token that a cursor has gone back from, and what it knew of the piece after it.
#[derive(Clone, Copy)]
pub struct Place {
    start: usize,
    end: usize,
    code: u32,
}

/// A source and the current token in it. `D` is the room for doomed states.
pub struct Cursor<'s, S: ?Sized, D> {
    pub source: &'s S,
    pub start: usize,
    pub end: usize,
    pub(super) block: Block,
    pub(crate) doomed: Doomed<D>,
}

impl<S: ?Sized, D: Copy> Clone for Cursor<'_, S, D> {
    #[inline]
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'s, S: ?Sized, D: Array<State> + Copy> Cursor<'s, S, D> {
    /// A cursor whose current token goes from `start` to `end`.
    #[inline]
    pub fn new(source: &'s S, start: usize, end: usize) -> Self {
        Self {
            source,
            start,
            end,
            block: Block::new(Ending::Closed),
            doomed: Doomed::default(),
        }
    }

    /// The same cursor, for a source that more text may follow.
    #[inline]
    pub fn with_open_end(mut self) -> Self {
        self.block.next.ending = Ending::Open;
        self
    }

    /// Drops what is known of the next token, after a change of the mode or a move of the token's end.
    #[inline(always)]
    pub fn forget_piece(&mut self) {
        self.block.next.code = piece::FORGOTTEN;
    }
}

/// `end + count`, unless `count` is more than any source has. A caller's count is mostly known to
/// be small, and then this is no test at all.
#[inline(always)]
pub fn end_after(end: usize, count: usize) -> Option<usize> {
    isize::try_from(count)
        .is_ok()
        .then_some(end.wrapping_add(count))
}

/// The tables for pieces, if the lexer has them and this build can cut a block quickly.
#[inline(always)]
pub const fn pieces_of<A: Automaton>() -> &'static [Pieces] {
    match A::PIECES {
        Some(pieces) if HAS_VECTORS => pieces,
        _ => &[],
    }
}

impl<'s, S: Source + ?Sized, D: Array<State> + Copy> Cursor<'s, S, D> {
    /// Makes the next piece the current token, if it is listed. Gives its place in the list, and
    /// its text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_listed<A: Automaton>(&mut self) -> Option<(usize, &'s S)> {
        let next = self.block.next;
        if !self.block.has_listed::<A>() {
            return None;
        }
        self.take_piece::<A>();
        Some((next.code as usize, self.source.part(next.start..next.end)))
    }

    /// Makes the next piece the current token, if the tables know its rule. Otherwise this at most
    /// skips blanks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_matched<A: Automaton>(&mut self) -> Option<(Scan, Lexeme<'s>)> {
        let (Piece { code, start, .. }, pieces) = (self.block.next, pieces_of::<A>().first()?);
        if code < piece::FORGOTTEN {
            self.take_piece::<A>();
            let unlisted = code.wrapping_sub(pieces.listed);
            let lexeme = Lexeme {
                may_be_keyword: unlisted % 2 == 0,
                ..Lexeme::new(self.source.bytes(), self.start)
            };
            return Some((Scan::accept(unlisted / 2, self.end), lexeme));
        }
        if code > piece::UNKNOWN_WITH_BLANKS {
            self.doomed.count(start - self.end);
            self.end = start;
        }
        self.forget_piece();
        None
    }

    /// Makes the next piece the current token, and looks up the one after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_piece<A: Automaton>(&mut self) {
        let Piece { start, end, .. } = self.block.next;
        self.doomed.count(end - self.end);
        (self.start, self.end) = (start, end);
        self.block.advance::<A>(self.source.bytes(), end);
    }

    /// Looks up the piece after the current token, unless that is known.
    #[inline(always)]
    pub fn look_ahead<A: Automaton>(&mut self, mode: usize) {
        if self.block.next.code == piece::FORGOTTEN {
            self.block
                .look_ahead::<A>(self.source.bytes(), self.end, mode);
        }
    }

    /// Goes back to an earlier token, and gives the place that is left.
    #[inline]
    pub fn rewind(&mut self, start: usize, end: usize) -> Place {
        let left = Place {
            start: self.start,
            end: self.end,
            code: self.block.next.code,
        };
        (self.start, self.end) = (start, end);
        self.forget_piece();
        left
    }

    /// Returns to the place that the last `rewind` left. Nothing may have been lexed since.
    #[inline]
    pub fn resume(&mut self, place: Place) {
        (self.start, self.end, self.block.next.code) = (place.start, place.end, place.code);
    }

    /// Whether the scan at the token's start must take the linear path.
    #[inline(always)]
    pub fn is_watched<A: Automaton>(&self) -> bool {
        A::MAY_OVERRUN && self.doomed.watches(self.start)
    }

    /// The longest match at the token's start in `mode`, by the lexer's fast code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan<A: Automaton>(&mut self, mode: usize) -> Scan {
        let scan = A::scan(self.source.bytes(), self.start, A::TABLE.start(mode));
        self.doomed.count(scan.reach - self.start);
        scan
    }

    /// The same on the linear path. `decide` settles trailing contexts.
    #[inline]
    pub fn scan_linearly(
        &mut self,
        table: &Table,
        mode: usize,
        decide: impl FnMut(u32, usize) -> Option<u32>,
    ) -> Scan {
        self.doomed.scan(
            table,
            self.source.bytes(),
            self.start,
            table.start(mode),
            Failures::Consume,
            decide,
        )
    }

    /// Deals with a scan that has no rule. If no rule matches, the current token becomes the text
    /// to blame, and this returns `true`. Otherwise the scan is repeated on the linear path.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn blame(&mut self, rule: u32, reach: usize) -> bool {
        cold_path();
        if rule == Scan::OVERRUN {
            self.end = self.start;
            self.doomed.watch(self.start);
            return false;
        }
        self.end = reach.max(self.start + 1);
        while self.end < self.source.bytes().len() && !self.source.is_boundary(self.end) {
            self.end += 1;
        }
        true
    }

    /// Whether more text could change the token, whose scan has got to `reach`.
    #[cold]
    pub fn is_unfinished(&self, table: &Table, reach: usize) -> bool {
        let rest = self.source.bytes().get(self.start..).unwrap_or_default();
        reach >= self.source.bytes().len() && !table.is_final(table.run(table.start(0), rest).0)
    }

    /// How far a scan by bytes gets, where the one by characters has got to `reach`: it enters a
    /// character if any with the same first byte has an edge. `leads` has, for each column, a bit
    /// for each first byte from 0xC0 on.
    #[cold]
    pub fn reach_by_bytes(&self, table: &Table, leads: Cells, reach: usize) -> usize {
        let input = self.source.bytes();
        let Some(&lead @ 0xC0..) = input.get(reach) else {
            return reach;
        };
        let (state, _) = table.run(
            table.start(0),
            input.get(self.start..reach).unwrap_or_default(),
        );
        let has_edge = |column: usize| {
            leads.at(column) >> (lead - 0xC0) & 1 != 0
                && !table.next(state, Class(column as u32)).is_dead()
        };
        reach + usize::from((1..leads.len()).any(has_edge))
    }
}
