//! The loops of a DFA, finished or lazy. Forwards it finds the end of the leftmost match, and in
//! reverse its start. It reads each symbol once, and a symbol is a whole character.

use core::ops::Range;
use core::panic::RefUnwindSafe;

use automata_layout::regex::column::{EDGE, WIDE};
use automata_layout::unicode::Kinds;

use super::Want;
use super::class::{Character, Intervals};
use crate::hint::select_unpredictable;
use crate::search::Group;
use crate::simd::starts_character;
use crate::steps;

/// A forward run that may stop looks so often whether it can.
const INTERVAL: usize = 64;

/// After so many ASCII bytes in a row, the loop for those alone is quicker.
const MAX_ASCII_AMONG_WIDE: usize = 12;

/// The state from which no path leads to a match.
pub(super) const DEAD: usize = 0;

pub trait Dfa: Sync + RefUnwindSafe {
    /// Looks for the leftmost match from `at` on. From `until` on, it may stop early.
    fn forward(&self, input: &[u8], at: usize, until: usize, want: Want) -> Forward;

    /// The least start in `span` of a match that ends where that does.
    fn reverse(
        &self,
        input: &[u8],
        span: Range<usize>,
        want: Want,
    ) -> Result<Option<usize>, GaveUp>;
}

/// What a forward run has found. `reach` is how far it has read.
pub enum Forward {
    /// The match starts `within` these bounds, and ends where they do.
    Match {
        within: Group,
        reach: usize,
    },
    NoMatch {
        reach: usize,
    },
    /// It has stopped early, and no match starts before this position.
    Paused(usize),
    /// No match starts before `floor`.
    GaveUp {
        floor: usize,
        reach: usize,
    },
}

/// A DFA has met bytes that it has no column for, or another thread has cleared its cache.
pub struct GaveUp;

pub(super) struct Step {
    pub next: usize,
    /// Whether a match ends before the symbol.
    pub accepts: bool,
}

/// The transitions of a DFA. A state is the place of its row.
pub(super) trait Table {
    /// The start state after a symbol of this column.
    fn start(&mut self, column: usize) -> Result<usize, GaveUp>;

    /// A cell from this value on has flags: its step accepts, or leads to the dead state.
    const FLAGS: usize;
    /// The flag for a step that accepts.
    const ACCEPTS: usize;

    /// The cell as it stands. It is 0 for the column `WIDE`, for a step that is not known yet, and
    /// where `state` is 0 or has flags.
    fn cell(&self, state: usize, column: usize) -> usize;

    /// Whether there is a table for two steps at once.
    #[inline(always)]
    fn has_pairs(&self) -> bool {
        false
    }

    /// The state after two steps, if both are plain, and otherwise 0.
    #[inline(always)]
    fn pair(&self, _state: usize, _columns: [usize; 2]) -> usize {
        0
    }

    /// The next state, if that is known and not dead, and the step does not accept.
    #[inline(always)]
    fn plain_step(&self, state: usize, column: usize) -> Option<usize> {
        Some(self.cell(state, column)).filter(|cell| (1..Self::FLAGS).contains(cell))
    }

    /// The step, if it is known and does not lead to the dead state.
    #[inline(always)]
    fn live_step(&self, state: usize, column: usize) -> Option<Step> {
        let cell = self.cell(state, column);
        let (next, accepts) = (cell & !Self::ACCEPTS, cell & Self::ACCEPTS != 0);
        (1..Self::FLAGS)
            .contains(&next)
            .then_some(Step { next, accepts })
    }

    fn step(&mut self, state: usize, column: usize) -> Result<Step, GaveUp>;

    /// The live states before this one are *idle*: no match is under way in them.
    fn idle_end(&self) -> usize;
}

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
    /// The column of a byte that is not UTF-8, unless the DFA cannot go on there.
    pub invalid: Option<u8>,
    /// The column of each code point of up to two bytes. The last entry stands for the rest of
    /// those. It may be empty.
    pub short: &'static [u8],
}

/// The column of each symbol.
pub struct Columns {
    pub of_byte: &'static [u8; 256],
    /// Without these, the DFA gives up at a byte whose column is `WIDE`.
    pub wide: Option<WideColumns>,
}

/// How far a forward run has come.
#[derive(Clone, Copy)]
struct Run {
    at: usize,
    state: usize,
    /// The last position at which the state was idle.
    floor: usize,
}

impl Run {
    #[inline(always)]
    fn advance(&mut self, table: &impl Table, next: usize, width: usize) {
        (self.state, self.at) = (next, self.at + width);
        self.floor = select_unpredictable(next < table.idle_end(), self.at, self.floor);
    }
}

impl Columns {
    #[inline(always)]
    pub(super) fn intervals(&self) -> Intervals {
        Intervals::new(self.wide.as_ref().map_or(&[], |wide| wide.bounds))
    }

