//! A stride table as a constant.

use proc_macro2::Ident;
use quote::quote;

use super::data::little_endian;
use super::{Emitter, number};
use crate::collections::CollectVec;
use crate::plan::StrideTable;

/// The name of a runtime `Stride`.
pub(super) fn declare_stride(emitter: &mut Emitter, table: &StrideTable) -> Ident {
    let [step, width, radix, last_sink] =
        [table.step, table.width, table.radix, table.last_sink.into()].map(number);
    let rows = table.row_bytes();
    let (classes, rows) = (
        emitter.aligned("STRIDE_CLASSES", &table.classes),
        emitter.aligned("STRIDE_ROWS", &rows),
    );
    let mut stride = quote!(__rt::Stride::new(&#classes.0, #radix, &#rows.0, #last_sink));
    if let Some(shifts) = &table.shifts {
        let shifts = emitter.bytes("SHIFTS", &little_endian(shifts, 8));
        stride.extend(quote!(.with_shifts(#shifts)));
    }
    if !table.landmarks.is_empty() {
        let states = table
            .landmarks
            .iter()
            .map(|&state| state.into())
            .collect_vec();
        let landmarks = emitter.bytes("LANDMARKS", &little_endian(&states, 2));
        stride.extend(quote!(.with_landmarks(#landmarks)));
    }
    if let Some(decoding) = &table.decoding {
        let (pairs, two_bytes) = (
            emitter.aligned("UNUSUAL_PAIRS", &decoding.pairs),
            emitter.aligned("TWO_BYTES", &decoding.two_bytes),
        );

        let (classes, column) = (
            emitter.bytes("DECODED", &decoding.by_column()),
            emitter.fresh_name("column"),
        );
        emitter.push(quote! {
            #[inline(always)]
            fn #column(input: &[::core::primitive::u8]) -> (__rt::Class, ::core::primitive::usize) {
                TABLE_CHARS.read(input, 0)
            }
        });
        stride.extend(
                quote!(.with_decoding(__rt::Decoding { pairs: &#pairs.0, two_bytes: &#two_bytes.0, column: #column, classes: #classes })),
            );
    }
    let name = emitter.fresh_name("STRIDE");
    emitter.push(quote!(const #name: __rt::Stride<#step, #width> = #stride;));
    name
}
