//! Chooses the prefilter of a search: the quick test for the places where a match may start.
//! `regex!`, the patterns of a set and `#[dfa(search)]` all ask [`PrefilterPlan::choose`].

mod atoms;
mod inner;
mod prefixes;
mod probes;
mod required;
mod scanner;
mod shift_or;

pub use atoms::AtomTable;
pub(super) use atoms::Options;
use automata_layout::prefilter::MAX_STREAK;
use inner::Excerpt;
pub(super) use prefixes::first_bytes;
use prefixes::{Prefixes, Purpose};
use probes::choose_probes;
pub use probes::{Probes, Tests};
pub use required::RequiredLiteral;

use super::frequency::chance_in_search as chance;
use crate::automata::SymbolSet;
use crate::collections::CollectVec;
use crate::regex::{ByteMask, Haystack, Look, Part, Summary, Tree};

/// The most bytes of a prefix that are considered for probes.
const MAX_OFFSET: usize = 32;
/// Prefixes are not made longer if there would then be more of them than this.
const MAX_PREFIXES: usize = 64;

/// A false candidate costs about as much as one more probe on this many bytes.
const BYTES_PER_FALSE_START: f64 = 2000.0;

/// Probes that hold less often than this leave most blocks of 64 bytes without a candidate.
const RARE: f64 = 0.02;

/// An inner needle may be as common as a digit is. Where it is much commoner, the DFA takes over.
const RARE_INSIDE: f64 = 0.06;

/// Hashing every position takes as long as the false candidates of probes that hold this often.
const ATOMS_ARE_FASTER: f64 = 0.01;

/// Something that the runtime can find 64 places at a time.
#[derive(Clone, Debug)]
pub enum Needle {
    Probes(Probes),
    /// So many symbols in a row, each of which starts with one of the `bytes`.
    Streak {
        bytes: SymbolSet,
        length: usize,
        counts_characters: bool,
    },
    /// The end of the input.
    End,
}

/// The data of the runtime's `Prefilter`.
#[derive(Clone, Debug)]
pub enum PrefilterPlan {
    None,
    Anchored,
    Prefix(Needle),
    LineStart(Needle),
    /// It has what a match reads before the needle.
    ReverseInner(Needle, Summary),
    Atoms(AtomTable),
}

/// How the matches of a search start.
pub(super) struct Starts {
    /// Sequences of byte sets, all of one length. Every match starts with one of them.
    prefixes: Vec<Vec<SymbolSet>>,
    /// For 1, 2, .. symbols, while every match has that many: the bytes that they start with.
    streaks: Vec<SymbolSet>,
    counts_characters: bool,
}

impl Starts {
    pub fn of_tree(tree: &Tree) -> Self {
        let counts_characters = tree.haystack == Haystack::Text;
        let streaks = prefixes::streaks(&tree.parts, &tree.classes, MAX_STREAK, counts_characters);
        Self {
            prefixes: prefixes::as_sets(&Prefixes::of(&tree.parts, &tree.classes, Purpose::Probes)),
            streaks: streaks.iter().map(|bytes| bytes.to_set()).collect_vec(),
            counts_characters,
        }
    }

    /// The best needle at the start of a match, and the chance that a place has its first bytes.
    fn needle(self) -> Option<(f64, Needle)> {
        self.prefixes.first().filter(|first| !first.is_empty())?;
        let (of_probes, probes) = choose_probes(self.prefixes);
        let streaks = self.streaks.into_iter().zip(1..);
        let streaks = streaks.map(|(bytes, length)| (chance(&bytes).powi(length), bytes, length));
        // Letters come in words, so long streaks are commoner than chance says. They are still
        // better than probes of common bytes, which give a candidate for each letter of a word.
        let needle = match streaks.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((of_streak, bytes, length)) if of_probes >= RARE.max(of_streak / 2.0) => {
                Needle::Streak {
                    bytes,
                    length: length as usize,
                    counts_characters: self.counts_characters,
                }
            }
            _ => Needle::Probes(probes),
        };
        Some((of_probes, needle))
    }
}

