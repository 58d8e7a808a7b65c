//! The groups of a match.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use super::{DEFAULT_GROUPS, Groups};
use crate::search::Group;
use crate::search::Match;
use crate::source::Source;

/// The groups of one match. Group 0 is the whole match. It needs no heap.
///
/// Indexing by a number or a name gives a group's text, and panics if the group is not in the
/// match.
///
/// ```
/// # use automata_runtime::prelude::*;
/// let caps = regex!(r"(?<hour>\d\d):(\d\d)(:\d\d)?").captures("at 09:30").unwrap();
/// assert_eq!((&caps[0], &caps["hour"], &caps[2]), ("09:30", "09", "30"));
/// assert!(caps.get(3).is_none());
/// ```
pub struct Captures<'h, S: ?Sized = str, const N: usize = DEFAULT_GROUPS> {
    haystack: &'h S,
    pattern: &'static Groups,
    whole: Group,
    groups: [Group; N],
}

impl<'h, S: Source + ?Sized, const N: usize> Captures<'h, S, N> {
    #[inline(always)]
    pub(super) fn new<const COUNT: usize>(
        haystack: &'h S,
        pattern: &'static Groups,
        whole: Group,
        groups: [Group; COUNT],
    ) -> Self {
        Self {
            haystack,
            pattern,
            whole,
            groups: core::array::from_fn(|group| {
                groups.get(group).copied().unwrap_or(Group::ABSENT)
            }),
        }
    }

    #[inline(always)]
    pub(super) fn whole(&self) -> Group {
        self.whole
    }

    /// The group with this number, if it is in the match.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let caps = regex!("(a)|(b)").captures("b").unwrap();
    /// assert_eq!((caps.get(1), caps.get(2).unwrap().as_str()), (None, "b"));
    /// ```
    #[inline]
    pub fn get(&self, group: usize) -> Option<Match<'h, S>> {
        Some(Match::new(
            self.haystack,
            range_of(self.whole, &self.groups, group)?,
        ))
    }

    /// The whole match.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(regex!("a(b)").captures("cab").unwrap().get_match().range(), 1..3);
    /// ```
    #[inline]
    pub fn get_match(&self) -> Match<'h, S> {
        Match::new(self.haystack, self.whole.start..self.whole.end)
    }

    /// The group with this name, if there is one and it is in the match.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let caps = regex!("(?<sign>-)?[0-9]+").captures("-7").unwrap();
    /// assert_eq!(caps.name("sign").unwrap().as_str(), "-");
    /// ```
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h, S>> {
        self.get_or_namesake(
            self.pattern
                .names
                .iter()
                .position(|known| *known == Some(name))?,
        )
    }

    /// The first group from `first` on that has the name of that one, and has taken part.
    #[inline]
    pub(super) fn get_or_namesake(&self, first: usize) -> Option<Match<'h, S>> {
        self.get(first).or_else(|| {
            let names = self.pattern.names;
            let mut namesakes =
                (first + 1..names.len()).filter(|&later| names.get(later) == names.get(first));
            namesakes.find_map(|later| self.get(later))
        })
    }

    /// The text of the whole match, and that of each group that is in it.
    ///
    /// # Panics
    /// Unless every match of the pattern has exactly `COUNT` groups.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let caps = regex!(r"(\d+)x(\d+)").captures("80x24").unwrap();
    /// assert_eq!(caps.extract(), ("80x24", ["80", "24"]));
    /// ```
    #[inline]
    #[track_caller]
    pub fn extract<const COUNT: usize>(&self) -> (&'h S, [&'h S; COUNT]) {
        let Some(len) = self.pattern.static_len else {
            panic!("`extract` needs a pattern whose matches all have the same number of groups");
        };
        assert!(
            COUNT + 1 == len,
            "`extract` was asked for {COUNT} groups, and a match has {}",
            len - 1
        );
        let mut present = self.groups.iter().filter_map(|group| group.range());
        let texts =
            core::array::from_fn(|_| self.haystack.part(present.next().unwrap_or_default()));
        (self.haystack.part(self.get_match().range()), texts)
    }

    /// Every group in order, from the whole match on. One that is not in the match is `None`.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let caps = regex!("(a)?(b)").captures("b").unwrap();
    /// assert!(caps.iter().map(|group| group.is_some()).eq([true, false, true]));
    /// ```
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h, S> {
        SubCaptureMatches {
            haystack: self.haystack,
            whole: self.whole,
            groups: &self.groups,
            numbers: 0..self.len(),
        }
    }

    /// The number of groups in the pattern, the whole match included.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(regex!("(a)?(b)").captures("b").unwrap().len(), 3);
    /// ```
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.pattern.names.len()
    }

    #[inline]
    pub(super) fn names(&self) -> CaptureNames<'static> {
        CaptureNames::new(self.pattern)
    }

    #[inline]
    pub(super) fn text_of(&self, found: Match<'h, S>) -> &'h S {
        self.haystack.part(found.range())
    }
}

