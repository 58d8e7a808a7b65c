//! The files that a spec names: where they are, and the record of those that have been read.

use std::path::PathBuf;

use proc_macro2::{Group, Span, TokenStream, TokenTree};

use super::positions::{has_positions, position};
use super::rebuilds;
use super::rebuilds::package_folder;
use crate::collections::CollectVec;
use crate::diagnostic::{Checked, Diagnostic, Lint, Place};
use crate::formats::{self, FileError};
use crate::pattern::textbook::Textbook;
use crate::syntax::parse_text;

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
    /// The argument of `textbook(..)`, as if it stood in a file of its own.
    pub(super) fn of_textbook(Textbook(text): &Textbook) -> Self {
        Self {
            shown: "the grammar".into(),
            text: text.source.clone(),
            span: text.span,
            identity: PathBuf::new(),
        }
    }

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
        let tokens = parse_text(&self.text).map_err(|error| Diagnostic {
            span: self.span,
            ..self.locate(error)
        })?;
        Ok(if has_positions() {
            tokens
        } else {
            respan(tokens, self.span)
        })
    }

    /// Says of a diagnostic about the file's tokens that it is in this file.
    pub(crate) fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        let place = Place {
            file: self.shown.clone(),
            position: position(diagnostic.span),
        };
        if diagnostic.place.is_some() {
            diagnostic
        } else {
            diagnostic.in_file(place)
        }
    }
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
    /// Every file that has been read, by an absolute path that keeps its symbolic links.
    read: Vec<PathBuf>,
}

impl Files {
    /// A path is relative to the package in a macro, and otherwise to the current directory. In a
    /// file, that file's folder is tried first.
    pub fn read(&mut self, path: &str, encoding: Option<&str>, span: Span) -> Checked<File> {
        let beside = self.open.last().and_then(|file| file.parent());
        let package = beside.and_then(|folder| {
            folder
                .ancestors()
                .find(|folder| folder.join("Cargo.toml").is_file())
        });
        let is_macro = proc_macro::is_available();
        let (manifest, current) = (
            package_folder(),
            std::env::current_dir().unwrap_or_default(),
        );
        let here = if is_macro { &manifest } else { &current };
        let folders = beside
            .into_iter()
            .chain(package)
            .chain([&**here, &*manifest]);
        let candidates = folders
            .map(|folder| current.join(folder).join(path))
            .collect_vec();
        let found = candidates
            .iter()
            .find(|candidate| candidate.exists())
            .unwrap_or(&candidates[0]);
        let shown = found.strip_prefix(here).unwrap_or(found).to_owned();
        let text = formats::read_as(found, encoding).map_err(|(place, cause, fix)| {
            let fix = if is_macro && !found.exists() {
                "give the path from the folder of the package's Cargo.toml"
            } else {
                fix
            };
            Diagnostic::error(span, cause, fix).in_file(Place {
                file: shown.clone(),
                ..place
            })
        })?;
        let identity = found.canonicalize().unwrap_or_else(|_| found.clone());
        if !self.read.contains(found) {
            self.read.push(found.clone());
        }
        Ok(File {
            shown,
            text,
            span,
            identity,
        })
    }

    /// Items that make Cargo rebuild when one of the files changes.
    pub fn dependencies(&self) -> TokenStream {
        rebuilds::dependencies(&self.read, &package_folder())
    }

    /// The paths that a build script must watch.
    pub fn watched_paths(&self) -> Vec<PathBuf> {
        rebuilds::watched_paths(&self.read, &package_folder())
    }
}

#[cfg(feature = "inspect")]
impl Files {
    /// Files that are named from the folder of the package that has the Rust file at `path`.
    pub(super) fn of_package(path: &std::path::Path) -> Self {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
        let manifest = path
            .ancestors()
            .map(|folder| folder.join("Cargo.toml"))
            .find(|manifest| manifest.is_file());
        Self {
            open: vec![manifest.unwrap_or(path)],
            ..Self::default()
        }
    }
}
