//! Pike's simulation of the NFA: all paths at once, a byte at a time, in the order of preference.
//!
//! It takes linear time and fixed memory for every pattern. A thread carries only a few positions,
//! so many groups take several passes. Threads that were preferred to a match and then failed are
//! *doomed*. An iterator can keep them, and its next search drops each thread that joins one.

use automata_layout::matcher::{DOOMED_BITS, Greed, Instruction, NO_BIT};

use super::class::Character;
use super::search::Outcome;
use super::threads::{Thread, Threads, values_at_once, visited_words, with_memory};
use super::{Extent, Group, Haystack, Matcher};
use crate::kernels::{Members, starts_character};

/// In the place of an open choice: the thread has read its symbol, and only waits for its turn.
const HAS_READ: u32 = 1 << 31;

/// The doomed threads behind the byte at `at`.
#[derive(Clone)]
pub(super) struct Doomed {
    bits: [u64; DOOMED_BITS as usize / 64],
    at: usize,
    character_end: usize,
}

impl Doomed {
    pub const NONE: Self = Self {
        bits: [0; DOOMED_BITS as usize / 64],
        at: usize::MAX,
        character_end: 0,
    };
}

/// Which match a simulation looks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Preferred,
    /// The one that ends first.
    Earliest,
}

/// Why the threads of a step that come later are dropped.
enum Cut {
    Accepted,
    NoRoom,
}

struct Simulation<'a> {
    matcher: &'a Matcher,
    input: &'a [u8],
    context: &'a [u8],
    wanted: Wanted,
    at: usize,
    /// The character beyond ASCII at `at`.
    character: Option<Character>,
    /// Threads that have read such a character wait for this position.
    character_end: usize,
    visited: &'a mut [u64],
    current: Threads<'a>,
    next: Threads<'a>,
    open_choices: Threads<'a>,
    /// Those of the thread in hand.
    values: &'a mut [u64],
    /// The mark that sets the first value, if marks set any.
    first_slot: Option<usize>,
}

impl<'a> Simulation<'a> {
    fn new(
        matcher: &'a Matcher,
        context: &'a [u8],
        limit: usize,
        memory: &'a mut [u64],
        values: usize,
    ) -> Self {
        let visited = visited_words(matcher.instructions.len() as u32) as usize;
        let (visited, memory) = memory.split_at_mut(visited.min(memory.len()));
        let (own_values, mut memory) = memory.split_at_mut(values.min(memory.len()));
        Self {
            matcher,
            input: context.get(..limit).unwrap_or(context),
            context,
            wanted: Wanted::Preferred,
            at: 0,
            character: None,
            character_end: 0,
            visited,
            current: Threads::carve(&mut memory, matcher.threads as usize, values),
            next: Threads::carve(&mut memory, matcher.threads as usize, values),
            open_choices: Threads::carve(&mut memory, matcher.open_choices as usize, values),
            values: own_values,
            first_slot: None,
        }
    }

    /// Makes the threads that have read the last byte the current ones, in front of the one at
    /// `at`.
    fn move_to(&mut self, at: usize) {
        self.character_end = self.end_of_character();
        core::mem::swap(&mut self.current, &mut self.next);
        (self.at, self.next.len) = (at, 0);
        let is_wide = self.input.get(at).is_some_and(|byte| !byte.is_ascii());
        self.character = if is_wide {
            Character::at(self.input, at)
        } else {
            None
        };
        self.visited.fill(0);
    }

    fn end_of_character(&self) -> usize {
        self.character
            .map_or(self.character_end, |found| self.at + found.width)
    }

    fn is_at_boundary(&self) -> bool {
        self.matcher.haystack == Haystack::Bytes
            || self
                .input
                .get(self.at)
                .is_none_or(|&byte| starts_character(byte))
    }

    /// Steps the current threads in `range`.
    fn step(&mut self, range: core::ops::Range<usize>) -> Result<(), Cut> {
        for index in range {
            if let Some(thread) = self.current.get(index, self.values) {
                self.close(thread)?;
            }
        }
        Ok(())
    }

