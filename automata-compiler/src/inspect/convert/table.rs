//! A finite automaton as a transition table.

use super::{check_domain, names};
use crate::automata::{Classes, Domain, StateId, Symbol, SymbolSet};
use crate::inspect::construction::{braces, natural};
use crate::inspect::grid::{column_title, grid, marked};
use crate::picture::{Diagram, Step};

/// The table of `diagram`, which has no assertion. It has a column for each symbol of `alphabet`.
pub(super) fn table_text(diagram: &Diagram, alphabet: &SymbolSet) -> Result<String, String> {
    let sets = diagram.arrows.iter().filter_map(|arrow| match &arrow.1 {
        Step::Symbols(set) => Some(set),
        _ => None,
    });
    let alphabet = SymbolSet::union(sets.clone().chain([alphabet]));
    check_domain(&alphabet, diagram.domain)?;
    let classes = Classes::new(
        Domain::Chars,
        &Vec::from_iter(sets.chain([&alphabet]).map(SymbolSet::ranges)),
    );
    // A symbol of each column. That of ε has none.
    let (mut header, mut columns) = (vec!["state".to_owned()], Vec::<Option<Symbol>>::new());
    for class in classes.within(&alphabet) {
        header.push(column_title(classes.members(class), Domain::Chars));
        columns.push(Some(classes.representative(class)));
    }
    if columns.is_empty()
        || diagram
            .arrows
            .iter()
            .any(|arrow| matches!(arrow.1, Step::Epsilon))
    {
        header.push("ε".into());
        columns.push(None);
    }
    let mut cells = vec![vec![Vec::new(); columns.len()]; diagram.circles.len()];
    for (from, step, to) in &diagram.arrows {
        for (cell, column) in cells[from.index()].iter_mut().zip(&columns) {
            let is_read = match (step, column) {
                (Step::Symbols(set), Some(symbol)) => set.contains(*symbol),
                (step, column) => matches!(step, Step::Epsilon) && column.is_none(),
            };
            cell.extend((is_read && !cell.contains(to)).then_some(*to));
        }
    }
    let names = names::of_states(diagram.circles.iter().map(|circle| &circle.name));
    let mut order = Vec::from_iter(0..names.len());
    order.sort_by_cached_key(|&state| (!diagram.circles[state].is_start, natural(&names[state])));
    let mut rows = vec![header];
    for state in order {
        let circle = &diagram.circles[state];
        let cell = |targets: &Vec<StateId>| match &targets[..] {
            [only] => names[only.index()].clone(),
            _ => braces(targets.iter().map(|target| &*names[target.index()])),
        };
        rows.push(
            [marked(&names[state], circle.is_start, circle.is_accepting)]
                .into_iter()
                .chain(cells[state].iter().map(cell))
                .collect(),
        );
    }
    Ok(grid(&rows)
        .lines()
        .map(|line| format!("{}\n", line.strip_prefix("  ").unwrap_or(line)))
        .collect())
}
