//! A matcher's plan as the runtime's `Matcher`, and the tables that it refers to.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::option;
use crate::emit::{Emitter, number};
use crate::paths::Haystack;
use crate::plan::matcher::{
    ClassNumber, Clue, KeyTable, MatcherPlan, Pools, Starts, SweepTable, WayBack, Waypoint,
};

pub(super) fn class_number(ClassNumber(class): ClassNumber) -> TokenStream {
    let class = number(class.into());
    quote!(__m::ClassNumber(#class))
}

pub(super) fn count(count: u32) -> Literal {
    Literal::u32_unsuffixed(count)
}

/// A slice of the arrays that `bytes` are made of.
pub(super) fn chunks(bytes: &[u8]) -> TokenStream {
    let bytes = Literal::byte_string(bytes);
    quote!(__rt::chunks(#bytes))
}

/// A runtime `Keys`.
pub(super) fn keys(table: &KeyTable) -> TokenStream {
    let [filter, buckets, lists, keys] =
        [&table.filter, &table.buckets, &table.lists, &table.keys].map(|bytes| chunks(bytes));
    let (reach, unbounded) = (count(table.reach), class_number(table.unbounded));
    let pairs = option(
        table
            .pairs
            .as_deref()
            .filter(|_| !cfg!(feature = "small"))
            .map(Literal::byte_string)
            .map(|bytes| quote!({ static PAIRS: __m::Pairs = __m::Pairs(*#bytes); &PAIRS })),
    );
    quote!(__m::Keys { pairs: #pairs, filter: #filter, buckets: #buckets, lists: #lists, keys: __rt::chunks(#keys), reach: #reach, unbounded: #unbounded })
}

fn way_back(
    WayBack {
        before,
        least,
        most,
    }: WayBack,
) -> TokenStream {
    let (before, least, most) = (class_number(before), count(least), option(most.map(count)));
    quote!(__m::WayBack { before: #before, least: #least, most: #most })
}

fn waypoint(waypoint: &Waypoint) -> TokenStream {
    let (literal, way_back) = (
        Literal::byte_string(&waypoint.literal),
        way_back(waypoint.way_back),
    );
    quote!(__m::Waypoint { literal: #literal, way_back: #way_back })
}

fn kinds(pools: &Pools) -> TokenStream {
    option(pools.has_kinds.then(|| quote!(&__m::KINDS)))
}

impl Emitter {
    /// Declares the static `POOLS`: a matcher with these `instructions` and all that they refer to.
    pub(super) fn pools(
        &mut self,
        pools: &Pools,
        haystack: Haystack,
        instructions: &[u8],
        room: [u32; 2],
    ) {
        let haystack = if haystack == Haystack::Text {
            quote!(Text)
        } else {
            quote!(Bytes)
        };
        let [instructions, classes, numbers] =
            [instructions, &pools.classes, &pools.numbers].map(chunks);
        let (literals, kinds, [threads, open_choices]) = (
            Literal::byte_string(&pools.literals),
            kinds(pools),
            room.map(count),
        );
        self.push(quote! {
            static POOLS: __m::Matcher = __m::Matcher {
                haystack: __m::Haystack::#haystack,
                instructions: #instructions,
                literals: #literals,
                classes: #classes,
                numbers: #numbers,
                kinds: #kinds,
                threads: #threads,
                open_choices: #open_choices,
                ..__m::Matcher::EMPTY
            }
            .for_this_build();
        });
    }

    /// Declares the matcher of `plan` as the static `name`, after `POOLS`.
    pub(super) fn matcher(&mut self, name: &Ident, plan: &MatcherPlan, pools: &Pools) {
        let [threads, open_choices, shortest, leading_run] = [
            plan.threads,
            plan.open_choices,
            plan.shortest,
            plan.leading_run,
        ]
        .map(count);
        let (instructions, starts) = (chunks(&plan.instructions), self.starts(plan, pools));
        let waypoint = option(plan.waypoint.as_ref().map(waypoint));
        let longest_input = option(plan.longest_input.map(count));
        let first_method = format_ident!("{}", format!("{:?}", plan.first_method));
        let forward = option(plan.forward.as_ref().map(|table| self.sweep(table, pools)));
        self.push(quote! {
            static #name: __m::Matcher = __m::Matcher {
                instructions: #instructions,
                threads: #threads,
                open_choices: #open_choices,
                shortest: #shortest,
                longest_input: #longest_input,
                leading_run: #leading_run,
                first_method: __m::FirstMethod::#first_method,
                starts: __m::Starts::#starts,
                waypoint: #waypoint,
                forward: #forward,
                ..POOLS
            }
            .for_this_build();
        });
    }

    /// An `Option` of a reference to the backward sweep of `plan`.
    pub(super) fn backward(&mut self, plan: &MatcherPlan, pools: &Pools) -> TokenStream {
        option(plan.backward.as_ref().map(|table| self.sweep(table, pools)))
    }

    fn starts(&mut self, plan: &MatcherPlan, pools: &Pools) -> TokenStream {
        match (&plan.starts, &plan.backward) {
            (Starts::Anchored, _) => quote!(Anchored),
            (Starts::At(clue), _) => {
                let clue = self.clue(clue);
                quote!(At(#clue))
            }
            (Starts::Behind(clue), _) => {
                let clue = self.clue(clue);
                quote!(Behind(#clue))
            }
            (Starts::Before(inner), _) => {
                let (clue, way_back) = (self.clue(&inner.clue), way_back(inner.way_back));
                quote!(Before(__m::Inner { clue: #clue, way_back: #way_back }))
            }
            (Starts::Keys(table), _) => {
                let (name, keys) = (self.fresh_name("KEYS"), keys(table));
                self.push(quote!(static #name: __m::Keys = #keys;));
                quote!(Keys(&#name))
            }
            (Starts::FromEnd, Some(backward)) => {
                let backward = self.sweep(backward, pools);
                quote!(FromEnd(#backward))
            }
            (Starts::Everywhere | Starts::FromEnd, _) => quote!(Everywhere),
        }
    }

    fn clue(&mut self, clue: &Clue) -> TokenStream {
        match clue {
            Clue::Probes(probes, tests) => {
                let variant = format_ident!(
                    "{}",
                    ["One", "Two", "Three", "Four"][probes.offsets.len() - 1]
                );
                let sieve = self.sieve(probes, tests);
                quote!(__m::Clue::#variant(#sieve))
            }
            Clue::Streak {
                members,
                length,
                counts_characters,
            } => {
                let (members, length) = (self.byte_table(members), number(*length));
                let width = if *counts_characters {
                    quote!(Utf8)
                } else {
                    quote!(Bytes)
                };
                quote!(__m::Clue::Streak(__rt::Streak { members: #members, length: #length, width: __rt::Width::#width }))
            }
            Clue::End => quote!(__m::Clue::End),
        }
    }

    /// A reference to a runtime `Sweep`.
    fn sweep(&mut self, table: &SweepTable, pools: &Pools) -> TokenStream {
        let wide = option(table.wide.as_ref().map(|wide| {
            let (bounds, kinds) = (chunks(&wide.bounds), kinds(pools));
            let [places, columns, short] = [&wide.places[..], &wide.columns, &wide.short].map(Literal::byte_string);
            let (width, invalid) = (number(wide.width.into()), option(wide.invalid.map(|column| number(column.into()))));
            quote!(__m::WideColumns { bounds: #bounds, kinds: #kinds, places: #places, columns: #columns, width: #width, invalid: #invalid, short: #short })
        }));
        let (columns, cells, width) = (
            Literal::byte_string(&table.columns),
            self.bytes("CELLS", &table.cells),
            number(table.width.into()),
        );
        let name = self.fresh_name("SWEEP");
        self.push(quote!(static #name: __m::Sweep = __m::Sweep { columns: #columns, cells: __rt::chunks(#cells), width: #width, wide: #wide };));
        quote!(&#name)
    }
}
