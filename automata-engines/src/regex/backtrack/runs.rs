//! Runs: repetitions of one class, and the lengths that an attempt tries for them.

use super::Backtracker;
use crate::hint::cold_path;
use crate::regex::{Extent, Program, Want};
use crate::search::budget::cost;
use crate::simd::Members;
use crate::steps;
use crate::target::length;

/// Up to so many bytes are tested one by one, without a branch between them.
const MAX_UNROLLED: u32 = 4;

/// The ends of a run that are still to be tried. They lie from `floor` to `end`.
#[derive(Clone, Copy)]
pub struct Ends {
    pub floor: usize,
    pub end: usize,
}

impl Backtracker<'_> {
    /// The ends that the run at `at` can have. `set` has the one-byte symbols of its class, and
    /// `leads` a bit for each byte from 0xC0 on that may start another.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(
        &mut self,
        set: &impl Members,
        leads: u64,
        extent: Extent,
        at: usize,
    ) -> Option<Ends> {
        let max = if extent.is_last && self.want == Want::Earliest {
            extent.min
        } else {
            extent.max
        };
        let floor = at.saturating_add(length(extent.min));
        let end = if extent.min == extent.max && extent.min <= MAX_UNROLLED {
            let bytes = self.input.get(at..)?.get(..length(extent.min))?;
            let floor = at + bytes.len();
            if bytes.iter().fold(true, |all, &byte| all & set.has(byte)) {
                return Some(Ends { floor, end: floor });
            }
            if !extent.is_wide || bytes.iter().fold(0, |all, byte| all | byte) < 0x80 {
                return None;
            }
            at
        } else {
            let end = match max {
                Extent::UNBOUNDED => set.run_end(self.context, at..self.input.len()),
                _ if extent.max <= MAX_UNROLLED => at + self.count_few(set, max, at),
                _ => set.run_end(
                    self.context,
                    at..self.input.len().min(at.saturating_add(length(max))),
                ),
            };
            self.budget.charge(cost::RUN + (end - at) as u64, end);
            let may_lead = |&byte: &u8| byte >= 0xC0 && leads >> (byte % 64) & 1 != 0;
            if !(extent.is_wide && self.input.get(end).is_some_and(may_lead)) {
                return (floor <= end).then_some(Ends { floor, end });
            }
            end
        };
        cold_path();
        let ends = self
            .program
            .wide_run(Extent { max, ..extent }, self.input, at, end);
        self.budget
            .charge((ends.end - end) as u64 * cost::WIDE_BYTE, ends.end);
        (ends.floor <= ends.end).then_some(ends)
    }

    /// The length of the run at `at`, up to `max` bytes.
    #[inline(always)]
    fn count_few(&self, set: &impl Members, max: u32, at: usize) -> usize {
        let Some(last) = self.input.len().checked_sub(1) else {
            return 0;
        };
        let (mut goes_on, mut count) = (true, 0);
        for place in at..at + max as usize {
            goes_on &= (place <= last) & set.has(self.input[place.min(last)]);
            count += usize::from(goes_on);
        }
        count
    }

    /// Notes that the pattern starts with an unbounded run, which has come to `end`. An attempt that
    /// starts later in that run can only try ends that this one does.
    #[inline(always)]
    pub fn leads(&mut self, end: usize) {
        self.resume = end;
    }

    /// Gives back symbols of a greedy run, up to the next byte that is not in `passed`. It says
    /// whether there is such an end to try.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shorten(&mut self, ends: &mut Ends, passed: &impl Members) -> bool {
        let after = passed.run_start(self.context, ends.floor..ends.end);
        if after <= ends.floor {
            return false;
        }
        ends.end = after - 1;
        self.affords(cost::RETRY, 0)
    }

    /// The next end of a bounded lazy run: the first one that is not in front of a byte in
    /// `passed`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lengthen(&mut self, ends: &mut Ends, passed: &impl Members) -> Option<usize> {
        if ends.floor > ends.end || !self.affords(cost::RETRY, 0) {
            return None;
        }
        let end = passed.run_end(self.context, ends.floor..ends.end);
        ends.floor = end + 1;
        Some(end)
    }

    /// The first end from `at` on of an unbounded lazy run. `passed` has the bytes of its class
    /// that nothing can follow the run with.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn seek(&mut self, passed: &impl Members, at: usize) -> usize {
        let end = passed.run_end(self.context, at..self.input.len());
        self.budget.charge((end - at) as u64, end);
        end
    }

    /// The position after one more symbol of such a run, after its end at `at` has failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&mut self, set: &impl Members, extent: Extent, at: usize) -> Option<usize> {
        let byte = *self.input.get(at)?;
        let width = match byte {
            _ if set.has(byte) => 1,
            0x80.. if extent.is_wide => self
                .program
                .wide_class(extent.class)
                .width_at(self.input, at)?,
            _ => return None,
        };
        self.affords(cost::RETRY, 0).then_some(at + width)
    }
}

impl Program {
    /// The ends of the run at `start`, whose symbols up to `at` are ASCII. If it is too short, the
    /// floor lies after the end.
    #[inline(never)]
    fn wide_run(&self, extent: Extent, input: &[u8], start: usize, mut at: usize) -> Ends {
        let (narrow, mut wide) = (self.bitmap(extent.class), self.wide_class(extent.class));
        let max = if extent.max == Extent::UNBOUNDED {
            usize::MAX
        } else {
            length(extent.max)
        };
        let (min, mut count) = (length(extent.min), at - start);
        let mut floor = if count >= min {
            start + min
        } else {
            usize::MAX
        };
        while count < max {
            let width = match input.get(at) {
                Some(&byte @ ..0x80) => narrow.has(byte).then_some(1),
                _ => wide.width_at(input, at),
            };
            let Some(width) = width else { break };
            steps::count(width);
            (at, count) = (at + width, count + 1);
            if count == min {
                floor = at;
            }
        }
        Ends { floor, end: at }
    }
}