/// Which prefilters a search can have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repertoire {
    All,
    /// Those that the public [`Prefilter`] can name.
    Public,
}

impl PrefilterPlan {
    /// The first prefilter that suits a search, and the chance that a place is its candidate. The
    /// `tree` of its pattern, if it has one, shows what is inside a match.
    pub(super) fn choose(
        mut starts: Starts,
        tree: Option<&Tree>,
        repertoire: Repertoire,
    ) -> (f64, Self) {
        let whole_tree = tree.filter(|_| repertoire == Repertoire::All);
        match whole_tree.map(|tree| (tree, tree.is_anchored)) {
            Some((_, [true, _])) => return (1.0, Self::Anchored),
            Some((tree, [_, true])) => {
                let before = Summary::of(&tree.parts, &tree.classes);
                return (0.0, Self::ReverseInner(Needle::End, before));
            }
            _ => {}
        }
        let (at_start, prefix) = if whole_tree.is_some_and(starts_a_line) {
            let line_feed = ByteMask::single(b'\n').to_set();
            starts
                .prefixes
                .iter_mut()
                .for_each(|prefix| prefix.insert(0, line_feed.clone()));
            starts.streaks.clear();
            let needle = starts.needle();
            needle.map_or((1.0, Self::None), |(chance, needle)| {
                (chance, Self::LineStart(needle))
            })
        } else {
            let needle = starts.needle();
            needle.map_or((1.0, Self::None), |(chance, needle)| {
                (chance, Self::Prefix(needle))
            })
        };
        // Each candidate of an inner needle means a scan backwards, and perhaps several attempts.
        let inner = tree
            .filter(|_| at_start * BYTES_PER_FALSE_START > 1.0)
            .and_then(|tree| Excerpt::rarest(&tree.parts, Summary::EMPTY, &tree.classes))
            .filter(|inner| {
                inner.before.max != Some(0) && inner.chance < RARE_INSIDE.min(at_start / 8.0)
            });
        if inner.as_ref().map_or(at_start, |inner| inner.chance) > ATOMS_ARE_FASTER {
            if let Some(atoms) = whole_tree.and_then(AtomTable::for_alternation) {
                return (0.0, Self::Atoms(atoms));
            }
        }
        inner.map_or((at_start, prefix), |inner| {
            (
                inner.chance,
                Self::ReverseInner(Needle::Probes(inner.probes), inner.before),
            )
        })
    }
}

fn starts_a_line(tree: &Tree) -> bool {
    let first = tree
        .parts
        .iter()
        .find(|part| !matches!(part, Part::Open(_)));
    matches!(first, Some(Part::Look(Look::LineStart, _)))
}

/// How the candidates of a [`SearchPlan`](super::SearchPlan) are found.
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
    /// The public form of `plan`.
    pub(super) fn of(plan: PrefilterPlan) -> Self {
        match plan {
            PrefilterPlan::Prefix(Needle::Probes(probes)) => Self::Probes(probes),
            PrefilterPlan::Prefix(Needle::Streak { bytes, length, .. }) => {
                Self::Streak(bytes, length)
            }
            PrefilterPlan::ReverseInner(Needle::Probes(probes), before) => {
                Self::Inner(before.bytes.to_set(), probes)
            }
            _ => Self::Everywhere,
        }
    }

    /// The form that is emitted. `counts_characters` says what the symbols of a streak are.
    #[doc(hidden)]
    pub fn to_plan(&self, counts_characters: bool) -> PrefilterPlan {
        match self.clone() {
            Self::Everywhere => PrefilterPlan::None,
            Self::Anchored => PrefilterPlan::Anchored,
            Self::Probes(probes) => PrefilterPlan::Prefix(Needle::Probes(probes)),
            Self::Streak(bytes, length) => PrefilterPlan::Prefix(Needle::Streak {
                bytes,
                length,
                counts_characters,
            }),
            Self::Inner(bytes, probes) => {
                let before = Summary {
                    bytes: ByteMask::of_set(&bytes),
                    min: 0,
                    max: None,
                };
                PrefilterPlan::ReverseInner(Needle::Probes(probes), before)
            }
        }
    }
}
