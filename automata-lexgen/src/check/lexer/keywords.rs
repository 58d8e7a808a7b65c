//! Finds the keywords that the automaton can do without.
//!
//! If a rule for identifiers matches a keyword anyway, the keyword changes no token's length. It
//! can be looked up after the scan, which saves its states, and a hard-to-predict branch a letter.

use regex_syntax::hir::HirKind;

use super::rule_sets::RuleSets;
use super::rules::Rule;
use crate::automata::{Ahead, Dfa, Domain, Reach, RuleId, RuleSetId, StateId, Symbol};
use crate::collections::{CollectVec, Map, Set};
use crate::pattern::one_symbol;
use crate::plan::{Folding, KeywordTable, Lookup};

/// With fewer keywords, most identifiers leave their trie at once, and that is as fast.
pub(super) const MIN_KEYWORDS: usize = 4;

/// Which spellings a host matches, of a keyword whose case is ignored.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spellings {
    All,
    /// Only the spellings without a long s or a Kelvin sign. The keyword stays in the automaton, as
    /// a match of the host.
    Ascii,
}

/// The lookups, and the keywords that stay in the automaton though they are looked up.
#[derive(Default)]
pub(super) struct Found {
    pub lookups: Vec<Lookup>,
    /// The host of each keyword that stays.
    pub staying: Map<RuleId, RuleId>,
}

/// A rule for one word, perhaps with its case ignored.
pub(super) struct Keyword<'a> {
    rule: &'a Rule<'a>,
    /// In lower case, if case is ignored.
    bytes: Vec<u8>,
    /// The symbols that can stand at each place.
    places: Vec<Vec<Symbol>>,
    /// The ways to fold a text after which equality with `bytes` means a match.
    foldings: Vec<Folding>,
}

impl<'a> Keyword<'a> {
    /// `rule` as a keyword, if it is one.
    pub fn new(rule: &'a Rule<'a>, domain: Domain) -> Option<Self> {
        let parts = if let HirKind::Concat(parts) = rule.hir.kind() {
            parts
        } else {
            std::slice::from_ref(&rule.hir)
        };
        let mut this = Self {
            rule,
            bytes: Vec::new(),
            places: Vec::new(),
            foldings: Folding::ALL.into(),
        };
        for part in parts {
            if let HirKind::Literal(literal) = part.kind() {
                this.foldings.retain(|&folding| {
                    folding == Folding::None
                        || literal
                            .0
                            .iter()
                            .all(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic())
                });
                this.bytes.extend(&literal.0[..]);
                this.places.extend(
                    domain
                        .decode(&literal.0)
                        .into_iter()
                        .map(|symbol| vec![symbol]),
                );
            } else if let HirKind::Class(_) = part.kind() {
                let symbols = one_symbol(part, domain)?.symbols().take(4).collect_vec();
                let letter = u8::try_from(*symbols.get(1)?)
                    .ok()
                    .filter(u8::is_ascii_lowercase)?;
                this.foldings
                    .retain(|folding| folding.spellings(letter) == symbols);
                this.bytes.push(letter);
                this.places.push(symbols);
            } else {
                return None;
            }
        }
        (rule.ahead.is_empty() && rule.tests.is_empty() && !this.foldings.is_empty())
            .then_some(this)
    }

    /// The rules that match all those `spellings` of it, if they are the same for all. Such states
    /// must have other words than keywords too, so that the checks still see their set of rules.
    fn rules_at(
        &self,
        dfa: &Dfa<Ahead<RuleSetId>>,
        start: Option<StateId>,
        has_endless_words: &[bool],
        spellings: Spellings,
    ) -> Option<RuleSetId> {
        let mut states = vec![start?];
        for symbols in &self.places {
            let symbols = if spellings == Spellings::Ascii && symbols.len() > 2 {
                &symbols[..2]
            } else {
                symbols
            };
            let mut next = Vec::new();
            for (&state, &symbol) in states
                .iter()
                .flat_map(|state| symbols.iter().map(move |symbol| (state, symbol)))
            {
                let target = dfa.walk(Some(state), &[symbol])?;
                next.extend((!next.contains(&target)).then_some(target));
            }
            states = next;
        }
        let Ahead::Always(set) = dfa.state(states[0]).output else {
            return None;
        };
        states
            .iter()
            .all(|state| {
                has_endless_words[state.index()] && dfa.state(*state).output == Ahead::Always(set)
            })
            .then_some(set)
    }
}

/// The lookups for as many of `keywords` as possible. `dfa` has the other rules.
pub(super) fn find(
    dfa: &Dfa<Ahead<RuleSetId>>,
    sets: &RuleSets<'_>,
    keywords: &[Keyword<'_>],
) -> Found {
    let has_endless_words = dfa.reached_from_cycle(Reach::Forward, |_| true);
    // Keywords that may match the same text stay in the automaton, where the checks see them.
    let is_exact = |keyword: &Keyword<'_>| keyword.foldings.contains(&Folding::None);
    let lower = |keyword: &Keyword<'_>| {
        String::from_utf8_lossy(&keyword.bytes)
            .to_uppercase()
            .to_lowercase()
    };
    let mut alike = Map::<_, Vec<_>>::default();
    keywords
        .iter()
        .for_each(|keyword| alike.entry(lower(keyword)).or_default().push(keyword));

    let mut by_host = Map::<RuleId, Vec<_>>::default();
    for (keyword, group) in alike
        .iter()
        .flat_map(|(_, group)| group.iter().map(move |&keyword| (keyword, group)))
    {
        let rule = keyword.rule;
        let overlaps = |other: &&Keyword<'_>| {
            other.rule.id != rule.id
                && (other.bytes == keyword.bytes || !is_exact(other) || !is_exact(keyword))
        };
        let host_of = |spellings| {
            let host_in = |&mode: &usize| {
                let host = sets.winner(keyword.rules_at(
                    dfa,
                    dfa.starts[mode],
                    &has_endless_words,
                    spellings,
                )?)?;
                (host.priority < rule.priority && host.modes == rule.modes).then_some(host.id)
            };
            let hosts: Set<_> = rule.modes.iter().map(host_in).collect();
            let host = (*hosts.first().filter(|_| hosts.len() == 1)?)?;
            Some((host, spellings))
        };
        // The plan can drop the states of keywords that stay only if there is one mode.
        let host = host_of(Spellings::All)
            .or_else(|| (dfa.starts.len() == 1).then(|| host_of(Spellings::Ascii))?);
        if let (Some((host, spellings)), 1..=KeywordTable::MAX_LENGTH, false) =
            (host, keyword.bytes.len(), group.iter().any(overlaps))
        {
            by_host.entry(host).or_default().push((keyword, spellings));
        }
    }
    let mut found = Found::default();
    for (host, keywords) in by_host {
        let fitting = |folding| {
            keywords
                .iter()
                .filter(move |(keyword, _)| keyword.foldings.contains(&folding))
        };
        let folding = Folding::ALL
            .into_iter()
            .rev()
            .max_by_key(|&folding| fitting(folding).count())
            .unwrap_or(Folding::None);
        let words = fitting(folding)
            .map(|(keyword, _)| (&keyword.bytes[..], keyword.rule.id))
            .collect_vec();
        if words.len() >= MIN_KEYWORDS {
            let mut lookup = Lookup::new(host, &words, folding);
            for (keyword, _) in fitting(folding).filter(|entry| entry.1 == Spellings::Ascii) {
                lookup.is_extended = true;
                found.staying.insert(keyword.rule.id, host);
            }
            found.lookups.push(lookup);
        }
    }
    found
}
