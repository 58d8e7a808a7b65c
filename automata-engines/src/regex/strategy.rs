//! The search for one pattern's leftmost match, by the strategy that the planner has chosen.
//!
//! A prefilter gives candidates, and the backtracker tries each while the budget lasts. Then the
//! `fallback` goes on for a stretch with a linear engine.

use super::backtrack::Interpreter;
use core::marker::PhantomData;
use core::ops::Range;

use super::dfa::Forward;
use super::fallback::Fallback;
use super::tiling::Tiles;
use super::{Attempt, Backtracker, Dfa, FirstEngine, Haystack, Memory, Program, Want};
use crate::prefilter::{Candidates, Leaps, Prefilter, RequiredLiteral};
use crate::search::budget::{Budget, Rate};
use crate::search::{Engine, Group, Outcome};
use crate::simd::starts_character;
use crate::target::{IS_SMALL, length};

/// In so many bytes, a budget has too little time to find out that a DFA is quicker.
const LINE: usize = 256;

/// All that a search for one pattern needs, apart from its direct code and its reverse DFA. Those
/// are apart so that the linker can drop them from a program that has no use for them.
#[derive(Clone, Copy)]
pub struct Strategy<'a> {
    pub program: &'a Program,
    /// That of the program, where direct code sees it as a constant.
    pub haystack: Haystack,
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
    fn has_groups(self) -> bool {
        matches!(self, Self::Groups(_))
    }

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
    pub(super) tiles: Tiles,
    budget: Budget,
    /// Most cursors never need this, and then do not pay for writing it.
    fallback: Option<Fallback>,
    memory: Memory,
    /// Whether the latest match is from an engine that finds no groups.
    lacks_groups: bool,
    /// The DFA has been asked about the text before this position.
    known_end: usize,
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
            tiles: Tiles::new(at),
            budget: Budget::new(at.min(input.len()), rate),
            fallback: None,
            memory: Memory::NEW,
            lacks_groups: false,
            known_end: 0,
        }
    }

    /// The same for a single search, unless a quick test shows that there is no match. Most lines
    /// have none, and then cost neither a cursor nor a call of the pattern's function.
    #[inline(always)]
    pub fn for_one(
        strategy: &'a Strategy<'a>,
        goal: Goal,
        input: &[u8],
        at: usize,
    ) -> Option<Self> {
        let is_too_long = strategy
            .max_input
            .is_some_and(|max| input.len() > length(max));
        if is_too_long || input.len() < length(strategy.min_length) {
            return None;
        }
        let candidates = if input.len() <= LINE && strategy.first_engine == FirstEngine::Backtracker
        {
            Candidates::in_line(strategy.prefilter, input, at)?
        } else {
            Candidates::default()
        };
        Some(Self {
            candidates,
            ..Self::new(strategy, goal, input, at)
        })
    }

    /// The leftmost match from `at` on, by the pattern's function `find`. It fills the `groups`,
    /// which are absent. A program that never calls this does not link the PikeVM for groups.
    #[inline(always)]
    pub fn find_groups(
        &mut self,
        find: Find,
        input: &[u8],
        at: usize,
        groups: &mut [Group],
    ) -> Group {
        let found = find(input, at, self, groups);
        if !groups.is_empty() && core::mem::take(&mut self.lacks_groups) {
            self.strategy
                .program
                .fill_groups(input, found, groups, &mut self.memory);
        }
        if !groups.is_empty() && found.range().is_some() {
            self.strategy
                .program
                .fill_inner_groups(0, input, groups, &mut self.memory);
        }
        found
    }

    /// Goes on from `at` in a line with many candidates, after an attempt has failed. The DFA says
    /// whether more are worth trying.
    #[inline(never)]
    fn ask_dfa(&mut self, input: &[u8], at: usize) -> Outcome {
        let dfa = self
            .strategy
            .forward
            .filter(|_| (self.known_end..input.len()).contains(&at));
        // A DFA starts between symbols.
        let dfa = dfa.filter(|_| input.get(at).is_some_and(|&byte| starts_character(byte)));
        match dfa.map(|dfa| dfa.forward(input, at, usize::MAX, Want::Earliest)) {
            Some(Forward::NoMatch { .. }) => Outcome::NO_MATCH,
            Some(Forward::Match { within, .. }) => {
                self.known_end = within.end + 1;
                Outcome::Resume(within.start)
            }
            Some(_) => {
                self.known_end = input.len();
                Outcome::Resume(at)
            }
            None => Outcome::Resume(at),
        }
    }

    /// Goes on from `start`, where an attempt has given up.
    #[cold]
    #[inline(never)]
    fn recover(&mut self, input: &[u8], start: usize, groups: &mut [Group]) -> Outcome {
        let Strategy {
            program, forward, ..
        } = *self.strategy;
        let groups = if self.goal.has_groups() {
            groups
        } else {
            &mut []
        };
        groups.fill(Group::ABSENT);
        // Direct code also gives up where it would have to go back into a loop. The interpreter can
        // do that, but a DFA is quicker to say that there is a match.
        if self.budget.remains() && (forward.is_none() || self.goal.want() == Want::Preferred) {
            let backtracker =
                Backtracker::new(program, input, input.len(), self.budget, &mut self.memory);
            let want = self.goal.want();
            if let Some(outcome) =
                backtracker.attempt::<Interpreter>(want, start, &mut self.budget, groups)
            {
                return outcome;
            }
            groups.fill(Group::ABSENT);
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
        match fallback
            .search(
                (program, &mut self.memory),
                forward,
                input,
                start,
                goal.want(),
                find_start,
            )
            .0
        {
            Outcome::Resume(next) => Outcome::Resume(next.max(start + 1)),
            found => {
                self.lacks_groups = true;
                found
            }
        }
    }
}

