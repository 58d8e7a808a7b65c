//! Many patterns at once. One pass over the input finds their atoms, and a pattern is tried only
//! before its own, as in RE2's `FilteredRE2`. A pattern without atoms has a prefilter to itself.
//!
//! The instructions of all patterns stand in one program, after a chain of splits that makes it
//! their alternation. So the fallback of a single pattern serves a set too.

use core::ops::{ControlFlow, Range};

use automata_layout::regex::{Encoded, EncodedMember, Member};

use super::backtrack::Interpreter;
use super::fallback::Fallback;
use super::pikevm::has_room_for;
use super::{
    Backtracker, ClassNumber, Cursor, FirstEngine, Goal, Lazy, Memory, Program, Strategy, Want,
    find_by_interpreter,
};
use crate::prefilter::{AtomScan, Atoms, Candidates, Prefilter, Window};
use crate::search::budget::{Budget, Rate, cost};
use crate::search::{Engine, Group, Outcome};
use crate::simd::Members;

/// `matches` may backtrack for as long as a DFA takes for half the input and so many bytes more.
/// A short line has the atoms of several patterns, and a lazy DFA for each would fill the cache.
const ADVANCE: usize = 4096;

/// A pattern without atoms.
pub struct Unfiltered {
    pub pattern: usize,
    pub prefilter: Prefilter,
}

/// The patterns of a set once more, with their groups. They share its classes and literals.
pub struct SetGroups {
    pub instructions: &'static [Encoded],
    /// One for each pattern. Without groups, it has no instructions.
    pub members: &'static [EncodedMember],
}

/// What the attempts of one search share.
struct Spending {
    budget: Budget,
    memory: Memory,
}

pub struct Set {
    /// The alternation of all patterns.
    pub program: &'static Program,
    /// One for each pattern.
    pub members: &'static [EncodedMember],
    pub atoms: Atoms,
    /// In ascending order.
    pub unfiltered: &'static [Unfiltered],
    /// The forward DFA of the alternation. Each pattern alone uses its columns and its cache too.
    pub lazy: Option<Lazy<'static>>,
}

impl Set {
    /// Keeps only what this build uses, so that the rest is not linked.
    pub const fn for_this_build(self) -> Self {
        let mut pattern = 0;
        // Only a 16-bit target lacks the room for a pattern that the planner has taken.
        while usize::BITS == 16 && pattern < self.members.len() {
            let program = self
                .program
                .of_member(&Member::decode(&self.members[pattern]));
            program.check_room();
            pattern += 1;
        }
        Self {
            lazy: if cfg!(has_lazy_dfa) { self.lazy } else { None },
            ..self
        }
    }

    #[inline(always)]
    fn member(&self, pattern: usize) -> Member {
        let encoded = self.members.get(pattern);
        encoded.map(Member::decode).unwrap_or_default()
    }

    /// The first place among `starts` where a match of `member` may start, or their end.
    #[inline(always)]
    fn first_start(&self, member: &Member, input: &[u8], starts: Range<usize>) -> usize {
        match starts.start {
            1.. if member.is_anchored => starts.end,
            start => {
                let others = self.program.bitmap(ClassNumber(member.never_first));
                others.run_end(input, start..starts.end.min(input.len()).max(start))
            }
        }
    }

    /// What an attempt of `member` at `start` finds within `limit`, unless it gives up.
    #[inline(always)]
    fn attempt(
        &self,
        member: &Member,
        input: &[u8],
        Range { start, end: limit }: Range<usize>,
        want: Want,
        Spending { budget, memory }: &mut Spending,
    ) -> Option<Outcome> {
        let program = self.program.of_member(member);
        if !program.haystack.is_boundary(input.get(start)) {
            return Some(Outcome::Resume(start + 1));
        }
        let backtracker = Backtracker::new(&program, input, limit, *budget, memory);
        backtracker.attempt::<Interpreter>(want, start, budget, &mut [])
    }

    /// Whether `pattern` has a match that starts among `starts`, unless the budget runs out.
    fn matches_among(
        &self,
        pattern: usize,
        input: &[u8],
        mut starts: Range<usize>,
        spending: &mut Spending,
    ) -> Option<bool> {
        let member = self.member(pattern);
        spending.budget.charge(cost::STEP + starts.len() as u64, 0);
        spending.budget.remains().then_some(())?;
        loop {
            starts.start = self.first_start(&member, input, starts.clone());
            if starts.is_empty() {
                return Some(false);
            }
            match self.attempt(
                &member,
                input,
                starts.start..input.len(),
                Want::Earliest,
                spending,
            )? {
                Outcome::Found(_) => return Some(true),
                Outcome::Resume(next) => starts.start = next,
            }
        }
    }

