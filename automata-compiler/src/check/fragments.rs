//! The subpatterns and the included items that the patterns of `regex!`, `regex_set!` and `Extract` can
//! name with `(?&name)`.

use automata_lexgen::check::lexer::{Library, Named, Usage, possessive_warning};
use proc_macro2::TokenStream;
use quote::quote;
use regex_syntax::hir::Hir;
use syn::LitStr;

use super::{Evaluation, Origin};
use crate::automata::Domain;
use crate::diagnostic::Diagnostic;
use crate::pattern::{Case, Pattern};
use crate::syntax::regex::RegexOptions;
use crate::syntax::{Condition, Spec};

/// The items of the spec files at `paths`.
pub(crate) fn included(paths: &[LitStr]) -> Evaluation {
    Evaluation::new(Spec::parse(quote!(#(include #paths;)*), None))
}

/// Adds the `included` items that exist in `case` to `library`.
pub(super) fn add_included(library: &mut Library, included: &Evaluation, case: &Condition) {
    library.is_missing_names = included.is_missing_items;
    for (place, (item, value)) in included.definitions.iter().enumerate() {
        let named = match (value.regular(), included.error_on_its_own(place)) {
            _ if !case.implies(&item.condition) => continue,
            (None, _) => Named::Broken,
            (_, Some(_)) => Named::Open,
            (Some(compiled), None) => match &compiled.origin {
                // As a tree, a pattern keeps its lazy repetitions and its assertions.
                Origin::Pattern(pattern, _) if item.options.alphabet.is_none() => {
                    Named::Pattern(pattern.clone())
                }
                _ => Named::Language(compiled.language.clone()),
            },
        };
        library.names.insert(item.name.to_string(), named);
    }
}

pub(crate) struct Fragments {
    library: Library,
    /// The errors and warnings so far.
    pub diagnostics: Vec<Diagnostic>,
    /// The items that make Cargo watch the included files.
    pub dependencies: TokenStream,
}

impl Fragments {
    /// Those that `options` define, for patterns over `domain`. An included item under `cfg` is none.
    pub fn new(options: &RegexOptions, domain: Domain) -> Self {
        let mut this = Self {
            library: Library::empty(domain, Usage::Search),
            diagnostics: Vec::new(),
            dependencies: TokenStream::new(),
        };
        if !options.includes.is_empty() {
            let included = included(&options.includes);
            add_included(&mut this.library, &included, &Condition::default());
            this.dependencies = included.dependencies();
            this.diagnostics = included.errors;
        }
        this.library
            .define(&options.subpatterns, &mut this.diagnostics);
        this.diagnostics.extend(
            options
                .subpatterns
                .iter()
                .filter_map(|named| possessive_warning(&named.1)),
        );
        this
    }

    /// The tree of `pattern` with its fragments, unless it has a fault.
    pub fn parse(&mut self, pattern: &Pattern) -> Option<Hir> {
        let expanded = self.library.expand(pattern, Case::Sensitive);
        let (hir, _) = expanded
            .map_err(|error| self.diagnostics.extend(error))
            .ok()?;
        self.diagnostics.extend(possessive_warning(pattern));
        Some(hir)
    }
}
