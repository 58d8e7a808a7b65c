//! Regular languages as minimal DFAs, and the operations that they are closed under.

use regex_syntax::hir::Hir;

use super::marked::{Extent, Marked};
use super::product::product;
use super::{
    Classes, Dfa, Domain, Label, LimitExceeded, Limits, Nfa, Preference, SetOperation,
    ShortestWords, Start, StateId, SymbolSet, Word, determinize, minimize, thompson,
};
use crate::collections::{CollectVec, Set};

type Built = Result<Language, LimitExceeded>;

/// A regular language, held as its minimal DFA.
#[derive(Clone, Debug)]
pub struct Language(Dfa<bool>);

impl Language {
    /// The language of the only rule of `nfa`.
    pub fn from_nfa(nfa: &Nfa, starts: &[StateId]) -> Built {
        if !nfa.guards.is_empty() {
            let mut nfa = nfa.clone();
            let start = nfa.add_state()?;
            starts
                .iter()
                .try_for_each(|&own| nfa.add_edge(start, Label::Epsilon, own))?;
            return Ok(Self(minimize(
                Marked::new(&nfa, &[start], Extent::Whole)?.dfa,
            )));
        }
        Ok(Self(minimize(
            determinize(nfa, &[Start::AtBeginning(starts)])?.whole_input(),
        )))
    }

    /// The words over `alphabet` that `pattern` matches as a whole.
    pub fn from_pattern(
        pattern: &Hir,
        domain: Domain,
        alphabet: &SymbolSet,
        limits: Limits,
    ) -> Built {
        let mut nfa = Nfa::over(domain, alphabet, Preference::All, limits);
        let end = nfa.add_accepting_state()?;
        let start = thompson(&mut nfa, pattern, end)?;
        Self::from_nfa(&nfa, &[start])
    }

    /// The empty language.
    pub fn nothing(domain: Domain) -> Self {
        Self(Dfa {
            classes: Classes::new(domain, &[]),
            starts: vec![None],
            states: Vec::new(),
        })
    }

    /// All words over `alphabet`.
    pub fn everything(domain: Domain, alphabet: &SymbolSet) -> Built {
        Self::build(domain, Limits::default(), |nfa, end| {
            let label = nfa.any_of(alphabet);
            nfa.add_edge(end, label, end)?;
            Ok(vec![end])
        })
    }

    /// The words of any of `languages`: the empty language if there are none.
    pub fn union(domain: Domain, languages: &[&Self], limits: Limits) -> Built {
        Self::build(domain, limits, |nfa, end| {
            languages
                .iter()
                .map(|language| language.embed(nfa, end))
                .collect()
        })
    }

