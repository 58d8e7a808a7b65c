//! Chooses how a search finds the places where a match may start.
//!
//! The beginnings of all matches are listed as sequences of byte sets. *Probes* test the rarest
//! few offsets of those, with up to eight groups of beginnings kept apart. Where no offset is rare,
//! a *streak* asks for enough symbols of the right kind in a row. A rare piece in the middle of a
//! pattern can be probed for instead.

use automata_layout::prefilter::{MAX_GROUPS, MAX_STREAK};
use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::Scanner;
use super::frequency::chance_in_search as chance;
use super::vector_tables::Tests;
use crate::automata::{Ahead, Domain, StateId, SymbolSet};
use crate::collections::{Map, Set, sort_by};

/// The most bytes of a beginning that are considered for probes.
pub(super) const MAX_OFFSET: usize = 32;
/// Beginnings are not made longer if there would then be more of them than this.
pub(super) const MAX_BEGINNINGS: usize = 64;

/// A false candidate costs about as much as one more probe on this many bytes.
pub(super) const BYTES_PER_FALSE_START: f64 = 2000.0;

/// Probes that hold less often than this leave most blocks of 64 bytes without a candidate.
pub(super) const RARE: f64 = 0.02;

/// Tests on the bytes at some offsets.
#[derive(Clone, Debug)]
pub struct Probes {
    /// In ascending order.
    pub offsets: Vec<usize>,
    /// For each group of beginnings, its bytes at each offset.
    pub groups: Vec<Vec<SymbolSet>>,
}

impl Probes {
    /// The offsets and tests of the `count` rarest probes that want a single byte, if those are
    /// quicker to look for than all the probes.
    #[doc(hidden)]
    pub fn rarest_bytes(&self, count: usize) -> Option<(Vec<usize>, Tests)> {
        let single = |(place, &offset): (usize, &usize)| {
            let bytes = SymbolSet::union(self.groups.iter().map(|group| &group[place]));
            match *bytes.ranges() {
                [(low, high)] if low == high => Some((chance(&bytes), offset, low as u8)),
                _ => None,
            }
        };
        let mut singles: Vec<_> = self.offsets.iter().enumerate().filter_map(single).collect();
        // The bits of positive numbers have the order of their values.
        sort_by(&mut singles, |single| single.0.to_bits());
        let rarest = singles
            .get_mut(..count)
            .filter(|_| count < self.offsets.len())?;
        sort_by(rarest, |single| single.1);
        let (offsets, bytes) = rarest.iter().map(|single| (single.1, single.2)).unzip();
        Some((offsets, Tests::Bytes(bytes)))
    }
}

/// How candidates are found.
#[derive(Clone, Debug)]
pub enum Prefilter {
    /// Every place is one, because a match can be empty.
    Everywhere,
    /// Only the start of the haystack.
    Anchored,
    /// Where the probes hold.
    Probes(Probes),
    /// Where this many symbols in a row start with one of these bytes.
    Streak(SymbolSet, usize),
    /// Where only these bytes lie before a place at which the probes hold.
    Inner(SymbolSet, Probes),
}

