//! Many patterns at once. One pass over the input finds their keys, and a pattern is walked only in
//! front of its own. A pattern without keys is *loose*, and has a search to itself.
//!
//! The walks share one meter. When it runs out, the pattern in hand is left to the simulation for
//! the rest of the input, and the others get new credit.

use core::ops::{ControlFlow, Range};

use automata_layout::keys::{EncodedMember, Member};

use super::keys::starts_before;
use super::meter::{Meter, Rate, cost};
use super::search::simulated;
use super::simulation::Wanted;
use super::walk::Haste;
use super::{
    ClassNumber, Cursor, Goal, Group, Haystack, Keys, Matcher, Starts, Sweep, Walk,
    find_by_interpreter, interpret,
};
use crate::kernels::{Members, starts_character};

/// A pattern without keys.
pub struct Loose {
    pub pattern: usize,
    pub matcher: &'static Matcher,
    pub backward: Option<&'static Sweep>,
}

pub struct Set {
    /// The pools of all patterns, and the instructions of the members one after another.
    pub pools: &'static Matcher,
    /// One for each pattern. That of a loose one is empty.
    pub members: &'static [EncodedMember],
    pub keys: Keys,
    pub loose: &'static [Loose],
}

/// The walks for a pattern have no credit left.
struct Exhausted;

impl Set {
    #[inline(always)]
    fn member(&self, pattern: usize) -> Member {
        self.members
            .get(pattern)
            .map(Member::decode)
            .unwrap_or_default()
    }

    #[inline(always)]
    fn matcher(&self, member: &Member) -> Matcher {
        let instructions = self
            .pools
            .instructions
            .get(member.start as usize..)
            .unwrap_or_default();
        Matcher {
            instructions: instructions
                .get(..member.length as usize)
                .unwrap_or_default(),
            threads: member.threads,
            open_choices: member.open_choices,
            leading_run: member.leading_run,
            starts: if member.is_anchored {
                Starts::Anchored
            } else {
                Starts::Everywhere
            },
            ..*self.pools
        }
    }

    /// The match of `pattern` that starts first among `starts`.
    fn walk(
        &self,
        pattern: usize,
        input: &[u8],
        starts: Range<usize>,
        haste: Haste,
        meter: &mut Meter,
    ) -> Result<Option<Group>, Exhausted> {
        let member = self.member(pattern);
        let (matcher, first) = (
            self.matcher(&member),
            self.pools.bitmap(ClassNumber(member.first)),
        );
        let (mut start, end) = (
            starts.start,
            if member.is_anchored {
                starts.end.min(1)
            } else {
                starts.end
            },
        );
        meter.charge(cost::STEP * starts.len() as u64, starts.end);
        let mut walk = Walk {
            haste,
            ..Walk::new(&matcher, input, input.len(), *meter)
        };
        while start < end && walk.affords(0, 0) {
            let may_start = |&byte: &u8| {
                first.has(byte) && (matcher.haystack == Haystack::Bytes || starts_character(byte))
            };
            if input.get(start).is_some_and(may_start) {
                if let (Some(end), false) =
                    (interpret(&mut walk, &mut [], start), walk.has_given_up)
                {
                    *meter = walk.meter;
                    return Ok(Some(Group { start, end }));
                }
            }
            start = walk.resume.max(start + 1);
        }
        if !walk.affords(0, 0) {
            *meter = Meter::new(starts.end, Rate::OF_SIMULATION);
            return Err(Exhausted);
        }
        *meter = walk.meter;
        Ok(None)
    }

