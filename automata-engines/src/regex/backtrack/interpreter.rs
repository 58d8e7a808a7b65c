//! The backtracker for a pattern without direct code. It keeps the paths that are left to try on a
//! stack of fixed size.

use automata_layout::regex::{Extent, Greed, Instruction};

use super::Backtracker;
use super::runs::Ends;
use crate::search::Group;
use crate::search::budget::cost;
use crate::simd::{Bitmap, Members, Ring};
use crate::steps;
use crate::target::IS_SMALL;

/// A path that needs more entries forgets its oldest. It gives up only if it must go back so far.
const DEPTH: usize = if IS_SMALL { 16 } else { 128 };

/// What to do when the path fails.
#[derive(Clone, Copy)]
enum Entry {
    /// Go on with this instruction.
    Branch { pc: u32, at: usize },
    /// Try another end for the run at `pc`.
    Run { pc: u32, ends: Ends },
    /// Undo a mark.
    Mark { slot: u32, before: usize },
    /// Nothing. The path has passed this `Visit`.
    Visit { pc: u32, at: usize },
}

struct Path<'w, 'a> {
    backtracker: &'w mut Backtracker<'a>,
    groups: &'w mut [Group],
    entries: Ring<Entry, DEPTH>,
    has_forgotten: bool,
}

/// The end of the preferred match that starts at `at`.
#[inline(never)]
pub(in crate::regex) fn interpret(
    backtracker: &mut Backtracker<'_>,
    groups: &mut [Group],
    mut at: usize,
) -> Option<usize> {
    let mut pc = backtracker.program.entry;
    let (program, input) = (backtracker.program, backtracker.input);
    let mut path = Path {
        backtracker,
        groups,
        entries: Ring::new(),
        has_forgotten: false,
    };
    loop {
        let next = pc + 1;
        let step = match program.instruction(pc) {
            Instruction::Accept => return Some(at),
            Instruction::Fail => None,
            Instruction::Literal { start, length, .. } => {
                let (literal, rest) = (
                    program.literal(start, length),
                    input.get(at..).unwrap_or_default(),
                );
                // Most literals are short or differ early, so a call of `memcmp` would not pay.
                let is_there =
                    literal.len() <= rest.len() && literal.iter().zip(rest).all(|(a, b)| a == b);
                is_there.then(|| (next, at + literal.len()))
            }
            Instruction::Run { extent, greed, .. } => {
                path.enter_run(pc, extent, greed, at).map(|end| (next, end))
            }
            Instruction::Look { look, word } => {
                path.backtracker.holds(look, word, at).then_some((next, at))
            }
            Instruction::Around { oracle, must_match } => {
                (path.backtracker.sees(oracle, at) == must_match).then_some((next, at))
            }
            Instruction::Mark { slot } => {
                if let Some(bound) = Group::slot(path.groups, slot as usize) {
                    let before = core::mem::replace(bound, at);
                    path.push(Entry::Mark { slot, before });
                }
                Some((next, at))
            }
            Instruction::Split {
                targets,
                first_sets,
            } => {
                // A DFA is quicker for a long loop, even if that has no retry. But it finds no groups.
                if path.groups.is_empty() && !path.backtracker.affords(0, at) {
                    return None;
                }
                let admits = |first_set| {
                    input
                        .get(at)
                        .is_none_or(|&byte| program.bitmap(first_set).has(byte))
                };
                let (first, second) = (admits(first_sets[0]), admits(first_sets[1]));
                if first && second {
                    path.push(Entry::Branch { pc: targets[1], at });
                }

                (first || second).then_some((targets[usize::from(!first)], at))
            }
            Instruction::Switch { start, low, count } => {
                Some((program.switch(start, low, count, input.get(at)), at))
            }
            Instruction::Jump { target } => Some((target, at)),
            Instruction::Unvisited { pc } => (!path.has_visited(pc, at)).then_some((next, at)),
            Instruction::Visit { pc } => {
                path.push(Entry::Visit { pc, at });
                Some((next, at))
            }
        };
        steps::count(1);
        path.backtracker.budget.charge(cost::INSTRUCTION, at);
        (pc, at) = match step {
            Some(step) => step,
            None => path.go_back()?,
        };
    }
}

