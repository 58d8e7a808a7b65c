//! A DFA that is built during the search, for a pattern whose whole DFA would be too big.
//!
//! A text visits few of the states. Each is a list of the PikeVM's threads, and a missing
//! transition is one step of the PikeVM on a symbol that stands for its column. This is RE2's
//! design, in fixed memory: the `cache` is a static array of zeros, which takes no room in the
//! program's file, and of which the system provides only the pages that are used.

#[cfg(has_lazy_dfa)]
mod cache;
#[cfg(has_lazy_dfa)]
mod table;

use super::{Columns, Dfa, Program};
use crate::simd::Word;
pub use crate::simd::Zeroed as Cache;

/// The words of a cache that would have so many on a 64-bit target.
pub const fn cache_words(words: u32) -> usize {
    match (cfg!(has_lazy_dfa), usize::BITS) {
        (false, _) => 0,
        (_, 64) => words as usize,
        _ => words as usize / 4,
    }
}

#[derive(Clone, Copy)]
pub struct Lazy<'a> {
    /// That of the reversed pattern, for a reverse DFA.
    pub program: &'a Program,
    pub kind: automata_layout::regex::lazy::Kind,
    pub columns: &'static Columns,
    /// What is known of each column. The layout is in `automata_layout::regex::lazy`.
    pub symbols: &'static [[u8; 6]],
    /// It is a function, because a constant may not refer to what can change.
    pub cache: fn() -> &'static [Word],
}

impl Lazy<'_> {
    /// The DFA, unless the target is short of memory or the build is to be small.
    pub const fn for_this_build(&self) -> Option<&dyn Dfa> {
        #[cfg(has_lazy_dfa)]
        return Some(self);
        #[cfg(not(has_lazy_dfa))]
        None
    }
}