    /// Whether `pattern` has a match from `at` on, by a search to itself.
    fn matches_alone(
        &self,
        pattern: usize,
        prefilter: &Prefilter,
        input: &[u8],
        at: usize,
    ) -> bool {
        let program = &self.program.of_member(&self.member(pattern));
        let lazy = self.lazy.map(|lazy| Lazy { program, ..lazy });
        let strategy = Strategy {
            program,
            haystack: program.haystack,
            min_length: 0,
            max_input: None,
            reverse_anchored: None,
            first_engine: FirstEngine::Backtracker,
            prefilter: if program.is_anchored {
                &Prefilter::Anchored
            } else {
                prefilter
            },
            required: None,
            forward: lazy.as_ref().and_then(Lazy::for_this_build),
        };
        let cursor = &mut Cursor::new(&strategy, Goal::Existence, input, at);
        find_by_interpreter(input, at, cursor, &mut []) != Group::ABSENT
    }

    /// Calls `report` once for each pattern with a match from `at` on, until that breaks. `is_done`
    /// has room for every pattern.
    ///
    /// When the budget is spent, the pattern in hand gets a search to itself, and the others a new
    /// budget. That happens at most once for each pattern.
    pub fn for_each_matching(
        &self,
        input: &[u8],
        at: usize,
        is_done: &mut [bool],
        report: &mut dyn FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let has_dfa = self.lazy.is_some();
        let mut whole = Budget::new(
            at,
            if has_dfa {
                Rate::OF_DFA
            } else {
                Rate::OF_PIKEVM
            },
        );
        whole.charge(0, (at + (input.len() - at) / 2).saturating_add(ADVANCE));
        let (mut spending, mut next) = (
            Spending {
                budget: whole,
                memory: Memory::NEW,
            },
            at,
        );
        while let Some(found) = self.atoms.find(input, next..input.len()) {
            for hit in self.atoms.hits(input, found) {
                let Some(is_done @ false) = is_done.get_mut(hit.pattern) else {
                    continue;
                };
                let starts = hit.before.starts(input, at, hit.position);
                let matches = match self.matches_among(hit.pattern, input, starts, &mut spending) {
                    Some(false) => continue,
                    Some(true) => true,
                    None => {
                        spending.budget = whole;
                        self.matches_alone(hit.pattern, &Prefilter::None, input, at)
                    }
                };
                *is_done = true;
                if matches {
                    report(hit.pattern)?;
                }
            }
            next = found + 1;
        }
        for Unfiltered { pattern, prefilter } in self.unfiltered {
            if self.matches_alone(*pattern, prefilter, input, at) {
                report(*pattern)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// The pattern that the instruction at `pc` belongs to.
    fn pattern_at(&self, pc: u32) -> usize {
        self.members
            .partition_point(|member| Member::decode(member).end <= pc)
    }
}

/// The searches of one iterator over the leftmost matches of a set of up to `N` patterns.
pub struct Leftmost<'a, const N: usize> {
    candidates: SetCandidates<'a, N>,
    spending: Spending,
    fallback: Fallback,
}

/// For each pattern, the places where its next match may start.
struct SetCandidates<'a, const N: usize> {
    set: &'a Set,
    scan: AtomScan,
    windows: [Window; N],
    /// The first `open_count` are the patterns whose window may have a place, in ascending order.
    open: [u32; N],
    open_count: usize,
    /// The pattern of the latest match.
    pattern: usize,
}

impl<'a, const N: usize> Leftmost<'a, N> {
    pub fn new(set: &'a Set) -> Self {
        let mut open = [0; N];
        for (open, unfiltered) in open.iter_mut().zip(set.unfiltered) {
            *open = unfiltered.pattern as u32;
        }
        let has_dfa = set.lazy.is_some();
        Self {
            candidates: SetCandidates {
                set,
                scan: AtomScan::default(),
                windows: [Window::default(); N],
                open,
                open_count: set.unfiltered.len().min(N),
                pattern: 0,
            },
            // After the DFA, an attempt must still find the start and the pattern.
            spending: Spending {
                budget: Budget::new(
                    0,
                    if has_dfa {
                        Rate::OF_DFA_AND_GROUPS
                    } else {
                        Rate::OF_PIKEVM
                    },
                ),
                memory: Memory::NEW,
            },
            fallback: Fallback::NEW,
        }
    }

    /// The pattern of the latest match.
    pub fn pattern(&self) -> usize {
        self.candidates.pattern
    }

    /// Fills the `groups` of the latest match, which is `found`.
    pub fn fill_groups(
        &mut self,
        all: &SetGroups,
        input: &[u8],
        found: Group,
        groups: &mut [Group],
    ) {
        let (pattern, memory) = (self.pattern(), &mut self.spending.memory);
        let member = all
            .members
            .get(pattern)
            .map(Member::decode)
            .unwrap_or_default();
        if member.entry < member.end {
            let program = Program {
                instructions: all.instructions,
                ..*self.candidates.set.program
            }
            .of_member(&member);
            program.fill_groups(input, found, groups, memory);
            program.fill_inner_groups(pattern, input, groups, memory);
        }
    }

