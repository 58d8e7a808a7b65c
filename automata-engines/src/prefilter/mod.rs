//! Prefilters: quick tests that give the *candidates*, the places where a match may start.
//!
//! A prefilter may give false candidates, and never misses a true one. A search asks for candidates
//! from left to right, and [`Candidates`] remembers enough that no byte is tested twice.

mod atoms;
mod rare_bytes;
mod required;

use core::num::NonZero;
use core::ops::Range;

pub use atoms::Atoms;
pub use atoms::{AtomScan, Window};
pub use rare_bytes::RareBytes;
pub(crate) use required::Leaps;
pub use required::RequiredLiteral;

use crate::simd::{Bitmap, Block, Members, Streak, starts_character};
use crate::target::{IS_SMALL, length};

/// Something that can be found 64 places at a time.
#[derive(Clone, Copy)]
pub enum Needle {
    Probes(RareBytes),
    Streak(Streak),
    /// The end of the input.
    End,
}

impl Needle {
    #[inline(always)]
    fn find(&self, input: &[u8], at: usize) -> Block {
        match self {
            Self::Probes(probes) => probes.find(input, at),
            Self::Streak(streak) => streak.find(input, at),
            Self::End => Block {
                start: input.len(),
                end: input.len() + 1,
                bits: (at <= input.len()).into(),
            },
        }
    }
}

/// What a match reads before a needle or a literal that is inside it.
#[derive(Clone, Copy)]
pub struct Before {
    /// The bytes that can stand there.
    pub bytes: Bitmap<'static>,
    /// The fewest bytes that do.
    pub min: u32,
    /// The most symbols that do.
    pub max: Option<u32>,
}

impl Before {
    /// The places from `floor` on where a match may start that has the needle at `found`.
    #[inline(always)]
    pub(crate) fn starts(&self, input: &[u8], floor: usize, found: usize) -> Range<usize> {
        self.starts_up_to(input, floor, found, found)
    }

    /// The same, where all bytes from `known` on are taken to be ones that can stand there.
    #[inline(always)]
    fn starts_up_to(&self, input: &[u8], floor: usize, known: usize, found: usize) -> Range<usize> {
        let earlier = input.get(..found).unwrap_or(input);
        let floor = self
            .max
            .map_or(floor, |max| symbols_back(earlier, floor, length(max)));
        let end = (found + 1).saturating_sub(length(self.min));
        if floor + 1 >= end || floor >= known {
            return floor..end;
        }
        self.bytes.run_start(input, floor..known)..end
    }
}

/// Where a match may start.
#[derive(Clone, Copy)]
pub enum Prefilter {
    /// Anywhere.
    None,
    /// At the start of the input.
    Anchored,
    /// At a needle.
    Prefix(Needle),
    /// At the start of the input, and one byte after the start of a needle. That byte is the line feed
    /// of `(?m)^`, or the last one of a look-behind.
    AfterByte(Needle),
    /// Before a needle that every match has inside it.
    ReverseInner(Needle, Before),
    /// Before one of many literals.
    Atoms(&'static Atoms),
}

impl Prefilter {
    /// With the feature `small`, no prefilter is linked.
    pub const fn for_this_build(self) -> Self {
        if IS_SMALL && !matches!(self, Self::Anchored) {
            Self::None
        } else {
            self
        }
    }
}

/// What a search remembers of its prefilter.
#[derive(Clone, Copy, Default)]
pub struct Candidates {
    /// The places of the needle in the block that was tested last.
    block: Block,
    /// The places before the latest inner needle or atoms.
    window: Window,
    /// The first atom that has been found and is not in the window.
    postponed: Option<NonZero<usize>>,
    atoms: AtomScan,
}

impl Candidates {
    /// The first candidate from `at` on.
    #[inline(always)]
    pub fn next(&mut self, prefilter: &Prefilter, input: &[u8], at: usize) -> Option<usize> {
        // The needle is looked for in one place, which keeps a pattern's code quick to optimize.
        let (needle, from) = match prefilter {
            Prefilter::Anchored => return (at == 0).then_some(0),
            _ if IS_SMALL => return Some(at),
            Prefilter::None => return Some(at),
            Prefilter::Prefix(needle) => (needle, at),
            Prefilter::AfterByte(_) if at == 0 => return Some(0),
            Prefilter::AfterByte(needle) => (needle, at - 1),
            Prefilter::ReverseInner(..) if at < self.window.end => return Some(at),
            Prefilter::ReverseInner(needle, before) => {
                (needle, at.checked_add(length(before.min))?)
            }
            Prefilter::Atoms(_) if (self.window.start..self.window.end).contains(&at) => {
                return Some(at);
            }
            Prefilter::Atoms(atoms) => return self.before_atoms(atoms, input, at),
        };
        let found = self.block.next(
            from,
            #[inline(always)]
            |at| needle.find(input, at),
        )?;
        Some(match prefilter {
            Prefilter::AfterByte(_) => found + 1,
            Prefilter::ReverseInner(_, before) => {
                let starts = before.starts(input, at, found);
                self.window.end = starts.end;
                starts.start
            }
            _ => found,
        })
    }

