//! Sweeps: a small DFA reads each byte once, forwards for the end of the leftmost match or
//! backwards for its start.

use automata_layout::matcher::sweep::{ACCEPTS, DEAD, EDGE, WIDE};
use automata_layout::unicode::Kinds;

use super::class::{Character, Intervals};
use super::walk::Haste;
use crate::kernels::starts_character;

/// A forward sweep that may stop looks so often whether a match is under way.
const INTERVAL: usize = 64;

/// The columns of the characters beyond ASCII.
#[derive(Clone, Copy)]
pub struct WideColumns {
    /// The code points that start all intervals but the first.
    pub bounds: &'static [[u8; 4]],
    pub kinds: Option<&'static Kinds>,
    /// For each kind, its place in a row of `columns`.
    pub places: &'static [u8; 64],
    /// A row of `width` columns for each interval.
    pub columns: &'static [u8],
    pub width: u8,
    /// The column of a byte that is not UTF-8, unless a sweep cannot go on there.
    pub invalid: Option<u8>,
    /// The column of each code point of up to two bytes. The last entry stands for the rest of
    /// those. It may be empty.
    pub short: &'static [u8],
}

/// A DFA as a table. Its layout is in `automata_layout::matcher::sweep`.
pub struct Sweep {
    /// The column of each byte.
    pub columns: &'static [u8; 256],
    pub cells: &'static [[u8; 2]],
    /// The cells in a row.
    pub width: u16,
    pub wide: Option<WideColumns>,
}

/// What a forward sweep has found.
pub(super) enum Swept {
    /// It has stopped at `reach`, because no path goes on. `end` is that of the leftmost match.
    Done { end: Option<usize>, reach: usize },
    /// No match starts before this position.
    Idle(usize),
}

/// A sweep has met invalid UTF-8 that an assertion may depend on.
pub(super) struct Undecided;

impl Sweep {
    #[inline(always)]
    fn cell(&self, state: u16, column: usize) -> u16 {
        self.cells
            .get(usize::from(state) + column)
            .map_or(DEAD, |cell| u16::from_le_bytes(*cell))
    }

    #[inline(always)]
    fn intervals(&self) -> Intervals {
        Intervals::new(self.wide.as_ref().map_or(&[], |wide| wide.bounds))
    }

    /// The column and the width of `character`, or of one invalid byte.
    #[inline(always)]
    fn wide_column(
        &self,
        character: Option<Character>,
        intervals: &mut Intervals,
    ) -> Result<(usize, usize), Undecided> {
        let wide = self.wide.as_ref().ok_or(Undecided)?;
        let Some(Character { code, width }) = character else {
            return Ok((wide.invalid.ok_or(Undecided)?.into(), 1));
        };
        let place = wide
            .kinds
            .map_or(0, |kinds| wide.places[usize::from(kinds.of(code))]);
        let row = intervals.rank(code) * usize::from(wide.width);
        Ok((
            (*wide
                .columns
                .get(row + usize::from(place))
                .ok_or(Undecided)?)
            .into(),
            width,
        ))
    }

    /// The column and the width of the symbol at `at`.
    #[inline(always)]
    fn after(
        &self,
        input: &[u8],
        at: usize,
        intervals: &mut Intervals,
    ) -> Result<(usize, usize), Undecided> {
        match input
            .get(at)
            .map(|&byte| self.columns[usize::from(byte)].into())
        {
            None => Ok((EDGE, 0)),
            Some(WIDE) => self.wide_column(Character::at(input, at), intervals),
            Some(column) => Ok((column, 1)),
        }
    }

    /// The column and the width of the symbol that ends at `at`.
    #[inline(always)]
    fn before(
        &self,
        input: &[u8],
        at: usize,
        intervals: &mut Intervals,
    ) -> Result<(usize, usize), Undecided> {
        let earlier = input.get(..at).unwrap_or_default();
        match earlier
            .last()
            .map(|&byte| self.columns[usize::from(byte)].into())
        {
            None => Ok((EDGE, 0)),
            Some(WIDE) => {
                let last =
                    Character::last(earlier).filter(|(last, distance)| last.width == *distance);
                self.wide_column(last.map(|last| last.0), intervals)
            }
            Some(column) => Ok((column, 1)),
        }
    }

