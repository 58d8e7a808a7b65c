//! The tree of all runs of an NFA on one word, with a level for each symbol.

use super::construction::{Construction, natural};
use super::grid::bare;
use crate::automata::{Label, StateId, Symbol, epsilon_closure};
use crate::picture::trees::{MAX_NODES, Node, Shape, Trees};

impl Construction<'_> {
    /// The states after `symbol`, and then those that ε leads to from them.
    pub(super) fn successors(&self, states: &[StateId], symbol: Symbol) -> [Vec<StateId>; 2] {
        let edges = states.iter().flat_map(|&state| self.nfa.edges(state));
        let reading = edges.filter(
            |edge| matches!(edge.label, Label::Symbols(set) if self.nfa.set(set).contains(symbol)),
        );
        self.with_closure(reading.map(|edge| edge.target).collect())
    }

    fn with_closure(&self, states: Vec<StateId>) -> [Vec<StateId>; 2] {
        let mut closure = epsilon_closure(&self.nfa, &states);
        closure.sort_by_cached_key(|state| natural(&self.names[state.index()]));
        <[_; 2]>::from(
            closure
                .into_iter()
                .partition(|state| states.contains(state)),
        )
    }

    /// The runs on `word`, or the reason why they cannot be drawn. Each state that ε leads to from a
    /// start is a root.
    #[doc(hidden)]
    pub fn run_tree(&self, word: &[Symbol]) -> Result<Trees, String> {
        if self.has_assertions() {
            return Err(
                "the runs of a pattern with an assertion are not drawn\nhelp: use `run --path`"
                    .into(),
            );
        }
        let roots = self.with_closure(self.starts.clone()).concat();
        // The state, the position and the parent of each node.
        let mut places = Vec::from_iter(roots.into_iter().map(|state| (state, 0, None)));
        let mut nodes = Vec::new();
        while let Some(&(state, at, ref parent)) = places.get(nodes.len()) {
            let (parent, known) = (Option::clone(parent), places.len());
            if let Some(&symbol) = word.get(at) {
                let letter = bare(self.nfa.domain(), symbol);
                for (targets, label) in self
                    .successors(&[state], symbol)
                    .into_iter()
                    .zip([letter.clone(), letter + " ε"])
                {
                    places.extend(
                        targets
                            .into_iter()
                            .map(|target| (target, at + 1, Some((nodes.len(), label.clone())))),
                    );
                }
            }
            if places.len() > MAX_NODES {
                return Err(format!(
                    "the runs pass the limit of {MAX_NODES} nodes\nhelp: give a shorter word, or use `run --path`"
                ));
            }
            let shape = match at == word.len() {
                true if self.nfa.is_accepting(state) => Shape::DoubleRing,
                false if places.len() == known => Shape::DashedRing,
                _ => Shape::Ring,
            };
            nodes.push(Node {
                name: self.names[state.index()].clone(),
                shape,
                parent,
            });
        }
        Ok(Trees(nodes))
    }
}
