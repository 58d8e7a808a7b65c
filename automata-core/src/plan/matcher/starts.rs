//! Chooses the places where a search tries a walk: at a landmark that every match starts with, or
//! in front of a rarer one that every match has inside it.

use automata_layout::matcher::ClassNumber;
use automata_layout::prefilter::MAX_STREAK;

use super::super::Probes;
use super::super::frequency::chance_in_search as chance;
use super::super::prefilter::{BYTES_PER_FALSE_START, RARE, choose_probes};
use super::super::vector_tables::{ByteTable, Tests};
use super::Pools;
use super::beginnings::{Beginning, Beginnings, streaks};
use crate::paths::{ByteMask, ClassSet, Haystack, Look, Part, Tree};

/// The parts of one sequence at which an inner landmark is looked for.
const MAX_TRIED_PARTS: usize = 24;

/// A choice with more branches is not searched for an inner landmark in each.
const MAX_TRIED_BRANCHES: usize = 16;

/// The data of a runtime `Landmark`.
#[derive(Clone, Debug)]
pub enum Landmark {
    Probes {
        offsets: Vec<usize>,
        tests: Tests,
    },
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
    pub landmark: Landmark,
    pub before: ClassNumber,
    pub least: u32,
    pub most: Option<u32>,
}

/// The data of a runtime `Starts`.
#[derive(Clone, Debug)]
pub enum Starts {
    Everywhere,
    Anchored,
    At(Landmark),
    Behind(Landmark),
    Before(Inner),
    /// By the backward sweep.
    FromEnd,
}

/// What some parts read.
#[derive(Clone, Copy)]
struct Stretch {
    bytes: ByteMask,
    /// The fewest bytes.
    least: u32,
    /// The most symbols.
    most: Option<u32>,
}

impl Stretch {
    const EMPTY: Self = Self {
        bytes: ByteMask::NONE,
        least: 0,
        most: Some(0),
    };

    fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes | next.bytes,
            least: self.least.saturating_add(next.least),
            most: self
                .most
                .zip(next.most)
                .and_then(|(first, second)| first.checked_add(second)),
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            bytes: self.bytes | other.bytes,
            least: self.least.min(other.least),
            most: self
                .most
                .zip(other.most)
                .map(|(first, second)| first.max(second)),
        }
    }

    fn repeated(self, least: u32, most: Option<u32>) -> Self {
        Self {
            bytes: self.bytes,
            least: self.least.saturating_mul(least),
            most: self
                .most
                .zip(most)
                .and_then(|(each, count)| each.checked_mul(count)),
        }
    }

    fn of(parts: &[Part], classes: &ClassSet) -> Self {
        let of_part = |part: &Part| match part {
            Part::Literal(bytes) => Self {
                bytes: bytes
                    .iter()
                    .fold(ByteMask::NONE, |all, &byte| all | ByteMask::single(byte)),
                least: bytes.len() as u32,
                most: Some(bytes.len() as u32),
            },
            Part::Run(run) => Self {
                bytes: classes.get(run.class).all_bytes(),
                least: run.least,
                most: run.most,
            },
            Part::Repeat(repeat) => {
                Self::of(&repeat.body, classes).repeated(repeat.least, repeat.most)
            }
            _ => part
                .sequences()
                .iter()
                .map(|inner| Self::of(inner, classes))
                .reduce(Self::or)
                .unwrap_or(Self::EMPTY),
        };
        parts.iter().map(of_part).fold(Self::EMPTY, Self::then)
    }
}

/// Beginnings of which every match has one, and what it reads before that.
struct Piece {
    beginnings: Vec<Beginning>,
    before: Stretch,
    /// The chance that the probes hold at a place.
    chance: f64,
    probes: Probes,
}