    /// Calls `report` once for each pattern with a match from `at` on, until that breaks. `is_done`
    /// has room for every pattern.
    pub(crate) fn for_each_matching(
        &self,
        input: &[u8],
        at: usize,
        is_done: &mut [bool],
        report: &mut dyn FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (mut meter, mut next) = (Meter::new(at, Rate::OF_SIMULATION), at);
        while let Some(hit) = self.keys.next_hit(input, next..input.len()) {
            for (key, position) in self.keys.at(input, hit) {
                let pattern = key.pattern as usize;
                let Some(is_done @ false) = is_done.get_mut(pattern) else {
                    continue;
                };
                let starts = starts_before(&key, position, self.pools, input, at);
                let found = match self.walk(pattern, input, starts, Haste::AnyEnd, &mut meter) {
                    Ok(None) => continue,
                    Ok(Some(found)) => found,
                    Err(Exhausted) => simulated(
                        &self.matcher(&self.member(pattern)),
                        input,
                        at,
                        Wanted::Earliest,
                    ),
                };
                *is_done = true;
                if found != Group::ABSENT {
                    report(pattern)?;
                }
            }
            next = hit + 1;
        }
        for loose in self.loose {
            if find_by_interpreter(input, &mut Cursor::new(loose.matcher, Goal::Existence, at))
                != Group::ABSENT
            {
                report(loose.pattern)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// The leftmost match of one pattern from `at` on, by a search to itself.
    fn find_alone(&self, pattern: usize, input: &[u8], at: usize) -> Group {
        match self
            .loose
            .binary_search_by_key(&pattern, |loose| loose.pattern)
            .ok()
            .and_then(|place| self.loose.get(place))
        {
            Some(loose) => find_by_interpreter(
                input,
                &mut Cursor::new(loose.matcher, Goal::Bounds(loose.backward), at),
            ),
            None => simulated(
                &self.matcher(&self.member(pattern)),
                input,
                at,
                Wanted::Preferred,
            ),
        }
    }
}

/// What the searches for the leftmost matches of a set of up to `N` patterns share.
#[derive(Clone)]
pub(crate) struct Leftmost<const N: usize> {
    meter: Meter,
    /// For each pattern that has a search to itself, the latest match that this has found.
    alone: [Option<Group>; N],
    /// Whether one of those is not loose.
    has_exhausted: bool,
}

impl<const N: usize> Leftmost<N> {
    pub fn new() -> Self {
        Self {
            meter: Meter::new(0, Rate::OF_SIMULATION),
            alone: [None; N],
            has_exhausted: false,
        }
    }

    /// The next match of a pattern that has a search to itself, after which it stands in line.
    fn next_alone(&mut self, set: &Set, pattern: usize, input: &[u8], at: usize) -> (Group, usize) {
        let Some(known) = self.alone.get_mut(pattern) else {
            return (Group::ABSENT, pattern);
        };
        let found = known
            .filter(|found| found.start >= at)
            .unwrap_or_else(|| set.find_alone(pattern, input, at));
        (*known.insert(found), pattern)
    }

    /// The leftmost match from `at` on, and of those that start there the first pattern's.
    pub fn find(&mut self, set: &Set, input: &[u8], at: usize) -> (Group, usize) {
        let mut best = (Group::ABSENT, usize::MAX);
        let rank = |(found, pattern): (Group, usize)| (found.start, pattern);
        let better = |best, other| {
            if rank(other) < rank(best) {
                other
            } else {
                best
            }
        };
        for loose in set.loose {
            best = better(best, self.next_alone(set, loose.pattern, input, at));
        }
        for pattern in 0..if self.has_exhausted { N } else { 0 } {
            if self.alone[pattern].is_some() {
                best = better(best, self.next_alone(set, pattern, input, at));
            }
        }
        let horizon = |found: Group| {
            found.range().map_or(input.len(), |found| {
                set.keys.horizon(set.pools, input, found.start)
            })
        };
        let mut rest = at..horizon(best.0);
        while let Some(hit) = set.keys.next_hit(input, rest.clone()) {
            for (key, position) in set.keys.at(input, hit) {
                let pattern = key.pattern as usize;
                let end = best.0.start.saturating_add((pattern < best.1).into());
                let starts = starts_before(&key, position, set.pools, input, at);
                if starts.start >= end || self.alone.get(pattern).is_none_or(Option::is_some) {
                    continue;
                }
                let found = match set.walk(
                    pattern,
                    input,
                    starts.start..starts.end.min(end),
                    Haste::None,
                    &mut self.meter,
                ) {
                    Ok(None) => continue,
                    Ok(Some(found)) => (found, pattern),
                    Err(Exhausted) => {
                        self.has_exhausted = true;
                        self.next_alone(set, pattern, input, at)
                    }
                };
                best = better(best, found);
                rest.end = horizon(best.0);
            }
            rest.start = hit + 1;
        }
        best
    }
}
