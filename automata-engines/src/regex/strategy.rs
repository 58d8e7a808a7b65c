//! The search for one pattern's leftmost match, by the strategy that the planner has chosen.
//!
//! A prefilter gives candidates, and the backtracker tries each while the budget lasts. Then the
//! `fallback` goes on for a stretch with a linear engine.

use super::backtrack::interpret;
use super::dfa::Forward;
use super::fallback::Fallback;
use super::{Attempt, Backtracker, Dfa, FirstEngine, Program, Want, interpreter};
use crate::prefilter::{Candidates, Leaps, Prefilter, RequiredLiteral};
use crate::search::budget::{Budget, Rate};
use crate::search::{Engine, Group, Outcome};
use crate::target::{IS_SMALL, length};

/// In a longer input, the first few attempts cost little beside a run of the DFA.
const MAX_LINE: usize = 256;

/// All that a search for one pattern needs, apart from its direct code and its reverse DFA. Those
/// are apart so that the linker can drop them from a program that has no use for them.
#[derive(Clone, Copy)]
pub struct Strategy<'a> {
    pub program: &'a Program,
    /// The bytes of the shortest match.
    pub min_length: u32,
    /// The most bytes of an input with a match, if a match spans all of it.
    pub max_input: Option<u32>,
    /// The reverse DFA, if every match ends at the end of the input.
    pub reverse_anchored: Option<&'a dyn Dfa>,
    pub first_engine: FirstEngine,
    pub prefilter: &'a Prefilter,
    pub required: Option<RequiredLiteral>,
    pub forward: Option<&'a dyn Dfa>,
}

impl Strategy<'_> {
    /// Keeps only what this build uses, so that the rest is not linked.
    pub const fn for_this_build(self) -> Self {
        self.program.check_room();
        Self {
            required: if IS_SMALL { None } else { self.required },
            ..self
        }
    }
}

/// What a search is for.
#[derive(Clone, Copy)]
pub enum Goal {
    /// Whether there is a match.
    Existence,
    /// Its bounds. It has the reverse DFA, which finds the start from the end.
    Bounds(Option<&'static dyn Dfa>),
    /// Those, and its groups.
    Groups(Option<&'static dyn Dfa>),
}

impl Goal {
    #[inline(always)]
    fn want(self) -> Want {
        if matches!(self, Self::Existence) {
            Want::Earliest
        } else {
            Want::Preferred
        }
    }
}

/// All that the searches of one iterator share.
#[derive(Clone)]
pub struct Cursor<'a> {
    pub strategy: &'a Strategy<'a>,
    goal: Goal,
    candidates: Candidates,
    leaps: Leaps,
    budget: Budget,
    /// Most cursors never need this, and then do not pay for writing it.
    fallback: Option<Fallback>,
}

impl<'a> Cursor<'a> {
    /// The cursor for searches of `input` from `at` on.
    #[inline(always)]
    pub fn new(strategy: &'a Strategy<'a>, goal: Goal, input: &[u8], at: usize) -> Self {
        let rate = match (strategy.forward, goal) {
            (None, _) => Rate::OF_PIKEVM,
            (_, Goal::Groups(_)) => Rate::OF_DFA_AND_GROUPS,
            _ => Rate::OF_DFA,
        };
        Self {
            strategy,
            goal,
            candidates: Candidates::default(),
            leaps: Leaps::new(at),
            budget: Budget::new(at.min(input.len()), rate),
            fallback: None,
        }
    }

