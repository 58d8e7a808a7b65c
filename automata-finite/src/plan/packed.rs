//! Packs an automaton into the row-displaced table that the runtime's `Table` reads.
//!
//! Each row goes to the first place that fits near the front of the free space, so the table has
//! about one cell for each edge and state however many classes there are.

use automata_layout::output::{FINAL, FLAG_BITS, LOOKS_AHEAD, MAY_OVERRUN};

use super::{CharClasses, Scanner, narrow_classes, sure_rule};
use crate::automata::{Ahead, ClassId, Domain, Reach, RuleId, StateId};
use crate::collections::{CollectVec, Map};

/// Places tried for a row before it goes to the end. This keeps packing linear.
const ATTEMPTS: usize = 24;

/// Doomed states take four bytes each, in a lexer that usually lives on the stack.
const MAX_DOOMED: usize = 1024;

/// The data of a runtime `Table`.
#[derive(Clone, Debug)]
pub struct PackedTable {
    /// The class of each one-byte symbol.
    pub byte_classes: Vec<ClassId>,
    /// The classes of other characters.
    pub chars: Option<CharClasses>,
    /// The overlapping rows.
    pub cells: Vec<u64>,
    /// The bits of a cell that repeat its column.
    pub class_bits: u32,
    /// Rows of outputs that depend on the next symbol.
    pub ahead: Vec<u64>,
    /// The row of each start, or 0.
    pub starts: Vec<u64>,
    rows: Vec<usize>,
    intervals: Vec<u64>,
    reads_wide: bool,
}

impl PackedTable {
    /// The column of `class`. Column 0 holds the outputs.
    #[inline(always)]
    pub fn column(class: ClassId) -> usize {
        class.index() + 1
    }

    /// Packs `scanner`.
    pub fn new(scanner: &Scanner) -> Self {
        let classes = &scanner.classes;
        let class_bits = classes.count().ilog2() + 1;
        let (rows, size) = place_rows(scanner);
        let mut cells = vec![0; size];
        let (mut ahead, mut known) = (Vec::new(), Map::default());
        let value = |rule: &Option<RuleId>| rule.map_or(0, |rule| u64::from(rule.0) + 1);
        for (state, &row) in scanner.states.iter().zip(&rows) {
            let output = match &state.output {
                Ahead::Always(rule) => value(rule) << FLAG_BITS,
                Ahead::Depends { at_end, by_class } => {
                    *known.entry(&state.output).or_insert_with(|| {
                        let start = ahead.len() as u64;
                        ahead.extend([at_end].into_iter().chain(by_class).map(value));
                        start << FLAG_BITS | LOOKS_AHEAD
                    })
                }
            };
            cells[row] = output << class_bits;
            for &(class, target) in &state.edges {
                let column = Self::column(class);
                cells[row + column] = (rows[target.index()] as u64) << class_bits | column as u64;
            }
        }
        Self {
            byte_classes: narrow_classes(classes),
            chars: (classes.domain() == Domain::Chars).then(|| CharClasses::new(classes)),
            cells,
            class_bits,
            ahead,
            starts: scanner
                .starts
                .iter()
                .map(|start| start.map_or(0, |state| rows[state.index()] as u64))
                .collect_vec(),
            rows,
            intervals: super::char_classes::intervals(classes),
            reads_wide: super::reads_wide(scanner),
        }
    }

    /// Sets the flags that the runtime's linear path reads, and returns the room that it needs for
    /// doomed states. Only states that `may_fail` can be doomed.
    #[doc(hidden)]
    pub fn mark_for_resuming(
        &mut self,
        scanner: &Scanner,
        may_fail: impl Fn(StateId) -> bool,
    ) -> usize {
        let may_overrun = scanner.reached_from_cycle(Reach::Backward, may_fail);
        for state in scanner.ids() {
            let is_final =
                scanner.state(state).edges.is_empty() && sure_rule(scanner, state).is_some();
            let flags =
                u64::from(is_final) * FINAL + u64::from(may_overrun[state.index()]) * MAY_OVERRUN;
            self.cells[self.rows[state.index()]] |= flags << self.class_bits;
        }
        // There is room for two more, for the states of scans that have just failed and have not
        // been stepped yet.
        match may_overrun.iter().filter(|&&may| may).count() {
            0 => 0,
            count => (count + 2).min(MAX_DOOMED),
        }
    }

    /// What [`chars`](Self::chars) says, in the form for the runtime's feature `small`.
    #[doc(hidden)]
    pub fn char_intervals(&self) -> &[u64] {
        &self.intervals
    }

    /// Whether some state has an edge for a character beyond ASCII.
    #[doc(hidden)]
    pub fn reads_wide(&self) -> bool {
        self.reads_wide
    }

    /// The number by which the runtime knows `state`.
    pub fn row(&self, state: StateId) -> usize {
        self.rows[state.index()]
    }
}

/// The place of each row, and the number of cells.
fn place_rows(scanner: &Scanner) -> (Vec<usize>, usize) {
    // Cell 0 is the dead state's row.
    let mut used = vec![true];
    let (mut size, mut front) = (1, 1);
    let mut rows = Vec::with_capacity(scanner.states.len());
    for state in &scanner.states {
        used.resize(size + scanner.classes.count() + 2, false);
        let used = &mut used[..];
        while used[front] {
            front += 1;
        }
        let (mut row, mut attempts) = (front, 0);
        let mut unchecked = &state.edges[..];
        while let [(class, _), rest @ ..] = unchecked {
            unchecked = rest;
            if used[row + PackedTable::column(*class)] {
                attempts += 1;
                row += 1;
                if attempts == ATTEMPTS || row - front > 4096 {
                    // These holes are too small for the rows that are coming.
                    (front, row) = (row, size);
                }
                while used[row] {
                    row += 1;
                }
                unchecked = &state.edges;
            }
        }
        used[row] = true;
        for edge in &state.edges {
            used[row + PackedTable::column(edge.0)] = true;
        }
        size = size.max(
            row + 1
                + state
                    .edges
                    .last()
                    .map_or(0, |edge| PackedTable::column(edge.0)),
        );
        rows.push(row);
    }
    (rows, size)
}
