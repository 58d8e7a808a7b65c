//! The DFA for a pattern that has a match nearly everywhere, as a tokenizer's has. Where a match ends,
//! it starts the next one in the same step.
//!
//! Mostly the symbol after a match shows its end. For `\s+(?!\S)`, the one after that does. So a state
//! also has the state that the next match would be in, if the last possible end is one symbol back.

use automata_layout::regex::column::{EDGE, FIRST_CLASS};
use regex_syntax::hir::Hir;

use super::dfa::Columns;
use crate::automata::{Ahead, ClassId, Scanner, StateId};
use crate::collections::Set;
use crate::plan::prefilter::first_bytes;
use crate::regex::{ByteMask, Part, Scope, Tree, anchored_dfa};

/// A bigger table would not stay in the first-level cache.
const MAX_CELLS: usize = 4096;

/// So many ASCII characters may start no match, as a line feed does for `\w+|.`.
const MAX_GAPS: usize = 2;

/// The data of a runtime `Tiling`.
#[derive(Clone, Debug)]
pub struct TilingPlan {
    pub columns: Columns,
    pub cells: Vec<u8>,
    pub width: u16,
}

/// The state of the match in hand, and that of one which starts a symbol back.
type Pair = (StateId, Option<StateId>);

/// The pair after a step, unless it cannot be known. And whether a match ends before the symbol, and
/// whether one ends a symbol earlier.
fn step(
    dfa: &Scanner,
    start: StateId,
    (state, later): Pair,
    class: ClassId,
) -> (Option<Pair>, [bool; 2]) {
    let accepts = dfa.state(state).output.before(class).is_some();
    let restarted = dfa.next(start, class);
    match (dfa.next(state, class), later) {
        (Some(next), _) => {
            let is_sure = matches!(dfa.state(next).output, Ahead::Always(Some(_)));
            (
                Some((next, restarted.filter(|_| accepts && !is_sure))),
                [false; 2],
            )
        }
        (None, _) if accepts => (restarted.map(|next| (next, None)), [true, false]),
        (None, Some(later)) => {
            let (next, [ends_here, _]) = step(dfa, start, (later, None), class);
            (next, [ends_here, true])
        }
        (None, None) => (None, [false; 2]),
    }
}

impl TilingPlan {
    /// The plan for `pattern`, whose tree is `tree`, if that suits it and its DFA has up to `max_states` states.
    pub(super) fn new(pattern: &Hir, tree: &Tree, max_states: usize) -> Option<Self> {
        // Without a choice to guess wrong, direct code is quicker.
        let has_choice = matches!(
            tree.parts
                .iter()
                .find(|part| !matches!(part, Part::Open(_))),
            Some(Part::Choice(_))
        );
        let suits = has_choice && tree.scope == Scope::Search && tree.is_anchored == [false; 2];
        (suits && (ByteMask::ASCII & !first_bytes(tree)).bytes().count() <= MAX_GAPS)
            .then_some(())?;
        let (dfa, symbols) = anchored_dfa(pattern, tree, max_states)?;
        let start = dfa
            .start()
            .filter(|&start| dfa.state(start).output == Ahead::Always(None))?;
        let width = Some(FIRST_CLASS + dfa.classes.count()).filter(|&width| width <= 256)?;

        let (mut pairs, mut cells) = (Set::from_iter([(start, None)]), vec![[0; 4]; width]);
        while let Some(&pair) = pairs.get(cells.len() / width - 1) {
            let mut row = vec![[0; 4]; width];
            row[EDGE][2] = dfa.state(pair.0).output.at_end().is_some().into();
            for class in dfa.classes.ids() {
                let (next, ends) = step(&dfa, start, pair, class);
                let place = next.map_or(0, |next| (1 + pairs.insert_full(next).0) * width);
                let [low, high] = u16::try_from(place)
                    .ok()
                    .filter(|_| place + width <= MAX_CELLS)?
                    .to_le_bytes();
                row[FIRST_CLASS + class.index()] = [low, high, ends[0].into(), ends[1].into()];
            }
            cells.extend(row);
        }
        let columns = Columns::new(&symbols, &|symbol| {
            (FIRST_CLASS + dfa.classes.of(symbol).index()) as u8
        });
        Some(Self {
            columns: columns.with_short_columns(),
            cells: cells.concat(),
            width: width as u16,
        })
    }
}
