//! The stages from ε-NFA to minimal DFA as a textbook shows them.
//!
//! The compiler's subsets are taken before their ε-closures, and it minimizes by Hopcroft's
//! algorithm. Here subsets with equal closures are joined, the empty subset is a state, and the
//! partition is refined in Moore's rounds, which is how exercises are worked.

use std::collections::BTreeMap;

use crate::automata::{
    ClassId, Dfa, Label, LimitExceeded, Limits, Nfa, Preference, Start, State, StateId,
    determinize, epsilon_closure, thompson,
};
use crate::check::{Compiled, Origin};
use crate::picture::{Diagram, Picture};
use crate::regex::look_around::has_look_around;

/// The ε-NFA of an item, with names for its states.
#[derive(Clone)]
pub struct Construction<'a> {
    pub(super) compiled: &'a Compiled,
    pub(super) nfa: Nfa,
    pub(super) starts: Vec<StateId>,
    pub(super) names: Vec<String>,
}

/// The result of the subset construction, total over `columns`.
pub(super) struct Subsets {
    pub dfa: Dfa<bool>,
    pub columns: Vec<ClassId>,
    pub members: Vec<Vec<StateId>>,
    pub names: Vec<String>,
    /// Whether the NFA was a DFA, whose states these are.
    pub is_as_written: bool,
}

/// Orders `q2` before `q10`.
pub(super) fn natural(name: &str) -> (bool, String, usize, String) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (name == "∅", stem.into(), name.len(), name.into())
}

