//! Bounds on what a pattern needs, from its tree, before its repetitions are written out.

use automata_layout::regex::{MAX_INSTRUCTIONS, MAX_OPEN_CHOICES, MAX_THREADS};

use super::TooBig;
use crate::collections::CollectVec;
use crate::regex::{Greed, Part, Repeat, Summary, Tree};

/// Room for so many threads costs nothing, so a lower bound is not looked for.
const FEW_THREADS: u64 = 200;

/// The memory of the PikeVM.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    /// The most threads at once, over all starts.
    pub threads: u32,
    pub open_choices: u32,
}

impl Sizes {
    pub fn of(tree: &Tree) -> Result<Self, TooBig> {
        if instructions(&tree.parts) > MAX_INSTRUCTIONS.into() {
            return Err(TooBig::Instructions);
        }
        let mut readers = Readers {
            by_byte: [0; 256],
            in_runs: 0,
        };
        readers.add(&tree.parts, 1);
        let mut threads = readers
            .in_runs
            .saturating_add(readers.by_byte.into_iter().max().unwrap_or(0));
        if threads > FEW_THREADS {
            let of_one = attempt(&tree.parts, 0, tree, Effort::Thorough).threads;
            if threads.min(of_one) > MAX_THREADS.into() {
                return Err(TooBig::Threads);
            }
            threads = threads.min(of_all_starts(of_one, &tree.parts, tree));
        }
        let (threads, open_choices) = (
            threads.try_into().unwrap_or(u32::MAX),
            open_choices(&tree.parts),
        );
        match open_choices.try_into() {
            Ok(open_choices @ ..=MAX_OPEN_CHOICES) => Ok(Self {
                threads,
                open_choices,
            }),
            _ => Err(TooBig::OpenChoices),
        }
    }
}

/// How often the body of `repeat` is written out.
fn copies(repeat: &Repeat) -> u64 {
    repeat.max.unwrap_or(repeat.min.max(1)).into()
}

fn sum(counts: impl Iterator<Item = u64>) -> u64 {
    counts.fold(0, u64::saturating_add)
}

/// About the number of instructions.
fn instructions(parts: &[Part]) -> u64 {
    sum(parts.iter().map(|part| match part {
        Part::Choice(choice) => sum(choice
            .branches
            .iter()
            .map(|branch| instructions(&branch.parts).saturating_add(2))),
        Part::Repeat(repeat) => {
            let own = u64::from(repeat.max != Some(repeat.min));
            instructions(&repeat.body)
                .saturating_add(own)
                .max(1)
                .saturating_mul(copies(repeat))
        }
        _ => 1,
    }))
}

/// The states that lie after a symbol. All threads have just read the same byte.
struct Readers {
    by_byte: [u64; 256],
    in_runs: u64,
}

impl Readers {
    fn add(&mut self, parts: &[Part], times: u64) {
        for part in parts {
            match part {
                Part::Literal(bytes) => bytes
                    .iter()
                    .for_each(|&byte| self.by_byte[usize::from(byte)] += times),
                Part::Run(run) => {
                    let states = u64::from(run.max.unwrap_or(run.min + 1));
                    self.in_runs = self.in_runs.saturating_add(states.saturating_mul(times));
                }
                Part::Repeat(repeat) => self.add(&repeat.body, times * copies(repeat)),
                _ => part
                    .sequences()
                    .iter()
                    .for_each(|inner| self.add(inner, times)),
            }
        }
    }
}

/// What one attempt can do in a sequence.
struct Attempt {
    /// The most threads at once.
    threads: u64,
    /// By how many symbols the times at which paths leave it can differ.
    spread: u64,
    /// The fewest symbols in it.
    min: u64,
}

/// Whether a bound may take a second look at a choice. It is not taken again inside that.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effort {
    Thorough,
    Quick,
}

/// The most threads in `parts` if paths enter at every byte, where one of them has `of_one`.
fn of_all_starts(of_one: u64, parts: &[Part], tree: &Tree) -> u64 {
    let max_bytes = Summary::of(parts, &tree.classes).max_bytes();
    max_bytes.map_or(u64::MAX, |bytes| {
        of_one.saturating_mul(u64::from(bytes) + 1)
    })
}