    /// Starts a thread here, all of whose values are `value`.
    fn start(&mut self, value: u64) -> Result<(), Cut> {
        self.values.fill(value);
        self.close(Thread { place: 0, count: 0 })
    }

    /// Takes the ε-closure of `thread`, and keeps those of its threads that read the next symbol.
    fn close(&mut self, mut thread: Thread) -> Result<(), Cut> {
        self.open_choices.len = 0;
        loop {
            match self
                .advance(thread)?
                .or_else(|| self.open_choices.pop(self.values))
            {
                Some(next) => thread = next,
                None => return Ok(()),
            }
        }
    }

    fn keep(&mut self, thread: Thread) -> Result<(), Cut> {
        if self.next.push(thread, self.values) {
            Ok(())
        } else {
            Err(Cut::NoRoom)
        }
    }

    /// Whether no thread of this step has come to `state` yet.
    #[inline(always)]
    fn is_first_at(&mut self, state: u32) -> bool {
        let bit = 1 << (state % 64);
        self.visited
            .get_mut((state / 64) as usize)
            .is_some_and(|word| core::mem::replace(word, *word | bit) & bit == 0)
    }

    /// Follows one instruction, and gives the preferred thread behind it that has read nothing.
    #[inline(always)]
    fn advance(&mut self, Thread { place, count }: Thread) -> Result<Option<Thread>, Cut> {
        if place & HAS_READ != 0 {
            return self
                .keep(Thread {
                    place: place ^ HAS_READ,
                    count,
                })
                .map(|()| None);
        }
        if count == 0 && !self.is_first_at(2 * place) {
            return Ok(None);
        }
        let (matcher, byte) = (self.matcher, self.input.get(self.at));
        let target = match matcher.instruction(place) {
            Instruction::Accept => return Err(Cut::Accepted),
            Instruction::Fail => None,
            Instruction::Literal { start, length, .. } => {
                let expected = matcher.literal(start, length).get(count as usize);
                if expected.is_some() && expected == byte {
                    self.keep(Thread {
                        place,
                        count: count + 1,
                    })?;
                }
                expected.is_none().then_some(place + 1)
            }
            Instruction::Run {
                extent,
                greed,
                stops,
                ..
            } => {
                let may_stop = match self.wanted {
                    Wanted::Preferred => byte.is_none_or(|&byte| matcher.bitmap(stops).has(byte)),
                    Wanted::Earliest => self.is_at_boundary(),
                };
                self.run(Thread { place, count }, extent, greed, may_stop)?
                    .then_some(place + 1)
            }
            Instruction::Look { look, word } => matcher
                .holds(look, word, self.context, self.input.len(), self.at)
                .then_some(place + 1),
            Instruction::Mark { slot } => {
                let index = self
                    .first_slot
                    .and_then(|first| (slot as usize).checked_sub(first));
                if let Some(value) = index.and_then(|index| self.values.get_mut(index)) {
                    *value = self.at as u64;
                }
                Some(place + 1)
            }
            Instruction::Split { targets, guides } => {
                let admits = |guide| byte.is_none_or(|&byte| matcher.bitmap(guide).has(byte));
                let (first, second) = (admits(guides[0]), admits(guides[1]));
                if first && second {
                    self.open_choices.push(
                        Thread {
                            place: targets[1],
                            count: 0,
                        },
                        self.values,
                    );
                }
                (first || second).then_some(targets[usize::from(!first)])
            }
            Instruction::Switch { start, low, count } => {
                Some(matcher.switch(start, low, count, byte))
            }
            Instruction::Jump { target } => Some(target),
            Instruction::Unvisited { .. } | Instruction::Visit { .. } => Some(place + 1),
        };
        Ok(target.map(|place| Thread { place, count: 0 }))
    }

