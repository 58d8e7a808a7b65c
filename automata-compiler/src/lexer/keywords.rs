//! Finds the keywords that the automaton can do without.
//!
//! If a rule for identifiers matches a keyword anyway, the keyword changes no token's length. It
//! can be looked up after the scan, which saves its states, and a hard-to-predict branch a letter.

use super::conflicts::RuleSets;
use super::rules::Rule;
use crate::automata::{Ahead, Dfa, Reach, RuleSetId};
use crate::collections::Map;
use crate::plan::{KeywordTable, Lookup};

/// With fewer keywords, most identifiers leave their trie at once, and that is as fast.
const MIN_KEYWORDS: usize = 4;

/// `dfa` has the other rules, those that are not among the `literals`.
pub(super) fn find(dfa: &Dfa<Ahead<RuleSetId>>, sets: &RuleSets<'_>, literals: &[&Rule<'_>]) -> Vec<Lookup> {
    // Such a state has other words than keywords, so all checks still see its set of rules.
    let has_endless_words = dfa.reached_from_cycle(Reach::Forward, |_| true);
    let mut by_word = Map::<_, Vec<_>>::new();
    for &rule in literals {
        by_word.get_or(rule.literal(dfa.classes.domain()).unwrap_or_default(), |_| Default::default()).push(rule);
    }
    let mut keywords = Map::<_, Vec<_>>::new();
    for ((bytes, symbols), rules) in by_word {
        let ([keyword], 1..=KeywordTable::MAX_LENGTH) = (&rules[..], bytes.len()) else { continue };
        let host_in = |&mode: &usize| {
            let state = dfa.walk(dfa.starts[mode], &symbols).filter(|state| has_endless_words[state.index()])?;
            let Ahead::Always(set) = dfa.state(state).output else { return None };
            sets.winner(set)
                .filter(|host| host.priority < keyword.priority && host.modes == keyword.modes)
                .map(|host| host.id)
        };
        let mut hosts = keyword.modes.iter().map(host_in);
        if let Some(Some(host)) = hosts.next()
            && hosts.all(|other| other == Some(host))
        {
            keywords.get_or(host, |_| Default::default()).push((bytes, keyword.id));
        }
    }
    keywords.iter().filter(|host| host.1.len() >= MIN_KEYWORDS).map(|(host, words)| Lookup::new(*host, words)).collect()
}
