//! The prefixes of the words of a DFA, for a search that has no tree of a pattern.

use automata_layout::prefilter::MAX_STREAK;
use regex_syntax::utf8::Utf8Sequences;

use super::{MAX_OFFSET, MAX_PREFIXES, Starts};
use crate::automata::{Ahead, Domain, Scanner, StateId, SymbolSet};
use crate::collections::{CollectVec, Map, Set};

impl Starts {
    /// How the words of `scanner` start, from any of its `entries`.
    pub(in crate::plan) fn of_scanner(scanner: &Scanner, entries: &[StateId]) -> Self {
        let speller = Speller::new(scanner);
        Self {
            prefixes: speller.prefixes(entries),
            streaks: speller.streaks(entries),
            counts_characters: scanner.classes.domain() == Domain::Chars,
        }
    }
}

/// The encodings of `set`, as one sequence of byte sets for each length.
pub(super) fn encodings(set: &SymbolSet, domain: Domain) -> Vec<Vec<SymbolSet>> {
    if domain == Domain::Bytes {
        return vec![vec![set.clone()]];
    }
    let mut by_width = Map::<usize, Vec<Vec<_>>>::default();
    let characters = set
        .ranges()
        .iter()
        .filter_map(|&(low, high)| char::from_u32(low).zip(char::from_u32(high)));
    for sequence in characters.flat_map(|(low, high)| Utf8Sequences::new(low, high)) {
        let places = by_width
            .entry(sequence.len())
            .or_insert_with(|| vec![Vec::new(); sequence.len()]);
        places
            .iter_mut()
            .zip(sequence.as_slice())
            .for_each(|(place, range)| place.push((range.start.into(), range.end.into())));
    }
    by_width
        .into_iter()
        .map(|(_, places)| places.into_iter().map(SymbolSet::new).collect_vec())
        .collect_vec()
}

/// Spells an automaton's edges in bytes.
struct Speller<'a> {
    scanner: &'a Scanner,
    of_class: Vec<Vec<Vec<SymbolSet>>>,
}

impl<'a> Speller<'a> {
    fn new(scanner: &'a Scanner) -> Self {
        let classes = &scanner.classes;
        Self {
            scanner,
            of_class: classes
                .ids()
                .map(|class| encodings(classes.members(class), classes.domain()))
                .collect_vec(),
        }
    }

    fn may_accept(&self, state: StateId) -> bool {
        self.scanner.state(state).output != Ahead::Always(None)
    }

    /// For 1, 2, .. symbols, while every match has that many: the bytes that they start with.
    fn streaks(&self, entries: &[StateId]) -> Vec<SymbolSet> {
        let (mut states, mut streaks): (Set<_>, Vec<SymbolSet>) =
            (entries.iter().copied().collect(), Vec::new());
        while streaks.len() < MAX_STREAK && !states.iter().any(|&state| self.may_accept(state)) {
            let edges = || {
                states
                    .iter()
                    .flat_map(|&state| &self.scanner.state(state).edges)
            };
            let classes: Set<_> = edges().map(|edge| edge.0).collect();
            let firsts = classes
                .iter()
                .flat_map(|class| &self.of_class[class.index()])
                .map(|bytes| &bytes[0]);
            streaks.push(SymbolSet::union(firsts.chain(streaks.last())));
            states = edges().map(|edge| edge.1).collect();
        }
        streaks
    }

    /// Sequences of one length, such that every match starts with one of them.
    fn prefixes(&self, entries: &[StateId]) -> Vec<Vec<SymbolSet>> {
        let mut paths: Vec<(Vec<SymbolSet>, StateId)> = entries
            .iter()
            .map(|&state| (Vec::new(), state))
            .collect_vec();
        loop {
            let known = paths.iter().map(|path| path.0.len()).min().unwrap_or(0);
            let (min_length, mut next): (Vec<_>, Vec<_>) = paths
                .iter()
                .cloned()
                .partition(|path| path.0.len() == known);
            let is_done = known >= MAX_OFFSET
                || min_length.is_empty()
                || min_length.iter().any(|path| self.may_accept(path.1));
            for (bytes, state) in min_length.iter().filter(|_| !is_done) {
                let mut steps = Map::<_, Vec<SymbolSet>>::default();
                for (class, target) in &self.scanner.state(*state).edges {
                    for encoding in &self.of_class[class.index()] {
                        let step = steps
                            .entry((*target, encoding.len()))
                            .or_insert_with(|| encoding.clone());
                        step.iter_mut()
                            .zip(encoding)
                            .for_each(|(set, more)| *set = SymbolSet::union([&*set, more]));
                    }
                }
                next.extend(
                    steps
                        .into_iter()
                        .map(|((target, _), step)| ([&bytes[..], &step].concat(), target)),
                );
            }
            if is_done || known > 0 && next.len() > MAX_PREFIXES {
                return paths
                    .into_iter()
                    .map(|path| path.0[..known].to_vec())
                    .collect_vec();
            }
            paths = next;
        }
    }
}
