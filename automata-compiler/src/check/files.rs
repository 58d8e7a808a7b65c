//! The files that a spec names: where they are, and the record of those that have been read.

use std::path::{Path, PathBuf};

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;

use crate::diagnostic::{Checked, Diagnostic, Lint, Place};
use crate::formats::{self, FileError};
use crate::syntax::check_nesting;

/// A file's decoded text, and the literal that named it.
#[derive(Clone, Debug)]
pub struct File {
    /// The path to show in messages.
    pub shown: PathBuf,
    /// With `\n` for every line end.
    pub text: String,
    /// The literal.
    pub span: Span,
    /// The same for every way to name the file.
    pub(super) identity: PathBuf,
}

impl File {
    /// `error` as a diagnostic.
    pub fn report(&self, error: &FileError) -> Diagnostic {
        Diagnostic::error(self.span, &error.cause, &error.fix).in_file(Place::new(
            &self.shown,
            &self.text,
            error.offset,
        ))
    }

    /// `doubt` as a warning.
    pub(crate) fn doubt(&self, doubt: &FileError) -> Diagnostic {
        Diagnostic {
            place: self.report(doubt).place,
            ..Diagnostic::warning(Lint::Words, self.span, &doubt.cause, &doubt.fix)
        }
    }

    /// The file's tokens. In a macro they have no places of their own, so they get the literal's.
    pub(super) fn tokens(&self) -> Checked<TokenStream> {
        let tokens = self.text.parse().map_err(|error: proc_macro2::LexError| {
            let error = Diagnostic::error(
                error.span(),
                "this is not made of Rust's tokens",
                r#"close every bracket and string, and write a pattern with `\` as a raw string, r"..""#,
            );
            Diagnostic { span: self.span, ..self.locate(error) }
        })?;
        check_nesting(&tokens).map_err(|error| Diagnostic { span: self.span, ..self.locate(error) })?;
        Ok(if position(self.span).is_some() { tokens } else { respan(tokens, self.span) })
    }

    /// Says of a diagnostic about the file's tokens that it is in this file.
    pub(crate) fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        let place = Place { file: self.shown.clone(), position: position(diagnostic.span) };
        if diagnostic.place.is_some() { diagnostic } else { diagnostic.in_file(place) }
    }
}

/// The line and column of a token that was parsed from a text, outside a macro.
fn position(_span: Span) -> Option<(usize, usize)> {
    #[cfg(feature = "inspect")]
    if _span.file().starts_with('<') {
        return Some((_span.start().line, _span.start().column + 1));
    }
    None
}

fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let respan_one = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(respan_one).collect()
}

/// Finds and reads files.
#[derive(Debug, Default)]
pub(super) struct Files {
    /// The files being included, outermost first.
    pub open: Vec<PathBuf>,
    /// Every file that has been read.
    pub read: Vec<PathBuf>,
}

impl Files {
    /// A path in a macro is relative to the package. In a file, that file's folder is tried first.
    pub fn read(&mut self, path: &str, span: Span) -> Checked<File> {
        let beside = self.open.last().and_then(|file| file.parent());
        let package = beside.and_then(|folder| folder.ancestors().find(|folder| folder.join("Cargo.toml").is_file()));
        let is_macro = position(span).is_none();
        let manifest =
            std::env::var_os("CARGO_MANIFEST_DIR").filter(|_| is_macro).map(PathBuf::from).unwrap_or_default();
        let candidates: Vec<_> =
            beside.into_iter().chain(package).chain([&*manifest]).map(|folder| folder.join(path)).collect();
        let found = candidates.iter().find(|candidate| candidate.exists()).unwrap_or(&candidates[0]);
        let here = if is_macro { manifest.clone() } else { std::env::current_dir().unwrap_or_default() };
        let shown = found.strip_prefix(&here).unwrap_or(found).to_owned();
        let text = formats::read(found).map_err(|(place, cause, fix)| {
            let fix = if is_macro && !found.exists() {
                "give the path from the folder of the package's Cargo.toml"
            } else {
                fix
            };
            Diagnostic::error(span, cause, fix).in_file(Place { file: shown.clone(), ..place })
        })?;
        let identity = found.canonicalize().unwrap_or_else(|_| found.clone());
        if !self.read.contains(&identity) {
            self.read.push(identity.clone());
        }
        Ok(File { shown, text, span, identity })
    }

    /// Items that make Cargo rebuild when one of the files changes.
    pub fn dependencies(&self) -> TokenStream {
        let paths = self.read.iter().map(PathBuf::as_path).filter_map(Path::to_str);
        quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*)
    }
}
