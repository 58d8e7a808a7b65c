//! Finds the languages whose words of each length are a plain sequence of byte sets, like a date's.
//!
//! The input's length then picks one chain of wide compares. Characters beyond ASCII, as in `\d`,
//! are no obstacle where an input with one must be longer.

use super::{Skip, narrow_classes, narrow_symbols, reads_wide};
use crate::automata::{ClassId, Dfa, StateId, SymbolSet};
use crate::collections::{CollectVec, Set};

/// With more lengths than this, the choice between them is mispredicted too often.
const MAX_LENGTHS: usize = 2;

/// Shorter chains are compared byte by byte, and longer ones are much code.
const LENGTHS: std::ops::RangeInclusive<usize> = 4..=128;

/// A format with more states than this at one place is not a plain sequence.
const MAX_LAYER: usize = 8;

/// A chain for each length that a word of one-byte symbols can have. An input of that many bytes is
/// accepted exactly if it fits. Empty unless there are such chains for all those lengths.
pub(super) fn chains(dfa: &Dfa<bool>, fewest_symbols: usize) -> Vec<Vec<SymbolSet>> {
    let narrow: Set<ClassId> = narrow_classes(&dfa.classes).into_iter().collect();
    let edges = |state: StateId| {
        dfa.state(state)
            .edges
            .iter()
            .filter(|edge| narrow.contains(&edge.0))
    };
    let mut layers: Vec<Set<StateId>> = vec![dfa.start().into_iter().collect()];
    while let Some(last) = layers.last().filter(|last| !last.is_empty()) {
        if layers.len() > LENGTHS.end() + 1 || last.len() > MAX_LAYER {
            return Vec::new();
        }
        layers.push(
            last.iter()
                .flat_map(|&state| edges(state))
                .map(|edge| edge.1)
                .collect(),
        );
    }
    let accepting = |length: usize| {
        layers[length]
            .iter()
            .copied()
            .filter(|&state| dfa.state(state).output)
    };
    let lengths = (0..layers.len())
        .filter(|&length| accepting(length).next().is_some())
        .collect_vec();
    if lengths.len() > MAX_LENGTHS {
        return Vec::new();
    }

    let chain = |&length: &usize| {
        if !LENGTHS.contains(&length) || length > fewest_symbols && reads_wide(dfa) {
            return None;
        }
        let (mut later, mut sets): (Set<_>, _) = (accepting(length).collect(), Vec::new());
        for layer in layers[..length].iter().rev() {
            let onward = |&state: &StateId| {
                edges(state)
                    .filter(|edge| later.contains(&edge.1))
                    .map(|edge| edge.0)
                    .collect_vec()
            };
            let choices: Set<Vec<_>> = layer
                .iter()
                .map(onward)
                .filter(|choice: &Vec<_>| !choice.is_empty())
                .collect();
            let choice = choices.first().filter(|_| choices.len() == 1)?;
            let bytes = narrow_symbols(&dfa.classes, |class| choice.contains(&class));
            sets.insert(0, Some(bytes).filter(Skip::is_vectorizable)?);
            later = layer
                .iter()
                .copied()
                .filter(|state| !onward(state).is_empty())
                .collect();
        }
        Some(sets)
    };
    lengths
        .iter()
        .map(chain)
        .collect::<Option<_>>()
        .unwrap_or_default()
}
