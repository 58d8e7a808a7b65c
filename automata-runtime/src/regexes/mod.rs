//! The types behind `regex!`, under the names that the regex crate gives them.
//!
//! The everyday ones are also in the crate's root and in the prelude. Each type that holds groups
//! has two parameters: the haystack, which is `str` by default, and the most groups, which is 16.
//!
//! ```
//! use automata_runtime::prelude::*;
//!
//! static DATE: Regex = regex!(r"(?<year>\d{4})-(\d\d)");
//!
//! let caps = DATE.captures("on 2026-03").unwrap();
//! assert_eq!((&caps["year"], &caps[2]), ("2026", "03"));
//! ```

pub(crate) mod capture;
mod captures;
mod iterators;
mod regex;
mod replace;
#[cfg(feature = "alloc")]
mod replacer;
mod set;
mod template;

use automata_layout::regex::DEFAULT_GROUPS;
pub use captures::{CaptureLocations, CaptureNames, Captures, SubCaptureMatches};
pub use iterators::{CaptureMatches, Matches, Split, SplitN};
#[doc(hidden)]
pub use regex::Groups;
pub use regex::Regex;
#[cfg(feature = "alloc")]
pub use replacer::{NoExpand, ReplacerRef, text::Replacer};
pub use set::{
    Indices, RegexSet, SetFindIter, SetMatch, SetMatches, SetMatchesIntoIter, SetMatchesIter,
};

#[doc(no_inline)]
pub use crate::search::Match;

/// The same types for haystacks of bytes, as in `regex::bytes`.
///
/// ```
/// use automata_runtime::prelude::*;
/// use automata_runtime::regexes::bytes;
///
/// static TAGGED: bytes::Regex = regex!(bytes r"(?-u)\xFF(.)");
/// assert_eq!(&TAGGED.captures(b"\x00\xFF\x80").unwrap()[1], b"\x80");
/// ```
pub mod bytes {
    use super::DEFAULT_GROUPS;
    #[cfg(feature = "alloc")]
    pub use super::replacer::{NoExpand, bytes::Replacer};
    pub use super::{
        CaptureLocations, CaptureNames, SetMatches, SetMatchesIntoIter, SetMatchesIter,
    };

    /// What `regex!(bytes "..")` gives.
    pub type Regex<const N: usize = DEFAULT_GROUPS> = super::Regex<[u8], N>;
    /// What `regex_set![bytes ".."]` gives.
    pub type RegexSet<const N: usize = { automata_layout::regex::DEFAULT_PATTERNS }> =
        super::RegexSet<[u8], N>;
    /// A match in bytes.
    pub type Match<'h> = crate::search::Match<'h, [u8]>;
    /// The groups of a match in bytes.
    pub type Captures<'h, const N: usize = DEFAULT_GROUPS> = super::Captures<'h, [u8], N>;
    /// An iterator over the matches in bytes.
    pub type Matches<'r, 'h> = super::Matches<'r, 'h, [u8]>;
    /// An iterator over the matches in bytes, with their groups.
    pub type CaptureMatches<'r, 'h, const N: usize = DEFAULT_GROUPS> =
        super::CaptureMatches<'r, 'h, [u8], N>;
    /// An iterator over the groups of a match in bytes.
    pub type SubCaptureMatches<'c, 'h> = super::SubCaptureMatches<'c, 'h, [u8]>;
    /// An iterator over the bytes between matches.
    pub type Split<'r, 'h> = super::Split<'r, 'h, [u8]>;
    /// An iterator over the bytes between the first matches.
    pub type SplitN<'r, 'h> = super::SplitN<'r, 'h, [u8]>;
    /// A replacer of bytes by reference.
    #[cfg(feature = "alloc")]
    pub type ReplacerRef<'a, R, const N: usize = DEFAULT_GROUPS> = super::ReplacerRef<'a, R, N>;
}
