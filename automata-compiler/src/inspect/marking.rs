//! The pair-marking (or table-filling) algorithm. A pair is marked in the round in which partition
//! refinement parts its states, so the table is read off those rounds.

use super::construction::{Subsets, natural};
use super::grid::{column_title, grid};
use super::section::Section;

/// The table has a column for each state.
const MAX_STATES: usize = 40;

pub(super) fn marking(subsets: &Subsets) -> Section {
    let (names, dfa) = (&subsets.names, &subsets.dfa);
    if !(2..=MAX_STATES).contains(&names.len()) {
        return Section::new(
            "Pair marking",
            format!(
                "  The table is shown for 2 to {MAX_STATES} states, and this DFA has {}.\n",
                names.len()
            ),
        );
    }
    let rounds = subsets.refinement();
    let round_of = |first: usize, second: usize| {
        rounds
            .iter()
            .position(|blocks| blocks[first] != blocks[second])
    };
    let mut order: Vec<_> = (0..names.len()).collect();
    order.sort_by_cached_key(|&state| natural(&names[state]));
    let columns = &order[..order.len() - 1];
    let mut rows = vec![
        [String::new()]
            .into_iter()
            .chain(columns.iter().map(|&state| names[state].clone()))
            .collect::<Vec<_>>(),
    ];
    let mut reasons = Vec::new();
    for (place, &second) in order.iter().enumerate().skip(1) {
        let mut row = vec![names[second].clone()];
        for &first in &order[..place] {
            let round = round_of(first, second);
            row.push(round.map_or("=".into(), |round| round.to_string()));
            let pair =
                |first: usize, second: usize| format!("({},{})", names[first], names[second]);
            let mut steps = dfa.states[first]
                .edges
                .iter()
                .zip(&dfa.states[second].edges);
            let cause = round.and_then(|round| {
                steps.find(|(left, right)| {
                    round_of(left.1.index(), right.1.index()).is_some_and(|earlier| earlier < round)
                })
            });
            reasons.extend(match (round, cause) {
                (Some(round), Some((left, right))) => {
                    let symbols = column_title(dfa.classes.members(left.0), dfa.classes.domain());
                    Some((
                        round,
                        format!(
                            "  round {round}: {} goes on {symbols} to {}\n",
                            pair(first, second),
                            pair(left.1.index(), right.1.index())
                        ),
                    ))
                }
                (None, _) => Some((
                    usize::MAX,
                    format!("  never marked: {}\n", pair(first, second)),
                )),
                (Some(_), None) => None,
            });
        }
        row.resize(order.len(), String::new());
        rows.push(row);
    }
    reasons.sort_by_key(|reason| reason.0);
    let reasons: String = reasons.into_iter().map(|reason| reason.1).collect();
    Section::new(
        "Pair marking: the round in which each pair is marked, or = if its states are equivalent",
        format!(
            "{}  round 0: one state accepts, and the other does not\n{reasons}",
            grid(&rows)
        ),
    )
}
