//! The groups of a text that is known or required to match as a whole.

use super::backtrack::interpret;
use super::dfa::Forward;
use super::{Attempt, Backtracker, Dfa, Memory, Program, Want};
use crate::search::Group;
use crate::search::budget::{Budget, Rate};
use crate::target::IS_SMALL;

/// The groups of `context` up to `limit`, if all of that matches. `A` is direct code.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn whole<A: Attempt, const N: usize>(
    program: &Program,
    context: &[u8],
    limit: usize,
) -> Option<[Group; N]> {
    if !IS_SMALL {
        let (mut groups, mut memory) = ([Group::ABSENT; N], Memory::NEW);
        let mut backtracker = Backtracker::new(
            program,
            context,
            limit,
            Budget::new(0, Rate::OF_PIKEVM),
            &mut memory,
        );
        let end = A::attempt(&mut backtracker, &mut groups, 0);
        if !backtracker.has_given_up {
            end?;
            program.fill_inner_groups(0, context, &mut groups, &mut memory);
            return Some(groups);
        }
    }
    interpret_whole(program, context, limit)
}

/// The same without direct code.
#[inline]
pub fn interpret_whole<const N: usize>(
    program: &Program,
    context: &[u8],
    limit: usize,
) -> Option<[Group; N]> {
    let (mut groups, mut memory) = ([Group::ABSENT; N], Memory::NEW);
    let span = Group {
        start: 0,
        end: limit,
    };
    program
        .fill_groups(context, span, &mut groups, &mut memory)
        .then_some(())?;
    program.fill_inner_groups(0, context, &mut groups, &mut memory);
    Some(groups)
}

/// The length of the longest prefix of `text` that a match starts with.
#[cold]
#[inline(never)]
pub fn stop_of(program: &Program, dfa: Option<&dyn Dfa>, text: &str) -> usize {
    let input = text.as_bytes();
    match dfa.map(|dfa| dfa.forward(input, 0, usize::MAX, Want::Preferred)) {
        Some(Forward::Match { reach, .. } | Forward::NoMatch { reach }) => reach,
        _ => (0..=program.pikevm_reach(input))
            .rfind(|&at| text.is_char_boundary(at))
            .unwrap_or(0),
    }
}

impl Program {
    /// Fills `groups` from the preferred match that starts at the start of `span` and lies within
    /// it, and says whether there is one. It takes time linear in the span.
    #[cold]
    #[inline(never)]
    pub(super) fn fill_groups(
        &self,
        context: &[u8],
        span: Group,
        groups: &mut [Group],
        memory: &mut Memory,
    ) -> bool {
        groups.fill(Group::ABSENT);
        let budget = Budget::new(span.start, Rate::OF_PIKEVM);
        let mut backtracker = Backtracker::new(self, context, span.end, budget, memory);
        backtracker.floor = span.start;
        backtracker.budget.charge(0, span.end);
        let end = interpret(&mut backtracker, groups, span.start);
        if !backtracker.has_given_up {
            return end.is_some();
        }
        groups.fill(Group::ABSENT);
        self.pikevm_groups(context, span, groups, memory)
    }
}
