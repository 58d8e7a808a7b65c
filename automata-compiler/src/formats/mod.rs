//! Automata and grammars from files: bytes → text → a [`Drawing`] or a grammar.

mod dot;
mod doubts;
mod jflap;
mod labels;
mod rules;
mod table;
mod text;

use std::path::Path;

pub use jflap::Jflap;
pub(crate) use labels::Acceptance;
pub use labels::{Commas, Lambda, LoadOptions};
pub(crate) use text::read_as;
pub use text::{decode, read};

use crate::automata::SymbolSet;
use crate::drawing::Drawing;
use crate::grammar::Source;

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
    let (held, doubts) = Format::of(Path::new(""), text).load(text, options)?;
    let loaded = match held {
        Held::Finite(finite) => Loaded::Finite(finite.drawing),
        Held::ContextFree(kind) => Loaded::ContextFree(kind),
    };
    Ok((loaded, doubts))
}

/// A finite automaton from a file.
pub(crate) struct Finite {
    pub drawing: Drawing,
    /// Its alphabet, if it is in a textbook's notation.
    pub letters: Option<SymbolSet>,
}

/// All that a file holds. The released [`Loaded`] cannot gain a field.
pub(crate) enum Held {
    Finite(Finite),
    ContextFree(&'static str),
}

/// The language that a file is written in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Jflap,
    Dot,
    Table,
    Rules,
}

/// The extensions of the files that hold a transition table.
const TABLE_EXTENSIONS: [&str; 4] = ["txt", "md", "csv", "tsv"];

impl Format {
    /// The extension decides, but a JFLAP or a DOT file may have any.
    pub fn of(path: &Path, text: &str) -> Self {
        let extension = path
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        let is_textbook = extension == "cfg" || TABLE_EXTENSIONS.contains(&&*extension);
        let xml = text.trim_start().strip_prefix('<');
        if xml.is_some_and(|xml| {
            !is_textbook || xml.starts_with("?xml") || xml.contains("</structure")
        }) {
            Self::Jflap
        } else if !is_textbook || text.to_lowercase().contains("digraph") && text.contains('{') {
            Self::Dot
        } else if extension == "cfg" {
            Self::Rules
        } else {
            Self::Table
        }
    }

    /// What `text` holds, and the doubts about it.
    pub fn load(
        self,
        text: &str,
        options: &LoadOptions,
    ) -> Result<(Held, Vec<FileError>), FileError> {
        let (finite, doubts) = match self {
            Self::Jflap => return Jflap::read(text, |file| file.load(options)),
            Self::Rules => return Ok((Held::ContextFree("a grammar"), Vec::new())),
            Self::Dot => dot::load(text, options).map(|(drawing, doubts)| {
                (
                    Finite {
                        drawing,
                        letters: None,
                    },
                    doubts,
                )
            })?,
            Self::Table => table::load(text, options)?,
        };
        Ok((Held::Finite(finite), doubts.0))
    }

    /// The same for a text that holds a grammar or a pushdown automaton.
    pub fn load_context_free(
        self,
        text: &str,
        options: &LoadOptions,
        acceptance: Option<Acceptance>,
    ) -> Result<(Source, Vec<FileError>), FileError> {
        if self == Self::Rules {
            let (grammar, doubts) = rules::load(text, options)?;
            Ok((Source::Grammar(grammar), doubts.0))
        } else {
            jflap::load_context_free(text, options, acceptance)
        }
    }
}

/// Each line of `text`, and its offset.
fn raw_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split('\n').scan(0, |next, line| {
        Some((std::mem::replace(next, *next + line.len() + 1), line))
    })
}

/// Each line that is not blank, without the white space around it, and its offset.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    raw_lines(text)
        .map(|(offset, line)| (offset + line.len() - line.trim_start().len(), line.trim()))
        .filter(|line| !line.1.is_empty())
}
