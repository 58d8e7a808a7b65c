//! The backtracker: it tries the paths of a pattern at one place, in the order of preference.
//!
//! It runs as direct code, or as the `interpreter` of the instructions. Both take the steps in this
//! module, which charge their work to the search's budget and give up when that is spent.

mod interpreter;
mod runs;

use core::ops::Range;

pub(super) use interpreter::interpret;

use super::around::{Question, step_back};
use super::{ClassNumber, Length, Look, Memory, Program, Want};
use crate::search::budget::{Budget, cost};
use crate::search::{Group, Outcome};
use crate::steps;

/// Records the start of a group. This and the next four do nothing in a search without groups.
#[inline(always)]
pub fn open(groups: &mut [Group], group: usize, at: usize) {
    if let Some(group) = groups.get_mut(group) {
        group.start = at;
    }
}

#[inline(always)]
pub fn close(groups: &mut [Group], group: usize, at: usize) {
    if let Some(group) = groups.get_mut(group) {
        group.end = at;
    }
}

/// Makes the groups of a path that has failed absent again.
#[inline(always)]
pub fn forget(groups: &mut [Group], range: Range<usize>) {
    for group in groups.get_mut(range).unwrap_or_default() {
        group.end = Group::ABSENT.end;
    }
}

/// The groups from `first` on, as an earlier round of a loop has left them.
#[inline(always)]
pub fn save<const N: usize>(groups: &[Group], first: usize) -> Option<[Group; N]> {
    groups.get(first..)?.first_chunk().copied()
}

#[inline(always)]
pub fn restore<const N: usize>(groups: &mut [Group], first: usize, saved: Option<[Group; N]>) {
    if let (Some(groups), Some(saved)) = (
        groups.get_mut(first..).and_then(<[_]>::first_chunk_mut),
        saved,
    ) {
        *groups = saved;
    }
}

/// Direct code, or the interpreter. It is no closure, since each layer of one is optimized again.
pub trait Attempt {
    /// The end of the preferred match at `at`. It fills the `groups`.
    fn attempt(backtracker: &mut Backtracker<'_>, groups: &mut [Group], at: usize)
    -> Option<usize>;
}

pub(super) struct Interpreter;

impl Attempt for Interpreter {
    #[inline(always)]
    fn attempt(
        backtracker: &mut Backtracker<'_>,
        groups: &mut [Group],
        at: usize,
    ) -> Option<usize> {
        interpret(backtracker, groups, at)
    }
}

/// The state of one attempt.
pub struct Backtracker<'a> {
    pub(super) program: &'a Program,
    /// What the attempt may read.
    pub(super) input: &'a [u8],

    /// What assertions see: the input, and perhaps more after it.
    pub(super) context: &'a [u8],
    pub(super) budget: Budget,
    want: Want,
    /// Whether paths have been left untried, so that the result means nothing.
    pub(super) has_given_up: bool,
    /// If the attempt fails, so do all that start before this position.
    resume: usize,
    memory: &'a mut Memory,
    /// No later attempt starts before this position.
    pub(super) floor: usize,
}

impl<'a> Backtracker<'a> {
    #[inline(always)]
    pub(super) fn new(
        program: &'a Program,
        context: &'a [u8],
        limit: usize,
        budget: Budget,
        memory: &'a mut Memory,
    ) -> Self {
        Self {
            program,
            input: context.get(..limit).unwrap_or(context),
            context,
            budget,
            want: Want::Preferred,
            has_given_up: false,
            resume: 0,
            memory,
            floor: 0,
        }
    }

    /// What the attempt `A` at `start` finds, unless it gives up. It leaves what remains in
    /// `budget`.
    #[inline(always)]
    pub(super) fn attempt<A: Attempt>(
        mut self,
        want: Want,
        start: usize,
        budget: &mut Budget,
        groups: &mut [Group],
    ) -> Option<Outcome> {
        (self.want, self.floor) = (want, start);
        if !self.affords(0, start) {
            return None;
        }
        let end = A::attempt(&mut self, groups, start);
        let before = core::mem::replace(budget, self.budget);
        match end {
            _ if self.has_given_up => None,
            Some(end) => {
                budget.refund_match(&before, end - start);
                Some(Outcome::Found(Group { start, end }))
            }
            None => {
                budget.charge_failure(&before);
                Some(Outcome::Resume(self.resume.max(start + 1)))
            }
        }
    }

    /// The position after `literal`, if that stands at `at`.
    #[inline(always)]
    pub fn literal<const N: usize>(&self, literal: &[u8; N], at: usize) -> Option<usize> {
        (self.input.get(at..)?.first_chunk()? == literal).then(|| at + N)
    }

    #[inline(always)]
    pub fn holds(&self, look: Look, word: Option<ClassNumber>, at: usize) -> bool {
        self.program
            .holds(look, word, self.context, self.input.len(), at)
    }

    /// Whether the look-around of `oracle` matches at `at`.
    #[inline(always)]
    pub fn sees(&mut self, oracle: u32, at: usize) -> bool {
        let (input, floor, memory) = (self.context, self.floor, &mut *self.memory);
        let verdict = self.program.ask(Question {
            oracle,
            input,
            at,
            floor,
            memory,
        });
        self.budget
            .charge(cost::RETRY + verdict.read as u64 * cost::WIDE_BYTE, at);
        verdict.matches
    }

    /// Where a look-behind of this `length` starts, if it ends at `at`.
    #[inline(always)]
    pub fn step_back(&self, length: Length, at: usize) -> Option<usize> {
        step_back(self.context, at, length)
    }

    /// The entry of `table` for the byte at `at`. The last entry is for the end of the input.
    #[inline(always)]
    pub fn switch(&self, table: &[u8; 257], at: usize) -> u8 {
        table[self.input.get(at).map_or(256, |&byte| byte.into())]
    }

    /// Pays for `work`, and says whether the attempt may go on.
    #[inline(always)]
    pub(super) fn affords(&mut self, work: u64, at: usize) -> bool {
        steps::count(1);
        self.budget.charge(work, at);
        self.has_given_up |= !self.budget.remains();
        !self.has_given_up
    }

    /// Whether another branch may be tried after one that has failed.
    #[inline(always)]
    pub fn may_branch(&mut self) -> bool {
        self.affords(cost::STEP, 0)
    }

    /// Whether a loop that has come to `at` may go round again.
    #[inline(always)]
    pub fn may_repeat(&mut self, at: usize) -> bool {
        self.affords(cost::STEP, at)
    }

    /// Whether any match will do, so that a loop at the pattern's end need not go on.
    #[inline(always)]
    pub fn wants_any(&self) -> bool {
        self.want == Want::Earliest
    }

    /// Spends the whole budget, so that a test can reach the linear engines on any input.
    pub fn waste(&mut self) {
        while self.affords(1024, 0) {}
    }

    /// Direct code cannot go back into a loop. It leaves that to the interpreter.
    #[inline(always)]
    pub fn give_up(&mut self) {
        self.has_given_up = true;
    }
}
