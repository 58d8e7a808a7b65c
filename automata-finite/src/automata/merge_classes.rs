//! Joins the classes whose columns are equal in a DFA. Minimization often makes them so, and fewer
//! columns mean smaller tables and more symbols a step.

use super::interner::Interner;
use super::{ClassId, Dfa, Output};
use crate::collections::CollectVec;

pub(super) fn merge_classes<O: Output>(mut dfa: Dfa<O>) -> Dfa<O> {
    let mut columns = vec![Vec::new(); dfa.classes.count()];
    for (number, state) in dfa.states.iter().enumerate() {
        for &(class, target) in &state.edges {
            let column = &mut columns[class.index()];
            column.push(number as u32);
            column.push(target.0);
        }
        for (column, output) in columns.iter_mut().zip(state.output.by_class()) {
            column.extend([u32::MAX, output as u32]);
        }
    }
    let mut distinct = Interner::new();
    let labels = columns
        .iter()
        .map(|column| distinct.intern(column))
        .collect_vec();
    if distinct.len() == labels.len() {
        return dfa;
    }
    // Both the labels and the joined classes are numbered by first appearance, so they agree.
    let mut first = Vec::new();
    for (class, &label) in labels.iter().enumerate() {
        first.resize(first.len().max(label + 1), ClassId::new(class));
    }
    for state in &mut dfa.states {
        state.edges.retain_mut(|(class, _)| {
            let label = labels[class.index()];
            first[label] == std::mem::replace(class, ClassId::new(label))
        });
        state.output.select_classes(&first);
    }
    dfa.classes = dfa.classes.joined(&labels);
    dfa
}
