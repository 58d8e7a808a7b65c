//! The places where a search tries a walk.

use super::{ClassNumber, Keys, Matcher, Sweep, length};
use crate::kernels::{Block, Members, Streak, starts_character};
use crate::search::{Candidates, Sieve};

/// Something that can be found 64 places at a time.
#[derive(Clone, Copy)]
pub enum Clue {
    One(Sieve<1>),
    Two(Sieve<2>),
    Three(Sieve<3>),
    Four(Sieve<4>),
    Streak(Streak),
    /// The end of the input.
    End,
}

impl Clue {
    #[inline(always)]
    fn find(&self, input: &[u8], at: usize) -> Block {
        match self {
            Self::One(probes) => probes.find(input, at),
            Self::Two(probes) => probes.find(input, at),
            Self::Three(probes) => probes.find(input, at),
            Self::Four(probes) => probes.find(input, at),
            Self::Streak(streak) => streak.find(input, at),
            Self::End => Block {
                start: input.len(),
                end: input.len() + 1,
                bits: (at <= input.len()).into(),
            },
        }
    }
}

/// A clue that every match has somewhere behind its start.
#[derive(Clone, Copy)]
pub struct Inner {
    pub clue: Clue,
    pub way_back: WayBack,
}

/// What a match reads in front of a clue or a waypoint.
#[derive(Clone, Copy)]
pub struct WayBack {
    /// The bytes that can stand before it in a match.
    pub before: ClassNumber,
    /// The fewest bytes that do.
    pub least: u32,
    /// The most symbols that do.
    pub most: Option<u32>,
}

impl WayBack {
    /// The first place from `at` on where a match may start that has its clue at `found` or later.
    #[inline(always)]
    pub(super) fn first_start(
        &self,
        matcher: &Matcher,
        input: &[u8],
        at: usize,
        found: usize,
    ) -> usize {
        let earlier = input.get(..found).unwrap_or(input);
        let floor = self
            .most
            .map_or(at, |most| symbols_back(earlier, at, length(most)));
        if self.most == Some(self.least) && floor + length(self.least) == found {
            floor
        } else {
            matcher.bitmap(self.before).run_start(input, floor..found)
        }
    }
}

/// Where a match may start.
#[derive(Clone, Copy)]
pub enum Starts {
    Everywhere,
    /// At the start of the input.
    Anchored,
    At(Clue),
    /// At the start of the input, and one byte behind each clue.
    Behind(Clue),
    Before(Inner),
    /// In front of one of many literals.
    Keys(&'static Keys),
    /// Where this sweep from the end of the input says.
    FromEnd(&'static Sweep),
}

impl Starts {
    #[inline(always)]
    pub(super) const fn is_anchored(&self) -> bool {
        matches!(self, Self::Anchored)
    }
}

/// What a search remembers of its clues.
#[derive(Clone, Copy, Default)]
pub(super) struct Offers {
    clues: Candidates,
    /// All places before this one lie in front of the latest inner clue.
    end: usize,
}

impl Offers {
    #[inline(always)]
    fn clue(&mut self, clue: &Clue, input: &[u8], at: usize) -> Option<usize> {
        self.clues.next(
            at,
            #[inline(always)]
            |at| clue.find(input, at),
        )
    }

    /// The first place from `at` on where a match may start.
    #[inline(always)]
    pub fn next(&mut self, matcher: &Matcher, input: &[u8], at: usize) -> Option<usize> {
        match &matcher.starts {
            Starts::Everywhere | Starts::FromEnd(_) => Some(at),
            Starts::Anchored | Starts::Behind(_) if at == 0 => Some(0),
            Starts::Anchored => None,
            Starts::At(clue) => self.clue(clue, input, at),
            Starts::Behind(clue) => Some(self.clue(clue, input, at - 1)? + 1),
            Starts::Before(_) | Starts::Keys(_) if at < self.end => Some(at),
            Starts::Keys(keys) => {
                let starts = keys.next_starts(matcher, input, at)?;
                self.end = starts.end;
                Some(starts.start)
            }
            Starts::Before(inner) => {
                let least = length(inner.way_back.least);
                let found = self.clue(&inner.clue, input, at.checked_add(least)?)?;
                self.end = found - least + 1;
                Some(inner.way_back.first_start(matcher, input, at, found))
            }
        }
    }
}

/// A position from `floor` on that leaves at least `count` symbols up to the end of `input`.
#[inline(always)]
pub(super) fn symbols_back(input: &[u8], floor: usize, count: usize) -> usize {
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
