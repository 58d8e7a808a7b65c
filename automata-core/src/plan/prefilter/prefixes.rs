//! The bytes that the paths through some parts start with.

use super::scanner::encodings;
use super::{MAX_OFFSET, MAX_PREFIXES};
use crate::automata::{Domain, SymbolSet};
use crate::collections::CollectVec;
use crate::regex::{ByteMask, Class, ClassSet, Look, Part, Tree};

/// A class with more characters beyond ASCII than this ends a prefix, as its width varies.
const MAX_SPELLED_CHARACTERS: u32 = 256;

/// The optional rounds of a repetition that are spelled out.
const MAX_OPTIONAL_ROUNDS: u32 = 2;

/// Sets of bytes that some paths read first.
pub(super) type Prefix = Vec<ByteMask>;

/// What prefixes are made for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// Probes see only as far as the shortest prefix goes.
    Probes,
    /// Each prefix gives an atom of its own.
    Atoms,
    FirstByte,
}

/// Atoms are chosen within so many bytes of a prefix.
const ATOM_REACH: usize = 12;

/// Prefixes such that every path starts with one of them.
#[derive(Clone)]
pub(super) struct Prefixes {
    /// Those that are all that their paths have read.
    open: Vec<Prefix>,
    /// Those after which their paths have read more.
    closed: Vec<Prefix>,
    purpose: Purpose,
}

impl Prefixes {
    pub fn of(parts: &[Part], classes: &ClassSet, purpose: Purpose) -> Vec<Prefix> {
        let mut prefixes = Self {
            open: vec![Vec::new()],
            closed: Vec::new(),
            purpose,
        };
        prefixes.sequence(parts, classes);
        prefixes.close();
        prefixes.closed
    }

    fn close(&mut self) {
        self.closed.append(&mut self.open);
    }

    /// Whether the open ones may be multiplied by `factor`. If not, they are closed.
    fn makes_room(&mut self, factor: usize) -> bool {
        let useful = match self.purpose {
            Purpose::Probes => self
                .closed
                .iter()
                .map(Vec::len)
                .min()
                .unwrap_or(MAX_OFFSET)
                .min(MAX_OFFSET),
            Purpose::Atoms => ATOM_REACH,
            Purpose::FirstByte => 1,
        };
        let is_first = matches!(&self.open[..], [only] if only.is_empty());
        if self.open.iter().all(|open| open.len() >= useful)
            || !is_first && factor > 1 && self.open.len() * factor > MAX_PREFIXES
        {
            self.close();
        }
        !self.open.is_empty()
    }

    fn sequence(&mut self, parts: &[Part], classes: &ClassSet) {
        for part in parts {
            if !self.makes_room(1) {
                return;
            }
            match part {
                Part::Literal(bytes) => {
                    let bytes = bytes.iter().map(|&byte| ByteMask::single(byte));
                    self.open
                        .iter_mut()
                        .for_each(|open| open.extend(bytes.clone().take(MAX_OFFSET)));
                }
                Part::Run(run) => self.rounds(run.min, run.max, &mut |this| {
                    this.symbol(classes.get(run.class))
                }),
                Part::Repeat(repeat) => self.rounds(repeat.min, repeat.max, &mut |this| {
                    this.sequence(&repeat.body, classes)
                }),
                Part::Choice(choice) if self.makes_room(choice.branches.len()) => {
                    let before = std::mem::take(&mut self.open);
                    for branch in &choice.branches {
                        let mut own = Self {
                            open: before.clone(),
                            closed: Vec::new(),
                            purpose: self.purpose,
                        };
                        own.sequence(&branch.parts, classes);
                        self.open.append(&mut own.open);
                        self.closed.append(&mut own.closed);
                    }
                }
                Part::Look(Look::End | Look::Limit, _) => self.close(),
                _ => {}
            }
        }
    }

    fn rounds(&mut self, min: u32, max: Option<u32>, round: &mut dyn FnMut(&mut Self)) {
        for count in 0..min {
            if count as usize == MAX_OFFSET {
                return self.close();
            }
            round(self);
        }
        let optional = max.map_or(u32::MAX, |max| max - min);
        let mut leaving = Vec::new();
        for _ in 0..if optional <= MAX_OPTIONAL_ROUNDS {
            optional
        } else {
            1
        } {
            if self.makes_room(2) {
                leaving.extend(self.open.iter().cloned());
                round(self);
            }
        }
        if optional > MAX_OPTIONAL_ROUNDS {
            self.close();
        }
        self.open.append(&mut leaving);
    }