impl Piece {
    fn new(beginnings: Vec<Beginning>, before: Stretch) -> Option<Self> {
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

    /// The rarest piece of `parts`, where a match has read `before` in front of them.
    fn rarest(parts: &[Part], mut before: Stretch, classes: &ClassSet) -> Option<Self> {
        let (mut best, mut is_covered, mut tried) = (None::<Self>, false, 0);
        for (place, part) in parts.iter().enumerate() {
            let own = Stretch::of(std::slice::from_ref(part), classes);
            if own.most == Some(0) {
                continue;
            }
            let mut pieces = Vec::new();
            if !is_covered && own.least > 0 && tried < MAX_TRIED_PARTS {
                pieces.extend(Self::new(Beginnings::of(&parts[place..], classes), before));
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
                    pieces.extend(inner.collect::<Option<Vec<_>>>().and_then(Self::any_of));
                }
                Part::Repeat(repeat) if repeat.least > 0 => {
                    pieces.extend(Self::rarest(&repeat.body, before, classes))
                }
                _ => {}
            }
            for piece in pieces {
                // A later piece means a longer way back, so it must be clearly rarer.
                if best.as_ref().is_none_or(|best| {
                    best.chance * BYTES_PER_FALSE_START > 1.0 && piece.chance * 2.0 < best.chance
                }) {
                    best = Some(piece);
                }
            }
            // The probes of an earlier piece reach over parts of a fixed length.
            let is_spelled = !matches!(part, Part::Run(run) if classes.get(run.class).wide.as_ref().is_some_and(|wide| wide.len > 256));
            is_covered = own.most == Some(own.least) && own.least < 16 && is_spelled;
            before = before.then(own);
        }
        best
    }

    fn any_of(pieces: Vec<Self>) -> Option<Self> {
        let before = pieces
            .iter()
            .map(|piece| piece.before)
            .reduce(Stretch::or)?;
        Self::new(
            pieces
                .into_iter()
                .flat_map(|piece| piece.beginnings)
                .collect(),
            before,
        )
    }

    fn landmark(&self) -> Landmark {
        Landmark::Probes {
            offsets: self.probes.offsets.clone(),
            tests: Tests::new(&self.probes),
        }
    }
}

impl Starts {
    /// The starts of a pattern that may start anywhere.
    pub(super) fn new(tree: &Tree, pools: &mut Pools) -> Self {
        let (parts, classes) = (&tree.parts[..], &tree.classes);
        let mut before = |landmark, Stretch { bytes, least, most }| {
            Self::Before(Inner {
                landmark,
                before: pools.bytes(bytes),
                least,
                most,
            })
        };
        if tree.is_anchored[1] {
            return before(Landmark::End, Stretch::of(parts, classes));
        }
        let (at_start, usual) = Self::at_start(tree);
        match Piece::rarest(parts, Stretch::EMPTY, classes) {
            // Each of its candidates means a way back, and perhaps several walks.
            Some(piece)
                if piece.before.most != Some(0)
                    && piece.chance < RARE
                    && piece.chance * 8.0 < at_start
                    && at_start * BYTES_PER_FALSE_START > 1.0 =>
            {
                before(piece.landmark(), piece.before)
            }
            _ => usual,
        }
    }

    /// The best landmark for the start of a match, and the chance that a place has its first bytes.
    fn at_start(tree: &Tree) -> (f64, Self) {
        let (parts, classes) = (&tree.parts[..], &tree.classes);
        let mut beginnings = Beginnings::of(parts, classes);
        if matches!(
            parts.iter().find(|part| !matches!(part, Part::Open(_))),
            Some(Part::Look(Look::LineStart, _))
        ) {
            beginnings
                .iter_mut()
                .for_each(|beginning| beginning.insert(0, ByteMask::single(b'\n')));
            let piece = Piece::new(beginnings, Stretch::EMPTY);
            return piece.map_or((1.0, Self::Everywhere), |piece| {
                (piece.chance, Self::Behind(piece.landmark()))
            });
        }
        let Some(piece) = Piece::new(beginnings, Stretch::EMPTY) else {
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
        let landmark = match streaks.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((chance, bytes, length))
                if piece.chance >= RARE && piece.chance >= chance / 2.0 =>
            {
                Landmark::Streak {
                    members: Box::new(ByteTable::of_members(&bytes.to_set())),
                    length,
                    counts_characters,
                }
            }
            _ => piece.landmark(),
        };
        (piece.chance, Self::At(landmark))
    }
}
