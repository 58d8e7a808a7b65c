//! The subset construction: ε-NFA → DFA, for recognizers, lexers and search alike.
//!
//! A DFA state is the list of NFA states just after a symbol, before their ε-closure. The closure
//! is taken when the state is expanded, because assertions depend on the *next* symbol; a state
//! near an assertion also remembers the kind of the symbol before it.

use super::epsilon_closure::Closure;
use super::interner::Interner;
use super::look::{Side, Sides, holds};
use super::{
    Ahead, ClassId, Classes, Dfa, Label, Limit, LimitExceeded, Nfa, Polarity, Preference, RuleId,
    RuleSetId, State, StateId,
};
use crate::collections::{CollectVec, sort_by};

/// A start state to build.
#[derive(Clone, Copy, Debug)]
pub enum Start<'a> {
    /// These NFA states, at the beginning of the input.
    AtBeginning(&'a [StateId]),
    /// A state that reads the symbol *before* a position, and then is in these NFA states.
    AfterSymbol(&'a [StateId]),
}

/// The result of the subset construction.
pub struct Determinized {
    /// The automaton, with one start for each [`Start`].
    pub dfa: Dfa<Ahead<RuleSetId>>,
    rule_sets: Interner,
    /// The side before, then the NFA states.
    subsets: Interner,
}

impl Determinized {
    /// The members of each set of rules that accept together, indexed by [`RuleSetId`].
    pub fn rule_sets(&self) -> Vec<Vec<RuleId>> {
        let members = |set| {
            self.rule_sets
                .get(set)
                .iter()
                .map(|&rule| RuleId(rule))
                .collect_vec()
        };
        (0..self.rule_sets.len()).map(members).collect_vec()
    }

    /// The NFA states whose ε-closure `state` stands for.
    pub fn subset(&self, state: StateId) -> Vec<StateId> {
        let key = if state.index() < self.subsets.len() {
            &self.subsets.get(state.index())[1..]
        } else {
            &[]
        };
        key.iter().map(|&state| StateId(state)).collect_vec()
    }

    /// The automaton that accepts where some rule accepts at the end of the input.
    pub fn whole_input(self) -> Dfa<bool> {
        self.dfa.map(|output| output.at_end() != RuleSetId(0))
    }
}

/// Builds the reachable subsets of `nfa`.
pub fn determinize(nfa: &Nfa, starts: &[Start<'_>]) -> Result<Determinized, LimitExceeded> {
    let sides = Sides::new(nfa.looks, nfa.domain(), nfa.word_characters.as_ref());
    let sets = nfa
        .sets
        .iter()
        .map(|set| set.ranges())
        .chain(sides.sets())
        .collect_vec();
    let classes = Classes::new(nfa.domain(), &sets);
    let mut builder = Builder::new(nfa, &classes, &sides)?;

    let mut entries = Vec::new();
    let mut readers = Vec::new();
    for start in starts {
        entries.push(match *start {
            Start::AtBeginning(states) => Some(builder.start(Side::Edge, states)),
            Start::AfterSymbol(states) => {
                let edge =
                    |class: ClassId| (class, builder.start(builder.side_of[class.index()], states));
                readers.push((entries.len(), classes.ids().map(edge).collect_vec()));
                None
            }
        });
    }
    let mut states = Vec::new();
    while states.len() < builder.subsets.len() {
        states.push(builder.expand(states.len()));
        nfa.limits.check(Limit::States, builder.subsets.len())?;
        nfa.limits
            .check(Limit::SubsetSize, builder.subsets.total())?;
        nfa.limits
            .check(Limit::Steps, builder.steps + builder.closure.steps)?;
    }
    for (entry, edges) in readers {
        entries[entry] = Some(StateId::new(states.len()));
        states.push(State {
            edges,
            output: Ahead::default(),
        });
    }
    let Builder {
        rule_sets, subsets, ..
    } = builder;
    Ok(Determinized {
        dfa: Dfa {
            classes,
            starts: entries,
            states,
        },
        rule_sets,
        subsets,
    })
}

struct Builder<'a> {
    nfa: &'a Nfa,
    closure: Closure<'a>,
    subsets: Interner,
    rule_sets: Interner,
    steps: usize,
    classes_of_set: Vec<Vec<ClassId>>,
    side_of: Vec<Side>,
    /// Classes on which every assertion agrees share a context.
    context_of: Vec<usize>,
    /// One class of each context.
    contexts: Vec<ClassId>,
    /// For each NFA state, whether its ε-closure meets an assertion. Empty if none does.
    near_assertion: Vec<bool>,
    any_ordered: bool,
    has_countdowns: bool,
    /// For each class, a place for the side and then the targets found so far.
    buckets: Vec<Vec<u32>>,
    filled: Vec<u32>,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa, classes: &Classes, sides: &Sides) -> Result<Self, LimitExceeded> {
        let (mut classes_of_set, mut steps) = (Vec::new(), 0);
        for set in &nfa.sets {
            classes_of_set.push(classes.within(set));
            steps += classes_of_set.last().map_or(0, Vec::len);
            nfa.limits.check(Limit::Steps, steps)?;
        }
        let side_of = classes
            .ids()
            .map(|class| sides.of(classes.representative(class)))
            .collect_vec();
        let (near_assertion, ahead_sets) = assertions(nfa);
        let (mut signatures, mut contexts, mut context_of) =
            (Interner::new(), Vec::new(), Vec::new());
        for class in classes.ids() {
            let mut signature = vec![side_of[class.index()] as u32];
            signature.extend(
                ahead_sets
                    .iter()
                    .filter(|&&set| classes_of_set[set as usize].contains(&class)),
            );
            context_of.push(signatures.intern(&signature));
            contexts.resize(signatures.len(), class);
        }
        let mut rule_sets = Interner::new();
        rule_sets.intern(&[]);
        Ok(Self {
            nfa,
            closure: Closure::new(nfa),
            subsets: Interner::new(),
            rule_sets,
            steps,
            classes_of_set,
            side_of,
            context_of,
            contexts,
            near_assertion,
            any_ordered: nfa.preferences.contains(&Preference::First),
            has_countdowns: nfa.states.iter().any(|state| state.countdown.is_some()),
            buckets: vec![vec![0]; classes.count()],
            filled: Vec::new(),
        })
    }

    fn start(&mut self, before: Side, states: &[StateId]) -> StateId {
        let mut key = vec![0];
        key.extend(states.iter().map(|state| state.0));
        self.intern(before, &mut key)
    }

    fn is_near_assertion(&self, subset: &[u32]) -> bool {
        !self.near_assertion.is_empty()
            && subset
                .iter()
                .any(|&state| self.near_assertion[state as usize])
    }

    /// Brings `key`, a free place and then NFA states, into canonical form and numbers it.
    fn intern(&mut self, before: Side, key: &mut Vec<u32>) -> StateId {
        if key.len() > 2 {
            self.canonicalize(key);
        }
        key[0] = if self.is_near_assertion(&key[1..]) {
            before
        } else {
            Side::Other
        } as u32;
        StateId::new(self.subsets.intern(key))
    }

    fn canonicalize(&self, key: &mut Vec<u32>) {
        if self.any_ordered {
            // Drop repeats but keep the order of preference, where it matters.
            let mut places = key[1..].iter().copied().zip(0_u32..).collect_vec();
            places.sort_unstable();
            places.dedup_by_key(|place| place.0);
            sort_by(&mut places, |&(state, place)| {
                let rule = self.nfa.states[state as usize].rule;
                (
                    rule,
                    if self.nfa.preferences[rule.index()] == Preference::First {
                        place
                    } else {
                        state
                    },
                )
            });
            key.truncate(1);
            key.extend(places.iter().map(|place| place.0));
        } else {
            key[0] = u32::MAX;
            key[1..].sort_unstable();
            key.dedup();
            if self.has_countdowns {
                self.drop_subsumed(key);
            }
        }
    }

    /// Keeps, of neighbours in one counted repetition, the one with the most rounds left. Otherwise
    /// `[a-z]{1,300}z{1,900}` has a subset for each set of places where its second part may have
    /// begun.
    fn drop_subsumed(&self, key: &mut Vec<u32>) {
        let countdown = |state: u32| self.nfa.states.get(state as usize)?.countdown;
        key.dedup_by(|later, kept| {
            let is_subsumed = countdown(*kept).is_some() && countdown(*kept) == countdown(*later);
            if is_subsumed {
                *kept = *later;
            }
            is_subsumed
        });
    }

    fn expand(&mut self, state: usize) -> State<Ahead<RuleSetId>> {
        let key = self.subsets.get(state).to_vec();
        let (before, subset) = (Side::ALL[key[0] as usize], &key[1..]);
        let output = if self.is_near_assertion(subset) {
            let at_end = self.close(subset, before, None);
            let mut by_context = Vec::new();
            for context in 0..self.contexts.len() {
                by_context.push(self.close(subset, before, Some(self.contexts[context])));
                self.distribute(Some(context));
            }
            self.steps += self.context_of.len();
            Ahead::new(
                at_end,
                self.context_of
                    .iter()
                    .map(|&context| by_context[context])
                    .collect_vec(),
            )
        } else {
            let accepted = self.close(subset, before, None);
            self.distribute(None);
            Ahead::Always(accepted)
        };

        let mut filled = std::mem::take(&mut self.filled);
        filled.sort_unstable();
        let mut edges = Vec::with_capacity(filled.len());
        for &class in &filled {
            let mut key = std::mem::take(&mut self.buckets[class as usize]);
            edges.push((
                ClassId(class),
                self.intern(self.side_of[class as usize], &mut key),
            ));
            key.truncate(1);
            self.buckets[class as usize] = key;
        }
        // An edge costs several times what a step of a closure costs, here and in later stages.
        self.steps += 3 * edges.len();
        filled.clear();
        self.filled = filled;
        State { edges, output }
    }

    /// Takes the closure in front of a symbol of class `next`, or at the end of the input.
    fn close(&mut self, subset: &[u32], before: Side, next: Option<ClassId>) -> RuleSetId {
        let after = next.map_or(Side::Edge, |class| self.side_of[class.index()]);
        self.closure.compute(subset, |label| match label {
            Label::Look(look) => holds(look, before, after),
            Label::Ahead(set, polarity) => {
                let inside =
                    next.is_some_and(|class| self.classes_of_set[set.index()].contains(&class));
                inside == (polarity == Polarity::Positive)
            }
            Label::Epsilon | Label::Symbols(_) => false,
        });
        match &self.closure.accepted[..] {
            [] => RuleSetId(0),
            rules => RuleSetId::new(self.rule_sets.intern(rules)),
        }
    }

    /// Sorts the latest closure's moves into the buckets of the classes in `context`.
    fn distribute(&mut self, context: Option<usize>) {
        let (buckets, classes_of_set) = (&mut self.buckets[..], &self.classes_of_set[..]);
        let mut moves = &self.closure.moves[..];
        while let [(set, target), later @ ..] = moves {
            moves = later;
            let mut classes = &classes_of_set[set.index()][..];
            self.steps += classes.len();
            while let [class, rest @ ..] = classes {
                classes = rest;
                if matches!(context, Some(context) if context != self.context_of[class.index()]) {
                    continue;
                }
                let bucket = &mut buckets[class.index()];
                if bucket.len() == 1 {
                    self.filled.push(class.0);
                }
                bucket.push(target.0);
            }
        }
    }
}

/// Which states have an assertion in their ε-closure, and the sets that look-aheads name.
fn assertions(nfa: &Nfa) -> (Vec<bool>, Vec<u32>) {
    let (mut pending, mut ahead_sets, mut epsilons) = (Vec::new(), Vec::new(), Vec::new());
    for (index, state) in nfa.states.iter().enumerate() {
        for edge in &state.edges {
            match edge.label {
                Label::Symbols(_) => {}
                Label::Epsilon => epsilons.push((edge.target.index(), index)),
                Label::Look(_) => pending.push(index),
                Label::Ahead(set, _) => {
                    pending.push(index);
                    ahead_sets.push(set.0);
                }
            }
        }
    }
    if pending.is_empty() {
        return (Vec::new(), Vec::new());
    }
    ahead_sets.sort_unstable();
    ahead_sets.dedup();
    (
        super::graph::flood(nfa.states.len(), &epsilons, pending),
        ahead_sets,
    )
}
