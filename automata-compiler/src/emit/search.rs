//! The search methods of an item with `#[dfa(search)]`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::prefilter::prefilter_value;
use super::regex::finder;
use super::scan::ScanSource;
use super::{Declaration, Emitter, number};
use crate::automata::Domain;
use crate::plan::regex::RegexPlan;
use crate::plan::{Backend, SearchPlan};

/// The search methods of a recognizer.
pub fn search(declaration: Declaration<'_>, plan: &SearchPlan, backend: Backend) -> TokenStream {
    let Declaration { name, runtime, .. } = declaration;
    let mut emitter = Emitter::new(runtime);
    let table_name = &format_ident!("TABLE");
    let source = emitter.scan_source(table_name, &plan.table, plan.program.as_ref(), backend);
    let mut scan_bytes = format_ident!("scan");
    emitter.scan_function(&scan_bytes, source);
    if let Some(checked) = &plan.checked_program {
        scan_bytes = format_ident!("scan_bytes");
        emitter.scan_function(
            &scan_bytes,
            ScanSource {
                program: Some(checked),
                ..source
            },
        );
    }
    let prefilter = prefilter_value(
        &mut emitter,
        &plan.prefilter.to_plan(plan.table.chars.is_some()),
    );
    let (doomed, looks_behind, skips_failures) =
        (number(plan.doomed), plan.looks_behind, plan.skips_failures);
    let (bool, usize, bytes) = (
        quote!(::core::primitive::bool),
        quote!(::core::primitive::usize),
        quote!([::core::primitive::u8]),
    );
    emitter.push(quote! {
        #[automatically_derived]
        impl __rt::Scanner for #name {
            type Doomed = [__rt::State; #doomed];
            const TABLE: &'static __rt::Table = &TABLE;
            const PREFILTER: &'static __rt::Prefilter = &#prefilter;
            const LOOKS_BEHIND: #bool = #looks_behind;
            const SKIPS_FAILURES: #bool = #skips_failures;

            #[inline(always)]
            fn scan(input: &#bytes, at: #usize, entry: __rt::State) -> __rt::Scan {
                scan(input, at, entry)
            }

            #[inline(always)]
            fn scan_bytes(input: &#bytes, at: #usize, entry: __rt::State) -> __rt::Scan {
                #scan_bytes(input, at, entry)
            }
        }

    });
    with_methods(emitter, declaration, &quote!(__rt::ByScanner))
}

/// The search methods of a recognizer whose pattern has a plan for bytes, and perhaps another
/// for text. Without that, a match in text may split characters if the pattern is one over `Bytes`.
pub(crate) fn search_by_regex(
    declaration: Declaration<'_>,
    bytes: &RegexPlan,
    text: Option<&RegexPlan>,
    domain: Domain,
    backend: Backend,
) -> TokenStream {
    let Declaration { name, runtime, .. } = declaration;
    let (mut emitter, splits_characters) = (Emitter::new(runtime), domain == Domain::Bytes);
    let text = text.map_or(quote!(<Self as __rt::regex::Finders>::BYTES), |text| {
        finder(runtime, text, backend)
    });
    let bytes = finder(runtime, bytes, backend);
    emitter.push(quote! {
        #[automatically_derived]
        impl __rt::regex::Finders for #name {
            const SPLITS_CHARACTERS: ::core::primitive::bool = #splits_characters;
            const TEXT: __rt::regex::Finder = #text;
            const BYTES: __rt::regex::Finder = #bytes;
        }
    });
    with_methods(emitter, declaration, &quote!(__rt::regex::ByRegex))
}

/// What makes a call of a search method on a recognizer without them say so.
pub(crate) fn without_search(declaration: Declaration<'_>) -> TokenStream {
    let (name, mut emitter) = (declaration.name, Emitter::new(declaration.runtime));
    emitter.push(quote! {
        #[doc(hidden)]
        #[automatically_derived]
        impl ::core::ops::Deref for #name {
            type Target = __rt::WithoutSearch;

            #[inline]
            fn deref(&self) -> &__rt::WithoutSearch {
                &__rt::WithoutSearch
            }
        }
    });
    declaration.block(emitter)
}

/// The block of `emitter`, with the methods of a search whose iterators keep these `searches`.
fn with_methods(
    mut emitter: Emitter,
    declaration: Declaration<'_>,
    searches: &TokenStream,
) -> TokenStream {
    let Declaration { name, runtime, .. } = declaration;
    let (bool, usize, option) = (
        quote!(::core::primitive::bool),
        quote!(::core::primitive::usize),
        quote!(::core::option::Option),
    );
    let (text, bytes) = (
        quote!(::core::primitive::str),
        quote!([::core::primitive::u8]),
    );
    let methods = [("", &text), ("_bytes", &bytes)].map(|(suffix, source)| {
        let [is_match, find, find_at, find_iter, split] =
            ["is_match", "find", "find_at", "find_iter", "split"].map(|name| format_ident!("{name}{suffix}"));
        quote! {
            /// Whether there is a match anywhere in the input.
            #[inline]
            #[must_use]
            pub fn #is_match(&self, input: &#source) -> #bool {
                __rt::is_match::<Self, #source>(input)
            }

            /// The leftmost match.
            #[inline]
            #[must_use]
            pub fn #find<'h>(&self, input: &'h #source) -> #option<#runtime::Match<'h, #source>> {
                self.#find_at(input, 0)
            }

            /// The leftmost match that starts at byte `at` or later. Assertions see the text before
            /// it.
            #[inline]
            #[must_use]
            pub fn #find_at<'h>(&self, input: &'h #source, at: #usize) -> #option<#runtime::Match<'h, #source>> {
                ::core::iter::Iterator::next(&mut #runtime::Matches::<Self, #source>::new(input, at))
            }

            /// The matches from left to right, none overlapping.
            #[inline]
            #[must_use]
            pub fn #find_iter<'h>(&self, input: &'h #source) -> #runtime::Matches<'h, Self, #source> {
                #runtime::Matches::new(input, 0)
            }

            /// The pieces between the matches, empty ones included.
            #[inline]
            #[must_use]
            pub fn #split<'h>(&self, input: &'h #source) -> #runtime::Split<'h, Self, #source> {
                #runtime::Split::new(input)
            }
        }
    });
    emitter.push(quote! {
        #[automatically_derived]
        impl __rt::Searcher for #name {
            type Searches = #searches<Self>;
        }

        #[allow(dead_code)]
        impl #name {
            #(#methods)*

            /// Writes the input to `out`, with `replacement`, as it is, in place of each match.
            ///
            /// # Errors
            /// If `out` fails.
            pub fn replace_all(&self, input: &#text, replacement: &#text, out: &mut (impl ::core::fmt::Write + ?::core::marker::Sized)) -> ::core::fmt::Result {
                self.replace_all_with(input, |_, out| ::core::fmt::Write::write_str(out, replacement), out)
            }

            /// Writes the input to `out`, with what `replacement` writes in place of each match.
            ///
            /// # Errors
            /// If `out` or `replacement` fails.
            pub fn replace_all_with<'h, __Out: ::core::fmt::Write + ?::core::marker::Sized>(
                &self,
                input: &'h #text,
                replacement: impl ::core::ops::FnMut(#runtime::Match<'h>, &mut __Out) -> ::core::fmt::Result,
                out: &mut __Out,
            ) -> ::core::fmt::Result {
                __rt::replace_all::<Self, __Out>(input, out, replacement)
            }
        }
    });
    declaration.block(emitter)
}
