//! The methods of a context-free item.

mod automaton;
mod parser;
mod terminals;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Declaration, Emitter, number};
use crate::automata::Domain;
use crate::collections::CollectVec;
use crate::plan::context_free::{CykTables, GrammarPlan};

/// The methods of an item. Without a plan, they are stubs that keep its uses from raising more
/// errors.
pub(crate) fn context_free(
    declaration: Declaration<'_>,
    plan: Option<&GrammarPlan<'_>>,
    max_stack: Option<usize>,
) -> TokenStream {
    let Declaration { name, runtime, .. } = declaration;
    let mut emitter = Emitter::new(runtime);
    let body = match plan {
        None => quote!(let _ = (input, scratch); ::core::result::Result::Ok(false)),
        Some(GrammarPlan::Parser(plan)) => parser::parser(&mut emitter, plan),
        Some(GrammarPlan::Automaton(plan)) => automaton::automaton(&mut emitter, plan),
        Some(GrammarPlan::Cyk(tables)) => {
            cyk(&mut emitter, tables);
            quote!(CYK.accepts(input, scratch))
        }
    };
    let needed = match plan
        .map_or(Some(0), GrammarPlan::bytes_per_symbol)
        .map(number)
    {
        Some(per_byte) => quote!(input.saturating_add(1).saturating_mul(#per_byte)),
        None => quote!(CYK.scratch_size(input)),
    };
    let sizes = plan.map_or(vec![0], |plan| plan.frames(max_stack));
    let sizes = sizes
        .into_iter()
        .map(number)
        .map(|size| quote!(__rt::size_in_reach(#size)))
        .collect_vec();
    let room = sizes.last();
    let domain = plan.map_or(Domain::Bytes, GrammarPlan::domain);
    let (text, bytes, usize) = (
        quote!(::core::primitive::str),
        quote!([::core::primitive::u8]),
        quote!(::core::primitive::usize),
    );
    let verdict = quote!(::core::result::Result<::core::primitive::bool, #runtime::CapacityError>);
    let validation = (domain == Domain::Chars).then(|| {
        quote!(if !__rt::is_utf8(input) {
            return ::core::result::Result::Ok(false);
        })
    });
    let methods = [
        ("accepts", &text, quote!(input.as_bytes()), None),
        ("accepts_bytes", &bytes, quote!(input), validation),
    ]
    .map(|(plain, source, as_bytes, validation)| {
        let (plain, with) = (format_ident!("{plain}"), format_ident!("{plain}_with"));
        quote! {
            /// Whether the whole input is in the language, worked out on as much of the stack as
            /// it needs, and at most `SCRATCH` bytes.
            ///
            /// # Errors
            /// If that is too little for this input.
            pub fn #plain(&self, input: &#source) -> #verdict {
                #validation
                    recognize_on_stack(#as_bytes)
            }

            /// Whether the whole input is in the language, worked out in `scratch`.
            ///
            /// # Errors
            /// If `scratch` is too small for this input. `scratch_size` bytes never are.
            #[inline]
            pub fn #with(&self, input: &#source, scratch: &mut #bytes) -> #verdict {
                #validation
                recognize(#as_bytes, scratch)
            }
        }
    });
    emitter.push(quote! {
        fn recognize(input: &#bytes, scratch: &mut #bytes) -> #verdict {
            #body
        }

        fn recognize_on_stack(input: &#bytes) -> #verdict {
            __rt::on_growing_stack(&[#((#sizes, __rt::frame::<{ #sizes }>)),*], input.len(), &|scratch| recognize(input, scratch))
        }

        #[allow(dead_code)]
        impl #name {
            /// The most bytes of scratch space that `accepts` keeps on the stack.
            pub const SCRATCH: #usize = #room;

            #(#methods)*

            /// The bytes of scratch space that are enough for any input of this many bytes.
            #[must_use]
            pub const fn scratch_size(&self, input: #usize) -> #usize {
                #needed
            }
        }
    });
    declaration.block(emitter)
}

/// Declares the constant `CYK`.
fn cyk(emitter: &mut Emitter, tables: &CykTables) {
    emitter.table(&format_ident!("TABLE"), &tables.classes);
    let (bounds, entries) = (
        emitter.cells("BOUNDS", &tables.bounds),
        emitter.cells("ENTRIES", &tables.entries),
    );
    let (variables, has_empty_word) = (number(tables.variables), tables.has_empty_word);
    emitter.push(quote! {
        const CYK: __rt::Cyk = __rt::Cyk { table: &TABLE, variables: #variables, has_empty_word: #has_empty_word, bounds: #bounds, entries: #entries };
    });
}