    /// Those of a `line`, unless probes show that it has none from `at` on.
    #[inline(always)]
    pub(crate) fn in_line(prefilter: &Prefilter, line: &[u8], at: usize) -> Option<Self> {
        let block = match prefilter {
            Prefilter::Prefix(Needle::Probes(needle))
            | Prefilter::ReverseInner(Needle::Probes(needle), _)
                if !IS_SMALL =>
            {
                Some(needle.probes.find(line, at)).filter(|block| block.bits != 0)?
            }
            _ => Block::default(),
        };
        Some(Self {
            block,
            ..Self::default()
        })
    }

    /// The work on atoms since the last call.
    #[inline(always)]
    pub(crate) fn take_work(&mut self) -> u64 {
        core::mem::take(&mut self.atoms.work)
    }

    /// The first stretch of candidates from `at` on, for a caller that keeps no `Candidates`.
    pub(crate) fn stretch(prefilter: &Prefilter, input: &[u8], at: usize) -> Option<Range<usize>> {
        let mut candidates = Self::default();
        let start = candidates.next(prefilter, input, at)?;
        Some(match prefilter {
            Prefilter::None => start..usize::MAX,
            _ => start..candidates.window.end.max(start + 1),
        })
    }

    /// The scan must go on past the first atom, since a later one may give an earlier candidate. If
    /// that gives only later ones, it is found again, so the places between them are no candidates.
    fn before_atoms(&mut self, atoms: &Atoms, input: &[u8], at: usize) -> Option<usize> {
        let (window, postponed) = (&mut self.window, &mut self.postponed);
        if let (None, Some(position)) = (window.first_from(at), *postponed) {
            *postponed = None;
            if let Err(end) = self.atoms.go_back(position.get()) {
                (window.start, window.end) = (at, end);
            }
        }
        let first = window.first_from(at);
        // No other atom can give an earlier candidate than `at`.
        let is_enough = |first| first == at;
        self.atoms
            .advance(atoms, input, at, first, is_enough, |hit| {
                let starts = window.starts_of(hit, input, at);
                if window.first_from(at).is_some() && starts.start > window.end {
                    *postponed = postponed
                        .iter()
                        .copied()
                        .chain(NonZero::new(hit.position))
                        .min();
                    return None;
                }
                window.add(starts, at)
            })
    }
}

/// A position from `floor` on that leaves at least `count` symbols up to the end of `input`.
#[inline(always)]
fn symbols_back(input: &[u8], floor: usize, count: usize) -> usize {
    let mut start = input.len().saturating_sub(count).max(floor);
    let passed = input.get(start..).unwrap_or_default();
    if passed.is_ascii() {
        return start;
    }
    let mut missing = passed
        .iter()
        .filter(|&&byte| !starts_character(byte))
        .count();
    while missing > 0 && start > floor {
        start -= 1;
        missing -= usize::from(input.get(start).is_some_and(|&byte| starts_character(byte)));
    }
    start
}
