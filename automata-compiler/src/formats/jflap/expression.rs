//! JFLAP's regular expressions. They have `+`, `*` and parentheses, `!` for the empty word and `ø`
//! for the empty language. Every other character is a letter.

use proc_macro2::Span;

use super::Entry;
use crate::automata::Domain;
use crate::drawing::Drawing;
use crate::formats::doubts::Doubts;
use crate::formats::{FileError, Finite, Lambda, LoadOptions};
use crate::pattern::signs::is_epsilon;
use crate::pattern::textbook::{Mistake, Translation};
use crate::pattern::{Case, Pattern};

/// An automaton with one arrow, which reads the expression of the file whose root is `root`.
pub(super) fn load(
    root: Entry<'_>,
    options: &LoadOptions,
    doubts: &mut Doubts,
) -> Result<Finite, FileError> {
    let (written, offset) = (root.field("expression"), root.offset_of("expression"));
    let mut text = String::new();
    for character in written.trim().chars() {
        match character {
            '!' => text.push('ε'),
            'ø' | '∅' => text.push('∅'),
            '+' | '*' | '(' | ')' => text.push(character),
            _ if character.is_ascii_alphanumeric()
                || is_epsilon(character) && options.lambda != Some(Lambda::Literal) =>
            {
                text.push(character)
            }
            _ => text.extend(['\\', character]),
        }
        if character.is_whitespace() || "|∪Σ·^?".contains(character) {
            doubts.add(
                offset,
                format!("{character:?} is read as a letter, as JFLAP reads it"),
                "write the expression with only `+`, `*`, `!` and parentheses, and no spaces",
            );
        }
    }
    let report = |Mistake { cause, fix, .. }| FileError { offset, cause, fix };
    let translation = Translation::new(&text).map_err(report)?;
    let pattern = Pattern {
        source: translation.source(&translation.letters).map_err(report)?,
        written_as: Domain::Chars,
        span: Span::call_site(),
    };
    let hir = pattern
        .to_hir(Domain::Chars, Case::Sensitive)
        .or_else(|_| {
            FileError::at(
                offset,
                "the expression is nested too deeply",
                "remove needless stars and parentheses",
            )
        })?;
    let drawing = Drawing::of_pattern(hir);
    Ok(Finite {
        drawing,
        letters: Some(translation.letters),
    })
}
