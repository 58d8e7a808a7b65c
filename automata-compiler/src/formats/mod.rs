//! Automata from other programs' files: bytes → text → a [`Drawing`].

mod dot;
mod doubts;

mod jflap;
mod labels;
mod text;

pub use jflap::Jflap;
pub(crate) use jflap::load_context_free;
pub use labels::{Commas, Lambda, LoadOptions};
pub use text::{decode, read};

use crate::drawing::Drawing;

/// A fault, or a doubt, at a place in a file.
#[derive(Clone, Debug)]
pub struct FileError {
    /// The byte offset in the decoded text.
    pub offset: usize,
    /// What is wrong.
    pub cause: String,
    /// What to do.
    pub fix: String,
}

impl FileError {
    pub(crate) fn at<T>(
        offset: usize,
        cause: impl Into<String>,
        fix: impl Into<String>,
    ) -> Result<T, Self> {
        Err(Self {
            offset,
            cause: cause.into(),
            fix: fix.into(),
        })
    }
}

/// What a file holds.
pub enum Loaded {
    /// A finite automaton.
    Finite(Drawing),
    /// JFLAP's pushdown automaton or grammar, with the words for it.
    ContextFree(&'static str),
}

/// Reads the text of a JFLAP or a DOT file, which its first character tells apart.
/// It also gives the labels that may not mean what they were read as.
pub fn load(text: &str, options: &LoadOptions) -> Result<(Loaded, Vec<FileError>), FileError> {
    if text.trim_start().starts_with('<') {
        Jflap::read(text, |file| file.load(options))
    } else {
        dot::load(text, options).map(|(drawing, doubts)| (Loaded::Finite(drawing), doubts.0))
    }
}
