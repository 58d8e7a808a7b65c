//! A compiled pattern, and its methods that search.

use core::fmt;

use super::capture::Capture;
use super::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, DEFAULT_GROUPS, Matches, Split,
    SplitN,
};
use crate::regex::{Cursor, Dfa, Find, Finder, Goal, Strategy};
use crate::search::Match;
use crate::source::Source;

/// What a pattern says about its groups.
#[doc(hidden)]
#[derive(Debug)]
pub struct Groups {
    /// One for each group, the whole match included.
    pub names: &'static [Option<&'static str>],
    /// How many of them are in a match, if that is the same for all matches.
    pub static_len: Option<usize>,
}

/// A pattern that `regex!` has compiled. It has the methods of the regex crate's `Regex`, and gives
/// the same results.
///
/// `S` is `str` or `[u8]`. `N` is 16, or the number of groups in a pattern that has more.
///
/// ```
/// # use automata_runtime::prelude::*;
/// static VERSION: Regex = regex!(r"v(\d+)\.(\d+)");
///
/// let (_, [major, minor]) = VERSION.captures("since v1.85").unwrap().extract();
/// assert_eq!((major, minor), ("1", "85"));
/// ```
// The parts stand side by side, and no method passes `self` on. The optimizer can then see which of
// them a program uses, and the linker drops the others.
pub struct Regex<S: ?Sized = str, const N: usize = DEFAULT_GROUPS> {
    finder: Finder,
    capture: Capture<S, N>,
    groups: &'static Groups,
    source: &'static str,
}

impl<S: Source + ?Sized, const N: usize> Regex<S, N> {
    #[doc(hidden)]
    pub const fn __new(
        strategy: &'static Strategy<'static>,
        reverse: Option<&'static dyn Dfa>,
        find: Find,
        capture: Capture<S, N>,
        groups: &'static Groups,
        source: &'static str,
    ) -> Self {
        Self {
            finder: Finder {
                strategy,
                reverse,
                find,
            },
            capture,
            groups,
            source,
        }
    }

    /// Whether there is a match anywhere in the haystack.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert!(regex!(r"\bcat\b").is_match("a cat sat"));
    /// ```
    #[inline(always)]
    pub fn is_match(&self, haystack: &S) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Whether a match starts at byte `start` or later. Assertions see the text before it.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert!(!regex!(r"\bcat").is_match_at("bobcat", 3));
    /// ```
    #[inline(always)]
    pub fn is_match_at(&self, haystack: &S, start: usize) -> bool {
        self.finder.is_match(haystack.bytes(), start)
    }

