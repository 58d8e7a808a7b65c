//! Chooses the prefilter of a search: the quick test for the places where a match may start.
//! `regex!`, the patterns of a set and `#[dfa(search)]` all ask `PrefilterPlan::choose`.

mod atoms;
mod context;
mod frequency;
mod inner;
mod prefixes;
mod probes;
mod required;
mod scanner;
mod shift_or;

pub use atoms::AtomTable;
pub(super) use atoms::Options;
use automata_layout::prefilter::MAX_STREAK;
pub(super) use context::reading_ahead;
use frequency::chance;
use inner::Excerpt;
pub(super) use prefixes::first_bytes;
use prefixes::{Prefixes, Purpose};
pub use probes::{Probes, Tests};
use probes::{Rated, choose_probes};
pub use required::RequiredLiteral;

use crate::automata::SymbolSet;
use crate::collections::CollectVec;
use crate::regex::{ByteMask, Haystack, Summary, Tree};

/// The most bytes of a prefix that are considered for probes.
const MAX_OFFSET: usize = 32;
/// Prefixes are not made longer if there would then be more of them than this.
const MAX_PREFIXES: usize = 64;

/// The nanoseconds that a candidate of a prefix takes. One of an inner needle means a scan backwards,
/// and perhaps several attempts.
const CANDIDATE: f64 = 30.0;
const INNER_CANDIDATE: f64 = 40.0;

/// Probes are quicker than a shorter streak.
const MIN_STREAK: usize = 3;

/// Probes that hold less often than this leave most blocks of 64 bytes without a candidate.
const RARE: f64 = 0.02;

/// Probes that hold less often than this spend less time on candidates than on the scan.
const SELECTIVE: f64 = 0.001;

/// A needle up to so many symbols after the start is as good as a prefix.
const MAX_NEAR: u32 = 2;

/// One place of an inner needle is taken to give at most so many candidates.
const MAX_STARTS: u32 = 3;

/// An inner needle may be as common as a digit is. Where it is much commoner, the DFA takes over.
const RARE_INSIDE: f64 = 0.07;

/// The scan for atoms takes as long as the false candidates of probes that hold this often.
const ATOMS_ARE_FASTER: f64 = 0.025;

/// More atoms than this have hits in most lines. They count as candidates everywhere, and so do atoms
/// that may lie far inside a match.
const MAX_ATOMS_ON_LINES: usize = 200;

/// Something that the runtime can find 64 places at a time.
#[derive(Clone, Debug)]
pub enum Needle {
    Probes {
        probes: Probes,
        /// The offsets and tests of the rarest byte and of the rarest two, where those are quicker.
        rare: [Option<(Vec<usize>, Tests)>; 2],
    },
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
    /// The needle starts one byte before a match.
    AfterByte(Needle),
    /// It has what a match reads before the needle.
    ReverseInner(Needle, Summary),
    Atoms(AtomTable),
}

/// The chance that a place is a prefilter's candidate, and its nanoseconds for a byte.
struct Expected {
    chance: f64,
    cost: f64,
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

    /// The best needle at the start of a match, and what is expected of probes there.
    fn needle(self) -> Option<(Expected, Needle)> {
        self.prefixes.first().filter(|first| !first.is_empty())?;
        let rated = choose_probes(self.prefixes, CANDIDATE);
        let (of_probes, cost) = (rated.chance, rated.cost);
        let is_plain = rated.probes.are_single_bytes();
        let streaks = self.streaks.into_iter().zip(1..).skip(MIN_STREAK - 1);
        let streaks = streaks.map(|(bytes, length)| (chance(&bytes).powi(length), bytes, length));
        // Letters come in words, so long streaks are commoner than chance says. They are still
        // better than probes of common bytes, which give a candidate for each letter of a word.
        let needle = match streaks.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((of_streak, bytes, length))
                if !is_plain && of_probes >= RARE.max(of_streak / 2.0) =>
            {
                Needle::Streak {
                    bytes,
                    length: length as usize,
                    counts_characters: self.counts_characters,
                }
            }
            _ => rated.into_needle(),
        };
        Some((
            Expected {
                chance: of_probes,
                cost,
            },
            needle,
        ))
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
    /// As [`choose`](Self::choose), for a pattern of `regex!` or of a set.
    pub(super) fn for_tree(tree: &Tree) -> (f64, Self) {
        let choose = |tree: &Tree| Self::choose(Starts::of_tree(tree), Some(tree), Repertoire::All);
        let own = choose(tree);
        reading_ahead(tree)
            .map(|ahead| choose(&ahead))
            .filter(|ahead| ahead.0 < own.0)
            .unwrap_or(own)
    }

