//! The product construction: two DFAs run side by side.

use super::interner::Interner;
use super::{ClassId, Classes, Dfa, Limit, LimitExceeded, Limits, State, StateId};
use crate::collections::CollectVec;

/// How the two verdicts combine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetOperation {
    /// Either accepts.
    Union,
    /// Both accept.
    Intersection,
    /// Only the left accepts.
    Difference,
    /// Exactly one accepts.
    SymmetricDifference,
}

impl SetOperation {
    /// Whether a word is in the result, given whether it is in the operands.
    pub fn apply(self, left: bool, right: bool) -> bool {
        match self {
            Self::Union => left || right,
            Self::Intersection => left && right,
            Self::Difference => left && !right,
            Self::SymmetricDifference => left != right,
        }
    }
}

const DEAD: u32 = u32::MAX;

pub(super) fn product(
    operands: [&Dfa<bool>; 2],
    operation: SetOperation,
    limits: Limits,
) -> Result<Dfa<bool>, LimitExceeded> {
    let sets = operands.iter().flat_map(|dfa| {
        dfa.classes
            .ids()
            .map(|class| dfa.classes.members(class).ranges())
    });
    let classes = Classes::new(operands[0].classes.domain(), &sets.collect_vec());
    let parts = operands.map(|dfa| {
        dfa.classes
            .ids()
            .map(|class| classes.within(dfa.classes.members(class)))
            .collect_vec()
    });
    let can_accept = |[left, right]: [u32; 2]| {
        let (left, right) = (left != DEAD, right != DEAD);
        operation.apply(left, right) || operation.apply(left, false)
    };

    let mut pairs = Interner::new();
    pairs.intern(&operands.map(|dfa| dfa.start().map_or(DEAD, |state| state.0)));
    let mut targets = vec![[DEAD; 2]; classes.count()];
    let (mut states, mut steps) = (Vec::new(), 0);
    while states.len() < pairs.len() {
        let (mut filled, mut accepts) = (Vec::new(), [false; 2]);
        for (side, &state) in pairs
            .get(states.len())
            .iter()
            .enumerate()
            .filter(|(_, state)| **state != DEAD)
        {
            let state = operands[side].state(StateId(state));
            accepts[side] = state.output;
            for (class, target) in &state.edges {
                for part in &parts[side][class.index()] {
                    targets[part.index()][side] = target.0;
                    filled.push(part.0);
                }
            }
        }
        filled.sort_unstable();
        filled.dedup();
        steps += 4 * filled.len();
        let mut edges = Vec::new();
        for class in filled {
            let pair = std::mem::replace(&mut targets[class as usize], [DEAD; 2]);
            if can_accept(pair) {
                edges.push((ClassId(class), StateId::new(pairs.intern(&pair))));
            }
        }
        states.push(State {
            edges,
            output: operation.apply(accepts[0], accepts[1]),
        });
        limits.check(Limit::States, pairs.len())?;
        limits.check(Limit::Steps, steps)?;
    }
    Ok(Dfa {
        classes,
        starts: vec![Some(StateId(0))],
        states,
    })
}
