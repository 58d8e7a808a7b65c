//! The compiler behind `automata-macros` and the `automata` command.

#![forbid(unsafe_code)]

mod check;
pub mod diagnostic;
mod driver;
pub mod emit;
pub mod formats;
#[cfg(feature = "inspect")]
pub mod inspect;
pub mod pattern;
pub mod picture;
mod released;
mod syntax;

pub use automata_core::{automata, drawing, plan};
use automata_core::{collections, grammar};
pub use driver::{expand_definition, expand_lexer, expand_spec};
pub use released::{context_free, spec};
