//! The deterministic automaton. Rows are sparse, and the dead state is implicit.

use std::hash::Hash;

use super::{ClassId, Classes, StateId, Symbol, SymbolSet};
use crate::collections::{CollectVec, sort_by};

/// What a state says about the input read so far. The default value rejects.
pub trait Output: Clone + Default + Eq + Hash {
    /// The part of the output that depends on the class of the next symbol, as numbers that are
    /// equal where the output is.
    fn by_class(&self) -> Vec<usize> {
        Vec::new()
    }

    /// Renumbers the classes: new class `i` behaves like `old[i]`.
    fn select_classes(&mut self, _old: &[ClassId]) {}
}

impl Output for bool {}

/// An output that may depend on the next symbol, as it does after `$` or `\b`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Ahead<T> {
    /// The same whatever follows.
    Always(T),
    /// Not the same in all cases.
    Depends {
        /// At the end of the input.
        at_end: T,
        /// In front of a symbol of each class.
        by_class: Vec<T>,
    },
}

impl<T: Default> Default for Ahead<T> {
    fn default() -> Self {
        Self::Always(T::default())
    }
}

impl<T: Copy + Eq> Ahead<T> {
    /// The output with these values, in its simplest form.
    pub fn new(at_end: T, by_class: Vec<T>) -> Self {
        if by_class.iter().all(|&value| value == at_end) {
            Self::Always(at_end)
        } else {
            Self::Depends { at_end, by_class }
        }
    }

    /// The value at the end of the input.
    pub fn at_end(&self) -> T {
        let (Self::Always(value) | Self::Depends { at_end: value, .. }) = self;
        *value
    }

    /// The value in front of a symbol of `class`.
    pub fn before(&self, class: ClassId) -> T {
        match self {
            Self::Always(value) => *value,
            Self::Depends { by_class, .. } => by_class[class.index()],
        }
    }

    /// The output with `f` applied to every value.
    pub fn map<U: Copy + Eq>(&self, f: impl Fn(T) -> U) -> Ahead<U> {
        match self {
            Self::Always(value) => Ahead::Always(f(*value)),
            Self::Depends { at_end, by_class } => {
                Ahead::new(f(*at_end), by_class.iter().map(|&v| f(v)).collect_vec())
            }
        }
    }
}

impl<T: Copy + Default + Eq + Hash> Output for Ahead<T> {
    fn by_class(&self) -> Vec<usize> {
        let Self::Depends { by_class, .. } = self else {
            return Vec::new();
        };
        by_class
            .iter()
            .filter_map(|value| by_class.iter().position(|first| first == value))
            .collect_vec()
    }

    fn select_classes(&mut self, old: &[ClassId]) {
        if let Self::Depends { by_class, .. } = self {
            *by_class = old
                .iter()
                .map(|class| by_class[class.index()])
                .collect_vec();
        }
    }
}

/// A row of a [`Dfa`].
#[derive(Clone, Debug)]
pub struct State<O> {
    /// Sorted by class. A missing class leads to the dead state.
    pub edges: Vec<(ClassId, StateId)>,
    /// What the state accepts.
    pub output: O,
}

/// A deterministic automaton over classes of symbols. `None` is the dead state.
#[derive(Clone, Debug)]
pub struct Dfa<O> {
    /// The columns.
    pub classes: Classes,
    /// One start for a recognizer, one for each mode of a lexer.
    pub starts: Vec<Option<StateId>>,
    /// The rows.
    pub states: Vec<State<O>>,
}

impl<O> Dfa<O> {
    /// The first start.
    pub fn start(&self) -> Option<StateId> {
        self.starts.first().copied().flatten()
    }

    /// Every state.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = StateId> + use<O> {
        (0..self.states.len()).map(StateId::new)
    }

    /// The row of `state`.
    #[inline(always)]
    pub fn state(&self, state: StateId) -> &State<O> {
        &self.states[state.index()]
    }

    /// The state after a symbol of `class`.
    pub fn next(&self, state: StateId, class: ClassId) -> Option<StateId> {
        let edges = &self.state(state).edges;
        edges
            .binary_search_by_key(&class, |edge| edge.0)
            .ok()
            .map(|found| edges[found].1)
    }

    /// The state after reading `word` in `from`.
    pub fn walk(&self, from: Option<StateId>, word: &[Symbol]) -> Option<StateId> {
        word.iter().try_fold(from?, |state, &symbol| {
            self.next(state, self.classes.of(symbol))
        })
    }

    /// The edges of `state` with one entry for each target, ordered by their least symbols.
    pub fn labelled_edges(&self, state: StateId) -> Vec<(SymbolSet, StateId)> {
        let mut edges = self.state(state).edges.clone();
        sort_by(&mut edges, |edge| edge.1);
        let mut labelled: Vec<_> = edges
            .chunk_by(|a, b| a.1 == b.1)
            .map(|group| {
                (
                    SymbolSet::union(group.iter().map(|edge| self.classes.members(edge.0))),
                    group[0].1,
                )
            })
            .collect_vec();
        sort_by(&mut labelled, Clone::clone);
        labelled
    }

    /// The same automaton with other outputs.
    pub fn map<P>(self, f: impl Fn(&O) -> P) -> Dfa<P> {
        let states = self.states.into_iter().map(|state| State {
            output: f(&state.output),
            edges: state.edges,
        });
        Dfa {
            classes: self.classes,
            starts: self.starts,
            states: states.collect_vec(),
        }
    }
}

impl Dfa<bool> {
    /// Whether `word` is in the language.
    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.walk(self.start(), word)
            .is_some_and(|state| self.state(state).output)
    }
}
