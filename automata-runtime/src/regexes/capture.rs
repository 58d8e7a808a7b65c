//! The function that a `Regex` finds groups with.

use super::{Captures, Groups};
use crate::regex::{Cursor, Find};
use crate::search::Group;
use crate::source::Source;

/// Finds the leftmost match from a position on, with its groups.
pub type Capture<S, const N: usize> =
    for<'h> fn(Find, &'h S, usize, &mut Cursor<'_>, &'static Groups) -> Option<Captures<'h, S, N>>;

/// The `Capture` of all patterns with `COUNT` groups. A search that fails writes only so many.
#[inline]
pub fn capture<'h, S: Source + ?Sized, const N: usize, const COUNT: usize>(
    find: Find,
    haystack: &'h S,
    at: usize,
    cursor: &mut Cursor<'_>,
    pattern: &'static Groups,
) -> Option<Captures<'h, S, N>> {
    let mut groups = [Group::ABSENT; COUNT];
    let whole = cursor.find_groups(find, haystack.bytes(), at, &mut groups);
    whole.range()?;
    Some(Captures::new(haystack, pattern, whole, groups))
}