    /// The column and the width of `character`, or of one invalid byte.
    #[inline(always)]
    fn wide_column(
        &self,
        character: Option<Character>,
        intervals: &mut Intervals,
    ) -> Result<(usize, usize), GaveUp> {
        let wide = self.wide.as_ref().ok_or(GaveUp)?;
        let Some(Character { code, width }) = character else {
            return Ok((wide.invalid.ok_or(GaveUp)?.into(), 1));
        };
        let place = wide
            .kinds
            .map_or(0, |kinds| wide.places[usize::from(kinds.of(code))]);
        let row = intervals.rank(code) * usize::from(wide.width);
        Ok((
            (*wide.columns.get(row + usize::from(place)).ok_or(GaveUp)?).into(),
            width,
        ))
    }

    /// The column and the width of the symbol at `at`.
    #[inline(always)]
    pub(super) fn after(
        &self,
        input: &[u8],
        at: usize,
        intervals: &mut Intervals,
    ) -> Result<(usize, usize), GaveUp> {
        match input
            .get(at)
            .map(|&byte| self.of_byte[usize::from(byte)].into())
        {
            None => Ok((EDGE, 0)),
            Some(WIDE) => self.wide_after(input, at, intervals),
            Some(column) => Ok((column, 1)),
        }
    }

    #[inline(never)]
    fn wide_after(
        &self,
        input: &[u8],
        at: usize,
        intervals: &mut Intervals,
    ) -> Result<(usize, usize), GaveUp> {
        self.wide_column(Character::at(input, at), intervals)
    }

    #[inline(never)]
    fn wide_at_end(
        &self,
        input: &[u8],
        intervals: &mut Intervals,
    ) -> Result<(usize, usize), GaveUp> {
        let last = Character::last(input).filter(|(last, distance)| last.width == *distance);
        self.wide_column(last.map(|last| last.0), intervals)
    }

    /// The column and the width of the symbol that ends at `at`.
    #[inline(always)]
    fn before(
        &self,
        input: &[u8],
        at: usize,
        intervals: &mut Intervals,
    ) -> Result<(usize, usize), GaveUp> {
        let earlier = input.get(..at).unwrap_or_default();
        match earlier
            .last()
            .map(|&byte| self.of_byte[usize::from(byte)].into())
        {
            None => Ok((EDGE, 0)),
            Some(WIDE) => self.wide_at_end(earlier, intervals),
            Some(column) => Ok((column, 1)),
        }
    }

    /// Takes plain steps over symbols of one byte. Nearly all time is spent here, and each step waits
    /// for the one before it. So four of them share their tests: after a step that is not plain, the
    /// others give 0.
    #[inline(always)]
    fn pass_bytes<T: Table>(&self, table: &T, input: &[u8], run: &mut Run) {
        let (mut own, column) = (*run, |byte: u8| self.of_byte[usize::from(byte)].into());
        let four = |at| input.get(at..).and_then(<[u8]>::first_chunk::<4>);
        while let (true, Some(&[a, b, c, d])) = (table.has_pairs(), four(own.at)) {
            match table.pair(
                table.pair(own.state, [column(a), column(b)]),
                [column(c), column(d)],
            ) {
                0 => break,
                next => own.advance(table, next, 4),
            }
        }
        while let Some(&[a, b, c, d]) = four(own.at) {
            let first = table.cell(own.state, column(a));
            let second = table.cell(first, column(b));
            let third = table.cell(second, column(c));
            let Some(next) = table.plain_step(third, column(d)) else {
                // A branch here would mostly be guessed wrong.
                for next in [first, second, third] {
                    let is_plain = (1..T::FLAGS).contains(&next);
                    own.state = select_unpredictable(is_plain, next, own.state);
                    own.at += usize::from(is_plain);
                }
                *run = own;
                return;
            };
            own.advance(table, next, 4);
        }
        while let Some(next) = input
            .get(own.at)
            .and_then(|&byte| table.plain_step(own.state, column(byte)))
        {
            own.advance(table, next, 1);
        }
        *run = own;
    }

    /// Takes live steps over symbols of one byte, once a match is known. It gives its `end` after them.
    #[inline(always)]
    fn extend_match(
        &self,
        table: &impl Table,
        input: &[u8],
        run: &mut Run,
        mut end: usize,
    ) -> usize {
        let (mut at, mut state) = (run.at, run.state);
        let step =
            |state, &byte: &u8| table.live_step(state, self.of_byte[usize::from(byte)].into());
        while let Some(Step { next, accepts }) = input.get(at).and_then(|byte| step(state, byte)) {
            end = select_unpredictable(accepts, at, end);
            (state, at) = (next, at + 1);
        }
        (run.at, run.state) = (at, state);
        end
    }

