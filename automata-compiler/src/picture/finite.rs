//! A finite automaton with names for its states and the exact symbols of each arrow, from which
//! its pictures are made.

use regex_syntax::hir::{Hir, Look};

use super::{Caption, Circle, Picture};
use crate::automata::{Dfa, Domain, Label, Nfa, StateId, SymbolSet};

/// What an arrow reads.
#[derive(Clone, Debug)]
pub(crate) enum Step {
    Symbols(SymbolSet),
    Epsilon,
    Assertion(Look),
}

/// A finite automaton that is to be shown.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Diagram {
    pub(crate) domain: Domain,
    pub(crate) circles: Vec<Circle>,
    pub(crate) arrows: Vec<(StateId, Step, StateId)>,
}

impl Diagram {
    /// The diagram of `dfa`, whose states are called `name(state)`. One without states gets the
    /// dead one.
    pub(crate) fn of_dfa(dfa: &Dfa<bool>, name: &dyn Fn(StateId) -> String) -> Self {
        let circle = |state| Circle {
            name: name(state),
            is_start: dfa.starts.contains(&Some(state)),
            is_accepting: dfa.state(state).output,
        };
        let mut circles: Vec<_> = dfa.ids().map(circle).collect();
        if circles.is_empty() {
            circles.push(Circle {
                name: "∅".into(),
                is_start: true,
                is_accepting: false,
            });
        }
        let arrows = |from| {
            dfa.labelled_edges(from)
                .into_iter()
                .map(move |(set, to)| (from, Step::Symbols(set), to))
        };
        Self {
            domain: dfa.classes.domain(),
            circles,
            arrows: dfa.ids().flat_map(arrows).collect(),
        }
    }

    pub(crate) fn of_nfa(nfa: &Nfa, starts: &[StateId], names: &[String]) -> Self {
        let circle = |state: StateId| Circle {
            name: names[state.index()].clone(),
            is_start: starts.contains(&state),
            is_accepting: nfa.is_accepting(state),
        };
        let mut arrows = Vec::new();
        for from in nfa.ids() {
            let mut sets: Vec<(SymbolSet, StateId)> = Vec::new();
            for edge in nfa.edges(from) {
                match (edge.label, sets.iter_mut().find(|set| set.1 == edge.target)) {
                    (Label::Symbols(set), Some(known)) => {
                        known.0 = SymbolSet::union([&known.0, nfa.set(set)])
                    }
                    (Label::Symbols(set), None) => sets.push((nfa.set(set).clone(), edge.target)),
                    (Label::Look(look), _) => {
                        arrows.push((from, Step::Assertion(look), edge.target))
                    }
                    (Label::Epsilon | Label::Ahead(..), _) => {
                        arrows.push((from, Step::Epsilon, edge.target))
                    }
                }
            }
            arrows.extend(
                sets.into_iter()
                    .filter(|set| !set.0.is_empty())
                    .map(|(set, to)| (from, Step::Symbols(set), to)),
            );
        }
        Self {
            domain: nfa.domain(),
            circles: nfa.ids().map(circle).collect(),
            arrows,
        }
    }

    /// Its picture.
    pub fn picture(&self) -> Picture {
        let caption = |step: &Step| match step {
            Step::Symbols(set) => Caption::of_set(set, self.domain),
            Step::Epsilon => Caption::plain("ε".into()),
            Step::Assertion(look) => Caption::plain(format!("ε / {}", Hir::look(*look))),
        };
        Picture {
            domain: self.domain,
            circles: self.circles.clone(),
            arrows: self
                .arrows
                .iter()
                .map(|(from, step, to)| (*from, caption(step), *to))
                .collect(),
        }
    }

    /// The diagram of a DFA in which each state has an arrow for each symbol of `alphabet`. The
    /// arrows that it lacked lead to a trap state.
    #[cfg(feature = "inspect")]
    #[must_use]
    pub fn completed(mut self, alphabet: &SymbolSet) -> Self {
        let mut missing = vec![alphabet.clone(); self.circles.len()];
        for (from, step, _) in &self.arrows {
            if let Step::Symbols(set) = step {
                missing[from.index()] = missing[from.index()].difference(set);
            }
        }
        if missing.iter().all(SymbolSet::is_empty) {
            return self;
        }
        if self.circles.iter().all(|circle| !circle.is_accepting) {
            self.circles.clear();
            missing.clear();
        }
        let trap = StateId::new(self.circles.len());
        self.circles.push(Circle {
            name: TRAP.into(),
            is_start: missing.is_empty(),
            is_accepting: false,
        });
        let arrows = missing
            .into_iter()
            .chain([alphabet.clone()])
            .enumerate()
            .filter(|arrow| !arrow.1.is_empty());
        self.arrows
            .extend(arrows.map(|(from, set)| (StateId::new(from), Step::Symbols(set), trap)));
        self
    }
}

/// The name of the dead state, where it is shown.
#[cfg(feature = "inspect")]
pub(crate) const TRAP: &str = "trap";
