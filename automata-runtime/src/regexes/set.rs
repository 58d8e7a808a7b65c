//! Many patterns that are looked for at once.

use core::fmt;
use core::iter::{Enumerate, FusedIterator};
use core::marker::PhantomData;
use core::ops::{ControlFlow, Deref};

use automata_layout::regex::DEFAULT_PATTERNS;

use super::{Captures, Groups};
use crate::regex::{Leftmost, Set, SetGroups};
use crate::search::Match;
use crate::search::{Engine, Group, Iteration};
use crate::source::Source;

/// The patterns that `regex_set!` has compiled. It has the methods of the regex crate's `RegexSet`,
/// and gives the same results.
///
/// `S` is `str` or `[u8]`. `N` is 256, or the number of patterns in a set that has more.
///
/// ```
/// # use automata_runtime::prelude::*;
/// static RULES: RegexSet = regex_set![r"\bERROR\b", "timed? ?out", "disk"];
///
/// assert!(RULES.matches("ERROR: disk is full").iter().eq([0, 2]));
/// ```
pub struct RegexSet<S: ?Sized = str, const N: usize = DEFAULT_PATTERNS> {
    set: &'static Set,
    patterns: &'static [&'static str],
    programs: &'static SetGroups,
    /// One for each pattern.
    groups: &'static [&'static Groups],
    haystack: PhantomData<fn(&S)>,
}

impl<S: Source + ?Sized, const N: usize> RegexSet<S, N> {
    #[doc(hidden)]
    pub const fn __new(
        set: &'static Set,
        patterns: &'static [&'static str],
        programs: &'static SetGroups,
        groups: &'static [&'static Groups],
    ) -> Self {
        Self {
            set,
            programs,
            groups,
            patterns,
            haystack: PhantomData,
        }
    }

    /// Whether any pattern matches anywhere in the haystack.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert!(regex_set!["cat", "dog"].is_match("hot dog"));
    /// ```
    #[inline]
    pub fn is_match(&self, haystack: &S) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Whether a match of any pattern starts at byte `start` or later. Assertions see the text
    /// before it.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert!(!regex_set![r"\bcat", "bob"].is_match_at("bobcat", 3));
    /// ```
    #[inline]
    pub fn is_match_at(&self, haystack: &S, start: usize) -> bool {
        let input = haystack.bytes();
        start <= input.len()
            && self
                .set
                .for_each_matching(input, start, &mut [false; N], &mut |_| {
                    ControlFlow::Break(())
                })
                .is_break()
    }

    /// The patterns that match anywhere in the haystack.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let found = regex_set!["^/users/", r"\.json$", "^/admin"].matches("/users/7.json");
    /// assert!(found.matched(1) && !found.matched_all());
    /// ```
    #[inline]
    pub fn matches(&self, haystack: &S) -> SetMatches<N> {
        self.matches_at(haystack, 0)
    }

    /// The patterns with a match that starts at byte `start` or later. Assertions see the text
    /// before it.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert!(regex_set!["^a", "a"].matches_at("aa", 1).iter().eq([1]));
    /// ```
    #[inline]
    pub fn matches_at(&self, haystack: &S, start: usize) -> SetMatches<N> {
        let mut found = SetMatches {
            matched: [false; N],
            len: self.len(),
            count: 0,
        };
        if start <= haystack.bytes().len() {
            _ = self.set.for_each_matching(
                haystack.bytes(),
                start,
                &mut [false; N],
                &mut |pattern| {
                    found
                        .matched
                        .get_mut(pattern)
                        .into_iter()
                        .for_each(|matched| *matched = true);
                    found.count += 1;
                    if found.matched_all() {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                },
            );
        }
        found
    }

    /// The matches from left to right, none overlapping, as for the alternation of all patterns: of
    /// those that start at one place, the first pattern's wins. All of them together take linear time.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let found = regex_set!["[0-9]+px", "[0-9]+"].find_iter("7 12px");
    /// assert!(found.map(|found| (found.pattern(), found.as_str())).eq([(1, "7"), (0, "12px")]));
    /// ```
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h S) -> SetFindIter<'r, 'h, S, N> {
        SetFindIter {
            haystack,
            iteration: Iteration::new(0),
            leftmost: Leftmost::new(self.set),
        }
    }

    /// The pattern of the leftmost match, and its groups by that pattern's own numbers and names. Of
    /// several patterns that match there, the first wins.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let set = regex_set![r"(?<key>\w+)=(\d+)", r"--(?<flag>\w+)"];
    /// let (pattern, caps) = set.captures("run --fast n=3").unwrap();
    /// assert_eq!((pattern, &caps["flag"], &caps[1]), (1, "fast", "fast"));
    /// ```
    ///
    /// # Panics
    /// If that pattern has more than 16 groups. Call [`captures_with_room`](Self::captures_with_room)
    /// for a set that has such a pattern.
    #[inline]
    #[track_caller]
    pub fn captures<'h>(&self, haystack: &'h S) -> Option<(usize, Captures<'h, S>)> {
        self.captures_with_room(haystack)
    }

    /// As [`captures`](Self::captures), with room for so many groups.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let (_, caps) = regex_set!["(a)(b)"].captures_with_room::<40>("ab").unwrap();
    /// assert_eq!(&caps[2], "b");
    /// ```
    ///
    /// # Panics
    /// If the pattern that matches has more groups.
    #[track_caller]
    pub fn captures_with_room<'h, const GROUPS: usize>(
        &self,
        haystack: &'h S,
    ) -> Option<(usize, Captures<'h, S, GROUPS>)> {
        let (input, mut leftmost) = (haystack.bytes(), Leftmost::<N>::new(self.set));
        let whole = leftmost.search(input, 0);
        whole.range()?;
        let (pattern, mut groups) = (leftmost.pattern(), [Group::ABSENT; GROUPS]);
        let names = *self.groups.get(pattern)?;
        let count = names.names.len() - 1;
        assert!(
            count <= GROUPS,
            "pattern {pattern} of the set has {count} groups; call `captures_with_room::<{count}>`"
        );
        leftmost.fill_groups(self.programs, input, whole, &mut groups[..count]);
        Some((pattern, Captures::new(haystack, names, whole, groups)))
    }

    /// The number of patterns.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(regex_set!["a", "b"].len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.set.members.len()
    }

    /// Whether there is no pattern.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert!(regex_set![].is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The patterns as they were written, in order.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(regex_set!["a+", "b"].patterns(), ["a+", "b"]);
    /// ```
    #[inline]
    pub fn patterns(&self) -> &'static [&'static str] {
        self.patterns
    }
}