/// The bytes of `class` that are not in `stops`.
#[inline(always)]
fn without(class: Bitmap<'_>, stops: Bitmap<'_>) -> [u8; 32] {
    core::array::from_fn(|row| class.0[row] & !stops.0[row])
}

const ALL_BYTES: Bitmap<'_> = Bitmap(&[0xFF; 32]);

impl Path<'_, '_> {
    #[inline(always)]
    fn push(&mut self, entry: Entry) {
        self.has_forgotten |= self.entries.push(entry);
    }

    /// The first end to try for the run at `pc`.
    #[inline(always)]
    fn enter_run(&mut self, pc: u32, extent: Extent, greed: Greed, at: usize) -> Option<usize> {
        let set = self.backtracker.program.bitmap(extent.class);
        let is_open = greed == Greed::Lazy && extent.max == Extent::UNBOUNDED;
        let max = if is_open { extent.min } else { extent.max };
        let ends = self
            .backtracker
            .run(&set, u64::MAX, Extent { max, ..extent }, at)?;
        if greed == Greed::Lazy {
            return self.lengthen(pc, ends);
        }
        if extent.max == Extent::UNBOUNDED && pc == self.backtracker.program.leading_run {
            self.backtracker.leads(ends.end);
        }
        if greed == Greed::Greedy && ends.floor < ends.end {
            self.push(Entry::Run { pc, ends });
        }
        Some(ends.end)
    }

    /// The next end for the lazy run at `pc`. An unbounded one has only a floor.
    fn lengthen(&mut self, pc: u32, mut ends: Ends) -> Option<usize> {
        let program = self.backtracker.program;
        let Instruction::Run { extent, stops, .. } = program.instruction(pc) else {
            return None;
        };
        let end = if extent.max == Extent::UNBOUNDED {
            let passed = without(program.bitmap(extent.class), program.bitmap(stops));
            ends.floor = self.backtracker.seek(&Bitmap(&passed), ends.floor);
            if pc == program.leading_run {
                self.backtracker.leads(ends.floor);
            }
            ends.floor
        } else {
            self.backtracker.lengthen(
                &mut ends,
                &Bitmap(&without(ALL_BYTES, program.bitmap(stops))),
            )?
        };
        self.push(Entry::Run { pc, ends });
        Some(end)
    }

    /// The next end for the run at `pc`, after the last one has failed.
    fn retry_run(&mut self, pc: u32, mut ends: Ends) -> Option<usize> {
        let program = self.backtracker.program;
        let Instruction::Run {
            extent,
            greed,
            stops,
            ..
        } = program.instruction(pc)
        else {
            return None;
        };
        if greed == Greed::Lazy {
            if extent.max == Extent::UNBOUNDED {
                ends.floor =
                    self.backtracker
                        .pass(&program.bitmap(extent.class), extent, ends.floor)?;
            }
            return self.lengthen(pc, ends);
        }
        let passed = without(ALL_BYTES, program.bitmap(stops));
        self.backtracker
            .shorten(&mut ends, &Bitmap(&passed))
            .then(|| {
                self.push(Entry::Run { pc, ends });
                ends.end
            })
    }

    /// The instruction and the position of the next path.
    #[inline]
    fn go_back(&mut self) -> Option<(u32, usize)> {
        while let Some(entry) = self.entries.pop() {
            let resumed = match entry {
                Entry::Branch { pc, at } => Some((pc, at)),
                Entry::Run { pc, ends } => self.retry_run(pc, ends).map(|end| (pc + 1, end)),
                Entry::Mark { slot, before } => {
                    *Group::slot(self.groups, slot as usize)? = before;
                    None
                }
                Entry::Visit { .. } => None,
            };
            if resumed.is_some() {
                return resumed.filter(|_| self.backtracker.affords(cost::RETRY, 0));
            }
        }
        self.backtracker.has_given_up |= self.has_forgotten;
        None
    }

    /// Whether the path has passed the `Visit` of `wanted` at `position`. If that has been
    /// forgotten, the attempt gives up.
    fn has_visited(&mut self, wanted: u32, position: usize) -> bool {
        for depth in 0..self.entries.len() {
            match self.entries.peek(depth) {
                Some(Entry::Visit { at, .. }) if at < position => return false,
                Some(Entry::Visit { pc, .. }) if pc == wanted => return true,
                _ => {}
            }
        }
        self.backtracker.has_given_up |= self.has_forgotten;
        self.has_forgotten
    }
}
