//! A lexer's rule with look-around, as the three things that a lexer can test: the text before the
//! token chooses a start, an automaton reads the token, and a trailing context reads on.

use regex_syntax::hir::Look;

use super::marked::{Extent, Marked};
use super::{
    Ahead, Classes, Dfa, Label, Limit, LimitExceeded, Limits, Nfa, Polarity, RuleId, Scanner,
    ShortestWords, State, StateId, SymbolSet, Word, minimize,
};
use crate::collections::{CollectVec, Set};

type Built<T> = Result<T, LimitExceeded>;

/// The tokens of a rule, with the texts on both sides.
pub struct Tokens(Marked);

/// What the text after a token must be like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rest {
    /// The next symbol decides, or nothing does.
    Near,
    /// It is a trailing context, which starts in this state.
    Far(StateId),
}

impl Tokens {
    /// Those of the rule that starts at `start`.
    pub fn new(nfa: &Nfa, start: StateId) -> Built<Self> {
        Marked::new(nfa, &[start], Extent::Part).map(Self)
    }

    fn mark(&self, state: StateId) -> Option<StateId> {
        self.0.marks[state.index()]
    }

    fn inside(&self) -> Set<StateId> {
        let before = self.0.reached(self.0.dfa.start());
        self.0
            .reached(before.iter().filter_map(|&state| self.mark(state)))
    }

    fn rest_at(&self, state: StateId) -> Rest {
        let is_near = self
            .0
            .dfa
            .state(state)
            .edges
            .iter()
            .all(|edge| self.0.is_settled(edge.1));
        if is_near {
            Rest::Near
        } else {
            Rest::Far(state)
        }
    }

    /// The rests that its tokens have. Each is a rule of its own to the lexer's automaton.
    pub fn rests(&self) -> Vec<Rest> {
        let ends = self
            .inside()
            .into_iter()
            .filter_map(|state| self.mark(state));
        let rests: Set<_> = ends.map(|state| self.rest_at(state)).collect();
        if rests.is_empty() {
            vec![Rest::Near]
        } else {
            rests.into_iter().collect_vec()
        }
    }

    /// Adds a copy of `states` and of the edges between them, and gives each one's copy.
    fn copy(&self, nfa: &mut Nfa, states: &Set<StateId>) -> Built<Vec<StateId>> {
        let copies = states
            .iter()
            .map(|_| nfa.add_state())
            .collect::<Built<Vec<_>>>()?;
        let labels = self.labels(nfa);
        for (&state, &copy) in states.iter().zip(&copies) {
            for (class, target) in &self.0.dfa.state(state).edges {
                if let Some(place) = states.get_index_of(target) {
                    nfa.add_edge(copy, labels[class.index()], copies[place])?;
                }
            }
        }
        Ok(copies)
    }

    fn labels(&self, nfa: &mut Nfa) -> Vec<Label> {
        let classes = &self.0.dfa.classes;
        classes
            .ids()
            .map(|class| nfa.any_of(classes.members(class)))
            .collect_vec()
    }

    /// The symbols for which `state` has an edge.
    fn symbols_at(&self, state: StateId) -> SymbolSet {
        let dfa = &self.0.dfa;
        SymbolSet::union(
            dfa.state(state)
                .edges
                .iter()
                .map(|edge| dfa.classes.members(edge.0)),
        )
    }

    /// Adds states that read a token with this `rest` and go on to `next`. It gives the start for each of
    /// the `entries`, which are from [`Preceding`].
    pub fn embed(
        &self,
        nfa: &mut Nfa,
        rest: Rest,
        entries: &[Option<StateId>],
        next: StateId,
    ) -> Built<Vec<Option<StateId>>> {
        let inside = self.inside();
        let copies = self.copy(nfa, &inside)?;
        for (&state, &copy) in inside.iter().zip(&copies) {
            let label = match self.mark(state).filter(|&end| self.rest_at(end) == rest) {
                None => continue,
                Some(end) if rest != Rest::Near || self.0.is_settled(end) => Label::Epsilon,
                Some(end) if self.0.dfa.state(end).output => Label::Ahead(
                    nfa.intern(&nfa.domain().all().difference(&self.symbols_at(end))),
                    Polarity::Negative,
                ),
                Some(end) => Label::Ahead(nfa.intern(&self.symbols_at(end)), Polarity::Positive),
            };
            nfa.add_edge(copy, label, next)?;
        }
        Ok(entries
            .iter()
            .map(|entry| Some(copies[inside.get_index_of(&(*entry)?)?]))
            .collect_vec())
    }

