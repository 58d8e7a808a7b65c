//! State elimination: an automaton → a pattern.
//!
//! The state that adds the least text goes first. The reversed language's automaton is tried too,
//! since it is far smaller for languages like "the third symbol from the end is `a`".

use std::collections::{BTreeMap, BTreeSet};

use super::notation::Notation;
use super::simplify::Regex;
use crate::automata::{Dfa, Language, Limits, Reach};
use crate::pattern::MAX_NESTING;

/// Patterns can be exponentially longer than their automata.
const MAX_SIZE: usize = 100_000;
const MAX_STATES: usize = 20_000;
const MAX_JOINS: usize = 300_000;

/// A pattern for `language`, or the reason why there is none of a sensible size.
pub fn to_pattern(language: &Language) -> Result<String, String> {
    to_expression(language, Notation::Pattern)
}

/// The same in either notation.
#[doc(hidden)]
pub fn to_expression(language: &Language, notation: Notation) -> Result<String, String> {
    let domain = language.domain();
    if language.is_empty() {
        return notation.write(None, domain);
    }
    let reversed = language.reverse(Limits::default()).ok();
    let attempts = [
        (Some(language), Reach::Forward),
        (reversed.as_ref(), Reach::Backward),
    ];
    let texts = attempts.into_iter().filter_map(|(language, reach)| {
        Some(notation.write(Some(&eliminate(language?.dfa(), reach)?), domain))
    });
    texts
        .min_by_key(|text| {
            text.as_ref()
                .map_or(usize::MAX, |text| text.chars().count())
        })
        .ok_or_else(too_big)?
}

pub(super) fn too_big() -> String {
    format!(
        "the pattern passes the limit of {MAX_SIZE} parts or of {} levels of nesting",
        MAX_NESTING / 2
    )
}

/// How the expressions on the edges are joined.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Simplified,
    /// As on paper: the path through the removed state, or else the old edge.
    AsWorked,
}

/// An automaton whose edges are expressions. Its last two states are its start and its end.
pub(super) struct Graph {
    pub out: Vec<BTreeMap<usize, Regex>>,
    into: Vec<BTreeSet<usize>>,
    style: Style,
    joins: usize,
}

impl Graph {
    /// One with `count` states between its start and its end.
    pub fn new(count: usize, style: Style) -> Self {
        Self {
            out: vec![BTreeMap::new(); count + 2],
            into: vec![BTreeSet::new(); count + 2],
            style,
            joins: 0,
        }
    }

    /// Adds an edge, unless the expression becomes too big.
    pub fn add(&mut self, from: usize, label: Regex, to: usize) -> Option<()> {
        let label = match (self.out[from].remove(&to), self.style) {
            (None, _) => label,
            (Some(old), Style::Simplified) => old.or(&label),
            (Some(old), Style::AsWorked) => label.plain_or(&old),
        };
        let fits = label.size <= MAX_SIZE && label.depth <= MAX_NESTING as usize / 2;
        self.out[from].insert(to, label);
        self.into[to].insert(from);
        fits.then_some(())
    }

    /// Eliminates `state` and gives its neighbours, unless that passes a limit.
    pub fn remove(&mut self, state: usize) -> Option<Vec<usize>> {
        let (mut outs, mut ins) = (
            std::mem::take(&mut self.out[state]),
            std::mem::take(&mut self.into[state]),
        );
        let own = outs
            .remove(&state)
            .map_or_else(Regex::empty_word, |label| label.star());
        ins.remove(&state);
        outs.keys().for_each(|&to| _ = self.into[to].remove(&state));
        self.joins =
            Some(self.joins + ins.len() * outs.len()).filter(|&joins| joins <= MAX_JOINS)?;
        for &from in &ins {
            let before = self.out[from].remove(&state)?;
            for (&to, after) in &outs {
                let parts = [&before, &own, after];
                self.add(
                    from,
                    if self.style == Style::Simplified {
                        Regex::sequence(parts)
                    } else {
                        Regex::plain_sequence(parts)
                    },
                    to,
                )?;
            }
        }
        Some(ins.into_iter().chain(outs.into_keys()).collect())
    }

    /// How much text the elimination of `state` adds.
    pub fn weight(&self, state: usize) -> usize {
        let ins: Vec<_> = self.into[state]
            .iter()
            .filter(|&&from| from != state)
            .map(|&from| self.out[from][&state].size)
            .collect();
        let outs: Vec<_> = self.out[state]
            .iter()
            .filter(|edge| *edge.0 != state)
            .map(|edge| edge.1.size)
            .collect();
        let own = self.out[state].get(&state).map_or(0, |label| label.size);
        let copies = |sizes: &[usize], others: &[usize]| {
            sizes.iter().sum::<usize>() * others.len().saturating_sub(1)
        };
        copies(&ins, &outs) + copies(&outs, &ins) + own * (ins.len() * outs.len()).saturating_sub(1)
    }
}

/// The expression for the paths through `dfa`, along its edges or against them.
fn eliminate(dfa: &Dfa<bool>, reach: Reach) -> Option<Regex> {
    let count = Some(dfa.states.len()).filter(|&count| count <= MAX_STATES)?;
    let orient = |from, to| {
        if reach == Reach::Forward {
            (from, to)
        } else {
            (to, from)
        }
    };
    let mut graph = Graph::new(count, Style::Simplified);
    let mut edges = vec![(count, Regex::empty_word(), dfa.start()?.index())];
    for state in dfa.ids() {
        edges.extend(
            dfa.labelled_edges(state)
                .into_iter()
                .map(|(set, to)| (state.index(), Regex::set(set), to.index())),
        );
        edges.extend(
            dfa.state(state)
                .output
                .then(|| (state.index(), Regex::empty_word(), count + 1)),
        );
    }
    for (from, label, to) in edges {
        let (from, to) = orient(from, to);
        graph.add(from, label, to)?;
    }

    // Among equals the later state goes first, which builds counted repetitions from the inside.
    let mut weights: Vec<_> = (0..count).map(|state| graph.weight(state)).collect();
    let mut queue: BTreeSet<_> = (0..count)
        .map(|state| (weights[state], std::cmp::Reverse(state)))
        .collect();

    while let Some((_, std::cmp::Reverse(state))) = queue.pop_first() {
        for neighbour in graph
            .remove(state)?
            .into_iter()
            .filter(|&neighbour| neighbour < count)
        {
            queue.remove(&(weights[neighbour], std::cmp::Reverse(neighbour)));
            weights[neighbour] = graph.weight(neighbour);
            queue.insert((weights[neighbour], std::cmp::Reverse(neighbour)));
        }
    }
    let (first, last) = orient(count, count + 1);
    graph.out[first].remove(&last)
}
