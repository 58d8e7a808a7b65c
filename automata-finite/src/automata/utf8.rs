//! A class of characters inside an automaton over bytes: the trie of its UTF-8 encodings, with
//! equal subtries shared.

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::{Label, LimitExceeded, Nfa, SetId, StateId, SymbolSet};
use crate::collections::{CollectVec, Map};

/// The edges of a node, to the indices of earlier nodes.
type Node = Vec<(SetId, usize)>;

/// Node 0 stands for the state after the character.
pub(super) struct Utf8Class {
    nodes: Vec<Node>,
    root: usize,
}

impl Utf8Class {
    pub fn new(class: &ClassUnicode, nfa: &mut Nfa) -> Self {
        let sequences = class
            .iter()
            .flat_map(|r| Utf8Sequences::new(r.start(), r.end()))
            .collect_vec();
        let sequences = sequences
            .iter()
            .map(|sequence| sequence.as_slice())
            .collect_vec();
        let mut this = Self {
            nodes: vec![Vec::new()],
            root: 0,
        };
        this.root = this.node(&sequences, nfa, &mut Map::default());
        this
    }

    /// The sequences are sorted, and two first ranges are either equal or disjoint.
    fn node(
        &mut self,
        sequences: &[&[Utf8Range]],
        nfa: &mut Nfa,
        known: &mut Map<Node, usize>,
    ) -> usize {
        if sequences.iter().all(|sequence| sequence.is_empty()) {
            return 0;
        }
        let mut ranges: Map<usize, Vec<_>> = Map::default();
        for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
            let tails = group.iter().map(|sequence| &sequence[1..]).collect_vec();
            let Utf8Range { start, end } = group[0][0];
            ranges
                .entry(self.node(&tails, nfa, known))
                .or_default()
                .push((start.into(), end.into()));
        }
        let edges = ranges
            .into_iter()
            .map(|(child, ranges)| (nfa.intern(&SymbolSet::new(ranges)), child));
        *known.entry(edges.collect_vec()).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }

    pub fn build(&self, nfa: &mut Nfa, next: StateId) -> Result<StateId, LimitExceeded> {
        let mut states = vec![next];
        for node in &self.nodes[1..] {
            let state = nfa.add_state()?;
            for &(set, child) in node {
                nfa.add_edge(state, Label::Symbols(set), states[child])?;
            }
            states.push(state);
        }
        Ok(states[self.root])
    }
}
