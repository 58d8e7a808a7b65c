//! Automata and grammars from files: bytes → text → a [`Drawing`] or a grammar.

mod dot;
mod doubts;
mod jflap;
mod labels;
mod notes;
mod stack;
mod text;

use std::path::Path;

pub use jflap::Jflap;
pub(crate) use labels::Acceptance;
pub use labels::{Commas, Lambda, LoadOptions};
pub(crate) use text::read_as;
pub use text::{decode, read};
#[cfg(feature = "inspect")]
pub(crate) use {
    notes::{plain_name, rules::variable},
    stack::live_moves,
};

use self::notes::Content;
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
    /// A table, a tuple or any other form of lecture notes.
    Notes,
    Rules,
}

/// The extensions of the files that hold a form of lecture notes, whatever words they have.
const NOTES_EXTENSIONS: [&str; 5] = ["txt", "md", "csv", "tsv", "tex"];

/// The extensions of the files that never do.
const TOOLS_EXTENSIONS: [&str; 5] = ["dot", "gv", "jff", "jflap", "xml"];

impl Format {
    /// The extension decides, but a JFLAP or a DOT file may have any.
    pub fn of(path: &Path, text: &str) -> Self {
        let extension = path
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        let is_named = extension == "cfg" || NOTES_EXTENSIONS.contains(&&*extension);
        let (xml, lowercase) = (text.trim_start().strip_prefix('<'), text.to_lowercase());
        let may_be_dot = path == Path::new("")
            || TOOLS_EXTENSIONS.contains(&&*extension)
            || lowercase.contains("graph");
        if xml
            .is_some_and(|xml| !is_named || xml.starts_with("?xml") || xml.contains("</structure"))
        {
            Self::Jflap
        } else if !is_named && may_be_dot || lowercase.contains("digraph") && text.contains('{') {
            Self::Dot
        } else if extension == "cfg" {
            Self::Rules
        } else {
            Self::Notes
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
            // Whether an automaton without accepting states is one by empty stack is asked later.
            Self::Notes => match notes::load(text, options, Some(Acceptance::FinalState))? {
                (Content::Finite(finite), doubts) => (finite, doubts),
                (Content::ContextFree(Source::Grammar(_)), _) => {
                    return Ok((Held::ContextFree("a grammar"), Vec::new()));
                }
                (Content::ContextFree(Source::Pda(_)), _) => {
                    return Ok((Held::ContextFree("a pushdown automaton"), Vec::new()));
                }
            },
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
        let (content, doubts) = match self {
            Self::Jflap | Self::Dot => return jflap::load_context_free(text, options, acceptance),
            Self::Notes => notes::load(text, options, acceptance)?,
            Self::Rules => {
                let (grammar, doubts) = notes::rules::load(text, options)?;
                (Content::ContextFree(Source::Grammar(grammar)), doubts)
            }
        };
        match content {
            Content::ContextFree(source) => Ok((source, doubts.0)),
            Content::Finite(_) => {
                FileError::at(0, "this is a finite automaton", "load it in `dfa!`")
            }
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