    /// The first prefilter that suits a search, and the chance that a place is its candidate. The
    /// `tree` of its pattern, if it has one, shows what is inside a match.
    pub(super) fn choose(
        mut starts: Starts,
        tree: Option<&Tree>,
        repertoire: Repertoire,
    ) -> (f64, Self) {
        let whole_tree = tree.filter(|_| repertoire == Repertoire::All);
        match whole_tree.map(|tree| (tree, tree.is_anchored)) {
            Some((_, [true, _])) => return (0.0, Self::Anchored),
            Some((tree, [_, true])) => {
                let before = Summary::of(&tree.parts, &tree.classes);
                return (0.0, Self::ReverseInner(Needle::End, before));
            }
            _ => {}
        }
        let byte_before = whole_tree.and_then(context::byte_before);
        if let Some(bytes) = byte_before {
            for prefix in &mut starts.prefixes {
                prefix.insert(0, bytes.to_set());
            }
            starts.streaks.clear();
        }
        let (at_start, prefix) = match starts.needle() {
            Some((expected, needle)) if byte_before.is_some() => {
                (expected, Self::AfterByte(needle))
            }
            Some((expected, needle)) => (expected, Self::Prefix(needle)),
            None => (
                Expected {
                    chance: 1.0,
                    cost: CANDIDATE,
                },
                Self::None,
            ),
        };
        let is_better = |Excerpt { before, rated, .. }: &Excerpt| {
            // Far inside a match, a literal may well be common in the text that the pattern is for.
            let pays = match before.max {
                Some(0) => false,
                Some(1..=MAX_NEAR) => rated.cost * 1.3 < at_start.cost,
                _ => at_start.chance > SELECTIVE && rated.chance * 4.0 < at_start.chance,
            };
            pays && rated.chance < RARE_INSIDE
        };
        let inner =
            tree.and_then(|tree| Excerpt::rarest(&tree.parts, Summary::EMPTY, &tree.classes));
        let (chance, plan) = match inner.filter(is_better) {
            Some(Excerpt { before, rated, .. }) => {
                let starts = before.max.map_or(MAX_STARTS, |max| {
                    MAX_STARTS.min(1 + max.saturating_sub(before.min))
                });
                (
                    rated.chance * f64::from(starts),
                    Self::ReverseInner(rated.into_needle(), before),
                )
            }
            None => (at_start.chance, prefix),
        };
        let atoms = whole_tree
            .filter(|_| chance > ATOMS_ARE_FASTER)
            .and_then(AtomTable::for_alternation);
        match atoms {
            Some(atoms) if atoms.len() > MAX_ATOMS_ON_LINES || atoms.can_lie_far_inside() => {
                (1.0, Self::Atoms(atoms))
            }
            Some(atoms) => (0.0, Self::Atoms(atoms)),
            None => (chance, plan),
        }
    }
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
            PrefilterPlan::Prefix(Needle::Probes { probes, .. }) => Self::Probes(probes),
            PrefilterPlan::Prefix(Needle::Streak { bytes, length, .. }) => {
                Self::Streak(bytes, length)
            }
            PrefilterPlan::ReverseInner(Needle::Probes { probes, .. }, before) => {
                Self::Inner(before.bytes.to_set(), probes)
            }
            _ => Self::Everywhere,
        }
    }

    /// The form that is emitted. `counts_characters` says what the symbols of a streak are.
    #[doc(hidden)]
    pub fn to_plan(&self, counts_characters: bool) -> PrefilterPlan {
        let needle_of = |probes: Probes| Rated::of(probes).into_needle();
        match self.clone() {
            Self::Everywhere => PrefilterPlan::None,
            Self::Anchored => PrefilterPlan::Anchored,
            Self::Probes(probes) => PrefilterPlan::Prefix(needle_of(probes)),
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
                PrefilterPlan::ReverseInner(needle_of(probes), before)
            }
        }
    }
}
