//! Reachability and cycles in an automaton's graph, in linear time and without recursion.

use super::{Dfa, StateId};
use crate::collections::CollectVec;

/// The indices `0..keys.len()` grouped by key, by a counting sort.
pub(super) struct Groups {
    bounds: Vec<u32>,
    members: Vec<u32>,
}

impl Groups {
    pub fn new(key_count: usize, keys: &[u32]) -> Self {
        let mut bounds = vec![0_u32; key_count + 2];
        let mut members = vec![0; keys.len()];
        let (counts, slots) = (&mut bounds[..], &mut members[..]);
        let mut i = 0;
        while i < keys.len() {
            counts[keys[i] as usize + 2] += 1;
            i += 1;
        }
        for key in 2..counts.len() {
            counts[key] += counts[key - 1];
        }
        i = 0;
        while i < keys.len() {
            let next = &mut counts[keys[i] as usize + 1];
            slots[*next as usize] = i as u32;
            *next += 1;
            i += 1;
        }
        Self { bounds, members }
    }

    pub fn get(&self, key: usize) -> &[u32] {
        &self.members[self.bounds[key] as usize..self.bounds[key + 1] as usize]
    }
}

/// Marks the nodes that `edges` lead to from `pending`, those included.
pub fn flood(nodes: usize, edges: &[(usize, usize)], mut pending: Vec<usize>) -> Vec<bool> {
    let sources = edges.iter().map(|edge| edge.0 as u32).collect_vec();
    let by_source = Groups::new(nodes, &sources);
    let mut marked = vec![false; nodes];
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut marked[node], true) {
            for &edge in by_source.get(node) {
                pending.push(edges[edge as usize].1);
            }
        }
    }
    marked
}

/// Which way a question follows the edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Along them.
    Forward,
    /// Against them.
    Backward,
}

impl<O> Dfa<O> {
    /// The edges between states that are `within`, most parallel ones dropped.
    fn arcs(&self, reach: Reach, within: impl Fn(StateId) -> bool) -> Vec<(usize, usize)> {
        let mut arcs = Vec::new();
        for from in self.ids().filter(|&state| within(state)) {
            let mut previous = u32::MAX;
            for &(_, to) in &self.state(from).edges {
                if to.0 != previous && within(to) {
                    arcs.push(match reach {
                        Reach::Forward => (from.index(), to.index()),
                        Reach::Backward => (to.index(), from.index()),
                    });
                }
                previous = to.0;
            }
        }
        arcs
    }

    /// For each state, whether it is reached from `seeds`.
    pub fn reachable(&self, reach: Reach, seeds: impl IntoIterator<Item = StateId>) -> Vec<bool> {
        flood(
            self.states.len(),
            &self.arcs(reach, |_| true),
            seeds.into_iter().map(StateId::index).collect_vec(),
        )
    }

    /// The states `within` that are not reached from a cycle of such states, in topological order.
    pub fn acyclic_order(&self, reach: Reach, within: impl Fn(StateId) -> bool) -> Vec<StateId> {
        let arcs = self.arcs(reach, &within);
        let sources = arcs.iter().map(|arc| arc.0 as u32).collect_vec();
        let by_source = Groups::new(self.states.len(), &sources);
        let mut waiting = vec![0_usize; self.states.len()];
        arcs.iter().for_each(|arc| waiting[arc.1] += 1);
        let mut order = self
            .ids()
            .filter(|&state| within(state) && waiting[state.index()] == 0)
            .collect_vec();
        let mut done = 0;
        while let Some(state) = order.get(done) {
            for &arc in by_source.get(state.index()) {
                let target = arcs[arc as usize].1;
                waiting[target] -= 1;
                if waiting[target] == 0 {
                    order.push(StateId::new(target));
                }
            }
            done += 1;
        }
        order
    }

    /// For each state, whether it is `within` and reached from a cycle of states `within`.
    pub fn reached_from_cycle(&self, reach: Reach, within: impl Fn(StateId) -> bool) -> Vec<bool> {
        let mut reached = self.ids().map(&within).collect_vec();
        for state in self.acyclic_order(reach, within) {
            reached[state.index()] = false;
        }
        reached
    }
}

impl Dfa<bool> {
    /// The number of words, at most `u128::MAX`, or `None` if there is no end to them. Every state
    /// must lead to an accepting one.
    pub fn count_words(&self) -> Option<u128> {
        let order = Some(self.acyclic_order(Reach::Backward, |_| true))
            .filter(|order| order.len() == self.states.len())?;
        let sizes = self
            .classes
            .ids()
            .map(|class| self.classes.members(class).len() as u128)
            .collect_vec();
        let mut counts = vec![0_u128; self.states.len()];
        for state in order {
            let through = |edge: &(super::ClassId, StateId)| {
                counts[edge.1.index()].saturating_mul(sizes[edge.0.index()])
            };
            counts[state.index()] = self
                .state(state)
                .edges
                .iter()
                .map(through)
                .fold(self.state(state).output.into(), u128::saturating_add);
        }
        Some(self.start().map_or(0, |start| counts[start.index()]))
    }
}