impl Prefilter {
    /// The prefilter for scans from `entries`. `pattern` is what the automaton was made from.
    pub(super) fn new(scanner: &Scanner, entries: &[StateId], pattern: Option<&Hir>) -> Self {
        let speller = Speller::new(scanner);
        let streaks = speller.streaks(entries);
        let streaks = streaks.into_iter().zip(1..).map(|(bytes, length)| {
            (
                chance(&bytes).powi(length as i32),
                Self::Streak(bytes, length),
            )
        });
        let Some(streak) = streaks.min_by(|a, b| a.0.total_cmp(&b.0)) else {
            return Self::Everywhere;
        };
        let (at_start, probes) = choose_probes(speller.beginnings(entries));
        // Letters come in words, so long streaks are commoner than chance says. They are still
        // better than probes of common bytes, because a streak gives one candidate for each word,
        // not for each letter.
        let usual = if at_start < RARE || at_start < streak.0 / 2.0 {
            Self::Probes(probes)
        } else {
            streak.1
        };
        let inner = pattern
            .into_iter()
            .flat_map(inner_pieces)
            .map(|(before, piece)| (choose_probes(vec![piece]), before));
        match inner.min_by(|a, b| a.0.0.total_cmp(&b.0.0)) {
            // Each of its candidates means a walk back and several attempts.
            Some(((inside, probes), before))
                if inside < RARE
                    && inside * 8.0 < at_start
                    && at_start * BYTES_PER_FALSE_START > 1.0 =>
            {
                Self::Inner(before, probes)
            }
            _ => usual,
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
        .map(|(_, places)| places.into_iter().map(SymbolSet::new).collect())
        .collect()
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
                .collect(),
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
    fn beginnings(&self, entries: &[StateId]) -> Vec<Vec<SymbolSet>> {
        let mut paths: Vec<(Vec<SymbolSet>, StateId)> =
            entries.iter().map(|&state| (Vec::new(), state)).collect();
        loop {
            let known = paths.iter().map(|path| path.0.len()).min().unwrap_or(0);
            let (shortest, mut next): (Vec<_>, Vec<_>) = paths
                .iter()
                .cloned()
                .partition(|path| path.0.len() == known);
            let is_done = known >= MAX_OFFSET
                || shortest.is_empty()
                || shortest.iter().any(|path| self.may_accept(path.1));
            for (bytes, state) in shortest.iter().filter(|_| !is_done) {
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
            if is_done || known > 0 && next.len() > MAX_BEGINNINGS {
                return paths
                    .into_iter()
                    .map(|path| path.0[..known].to_vec())
                    .collect();
            }
            paths = next;
        }
    }
}

/// The best probes for `beginnings`, and the chance that they hold at a place.
pub(super) fn choose_probes(mut beginnings: Vec<Vec<SymbolSet>>) -> (f64, Probes) {
    sort_by(&mut beginnings, Clone::clone);
    beginnings.dedup();
    let length = beginnings.first().map_or(0, Vec::len).min(MAX_OFFSET);
    let join = |group: &[Vec<SymbolSet>]| {
        (0..length)
            .map(|offset| SymbolSet::union(group.iter().map(|bytes| &bytes[offset])))
            .collect()
    };
    let groups: Vec<Vec<_>> = beginnings
        .chunks(beginnings.len().div_ceil(MAX_GROUPS).max(1))
        .map(join)
        .collect();
    let chances: Vec<Vec<_>> = groups
        .iter()
        .map(|group| group.iter().map(chance).collect())
        .collect();
    let estimate = |offsets: &[usize]| -> f64 {
        // Neighbouring letters are far from independent.
        let weight = |offset: usize| {
            if offsets.contains(&(offset + 1)) {
                0.8
            } else {
                1.0
            }
        };
        chances
            .iter()
            .map(|group| {
                offsets
                    .iter()
                    .map(|&offset| group[offset].powf(weight(offset)))
                    .product::<f64>()
            })
            .sum()
    };
    let (mut offsets, mut best) = (Vec::new(), f64::MAX);
    while offsets.len() < 4 && (offsets.len() < 2 || best * BYTES_PER_FALSE_START > 1.0) {
        let longer = (0..length)
            .filter(|offset| !offsets.contains(offset))
            .map(|offset| [&offsets[..], &[offset]].concat());
        match longer.min_by(|a, b| estimate(a).total_cmp(&estimate(b))) {
            Some(longer) if estimate(&longer) < best * 0.8 => {
                (best, offsets) = (estimate(&longer), longer)
            }
            _ => break,
        }
    }
    offsets.sort_unstable();
    // Groups that differ only at other offsets become one, which may allow a cheaper test.
    let mut probed = Vec::<Vec<_>>::new();
    for group in &groups {
        let bytes = offsets
            .iter()
            .map(|&offset| group[offset].clone())
            .collect();
        if !probed.contains(&bytes) {
            probed.push(bytes);
        }
    }
    (
        best,
        Probes {
            offsets,
            groups: probed,
        },
    )
}

/// Each stretch of single bytes in the top-level sequence of `pattern`, but its first part, with
/// the bytes that can come before it in a match.
fn inner_pieces(pattern: &Hir) -> Vec<(SymbolSet, Vec<SymbolSet>)> {
    let mut parts = Vec::new();
    flatten(pattern, &mut parts);
    let (mut pieces, mut before, mut current) = (
        Vec::new(),
        SymbolSet::default(),
        None::<(SymbolSet, Vec<SymbolSet>)>,
    );
    for part in parts {
        let sets = match part.kind() {
            HirKind::Literal(literal) => literal
                .0
                .iter()
                .map(|&byte| SymbolSet::single(byte.into()))
                .collect(),
            HirKind::Class(class) if class.maximum_len() == Some(1) => {
                vec![SymbolSet::from_class(class)]
            }
            HirKind::Look(_) => continue,
            _ => Vec::new(),
        };
        if sets.is_empty() {
            pieces.extend(current.take());
        } else if !before.is_empty() {
            current
                .get_or_insert_with(|| (before.clone(), Vec::new()))
                .1
                .extend(sets);
        }
        before = SymbolSet::union([&before, &bytes_in(part)]);
    }
    pieces.extend(current);
    pieces
}

fn flatten<'a>(pattern: &'a Hir, parts: &mut Vec<&'a Hir>) {
    match pattern.kind() {
        kind @ (HirKind::Concat(_) | HirKind::Capture(_)) => {
            kind.subs().iter().for_each(|part| flatten(part, parts))
        }
        _ => parts.push(pattern),
    }
}

/// At least the bytes that a match of `pattern` can have.
fn bytes_in(pattern: &Hir) -> SymbolSet {
    match pattern.kind() {
        HirKind::Literal(literal) => {
            SymbolSet::new(literal.0.iter().map(|&byte| (byte.into(), byte.into())))
        }
        HirKind::Class(class @ Class::Unicode(set)) if !set.is_ascii() => SymbolSet::union([
            &SymbolSet::from_class(class),
            &SymbolSet::new([(0x80, 0xFF)]),
        ])
        .intersection(&Domain::Bytes.all()),
        HirKind::Class(class) => SymbolSet::from_class(class),
        kind => SymbolSet::union(&kind.subs().iter().map(bytes_in).collect::<Vec<_>>()),
    }
}
