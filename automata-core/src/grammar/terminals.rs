//! What a grammar's rules and a pushdown automaton's moves read.

use std::rc::Rc;

use crate::automata::{Domain, Language, Symbol, SymbolSet, class_pattern, index_type};
use crate::collections::{CollectVec, Set};

index_type!(
    /// An entry of [`Terminals`].
    TerminalId
);

/// A piece of input.
#[derive(Clone, Debug)]
pub enum Terminal {
    /// One symbol of the set.
    Set(SymbolSet),
    /// A word of a regular language, with its name.
    Language(Rc<Language>, String),
}

/// The distinct terminals of a grammar or an automaton.
#[derive(Clone, Debug)]
pub struct Terminals {
    /// What they are made of.
    pub domain: Domain,
    list: Vec<Terminal>,
}

impl std::ops::Index<TerminalId> for Terminals {
    type Output = Terminal;

    fn index(&self, id: TerminalId) -> &Terminal {
        &self.list[id.index()]
    }
}

impl Terminals {
    /// No terminals.
    pub fn new(domain: Domain) -> Self {
        Self {
            domain,
            list: Vec::new(),
        }
    }

    /// The number of `terminal`.
    pub fn intern(&mut self, terminal: Terminal) -> TerminalId {
        let is_same = |known: &Terminal| match (known, &terminal) {
            (Terminal::Set(a), Terminal::Set(b)) => a == b,
            (Terminal::Language(_, a), Terminal::Language(_, b)) => a == b,
            _ => false,
        };
        let known = self.list.iter().position(is_same);
        self.list.extend(known.is_none().then_some(terminal));
        TerminalId::new(known.unwrap_or(self.list.len() - 1))
    }

    /// The terminals that spell `word`.
    pub fn spell(&mut self, word: &[Symbol]) -> Vec<TerminalId> {
        word.iter()
            .map(|&symbol| self.intern(Terminal::Set(SymbolSet::single(symbol))))
            .collect_vec()
    }

    /// Every terminal.
    pub fn ids(&self) -> impl Iterator<Item = TerminalId> + use<> {
        (0..self.list.len()).map(TerminalId::new)
    }

    /// The terminal as it could be written.
    pub fn name(&self, id: TerminalId) -> String {
        match &self[id] {
            Terminal::Set(set) if set.len() == 1 => self.domain.literal(set.ranges()[0].0),
            Terminal::Set(set) => class_pattern(set, self.domain),
            Terminal::Language(_, name) => name.clone(),
        }
    }
}

impl Terminal {
    /// The symbols on the edges out of the states that `wanted` picks, by number and acceptance.
    fn symbols_after(language: &Language, wanted: impl Fn(usize, bool) -> bool) -> SymbolSet {
        let dfa = language.dfa();
        let states = dfa
            .states
            .iter()
            .enumerate()
            .filter(|(number, state)| wanted(*number, state.output));
        let classes: Set<_> = states
            .flat_map(|(_, state)| &state.edges)
            .map(|edge| edge.0)
            .collect();
        SymbolSet::union(classes.iter().map(|&class| dfa.classes.members(class)))
    }

    /// The symbol, if the terminal is a set of exactly one.
    #[doc(hidden)]
    pub fn only_symbol(&self) -> Option<Symbol> {
        match self {
            Self::Set(set) if set.len() == 1 => set.symbols().next(),
            _ => None,
        }
    }

    /// The symbols that it can start with.
    pub fn first(&self) -> SymbolSet {
        match self {
            Self::Set(set) => set.clone(),
            Self::Language(language, _) => Self::symbols_after(language, |number, _| number == 0),
        }
    }

    /// The symbols with which it can go on when it could also end. If none of them can follow it,
    /// the longest match is the only one worth trying.
    pub fn continuations(&self) -> SymbolSet {
        match self {
            Self::Set(_) => SymbolSet::default(),
            Self::Language(language, _) => Self::symbols_after(language, |_, accepts| accepts),
        }
    }

    /// The places in `word` where it can end if it starts at `start`.
    pub fn ends(&self, word: &[Symbol], start: usize) -> Vec<usize> {
        match self {
            Self::Set(set) => word
                .get(start)
                .filter(|&&symbol| set.contains(symbol))
                .map(|_| start + 1)
                .into_iter()
                .collect_vec(),
            Self::Language(language, _) => {
                let (dfa, mut rest) = (language.dfa(), word[start..].iter());
                let states = std::iter::successors(dfa.start(), |&state| {
                    dfa.walk(Some(state), &[*rest.next()?])
                });
                states
                    .zip(start..)
                    .filter(|(state, _)| dfa.state(*state).output)
                    .map(|(_, end)| end)
                    .collect_vec()
            }
        }
    }

    /// Whether it matches the empty word.
    pub fn is_nullable(&self) -> bool {
        matches!(self, Self::Language(language, _) if language.dfa().accepts(&[]))
    }

    /// Whether it matches nothing.
    pub fn is_empty(&self) -> bool {
        !self.is_nullable() && self.first().is_empty()
    }
}
