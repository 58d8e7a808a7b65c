//! Scanners: automata whose states name the rule that matches there. Recognizers, lexers, searches
//! and the terminals of grammars all take this form before they are planned.

use regex_syntax::hir::Hir;

use super::{
    Ahead, ClassId, Classes, Dfa, Domain, Language, LimitExceeded, Limits, Nfa, Preference, RuleId,
    RuleSetId, Start, State, StateId, SymbolSet, determinize, minimize, thompson,
};
use crate::collections::CollectVec;

/// An automaton whose states name the rule that matches there.
pub type Scanner = Dfa<Ahead<Option<RuleId>>>;

/// The scanner whose only rule has the words of `dfa`.
pub fn scanner_of(dfa: &Dfa<bool>) -> Scanner {
    dfa.clone()
        .map(|&accepts| Ahead::Always(accepts.then_some(RuleId(0))))
}

/// The scanner that reads one symbol. Its rule is the number of that symbol's set among disjoint
/// `sets`.
pub fn symbol_scanner(domain: Domain, sets: &[&SymbolSet]) -> Scanner {
    let classes = Classes::new(domain, &sets.iter().map(|set| set.ranges()).collect_vec());
    let edge = |class: ClassId| {
        let rule = sets
            .iter()
            .position(|set| set.contains(classes.representative(class)))?;
        Some((class, StateId::new(1 + rule)))
    };
    let first = State {
        edges: classes.ids().filter_map(edge).collect_vec(),
        output: Ahead::Always(None),
    };
    let ends = (0..sets.len()).map(|rule| State {
        edges: Vec::new(),
        output: Ahead::Always(Some(RuleId::new(rule))),
    });
    Dfa {
        states: [first].into_iter().chain(ends).collect_vec(),
        starts: vec![Some(StateId(0))],
        classes,
    }
}

/// What a search looks for.
#[derive(Clone, Copy)]
pub enum Sought<'a> {
    /// A pattern over an alphabet. Its assertions see the text around a match.
    Pattern(&'a Hir, &'a SymbolSet, Preference),
    /// The longest word of the item's language.
    Words,
}

impl<'a> Sought<'a> {
    /// The minimal scanner for one attempt of the search. Start 0 is for the start of the haystack.
    /// A pattern with assertions also has start 1, which reads the symbol before any other place.
    pub fn scanner(self, language: &Language, limits: Limits) -> Result<Scanner, LimitExceeded> {
        let Self::Pattern(pattern, alphabet, preference) = self else {
            return Ok(scanner_of(language.dfa()));
        };
        let mut nfa = Nfa::over(language.domain(), alphabet, preference, limits);
        let end = nfa.add_accepting_state()?;
        let start = &[thompson(&mut nfa, pattern, end)?];
        let starts = [Start::AtBeginning(start), Start::AfterSymbol(start)];
        let count = if pattern.properties().look_set().is_empty() {
            1
        } else {
            2
        };
        let subsets = determinize(&nfa, &starts[..count])?;
        Ok(minimize(subsets.dfa.map(|output| {
            output.map(|set| (set != RuleSetId(0)).then_some(RuleId(0)))
        })))
    }

    /// The pattern, if one is sought.
    pub fn pattern(self) -> Option<&'a Hir> {
        if let Self::Pattern(pattern, ..) = self {
            Some(pattern)
        } else {
            None
        }
    }
}