    /// What `attempt` finds at `start`, unless it gives up.
    #[inline(always)]
    fn backtrack<G: ?Sized>(
        &mut self,
        program: &Program,
        input: &[u8],
        start: usize,
        groups: &mut G,
        attempt: impl Fn(&mut Backtracker<'_>, &mut G, usize) -> Option<usize>,
    ) -> Option<Outcome> {
        let backtracker = Backtracker::new(program, input, input.len(), self.budget);
        backtracker.attempt(self.goal.want(), start, &mut self.budget, |backtracker| {
            attempt(backtracker, groups, start)
        })
    }

    /// Goes on from `start`, where an attempt has given up.
    #[cold]
    #[inline(never)]
    fn recover(&mut self, input: &[u8], start: usize, groups: &mut [Group]) -> Outcome {
        let Strategy {
            program, forward, ..
        } = *self.strategy;
        // Direct code also gives up where it would have to go back into a loop.
        if let Some(outcome) = self.backtrack(program, input, start, groups, interpret) {
            return outcome;
        }
        let goal = self.goal;
        let find_start = &mut |Group { start: floor, end }| match goal {
            Goal::Bounds(reverse) | Goal::Groups(reverse) if !program.is_anchored => {
                reverse?.reverse(input, floor..end, Want::Preferred).ok()?
            }
            _ => Some(floor),
        };
        let fallback = self.fallback.get_or_insert(Fallback::NEW);
        fallback.pause(&mut self.budget, start);
        let (outcome, _) = fallback.search(program, forward, input, start, goal.want(), find_start);
        match outcome {
            Outcome::Found(found) if !groups.is_empty() => {
                program.fill_groups(input, found, groups);
                outcome
            }
            Outcome::Found(_) => outcome,
            Outcome::Resume(next) => Outcome::Resume(next.max(start + 1)),
        }
    }
}

/// One search. Direct code has its own copy of this, in which the strategy is a constant.
struct Search<'a, 'c, const N: usize, A> {
    strategy: &'a Strategy<'a>,
    cursor: &'a mut Cursor<'c>,
    groups: &'a mut [Group; N],
    attempt: A,
}

impl<const N: usize, A: Attempt<N>> Engine for Search<'_, '_, N, A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn candidate(&mut self, input: &[u8], at: usize) -> Option<usize> {
        if input.len() - at < length(self.strategy.min_length) {
            return None;
        }
        self.cursor
            .candidates
            .next(self.strategy.prefilter, input, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempt(&mut self, input: &[u8], start: usize) -> Outcome {
        let (cursor, program) = (&mut *self.cursor, self.strategy.program);
        if !program.is_boundary(input.get(start)) {
            return Outcome::Resume(start + 1);
        }
        let outcome = match cursor.backtrack(program, input, start, self.groups, &self.attempt) {
            Some(outcome) => outcome,
            None => {
                // No function sees the address of `self.groups`, so they can stay in registers.
                let mut groups = [Group::ABSENT; N];
                let outcome = cursor.recover(input, start, &mut groups);
                let is_found = matches!(outcome, Outcome::Found(_));
                *self.groups = if is_found { groups } else { [Group::ABSENT; N] };
                outcome
            }
        };
        match (outcome, &self.strategy.required) {
            (Outcome::Resume(at), Some(required)) => {
                Outcome::Resume(cursor.leaps.after_failure(required, input, at))
            }
            _ => outcome,
        }
    }
}

/// The leftmost match from `at` on. It fills the `groups`, which are absent.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn search<const N: usize>(
    strategy: &Strategy<'_>,
    input: &[u8],
    mut at: usize,
    cursor: &mut Cursor<'_>,
    groups: &mut [Group; N],
    attempt: impl Attempt<N>,
) -> Group {
    if strategy
        .max_input
        .is_some_and(|max| input.len() > length(max))
    {
        return Group::ABSENT;
    }
    if let (FirstEngine::Dfa, Some(dfa), Goal::Existence, 0) =
        (strategy.first_engine, strategy.forward, cursor.goal, N)
    {
        if input.len() <= MAX_LINE && at == 0 {
            match dfa.forward(input, at, usize::MAX, Want::Earliest) {
                Forward::Match { within, .. } => return within,
                Forward::NoMatch { .. } => return Group::ABSENT,
                Forward::Paused(_) | Forward::GaveUp { .. } => {}
            }
        }
    }
    if let Some(dfa) = strategy.reverse_anchored {
        let end = input.len();
        match dfa.reverse(input, at..end, cursor.goal.want()) {
            Ok(None) => return Group::ABSENT,
            Ok(Some(start)) if N == 0 => return Group { start, end },
            Ok(Some(start)) => at = start,
            Err(_) => {}
        }
    }
    let mut search = Search {
        strategy,
        cursor,
        groups,
        attempt,
    };
    search.search(input, at)
}

/// Finds the bounds of the leftmost match from a position on.
pub type Find = fn(&[u8], usize, &mut Cursor<'_>) -> Group;

/// The body of a [`Find`] that has direct code.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find(
    strategy: &Strategy<'_>,
    input: &[u8],
    at: usize,
    cursor: &mut Cursor<'_>,
    attempt: impl Attempt<0>,
) -> Group {
    search(strategy, input, at, cursor, &mut [], attempt)
}

/// The [`Find`] that all other patterns share.
pub fn find_by_interpreter(input: &[u8], at: usize, cursor: &mut Cursor<'_>) -> Group {
    find(cursor.strategy, input, at, cursor, interpreter)
}

/// All that finds the bounds of a pattern's matches.
#[derive(Clone, Copy)]
pub struct Finder {
    pub strategy: &'static Strategy<'static>,
    pub reverse: Option<&'static dyn Dfa>,
    pub find: Find,
}

impl Finder {
    /// The cursor for searches of `input` from `at` on.
    #[inline(always)]
    pub fn cursor(self, input: &[u8], at: usize) -> Cursor<'static> {
        Cursor::new(self.strategy, Goal::Bounds(self.reverse), input, at)
    }

    /// Whether a match starts at `at` or later.
    #[inline(always)]
    pub fn is_match(self, input: &[u8], at: usize) -> bool {
        let cursor = &mut Cursor::new(self.strategy, Goal::Existence, input, at);
        (self.find)(input, at, cursor).range().is_some()
    }
}