    #[cold]
    #[inline(never)]
    fn recover(&mut self, input: &[u8], start: usize) -> Outcome {
        let (set, candidates) = (self.candidates.set, &mut self.candidates);
        let Spending { budget, memory } = &mut self.spending;
        self.fallback.pause(budget, start);
        if has_room_for(set.program) {
            let dfa = set.lazy.as_ref().and_then(Lazy::for_this_build);
            let find_start = &mut |within| candidates.start_within(input, within);
            match self.fallback.search(
                (set.program, memory),
                dfa,
                input,
                start,
                Want::Preferred,
                find_start,
            ) {
                (Outcome::Resume(next), _) if next == start => {}
                (outcome, pc) => {
                    candidates.pattern = pc.map_or(candidates.pattern, |pc| set.pattern_at(pc));
                    return outcome;
                }
            }
        }
        // The PikeVM has no room for all patterns together, and has for each alone.
        for pattern in 0..set.members.len() {
            if let Some(end) = set
                .program
                .of_member(&set.member(pattern))
                .pikevm_end(input, start, memory)
            {
                candidates.pattern = pattern;
                return Outcome::Found(Group { start, end });
            }
        }
        Outcome::Resume(start + 1)
    }
}

impl<const N: usize> Engine for Leftmost<'_, N> {
    #[inline]
    fn candidate(&mut self, input: &[u8], at: usize) -> Option<usize> {
        self.candidates.next(input, at)
    }

    #[inline]
    fn attempt(&mut self, input: &[u8], start: usize) -> Outcome {
        let outcome = self
            .candidates
            .try_each(input, start..input.len(), &mut self.spending);
        outcome.unwrap_or_else(|| self.recover(input, start))
    }
}

impl<const N: usize> SetCandidates<'_, N> {
    /// The first place from `at` on that is in a window.
    fn next(&mut self, input: &[u8], at: usize) -> Option<usize> {
        let (set, mut first, mut kept) = (self.set, None::<usize>, 0);
        let mut unfiltered = set.unfiltered.iter().peekable();
        for index in 0..self.open_count {
            let pattern = self.open[index] as usize;
            let (member, window) = (set.member(pattern), &mut self.windows[pattern]);
            let own = unfiltered.next_if(|own| own.pattern == pattern);
            let mut floor = at;
            let start = loop {
                if let Some(start) = window.first_from(floor) {
                    window.start = set.first_start(&member, input, start..window.end);
                    if window.start < window.end {
                        break Some(window.start);
                    }
                    floor = window.end;
                }
                let floor = floor.max(window.floor);
                let own = own.filter(|_| floor <= input.len());
                match own.and_then(|own| Candidates::stretch(&own.prefilter, input, floor)) {
                    Some(starts) => (window.start, window.end) = (starts.start, starts.end),
                    None => break None,
                }
            };
            // A pattern without atoms that has no more candidates stays, with a window past the end.
            if start.is_some() || own.is_some() {
                window.floor = if start.is_some() {
                    window.floor
                } else {
                    usize::MAX
                };
                self.open[kept] = pattern as u32;
                kept += 1;
            }
            first = first.into_iter().chain(start).min();
        }
        self.open_count = kept;
        // All patterns that may start at the first place must be known, since the least one wins.
        self.scan.advance(
            &set.atoms,
            input,
            at,
            first,
            |_| false,
            |hit| {
                let window = self.windows.get_mut(hit.pattern)?;
                let start = window.add(window.starts_of(hit, input, at), at)?;
                let open = &mut self.open;
                if let Err(index) = open[..self.open_count].binary_search(&(hit.pattern as u32)) {
                    open.copy_within(index..self.open_count, index + 1);
                    open[index] = hit.pattern as u32;
                    self.open_count += 1;
                }
                Some(start)
            },
        )
    }

    /// Tries each pattern whose window starts where `span` does, unless the budget runs out.
    fn try_each(
        &mut self,
        input: &[u8],
        span: Range<usize>,
        spending: &mut Spending,
    ) -> Option<Outcome> {
        for &pattern in &self.open[..self.open_count] {
            let (pattern, start) = (pattern as usize, span.start);
            let window = &mut self.windows[pattern];
            if window.first_from(start) != Some(start) {
                continue;
            }
            let member = self.set.member(pattern);
            match self
                .set
                .attempt(&member, input, span.clone(), Want::Preferred, spending)?
            {
                Outcome::Resume(next) => window.floor = next,
                found => {
                    self.pattern = pattern;
                    return Some(found);
                }
            }
        }
        Some(Outcome::Resume(span.start + 1))
    }

    /// The start of the leftmost match, which lies `within` these bounds and ends where they do.
    /// It gives up where the PikeVM would be quicker.
    fn start_within(&mut self, input: &[u8], within: Group) -> Option<usize> {
        let (mut at, mut budget) = (within.start, Budget::new(within.start, Rate::OF_PIKEVM));
        budget.charge(0, within.end);
        // A set with look-around has no DFA, and so never comes here.
        let mut spending = Spending {
            budget,
            memory: Memory::NEW,
        };
        loop {
            let start = self.next(input, at).filter(|&start| start <= within.end)?;
            match self.try_each(input, start..within.end, &mut spending)? {
                Outcome::Found(found) => return Some(found.start),
                Outcome::Resume(next) => at = next,
            }
        }
    }
}