    /// A word of each of `languages`, in order.
    pub fn concatenation<'a>(
        domain: Domain,
        languages: impl DoubleEndedIterator<Item = &'a Self>,
        limits: Limits,
    ) -> Built {
        Self::build(domain, limits, |nfa, end| {
            Ok(vec![languages.rev().try_fold(end, |next, language| {
                language.embed(nfa, next)
            })?])
        })
    }

    /// Union, intersection, difference or symmetric difference.
    pub fn combine(&self, operation: SetOperation, other: &Self, limits: Limits) -> Built {
        Ok(Self(minimize(product(
            [&self.0, &other.0],
            operation,
            limits,
        )?)))
    }

    /// The words over `alphabet` that are not in the language.
    pub fn complement(&self, alphabet: &SymbolSet, limits: Limits) -> Built {
        Self::everything(self.domain(), alphabet)?.combine(SetOperation::Difference, self, limits)
    }

    /// Any number of words of the language.
    pub fn star(&self, limits: Limits) -> Built {
        Self::build(self.domain(), limits, |nfa, end| {
            self.embed_loop(nfa, end).map(|_| vec![end])
        })
    }

    /// One or more words of the language.
    pub fn plus(&self, limits: Limits) -> Built {
        Self::build(self.domain(), limits, |nfa, end| {
            self.embed_loop(nfa, end).map(|start| vec![start])
        })
    }

    /// The words read backwards.
    pub fn reverse(&self, limits: Limits) -> Built {
        Self::build(self.domain(), limits, |nfa, end| {
            let states = self.copy_states(nfa, |from, to| (to, from))?;
            if let Some(start) = self.0.start() {
                nfa.add_edge(states[start.index()], Label::Epsilon, end)?;
            }
            Ok(self
                .accepting()
                .map(|state| states[state.index()])
                .collect_vec())
        })
    }

    /// The words that some word of the language starts with.
    pub fn prefixes(&self) -> Self {
        Self(minimize(self.0.clone().map(|_| true)))
    }

    /// The words that some word of the language ends with.
    pub fn suffixes(&self, limits: Limits) -> Built {
        Self::build(self.domain(), limits, |nfa, end| self.copy_before(nfa, end))
    }

    /// The minimal DFA.
    pub fn dfa(&self) -> &Dfa<bool> {
        &self.0
    }

    /// What the words are made of.
    pub fn domain(&self) -> Domain {
        self.0.classes.domain()
    }

    /// Whether there is no word at all.
    pub fn is_empty(&self) -> bool {
        self.0.states.is_empty()
    }

    /// The symbols that occur in its words.
    #[doc(hidden)]
    pub fn symbols(&self) -> SymbolSet {
        let edges = self.0.states.iter().flat_map(|state| &state.edges);
        let used: Set<_> = edges.map(|edge| edge.0).collect();
        SymbolSet::union(used.iter().map(|&class| self.0.classes.members(class)))
    }

    /// A shortest word, if there is any: see [`ShortestWords`].
    pub fn witness(&self) -> Option<Word> {
        let words = ShortestWords::new(&self.0, self.0.start(), |_, _| true);
        words
            .order()
            .iter()
            .find(|&&state| self.0.state(state).output)
            .map(|&state| words.word(state))
    }

    /// Adds states that read a word of the language and go on to `next`, and returns the first.
    pub fn embed(&self, nfa: &mut Nfa, next: StateId) -> Result<StateId, LimitExceeded> {
        let states = self.copy_before(nfa, next)?;
        self.0
            .start()
            .map_or_else(|| nfa.add_state(), |start| Ok(states[start.index()]))
    }

    fn embed_loop(&self, nfa: &mut Nfa, end: StateId) -> Result<StateId, LimitExceeded> {
        let start = self.embed(nfa, end)?;
        nfa.add_edge(end, Label::Epsilon, start)?;
        Ok(start)
    }

    fn accepting(&self) -> impl Iterator<Item = StateId> + '_ {
        self.0.ids().filter(|&state| self.0.state(state).output)
    }

    fn copy_before(&self, nfa: &mut Nfa, next: StateId) -> Result<Vec<StateId>, LimitExceeded> {
        let states = self.copy_states(nfa, |from, to| (from, to))?;
        self.accepting()
            .try_for_each(|state| nfa.add_edge(states[state.index()], Label::Epsilon, next))?;
        Ok(states)
    }

    fn copy_states(
        &self,
        nfa: &mut Nfa,
        orient: impl Fn(StateId, StateId) -> (StateId, StateId),
    ) -> Result<Vec<StateId>, LimitExceeded> {
        let states = self
            .0
            .ids()
            .map(|_| nfa.add_state())
            .collect::<Result<Vec<_>, _>>()?;
        let mut labels = vec![None; self.0.classes.count()];
        for (state, &copy) in self.0.states.iter().zip(&states) {
            for &(class, target) in &state.edges {
                let label = *labels[class.index()]
                    .get_or_insert_with(|| nfa.any_of(self.0.classes.members(class)));
                let (from, to) = orient(copy, states[target.index()]);
                nfa.add_edge(from, label, to)?;
            }
        }
        Ok(states)
    }

    /// `add` builds an NFA in front of its accepting state, and returns the start states.
    fn build(
        domain: Domain,
        limits: Limits,
        add: impl FnOnce(&mut Nfa, StateId) -> Result<Vec<StateId>, LimitExceeded>,
    ) -> Built {
        let mut nfa = Nfa::new(domain, limits);
        nfa.begin_rule(Preference::All);
        let end = nfa.add_accepting_state()?;
        let starts = add(&mut nfa, end)?;
        Self::from_nfa(&nfa, &starts)
    }
}
