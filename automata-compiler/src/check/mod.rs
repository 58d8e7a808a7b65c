//! The second stage: syntax trees → finished automata, or the diagnostics for what is wrong with
//! them.

mod alphabet;
mod assertion;
pub mod cases;
pub mod context_free;
mod definition;
mod evaluate;
pub(crate) mod extract;
pub(crate) mod fields;
mod files;
pub(crate) mod fragments;
mod label;
pub mod lexer;
mod names;
mod operations;
pub mod positions;
pub(crate) mod set;
mod table;
mod term;
mod textbook;

use automata_lexgen::check::rebuilds;
pub use evaluate::{Compiled, Evaluation, Foreign, Origin, Value};
pub use files::File;
pub(crate) use rebuilds::dependencies_of_patterns;