    /// Steps a thread in a run, and says whether a thread leaves the run here. It `may_stop` even
    /// if it can read the next symbol.
    #[inline(always)]
    fn run(
        &mut self,
        thread: Thread,
        extent: Extent,
        greed: Greed,
        may_stop: bool,
    ) -> Result<bool, Cut> {
        let Thread { place, mut count } = thread;
        if extent.is_wide && count > 0 && self.at < self.character_end {
            return self.keep(thread).map(|()| false);
        }
        if extent.most == Extent::UNBOUNDED && count >= extent.least {
            if !self.is_first_at(2 * place + 1) {
                return Ok(false);
            }
            count = extent.least;
        }
        let reads = count < extent.most
            && match (self.input.get(self.at), self.character) {
                (_, Some(found)) if extent.is_wide => {
                    self.matcher.wide_class(extent.class).has(found.code)
                }
                (byte, _) => byte.is_some_and(|&byte| self.matcher.bitmap(extent.class).has(byte)),
            };
        let leaves = count >= extent.least && (may_stop || !reads);
        if reads && leaves && greed == Greed::Lazy {
            self.open_choices.push(
                Thread {
                    place: place | HAS_READ,
                    count: count + 1,
                },
                self.values,
            );
        } else if reads {
            self.keep(Thread {
                place,
                count: count + 1,
            })?;
        }
        Ok(leaves)
    }

    /// The first doomed bit of the instruction at `place`, and the number of its states.
    fn bits_of(&self, place: u32) -> Option<(usize, u32)> {
        match self.matcher.instruction(place) {
            Instruction::Literal { bit: NO_BIT, .. } | Instruction::Run { bit: NO_BIT, .. } => None,
            Instruction::Literal { bit, length, .. } => Some((bit.into(), length)),
            Instruction::Run { bit, extent, .. } => Some((bit.into(), extent.states())),
            _ => None,
        }
    }

    /// The threads that have been kept in this step so far.
    fn doom(&self) -> Doomed {
        let mut doomed = Doomed {
            at: self.at,
            character_end: self.end_of_character(),
            ..Doomed::NONE
        };
        for thread in (0..self.next.len).filter_map(|index| self.next.get(index, &mut [])) {
            let bit = self
                .bits_of(thread.place)
                .map(|(first, _)| first + thread.count as usize - 1);
            if let Some((bit, word)) =
                bit.and_then(|bit| Some((bit, doomed.bits.get_mut(bit / 64)?)))
            {
                *word |= 1 << (bit % 64);
            }
        }
        doomed
    }

    /// Keeps the threads of `doomed` again.
    fn revive(&mut self, doomed: &Doomed) {
        self.character_end = doomed.character_end;
        for place in 0..self.matcher.instructions.len() as u32 {
            let (first, states) = self.bits_of(place).unwrap_or_default();
            for count in 1..=states {
                let bit = first + count as usize - 1;
                if doomed
                    .bits
                    .get(bit / 64)
                    .is_some_and(|word| word >> (bit % 64) & 1 != 0)
                {
                    self.next.push(Thread { place, count }, self.values);
                }
            }
        }
    }