    fn symbol(&mut self, class: &Class) {
        let mut spellings = Vec::from_iter((!class.narrow.is_empty()).then(|| vec![class.narrow]));
        match &class.wide {
            Some(wide) if wide.len <= MAX_SPELLED_CHARACTERS => {
                let set =
                    SymbolSet::new(wide.bounds.chunks(2).map(|range| (range[0], range[1] - 1)));
                spellings.extend(
                    encodings(&set, Domain::Chars)
                        .iter()
                        .map(|bytes| bytes.iter().map(ByteMask::of_set).collect_vec()),
                );
            }
            Some(_) => {
                self.open
                    .iter_mut()
                    .for_each(|open| open.push(class.first_bytes()));
                return self.close();
            }
            None => {}
        }
        if self.makes_room(spellings.len()) {
            let longer = |open: &Prefix| {
                spellings
                    .iter()
                    .map(|spelling| [&open[..], spelling].concat())
                    .collect_vec()
            };
            self.open = self.open.iter().flat_map(longer).collect_vec();
        }
    }
}

/// The `prefixes`, cut to the length of the shortest.
pub(super) fn as_sets(prefixes: &[Prefix]) -> Vec<Vec<SymbolSet>> {
    let length = prefixes.iter().map(Vec::len).min().unwrap_or(0);
    let sets = |prefix: &Prefix| {
        prefix[..length]
            .iter()
            .map(|bytes| bytes.to_set())
            .collect_vec()
    };
    prefixes.iter().map(sets).collect_vec()
}

/// The bytes that a match of `tree` can start with. They are all if it can be empty.
pub(in crate::plan) fn first_bytes(tree: &Tree) -> ByteMask {
    let prefixes = Prefixes::of(&tree.parts, &tree.classes, Purpose::FirstByte);
    let firsts = prefixes
        .iter()
        .map(|prefix| prefix.first().copied().unwrap_or(ByteMask::ALL));
    firsts.fold(ByteMask::NONE, |all, first| all | first)
}

/// For each of the first `count` symbols that all paths through `parts` have, the bytes that it or
/// an earlier one can start with. A symbol is a character if `counts_characters`, and otherwise a
/// byte.
pub(super) fn streaks(
    parts: &[Part],
    classes: &ClassSet,
    count: usize,
    counts_characters: bool,
) -> Vec<ByteMask> {
    struct Streaks<'a> {
        classes: &'a ClassSet,
        ignored: ByteMask,
        bytes: Vec<ByteMask>,
    }

    impl Streaks<'_> {
        /// Notes a symbol that comes after at least `before` others.
        fn add(&mut self, before: usize, bytes: ByteMask) {
            self.bytes
                .iter_mut()
                .skip(before)
                .for_each(|known| *known |= bytes);
        }

        /// The fewest symbols after `parts`, where at least `before` come before them.
        fn sequence(&mut self, parts: &[Part], mut before: usize) -> usize {
            for part in parts {
                match part {
                    _ if before >= self.bytes.len() => break,
                    Part::Literal(bytes) => {
                        for &byte in bytes.iter().take(4 * self.bytes.len()) {
                            if !self.ignored.contains(byte) {
                                self.add(before, ByteMask::single(byte));
                                before += 1;
                            }
                        }
                    }
                    Part::Run(run) => {
                        let class = self.classes.get(run.class);
                        self.add(
                            before,
                            if self.ignored.is_empty() {
                                class.all_bytes()
                            } else {
                                class.first_bytes()
                            },
                        );
                        before = before.saturating_add(run.min as usize);
                    }
                    Part::Choice(choice) => {
                        before = choice
                            .branches
                            .iter()
                            .map(|branch| self.sequence(&branch.parts, before))
                            .min()
                            .unwrap_or(before);
                    }
                    Part::Repeat(repeat) => {
                        let round = self.sequence(&repeat.body, before) - before;
                        before = before.saturating_add(round.saturating_mul(repeat.min as usize));
                    }
                    _ => {}
                }
            }
            before
        }
    }

    let ignored = if counts_characters {
        ByteMask::CONTINUATIONS
    } else {
        ByteMask::NONE
    };
    let mut streaks = Streaks {
        classes,
        ignored,
        bytes: vec![ByteMask::NONE; count],
    };
    let min = streaks.sequence(parts, 0);
    streaks.bytes.truncate(min);
    streaks.bytes
}