/// The attempt in `parts`, where the times at which paths enter differ by up to `spread`.
fn attempt(parts: &[Part], spread: u64, tree: &Tree, effort: Effort) -> Attempt {
    // Whether all paths are still one.
    let mut is_single = spread == 0;
    let mut all = Attempt {
        threads: 0,
        spread,
        min: 0,
    };
    for part in parts {
        let spread = if is_single { 0 } else { all.spread };
        let entries = spread.saturating_add(1);
        let (threads, min, max) = match part {
            Part::Literal(bytes) => {
                // A character may be one symbol on another path.
                let (length, min) = (
                    bytes.len() as u64,
                    bytes.iter().filter(|byte| byte.is_ascii()).count() as u64,
                );
                (length.min(entries), min, length)
            }
            Part::Run(run) => {
                let states = u64::from(run.max.unwrap_or(run.min + 1));
                (
                    states.min(entries.saturating_add(1)),
                    run.min.into(),
                    run.max.map_or(u64::MAX, u64::from),
                )
            }
            Part::Choice(choice) => {
                let inner = choice
                    .branches
                    .iter()
                    .map(|branch| attempt(&branch.parts, spread, tree, effort))
                    .collect_vec();
                let max = inner
                    .iter()
                    .map(|inner| {
                        inner
                            .min
                            .saturating_add(inner.spread.saturating_sub(spread))
                    })
                    .max();
                let mut threads = sum(inner.iter().map(|inner| inner.threads));
                if is_single {
                    // In a list of words, the next byte leaves only one branch.
                    let mut by_byte = [0_u64; 256];
                    for (branch, inner) in choice.branches.iter().zip(&inner) {
                        for byte in branch.first_set.bytes.bytes().map(usize::from) {
                            by_byte[byte] = by_byte[byte].saturating_add(inner.threads);
                        }
                    }
                    threads = by_byte.into_iter().max().unwrap_or(0);
                } else if effort == Effort::Thorough && threads > 8 * FEW_THREADS {
                    let alone = std::slice::from_ref(part);
                    let of_one = attempt(alone, 0, tree, Effort::Quick).threads;
                    threads = threads.min(of_all_starts(of_one, alone, tree));
                }
                (
                    threads,
                    inner.iter().map(|inner| inner.min).min().unwrap_or(0),
                    max.unwrap_or(0),
                )
            }
            Part::Repeat(repeat) => {
                let round = attempt(&repeat.body, u64::MAX, tree, effort);
                let (min, is_rigid) =
                    rigid_length(&repeat.body).map_or((round.min, false), |length| (length, true));
                let rounds = if is_rigid {
                    copies(repeat).min(entries.saturating_add(1))
                } else {
                    copies(repeat)
                };
                let max = repeat
                    .max
                    .filter(|_| is_rigid)
                    .map_or(u64::MAX, |max| min.saturating_mul(max.into()));
                (
                    round.threads.saturating_mul(rounds),
                    min.saturating_mul(repeat.min.into()),
                    max,
                )
            }
            _ => (0, 0, 0),
        };
        is_single &= match part {
            Part::Run(run) => run.max == Some(run.min),
            _ => part.sequences().is_empty(),
        };
        all = Attempt {
            threads: all.threads.saturating_add(threads),
            spread: all.spread.saturating_add(max - min.min(max)),
            min: all.min.saturating_add(min),
        };
    }
    all
}

/// The number of symbols in `parts`, if it is the same on all paths and not 0.
fn rigid_length(parts: &[Part]) -> Option<u64> {
    let length = |part: &Part| match part {
        Part::Literal(bytes) => bytes.is_ascii().then_some(bytes.len() as u64),
        Part::Run(run) => (run.max == Some(run.min)).then_some(run.min.into()),
        Part::Choice(choice) => {
            let mut lengths = choice
                .branches
                .iter()
                .map(|branch| rigid_length(&branch.parts));
            lengths
                .next()?
                .filter(|&first| lengths.all(|other| other == Some(first)))
        }
        Part::Repeat(repeat) if repeat.max == Some(repeat.min) => {
            Some(rigid_length(&repeat.body)?.saturating_mul(repeat.min.into()))
        }
        Part::Repeat(_) => None,
        _ => Some(0),
    };
    parts
        .iter()
        .map(length)
        .collect::<Option<Vec<_>>>()
        .map(|lengths| sum(lengths.into_iter()))
        .filter(|&length| length > 0)
}

/// The most choices that a path can leave open without reading a symbol.
fn open_choices(parts: &[Part]) -> u64 {
    let (mut max, mut stretch) = (0, 0_u64);
    for part in parts {
        let inner = part
            .sequences()
            .into_iter()
            .map(open_choices)
            .max()
            .unwrap_or(0);
        // A path may start inside a part, leave it, and in a loop come into it again.
        let own = match part {
            Part::Run(run) => u64::from(run.greed == Greed::Lazy),
            Part::Choice(_) => inner.saturating_add(1),
            Part::Repeat(repeat) if repeat.can_be_empty => {
                inner.saturating_add(2).saturating_mul(copies(repeat))
            }
            Part::Repeat(_) => inner.saturating_add(1).saturating_mul(2),
            _ => 0,
        };
        stretch = stretch.saturating_add(own);
        max = max.max(stretch);
        if !part.can_be_empty() {
            stretch = own;
        }
    }
    max
}
