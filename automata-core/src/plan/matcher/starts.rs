//! Chooses the places where a search tries a walk: at a clue that every match starts with, or
//! in front of a rarer one that every match has inside it.

use automata_layout::prefilter::MAX_STREAK;

use super::super::Probes;
use super::super::frequency::chance_in_search as chance;
use super::super::prefilter::{BYTES_PER_FALSE_START, RARE, choose_probes};
use super::super::vector_tables::{ByteTable, Tests};
use super::beginnings::{Beginning, Beginnings, Purpose, streaks};
use super::passage::{Passage, WayBack};
use super::{KeyTable, Pools};
use crate::automata::SymbolSet;
use crate::paths::{ByteMask, ClassSet, Haystack, Look, Part, Tree};

/// The parts of one sequence at which an inner clue is looked for.
const MAX_TRIED_PARTS: usize = 24;

/// A choice with more branches is not searched for an inner clue in each.
const MAX_TRIED_BRANCHES: usize = 16;

/// An inner clue may be as common as a digit is. Where it is much commoner, a sweep takes over.
const RARE_INSIDE: f64 = 0.06;

/// Hashing every position takes as long as the false starts of probes that hold this often.
const KEYS_ARE_FASTER: f64 = 0.01;

/// The data of a runtime `Clue`.
#[derive(Clone, Debug)]
pub enum Clue {
    Probes(Probes, Tests),
    Streak {
        members: Box<ByteTable>,
        length: usize,
        counts_characters: bool,
    },
    End,
}

/// The data of a runtime `Inner`.
#[derive(Clone, Debug)]
pub struct Inner {
    pub clue: Clue,
    pub way_back: WayBack,
}

/// The data of a runtime `Starts`.
#[derive(Clone, Debug)]
pub enum Starts {
    Everywhere,
    Anchored,
    At(Clue),
    Behind(Clue),
    Before(Inner),
    Keys(KeyTable),
    /// By the backward sweep.
    FromEnd,
}

/// Beginnings of which every match has one, and what it reads before that.
struct Excerpt {
    beginnings: Vec<Beginning>,
    before: Passage,
    /// The chance that the probes hold at a place.
    chance: f64,
    probes: Probes,
}

impl Excerpt {
    fn new(beginnings: Vec<Beginning>, before: Passage) -> Option<Self> {
        let length = beginnings
            .iter()
            .map(Vec::len)
            .min()
            .filter(|&length| length > 0)?;
        let sets = |beginning: &Beginning| {
            beginning[..length]
                .iter()
                .map(|bytes| bytes.to_set())
                .collect()
        };
        let (chance, probes) = choose_probes(beginnings.iter().map(sets).collect());
        Some(Self {
            beginnings,
            before,
            chance,
            probes,
        })
    }

    /// The rarest excerpt of `parts`, where a match has read `before` in front of them.
    fn rarest(parts: &[Part], mut before: Passage, classes: &ClassSet) -> Option<Self> {
        let (mut best, mut is_covered, mut tried) = (None::<Self>, false, 0);
        for (place, part) in parts.iter().enumerate() {
            let own = Passage::of(std::slice::from_ref(part), classes);
            if own.most == Some(0) {
                continue;
            }
            let mut excerpts = Vec::new();
            if !is_covered && own.least > 0 && tried < MAX_TRIED_PARTS {
                excerpts.extend(Self::new(
                    Beginnings::of(&parts[place..], classes, Purpose::Probes),
                    before,
                ));
                tried += 1;
            }
            match part {
                Part::Choice(choice)
                    if own.least > 0
                        && own.most.is_none_or(|most| most > 64)
                        && choice.branches.len() <= MAX_TRIED_BRANCHES =>
                {
                    let inner = choice
                        .branches
                        .iter()
                        .map(|branch| Self::rarest(&branch.parts, before, classes));
                    excerpts.extend(inner.collect::<Option<Vec<_>>>().and_then(Self::any_of));
                }
                Part::Repeat(repeat) if repeat.least > 0 => {
                    excerpts.extend(Self::rarest(&repeat.body, before, classes))
                }
                _ => {}
            }
            for excerpt in excerpts {
                // A later excerpt means a longer way back, so it must be clearly rarer.
                if best.as_ref().is_none_or(|best| {
                    best.chance * BYTES_PER_FALSE_START > 1.0 && excerpt.chance * 2.0 < best.chance
                }) {
                    best = Some(excerpt);
                }
            }
            // The probes of an earlier excerpt reach over parts of a fixed length in bytes.
            let is_spelled = !matches!(part, Part::Run(run) if classes.get(run.class).wide.as_ref().is_some_and(|wide| wide.len > 256 || own.bytes.first().is_some_and(|byte| byte.is_ascii())));
            is_covered = own.most == Some(own.least) && own.least < 16 && is_spelled;
            before = before.then(own);
        }
        best
    }

