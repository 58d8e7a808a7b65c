//! Trailing contexts of more than one symbol: what the checks must know of them, and their
//! automaton for the generated code.
//!
//! The lexer's automaton takes every context to hold. Which of them can hold together is read off
//! one automaton for all of them, in which each accepts for ever once it has matched.

use std::rc::Rc;

use regex_syntax::hir::Hir;

use super::subpatterns::Embedded;
use crate::automata::token::Tokens;
use crate::automata::{
    Ahead, ClassId, Classes, Dfa, Label, LimitExceeded, Limits, Nfa, Polarity, Preference, RuleId,
    RuleSetId, Start, StateId, Word, determinize, minimize, thompson_embedding,
};
use crate::collections::{CollectVec, Set};
use crate::plan::Scanner;
use crate::plan::lexing::ContextId;

pub(super) enum Context {
    Pattern(Hir, Embedded),
    /// What is left of a rule's look-aheads at a token's end, from this state on.
    Rest(Rc<Tokens>, StateId),
}

/// A context, and whether it must match.
pub(super) type Test = (ContextId, Polarity);

impl Context {
    fn add_to(&self, nfa: &mut Nfa, end: StateId) -> Result<StateId, LimitExceeded> {
        match self {
            Self::Pattern(hir, embedded) => {
                thompson_embedding(nfa, hir, &|group| embedded.language_of(group), end)
            }
            Self::Rest(tokens, first) => tokens.embed_context(nfa, *first, end),
        }
    }
}

/// The automaton whose start `i` reads the symbol before context `i`, and then up to its first
/// match.
pub(super) fn scanner(contexts: &[Context], mut nfa: Nfa) -> Result<Scanner, LimitExceeded> {
    let mut starts = Vec::new();
    for context in contexts {
        nfa.begin_rule(Preference::All);
        let end = nfa.add_accepting_state()?;
        starts.push([context.add_to(&mut nfa, end)?]);
    }
    let starts = starts
        .iter()
        .map(|start| Start::AfterSymbol(start))
        .collect_vec();
    let mut scanner = determinize(&nfa, &starts)?
        .dfa
        .map(|output| output.map(|set| (set != RuleSetId(0)).then_some(RuleId(0))));
    for state in &mut scanner.states {
        let output = &state.output;
        state.edges.retain(|edge| output.before(edge.0).is_none());
    }
    Ok(minimize(scanner))
}

/// What the texts after a token can do to the contexts.
pub(super) struct Outcomes {
    /// Its classes are parts of the lexer's.
    dfa: Dfa<Ahead<RuleSetId>>,
    /// The contexts in each set.
    sets: Vec<Vec<RuleId>>,
    /// The lexer's class of each class.
    coarse: Vec<ClassId>,
}

/// How far the contexts have read. `None` means that none of them can match any more.
pub(super) type Reading = Option<StateId>;

impl Outcomes {
    /// The outcomes of `contexts` in a lexer with these `classes`.
    pub fn new(
        contexts: &[Context],
        classes: &Classes,
        limits: Limits,
    ) -> Result<Self, LimitExceeded> {
        let (mut nfa, mut starts) = (Nfa::new(classes.domain(), limits), Vec::new());
        classes
            .ids()
            .for_each(|class| _ = nfa.intern(classes.members(class)));
        let anything = Label::Symbols(nfa.intern(&classes.domain().all()));
        for context in contexts {
            nfa.begin_rule(Preference::All);
            let end = nfa.add_accepting_state()?;
            nfa.add_edge(end, anything, end)?;
            starts.push(context.add_to(&mut nfa, end)?);
        }
        let subsets = determinize(&nfa, &[Start::AfterSymbol(&starts)])?;
        let (sets, dfa) = (subsets.rule_sets(), subsets.dfa);
        let coarse = dfa
            .classes
            .ids()
            .map(|class| classes.of(dfa.classes.representative(class)))
            .collect_vec();
        Ok(Self { dfa, sets, coarse })
    }

    /// Each class that has a symbol, with the lexer's class of it.
    pub fn classes(&self) -> Vec<(ClassId, ClassId)> {
        let real = self
            .dfa
            .classes
            .ids()
            .filter(|&class| !self.dfa.classes.members(class).is_empty());
        real.map(|class| (class, self.coarse[class.index()]))
            .collect_vec()
    }

    /// The reading that starts after a symbol of `class`.
    pub fn after(&self, class: ClassId) -> Reading {
        self.step(self.dfa.start(), class)
    }

    pub fn step(&self, reading: Reading, class: ClassId) -> Reading {
        self.dfa.next(reading?, class)
    }

    /// Whether all `tests` hold if the text ends here.
    pub fn hold(&self, reading: Reading, tests: &[Test]) -> bool {
        let matched =
            &self.sets[reading.map_or(0, |state| self.dfa.state(state).output.at_end().index())];
        tests.iter().all(|&(context, polarity)| {
            matched.contains(&RuleId(context.0)) == (polarity == Polarity::Positive)
        })
    }

    /// The text of one symbol from each of `classes`.
    pub fn spell(&self, classes: &[ClassId]) -> Word {
        let domain = self.dfa.classes.domain();
        Word {
            domain,
            symbols: classes
                .iter()
                .filter_map(|&class| self.dfa.classes.members(class).example(domain))
                .collect_vec(),
        }
    }

    /// Each reading that a text can end in, with a shortest such text. The token ends in one of the
    /// lexer's classes `last`. `fits` says whether the text may start with one of the lexer's
    /// classes, or be empty.
    pub fn readings(
        &self,
        last: &[ClassId],
        fits: &dyn Fn(Option<ClassId>) -> bool,
    ) -> Vec<(Reading, Vec<ClassId>)> {
        let classes = self.classes();
        let starts: Set<_> = classes
            .iter()
            .filter(|class| last.contains(&class.1))
            .map(|class| self.after(class.0))
            .collect();
        let mut found = starts
            .iter()
            .map(|&start| (start, Vec::new()))
            .collect_vec();
        let (mut seen, mut done) = (Set::default(), 0);
        while let Some((reading, text)) = found.get(done).cloned() {
            done += 1;
            for &(class, coarse) in &classes {
                let next = self.step(reading, class);
                if (!text.is_empty() || fits(Some(coarse))) && seen.insert(next) {
                    found.push((next, [&text[..], &[class]].concat()));
                }
            }
        }
        found.split_off(if fits(None) { 0 } else { starts.len() })
    }
}
