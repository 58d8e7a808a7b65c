//! Builds the tables of the runtime's `Stride`: an automaton that reads several bytes a step.
//!
//! The table reads bytes. A lead byte of UTF-8 stands for its character where each state treats all
//! characters beyond ASCII alike, and continuation bytes change nothing. If some state does not, a
//! [`Decoding`] gives those characters their classes.

use automata_layout::stride::{MAX_NARROW_WIDTH, MAX_SHIFT_STATES, SHIFT_BITS, reach};

use super::decoding::Role;
use super::{Decoding, narrow_classes, wide_classes};
use crate::automata::{ClassId, Classes, Dfa, Domain, Reach, StateId};
use crate::collections::{CollectVec, sort_by};

/// The most bytes of rows for each step. Text visits few of the rows, so these fit a 32 KiB cache.
const STEPS: [(usize, usize); 3] = [(4, 24 << 10), (2, 48 << 10), (1, 64 << 10)];

/// The most cells in a table with more states than a byte can number. Text visits only a part of
/// such a table; a bigger one is mostly empty, and better off compressed.
const MAX_WIDE_CELLS: usize = 64 << 10;
/// A table is dense if it has an edge for every so many cells. It is then about the size of the
/// compressed table.
const CELLS_PER_EDGE: usize = 4;
/// The most cells in a dense table: a megabyte, which a second-level cache still holds.
const MAX_DENSE_CELLS: usize = 512 << 10;

/// The lengths of row that a byte shuffle can apply.
const SHUFFLE_WIDTHS: [usize; 3] = [16, 32, 64];

/// The data of a runtime `Stride`. State 0 is dead.
#[derive(Clone, Debug)]
pub struct StrideTable {
    /// Bytes read in one step.
    pub step: usize,
    /// The class of each byte.
    pub classes: Vec<u8>,
    /// The number of classes, with class 0, which changes nothing.
    pub radix: usize,
    /// The length of a row.
    pub width: usize,
    /// A row for each tuple of classes.
    pub rows: Vec<u16>,
    /// The shift table, if the automaton is small enough.
    pub shifts: Option<Vec<u64>>,
    /// The start state.
    pub start: u16,
    /// The last of the states that never change.
    pub last_sink: u16,
    /// The accepting states, as inclusive ranges.
    pub accepting: Vec<(u16, u16)>,
    /// For each class: the one state that it leads to from inside the loops, or 0. Empty if there
    /// is none.
    pub landmarks: Vec<u16>,
    /// The classes of the characters beyond ASCII, if they must be told apart.
    pub decoding: Option<Decoding>,
}

impl StrideTable {
    /// Whether states take two bytes.
    pub fn is_wide(&self) -> bool {
        self.width > MAX_NARROW_WIDTH
    }

    /// The rows as the runtime reads them: little-endian, and with their padding.
    #[doc(hidden)]
    pub fn row_bytes(&self) -> Vec<u8> {
        let cell = 1 + usize::from(self.is_wide());
        let mut bytes = Vec::new();
        for state in &self.rows {
            bytes.extend_from_slice(&state.to_le_bytes()[..cell]);
        }
        bytes.resize(bytes.len() + cell * reach(self.width), 0);
        bytes
    }

