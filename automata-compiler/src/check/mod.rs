//! The second stage: syntax trees → finished automata, or the diagnostics for what is wrong with them.

mod assertion;
pub mod context_free;
mod evaluate;
mod files;
mod label;
pub mod lexer;
mod operations;
mod table;

pub use evaluate::{Compiled, Evaluation, Foreign, Origin, Value};
pub use files::File;