impl<'a> Construction<'a> {
    /// Builds the NFA. That of an expression is its minimal DFA, since each operation minimizes.
    /// So is that of a pattern with look-around.
    pub fn new(compiled: &'a Compiled, limits: Limits) -> Result<Self, LimitExceeded> {
        let mut nfa = Nfa::over(
            compiled.language.domain(),
            &compiled.alphabet,
            Preference::All,
            limits,
        );
        let end = nfa.add_accepting_state()?;
        let (starts, mut names) = match &compiled.origin {
            Origin::Pattern(_, hir) if !has_look_around(hir) => {
                (vec![thompson(&mut nfa, hir, end)?], Vec::new())
            }
            Origin::Pattern(..) | Origin::Algebra => {
                (vec![compiled.language.embed(&mut nfa, end)?], Vec::new())
            }
            Origin::Drawing(drawing) => {
                nfa = drawing.to_nfa(&compiled.alphabet, limits)?;
                (drawing.starts.clone(), drawing.names.clone())
            }
        };
        // The other states are numbered in the order in which a depth-first walk meets them.
        let (prefix, mut count) = (if names.is_empty() { "" } else { "·" }, 0);
        names.resize(nfa.ids().len(), String::new());
        let mut seen = vec![false; names.len()];
        let mut pending: Vec<_> = nfa.ids().chain(starts.iter().rev().copied()).collect();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut seen[state.index()], true) {
                if names[state.index()].is_empty() {
                    (names[state.index()], count) = (format!("{prefix}{count}"), count + 1);
                }
                pending.extend(nfa.edges(state).iter().rev().map(|edge| edge.target));
            }
        }
        Ok(Self {
            compiled,
            nfa,
            starts,
            names,
        })
    }

    /// `{p,q}`, or `∅`.
    pub(super) fn set(&self, states: &[StateId]) -> String {
        braces(
            states
                .iter()
                .map(|state| self.names[state.index()].as_str()),
        )
    }

    pub(super) fn has_assertions(&self) -> bool {
        self.nfa
            .ids()
            .flat_map(|state| self.nfa.edges(state))
            .any(|edge| matches!(edge.label, Label::Look(_)))
    }

    /// The subsets, unless there are more than `most` of them or of the NFA's states.
    pub(super) fn subsets(&self, most: usize) -> Option<Subsets> {
        self.subsets_with(&[], most)
    }

    /// The user's own DFA, if the NFA is one. It has the states that the start or one of the states
    /// `also` leads to.
    pub(super) fn own_dfa(&self, also: &[StateId], most: usize) -> Option<Subsets> {
        let is_drawn = matches!(self.compiled.origin, Origin::Drawing(_));
        is_drawn
            .then(|| self.subsets_with(also, most))?
            .filter(|subsets| subsets.is_as_written)
    }

    /// The subsets that the start or one of the states `also` leads to.
    fn subsets_with(&self, also: &[StateId], most: usize) -> Option<Subsets> {
        let starts: Vec<_> = [&self.starts[..]]
            .into_iter()
            .chain(also.chunks(1))
            .map(Start::AtBeginning)
            .collect();
        let built = determinize(&self.nfa, &starts)
            .ok()
            .filter(|built| built.dfa.states.len().max(self.names.len()) <= most)?;
        let closures: Vec<_> = built
            .dfa
            .ids()
            .map(|state| epsilon_closure(&self.nfa, &built.subset(state)))
            .collect();
        let (whole, has_assertions) = (built.whole_input(), self.has_assertions());
        let domain = self.nfa.domain();
        let is_declared = self.compiled.alphabet != domain.all();
        let is_column = |&class: &ClassId| {
            let symbol = whole.classes.representative(class);
            let reads =
                |label| matches!(label, Label::Symbols(set) if self.nfa.set(set).contains(symbol));
            is_declared && self.compiled.alphabet.contains(symbol)
                || self
                    .nfa
                    .ids()
                    .flat_map(|state| self.nfa.edges(state))
                    .any(|edge| reads(edge.label))
        };
        let columns: Vec<_> = whole.classes.ids().filter(is_column).collect();

        // With assertions, equal closures may still differ in the symbol that came before.
        let key = |state: Option<StateId>| {
            state.map(|state| {
                (
                    &closures[state.index()],
                    state.0 * u32::from(has_assertions),
                )
            })
        };
        let (mut order, mut numbers, mut states) = (Vec::new(), BTreeMap::new(), Vec::new());
        let mut number = |state, order: &mut Vec<_>| {
            *numbers.entry(key(state)).or_insert_with(|| {
                order.push(state);
                order.len() - 1
            })
        };
        whole
            .starts
            .iter()
            .for_each(|&start| _ = number(start, &mut order));
        while let Some(&state) = order.get(states.len()) {
            let edge = |&class: &ClassId| {
                let target = state.and_then(|state| whole.next(state, class));
                (class, StateId::new(number(target, &mut order)))
            };
            states.push(State {
                edges: columns.iter().map(edge).collect(),
                output: state.is_some_and(|state| whole.state(state).output),
            });
        }
        let members: Vec<_> = order
            .iter()
            .map(|state| state.map_or(Vec::new(), |state| closures[state.index()].clone()))
            .collect();
        let is_as_written = !has_assertions && members.iter().all(|subset| subset.len() <= 1);
        let mut letters = (0..).map(|number: usize| {
            let letter = char::from(b'A' + (number % 26) as u8);
            if number < 26 {
                letter.to_string()
            } else {
                format!("{letter}{}", number / 26)
            }
        });
        let name = |subset: &Vec<StateId>| match subset[..] {
            [] => "∅".into(),
            [only] if is_as_written => self.names[only.index()].clone(),
            _ => letters.next().unwrap_or_default(),
        };
        let names = members.iter().map(name).collect();
        Some(Subsets {
            dfa: Dfa {
                starts: vec![Some(StateId(0))],
                states,
                classes: whole.classes,
            },
            columns,
            members,
            names,
            is_as_written,
        })
    }

    /// The picture of the ε-NFA.
    pub fn nfa_picture(&self) -> Picture {
        self.nfa_diagram().picture()
    }

    /// The picture of the subsets, unless there are too many.
    pub fn subsets_picture(&self) -> Option<Picture> {
        Some(self.subsets_diagram()?.picture())
    }

    #[doc(hidden)]
    pub fn nfa_diagram(&self) -> Diagram {
        Diagram::of_nfa(&self.nfa, &self.starts, &self.names)
    }

    #[doc(hidden)]
    pub fn subsets_diagram(&self) -> Option<Diagram> {
        self.subsets(5000).map(|subsets| {
            Diagram::of_dfa(&subsets.dfa, &|state| {
                self.set(&subsets.members[state.index()])
            })
        })
    }
}

pub(super) fn braces<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut names: Vec<_> = names.collect();
    names.sort_by_cached_key(|name| natural(name));
    if names.is_empty() {
        "∅".into()
    } else {
        format!("{{{}}}", names.join(","))
    }
}

impl Subsets {
    /// Each state's block after each round. The last two rounds are equal.
    pub fn refinement(&self) -> Vec<Vec<usize>> {
        let number = |signatures: Vec<Vec<usize>>| -> Vec<usize> {
            signatures
                .iter()
                .filter_map(|signature| signatures.iter().position(|first| first == signature))
                .collect()
        };
        let mut rounds = vec![number(
            self.dfa
                .states
                .iter()
                .map(|state| vec![state.output.into()])
                .collect(),
        )];
        loop {
            let last = &rounds[rounds.len() - 1];
            let signature = |(state, &block): (&State<bool>, &usize)| {
                state
                    .edges
                    .iter()
                    .map(|edge| last[edge.1.index()])
                    .chain([block])
                    .collect()
            };
            let next = number(self.dfa.states.iter().zip(last).map(signature).collect());
            let is_stable = next == *last;
            rounds.push(next);
            if is_stable {
                return rounds;
            }
        }
    }
}
