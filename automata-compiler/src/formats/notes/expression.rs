//! A file that is one item of a spec, like `Words = r"[a-z]+";` or `Even = textbook("(aa)*");`.

use proc_macro2::Span;

use super::is_comment;
use crate::automata::Domain;
use crate::diagnostic::Diagnostic;
use crate::drawing::Drawing;
use crate::formats::{FileError, Finite, lines};
use crate::pattern::textbook::Textbook;
use crate::pattern::{Case, Pattern};

/// The automaton of the expression, if `text` has this form.
pub(super) fn load(text: &str) -> Option<Result<Finite, FileError>> {
    let mut lines = lines(text).filter(|line| !is_comment(line.1));
    let (offset, line) = lines.next().filter(|_| lines.next().is_none())?;
    let value = line.split_once('=')?.1.trim().strip_suffix(';')?;
    let argument = value
        .strip_prefix("textbook(")
        .and_then(|rest| rest.strip_suffix(')'));
    let literal = argument.unwrap_or(value);
    literal.starts_with(['r', '"']).then_some(())?;
    let pattern = Pattern {
        source: syn::parse_str::<syn::LitStr>(literal).ok()?.value(),
        written_as: Domain::Chars,
        span: Span::call_site(),
    };
    let read = || {
        let (pattern, letters) = match argument.map(|_| Textbook(pattern.clone())) {
            Some(textbook) => {
                let letters = textbook.letters()?;
                (textbook.to_pattern(&letters)?, Some(letters))
            }
            None => (pattern, None),
        };
        let drawing = Drawing::of_pattern(pattern.to_hir(Domain::Chars, Case::Sensitive)?);
        Ok(Finite { drawing, letters })
    };
    Some(read().map_err(|error: Diagnostic| {
        let (cause, fix) = error
            .message
            .rsplit_once("\nhelp: ")
            .unwrap_or((&error.message, "correct the expression"));
        FileError {
            offset,
            cause: cause.into(),
            fix: fix.into(),
        }
    }))
}
