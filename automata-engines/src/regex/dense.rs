//! A DFA whose table is finished at compile time. Its layout is in `automata_layout::regex::dense`.

use core::ops::Range;

use automata_layout::regex::dense::ACCEPTS;

use super::Want;
use super::dfa::{Columns, DEAD, Dfa, Forward, GaveUp, Step, Table};
use crate::target::IS_SMALL;

pub struct Dense {
    pub columns: Columns,
    pub cells: &'static [[u8; 2]],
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

    #[inline(always)]
    fn cell(&self, state: usize, column: usize) -> Option<u16> {
        // To slice first keeps the addition out of the chain from one state to the next.
        Some(u16::from_le_bytes(*self.cells.get(column..)?.get(state)?))
    }
}

impl Table for &Dense {
    #[inline(always)]
    fn start(&mut self, column: usize) -> Result<usize, GaveUp> {
        Ok(self
            .cell(self.width.into(), column)
            .map_or(DEAD, usize::from))
    }

    #[inline(always)]
    fn plain_step(&self, state: usize, column: usize) -> Option<usize> {
        let cell = self.cell(state, column)?;
        (1..ACCEPTS).contains(&cell).then_some(cell.into())
    }

    #[inline(always)]
    fn step(&mut self, state: usize, column: usize) -> Result<Step, GaveUp> {
        let cell = self.cell(state, column).ok_or(GaveUp)?;
        Ok(Step {
            next: (cell & !ACCEPTS).into(),
            accepts: cell & ACCEPTS != 0,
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
