//! What `grammar!` and `pda!` need: a stack, and CYK on bit sets, both in the caller's memory.

use core::fmt;

use automata_layout::cyk;

use crate::dfa::{Cells, Table};
use crate::simd::chunks_mut;

/// The scratch space ran out before the answer was known.
///
/// ```
/// # use automata_runtime::prelude::*;
/// grammar! { Sum { E => E '+' E | 'x'; } }
/// let long = "x+".repeat(50) + "x";
/// assert_eq!(Sum.accepts(&long), Err(CapacityError));
/// assert_eq!(Sum.accepts_with(&long, &mut vec![0; Sum.scratch_size(long.len())]), Ok(true));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct CapacityError;

impl fmt::Display for CapacityError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the input needs more scratch space; give `accepts_with` as much as `scratch_size` asks for")
    }
}

impl core::error::Error for CapacityError {}

/// Where `word` ends, if it stands at `at`.
#[inline(always)]
pub fn after_word(input: &[u8], at: usize, word: &[u8]) -> Option<usize> {
    input
        .get(at..)?
        .starts_with(word)
        .then_some(at + word.len())
}

/// A stack of 16-bit symbols. In lists of symbols, the top comes last.
pub struct Stack<'a> {
    slots: &'a mut [[u8; 2]],
    height: usize,
}

impl<'a> Stack<'a> {
    /// An empty stack.
    #[inline]
    pub fn new(scratch: &'a mut [u8]) -> Self {
        Self {
            slots: chunks_mut(scratch),
            height: 0,
        }
    }

    /// Adds `symbol`.
    #[inline(always)]
    pub fn push(&mut self, symbol: u16) -> Result<(), CapacityError> {
        *self.slots.get_mut(self.height).ok_or(CapacityError)? = symbol.to_ne_bytes();
        self.height += 1;
        Ok(())
    }

    /// Takes the top symbol.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<u16> {
        let symbol = u16::from_ne_bytes(*self.slots.get(self.height.wrapping_sub(1))?);
        self.height -= 1;
        Some(symbol)
    }

    /// Whether `symbols` are on top.
    #[inline(always)]
    pub fn ends_with(&self, symbols: &[u16]) -> bool {
        let top = self
            .height
            .checked_sub(symbols.len())
            .and_then(|start| self.slots.get(start..self.height));
        top.is_some_and(|top| {
            top.iter()
                .zip(symbols)
                .all(|(slot, symbol)| *slot == symbol.to_ne_bytes())
        })
    }

    /// Whether the top `depth` symbols, or all if there are fewer, are `symbols`.
    #[inline]
    pub fn shows(&self, depth: usize, symbols: &[u16]) -> bool {
        self.height.min(depth) == symbols.len() && self.ends_with(symbols)
    }

    /// Takes `count` symbols off, and adds `symbols`.
    #[inline(always)]
    pub fn replace(&mut self, count: usize, symbols: &[u16]) -> Result<(), CapacityError> {
        self.height = self.height.saturating_sub(count);
        symbols.iter().try_for_each(|&symbol| self.push(symbol))
    }
}

/// A grammar in Chomsky normal form whose start is variable 0.
pub struct Cyk {
    /// Only for its classes of symbols.
    pub table: &'static Table,
    /// The number of variables.
    pub variables: usize,
    /// Whether the empty word is in the language.
    pub has_empty_word: bool,
    /// List `i` is `entries[bounds[i]..bounds[i + 1]]`.
    pub bounds: Cells,
    /// First, for each variable `B`, the entries of the rules `A → B C`. Then, for each class,
    /// the variables that derive its symbols.
    pub entries: Cells,
}

impl Cyk {
    /// The bytes that the chart for `symbols` symbols takes.
    pub const fn scratch_size(&self, symbols: usize) -> usize {
        cyk::chart_size(self.variables, symbols)
    }

    fn list(&self, number: usize) -> impl Iterator<Item = u64> {
        (self.bounds.at(number)..self.bounds.at(number + 1))
            .map(|entry| self.entries.at(entry as usize))
    }

    /// Whether the grammar derives `input`.
    pub fn accepts(&self, input: &[u8], scratch: &mut [u8]) -> Result<bool, CapacityError> {
        let mut at = 0;
        let classes = core::iter::from_fn(move || {
            let (class, width) = self.table.read(input, at);
            at += width;
            (width > 0).then_some(class)
        });
        let (length, words) = (classes.clone().count(), self.variables.div_ceil(64));
        let chart = chunks_mut::<_, 8>(
            scratch
                .get_mut(..self.scratch_size(length))
                .ok_or(CapacityError)?,
        );
        chart.fill([0; 8]);
        // The set of the variables that derive the symbols from `first` to `last`.
        let cell = |first: usize, last: usize| (last * (last + 1) / 2 + first) * words;
        let has = |chart: &[[u8; 8]], cell: usize, variable: usize| {
            chart[cell + variable / 64][variable / 8 % 8] >> (variable % 8) & 1 == 1
        };
        let add = |chart: &mut [[u8; 8]], cell: usize, variable: usize| {
            chart[cell + variable / 64][variable / 8 % 8] |= 1 << (variable % 8)
        };
        for (last, class) in classes.enumerate() {
            self.list(self.variables + class.0 as usize)
                .for_each(|variable| add(chart, cell(last, last), variable as usize));
            for (first, middle) in (0..last)
                .rev()
                .flat_map(|first| (first..last).map(move |middle| (first, middle)))
            {
                let (whole, left, right) = (
                    cell(first, last),
                    cell(first, middle),
                    cell(middle + 1, last),
                );
                for word in 0..words {
                    let mut bits = u64::from_le_bytes(chart[left + word]);
                    while bits != 0 {
                        for rule in self.list(word * 64 + bits.trailing_zeros() as usize) {
                            if has(chart, right, cyk::right(rule)) {
                                add(chart, whole, cyk::head(rule));
                            }
                        }
                        bits &= bits - 1;
                    }
                }
            }
        }
        Ok(if length == 0 {
            self.has_empty_word
        } else {
            has(chart, cell(0, length - 1), 0)
        })
    }
}

/// Recognizes one input in the scratch space that it is given.
pub type Attempt<'a> = &'a dyn Fn(&mut [u8]) -> Result<bool, CapacityError>;

/// Runs an attempt with some amount of the call stack.
pub type Frame = fn(Attempt<'_>) -> Result<bool, CapacityError>;

/// The frame of `N` bytes. It is never inlined, so they are taken only while it runs.
#[inline(never)]
pub fn frame<const N: usize>(attempt: Attempt<'_>) -> Result<bool, CapacityError> {
    attempt(&mut [0; N])
}

/// The result of `attempt` on an input of `length` bytes, in the first of `frames` that is big
/// enough. Each frame comes with its size.
#[inline]
pub fn on_growing_stack(
    frames: &[(usize, Frame)],
    length: usize,
    attempt: Attempt<'_>,
) -> Result<bool, CapacityError> {
    // An attempt that runs out of room has read the input in vain, so a long input starts with
    // more.
    let least = frames.last().map_or(0, |last| last.0.min(length / 64));
    frames
        .iter()
        .filter(|frame| frame.0 >= least)
        .find_map(|frame| frame.1(attempt).ok())
        .ok_or(CapacityError)
}
