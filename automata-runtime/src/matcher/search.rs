//! The search for the leftmost match: walks while they have credit, and linear methods otherwise.

use super::meter::{Meter, Rate};
use super::simulation::{Doomed, Wanted};
use super::starts::Offers;
use super::sweep::{Swept, Undecided};
use super::walk::Haste;
use super::waypoint::Leaps;
use super::{
    FirstMethod, Group, Haystack, Matcher, Starts, Sweep, Walk, Walker, interpret, interpreter,
    length,
};
use crate::kernels::starts_character;
use crate::target::IS_SMALL;

/// The first time that walks run out of credit, they pause for so many bytes. Each pause is twice
/// as long as the one before it, so text on which they are slow is nearly all swept.
const FIRST_PAUSE: usize = 512;
const LONGEST_PAUSE: usize = 32_768;

/// Searches may read the text behind their matches so many times over before an iterator keeps
/// doomed threads. Those need the simulation, which takes about as long as so many sweeps.
const MAX_OVERRUNS: u64 = 16;

/// In a longer input, the first few walks cost little beside a sweep.
const LINE: usize = 256;

/// What a search is for.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// Whether there is a match.
    Existence,
    /// Its bounds. The sweep finds its start from its end.
    Bounds(Option<&'static Sweep>),
    /// Those, and its groups.
    Groups(Option<&'static Sweep>),
}

impl Goal {
    #[inline(always)]
    fn haste(self) -> Haste {
        if matches!(self, Self::Existence) {
            Haste::AnyEnd
        } else {
            Haste::None
        }
    }
}

/// What a linear method has found.
#[derive(Clone, Copy)]
pub(super) enum Outcome {
    /// The match, and how far the text was read for it.
    Found { found: Group, reach: usize },
    /// No match starts before this position.
    Resume(usize),
}

impl Outcome {
    pub const NONE: Self = Self::Resume(usize::MAX);
}

/// All that the searches of one iterator share.
#[derive(Clone)]
pub struct Cursor {
    matcher: &'static Matcher,
    goal: Goal,
    /// Where the next search starts.
    pub(crate) at: usize,
    offers: Offers,
    leaps: Leaps,
    meter: Meter,
    /// Most cursors never need this, and then do not pay for writing it.
    pauses: Option<Pauses>,
}

/// What a cursor keeps once walks have run out of credit.
#[derive(Clone)]
struct Pauses {
    /// Where the latest pause ends.
    end: usize,
    next_length: usize,
    /// The bytes that linear methods have read behind their matches.
    overrun: u64,
    doomed: Option<Doomed>,
}

impl Cursor {
    #[inline(always)]
    pub(crate) fn new(matcher: &'static Matcher, goal: Goal, at: usize) -> Self {
        let rate = match (matcher.forward, goal) {
            (None, _) => Rate::OF_SIMULATION,
            (_, Goal::Groups(_)) => Rate::OF_SWEEP_AND_WALK,
            _ => Rate::OF_SWEEP,
        };
        Self {
            matcher,
            goal,
            at,
            offers: Offers::default(),
            leaps: Leaps::new(at),
            meter: Meter::new(at, rate),
            pauses: None,
        }
    }

    #[inline(always)]
    pub fn matcher(&self) -> &'static Matcher {
        self.matcher
    }

    /// What a walk by `walker` finds at `start`, unless it gives up.
    #[inline(always)]
    fn attempt<G: ?Sized>(
        &mut self,
        matcher: &Matcher,
        input: &[u8],
        start: usize,
        groups: &mut G,
        walker: impl Fn(&mut Walk<'_>, &mut G, usize) -> Option<usize>,
    ) -> Option<Result<usize, usize>> {
        let mut walk = Walk {
            haste: self.goal.haste(),
            ..Walk::new(matcher, input, input.len(), self.meter)
        };
        walk.meter.charge(0, start);
        if !walk.meter.has_credit() {
            return None;
        }
        let end = walker(&mut walk, groups, start);
        let before = core::mem::replace(&mut self.meter, walk.meter);
        if walk.has_given_up {
            return None;
        }
        Some(end.ok_or_else(|| {
            self.meter.charge_failure(&before);
            walk.resume.max(start + 1)
        }))
    }

    /// Goes on from `start`, where a walk has given up or had no credit. It says whether the groups
    /// of a match are still to be found.
    #[cold]
    #[inline(never)]
    fn recover(&mut self, input: &[u8], start: usize, groups: &mut [Group]) -> (Outcome, Groups) {
        match self.attempt(self.matcher, input, start, groups, interpret) {
            Some(Ok(end)) => (
                Outcome::Found {
                    found: Group { start, end },
                    reach: end,
                },
                Groups::Filled,
            ),
            Some(Err(next)) => (Outcome::Resume(next), Groups::Missing),
            None => (self.search_linearly(input, start), Groups::Missing),
        }
    }

    fn search_linearly(&mut self, input: &[u8], start: usize) -> Outcome {
        let (matcher, goal) = (self.matcher, self.goal);
        let pauses = self.pauses.get_or_insert(Pauses {
            end: 0,
            next_length: FIRST_PAUSE,
            overrun: 0,
            doomed: None,
        });
        if start >= pauses.end {
            self.meter.charge(0, start);
            pauses.end = self.meter.pause(pauses.next_length);
            pauses.next_length = 2 * pauses.next_length.min(LONGEST_PAUSE / 2);
        }
        let swept = match (matcher.forward, &pauses.doomed) {
            (Some(forward), None) if !IS_SMALL => {
                sweep(matcher, forward, input, start, pauses.end, goal).ok()
            }
            _ => None,
        };
        let wanted = if matches!(goal, Goal::Existence) {
            Wanted::Earliest
        } else {
            Wanted::Preferred
        };
        let outcome = swept.unwrap_or_else(|| {
            matcher.simulate(input, start, pauses.end, wanted, pauses.doomed.as_mut())
        });
        if let Outcome::Found { found, reach } = outcome {
            pauses.overrun += (reach - found.end) as u64;
            let most = if matcher.forward.is_some() {
                MAX_OVERRUNS
            } else {
                1
            };
            if pauses.overrun > most * input.len() as u64 {
                pauses.doomed.get_or_insert(Doomed::NONE);
            }
        }
        outcome
    }
}

/// Whether a search has the groups of its match.
#[derive(PartialEq, Eq)]
enum Groups {
    Filled,
    Missing,
}

fn sweep(
    matcher: &Matcher,
    forward: &Sweep,
    input: &[u8],
    start: usize,
    until: usize,
    goal: Goal,
) -> Result<Outcome, Undecided> {
    let haste = goal.haste();
    // An anchored sweep can be in its start state in the middle of a match, and no walk could go on
    // there.
    let until = if matcher.starts.is_anchored() {
        usize::MAX
    } else {
        until
    };
    let (end, reach) = match forward.forwards(input, start, until, haste)? {
        Swept::Idle(at) => return Ok(Outcome::Resume(at.max(start + 1))),
        Swept::Done { end: None, .. } => return Ok(Outcome::NONE),
        Swept::Done {
            end: Some(end),
            reach,
        } => (end, reach),
    };
    let start = match goal {
        Goal::Bounds(backward) | Goal::Groups(backward) if !matcher.starts.is_anchored() => {
            backward
                .ok_or(Undecided)?
                .backwards(input, start, end, haste)?
                .ok_or(Undecided)?
        }
        _ => start,
    };
    Ok(Outcome::Found {
        found: Group { start, end },
        reach,
    })
}

/// The leftmost match from the cursor's position on. It fills the groups, which are absent.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn search<const N: usize>(
    matcher: &Matcher,
    input: &[u8],
    cursor: &mut Cursor,
    groups: &mut [Group; N],
    walker: impl Walker<N>,
) -> Group {
    let mut at = cursor.at;
    if matcher
        .longest_input
        .is_some_and(|longest| input.len() > length(longest))
    {
        return Group::ABSENT;
    }
    if let (FirstMethod::Sweep, Some(forward), Goal::Existence, 0) =
        (matcher.first_method, matcher.forward, cursor.goal, N)
    {
        if input.len() <= LINE && at == 0 {
            if let Ok(Swept::Done { end, .. }) =
                forward.forwards(input, at, usize::MAX, Haste::AnyEnd)
            {
                return end.map_or(Group::ABSENT, |end| Group { start: at, end });
            }
        }
    }
    if let (Starts::FromEnd(backward), false) = (&matcher.starts, IS_SMALL) {
        match backward.backwards(input, at, input.len(), cursor.goal.haste()) {
            Ok(None) => return Group::ABSENT,
            Ok(Some(start)) if N == 0 => {
                return Group {
                    start,
                    end: input.len(),
                };
            }
            Ok(Some(start)) => at = start,
            Err(Undecided) => {}
        }
    }
    while at <= input.len() && input.len() - at >= length(matcher.shortest) {
        let start = if IS_SMALL {
            Some(at).filter(|&at| at == 0 || !matcher.starts.is_anchored())
        } else {
            cursor.offers.next(matcher, input, at)
        };
        let Some(start) = start else { break };
        if matcher.haystack == Haystack::Text
            && input
                .get(start)
                .is_some_and(|&byte| !starts_character(byte))
        {
            at = start + 1;
            continue;
        }
        at = match cursor.attempt(matcher, input, start, groups, &walker) {
            Some(Ok(end)) => return Group { start, end },
            Some(Err(next)) => next,
            None => {
                // No function sees the address of `groups`, so they can stay in registers.
                let mut own = [Group::ABSENT; N];
                let (outcome, state) = cursor.recover(input, start, &mut own);
                match outcome {
                    Outcome::Resume(next) => {
                        *groups = [Group::ABSENT; N];
                        next
                    }
                    Outcome::Found { found, .. } => {
                        if N > 0 && state == Groups::Missing {
                            matcher.fill_groups(input, found, &mut own);
                        }
                        *groups = own;
                        return found;
                    }
                }
            }
        };
        at = cursor.leaps.after_failure(matcher, input, at);
    }
    Group::ABSENT
}

pub fn find_by_interpreter(input: &[u8], cursor: &mut Cursor) -> Group {
    search(cursor.matcher, input, cursor, &mut [], interpreter)
}

/// The least end of the matches that start at `at` or later.
pub(crate) fn earliest_end(matcher: &Matcher, input: &[u8], at: usize) -> Option<usize> {
    simulated(matcher, input, at, Wanted::Earliest)
        .range()
        .map(|found| found.end)
}

/// The match from `at` on that the simulation alone finds.
pub(super) fn simulated(matcher: &Matcher, input: &[u8], mut at: usize, wanted: Wanted) -> Group {
    while at <= input.len() {
        match matcher.simulate(input, at, usize::MAX, wanted, None) {
            Outcome::Found { found, .. } => return found,
            Outcome::Resume(next) => at = next,
        }
    }
    Group::ABSENT
}
