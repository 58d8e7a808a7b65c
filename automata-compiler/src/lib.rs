//! The compiler behind `automata-macros` and the `automata` command.
//!
//! Data flows one way: a [`spec`] is parsed and checked, [`automata`] turns it into a minimal DFA,
//! [`plan`] chooses the code, and [`emit`] writes it. [`expand_spec`] chains these stages.

#![forbid(unsafe_code)]

pub mod context_free;
pub mod diagnostic;
pub mod emit;
mod expand;
pub mod formats;
#[cfg(feature = "inspect")]
pub mod inspect;
mod lexer;
pub mod pattern;
pub mod picture;
#[cfg(test)]
mod snapshots;
pub mod spec;

use automata_core::collections;
pub use automata_core::{automata, drawing, plan};
pub use expand::{expand_definition, expand_spec};
pub use lexer::expand_lexer;
