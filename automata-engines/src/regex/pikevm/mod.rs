//! The PikeVM: it follows all paths at once, a byte at a time, in the order of preference (Russ Cox,
//! "Regular Expression Matching: the Virtual Machine Approach").
//!
//! It takes linear time and fixed memory for every pattern. A thread carries only a few positions,
//! so many groups take several passes. Threads that were preferred to a match and then failed are
//! *doomed*. An iterator can keep them, and its next search drops each thread that joins one.

mod runs;
mod threads;

use automata_layout::regex::{Greed, Instruction};
pub(super) use runs::Doomed;
#[cfg(has_lazy_dfa)]
pub(super) use runs::Stepped;
pub(super) use threads::{Thread, has_room_for};
use threads::{Threads, visited_words};

use super::around::Question;
use super::class::Character;
use super::{Extent, Memory, Program, Want};
use crate::simd::Members;
use crate::steps;

/// In the pc of an open choice: the thread has read its symbol, and only waits for its turn.
const HAS_READ: u32 = 1 << 31;

/// Why the threads of a step that come later are dropped.
enum Cut {
    /// It has the pc of the `Accept`.
    Accepted(u32),
    NoRoom,
}

struct PikeVm<'a> {
    program: &'a Program,
    input: &'a [u8],
    context: &'a [u8],
    want: Want,
    /// Whether a match drops the threads that the pattern prefers less. If not, it is only noted.
    cuts: bool,
    has_accepted: bool,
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
    oracles: &'a mut Memory,
    /// No later run starts before this position.
    floor: usize,
}

impl<'a> PikeVm<'a> {
    fn new(
        program: &'a Program,
        context: &'a [u8],
        limit: usize,
        memory: &'a mut [u64],
        values: usize,
        oracles: &'a mut Memory,
    ) -> Self {
        let visited = visited_words(program.len()) as usize;
        let (visited, memory) = memory.split_at_mut(visited.min(memory.len()));
        let (own_values, mut memory) = memory.split_at_mut(values.min(memory.len()));
        Self {
            program,
            input: context.get(..limit).unwrap_or(context),
            context,
            want: Want::Preferred,
            cuts: true,
            has_accepted: false,
            at: 0,
            character: None,
            character_end: 0,
            visited,
            current: Threads::carve(
                &mut memory,
                (program.threads + program.doomed) as usize,
                values,
            ),
            next: Threads::carve(
                &mut memory,
                (program.threads + program.doomed) as usize,
                values,
            ),
            open_choices: Threads::carve(&mut memory, program.open_choices as usize, values),
            values: own_values,
            first_slot: None,
            oracles,
            floor: 0,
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
        self.close(Thread {
            pc: self.program.entry,
            count: 0,
        })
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

    /// Whether no thread of this step has come to `state` yet. That is twice a pc, plus 1 for the
    /// loop of an unbounded run.
    #[inline(always)]
    fn is_first_at(&mut self, state: u32) -> bool {
        let state = state.wrapping_sub(2 * self.program.entry);
        let bit = 1 << (state % 64);
        self.visited
            .get_mut((state / 64) as usize)
            .is_some_and(|word| core::mem::replace(word, *word | bit) & bit == 0)
    }

    /// Follows one instruction, and gives the preferred thread after it that has read nothing.
    #[inline(always)]
    fn advance(&mut self, Thread { pc, count }: Thread) -> Result<Option<Thread>, Cut> {
        steps::count(1);
        if pc & HAS_READ != 0 {
            return self
                .keep(Thread {
                    pc: pc ^ HAS_READ,
                    count,
                })
                .map(|()| None);
        }
        if count == 0 && !self.is_first_at(2 * pc) {
            return Ok(None);
        }
        let (program, byte) = (self.program, self.input.get(self.at));
        let target = match program.instruction(pc) {
            Instruction::Accept if self.cuts => return Err(Cut::Accepted(pc)),
            Instruction::Accept => {
                self.has_accepted = true;
                None
            }
            Instruction::Fail => None,
            Instruction::Literal { start, length, .. } => {
                let expected = program.literal(start, length).get(count as usize);
                if expected.is_some() && expected == byte {
                    self.keep(Thread {
                        pc,
                        count: count + 1,
                    })?;
                }
                expected.is_none().then_some(pc + 1)
            }
            Instruction::Run {
                extent,
                greed,
                stops,
                ..
            } => {
                let may_stop = match self.want {
                    Want::Preferred => byte.is_none_or(|&byte| program.bitmap(stops).has(byte)),
                    Want::Earliest => self.program.haystack.is_boundary(self.input.get(self.at)),
                };
                self.run(Thread { pc, count }, extent, greed, may_stop)?
                    .then_some(pc + 1)
            }
            Instruction::Look { look, word } => program
                .holds(look, word, self.context, self.input.len(), self.at)
                .then_some(pc + 1),
            Instruction::Around { oracle, must_match } => {
                let (input, at, floor, memory) =
                    (self.context, self.at, self.floor, &mut *self.oracles);
                (program
                    .ask(Question {
                        oracle,
                        input,
                        at,
                        floor,
                        memory,
                    })
                    .matches
                    == must_match)
                    .then_some(pc + 1)
            }
            Instruction::Mark { slot } => {
                let index = self
                    .first_slot
                    .and_then(|first| (slot as usize).checked_sub(first));
                if let Some(value) = index.and_then(|index| self.values.get_mut(index)) {
                    *value = self.at as u64;
                }
                Some(pc + 1)
            }
            Instruction::Split {
                targets,
                first_sets,
            } => {
                let admits =
                    |first_set| byte.is_none_or(|&byte| program.bitmap(first_set).has(byte));
                let (first, second) = (admits(first_sets[0]), admits(first_sets[1]));
                if first && second {
                    self.open_choices.push(
                        Thread {
                            pc: targets[1],
                            count: 0,
                        },
                        self.values,
                    );
                }
                (first || second).then_some(targets[usize::from(!first)])
            }
            Instruction::Switch { start, low, count } => {
                Some(program.switch(start, low, count, byte))
            }
            Instruction::Jump { target } => Some(target),
            Instruction::Unvisited { .. } | Instruction::Visit { .. } => Some(pc + 1),
        };
        Ok(target.map(|pc| Thread { pc, count: 0 }))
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
        let Thread { pc, mut count } = thread;
        if extent.is_wide && count > 0 && self.at < self.character_end {
            return self.keep(thread).map(|()| false);
        }
        if extent.max == Extent::UNBOUNDED && count >= extent.min {
            if !self.is_first_at(2 * pc + 1) {
                return Ok(false);
            }
            count = extent.min;
        }
        let reads = count < extent.max
            && match (self.input.get(self.at), self.character) {
                (_, Some(found)) if extent.is_wide => {
                    self.program.wide_class(extent.class).has(found.code)
                }
                (byte, _) => byte.is_some_and(|&byte| self.program.bitmap(extent.class).has(byte)),
            };
        let leaves = count >= extent.min && (may_stop || !reads);
        if reads && leaves && greed == Greed::Lazy {
            self.open_choices.push(
                Thread {
                    pc: pc | HAS_READ,
                    count: count + 1,
                },
                self.values,
            );
        } else if reads {
            self.keep(Thread {
                pc,
                count: count + 1,
            })?;
        }
        Ok(leaves)
    }
}