    /// The next state, unless the step accepts or ends the sweep.
    #[inline(always)]
    fn plain_step(&self, state: u16, column: usize) -> Option<u16> {
        // To slice first keeps the addition out of the chain from one state to the next.
        let cell = self.cells.get(column..)?.get(usize::from(state))?;
        Some(u16::from_le_bytes(*cell)).filter(|next| (1..ACCEPTS).contains(next))
    }

    /// Takes plain steps over characters of one and two bytes, without a branch on which of the two
    /// comes next. It says whether it took any.
    #[inline(always)]
    fn pass_short(&self, input: &[u8], at: &mut usize, state: &mut u16) -> bool {
        let (short, first) = (self.wide.as_ref().map_or(&[][..], |wide| wide.short), *at);
        let Some(last) = short.len().checked_sub(1) else {
            return false;
        };
        while let Some(&[lead, next]) = input.get(*at..).and_then(<[u8]>::first_chunk) {
            let is_pair = (0xC2..0xE0).contains(&lead) & !starts_character(next);
            let more = usize::from(lead >> 7);
            if more != usize::from(is_pair) {
                break;
            }
            let code = [
                usize::from(lead),
                usize::from(lead & 0x1F) << 6 | usize::from(next & 0x3F),
            ][more];
            let Some(next) = self.plain_step(*state, short[code.min(last)].into()) else {
                break;
            };
            (*state, *at) = (next, *at + 1 + more);
        }
        *at != first
    }

    /// Whether `state` is one that a sweep starts in, so that no match is under way.
    fn is_idle(&self, state: u16) -> bool {
        (0..self.width).any(|column| self.cell(self.width, column.into()) == state)
    }

    /// Looks for the end of the leftmost match from `at` on. From `until` on, it may stop early.
    pub(super) fn forwards(
        &self,
        input: &[u8],
        mut at: usize,
        until: usize,
        haste: Haste,
    ) -> Result<Swept, Undecided> {
        let intervals = &mut self.intervals();
        let mut state = self.cell(self.width, self.before(input, at, intervals)?.0);
        let (mut end, mut pause) = (None, until);
        while state != DEAD {
            let unchecked = input.get(..pause).unwrap_or(input);
            while let Some(&byte) = unchecked.get(at) {
                let (column, width) = match self.columns[usize::from(byte)].into() {
                    WIDE if byte < 0xE0 && self.pass_short(unchecked, &mut at, &mut state) => {
                        continue;
                    }
                    WIDE => self.wide_column(Character::at(input, at), intervals)?,
                    column => (column, 1),
                };
                let Some(next) = self.plain_step(state, column) else {
                    break;
                };
                (state, at) = (next, at + width);
            }
            if at >= pause {
                if end.is_none() && at < input.len() && self.is_idle(state) {
                    return Ok(Swept::Idle(at));
                }
                pause = at.saturating_add(INTERVAL);
            }
            let (column, width) = self.after(input, at, intervals)?;
            let cell = self.cell(state, column);

            if cell & ACCEPTS != 0 {
                end = Some(at);
            }
            state = cell & !ACCEPTS;
            if state == DEAD || haste == Haste::AnyEnd && end.is_some() {
                break;
            }
            at += width;
        }
        Ok(Swept::Done { end, reach: at })
    }

    /// The least start from `floor` on of a match that ends at `at`.
    pub(super) fn backwards(
        &self,
        input: &[u8],
        floor: usize,
        mut at: usize,
        haste: Haste,
    ) -> Result<Option<usize>, Undecided> {
        let intervals = &mut self.intervals();
        let (mut state, mut start) = (
            self.cell(self.width, self.after(input, at, intervals)?.0),
            None,
        );
        while state != DEAD && at >= floor {
            let (column, width) = self.before(input, at, intervals)?;
            let cell = self.cell(state, column);
            if cell & ACCEPTS != 0 {
                start = Some(at);
                if haste == Haste::AnyEnd {
                    break;
                }
            }
            (state, at) = (cell & !ACCEPTS, at - width);
        }
        Ok(start)
    }
}

/// The last position up to `at` that does not lie inside a character of a text.
pub(super) fn floor_of_character(text: &[u8], at: usize) -> usize {
    (0..=at)
        .rfind(|&at| text.get(at).is_none_or(|&byte| starts_character(byte)))
        .unwrap_or(0)
}
