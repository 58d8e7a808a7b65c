//! One step of an account, which becomes text or a part of a page.

use std::fmt;

use crate::picture::Picture;

/// An automaton that a word can be run through on a page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Nfa,
    Subsets,
    Minimal,
}

/// A title and the lines under it.
#[doc(hidden)]
pub struct Section {
    pub(super) title: String,
    pub(super) body: String,
    /// The picture that goes with it, and the stage that it shows.
    pub(super) figure: Option<(Picture, Option<Stage>)>,
}

impl Section {
    /// A section without a picture. Its `body` is indented, and ends with a line break.
    pub fn new(title: impl Into<String>, body: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            body: body.into(),
            figure: None,
        }
    }

    pub(super) fn showing(self, picture: Picture, stage: Option<Stage>) -> Self {
        Self {
            figure: Some((picture, stage)),
            ..self
        }
    }

    /// The text of `sections`, with a blank line between them.
    pub fn join(sections: &[Self]) -> String {
        Vec::from_iter(sections.iter().map(Self::to_string)).join("\n")
    }
}

impl fmt::Display for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}", self.title, self.body)
    }
}

/// Each line of `text`, indented.
pub(crate) fn indented(text: impl fmt::Display) -> String {
    text.to_string()
        .lines()
        .map(|line| format!("  {line}\n"))
        .collect()
}
