//! The ε-closure: all that can be reached from some states without reading a symbol.
//!
//! A depth-first walk with its own stack. It meets edges in the order of preference.

use super::{Edge, Label, Nfa, Preference, RuleId, SetId, StateId};
use crate::collections::CollectVec;

/// The states that ε edges lead to from `states`, these included, in ascending order.
pub fn epsilon_closure(nfa: &Nfa, states: &[StateId]) -> Vec<StateId> {
    let mut closure = Closure::new(nfa);
    let seeds = states.iter().map(|state| state.0).collect_vec();
    closure.compute(&seeds, |_| false);
    nfa.ids()
        .filter(|state| closure.visited[state.index()] == closure.round)
        .collect_vec()
}

/// The latest closure, and the memory that all closures of one NFA share.
pub(super) struct Closure<'a> {
    nfa: &'a Nfa,
    /// The edges that read a symbol, the preferred ones first.
    pub moves: Vec<(SetId, StateId)>,
    /// The rules that accept.
    pub accepted: Vec<u32>,
    /// The edges followed by all closures so far.
    pub steps: usize,
    /// The last round in which each state was reached.
    visited: Vec<usize>,
    round: usize,
    stack: Vec<&'a [Edge]>,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let visited = vec![0; nfa.states.len()];
        Self {
            nfa,
            moves: Vec::new(),
            accepted: Vec::new(),
            steps: 0,
            visited,
            round: 0,
            stack: Vec::new(),
        }
    }

    /// Closes `seeds`, in which each rule's states stand together. `holds` decides the assertions.
    pub fn compute(&mut self, mut seeds: &[u32], holds: impl Fn(Label) -> bool) {
        self.round += 1;
        self.moves.clear();
        self.accepted.clear();
        let (states, visited) = (&self.nfa.states[..], &mut self.visited[..]);
        let mut finished: Option<RuleId> = None;
        let mut edges: &[Edge] = &[];
        loop {
            self.steps += 1;
            let index = if let [edge, rest @ ..] = edges {
                edges = rest;
                match edge.label {
                    Label::Symbols(set) => {
                        self.moves.push((set, edge.target));
                        continue;
                    }
                    Label::Epsilon => edge.target.index(),
                    assertion if holds(assertion) => edge.target.index(),
                    _ => continue,
                }
            } else if let Some(outer) = self.stack.pop() {
                edges = outer;
                continue;
            } else if let [seed, rest @ ..] = seeds {
                seeds = rest;
                *seed as usize
            } else {
                break;
            };
            let state = &states[index];
            if visited[index] == self.round || matches!(finished, Some(rule) if rule == state.rule)
            {
                continue;
            }
            visited[index] = self.round;
            if !edges.is_empty() {
                self.stack.push(edges);
            }
            edges = &state.edges;
            if state.accepting {
                self.accepted.push(state.rule.0);
                if self.nfa.preferences[state.rule.index()] == Preference::First {
                    finished = Some(state.rule);
                    self.stack.clear();
                }
            }
        }
        if self.accepted.len() > 1 {
            self.accepted.sort_unstable();
            self.accepted.dedup();
        }
    }
}
