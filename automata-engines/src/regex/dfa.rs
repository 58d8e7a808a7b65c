//! The loops of a DFA, finished or lazy. Forwards it finds the end of the leftmost match, and in
//! reverse its start. It reads each symbol once, and a symbol is a whole character.

use core::ops::Range;
use core::panic::RefUnwindSafe;

use automata_layout::regex::column::{EDGE, WIDE};
use automata_layout::unicode::Kinds;

use super::Want;
use super::class::{Character, Intervals};
use crate::search::Group;
use crate::simd::starts_character;
use crate::steps;

/// A forward run that may stop looks so often whether it can.
const INTERVAL: usize = 64;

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

    /// The next state, if that is known and not dead, and the step does not accept.
    fn plain_step(&self, state: usize, column: usize) -> Option<usize>;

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
        self.floor = if next < table.idle_end() {
            self.at
        } else {
            self.floor
        };
    }
}

impl Columns {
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
    fn after(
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
    ) -> Result<(usize, usize), GaveUp> {
        let earlier = input.get(..at).unwrap_or_default();
        match earlier
            .last()
            .map(|&byte| self.of_byte[usize::from(byte)].into())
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
        while let Some(&[lead, next]) = input.get(run.at..).and_then(<[u8]>::first_chunk) {
            let is_pair = (0xC2..0xE0).contains(&lead) & !starts_character(next);
            let more = usize::from(lead >> 7);
            if more != usize::from(is_pair) {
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
            while let Some(&byte) = unchecked.get(run.at) {
                let (column, width) = match self.of_byte[usize::from(byte)].into() {
                    WIDE if byte < 0xE0 && self.pass_short(table, unchecked, run) => continue,
                    WIDE => self.wide_column(Character::at(input, run.at), intervals)?,
                    column => (column, 1),
                };
                let Some(next) = table.plain_step(run.state, column) else {
                    break;
                };
                run.advance(table, next, width);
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
        let (intervals, mut at, mut start) = (&mut self.intervals(), span.end, None);
        let mut state = table.start(self.after(input, at, intervals)?.0)?;
        while state != DEAD && at >= span.start {
            let (column, width) = self.before(input, at, intervals)?;
            let Step { next, accepts } = table.step(state, column)?;
            steps::count(width);
            if accepts {
                start = Some(at);
            }
            if width == 0 || want == Want::Earliest && accepts {
                break;
            }
            (state, at) = (next, at - width);
        }
        Ok(start)
    }
}
