//! The state of one walk, and the steps that direct code and the interpreter share.

use core::ops::Range;

use super::meter::{Meter, cost};
use super::{ClassNumber, Look, Matcher};

/// The bounds of a match or of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group {
    pub start: usize,
    pub end: usize,
}

impl Group {
    /// No match. Only the end tells that, so a path that fails need not undo a start.
    pub const ABSENT: Self = Self {
        start: usize::MAX,
        end: usize::MAX,
    };

    #[inline(always)]
    pub fn range(self) -> Option<Range<usize>> {
        (self.end != Self::ABSENT.end).then_some(self.start..self.end)
    }

    /// The bound in `groups` that a mark names.
    #[inline(always)]
    pub(super) fn slot(groups: &mut [Self], slot: usize) -> Option<&mut usize> {
        let group = groups.get_mut(slot / 2)?;
        Some(if slot % 2 == 0 {
            &mut group.start
        } else {
            &mut group.end
        })
    }
}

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

/// Gives the end of the preferred match at a position, and fills its groups: direct code, or the
/// interpreter.
pub trait Walker<const N: usize>:
    Fn(&mut Walk<'_>, &mut [Group; N], usize) -> Option<usize>
{
}

impl<const N: usize, F: Fn(&mut Walk<'_>, &mut [Group; N], usize) -> Option<usize>> Walker<N>
    for F
{
}

/// How much of a match is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Haste {
    /// The preferred match.
    None,
    /// Only whether there is one, so the last run may stop at its least length.
    AnyEnd,
}

pub struct Walk<'a> {
    pub(super) matcher: &'a Matcher,
    /// What the walk may read.
    pub(super) input: &'a [u8],

    /// What assertions see: the input, and perhaps more behind it.
    pub(super) context: &'a [u8],
    pub(super) meter: Meter,
    pub(super) haste: Haste,
    /// Whether paths have been left untried, so that the result means nothing.
    pub(super) has_given_up: bool,
    /// If the walk fails, so do all that start before this position.
    pub(super) resume: usize,
}

impl<'a> Walk<'a> {
    #[inline(always)]
    pub(super) fn new(matcher: &'a Matcher, context: &'a [u8], limit: usize, meter: Meter) -> Self {
        Self {
            matcher,
            input: context.get(..limit).unwrap_or(context),
            context,
            meter,
            haste: Haste::None,
            has_given_up: false,
            resume: 0,
        }
    }

    /// The position behind `literal`, if that stands at `at`.
    #[inline(always)]
    pub fn literal<const N: usize>(&self, literal: &[u8; N], at: usize) -> Option<usize> {
        (self.input.get(at..)?.first_chunk()? == literal).then(|| at + N)
    }

    #[inline(always)]
    pub fn holds(&self, look: Look, word: Option<ClassNumber>, at: usize) -> bool {
        self.matcher
            .holds(look, word, self.context, self.input.len(), at)
    }

    /// The entry of `table` for the byte at `at`. The last entry is for the end of the input.
    #[inline(always)]
    pub fn switch(&self, table: &[u8; 257], at: usize) -> u8 {
        table[self.input.get(at).map_or(256, |&byte| byte.into())]
    }

    /// Pays for `work`, and says whether the walk may go on.
    #[inline(always)]
    pub(super) fn affords(&mut self, work: u64, at: usize) -> bool {
        self.meter.charge(work, at);
        self.has_given_up |= !self.meter.has_credit();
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

    /// Spends all credit, so that a test can reach the linear methods on any input.
    pub fn waste(&mut self) {
        while self.affords(1024, 0) {}
    }

    /// Direct code cannot go back into a loop. It leaves that to the interpreter.
    #[inline(always)]
    pub fn give_up(&mut self) {
        self.has_given_up = true;
    }
}
