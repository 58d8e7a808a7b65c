//! The memory of the PikeVM: lists of threads, in an array on the stack.

use automata_layout::regex::{DOOMED_BITS, MAX_INSTRUCTIONS, MAX_OPEN_CHOICES, MAX_THREADS};

use crate::regex::Program;
use crate::target::size_in_reach;

/// A state of the NFA: an instruction, and how many of its symbols have been read.
#[derive(Clone, Copy)]
pub(in crate::regex) struct Thread {
    pub pc: u32,
    pub count: u32,
}

/// Threads in the order of preference. Each has some positions as its values.
pub(super) struct Threads<'a> {
    words: &'a mut [u64],
    /// One more than the number of values.
    stride: usize,
    pub len: usize,
}

impl<'a> Threads<'a> {
    /// Takes the memory for `count` threads from the front of `memory`.
    pub fn carve(memory: &mut &'a mut [u64], count: usize, values: usize) -> Self {
        let size = memory.len().min(count * (1 + values));
        let words;
        (words, *memory) = core::mem::take(memory).split_at_mut(size);
        Self {
            words,
            stride: 1 + values,
            len: 0,
        }
    }

    /// Adds a thread, if there is room.
    #[inline(always)]
    pub fn push(&mut self, thread: Thread, values: &[u64]) -> bool {
        let start = self.len * self.stride;
        let Some([state, room @ ..]) = self.words.get_mut(start..start + self.stride) else {
            return false;
        };
        *state = u64::from(thread.pc) << 32 | u64::from(thread.count);
        copy(values, room);
        self.len += 1;
        true
    }

    /// All its words.
    #[cfg(has_lazy_dfa)]
    pub fn words(&self) -> &[u64] {
        self.words.get(..self.len * self.stride).unwrap_or_default()
    }

    /// The thread at `index`. Its values are written to `values`.
    #[inline(always)]
    pub fn get(&self, index: usize, values: &mut [u64]) -> Option<Thread> {
        let start = index * self.stride;
        let (state, stored) = self.words.get(start..start + self.stride)?.split_first()?;
        copy(stored, values);
        Some(Thread {
            pc: (state >> 32) as u32,
            count: *state as u32,
        })
    }

    #[inline(always)]
    pub fn pop(&mut self, values: &mut [u64]) -> Option<Thread> {
        self.len = self.len.checked_sub(1)?;
        self.get(self.len, values)
    }
}

/// Most threads have one value, which is not worth a call of `memcpy`.
#[inline(always)]
fn copy(from: &[u64], to: &mut [u64]) {
    match (from, to) {
        ([from], [to]) => *to = *from,
        (from, to) => to.iter_mut().zip(from).for_each(|(to, from)| *to = *from),
    }
}

/// The words with two bits for each of so many instructions.
pub(super) const fn visited_words(instructions: u32) -> u32 {
    instructions.div_ceil(32)
}

/// The threads in the two lists, on the stack of open choices, and in hand.
const fn all_threads(threads: u32, open_choices: u32) -> u32 {
    2 * threads + open_choices + 1
}

/// The words that the PikeVM needs if each thread has so many `values`.
const fn words_for(program: &Program, values: u32) -> u32 {
    visited_words(program.len())
        + all_threads(program.threads + program.doomed, program.open_choices) * (1 + values)
}

const MAX_WORDS: u32 = visited_words(MAX_INSTRUCTIONS)
    + 2 * all_threads(MAX_THREADS + DOOMED_BITS as u32, MAX_OPEN_CHOICES);

/// The PikeVM that tracks groups takes up to so many words, to need fewer passes.
const WORDS_FOR_GROUPS: u32 = if crate::target::IS_SMALL { 256 } else { 4096 };

/// So many words, or on a 16-bit target as many as one object can have.
const fn in_reach(words: u32) -> usize {
    size_in_reach(8 * words) / 8
}

pub(in crate::regex) const fn has_room_for(program: &Program) -> bool {
    words_for(program, 1) as u64 <= in_reach(MAX_WORDS) as u64
}

/// How many of the `wanted` values a thread can have.
pub(super) fn values_at_once(program: &Program, wanted: usize) -> usize {
    let mut values = wanted.min(64) as u32;
    while values > 1
        && words_for(program, values) > WORDS_FOR_GROUPS.min(in_reach(MAX_WORDS) as u32)
    {
        values -= 1;
    }
    values as usize
}

/// Calls `work` with the memory for threads of so many `values`. There is a function for each size
/// of array, so a small pattern takes little of the stack.
pub(super) fn with_memory(program: &Program, values: usize, work: &mut dyn FnMut(&mut [u64])) {
    #[inline(never)]
    fn with_words<const N: usize>(work: &mut dyn FnMut(&mut [u64])) {
        work(&mut [0; N]);
    }
    match words_for(program, values as u32) {
        0..=64 => with_words::<64>(work),
        65..=256 => with_words::<256>(work),
        257..=1024 => with_words::<1024>(work),
        1025..=4096 => with_words::<{ in_reach(4096) }>(work),
        4097..=16_384 => with_words::<{ in_reach(16_384) }>(work),
        16_385..=49_152 => with_words::<{ in_reach(49_152) }>(work),
        _ => with_words::<{ in_reach(MAX_WORDS) }>(work),
    }
}

impl Program {
    /// Stops the build if the PikeVM has no room for it.
    pub const fn check_room(&self) {
        assert!(
            has_room_for(self),
            "the pattern needs more stack than this target has; lower its counts `{{n}}`"
        );
    }
}
