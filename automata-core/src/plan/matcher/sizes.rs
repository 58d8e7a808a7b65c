//! Bounds on what a pattern needs, from its tree, before its repetitions are written out.

use automata_layout::matcher::{MAX_INSTRUCTIONS, MAX_OPEN_CHOICES, MAX_THREADS};

use super::TooBig;
use crate::paths::{Greed, Part, Repeat, Tree};

/// The memory of a simulation.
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
        let threads = readers
            .in_runs
            .saturating_add(readers.by_byte.into_iter().max().unwrap_or(0));
        let (threads, open_choices) = (
            threads.try_into().unwrap_or(u32::MAX),
            open_choices(&tree.parts),
        );
        if threads > MAX_THREADS && attempt(&tree.parts, 0).threads > MAX_THREADS.into() {
            return Err(TooBig::Threads);
        }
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
    repeat.most.unwrap_or(repeat.least.max(1)).into()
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
            let own = u64::from(repeat.most != Some(repeat.least));
            instructions(&repeat.body)
                .saturating_add(own)
                .max(1)
                .saturating_mul(copies(repeat))
        }
        _ => 1,
    }))
}

/// The states that lie behind a symbol. All threads have just read the same byte.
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
                    let states = u64::from(run.most.unwrap_or(run.least + 1));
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
    least: u64,
}

/// The attempt in `parts`, where the times at which paths enter differ by up to `spread`.
fn attempt(parts: &[Part], spread: u64) -> Attempt {
    let mut all = Attempt {
        threads: 0,
        spread,
        least: 0,
    };
    for part in parts {
        let entries = all.spread.saturating_add(1);
        let (threads, least, most) = match part {
            Part::Literal(bytes) => {
                // A character may be one symbol on another path.
                let (length, least) = (
                    bytes.len() as u64,
                    bytes.iter().filter(|byte| byte.is_ascii()).count() as u64,
                );
                (length.min(entries), least, length)
            }
            Part::Run(run) => {
                let states = u64::from(run.most.unwrap_or(run.least + 1));
                (
                    states.min(entries.saturating_add(1)),
                    run.least.into(),
                    run.most.map_or(u64::MAX, u64::from),
                )
            }
            Part::Choice(choice) => {
                let inner: Vec<_> = choice
                    .branches
                    .iter()
                    .map(|branch| attempt(&branch.parts, all.spread))
                    .collect();
                let most = inner
                    .iter()
                    .map(|inner| {
                        inner
                            .least
                            .saturating_add(inner.spread.saturating_sub(all.spread))
                    })
                    .max();
                (
                    sum(inner.iter().map(|inner| inner.threads)),
                    inner.iter().map(|inner| inner.least).min().unwrap_or(0),
                    most.unwrap_or(0),
                )
            }
            Part::Repeat(repeat) => {
                let round = attempt(&repeat.body, u64::MAX);
                let (least, is_rigid) = rigid_length(&repeat.body)
                    .map_or((round.least, false), |length| (length, true));
                let rounds = if is_rigid {
                    copies(repeat).min(entries.saturating_add(1))
                } else {
                    copies(repeat)
                };
                let most = repeat
                    .most
                    .filter(|_| is_rigid)
                    .map_or(u64::MAX, |most| least.saturating_mul(most.into()));
                (
                    round.threads.saturating_mul(rounds),
                    least.saturating_mul(repeat.least.into()),
                    most,
                )
            }
            _ => (0, 0, 0),
        };
        all = Attempt {
            threads: all.threads.saturating_add(threads),
            spread: all.spread.saturating_add(most - least.min(most)),
            least: all.least.saturating_add(least),
        };
    }
    all
}

/// The number of symbols in `parts`, if it is the same on all paths and not 0.
fn rigid_length(parts: &[Part]) -> Option<u64> {
    let length = |part: &Part| match part {
        Part::Literal(bytes) => bytes.is_ascii().then_some(bytes.len() as u64),
        Part::Run(run) => (run.most == Some(run.least)).then_some(run.least.into()),
        Part::Choice(choice) => {
            let mut lengths = choice
                .branches
                .iter()
                .map(|branch| rigid_length(&branch.parts));
            lengths
                .next()?
                .filter(|&first| lengths.all(|other| other == Some(first)))
        }
        Part::Repeat(repeat) if repeat.most == Some(repeat.least) => {
            Some(rigid_length(&repeat.body)?.saturating_mul(repeat.least.into()))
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
    let (mut most, mut stretch) = (0, 0_u64);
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
        most = most.max(stretch);
        if !part.can_be_empty() {
            stretch = own;
        }
    }
    most
}
