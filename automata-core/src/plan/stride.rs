//! Builds the tables of the runtime's `Stride`: a small automaton that reads several bytes a step.
//!
//! The table reads bytes. A lead byte of UTF-8 stands for its character where a state treats all
//! characters beyond ASCII alike, and continuation bytes change nothing. If some state does not,
//! lead bytes go to a sink, and the runtime's `Decoding` runs the same rows on decoded classes.

use super::{CharClasses, narrow_classes, wide_classes};
use crate::automata::{ClassId, Dfa, StateId};
use crate::collections::{Map, sort_by};

/// The most bytes of rows for each step. Text visits few of the rows, so these fit a 32 KiB cache; the
/// kernels address at most 64 KiB.
const STEPS: [(usize, usize); 3] = [(4, 24 << 10), (2, 48 << 10), (1, 64 << 10)];

/// The same in cells of two bytes, for more states than a byte can number. Text visits only a part
/// of such a table; a bigger one is mostly empty, and better off compressed.
const MAX_WIDE_CELLS: usize = 64 << 10;

/// Ten six-bit fields fit in a word.
const MAX_SHIFT_STATES: usize = 10;

/// The data of a runtime `Stride` or `WideStride`. State 0 is dead.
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
    /// The accepting states.
    pub accepting: Vec<u16>,
    /// Whether characters beyond ASCII must be told apart. State 1 is then the sink for them.
    pub defers: bool,
    /// The way to tell them apart, unless the table is wide.
    pub decoding: Option<Decoding>,
}

/// The data of a runtime `Decoding`.
#[derive(Clone, Debug)]
pub struct Decoding {
    /// The first level of the trie, then the second.
    pub places: Vec<u64>,
    /// The third.
    pub classes: Vec<u8>,
}

impl Decoding {
    /// `ascii` and `of_class` give classes of the stride table, in which `undecided` leads to the sink.
    fn new(chars: &CharClasses, ascii: &[usize], of_class: &[usize], undecided: usize) -> Option<Self> {
        let mut classes = ascii.to_vec();
        classes.resize(0xF0, 0);
        classes.resize(0x100, undecided);
        let mut known = Map::new();
        // The place in front of a block's classes from which continuation bytes index them.
        let mut place = |group: usize| {
            *known.get_or(chars.pages.get(group), |block| {
                let start = classes.len();
                let members =
                    block.map_or(&[chars.rest; 64][..], |&block| &chars.blocks[block as usize * 64..][..64]).to_vec();
                classes.extend(members.iter().map(|class| of_class[class.index()]));
                start as u64 - 0x80
            })
        };
        let leads = (0..0x100).map(|byte| if (0xE0..0xF0).contains(&byte) { 0x80 + (byte - 0xE0) * 64 } else { 0 });
        let mut places: Vec<u64> = leads.collect();
        places.extend((0..0x100).map(|byte| if (0xC2..0xE0).contains(&byte) { place(byte - 0xC0) } else { 0 }));
        places.extend((0..1024).map(place).chain([0; 64]));
        // Any byte may follow any place, in input that is not UTF-8.
        classes.extend([0; 64]);
        (classes.len() < 1 << 16)
            .then(|| Self { places, classes: classes.into_iter().map(|class| class as u8).collect() })
    }
}

impl StrideTable {
    /// Whether states take two bytes.
    pub fn is_wide(&self) -> bool {
        self.width > 256
    }

    /// The tables for `dfa`, if it is small enough.
    pub(super) fn new(dfa: &Dfa<bool>, chars: Option<&CharClasses>) -> Option<Self> {
        if dfa.states.len() * dfa.classes.count() > MAX_WIDE_CELLS || dfa.classes.count() > 125 {
            return None;
        }
        let wide = wide_classes(&dfa.classes);
        let wide_target = |state| {
            let first = wide.first().and_then(|&class| dfa.next(state, class));
            wide.iter().all(|&class| dfa.next(state, class) == first).then_some(first)
        };
        let undecided = dfa.ids().any(|state| wide_target(state).is_none()).then_some(1);
        let is_sink = |state| {
            let real = |class: &ClassId| !dfa.classes.members(*class).is_empty();
            dfa.classes.ids().filter(real).all(|class| dfa.next(state, class) == Some(state))
        };
        // Sinks first and accepting states last, so that each test is one compare.
        let mut order: Vec<_> = dfa.ids().collect();
        sort_by(&mut order, |&state| (!is_sink(state), dfa.state(state).output));
        let first = 1 + undecided.unwrap_or(0);
        let mut numbers = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, state)| numbers[state.index()] = first + place as u16);
        let number = |state: Option<StateId>| state.map_or(0, |state| numbers[state.index()]);

        let count = usize::from(first) + order.len();
        let mut functions: Vec<Vec<u16>> = vec![(0..count).map(|state| state as u16).collect()];
        let mut class_of = |target: &dyn Fn(StateId) -> u16| {
            let function: Vec<_> = (0..first).chain(order.iter().map(|&state| target(state))).collect();
            let known = functions.iter().position(|known| *known == function);
            known.unwrap_or_else(|| {
                functions.push(function);
                functions.len() - 1
            })
        };
        // Each class of the table multiplies its size, so the surrogates get none.
        let own_class = |class| {
            if dfa.classes.members(class).is_empty() { 0 } else { class_of(&|state| number(dfa.next(state, class))) }
        };
        let of_class: Vec<_> = dfa.classes.ids().map(own_class).collect();
        let mut classes: Vec<_> = narrow_classes(&dfa.classes).iter().map(|class| of_class[class.index()]).collect();
        let mut decoding = None;
        if let Some(chars) = chars {
            let lead = class_of(&|state| undecided.unwrap_or_else(|| number(wide_target(state).flatten())));
            if undecided.is_some() && count <= 256 {
                decoding = Some(Decoding::new(chars, &classes, &of_class, lead)?);
            }
            let ascii_only = dfa.ids().all(|state| wide_target(state) == Some(None));
            classes.resize(0xC0, if ascii_only { lead } else { 0 });
            classes.resize(0x100, lead);
        }

        let (radix, width) = (functions.len(), if count > 256 { count } else { count.next_power_of_two().max(16) });
        let (step, _) = STEPS
            .into_iter()
            .find(|&(step, most)| radix.pow(step as u32) * width <= if count > 256 { MAX_WIDE_CELLS } else { most })?;
        let shift_row = |&class: &usize| {
            let fields = functions[class].iter().enumerate();
            fields.map(|(state, &next)| (6 * u64::from(next)) << (6 * state)).sum()
        };
        Some(Self {
            step,
            radix,
            width,
            rows: rows(&functions, step, width),
            shifts: (count <= MAX_SHIFT_STATES).then(|| classes.iter().map(shift_row).collect()),
            classes: classes.iter().map(|&class| class as u8).collect(),
            start: number(dfa.start()),
            last_sink: first - 1 + order.iter().take_while(|&&state| is_sink(state)).count() as u16,
            accepting: order
                .iter()
                .filter(|&&state| dfa.state(state).output)
                .map(|&state| number(Some(state)))
                .collect(),
            defers: undecided.is_some(),
            decoding,
        })
    }
}

/// The composition of every tuple of `step` functions, the first one varying fastest.
fn rows(functions: &[Vec<u16>], step: usize, width: usize) -> Vec<u16> {
    let mut rows = functions[0].clone();
    rows.resize(width, 0);
    for _ in 0..step {
        rows = functions.iter().flat_map(|then| rows.iter().map(|&state| then[usize::from(state)])).collect();
    }
    rows
}
