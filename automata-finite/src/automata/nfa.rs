//! The ε-NFA: states with ordered edges, labelled by sets of symbols, ε or assertions.

use regex_syntax::hir::{Look, LookSet};

use super::{
    Domain, Limit, LimitExceeded, Limits, Polarity, RuleId, SetId, StateId, Symbol, SymbolSet,
};
use crate::collections::Map;
use crate::hir::special::Direction;

/// What it takes to follow an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// Nothing is read or tested.
    Epsilon,
    /// Reading one symbol of the set.
    Symbols(SetId),
    /// An assertion about the symbols on both sides.
    Look(Look),
    /// An assertion about the next symbol.
    Ahead(SetId, Polarity),
}

/// A transition.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// What it takes to follow it.
    pub label: Label,
    /// Where it leads.
    pub target: StateId,
}

/// Which of a rule's paths count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// All of them, as in the textbook.
    All,
    /// Earlier edges are preferred, and a path that accepts ends the less preferred ones: the
    /// regex crate's leftmost-first semantics.
    First,
}

#[derive(Clone, Debug)]
pub(super) struct NfaState {
    pub edges: Vec<Edge>,
    pub rule: RuleId,
    pub accepting: bool,
    /// The first of the states in front of the optional rounds of one counted repetition, if this
    /// is one of them. Of two such states, the later has more rounds left, and so all the words of
    /// the earlier.
    pub countdown: Option<StateId>,
}

/// The states of a look-around's body, which no edge joins to the others.
#[derive(Clone, Copy, Debug)]
pub(super) struct Body {
    pub direction: Direction,
    pub start: StateId,
    pub end: StateId,
}

/// A nondeterministic automaton for one or more rules, which share no state.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(super) states: Vec<NfaState>,
    pub(super) sets: Vec<SymbolSet>,
    pub(super) preferences: Vec<Preference>,
    pub(super) looks: LookSet,
    pub(super) limits: Limits,
    pub(super) bodies: Vec<Body>,
    /// The states that a path may leave only where a body matches, or does not. Only `marked` reads
    /// them.
    pub(super) guards: Map<StateId, (usize, Polarity)>,
    /// The word characters of Unicode assertions, where they are not those of `\w`.
    #[doc(hidden)]
    pub word_characters: Option<SymbolSet>,
    domain: Domain,
    /// The symbols that edges may read, where that is not the whole domain.
    alphabet: Option<SymbolSet>,
    set_ids: Map<SymbolSet, SetId>,
    /// A shortcut past `set_ids` for the single symbols that word lists are made of.
    byte_ids: Vec<Option<SetId>>,
    size: usize,
}

impl Nfa {
    /// An automaton with no rule and no state.
    pub fn new(domain: Domain, limits: Limits) -> Self {
        Self {
            states: Vec::new(),
            sets: Vec::new(),
            preferences: Vec::new(),
            looks: LookSet::empty(),
            limits,
            bodies: Vec::new(),
            guards: Map::default(),
            word_characters: None,
            domain,
            alphabet: None,
            set_ids: Map::default(),
            byte_ids: vec![None; 256],
            size: 0,
        }
    }

    /// Makes each look-ahead of one symbol an edge, which the subset construction follows. It says
    /// whether no other look-around is left.
    #[doc(hidden)]
    pub fn fold_look_aheads(&mut self) -> bool {
        for (guard, &(body, polarity)) in std::mem::take(&mut self.guards).iter() {
            let Body {
                direction,
                start,
                end,
            } = self.bodies[body];
            match (direction, self.edges(start)) {
                (
                    Direction::Ahead,
                    &[
                        Edge {
                            label: Label::Symbols(set),
                            target,
                        },
                    ],
                ) if target == end => {
                    self.states[guard.index()].edges[0].label = Label::Ahead(set, polarity);
                }
                _ => return false,
            }
        }
        self.bodies.clear();
        true
    }

    /// An automaton for one rule, whose edges read only symbols of `alphabet`.
    pub fn over(
        domain: Domain,
        alphabet: &SymbolSet,
        preference: Preference,
        limits: Limits,
    ) -> Self {
        let mut nfa = Self::new(domain, limits);
        nfa.alphabet = (*alphabet != domain.all()).then(|| alphabet.clone());
        nfa.begin_rule(preference);
        nfa
    }

    /// Starts the rule that the states added from now on belong to.
    pub fn begin_rule(&mut self, preference: Preference) -> RuleId {
        self.preferences.push(preference);
        RuleId::new(self.preferences.len() - 1)
    }

    /// Adds a state that does not accept.
    pub fn add_state(&mut self) -> Result<StateId, LimitExceeded> {
        self.charge()?;
        let rule = RuleId::new(self.preferences.len().saturating_sub(1));
        self.states.push(NfaState {
            edges: Vec::new(),
            rule,
            accepting: false,
            countdown: None,
        });
        Ok(StateId::new(self.states.len() - 1))
    }

    /// Adds a state that accepts.
    pub fn add_accepting_state(&mut self) -> Result<StateId, LimitExceeded> {
        let state = self.add_state()?;
        self.set_accepting(state);
        Ok(state)
    }

    /// Adds a state with one edge.
    pub fn add_state_before(
        &mut self,
        label: Label,
        target: StateId,
    ) -> Result<StateId, LimitExceeded> {
        let state = self.add_state()?;
        self.add_edge(state, label, target)?;
        Ok(state)
    }

    /// Makes `state` accept.
    pub fn set_accepting(&mut self, state: StateId) {
        self.states[state.index()].accepting = true;
    }

    /// Adds an edge, less preferred than the earlier ones of `from`.
    pub fn add_edge(
        &mut self,
        from: StateId,
        label: Label,
        target: StateId,
    ) -> Result<(), LimitExceeded> {
        if let Label::Look(look) = label {
            self.looks.set_insert(look);
        }
        self.states[from.index()].edges.push(Edge { label, target });
        self.charge()
    }

    /// Counts one unit against the size limit.
    pub(super) fn charge(&mut self) -> Result<(), LimitExceeded> {
        self.size += 1;
        self.limits.check(Limit::NfaSize, self.size)
    }

    /// The number of the part of `set` that lies in the alphabet.
    pub fn intern(&mut self, set: &SymbolSet) -> SetId {
        if let Some(&id) = self.set_ids.get(set) {
            return id;
        }
        let id = SetId::new(self.sets.len());
        self.sets.push(
            self.alphabet
                .as_ref()
                .map_or_else(|| set.clone(), |all| set.intersection(all)),
        );
        self.set_ids.insert(set.clone(), id);
        id
    }

    /// The label that reads one symbol of `set`.
    pub fn any_of(&mut self, set: &SymbolSet) -> Label {
        Label::Symbols(self.intern(set))
    }

    /// The label that reads `symbol`.
    pub fn symbol(&mut self, symbol: Symbol) -> Label {
        if let Some(&Some(id)) = self.byte_ids.get(symbol as usize) {
            return Label::Symbols(id);
        }
        let id = self.intern(&SymbolSet::single(symbol));
        if let Some(known) = self.byte_ids.get_mut(symbol as usize) {
            *known = Some(id);
        }
        Label::Symbols(id)
    }

    /// What the automaton reads.
    pub fn domain(&self) -> Domain {
        self.domain
    }

    /// Every state.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// The edges out of `state`, the preferred ones first.
    pub fn edges(&self, state: StateId) -> &[Edge] {
        &self.states[state.index()].edges
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.states[state.index()].accepting
    }

    /// The symbols behind a label.
    pub fn set(&self, id: SetId) -> &SymbolSet {
        &self.sets[id.index()]
    }
}