    /// The leftmost match from `start` on. If no thread is left at `until` or later, it stops
    /// there.
    fn find(&mut self, start: usize, until: usize, mut doomed: Option<&mut Doomed>) -> Outcome {
        let inherited = doomed.as_deref().cloned().unwrap_or(Doomed::NONE);
        let (mut found, mut first_dropped) = (Group::ABSENT, None);
        // The doomed threads stand at the front of each list.
        let (mut at, mut doomed_count) = (start.min(inherited.at), 0);
        loop {
            self.move_to(at);
            if at == inherited.at {
                self.revive(&inherited);
            }
            let was_doomed = doomed_count;
            let mut step = self.step(0..was_doomed);
            doomed_count = self.next.len;
            step = step.and_then(|()| self.step(was_doomed..self.current.len));
            let is_open = found == Group::ABSENT && first_dropped.is_none();
            if step.is_ok() && is_open && at >= start && self.is_at_boundary() {
                step = self.start(at as u64);
            }
            let own_start = self.values.first().map_or(at, |&start| start as usize);
            match step {
                Ok(()) => {}
                Err(Cut::NoRoom) => (found, first_dropped) = (Group::ABSENT, Some(own_start)),
                Err(Cut::Accepted) => {
                    (found, first_dropped) = (
                        Group {
                            start: own_start,
                            end: at,
                        },
                        None,
                    );
                    if let Some(doomed) = &mut doomed {
                        **doomed = self.doom();
                    }
                }
            }
            let is_idle = self.next.len == doomed_count && at >= start;
            let is_last = at >= self.input.len() || self.matcher.starts.is_anchored() && is_idle;
            if found != Group::ABSENT && (is_idle || is_last || self.wanted == Wanted::Earliest) {
                return Outcome::Found { found, reach: at };
            }
            match first_dropped {
                Some(dropped) if is_idle || is_last => {
                    return Outcome::Resume(dropped.max(start + 1));
                }
                None if is_last => return Outcome::NONE,
                None if self.next.len == 0 && at >= until.max(start) => {
                    if let Some(doomed) = doomed {
                        *doomed = Doomed::NONE;
                    }
                    return Outcome::Resume(at + 1);
                }
                _ => at += 1,
            }
        }
    }

    /// Runs the threads that start at `start`, and calls `accept` with the values of each better
    /// match. It gives the first position whose byte no thread reads.
    fn anchored(&mut self, start: usize, accept: &mut dyn FnMut(&[u64])) -> usize {
        self.next.len = 0;
        (self.character, self.character_end) = (None, 0);
        let mut at = start;
        loop {
            self.move_to(at);
            let step = if at == start {
                self.start(u64::MAX)
            } else {
                self.step(0..self.current.len)
            };
            if matches!(step, Err(Cut::Accepted)) {
                accept(self.values);
            }
            if self.next.len == 0 {
                return at;
            }
            at += 1;
        }
    }
}

impl Matcher {
    /// The leftmost match from `start` on, or where to go on if there is none before `until`.
    pub(super) fn simulate(
        &self,
        input: &[u8],
        start: usize,
        until: usize,
        wanted: Wanted,
        mut doomed: Option<&mut Doomed>,
    ) -> Outcome {
        let mut outcome = Outcome::NONE;
        with_memory(self, 1, &mut |memory| {
            let mut simulation = Simulation {
                wanted,
                ..Simulation::new(self, input, input.len(), memory, 1)
            };
            outcome = simulation.find(start, until, doomed.as_deref_mut());
        });
        outcome
    }

    /// Fills `groups` from the preferred match that starts at the start of `span` and lies within
    /// it, and says whether there is one.
    pub fn simulate_groups(&self, context: &[u8], span: Group, groups: &mut [Group]) -> bool {
        let slots = (2 * groups.len()).max(1);
        let (values, mut is_match) = (values_at_once(self, slots), false);
        with_memory(self, values, &mut |memory| {
            let mut simulation = Simulation::new(self, context, span.end, memory, values);
            for first in (0..slots).step_by(values) {
                simulation.first_slot = Some(first);
                simulation.anchored(span.start, &mut |values| {
                    is_match = true;
                    for (slot, &value) in (first..).zip(values) {
                        if let Some(bound) = Group::slot(groups, slot) {
                            *bound = value as usize;
                        }
                    }
                });
                if !is_match {
                    return;
                }
            }
        });
        is_match
    }

    /// The first position of `input` whose byte no path from its start reads.
    pub(super) fn simulate_reach(&self, input: &[u8]) -> usize {
        let mut reach = 0;
        with_memory(self, 1, &mut |memory| {
            reach = Simulation::new(self, input, input.len(), memory, 1).anchored(0, &mut |_| {});
        });
        reach
    }
}
