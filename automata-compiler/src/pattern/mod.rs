//! Patterns: a string literal → regex-syntax's tree, or an error with a caret under its place.

mod look_alikes;
pub(crate) mod signs;
pub(crate) mod textbook;

#[cfg(feature = "diagram")]
pub(crate) use automata_lexgen::pattern::columns;
pub use automata_lexgen::pattern::{Case, MAX_NESTING, Pattern, Text, one_symbol};
pub(crate) use automata_lexgen::pattern::{Spacing, starts_call};
pub(crate) use look_alikes::textbook_warning;
