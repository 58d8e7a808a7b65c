//! A DFA whose table is finished at compile time. Its layout is in `automata_layout::regex::dense`.

use core::ops::Range;

use automata_layout::regex::dense::ACCEPTS;

use super::Want;
use super::dfa::{Columns, DEAD, Dfa, Forward, GaveUp, Step, Table};
use crate::target::IS_SMALL;

pub struct Dense {
    pub columns: Columns,
    pub cells: &'static [[u8; 2]],
    /// Empty, or for each column a table like `cells`: the state after a step in that column and one
    /// more, if both are plain. It halves the chain of loads.
    pub pairs: &'static [[u8; 2]],
    /// The cells in a row.
    pub width: u16,
    /// The rows before this cell are those of the idle states.
    pub idle_end: u16,
}

impl Dense {
    /// With the feature `small`, no DFA is linked.
    pub const fn for_this_build(&'static self) -> Option<&'static dyn Dfa> {
        if IS_SMALL { None } else { Some(self) }
    }
}

impl Table for &Dense {
    const FLAGS: usize = Self::ACCEPTS;
    const ACCEPTS: usize = ACCEPTS as usize;

    #[inline(always)]
    fn start(&mut self, column: usize) -> Result<usize, GaveUp> {
        Ok(self.cell(self.width.into(), column))
    }

    #[inline(always)]
    fn cell(&self, state: usize, column: usize) -> usize {
        // To slice first keeps the addition out of the chain from one state to the next.
        let cell = self.cells.get(column..).and_then(|cells| cells.get(state));
        cell.map_or(DEAD, |cell| u16::from_le_bytes(*cell).into())
    }

    #[inline(always)]
    fn has_pairs(&self) -> bool {
        !self.pairs.is_empty()
    }

    #[inline(always)]
    fn pair(&self, state: usize, [first, second]: [usize; 2]) -> usize {
        let cells = self.pairs.get(first * self.cells.len() + second..);
        cells
            .and_then(|cells| cells.get(state))
            .map_or(DEAD, |cell| u16::from_le_bytes(*cell).into())
    }

    #[inline(always)]
    fn step(&mut self, state: usize, column: usize) -> Result<Step, GaveUp> {
        let cell = self.cell(state, column);
        Ok(Step {
            next: cell & !Self::ACCEPTS,
            accepts: cell & Self::ACCEPTS != 0,
        })
    }

    #[inline(always)]
    fn idle_end(&self) -> usize {
        self.idle_end.into()
    }
}

impl Dfa for Dense {
    fn forward(&self, input: &[u8], at: usize, until: usize, want: Want) -> Forward {
        self.columns.forward(&mut &*self, input, at, until, want)
    }

    fn reverse(
        &self,
        input: &[u8],
        span: Range<usize>,
        want: Want,
    ) -> Result<Option<usize>, GaveUp> {
        self.columns.reverse(&mut &*self, input, span, want)
    }
}