    /// Whether the context that starts in `first` is one that must match. A context fails at bytes that
    /// are not UTF-8, so it is made to say the opposite of what holds where the text ends.
    pub fn polarity(&self, first: StateId) -> Polarity {
        if self.0.dfa.state(first).output {
            Polarity::Negative
        } else {
            Polarity::Positive
        }
    }

    /// Adds states that read that context up to its verdict and go on to `next`, and gives the first.
    pub fn embed_context(&self, nfa: &mut Nfa, first: StateId, next: StateId) -> Built<StateId> {
        let (states, is_positive) = (
            self.0.reached([first]),
            self.polarity(first) == Polarity::Positive,
        );
        let copies = self.copy(nfa, &states)?;
        for (&state, &copy) in states.iter().zip(&copies) {
            if is_positive && self.0.is_settled(state) {
                nfa.add_edge(copy, Label::Epsilon, next)?;
            } else if self.0.dfa.state(state).output == is_positive {
                nfa.add_edge(copy, Label::Look(Look::End), next)?;
            }
            if !is_positive {
                let others = nfa.any_of(&nfa.domain().all().difference(&self.symbols_at(state)));
                nfa.add_edge(copy, others, next)?;
            }
        }
        Ok(copies[0])
    }
}

/// The kinds of text before a token that some rules tell apart. Kind 0 has the empty text.
pub struct Preceding {
    /// It reads such a text, and its rule is the kind.
    pub scanner: Scanner,
    /// For each rule and each kind, where its tokens start.
    pub entries: Vec<Vec<Option<StateId>>>,
    /// A shortest text of each kind.
    pub examples: Vec<Word>,
}

impl Preceding {
    /// The product of the automata of `rules` up to their first marks. There is at least one rule.
    pub fn new(rules: &[&Tokens], limits: Limits) -> Built<Self> {
        let dfas = rules.iter().map(|rule| &rule.0.dfa).collect_vec();
        let sets = dfas.iter().flat_map(|dfa| {
            dfa.classes
                .ids()
                .map(|class| dfa.classes.members(class).ranges())
        });
        let classes = Classes::new(dfas[0].classes.domain(), &sets.collect_vec());
        let mut tuples = Set::from_iter([dfas.iter().map(|dfa| dfa.start()).collect_vec()]);
        let (mut kinds, mut states) = (Set::default(), Vec::new());
        while let Some(tuple) = tuples.get(states.len()).cloned() {
            limits.check(Limit::States, tuples.len())?;
            let mut edges = Vec::new();
            for class in classes.ids() {
                let step = |(dfa, state): (&&Dfa<bool>, &Option<StateId>)| {
                    dfa.walk(*state, &[classes.representative(class)])
                };
                edges.push((
                    class,
                    StateId::new(
                        tuples
                            .insert_full(dfas.iter().zip(&tuple).map(step).collect_vec())
                            .0,
                    ),
                ));
            }
            let entries = rules
                .iter()
                .zip(&tuple)
                .map(|(rule, state)| rule.mark((*state)?))
                .collect_vec();
            states.push(State {
                edges,
                output: Ahead::Always(Some(RuleId::new(kinds.insert_full(entries).0))),
            });
        }
        let scanner = minimize(Dfa {
            classes,
            starts: vec![Some(StateId(0))],
            states,
        });
        let words = ShortestWords::new(&scanner, scanner.start(), |_, _| true);
        let example = |kind: usize| {
            let has_kind = |&&state: &&StateId| {
                scanner.state(state).output.at_end() == Some(RuleId::new(kind))
            };
            let state = words.order().iter().find(has_kind);
            state.map_or(scanner.classes.domain().spell(""), |&state| {
                words.word(state)
            })
        };
        Ok(Self {
            examples: (0..kinds.len()).map(example).collect_vec(),
            entries: (0..rules.len())
                .map(|rule| kinds.iter().map(|kind| kind[rule]).collect_vec())
                .collect_vec(),
            scanner,
        })
    }
}
