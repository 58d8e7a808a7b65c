//! A walk that interprets the instructions, and keeps the paths that are left to try on a stack.

use automata_layout::matcher::{Greed, Instruction};

use super::meter::cost;
use super::runs::Ends;
use super::{Extent, Group, Walk};
use crate::kernels::{Bitmap, Members, Ring};
use crate::target::IS_SMALL;

/// A path that needs more entries forgets its oldest. It gives up only if it must go back so far.
const DEPTH: usize = if IS_SMALL { 16 } else { 128 };

/// What to do when the path fails.
#[derive(Clone, Copy)]
enum Entry {
    /// Go on with this instruction.
    Branch { place: u32, at: usize },
    /// Try another end for the run at `place`.
    Run { place: u32, ends: Ends },
    /// Undo a mark.
    Mark { slot: u32, before: usize },
    /// Nothing. The path has passed this `Visit`.
    Visit { place: u32, at: usize },
}

struct Path<'w, 'a> {
    walk: &'w mut Walk<'a>,
    groups: &'w mut [Group],
    entries: Ring<Entry, DEPTH>,
    has_forgotten: bool,
}

/// The end of the preferred match that starts at `at`.
#[inline(never)]
pub(super) fn interpret(walk: &mut Walk<'_>, groups: &mut [Group], mut at: usize) -> Option<usize> {
    let mut place = 0;
    let (matcher, input) = (walk.matcher, walk.input);
    let mut path = Path {
        walk,
        groups,
        entries: Ring::new(),
        has_forgotten: false,
    };
    loop {
        let next = place + 1;
        let step = match matcher.instruction(place) {
            Instruction::Accept => return Some(at),
            Instruction::Fail => None,
            Instruction::Literal { start, length, .. } => {
                let (literal, rest) = (
                    matcher.literal(start, length),
                    input.get(at..).unwrap_or_default(),
                );
                // Most literals are short or differ early, so a call of `memcmp` would not pay.
                let is_there =
                    literal.len() <= rest.len() && literal.iter().zip(rest).all(|(a, b)| a == b);
                is_there.then(|| (next, at + literal.len()))
            }
            Instruction::Run { extent, greed, .. } => path
                .enter_run(place, extent, greed, at)
                .map(|end| (next, end)),
            Instruction::Look { look, word } => {
                path.walk.holds(look, word, at).then_some((next, at))
            }
            Instruction::Mark { slot } => {
                if let Some(bound) = Group::slot(path.groups, slot as usize) {
                    let before = core::mem::replace(bound, at);
                    path.push(Entry::Mark { slot, before });
                }
                Some((next, at))
            }
            Instruction::Split { targets, guides } => {
                let admits = |guide| {
                    input
                        .get(at)
                        .is_none_or(|&byte| matcher.bitmap(guide).has(byte))
                };
                let (first, second) = (admits(guides[0]), admits(guides[1]));
                if first && second {
                    path.push(Entry::Branch {
                        place: targets[1],
                        at,
                    });
                }

                (first || second).then_some((targets[usize::from(!first)], at))
            }
            Instruction::Switch { start, low, count } => {
                Some((matcher.switch(start, low, count, input.get(at)), at))
            }
            Instruction::Jump { target } => Some((target, at)),
            Instruction::Unvisited { place } => {
                (!path.has_visited(place, at)).then_some((next, at))
            }
            Instruction::Visit { place } => {
                path.push(Entry::Visit { place, at });
                Some((next, at))
            }
        };
        path.walk.meter.charge(cost::INSTRUCTION, at);
        (place, at) = match step {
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

    /// The first end to try for the run at `place`.
    #[inline(always)]
    fn enter_run(&mut self, place: u32, extent: Extent, greed: Greed, at: usize) -> Option<usize> {
        let set = self.walk.matcher.bitmap(extent.class);
        let is_open = greed == Greed::Lazy && extent.most == Extent::UNBOUNDED;
        let most = if is_open { extent.least } else { extent.most };
        let ends = self.walk.run(&set, Extent { most, ..extent }, at)?;
        if greed == Greed::Lazy {
            return self.lengthen(place, ends);
        }
        if extent.most == Extent::UNBOUNDED && place == self.walk.matcher.leading_run {
            self.walk.leads(ends.end);
        }
        if greed == Greed::Greedy && ends.floor < ends.end {
            self.push(Entry::Run { place, ends });
        }
        Some(ends.end)
    }

    /// The next end for the lazy run at `place`. An unbounded one has only a floor.
    fn lengthen(&mut self, place: u32, mut ends: Ends) -> Option<usize> {
        let matcher = self.walk.matcher;
        let Instruction::Run { extent, stops, .. } = matcher.instruction(place) else {
            return None;
        };
        let end = if extent.most == Extent::UNBOUNDED {
            let passed = without(matcher.bitmap(extent.class), matcher.bitmap(stops));
            ends.floor = self.walk.seek(&Bitmap(&passed), ends.floor);
            if place == matcher.leading_run {
                self.walk.leads(ends.floor);
            }
            ends.floor
        } else {
            self.walk.lengthen(
                &mut ends,
                &Bitmap(&without(ALL_BYTES, matcher.bitmap(stops))),
            )?
        };
        self.push(Entry::Run { place, ends });
        Some(end)
    }

    /// The next end for the run at `place`, after the last one has failed.
    fn retry_run(&mut self, place: u32, mut ends: Ends) -> Option<usize> {
        let matcher = self.walk.matcher;
        let Instruction::Run {
            extent,
            greed,
            stops,
            ..
        } = matcher.instruction(place)
        else {
            return None;
        };
        if greed == Greed::Lazy {
            if extent.most == Extent::UNBOUNDED {
                ends.floor = self
                    .walk
                    .pass(&matcher.bitmap(extent.class), extent, ends.floor)?;
            }
            return self.lengthen(place, ends);
        }
        let passed = without(ALL_BYTES, matcher.bitmap(stops));
        self.walk.shorten(&mut ends, &Bitmap(&passed)).then(|| {
            self.push(Entry::Run { place, ends });
            ends.end
        })
    }

    /// The instruction and the position of the next path.
    #[inline]
    fn go_back(&mut self) -> Option<(u32, usize)> {
        while let Some(entry) = self.entries.pop() {
            let resumed = match entry {
                Entry::Branch { place, at } => Some((place, at)),
                Entry::Run { place, ends } => {
                    self.retry_run(place, ends).map(|end| (place + 1, end))
                }
                Entry::Mark { slot, before } => {
                    *Group::slot(self.groups, slot as usize)? = before;
                    None
                }
                Entry::Visit { .. } => None,
            };
            if resumed.is_some() {
                return resumed.filter(|_| self.walk.affords(cost::RETRY, 0));
            }
        }
        self.walk.has_given_up |= self.has_forgotten;
        None
    }

    /// Whether the path has passed the `Visit` of `wanted` at `position`. If that has been
    /// forgotten, the walk gives up.
    fn has_visited(&mut self, wanted: u32, position: usize) -> bool {
        for depth in 0..self.entries.len() {
            match self.entries.peek(depth) {
                Some(Entry::Visit { at, .. }) if at < position => return false,
                Some(Entry::Visit { place, .. }) if place == wanted => return true,
                _ => {}
            }
        }
        self.walk.has_given_up |= self.has_forgotten;
        self.has_forgotten
    }
}

/// [`interpret`] as a `Walker`.
pub(crate) fn interpreter<const N: usize>(
    walk: &mut Walk<'_>,
    groups: &mut [Group; N],
    at: usize,
) -> Option<usize> {
    interpret(walk, groups, at)
}
