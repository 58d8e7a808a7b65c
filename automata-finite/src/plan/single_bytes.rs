//! Joins a lexer's tokens of one byte into one rule, and tells them apart by a table afterwards.
//!
//! Which punctuation comes next is the hardest thing to predict in most texts. A token that is only
//! a value needs no branch of its own.

use super::{Scanner, narrow_classes, sure_rule, wide_classes};
use crate::automata::{Ahead, RuleId, State, StateId, minimize};
use crate::collections::{CollectVec, Set};

/// The tokens of one byte in one mode.
#[derive(Clone, Debug)]
pub struct SingleBytes {
    /// The new rule that matches them all.
    pub joined: RuleId,
    /// Their own rules.
    pub rules: Vec<RuleId>,
    /// For each byte, a place in `rules`.
    pub places: Vec<u8>,
}

impl SingleBytes {
    /// Each byte whose place is not 0, followed by that place: the form for the runtime's feature
    /// `small`.
    #[doc(hidden)]
    pub fn pairs(&self) -> Vec<u8> {
        let mut pairs = Vec::new();
        for (byte, &place) in self
            .places
            .iter()
            .enumerate()
            .filter(|(_, place)| **place != 0)
        {
            pairs.extend([byte as u8, place]);
        }
        pairs
    }
}

/// `is_plain` has an entry for each rule: whether its action runs none of the user's code.
pub(super) fn join(mut scanner: Scanner, is_plain: &[bool]) -> (Scanner, Vec<SingleBytes>) {
    let (narrow, wide) = (
        narrow_classes(&scanner.classes),
        wide_classes(&scanner.classes),
    );
    let mut starts: Set<_> = scanner.starts.iter().flatten().copied().collect();
    // In a start that is entered again, a byte need not be the token's first.
    if scanner
        .states
        .iter()
        .any(|state| state.edges.iter().any(|edge| starts.contains(&edge.1)))
    {
        starts = Set::default();
    }
    let mut groups = Vec::new();
    for &start in starts.iter() {
        let rule_of = |class| {
            let end = scanner
                .next(start, class)
                .filter(|&end| scanner.state(end).edges.is_empty())?;
            sure_rule(&scanner, end).filter(|rule| is_plain[rule.index()] && !wide.contains(&class))
        };
        let (mut rules, by_class): (Set<_>, Vec<_>) = (
            Set::default(),
            scanner.classes.ids().map(rule_of).collect_vec(),
        );
        let mut places = narrow
            .iter()
            .map(|class| by_class[class.index()].map_or(0, |rule| rules.insert_full(rule).0 as u8))
            .collect_vec();
        if rules.len() < 2 {
            continue;
        }
        let (joined, end) = (
            RuleId::new(is_plain.len() + groups.len()),
            StateId::new(scanner.states.len()),
        );
        scanner.states.push(State {
            edges: Vec::new(),
            output: Ahead::Always(Some(joined)),
        });
        let edges = scanner.states[start.index()].edges.iter_mut();
        edges
            .filter(|edge| by_class[edge.0.index()].is_some())
            .for_each(|edge| edge.1 = end);
        places.resize(256, 0);
        groups.push(SingleBytes {
            joined,
            rules: rules.into_iter().collect_vec(),
            places,
        });
    }
    (
        if groups.is_empty() {
            scanner
        } else {
            minimize(scanner)
        },
        groups,
    )
}
