//! Accounts of an automaton for people: each step of its construction, and facts about its
//! language.

mod construction;
pub(crate) mod context_free;
mod explain;
mod facts;
mod grid;
mod simplify;
mod state_elimination;

pub use construction::Construction;
pub use explain::explain;
pub use facts::{facts, pumping, shortest_words};
pub use state_elimination::to_pattern;
