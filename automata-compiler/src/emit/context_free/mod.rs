//! The methods of a context-free item.

mod automaton;
mod parser;
mod terminals;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Declaration, Emitter, number};
use crate::automata::Domain;
use crate::plan::context_free::{CykTables, GrammarPlan};

/// The symbols that `accepts` has room for with CYK.
const GENERAL_SYMBOLS: usize = 64;
/// The levels of nesting that `accepts` has room for with the linear algorithms.
const NESTING: usize = 1024;

/// A level of nesting is taken to leave at most this many entries on the stack, which keeps the
/// stack of `accepts` under 128 KiB.
const MAX_ENTRIES_PER_LEVEL: usize = 60;

/// The methods of an item. Without a plan, they are stubs that keep its uses from raising more
/// errors.
pub(crate) fn context_free(
    declaration: Declaration<'_>,
    plan: Option<&GrammarPlan<'_>>,
) -> TokenStream {
    let Declaration { name, runtime, .. } = declaration;
    let mut emitter = Emitter::new(runtime);
    let linear = |body: TokenStream, growth: usize| {
        let (room, per_byte) = (
            number(2 * (NESTING + 2) * growth.min(MAX_ENTRIES_PER_LEVEL)),
            number(2 * growth),
        );
        (
            body,
            quote!(#room),
            quote!(input.saturating_add(1).saturating_mul(#per_byte)),
        )
    };
    let (body, room, needed) = match plan {
        None => linear(
            quote!(let _ = (input, scratch); ::core::result::Result::Ok(false)),
            0,
        ),
        Some(GrammarPlan::Parser(plan)) => linear(parser::parser(&mut emitter, plan), plan.growth),
        Some(GrammarPlan::Automaton(plan)) => {
            linear(automaton::automaton(&mut emitter, plan), plan.growth)
        }
        Some(GrammarPlan::Cyk(tables)) => {
            cyk(&mut emitter, tables);
            let symbols = number(GENERAL_SYMBOLS);
            (
                quote!(CYK.accepts(input, scratch)),
                quote!(CYK.scratch_size(#symbols)),
                quote!(CYK.scratch_size(input)),
            )
        }
    };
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
            /// Whether the whole input is in the language, worked out in `SCRATCH` bytes of the
            /// stack.
            ///
            /// # Errors
            /// If that is too little for this input.
            pub fn #plain(&self, input: &#source) -> #verdict {
                self.#with(input, &mut [0; Self::SCRATCH])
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

        #[allow(dead_code)]
        impl #name {
            /// The bytes of scratch space that `accepts` keeps on the stack.
            pub const SCRATCH: #usize = #room;

            #(#methods)*

            /// The bytes of scratch space that are enough for any input of this many bytes.
            #[must_use]
            pub const fn scratch_size(&self, input: #usize) -> #usize {
                #needed
            }
        }
    });
    emitter.finish_for(declaration)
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
