//! The engines behind `regex!`, `regex_set!` and the groups of `#[derive(Extract)]`.
//!
//! A pattern is a [`Program`] for a backtracker and a PikeVM, and has two DFAs, which are finished
//! (`dense`) or built during the search (`lazy`). `strategy` says which engine runs when.

mod around;
mod backtrack;
mod class;
mod dense;
mod dfa;
pub mod direct;
mod fallback;
mod lazy;
mod look;
mod pikevm;
mod program;
mod set;
mod strategy;
mod tiling;
mod whole;

pub use around::{InnerGroups, LookAround, Memory};
pub use automata_layout::look_around::{Length, Past};
pub use automata_layout::regex::{ClassNumber, Extent, FirstEngine, Look};
pub use automata_layout::unicode::KINDS;
pub use backtrack::{Attempt, Backtracker, close, forget, open, restore, save};
pub use dense::Dense;
pub use dfa::{Columns, Dfa, WideColumns};
pub use lazy::{Lazy, Size, Slot};
pub use program::{Haystack, Program};
pub use set::Leftmost;
pub use set::{Set, SetGroups, Unfiltered};
pub use strategy::Goal;
pub use strategy::{Cursor, Find, Finder, Strategy, find, find_by_interpreter};
pub use tiling::Tiling;
pub use whole::{interpret_whole, stop_of, whole};

/// Which match an engine looks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Want {
    /// The leftmost one that the pattern prefers.
    Preferred,
    /// The one that is certain first, since only its existence counts.
    Earliest,
}
