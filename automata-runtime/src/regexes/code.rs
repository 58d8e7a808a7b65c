//! The two functions that a `Regex` searches with.

use super::{Captures, Groups};
use crate::regex::{Attempt, Cursor, Find, Strategy, find_by_interpreter, interpreter, search};
use crate::search::Group;
use crate::source::Source;
use crate::target::IS_SMALL;

/// Finds the leftmost match from a position on, with its groups. They are the result, so that they are written once, where the caller
/// wants them.
pub(super) type Capture<S, const N: usize> =
    for<'h> fn(&'h S, usize, &mut Cursor<'_>, &'static Groups) -> Option<Captures<'h, S, N>>;

/// The functions of a pattern. One that a program never calls is not linked.
pub struct Code<S: ?Sized, const N: usize> {
    pub(super) find: Find,
    pub(super) capture: Capture<S, N>,
}

impl<S: Source + ?Sized, const N: usize> Code<S, N> {
    /// Those that all patterns without direct code share.
    pub const INTERPRETED: Self = Self {
        find: find_by_interpreter,
        capture: |haystack, at, cursor, pattern| {
            capture(
                cursor.strategy,
                haystack,
                at,
                cursor,
                pattern,
                interpreter::<N>,
            )
        },
    };

    /// A pattern's own, unless the build is to be small.
    pub const fn direct(find: Find, capture: Capture<S, N>) -> Self {
        if IS_SMALL {
            Self::INTERPRETED
        } else {
            Self { find, capture }
        }
    }
}

/// The body of the function that finds groups, for a pattern with `COUNT` groups.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn capture<'h, S: Source + ?Sized, const N: usize, const COUNT: usize>(
    strategy: &Strategy<'_>,
    haystack: &'h S,
    at: usize,
    cursor: &mut Cursor<'_>,
    pattern: &'static Groups,
    attempt: impl Attempt<COUNT>,
) -> Option<Captures<'h, S, N>> {
    let mut groups = [Group::ABSENT; COUNT];
    let whole = search(strategy, haystack.bytes(), at, cursor, &mut groups, attempt);
    whole.range()?;
    Some(Captures::new(haystack, pattern, whole, groups))
}

/// The body of the function that finds groups, for a pattern without groups.
#[inline(always)]
pub fn capture_whole<'h, S: Source + ?Sized, const N: usize>(
    haystack: &'h S,
    pattern: &'static Groups,
    whole: Group,
) -> Option<Captures<'h, S, N>> {
    whole
        .range()
        .map(|_| Captures::new(haystack, pattern, whole, []))
}
