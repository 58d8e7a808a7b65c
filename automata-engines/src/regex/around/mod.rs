//! Look-arounds of more than one symbol.
//!
//! To the backtracker and the PikeVM, each is an assertion, which an `oracle` decides. If it has groups,
//! a path only notes its place in the first of them. They are filled once the match is known.

mod oracle;

use automata_layout::look_around::{Length, Past};
use automata_layout::regex::{Encoded, EncodedMember, Member};
pub use oracle::Memory;
pub(super) use oracle::{Question, Verdict};

use super::Program;
use super::class::Character;
use crate::dfa::Table;
use crate::search::Group;
use crate::target::length;

/// A look-around that has groups.
pub struct InnerGroups {
    /// The pattern that has it, among those of a set.
    pub pattern: usize,
    /// Its body, which numbers its groups from 0.
    pub body: EncodedMember,
    pub first: usize,
    pub count: usize,
    /// How far before its place the body starts.
    pub back: Length,
}

type FillGroups = fn(&LookAround, &Program, usize, &[u8], &mut [Group], &mut Memory);

/// The look-arounds of a pattern or a set. The engines call it through pointers, so that a program
/// without look-around does not link this module.
pub struct LookAround {
    table: &'static Table,
    oracles: &'static [Past],
    /// The number of oracles whose past is tracked.
    tracked: usize,
    /// Those of all the bodies.
    instructions: &'static [Encoded],
    /// Each comes before those inside it.
    inner: &'static [InnerGroups],
    answer: fn(&Self, Question<'_>) -> Verdict,
    fill_groups: Option<FillGroups>,
}

impl LookAround {
    pub const fn new(
        table: &'static Table,
        oracles: &'static [Past],
        tracked: usize,
        instructions: &'static [Encoded],
        inner: &'static [InnerGroups],
    ) -> Self {
        Self {
            table,
            oracles,
            tracked,
            instructions,
            inner,
            answer: Self::answer,
            fill_groups: if inner.is_empty() {
                None
            } else {
                Some(Self::fill_groups)
            },
        }
    }

    fn fill_groups(
        &self,
        program: &Program,
        pattern: usize,
        input: &[u8],
        groups: &mut [Group],
        memory: &mut Memory,
    ) {
        let bodies = Program {
            instructions: self.instructions,
            ..*program
        };
        for inner in self.inner.iter().filter(|inner| inner.pattern == pattern) {
            let groups = groups
                .get_mut(inner.first..inner.first + inner.count)
                .unwrap_or_default();
            let Some(place) = groups.first().and_then(|first| first.range()) else {
                continue;
            };
            let start = step_back(input, place.end, inner.back).unwrap_or(0);
            let body = bodies.of_member(&Member::decode(&inner.body));
            body.fill_groups(
                input,
                Group {
                    start,
                    end: input.len(),
                },
                groups,
                memory,
            );
        }
    }
}

/// The place that lies so far before `at`.
#[inline(always)]
pub(super) fn step_back(input: &[u8], at: usize, distance: Length) -> Option<usize> {
    match distance {
        Length::Bytes(count) => at.checked_sub(length(count)),
        Length::Characters(count) => (0..count).try_fold(at, |at, _| match input.get(..at)? {
            [.., ..0x80] => Some(at - 1),
            before => Some(at - Character::last(before)?.1),
        }),
    }
}

impl Program {
    #[inline(always)]
    pub(super) fn ask(&self, question: Question<'_>) -> Verdict {
        match self.look_around {
            Some(look) => (look.answer)(look, question),
            None => Verdict {
                matches: false,
                read: 0,
            },
        }
    }

    /// Fills the groups inside the look-arounds that a match of `pattern` has passed.
    #[inline(always)]
    pub(super) fn fill_inner_groups(
        &self,
        pattern: usize,
        input: &[u8],
        groups: &mut [Group],
        memory: &mut Memory,
    ) {
        if let Some(
            look @ LookAround {
                fill_groups: Some(fill),
                ..
            },
        ) = self.look_around
        {
            fill(look, self, pattern, input, groups, memory);
        }
    }
}
