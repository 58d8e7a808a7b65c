//! Reads and parses the patterns of a set.

use proc_macro2::TokenStream;
use regex_syntax::hir::Hir;

use super::files::Files;
use super::fragments::Fragments;
use crate::automata::Domain;
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Place};
use crate::pattern::Pattern;
use crate::syntax::regex::{SetCall, SetItem};

/// A pattern of a set.
pub(crate) struct Listed {
    pub pattern: Pattern,
    pub hir: Hir,
    /// Its line, if it is from a file.
    place: Option<Place>,
}

impl Listed {
    /// Says of an error about the pattern where that is.
    pub fn locate(&self, error: Diagnostic) -> Diagnostic {
        Diagnostic {
            place: self.place.clone().map(Box::new),
            ..error
        }
    }
}

/// The patterns without a fault, and the items that make Cargo watch their files. Each fault is
/// added to `errors`.
pub(crate) fn patterns(call: &SetCall, errors: &mut Vec<Diagnostic>) -> (Vec<Listed>, TokenStream) {
    read(call, Files::default(), errors)
}

/// The patterns of a call that stands in the Rust file at `path`.
#[cfg(feature = "inspect")]
pub(crate) fn patterns_in(
    call: &SetCall,
    path: &std::path::Path,
    errors: &mut Vec<Diagnostic>,
) -> Vec<Listed> {
    read(call, Files::of_package(path), errors).0
}

fn read(
    call: &SetCall,
    mut files: Files,
    errors: &mut Vec<Diagnostic>,
) -> (Vec<Listed>, TokenStream) {
    let mut written = Vec::new();
    for item in &call.items {
        match item {
            SetItem::Pattern(pattern) => written.push((pattern.clone(), None)),
            SetItem::Include(path) => {
                let Ok(file) = files
                    .read(&path.value(), None, path.span())
                    .map_err(|error| errors.push(error))
                else {
                    continue;
                };
                for (source, line) in file
                    .text
                    .lines()
                    .zip(1..)
                    .filter(|(source, _)| !source.trim().is_empty())
                {
                    let place = Place {
                        file: file.shown.clone(),
                        position: Some((line, 1)),
                    };
                    written.push((
                        Pattern {
                            source: source.into(),
                            written_as: Domain::Chars,
                            span: file.span,
                        },
                        Some(place),
                    ));
                }
            }
        }
    }
    let mut fragments = Fragments::new(&call.options, call.domain);
    errors.append(&mut fragments.diagnostics);
    let parse = |(pattern, place): (Pattern, Option<Place>)| {
        let (hir, listed) = (
            fragments.parse(&pattern),
            Listed {
                pattern,
                hir: Hir::empty(),
                place,
            },
        );
        errors.extend(
            fragments
                .diagnostics
                .drain(..)
                .map(|own| listed.locate(own)),
        );
        Some(Listed {
            hir: hir?,
            ..listed
        })
    };
    let listed = written.into_iter().filter_map(parse).collect_vec();
    (
        listed,
        [files.dependencies(), fragments.dependencies]
            .into_iter()
            .collect(),
    )
}