    fn any_of(excerpts: Vec<Self>) -> Option<Self> {
        let before = excerpts
            .iter()
            .map(|excerpt| excerpt.before)
            .reduce(Passage::or)?;
        Self::new(
            excerpts
                .into_iter()
                .flat_map(|excerpt| excerpt.beginnings)
                .collect(),
            before,
        )
    }

    fn clue(&self) -> Clue {
        let mut tests = Tests::new(&self.probes);
        // One probe needs no bits in common with others, so its bits can make it exact.
        if let (Tests::Tables(tables), [_]) = (&mut tests, &self.probes.offsets[..]) {
            tables[0] =
                ByteTable::of_members(&SymbolSet::union(self.probes.groups.iter().flatten()));
        }
        Clue::Probes(self.probes.clone(), tests)
    }
}

impl Starts {
    /// The starts of a pattern that may start anywhere, and the chance that a place has their clue.
    pub(super) fn new(tree: &Tree, pools: &mut Pools) -> (f64, Self) {
        let (parts, classes) = (&tree.parts[..], &tree.classes);
        let before = |clue, passage, pools: &mut Pools| {
            Self::Before(Inner {
                clue,
                way_back: WayBack::new(passage, pools),
            })
        };
        if tree.is_anchored[1] {
            return (0.0, before(Clue::End, Passage::of(parts, classes), pools));
        }
        let (at_start, usual) = Self::at_start(tree);
        // Each candidate of an inner clue means a way back, and perhaps several walks.
        let inner = Excerpt::rarest(parts, Passage::EMPTY, classes).filter(|excerpt| {
            excerpt.before.most != Some(0)
                && excerpt.chance < RARE_INSIDE
                && excerpt.chance * 8.0 < at_start
                && at_start * BYTES_PER_FALSE_START > 1.0
        });
        let is_common = inner.as_ref().map_or(at_start, |excerpt| excerpt.chance) > KEYS_ARE_FASTER;
        match (
            is_common
                .then(|| KeyTable::for_alternation(tree, pools))
                .flatten(),
            inner,
        ) {
            (Some(keys), _) => (0.0, Self::Keys(keys)),
            (_, Some(excerpt)) => (
                excerpt.chance,
                before(excerpt.clue(), excerpt.before, pools),
            ),
            _ => (at_start, usual),
        }
    }

    /// The best clue for the start of a match, and the chance that a place has its first bytes.
    fn at_start(tree: &Tree) -> (f64, Self) {
        let (parts, classes) = (&tree.parts[..], &tree.classes);
        let mut beginnings = Beginnings::of(parts, classes, Purpose::Probes);
        if matches!(
            parts.iter().find(|part| !matches!(part, Part::Open(_))),
            Some(Part::Look(Look::LineStart, _))
        ) {
            beginnings
                .iter_mut()
                .for_each(|beginning| beginning.insert(0, ByteMask::single(b'\n')));
            let excerpt = Excerpt::new(beginnings, Passage::EMPTY);
            return excerpt.map_or((1.0, Self::Everywhere), |excerpt| {
                (excerpt.chance, Self::Behind(excerpt.clue()))
            });
        }
        let Some(excerpt) = Excerpt::new(beginnings, Passage::EMPTY) else {
            return (1.0, Self::Everywhere);
        };
        let counts_characters = tree.haystack == Haystack::Text;
        let streaks = streaks(parts, classes, MAX_STREAK, counts_characters)
            .into_iter()
            .zip(1..);
        let streaks = streaks
            .map(|(bytes, length)| (chance(&bytes.to_set()).powi(length), bytes, length as usize));
        // Letters come in words, so long streaks are commoner than chance says. They are still
        // better than probes of common bytes, which give a candidate for each letter of a word.
        let clue = match streaks.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((chance, bytes, length))
                if excerpt.chance >= RARE && excerpt.chance >= chance / 2.0 =>
            {
                Clue::Streak {
                    members: Box::new(ByteTable::of_members(&bytes.to_set())),
                    length,
                    counts_characters,
                }
            }
            _ => excerpt.clue(),
        };
        (excerpt.chance, Self::At(clue))
    }
}
