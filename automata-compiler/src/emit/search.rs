//! The search methods of an item with `#[dfa(search)]`.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::matcher::{finder, option};
use super::scan::ScanSource;
use super::{Declaration, Emitter, number};
use crate::automata::Domain;
use crate::plan::matcher::Matching;
use crate::plan::vector_tables::{ByteTable, Tests};
use crate::plan::{Backend, Prefilter, Probes, SearchPlan};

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
    let candidate = candidate(&mut emitter, plan);
    let (doomed, looks_behind, skips_failures) =
        (number(plan.doomed), plan.looks_behind, plan.skips_failures);
    let (bool, usize, bytes) = (
        quote!(::core::primitive::bool),
        quote!(::core::primitive::usize),
        quote!([::core::primitive::u8]),
    );
    emitter.push(quote! {
        #[automatically_derived]
        impl __rt::Scanning for #name {
            type Doomed = [__rt::State; #doomed];
            const TABLE: &'static __rt::Table = &TABLE;
            const LOOKS_BEHIND: #bool = #looks_behind;
            const SKIPS_FAILURES: #bool = #skips_failures;

            #[inline(always)]
            #candidate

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
    with_methods(emitter, declaration, &quote!(Attempts))
}

/// The search methods of a recognizer whose pattern has a matcher for bytes, and perhaps another
/// for text. Without that, a match in text may split characters if the pattern is one over `Bytes`.
pub(crate) fn search_by_matchers(
    declaration: Declaration<'_>,
    bytes: &Matching,
    text: Option<&Matching>,
    domain: Domain,
    backend: Backend,
) -> TokenStream {
    let Declaration { name, runtime, .. } = declaration;
    let (mut emitter, splits_characters) = (Emitter::new(runtime), domain == Domain::Bytes);
    let text = text.map_or(quote!(<Self as __rt::Walking>::BYTES), |text| {
        finder(runtime, text, backend)
    });
    let bytes = finder(runtime, bytes, backend);
    emitter.push(quote! {
        #[automatically_derived]
        impl __rt::Walking for #name {
            const SPLITS_CHARACTERS: ::core::primitive::bool = #splits_characters;
            const TEXT: __rt::Finder = #text;
            const BYTES: __rt::Finder = #bytes;
        }
    });
    with_methods(emitter, declaration, &quote!(Walks))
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
    emitter.finish_for(declaration)
}

/// The block of `emitter`, with the methods of a search that keeps this kind of `progress`.
fn with_methods(
    mut emitter: Emitter,
    declaration: Declaration<'_>,
    progress: &TokenStream,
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
            type Progress = __rt::#progress<Self>;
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
    emitter.finish_for(declaration)
}

/// The function `candidate`.
fn candidate(emitter: &mut Emitter, plan: &SearchPlan) -> TokenStream {
    let find = quote!(|at| PREFILTER.find(input, at));
    let body = match &plan.prefilter {
        Prefilter::Everywhere => quote!(::core::option::Option::Some(at)),
        Prefilter::Anchored => quote!((at == 0).then_some(0)),
        Prefilter::Probes(probes) => {
            emitter.probes(probes);
            quote!(candidates.next(at, #find))
        }
        Prefilter::Streak(bytes, length) => {
            let (members, length) = (
                emitter.byte_table(&ByteTable::of_members(bytes)),
                number(*length),
            );
            let width = if plan.table.chars.is_some() {
                quote!(Utf8)
            } else {
                quote!(Bytes)
            };
            emitter.push(quote!(const PREFILTER: __rt::Streak = __rt::Streak { members: #members, length: #length, width: __rt::Width::#width };));
            quote!(candidates.next(at, #find))
        }
        Prefilter::Inner(before, probes) => {
            emitter.probes(probes);
            let before = emitter.byte_set(before);
            quote!(candidates.next_before(input, at, #before.members, #find))
        }
    };
    let is_plain = matches!(plan.prefilter, Prefilter::Everywhere | Prefilter::Anchored);
    let body = if is_plain {
        body
    } else {
        quote!(if __rt::IS_SMALL { ::core::option::Option::Some(at) } else { #body })
    };
    let (candidates, input) = if is_plain {
        (quote!(_), quote!(_))
    } else {
        (quote!(candidates), quote!(input))
    };
    quote! {
        fn candidate(#candidates: &mut __rt::Candidates, #input: &[::core::primitive::u8], at: ::core::primitive::usize) -> ::core::option::Option<::core::primitive::usize> {
            #body
        }
    }
}

impl Emitter {
    /// Declares the constant `PREFILTER`.
    fn probes(&mut self, probes: &Probes) {
        let count = number(probes.offsets.len());
        let sieve = self.sieve(probes, &Tests::new(probes));
        self.push(quote!(const PREFILTER: __rt::Sieve<#count> = #sieve;));
    }

    /// A runtime `Sieve`, where `tests` are those of `probes`.
    pub(super) fn sieve(&mut self, probes: &Probes, tests: &Tests) -> TokenStream {
        let [rare, pair] = [1, 2].map(|count| {
            option(
                probes
                    .rarest_bytes(count)
                    .map(|(offsets, tests)| self.probes_value(&offsets, &tests)),
            )
        });
        let probes = self.probes_value(&probes.offsets, tests);
        quote!(__rt::Sieve { probes: #probes, rare: #rare, pair: #pair })
    }

    /// A runtime `Probes`.
    fn probes_value(&mut self, offsets: &[usize], tests: &Tests) -> TokenStream {
        let offsets = offsets.iter().map(|&offset| number(offset));
        let tests = match tests {
            Tests::Bytes(bytes) => {
                let bytes = bytes.iter().copied().map(Literal::byte_character);
                quote!(Bytes([#(#bytes),*]))
            }
            Tests::Tables(tables) => {
                let tables = tables.iter().map(|table| self.byte_table(table));
                quote!(Tables([#(#tables),*]))
            }
        };
        quote!(__rt::Probes { offsets: [#(#offsets),*], tests: __rt::Tests::#tests })
    }
}