    /// The tables for `dfa`, if it is small enough. Characters are decoded to the classes of
    /// `partition`, which is at least as fine as its own.
    pub(super) fn new(dfa: &Dfa<bool>, partition: &Classes) -> Option<Self> {
        let edges: usize = dfa.states.iter().map(|state| state.edges.len()).sum();
        let most_cells = (CELLS_PER_EDGE * edges).clamp(MAX_WIDE_CELLS, MAX_DENSE_CELLS);
        if dfa.states.len() * dfa.classes.count() > most_cells
            || dfa.states.len() >= usize::from(u16::MAX)
            || partition.count() > 125
        {
            return None;
        }
        let wide = wide_classes(&dfa.classes);
        let wide_target = |state| {
            let first = wide.first().and_then(|&class| dfa.next(state, class));
            wide.iter()
                .all(|&class| dfa.next(state, class) == first)
                .then_some(first)
        };
        let decodes = dfa.ids().any(|state| wide_target(state).is_none());
        let is_sink = |state| {
            let real = |class: &ClassId| !dfa.classes.members(*class).is_empty();
            dfa.classes
                .ids()
                .filter(real)
                .all(|class| dfa.next(state, class) == Some(state))
        };
        // Sinks first and accepting states last, so that each test is one compare.
        let mut order = dfa.ids().collect_vec();
        sort_by(&mut order, |&state| {
            (!is_sink(state), dfa.state(state).output)
        });
        let mut numbers = vec![0; order.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(place, state)| numbers[state.index()] = 1 + place as u16);
        let number = |state: Option<StateId>| state.map_or(0, |state| numbers[state.index()]);

        let count = 1 + order.len();
        let mut functions: Vec<Vec<u16>> = vec![(0..count).map(|state| state as u16).collect_vec()];
        let mut class_of = |target: &dyn Fn(StateId) -> u16| {
            let function = [0]
                .into_iter()
                .chain(order.iter().map(|&state| target(state)))
                .collect_vec();
            let known = functions.iter().position(|known| *known == function);
            known.unwrap_or_else(|| {
                functions.push(function);
                functions.len() - 1
            }) as u8
        };
        // Each class of the table multiplies its size, so the surrogates get none.
        let own_class = |class| {
            if dfa.classes.members(class).is_empty() {
                0
            } else {
                class_of(&|state| number(dfa.next(state, class)))
            }
        };
        let of_class = dfa.classes.ids().map(own_class).collect_vec();
        let mut classes = narrow_classes(&dfa.classes)
            .iter()
            .map(|class| of_class[class.index()])
            .collect_vec();
        let mut decoding = None;
        if decodes {
            let own = |class| of_class[dfa.classes.of(partition.representative(class)).index()];
            let roles = functions
                .iter()
                .map(|function| Role::of(function))
                .collect_vec();
            let decoding = decoding.insert(Decoding::new(
                partition,
                partition.ids().map(own).collect_vec(),
                &roles,
            ));
            classes.resize(0xC0, 0);
            classes.extend(&decoding.usual);
        } else if dfa.classes.domain() == Domain::Chars {
            let lead = class_of(&|state| number(wide_target(state).flatten()));
            let ascii_only = dfa.ids().all(|state| wide_target(state) == Some(None));
            classes.resize(0xC0, if ascii_only { lead } else { 0 });
            classes.resize(0x100, lead);
        }

        let (radix, width) = (
            functions.len(),
            SHUFFLE_WIDTHS
                .into_iter()
                .find(|&width| count <= width)
                .unwrap_or(count),
        );
        let (step, _) = STEPS
            .into_iter()
            .find(|&(step, most)| {
                radix.pow(step as u32) * width
                    <= if count > MAX_NARROW_WIDTH {
                        MAX_WIDE_CELLS
                    } else {
                        most
                    }
            })
            .or((radix * width <= most_cells).then_some((1, 0)))?;
        let shift_row = |&class: &u8| {
            let fields = functions[usize::from(class)].iter().enumerate();
            fields
                .map(|(state, &next)| (SHIFT_BITS * u64::from(next)) << (SHIFT_BITS * state as u64))
                .sum()
        };
        let last_sink = order.iter().take_while(|&&state| is_sink(state)).count() as u16;
        let accepting = order
            .iter()
            .filter(|&&state| dfa.state(state).output)
            .map(|&state| number(Some(state)))
            .collect_vec();
        // The narrowest rows are always shuffled, which needs no guess.
        let landmarks = if width > 16 {
            landmarks(dfa, &numbers, &functions, last_sink)
        } else {
            Vec::new()
        };
        Some(Self {
            step,
            radix,
            width,
            rows: rows(&functions, step, width),
            shifts: (count <= MAX_SHIFT_STATES)
                .then(|| classes.iter().map(shift_row).collect_vec()),
            classes,
            start: number(dfa.start()),
            last_sink,
            accepting: accepting
                .chunk_by(|low, high| low + 1 == *high)
                .map(|run| (run[0], run[run.len() - 1]))
                .collect_vec(),
            landmarks,
            decoding,
        })
    }
}

/// See [`StrideTable::landmarks`]. `numbers` has the table's number for each state of `dfa`.
fn landmarks(dfa: &Dfa<bool>, numbers: &[u16], functions: &[Vec<u16>], last_sink: u16) -> Vec<u16> {
    let looping = dfa.reached_from_cycle(Reach::Forward, |_| true);
    let looping = numbers
        .iter()
        .zip(looping)
        .filter_map(|(&state, loops)| loops.then_some(state))
        .collect_vec();
    let landmark = |function: &Vec<u16>| {
        let mut targets = looping
            .iter()
            .map(|&state| function[usize::from(state)])
            .filter(|&to| to > last_sink);
        targets
            .next()
            .filter(|&first| targets.all(|target| target == first))
            .unwrap_or(0)
    };
    let landmarks = functions.iter().map(landmark).collect_vec();
    if landmarks.iter().any(|&state| state != 0) {
        landmarks
    } else {
        Vec::new()
    }
}

/// The composition of every tuple of `step` functions, the first one varying fastest.
fn rows(functions: &[Vec<u16>], step: usize, width: usize) -> Vec<u16> {
    let mut rows = functions[0].clone();
    rows.resize(width, 0);
    for _ in 0..step {
        rows = functions
            .iter()
            .flat_map(|then| rows.iter().map(|&state| then[usize::from(state)]))
            .collect_vec();
    }
    rows
}
