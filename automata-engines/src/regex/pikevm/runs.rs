//! What the PikeVM is run for: the leftmost match, the groups of a match, and one step of a lazy
//! DFA.

use automata_layout::regex::{DOOMED_BITS, Instruction, NO_BIT};

use super::threads::{values_at_once, with_memory};
use super::{Cut, PikeVm, Thread};
use crate::regex::{Memory, Program, Want};
use crate::search::Group;

/// The doomed threads after the byte at `at`.
#[derive(Clone)]
pub(in crate::regex) struct Doomed {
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

/// The leftmost match.
pub(in crate::regex) struct Found {
    pub bounds: Group,
    /// How far the input was read for it.
    pub reach: usize,
    /// That of its `Accept`.
    pub pc: u32,
}

impl PikeVm<'_> {
    /// The first doomed bit of the instruction at `pc`, and the number of its states.
    fn bits_of(&self, pc: u32) -> Option<(usize, u32)> {
        match self.program.instruction(pc) {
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
                .bits_of(thread.pc)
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
        for pc in self.program.entry..self.program.instructions.len() as u32 {
            let (first, states) = self.bits_of(pc).unwrap_or_default();
            for count in 1..=states {
                let bit = first + count as usize - 1;
                if doomed
                    .bits
                    .get(bit / 64)
                    .is_some_and(|word| word >> (bit % 64) & 1 != 0)
                {
                    self.next.push(Thread { pc, count }, self.values);
                }
            }
        }
    }

    /// The leftmost match from `start` on. If no thread is left at `until` or later, it stops
    /// there. The error is the position before which no match starts.
    fn find(
        &mut self,
        start: usize,
        until: usize,
        mut doomed: Option<&mut Doomed>,
    ) -> Result<Found, usize> {
        let inherited = doomed.as_deref().cloned().unwrap_or(Doomed::NONE);
        let (mut found, mut pc, mut first_dropped) = (Group::ABSENT, 0, None);
        // The doomed threads stand at the front of each list.
        let (mut at, mut doomed_count) = (start.min(inherited.at), 0);
        self.floor = at;
        loop {
            self.move_to(at);
            if at == inherited.at {
                self.revive(&inherited);
            }
            let was_doomed = doomed_count;
            // Doomed threads only save time, so those that do not fit are all forgotten.
            if self.step(0..was_doomed).is_err() {
                self.next.len = 0;
            }
            doomed_count = self.next.len;
            let mut step = self.step(was_doomed..self.current.len);
            let is_open = found == Group::ABSENT && first_dropped.is_none();
            if step.is_ok()
                && is_open
                && at >= start
                && self.program.haystack.is_boundary(self.input.get(self.at))
            {
                step = self.start(at as u64);
            }
            let own_start = self.values.first().map_or(at, |&start| start as usize);
            match step {
                Ok(()) => {}
                Err(Cut::NoRoom) => (found, first_dropped) = (Group::ABSENT, Some(own_start)),
                Err(Cut::Accepted(accepting)) => {
                    pc = accepting;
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
            let is_last = at >= self.input.len() || self.program.is_anchored && is_idle;
            if found != Group::ABSENT && (is_idle || is_last || self.want == Want::Earliest) {
                return Ok(Found {
                    bounds: found,
                    reach: at,
                    pc,
                });
            }
            match first_dropped {
                Some(dropped) if is_idle || is_last => return Err(dropped),
                None if is_last => return Err(usize::MAX),
                None if self.next.len == 0 && at >= until.max(start) => {
                    if let Some(doomed) = doomed {
                        *doomed = Doomed::NONE;
                    }
                    return Err(at + 1);
                }
                _ => at += 1,
            }
        }
    }

    /// Runs the threads that start at `start`, and calls `accept` with the values and the end of each
    /// better match. It gives the first position whose byte no thread reads.
    fn anchored(&mut self, start: usize, accept: &mut dyn FnMut(&[u64], usize)) -> usize {
        (self.next.len, self.floor) = (0, start);
        (self.character, self.character_end) = (None, 0);
        let mut at = start;
        loop {
            self.move_to(at);
            let step = if at == start {
                self.start(u64::MAX)
            } else {
                self.step(0..self.current.len)
            };
            if matches!(step, Err(Cut::Accepted(_))) {
                accept(self.values, at);
            }
            if self.next.len == 0 {
                return at;
            }
            at += 1;
        }
    }
}

impl Program {
    /// The leftmost match from `start` on, or where to go on if there is none before `until`.
    pub(in crate::regex) fn run_pikevm(
        &self,
        input: &[u8],
        start: usize,
        until: usize,
        want: Want,
        mut doomed: Option<&mut Doomed>,
        oracles: &mut Memory,
    ) -> Result<Found, usize> {
        let mut outcome = Err(usize::MAX);
        with_memory(self, 1, &mut |memory| {
            let mut vm = PikeVm {
                want,
                ..PikeVm::new(self, input, input.len(), memory, 1, oracles)
            };
            outcome = vm.find(start, until, doomed.as_deref_mut());
        });
        outcome
    }

    /// Fills `groups` from the preferred match that starts at the start of `span` and lies within
    /// it, and says whether there is one.
    pub fn pikevm_groups(
        &self,
        context: &[u8],
        span: Group,
        groups: &mut [Group],
        oracles: &mut Memory,
    ) -> bool {
        let slots = (2 * groups.len()).max(1);
        let (values, mut is_match) = (values_at_once(self, slots), false);
        with_memory(self, values, &mut |memory| {
            let mut vm = PikeVm::new(self, context, span.end, memory, values, oracles);
            for first in (0..slots).step_by(values) {
                vm.first_slot = Some(first);
                vm.anchored(span.start, &mut |values, _| {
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

    /// The least end of the matches that start at `at` or later.
    pub fn earliest_end(&self, input: &[u8], mut at: usize) -> Option<usize> {
        let mut oracles = Memory::NEW;
        while at <= input.len() {
            match self.run_pikevm(input, at, usize::MAX, Want::Earliest, None, &mut oracles) {
                Ok(found) => return Some(found.bounds.end),
                Err(next) => at = next.max(at + 1),
            }
        }
        None
    }

    /// The end of the preferred match that starts at `start`.
    pub(in crate::regex) fn pikevm_end(
        &self,
        input: &[u8],
        start: usize,
        oracles: &mut Memory,
    ) -> Option<usize> {
        let mut end = None;
        with_memory(self, 0, &mut |memory| {
            let mut vm = PikeVm::new(self, input, input.len(), memory, 0, oracles);
            vm.anchored(start, &mut |_, at| end = Some(at));
        });
        end.filter(|_| self.haystack.is_boundary(input.get(start)))
    }

    /// The first position of `input` whose byte no path from its start reads.
    pub(in crate::regex) fn pikevm_reach(&self, input: &[u8]) -> usize {
        let (mut reach, mut oracles) = (0, Memory::NEW);
        with_memory(self, 1, &mut |memory| {
            reach = PikeVm::new(self, input, input.len(), memory, 1, &mut oracles)
                .anchored(0, &mut |_, _| {});
        });
        reach
    }
}

/// The threads after one symbol.
#[cfg(has_lazy_dfa)]
pub(in crate::regex) struct Stepped<'a> {
    /// Each has its pc in the high half, and its count in the low one.
    pub threads: &'a [u64],
    /// Whether a match ends before the symbol.
    pub accepts: bool,
}

#[cfg(has_lazy_dfa)]
impl Program {
    /// Steps `threads`, and a new one if one `starts`, over the symbol that `text` has from `at` on.
    /// It calls `report`, unless there is no room for the threads.
    pub(in crate::regex) fn step(
        &self,
        threads: &mut dyn Iterator<Item = Thread>,
        starts: bool,
        text: &[u8],
        at: usize,
        kind: automata_layout::regex::lazy::Kind,
        report: &mut dyn FnMut(Stepped<'_>),
    ) {
        let program = &Self { doomed: 0, ..*self };
        with_memory(program, 0, &mut |memory| {
            // A pattern with look-around has no lazy DFA.
            let mut oracles = Memory::NEW;
            let mut vm = PikeVm::new(program, text, text.len(), memory, 0, &mut oracles);
            vm.cuts = kind == automata_layout::regex::lazy::Kind::Forward;
            for thread in &mut *threads {
                vm.next.push(thread, &[]);
            }
            for position in at..text.len().max(at + 1) {
                vm.move_to(position);
                let mut step = vm.step(0..vm.current.len);
                if starts && position == at {
                    step = step.and_then(|()| vm.start(0));
                }
                match step {
                    Ok(()) => {}
                    Err(Cut::Accepted(_)) => vm.has_accepted = true,
                    Err(Cut::NoRoom) => return,
                }
            }
            report(Stepped {
                threads: vm.next.words(),
                accepts: vm.has_accepted,
            });
        });
    }
}
