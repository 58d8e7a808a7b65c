//! Errors and warnings about a user's input, and their form in a macro's output.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::automata::LimitExceeded;
use crate::collections::CollectVec;

/// A kind of warning, named as in `#[dfa(allow(..))]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    /// An item accepts nothing.
    Empty,
    /// A state or rule can never be used.
    Unreachable,
    /// Text looks like another notation, and is read as it stands.
    Words,
    /// A rule of a grammar derives no word.
    Unproductive,
}

impl Lint {
    /// Every lint with its name.
    pub const ALL: [(&str, Self); 4] = [
        ("empty", Self::Empty),
        ("unreachable", Self::Unreachable),
        ("words", Self::Words),
        ("unproductive", Self::Unproductive),
    ];

    fn name(self) -> &'static str {
        Self::ALL[self as usize].0
    }
}

/// What is wrong, where, and what to do about it.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The offending token.
    pub span: Span,
    /// The cause, then a line that starts with `help:`.
    pub message: String,
    /// The kind of warning, or `None` for an error.
    pub lint: Option<Lint>,
    /// Where it is, if it is in a file that the token names.
    pub place: Option<Box<Place>>,
}

/// A place in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// As it is shown.
    pub file: PathBuf,
    /// The line and the column, from 1, where they are known.
    pub position: Option<(usize, usize)>,
}

impl Place {
    /// The place of the byte at `offset` in `text`.
    pub fn new(file: &Path, text: &str, offset: usize) -> Self {
        let mut lines = text.as_bytes()[..offset.min(text.len())].rsplit(|&byte| byte == b'\n');
        let column = lines
            .next()
            .map_or(0, |line| String::from_utf8_lossy(line).chars().count());
        Self {
            file: file.into(),
            position: Some((lines.count() + 1, column + 1)),
        }
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file.display())?;
        self.position
            .map_or(Ok(()), |(line, column)| write!(f, ":{line}:{column}"))
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place
            .iter()
            .try_for_each(|place| write!(f, "{place}: "))?;
        f.write_str(&self.message)
    }
}

/// The result of a stage that stops at its first error.
pub type Checked<T> = Result<T, Diagnostic>;

impl Diagnostic {
    /// An error at `span`.
    pub fn error(span: Span, cause: impl Display, fix: impl Display) -> Self {
        Self::remark(span, format!("{cause}\nhelp: {fix}"))
    }

    /// An error that is all in `message`.
    pub fn remark(span: Span, message: String) -> Self {
        Self {
            span,
            message,
            lint: None,
            place: None,
        }
    }

    /// The same diagnostic, about a place in a file.
    pub fn in_file(self, place: Place) -> Self {
        Self {
            place: Some(Box::new(place)),
            ..self
        }
    }

    /// A warning at `span`.
    pub fn warning(lint: Lint, span: Span, cause: impl Display, fix: impl Display) -> Self {
        let fix = format!(
            "{fix}, or write `#[dfa(allow({}))]` if this is meant",
            lint.name()
        );
        Self {
            lint: Some(lint),
            ..Self::error(span, cause, fix)
        }
    }

    /// The refusal of an automaton that is too big. `attribute` is `dfa` or `lex`.
    pub fn too_big(span: Span, exceeded: LimitExceeded, attribute: &str) -> Self {
        let fix = format!(
            "look for a large count `{{n}}` inside or after another repetition, or raise the limit with \
             `#[{attribute}(max_states = N)]`"
        );
        Self::error(span, exceeded, fix)
    }

    /// Items that make rustc show the diagnostic. Stable Rust gives macros no warnings, so a
    /// warning is the use of a deprecated constant.
    pub fn to_tokens(&self) -> TokenStream {
        let (Self { span, lint, .. }, message) = (self, self.to_string());
        let Some(lint) = lint else {
            // With the user's span, `::core` would follow the user's edition, and 2015 lacks it. A
            // built-in macro is in scope even without the prelude.
            return quote_spanned!(*span=> compile_error! { #message });
        };
        let name = format_ident!("{}", lint.name().to_uppercase());
        let mention = format_ident!("{}", lint.name().to_uppercase(), span = *span);
        quote! {
            const _: () = {
                #[deprecated = #message]
                const #name: () = ();
                #mention
            };
        }
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self::remark(error.span(), error.to_string())
    }
}

impl From<Diagnostic> for syn::Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::new(diagnostic.span, diagnostic.message)
    }
}

/// A syntax error with its fix.
pub fn syntax_error<T>(span: Span, cause: impl Display, fix: impl Display) -> syn::Result<T> {
    Err(Diagnostic::error(span, cause, fix).into())
}

/// The fewest characters to add, remove, replace or swap with a neighbour that turn `a` into `b`, in
/// any case.
pub fn edit_distance(a: &str, b: &str) -> usize {
    let [a, b] = [a, b].map(|name| Vec::from_iter(name.to_lowercase().chars()));
    // The distances from the prefixes of `b` to the last three prefixes of `a`.
    let mut row = Vec::from_iter(0..b.len() + 1);
    let (mut above, mut two_above) = (row.clone(), row.clone());
    for i in 0..a.len() {
        (row, above, two_above) = (two_above, row, above);
        row[0] = i + 1;
        for j in 0..b.len() {
            let replaced = above[j] + usize::from(a[i] != b[j]);
            row[j + 1] = replaced.min(row[j] + 1).min(above[j + 1] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(two_above[j - 1] + 1);
            }
        }
    }
    row[b.len()]
}

/// "did you mean `x`? Otherwise " + `otherwise`, for the candidate nearest to `name` if one is
/// near.
pub fn suggest<S: AsRef<str>>(
    name: &str,
    candidates: impl IntoIterator<Item = S>,
    otherwise: impl Display,
) -> String {
    let distance = |candidate: &S| edit_distance(name, candidate.as_ref());
    let nearest = candidates
        .into_iter()
        .filter(|candidate| candidate.as_ref() != name)
        .min_by_key(distance);
    match nearest.filter(|nearest| distance(nearest) <= name.chars().count().div_ceil(2)) {
        Some(nearest) => format!("did you mean `{}`? Otherwise {otherwise}", nearest.as_ref()),
        None => otherwise.to_string(),
    }
}

/// "`a`, `b` and `c`".
pub fn list<S: Display>(items: impl IntoIterator<Item = S>) -> String {
    let items = items.into_iter().map(|item| item.to_string()).collect_vec();
    match items.split_last() {
        Some((last, earlier @ [_, ..])) => format!("{} and {last}", earlier.join(", ")),
        _ => items.concat(),
    }
}

/// The error for a `name` that is none of the `known` names of its `kind`.
pub fn unknown_name<T>(kind: &str, name: &Ident, known: &[&str]) -> syn::Result<T> {
    let all = format!(
        "use one of {}",
        list(known.iter().map(|name| format!("`{name}`")))
    );
    syntax_error(
        name.span(),
        format!("there is no {kind} `{name}`"),
        suggest(&name.to_string(), known, all),
    )
}

pub fn unknown_option<T>(name: &Ident, known: &[&str]) -> syn::Result<T> {
    unknown_name("option", name, known)
}

#[cfg(test)]
mod tests {
    use super::edit_distance;

    #[test]
    fn a_swap_is_one_edit_and_case_is_none() {
        let pairs = [
            ("kitten", "sitting"),
            ("ca", "abc"),
            ("Strict", "stirct"),
            ("", "äb"),
        ];
        assert_eq!(pairs.map(|(a, b)| edit_distance(a, b)), [3, 3, 1, 2]);
    }
}
