//! The first stage: tokens → syntax trees. It builds no automaton.

mod condition;
pub mod fields;
pub mod fragments;
pub mod lexer;
pub mod options;

pub use condition::{Condition, comma_separated};
pub use options::Runtime;
