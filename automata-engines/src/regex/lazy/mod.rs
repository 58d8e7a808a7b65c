//! A DFA that is built during the search, for a pattern whose whole DFA would be too big.
//!
//! A text visits few of the states. Each is a list of the PikeVM's threads, and a missing
//! transition is one step of the PikeVM on a symbol that stands for its column. This is RE2's
//! design, in fixed memory: the `cache` is a part of a static `arena`.

#[cfg(has_lazy_dfa)]
mod arena;
#[cfg(has_lazy_dfa)]
mod cache;
#[cfg(has_lazy_dfa)]
mod table;

#[cfg(has_lazy_dfa)]
pub use arena::Slot;

use super::{Columns, Dfa, Program};
use crate::simd::Word;

/// Which cache is asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Size {
    Current,
    /// The current one is full, and later searches should have more room.
    Bigger,
}

/// A target without a lazy DFA has no caches.
#[cfg(not(has_lazy_dfa))]
pub struct Slot;

#[cfg(not(has_lazy_dfa))]
impl Slot {
    #[allow(clippy::new_without_default, reason = "it is only for statics")]
    pub const fn new() -> Self {
        Self
    }

    pub fn words(&self, _: Size, _: u32) -> &'static [Word] {
        &[]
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
    pub cache: fn(Size) -> &'static [Word],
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
