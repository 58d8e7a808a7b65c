//! A prefilter's plan as the runtime's `Prefilter`.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, chunks, number, option};
use crate::plan::prefilter::Tests;
use crate::plan::prefilter::{AtomTable, Needle, PrefilterPlan};
use crate::plan::vector_tables::ByteTable;
use crate::regex::Summary;

/// A runtime `Before`.
pub(super) fn before(Summary { bytes, min, max }: Summary) -> TokenStream {
    let (bytes, max) = (Literal::byte_string(&bytes.to_bitmap()), option(max));
    quote!(__rt::Before { bytes: __rt::Bitmap(#bytes), min: #min, max: #max })
}

/// A runtime `Atoms`.
pub(super) fn atoms(table: &AtomTable) -> TokenStream {
    let [filter, buckets, lists, atoms, before] = [
        &table.filter,
        &table.buckets,
        &table.lists,
        &table.atoms,
        &table.before,
    ]
    .map(|bytes| chunks(bytes));
    let shift_or = table
        .shift_or
        .as_deref()
        .filter(|_| !cfg!(feature = "small"));
    let shift_or = option(shift_or.map(Literal::byte_string).map(
        |bytes| quote!({ static SHIFT_OR: __rt::ShiftOr = __rt::ShiftOr(*#bytes); &SHIFT_OR }),
    ));
    let reach = table.reach;
    quote!(__rt::Atoms { shift_or: #shift_or, filter: #filter, buckets: #buckets, lists: #lists, atoms: __rt::chunks(#atoms), reach: #reach, before: #before })
}

/// A constant expression for the prefilter.
pub(super) fn prefilter_value(emitter: &mut Emitter, plan: &PrefilterPlan) -> TokenStream {
    let (variant, fields) = match plan {
        PrefilterPlan::None => return quote!(__rt::Prefilter::None),
        PrefilterPlan::Anchored => return quote!(__rt::Prefilter::Anchored),
        PrefilterPlan::Prefix(needle) => (quote!(Prefix), vec![needle_value(emitter, needle)]),
        PrefilterPlan::AfterByte(needle) => {
            (quote!(AfterByte), vec![needle_value(emitter, needle)])
        }
        PrefilterPlan::ReverseInner(needle, summary) => (
            quote!(ReverseInner),
            vec![needle_value(emitter, needle), before(*summary)],
        ),
        PrefilterPlan::Atoms(table) => {
            let (name, atoms) = (emitter.fresh_name("ATOMS"), atoms(table));
            emitter.push(quote!(static #name: __rt::Atoms = #atoms;));
            (quote!(Atoms), vec![quote!(&#name)])
        }
    };
    quote!(__rt::Prefilter::#variant(#(#fields),*).for_this_build())
}

fn needle_value(emitter: &mut Emitter, needle: &Needle) -> TokenStream {
    match needle {
        Needle::Probes { probes, rare } => {
            let [rare, pair] = rare.each_ref().map(|bytes| {
                option(
                    bytes
                        .as_ref()
                        .map(|(offsets, tests)| probes_value(emitter, offsets, tests)),
                )
            });
            let probes = probes_value(emitter, &probes.offsets, &probes.tests());
            quote!(__rt::Needle::Probes(__rt::RareBytes { probes: #probes, rare: #rare, pair: #pair }))
        }
        Needle::Streak {
            bytes,
            length,
            counts_characters,
        } => {
            let (members, length) = (
                emitter.byte_table(&ByteTable::of_members(bytes)),
                number(*length),
            );
            let width = if *counts_characters {
                quote!(Utf8)
            } else {
                quote!(Bytes)
            };
            quote!(__rt::Needle::Streak(__rt::Streak { members: #members, length: #length, width: __rt::Width::#width }))
        }
        Needle::End => quote!(__rt::Needle::End),
    }
}

/// A runtime `AnyProbes`.
fn probes_value(emitter: &mut Emitter, offsets: &[usize], tests: &Tests) -> TokenStream {
    let variant = format_ident!("{}", ["One", "Two", "Three", "Four"][offsets.len() - 1]);
    let offsets = offsets.iter().map(|&offset| number(offset));
    let tests = match tests {
        Tests::PackedPair(bytes) => {
            let bytes = bytes.iter().copied().map(Literal::byte_character);
            quote!(PackedPair([#(#bytes),*]))
        }
        Tests::Teddy(tables) => {
            let tables = tables.iter().map(|table| emitter.byte_table(table));
            quote!(Teddy([#(#tables),*]))
        }
    };
    quote!(__rt::AnyProbes::#variant(__rt::Probes { offsets: [#(#offsets),*], tests: __rt::Tests::#tests }))
}