#[inline(always)]
fn range_of(whole: Group, groups: &[Group], number: usize) -> Option<Range<usize>> {
    match number.checked_sub(1) {
        None => whole.range(),
        Some(place) => groups.get(place)?.range(),
    }
}

impl<S: Source + ?Sized, const N: usize> Index<usize> for Captures<'_, S, N> {
    type Output = S;

    #[inline]
    #[track_caller]
    fn index(&self, group: usize) -> &S {
        match self.get(group) {
            Some(found) => self.text_of(found),
            None => panic!("the match has no group {group}"),
        }
    }
}

impl<S: Source + ?Sized, const N: usize> Index<&str> for Captures<'_, S, N> {
    type Output = S;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &S {
        match self.name(name) {
            Some(found) => self.text_of(found),
            None => panic!("the match has no group `{name}`"),
        }
    }
}

impl<S: ?Sized, const N: usize> Clone for Captures<'_, S, N> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

/// Writes what a function does, in place of a value.
struct Written<F>(F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Debug for Written<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

impl<S: Source + fmt::Debug + ?Sized, const N: usize> fmt::Debug for Captures<'_, S, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |(number, name): (usize, &'static Option<&str>)| {
            let key = move |f: &mut fmt::Formatter<'_>| match name {
                Some(name) => write!(f, "{number}/{name:?}"),
                None => write!(f, "{number}"),
            };
            let value = move |f: &mut fmt::Formatter<'_>| match self.get(number) {
                Some(found) => write!(f, "{:?}/{:?}", found.range(), self.text_of(found)),
                None => f.write_str("None"),
            };
            (Written(key), Written(value))
        };
        let entries = |f: &mut fmt::Formatter<'_>| {
            f.debug_map()
                .entries(self.pattern.names.iter().enumerate().map(entry))
                .finish()
        };
        f.debug_tuple("Captures").field(&Written(entries)).finish()
    }
}

/// The bounds of the groups of a match, without its haystack.
///
/// ```
/// # use automata_runtime::prelude::*;
/// let time = regex!(r"(\d\d):(\d\d)");
/// let mut locations = time.capture_locations();
/// time.captures_read(&mut locations, "at 09:30");
/// assert_eq!((locations.get(0), locations.get(2)), (Some((3, 8)), Some((6, 8))));
/// ```
#[derive(Clone, Debug)]
pub struct CaptureLocations<const N: usize = DEFAULT_GROUPS> {
    len: usize,
    whole: Group,
    groups: [Group; N],
}

impl<const N: usize> CaptureLocations<N> {
    #[inline(always)]
    pub(super) fn new(len: usize) -> Self {
        Self {
            len,
            whole: Group::ABSENT,
            groups: [Group::ABSENT; N],
        }
    }

    /// Takes the groups of `found`, or has none.
    #[inline(always)]
    pub(super) fn set<S: ?Sized>(&mut self, found: Option<&Captures<'_, S, N>>) {
        self.whole = found.map_or(Group::ABSENT, |caps| caps.whole);
        if let Some(caps) = found {
            self.len = caps.pattern.names.len();
            self.groups
                .iter_mut()
                .zip(&caps.groups)
                .take(self.len - 1)
                .for_each(|(own, found)| *own = *found);
        }
    }

    /// The start and the end of the group with this number, if it is in the match.
    #[inline]
    pub fn get(&self, group: usize) -> Option<(usize, usize)> {
        let is_known = group < self.len && self.whole.range().is_some();
        range_of(self.whole, &self.groups, group)
            .filter(|_| is_known)
            .map(|range| (range.start, range.end))
    }

    /// The number of groups in the pattern, the whole match included.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.len
    }
}

/// An iterator over the groups of a match, from [`Captures::iter`].
#[derive(Debug)]
pub struct SubCaptureMatches<'c, 'h, S: ?Sized = str> {
    haystack: &'h S,
    whole: Group,
    groups: &'c [Group],
    numbers: Range<usize>,
}

impl<'h, S: ?Sized> Iterator for SubCaptureMatches<'_, 'h, S> {
    type Item = Option<Match<'h, S>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let range = range_of(self.whole, self.groups, self.numbers.next()?);
        Some(range.map(|range| Match::new(self.haystack, range)))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.numbers.size_hint()
    }
}

impl<S: ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, S> {}

impl<S: ?Sized> FusedIterator for SubCaptureMatches<'_, '_, S> {}

impl<S: ?Sized> Clone for SubCaptureMatches<'_, '_, S> {
    fn clone(&self) -> Self {
        Self {
            numbers: self.numbers.clone(),
            ..*self
        }
    }
}

/// An iterator over the names of a pattern's groups, from
/// [`Regex::capture_names`](crate::Regex::capture_names).
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(core::slice::Iter<'r, Option<&'r str>>);

impl CaptureNames<'_> {
    #[inline]
    pub(super) fn new(pattern: &'static Groups) -> Self {
        Self(pattern.names.iter())
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().copied()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}