    /// The leftmost match. Of those that start there, it is the one that the pattern prefers.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(regex!("[0-9]+").find("page 12").unwrap().range(), 5..7);
    /// ```
    #[inline(always)]
    pub fn find<'h>(&self, haystack: &'h S) -> Option<Match<'h, S>> {
        self.find_at(haystack, 0)
    }

    /// The leftmost match from byte `start` on. Assertions see the text before it.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(regex!("[0-9]+").find_at("7 of 12", 1).unwrap().as_str(), "12");
    /// ```
    #[inline(always)]
    pub fn find_at<'h>(&self, haystack: &'h S, start: usize) -> Option<Match<'h, S>> {
        let goal = Goal::Bounds(self.finder.reverse);
        Some(Match::new(
            haystack,
            self.finder.find_one(goal, haystack.bytes(), start)?,
        ))
    }

    /// The matches from left to right, none overlapping. All of them together take linear time.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let numbers = regex!("[0-9]+").find_iter("7 of 12").map(|found| found.as_str());
    /// assert!(numbers.eq(["7", "12"]));
    /// ```
    #[inline(always)]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h S) -> Matches<'r, 'h, S> {
        Matches::new(haystack, self.finder)
    }

    /// The groups of the leftmost match.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let caps = regex!(r"(?<key>\w+)=(\w*)").captures("set depth=3").unwrap();
    /// assert_eq!((&caps["key"], &caps[2]), ("depth", "3"));
    /// ```
    #[inline(always)]
    pub fn captures<'h>(&self, haystack: &'h S) -> Option<Captures<'h, S, N>> {
        self.captures_at(haystack, 0)
    }

    /// The groups of the leftmost match from byte `start` on. Assertions see the text before it.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(&regex!(r"\b(\w)").captures_at("ab cd", 1).unwrap()[1], "c");
    /// ```
    #[inline(always)]
    pub fn captures_at<'h>(&self, haystack: &'h S, start: usize) -> Option<Captures<'h, S, N>> {
        let Finder {
            strategy,
            reverse,
            find,
        } = self.finder;
        let cursor =
            &mut Cursor::for_one(strategy, Goal::Groups(reverse), haystack.bytes(), start)?;
        (self.capture)(find, haystack, start, cursor, self.groups)
    }

    /// The groups of each match from left to right. All of them together take linear time.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let pairs = regex!(r"(\w+)=(\w+)").captures_iter("a=1 b=2").map(|caps| caps.extract().1);
    /// assert!(pairs.eq([["a", "1"], ["b", "2"]]));
    /// ```
    #[inline(always)]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h S) -> CaptureMatches<'r, 'h, S, N> {
        let goal = Goal::Groups(self.finder.reverse);
        let cursor = Cursor::new(self.finder.strategy, goal, haystack.bytes(), 0);
        CaptureMatches::new(
            haystack,
            cursor,
            self.finder.find,
            self.capture,
            self.groups,
        )
    }

    /// The leftmost match. The bounds of its groups go into `locations`.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let pair = regex!(r"(\w+)=(\w+)");
    /// let mut locations = pair.capture_locations();
    /// assert!(pair.captures_read(&mut locations, "key=value").is_some());
    /// assert_eq!(locations.get(2), Some((4, 9)));
    /// ```
    #[inline(always)]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations<N>,
        haystack: &'h S,
    ) -> Option<Match<'h, S>> {
        self.captures_read_at(locations, haystack, 0)
    }

    /// As [`captures_read`](Self::captures_read), from byte `start` on.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let word = regex!(r"(\w)\w*");
    /// let mut locations = word.capture_locations();
    /// word.captures_read_at(&mut locations, "ab cd", 2);
    /// assert_eq!(locations.get(1), Some((3, 4)));
    /// ```
    #[inline(always)]
    pub fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations<N>,
        haystack: &'h S,
        start: usize,
    ) -> Option<Match<'h, S>> {
        let found = self.captures_at(haystack, start);
        locations.set(found.as_ref());
        found.as_ref().map(Captures::get_match)
    }

    /// Room for [`captures_read`](Self::captures_read).
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(regex!("(a)(b)").capture_locations().len(), 3);
    /// ```
    #[inline(always)]
    pub fn capture_locations(&self) -> CaptureLocations<N> {
        CaptureLocations::new(self.captures_len())
    }

    /// The parts of the haystack between the matches, empty ones included.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert!(regex!(" *, *").split("a, b,,c").eq(["a", "b", "", "c"]));
    /// ```
    #[inline(always)]
    pub fn split<'r, 'h>(&'r self, haystack: &'h S) -> Split<'r, 'h, S> {
        Split::new(self.find_iter(haystack))
    }

    /// At most `limit` such parts. The last one has the rest of the haystack.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert!(regex!(" +").splitn("a b  c d", 3).eq(["a", "b", "c d"]));
    /// ```
    #[inline(always)]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h S, limit: usize) -> SplitN<'r, 'h, S> {
        SplitN::new(self.split(haystack), limit)
    }

    /// The first position at which a match is certain. It may be before the end of what
    /// [`find`](Self::find) gives.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(regex!("a+").shortest_match("baaa"), Some(2));
    /// ```
    #[inline(always)]
    pub fn shortest_match(&self, haystack: &S) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// As [`shortest_match`](Self::shortest_match), from byte `start` on.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(regex!("a+").shortest_match_at("abaa", 1), Some(3));
    /// ```
    #[inline(always)]
    pub fn shortest_match_at(&self, haystack: &S, start: usize) -> Option<usize> {
        let start = self.find_at(haystack, start)?.start();
        self.finder
            .strategy
            .program
            .earliest_end(haystack.bytes(), start)
    }

    /// The pattern as it was written.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(regex!(concat!("a", "+")).as_str(), "a+");
    /// ```
    #[inline(always)]
    pub fn as_str(&self) -> &str {
        self.source
    }

    /// The name of each group. The first is the whole match, which has none.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert!(regex!("(a)(?<last>b)").capture_names().eq([None, None, Some("last")]));
    /// ```
    #[inline(always)]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames::new(self.groups)
    }

    /// The number of groups, the whole match included.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(regex!("(a)|(b)").captures_len(), 3);
    /// ```
    #[inline(always)]
    pub fn captures_len(&self) -> usize {
        self.groups.names.len()
    }

    /// How many groups are in a match, the whole match included, if that is the same for all.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// assert_eq!(regex!("(a)|(b)").static_captures_len(), Some(2));
    /// assert_eq!(regex!("(a)?b").static_captures_len(), None);
    /// ```
    #[inline(always)]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.groups.static_len
    }
}

impl<S: ?Sized, const N: usize> Clone for Regex<S, N> {
    #[inline]
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<S: ?Sized, const N: usize> fmt::Display for Regex<S, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.source)
    }
}

impl<S: ?Sized, const N: usize> fmt::Debug for Regex<S, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.source).finish()
    }
}
