//! The groups of a text that is known or required to match as a whole.

use super::meter::{Meter, Rate};
use super::sweep::{Swept, floor_of_character};
use super::walk::Haste;
use super::{Group, Matcher, Walk, Walker, interpret};
use crate::target::IS_SMALL;

/// The groups of `context` up to `limit`, if all of that matches. `attempt` is direct code.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn whole<const N: usize>(
    matcher: &Matcher,
    context: &[u8],
    limit: usize,
    attempt: impl Walker<N>,
) -> Option<[Group; N]> {
    if !IS_SMALL {
        let mut walk = Walk::new(matcher, context, limit, Meter::new(0, Rate::OF_SIMULATION));
        let mut groups = [Group::ABSENT; N];
        let end = attempt(&mut walk, &mut groups, 0);
        if !walk.has_given_up {
            return end.map(|_| groups);
        }
    }
    interpret_whole(matcher, context, limit)
}

/// The same without direct code.
#[inline]
pub fn interpret_whole<const N: usize>(
    matcher: &Matcher,
    context: &[u8],
    limit: usize,
) -> Option<[Group; N]> {
    let mut groups = [Group::ABSENT; N];
    matcher
        .fill_groups(
            context,
            Group {
                start: 0,
                end: limit,
            },
            &mut groups,
        )
        .then_some(groups)
}

/// The length of the longest prefix of `text` that a match starts with.
#[cold]
#[inline(never)]
pub fn stop_of(matcher: &Matcher, text: &str) -> usize {
    let input = text.as_bytes();
    match matcher
        .forward
        .map(|forward| forward.forwards(input, 0, usize::MAX, Haste::None))
    {
        Some(Ok(Swept::Done { reach, .. })) => reach,
        _ => floor_of_character(input, matcher.simulate_reach(input)),
    }
}

impl Matcher {
    /// Fills `groups` from the preferred match that starts at the start of `span` and lies within
    /// it, and says whether there is one. It takes time linear in the span.
    #[cold]
    #[inline(never)]
    pub(super) fn fill_groups(&self, context: &[u8], span: Group, groups: &mut [Group]) -> bool {
        groups.fill(Group::ABSENT);
        let meter = Meter::new(span.start, Rate::OF_SIMULATION);
        let mut walk = Walk::new(self, context, span.end, meter);
        walk.meter.charge(0, span.end);
        let end = interpret(&mut walk, groups, span.start);
        if !walk.has_given_up {
            return end.is_some();
        }
        groups.fill(Group::ABSENT);
        self.simulate_groups(context, span, groups)
    }
}