    /// Takes plain steps over characters of one and two bytes, without a branch on which of the two
    /// comes next. It says whether it took any.
    #[inline(always)]
    fn pass_short(&self, table: &impl Table, input: &[u8], run: &mut Run) -> bool {
        let (short, first) = (
            self.wide.as_ref().map_or(&[][..], |wide| wide.short),
            run.at,
        );
        let Some(last) = short.len().checked_sub(1) else {
            return false;
        };
        let mut ascii_bytes = 0;
        while let Some(&[lead, next]) = input.get(run.at..).and_then(<[u8]>::first_chunk) {
            let is_pair = (0xC2..0xE0).contains(&lead) & !starts_character(next);
            let more = usize::from(lead >> 7);
            ascii_bytes = (ascii_bytes + 1) * (1 - more);
            if more != usize::from(is_pair) || ascii_bytes > MAX_ASCII_AMONG_WIDE {
                break;
            }
            let code = [
                usize::from(lead),
                usize::from(lead & 0x1F) << 6 | usize::from(next & 0x3F),
            ][more];
            let Some(next) = table.plain_step(run.state, short[code.min(last)].into()) else {
                break;
            };
            run.advance(table, next, 1 + more);
        }
        run.at != first
    }

    /// Takes plain steps from a character beyond ASCII on. The last may go on past `until`.
    #[inline(never)]
    fn pass_wide(
        &self,
        table: &impl Table,
        input: &[u8],
        until: usize,
        run: &mut Run,
        intervals: &mut Intervals,
    ) -> Result<(), GaveUp> {
        let unchecked = input.get(..until).unwrap_or(input);
        while let Some(&byte @ 0x80..) = unchecked.get(run.at) {
            if byte < 0xE0 && self.pass_short(table, unchecked, run) {
                continue;
            }
            let (column, width) = match self.of_byte[usize::from(byte)].into() {
                WIDE => self.wide_column(Character::at(input, run.at), intervals)?,
                column => (column, 1),
            };
            let Some(next) = table.plain_step(run.state, column) else {
                break;
            };
            run.advance(table, next, width);
        }
        Ok(())
    }

    /// The body of [`Dfa::forward`].
    #[inline(always)]
    pub(super) fn forward(
        &self,
        table: &mut impl Table,
        input: &[u8],
        at: usize,
        until: usize,
        want: Want,
    ) -> Forward {
        let mut run = Run {
            at,
            state: DEAD,
            floor: at,
        };
        let found = self.run_forward(table, input, &mut run, until, want);
        steps::count(run.at - at);
        found.unwrap_or(Forward::GaveUp {
            floor: run.floor,
            reach: run.at,
        })
    }

    #[inline(always)]
    fn run_forward(
        &self,
        table: &mut impl Table,
        input: &[u8],
        run: &mut Run,
        mut until: usize,
        want: Want,
    ) -> Result<Forward, GaveUp> {
        let (intervals, start, mut end) = (&mut self.intervals(), run.at, None);
        run.state = table.start(self.before(input, start, intervals)?.0)?;
        while run.state != DEAD {
            let unchecked = input.get(..until).unwrap_or(input);
            match &mut end {
                Some(end) => *end = self.extend_match(table, input, run, *end),
                None => self.pass_bytes(table, unchecked, run),
            }
            if unchecked.get(run.at).is_some_and(|byte| !byte.is_ascii()) {
                self.pass_wide(table, input, unchecked.len(), run, intervals)?;
            }
            if run.at >= until {
                if end.is_none() && run.floor > start && run.at < input.len() {
                    return Ok(Forward::Paused(run.floor));
                }
                until = run.at.saturating_add(INTERVAL);
            }
            let (column, width) = self.after(input, run.at, intervals)?;
            let Step { next, accepts } = table.step(run.state, column)?;
            if accepts {
                end = Some(run.at);
            }
            if next == DEAD || width == 0 || want == Want::Earliest && accepts {
                break;
            }
            run.advance(table, next, width);
        }
        let (start, reach) = (run.floor, run.at);
        Ok(
            end.map_or(Forward::NoMatch { reach }, |end| Forward::Match {
                within: Group { start, end },
                reach,
            }),
        )
    }

    /// The body of [`Dfa::reverse`].
    #[inline(always)]
    pub(super) fn reverse(
        &self,
        table: &mut impl Table,
        input: &[u8],
        span: Range<usize>,
        want: Want,
    ) -> Result<Option<usize>, GaveUp> {
        let (intervals, mut at, mut start) = (&mut self.intervals(), span.end, usize::MAX);
        let mut state = table.start(self.after(input, at, intervals)?.0)?;
        while state != DEAD && at >= span.start {
            let (earlier, from) = (input.get(span.start..at).unwrap_or_default(), at);
            for &byte in earlier.iter().rev() {
                match table.live_step(state, self.of_byte[usize::from(byte)].into()) {
                    Some(Step { next, accepts }) if !(accepts && want == Want::Earliest) => {
                        start = select_unpredictable(accepts, at, start);
                        (state, at) = (next, at - 1);
                    }
                    _ => break,
                }
            }
            steps::count(from - at);
            let (column, width) = self.before(input, at, intervals)?;
            let Step { next, accepts } = table.step(state, column)?;
            steps::count(width);
            if accepts {
                start = at;
            }
            if width == 0 || want == Want::Earliest && accepts {
                break;
            }
            (state, at) = (next, at - width);
        }
        Ok((start != usize::MAX).then_some(start))
    }
}
