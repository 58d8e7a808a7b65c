//! An automaton as a person gave it, with named states: from a table in a macro, or from a file.

use regex_syntax::hir::Hir;

use crate::automata::{
    Domain, Label, Language, LimitExceeded, Limits, Nfa, Preference, StateId, Symbol, SymbolSet,
    thompson,
};
use crate::collections::CollectVec;

/// What an arrow reads.
#[derive(Clone, Debug)]
pub enum Reading {
    /// One symbol of the set.
    OneOf(SymbolSet),
    /// These symbols in order: ε if there are none.
    Word(Vec<Symbol>),
    /// Any word that the pattern matches as a whole.
    Pattern(Hir),
}

/// An arrow between two named states.
#[derive(Clone, Debug)]
pub struct Arrow {
    /// Its tail.
    pub from: StateId,
    /// Its label.
    pub reads: Reading,
    /// Its head.
    pub to: StateId,
}

/// A nondeterministic automaton whose arrows may read words and patterns.
#[derive(Clone, Debug)]
pub struct Drawing {
    /// What it reads.
    pub domain: Domain,
    /// Indexed by [`StateId`].
    pub names: Vec<String>,
    /// The start states.
    pub starts: Vec<StateId>,
    /// The accepting states.
    pub accepting: Vec<StateId>,
    /// The transitions.
    pub arrows: Vec<Arrow>,
}

impl Drawing {
    /// A drawing with no state.
    pub fn new(domain: Domain) -> Self {
        Self {
            domain,
            names: Vec::new(),
            starts: Vec::new(),
            accepting: Vec::new(),
            arrows: Vec::new(),
        }
    }

    /// The drawing over characters whose one arrow reads `pattern`.
    #[doc(hidden)]
    pub fn of_pattern(pattern: Hir) -> Self {
        let mut this = Self::new(Domain::Chars);
        let [from, to] = ["start", "end"].map(|name| this.add_state(name.into()));
        (this.starts, this.accepting) = (vec![from], vec![to]);
        this.arrows.push(Arrow {
            from,
            reads: Reading::Pattern(pattern),
            to,
        });
        this
    }

    /// Adds a state.
    pub fn add_state(&mut self, name: String) -> StateId {
        self.names.push(name);
        StateId::new(self.names.len() - 1)
    }

    /// The ε-NFA. The named states keep their numbers, and the states inside labels follow them.
    pub fn to_nfa(&self, alphabet: &SymbolSet, limits: Limits) -> Result<Nfa, LimitExceeded> {
        let mut nfa = Nfa::over(self.domain, alphabet, Preference::All, limits);
        for _ in &self.names {
            nfa.add_state()?;
        }
        self.accepting
            .iter()
            .for_each(|&state| nfa.set_accepting(state));
        for &Arrow {
            mut from,
            ref reads,
            mut to,
        } in &self.arrows
        {
            let mut label = Label::Epsilon;
            match reads {
                Reading::OneOf(set) => label = nfa.any_of(set),
                Reading::Word(word) => {
                    for (place, &symbol) in word.iter().enumerate() {
                        if place > 0 {
                            let inner = nfa.add_state()?;
                            nfa.add_edge(std::mem::replace(&mut from, inner), label, inner)?;
                        }
                        label = nfa.symbol(symbol);
                    }
                }
                Reading::Pattern(pattern) if pattern.properties().look_set().is_empty() => {
                    to = thompson(&mut nfa, pattern, to)?;
                }
                // Assertions see only the text that their own label reads.
                Reading::Pattern(pattern) => {
                    to = Language::from_pattern(pattern, self.domain, alphabet, limits)?
                        .embed(&mut nfa, to)?;
                }
            }
            nfa.add_edge(from, label, to)?;
        }
        Ok(nfa)
    }

    /// The words over `alphabet` that the drawing accepts.
    pub fn to_language(
        &self,
        alphabet: &SymbolSet,
        limits: Limits,
    ) -> Result<Language, LimitExceeded> {
        Language::from_nfa(&self.to_nfa(alphabet, limits)?, &self.starts)
    }

    /// The states that no path from a start state reaches.
    pub fn unreachable(&self) -> Vec<StateId> {
        let arcs = self
            .arrows
            .iter()
            .map(|arrow| (arrow.from.index(), arrow.to.index()))
            .collect_vec();
        let reached = crate::automata::flood(
            self.names.len(),
            &arcs,
            self.starts.iter().map(|s| s.index()).collect_vec(),
        );
        (0..self.names.len())
            .filter(|&state| !reached[state])
            .map(StateId::new)
            .collect_vec()
    }
}