impl<S: ?Sized, const N: usize> Clone for RegexSet<S, N> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<S: ?Sized, const N: usize> fmt::Debug for RegexSet<S, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns)
    }
}

/// Which patterns of a set match, from [`RegexSet::matches`].
#[derive(Clone)]
pub struct SetMatches<const N: usize = DEFAULT_PATTERNS> {
    matched: [bool; N],
    len: usize,
    /// The number of patterns that match.
    count: usize,
}

impl<const N: usize> SetMatches<N> {
    /// Whether any pattern matches.
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.count > 0
    }

    /// Whether every pattern matches.
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.count == self.len
    }

    /// Whether the pattern with this index matches. One that the set lacks does not.
    #[inline]
    pub fn matched(&self, pattern: usize) -> bool {
        self.matched.get(pattern) == Some(&true)
    }

    /// The number of patterns in the set, whether or not they match.
    #[inline]
    #[allow(
        clippy::len_without_is_empty,
        reason = "it would be taken for the opposite of `matched_any`"
    )]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The indices of the patterns that match, ascending.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        Indices {
            flags: self.matched.iter().copied().enumerate(),
            left: self.count,
        }
    }
}

impl<const N: usize> fmt::Debug for SetMatches<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches")?;
        f.debug_list().entries(self).finish()
    }
}

impl<const N: usize> IntoIterator for SetMatches<N> {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter<N>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        Indices {
            flags: self.matched.into_iter().enumerate(),
            left: self.count,
        }
    }
}

impl<'a, const N: usize> IntoIterator for &'a SetMatches<N> {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// An iterator over the indices of the patterns that match. It borrows a [`SetMatches`].
pub type SetMatchesIter<'a> = Indices<core::iter::Copied<core::slice::Iter<'a, bool>>>;

/// The same, but it owns them.
pub type SetMatchesIntoIter<const N: usize = DEFAULT_PATTERNS> =
    Indices<core::array::IntoIter<bool, N>>;

/// The iterator behind [`SetMatchesIter`] and [`SetMatchesIntoIter`].
#[derive(Clone, Debug)]
pub struct Indices<I> {
    flags: Enumerate<I>,
    left: usize,
}

impl<I: Iterator<Item = bool>> Iterator for Indices<I> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        self.left = self.left.checked_sub(1)?;
        self.flags.find(|flag| flag.1).map(|flag| flag.0)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl<I: DoubleEndedIterator<Item = bool> + ExactSizeIterator> DoubleEndedIterator for Indices<I> {
    #[inline]
    fn next_back(&mut self) -> Option<usize> {
        self.left = self.left.checked_sub(1)?;
        self.flags.rfind(|flag| flag.1).map(|flag| flag.0)
    }
}

impl<I: Iterator<Item = bool>> FusedIterator for Indices<I> {}

/// A match of one of a set's patterns. It has the methods of a [`Match`] too.
#[derive(PartialEq, Eq)]
pub struct SetMatch<'h, S: ?Sized = str> {
    pattern: usize,
    found: Match<'h, S>,
}

impl<S: ?Sized> SetMatch<'_, S> {
    /// The index of the pattern.
    #[inline]
    pub fn pattern(&self) -> usize {
        self.pattern
    }
}

impl<'h, S: ?Sized> Deref for SetMatch<'h, S> {
    type Target = Match<'h, S>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.found
    }
}

impl<S: ?Sized> Clone for SetMatch<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for SetMatch<'_, S> {}

impl<S: Source + fmt::Debug + ?Sized> fmt::Debug for SetMatch<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SetMatch")
            .field(&self.pattern)
            .field(&self.found)
            .finish()
    }
}

/// An iterator over the matches of a set, from [`RegexSet::find_iter`].
pub struct SetFindIter<'r, 'h, S: ?Sized = str, const N: usize = DEFAULT_PATTERNS> {
    haystack: &'h S,
    iteration: Iteration,
    leftmost: Leftmost<'r, N>,
}

impl<'h, S: Source + ?Sized, const N: usize> Iterator for SetFindIter<'_, 'h, S, N> {
    type Item = SetMatch<'h, S>;

    fn next(&mut self) -> Option<Self::Item> {
        let search = |at| self.leftmost.search(self.haystack.bytes(), at);
        let found = Match::new(self.haystack, self.iteration.next_range(search)?);
        Some(SetMatch {
            pattern: self.leftmost.pattern(),
            found,
        })
    }
}

impl<S: Source + ?Sized, const N: usize> FusedIterator for SetFindIter<'_, '_, S, N> {}

impl<S: ?Sized, const N: usize> fmt::Debug for SetFindIter<'_, '_, S, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iteration.debug("SetFindIter", f)
    }
}
