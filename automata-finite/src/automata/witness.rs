//! Shortest words that lead to each state, by breadth-first search.
//!
//! Among words of one length, the one with the fewest unprintable symbols is chosen, and among
//! those the least in code point order.

use super::{ClassId, Dfa, Domain, StateId, Symbol, Word};
use crate::collections::{CollectVec, sort_by};

/// The best word to every state that a start reaches.
pub struct ShortestWords {
    domain: Domain,
    order: Vec<StateId>,
    /// The state before each one and the symbol between them.
    parents: Vec<Option<(StateId, Symbol)>>,
}

/// The cost of a word of known length: its unprintable symbols, then its place in code point order.
type Cost = (usize, usize, Symbol);

impl ShortestWords {
    /// Searches from `start` along the edges that `follow` allows.
    pub fn new<O>(
        dfa: &Dfa<O>,
        start: Option<StateId>,
        follow: impl Fn(StateId, ClassId) -> bool,
    ) -> Self {
        let domain = dfa.classes.domain();
        let examples = dfa
            .classes
            .ids()
            .map(|class| dfa.classes.members(class).example(domain))
            .collect_vec();
        let mut words = Self {
            domain,
            order: Vec::new(),
            parents: vec![None; dfa.states.len()],
        };
        let mut costs: Vec<Option<(usize, Cost)>> = vec![None; dfa.states.len()];
        let mut layer = start.into_iter().collect_vec();
        layer
            .iter()
            .for_each(|start| costs[start.index()] = Some((0, (0, 0, 0))));
        for length in 1.. {
            let cost_of = |state: &StateId| costs[state.index()].unwrap_or_default().1;
            sort_by(&mut layer, cost_of);
            words.order.extend(&layer);
            sort_by(&mut layer, |state| (cost_of(state).1, cost_of(state).2));
            let mut next = Vec::new();
            for (rank, &state) in layer.iter().enumerate() {
                let unprintable = costs[state.index()].unwrap_or_default().1.0;
                for &(class, target) in dfa
                    .state(state)
                    .edges
                    .iter()
                    .filter(|edge| follow(state, edge.0))
                {
                    let Some(symbol) = examples[class.index()] else {
                        continue;
                    };
                    let cost = (
                        length,
                        (
                            unprintable + usize::from(!domain.is_printable(symbol)),
                            rank,
                            symbol,
                        ),
                    );
                    match costs[target.index()] {
                        Some(known) if known <= cost => continue,
                        Some(_) => {}
                        None => next.push(target),
                    }
                    costs[target.index()] = Some(cost);
                    words.parents[target.index()] = Some((state, symbol));
                }
            }
            if next.is_empty() {
                break;
            }
            layer = next;
        }
        words
    }

    /// The states that were reached, the one with the best word first.
    pub fn order(&self) -> &[StateId] {
        &self.order
    }

    /// The best word to `state`, which was reached.
    pub fn word(&self, mut state: StateId) -> Word {
        let mut symbols = Vec::new();
        while let Some((parent, symbol)) = self.parents[state.index()] {
            symbols.push(symbol);
            state = parent;
        }
        symbols.reverse();
        Word {
            domain: self.domain,
            symbols,
        }
    }
}