/// One search. Direct code has its own copy of this, in which the strategy is a constant.
struct Search<'a, 'c, A> {
    strategy: &'a Strategy<'a>,
    cursor: &'a mut Cursor<'c>,
    groups: &'a mut [Group],
    attempt: PhantomData<A>,
}

impl<A: Attempt> Engine for Search<'_, '_, A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn candidate(&mut self, input: &[u8], at: usize) -> Option<usize> {
        let (cursor, prefilter) = (&mut *self.cursor, self.strategy.prefilter);
        if input.len() - at < length(self.strategy.min_length) {
            return None;
        }
        if !matches!(prefilter, Prefilter::Atoms(_)) {
            return cursor.candidates.next(prefilter, input, at);
        }
        // Where atoms are common, a DFA is quicker than looking them up.
        if self.strategy.forward.is_some() {
            if self.strategy.first_engine == FirstEngine::Dfa && input.len() <= LINE {
                cursor.budget.pause(LINE);
            }
            if !cursor.budget.remains_at(at) {
                return Some(at);
            }
        }
        let found = cursor.candidates.next(prefilter, input, at);
        cursor.budget.charge(cursor.candidates.take_work(), at);
        found
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempt(&mut self, input: &[u8], start: usize) -> Outcome {
        let (cursor, program) = (&mut *self.cursor, self.strategy.program);
        if !self.strategy.haystack.is_boundary(input.get(start)) {
            return Outcome::Resume(start + 1);
        }
        let is_anchored = matches!(self.strategy.prefilter, Prefilter::Anchored);
        let (mut budget, want) = (cursor.budget, cursor.goal.want());
        let backtracker = Backtracker::new(program, input, input.len(), budget, &mut cursor.memory);
        let outcome = backtracker.attempt::<A>(want, start, &mut budget, self.groups);
        // After the only attempt, the budget has no more use.
        if !(is_anchored && outcome.is_some()) {
            cursor.budget = budget;
        }
        let outcome = outcome.unwrap_or_else(|| cursor.recover(input, start, self.groups));
        let is_line = self.strategy.first_engine == FirstEngine::Dfa && input.len() <= LINE;
        match (outcome, &self.strategy.required) {
            (Outcome::Resume(_), _) if is_anchored => Outcome::NO_MATCH,
            (Outcome::Resume(at), _) if is_line => cursor.ask_dfa(input, at),
            (Outcome::Resume(at), Some(required)) => {
                Outcome::Resume(cursor.leaps.after_failure(required, input, at))
            }
            _ => outcome,
        }
    }
}

/// Finds the leftmost match from a position on. It fills the groups that it is given, which are
/// absent, unless it leaves that to [`Cursor::find_groups`].
pub type Find = fn(&[u8], usize, &mut Cursor<'_>, &mut [Group]) -> Group;

/// The body of a [`Find`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find<A: Attempt>(
    strategy: &Strategy<'_>,
    input: &[u8],
    mut at: usize,
    cursor: &mut Cursor<'_>,
    groups: &mut [Group],
) -> Group {
    if let (FirstEngine::Dfa, Some(dfa), Goal::Existence, 0) =
        (strategy.first_engine, strategy.forward, cursor.goal, at)
    {
        match dfa.forward(input, at, LINE, Want::Earliest) {
            Forward::Match { within, .. } => return within,
            Forward::NoMatch { .. } => return Group::ABSENT,
            Forward::Paused(floor) | Forward::GaveUp { floor, .. } => at = floor,
        }
    }
    if let Some(dfa) = strategy.reverse_anchored {
        let end = input.len();
        match dfa.reverse(input, at..end, cursor.goal.want()) {
            Ok(None) => return Group::ABSENT,
            Ok(Some(start)) if groups.is_empty() || !cursor.goal.has_groups() => {
                return Group { start, end };
            }
            Ok(Some(start)) => at = start,
            Err(_) => {}
        }
    }
    let mut search = Search {
        strategy,
        cursor,
        groups,
        attempt: PhantomData::<A>,
    };
    search.search(input, at)
}

/// The [`Find`] that all patterns without direct code share.
pub fn find_by_interpreter(
    input: &[u8],
    at: usize,
    cursor: &mut Cursor<'_>,
    groups: &mut [Group],
) -> Group {
    find::<Interpreter>(cursor.strategy, input, at, cursor, groups)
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

    /// The leftmost match from `at` on, by a single search.
    #[inline(always)]
    pub fn find_one(self, goal: Goal, input: &[u8], at: usize) -> Option<Range<usize>> {
        let cursor = &mut Cursor::for_one(self.strategy, goal, input, at)?;
        (self.find)(input, at, cursor, &mut []).range()
    }

    /// Whether a match starts at `at` or later.
    #[inline(always)]
    pub fn is_match(self, input: &[u8], at: usize) -> bool {
        self.find_one(Goal::Existence, input, at).is_some()
    }
}
