//! Errors and warnings about a user's input, and their form in a macro's output.

pub use automata_lexgen::diagnostic::{Checked, Diagnostic, Lint, Place};
pub(crate) use automata_lexgen::diagnostic::{
    edit_distance, list, suggest, syntax_error, unknown_name, unknown_option,
};
