//! The path of one word through an automaton.

use std::collections::VecDeque;

use super::construction::Construction;
use crate::automata::{Label, LimitExceeded, Start, StateId, Symbol, determinize, epsilon_closure};
use crate::check::Origin;
use crate::collections::Map;

/// So many pairs of a state and a position take a second.
const MAX_CONFIGURATIONS: usize = 2_000_000;

impl<'a> Construction<'a> {
    /// A function that shows a word's path: through the user's own states if there are any, and
    /// otherwise through those of the minimal DFA.
    pub fn tracer(&self) -> Result<impl Fn(&[Symbol]) -> String + use<'a>, LimitExceeded> {
        let named = matches!(self.compiled.origin, Origin::Drawing(_))
            .then(|| determinize(&self.nfa, &[Start::AtBeginning(&self.starts)]))
            .transpose()?;
        let this = self.clone();
        Ok(move |word: &[Symbol]| {
            let minimal = this.compiled.language.dfa();
            let name = |state: Option<StateId>| match (state, &named) {
                (None, _) => "∅".into(),
                (Some(state), None) => format!("q{}", state.0),
                (Some(state), Some(built)) => {
                    match epsilon_closure(&this.nfa, &built.subset(state))[..] {
                        [only] => this.names[only.index()].clone(),
                        ref subset => this.set(subset),
                    }
                }
            };
            let mut state = named
                .as_ref()
                .map_or(minimal.start(), |built| built.dfa.start());
            let mut path = name(state);
            for &symbol in word {
                if state.is_none() {
                    break;
                }
                state = named.as_ref().map_or_else(
                    || minimal.walk(state, &[symbol]),
                    |built| built.dfa.walk(state, &[symbol]),
                );
                path += &format!(" -{}-> {}", this.nfa.domain().literal(symbol), name(state));
            }
            path
        })
    }

    /// One of the shortest accepting runs of the NFA, if that has any choice to make.
    #[doc(hidden)]
    pub fn accepting_run(&self, word: &[Symbol]) -> Option<String> {
        self.has_choices().then_some(())?;
        // Each state and position that has been reached, and the one before it.
        let mut reached: Map<(StateId, usize), Option<(StateId, usize)>> = self
            .starts
            .iter()
            .map(|&start| ((start, 0), None))
            .collect();
        let (mut pending, mut last) = (
            VecDeque::from_iter(self.starts.iter().map(|&start| (start, 0))),
            None,
        );
        while let Some(here @ (state, at)) = pending
            .pop_front()
            .filter(|_| reached.len() < MAX_CONFIGURATIONS)
        {
            if at == word.len() && self.nfa.is_accepting(state) {
                last = Some(here);
                break;
            }
            for edge in self.nfa.edges(state) {
                let next = match edge.label {
                    Label::Epsilon => (edge.target, at),
                    Label::Symbols(set)
                        if word
                            .get(at)
                            .is_some_and(|&symbol| self.nfa.set(set).contains(symbol)) =>
                    {
                        (edge.target, at + 1)
                    }
                    _ => continue,
                };
                reached.entry(next).or_insert_with(|| {
                    pending.push_back(next);
                    Some(here)
                });
            }
        }
        let mut path: Vec<_> = std::iter::successors(last, |here| reached[here]).collect();
        path.reverse();
        let step = |pair: &[(StateId, usize)]| {
            let label = if pair[0].1 == pair[1].1 {
                "ε".into()
            } else {
                self.nfa.domain().literal(word[pair[0].1])
            };
            format!(" -{label}-> {}", self.names[pair[1].0.index()])
        };
        Some(
            self.names[path.first()?.0.index()].clone()
                + &path.windows(2).map(step).collect::<String>(),
        )
    }

    pub(super) fn has_choices(&self) -> bool {
        let is_choice = |state| {
            let edges = self.nfa.edges(state);
            edges.iter().enumerate().any(|(place, edge)| match edge.label {
                Label::Symbols(set) => edges[..place].iter().any(|other| matches!(other.label, Label::Symbols(known) if !self.nfa.set(known).intersection(self.nfa.set(set)).is_empty())),
                _ => true,
            })
        };
        self.starts.len() > 1 || self.nfa.ids().any(is_choice)
    }
}
