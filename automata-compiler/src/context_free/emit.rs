//! The struct and the methods of a context-free item, and the tables for CYK.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::emit_linear::{self, Linear};
use super::{Grammar, Item, Method, Part, Terminal};
use crate::automata::{Classes, Dfa, Domain};
use crate::emit::{Declaration, Emitter, number};
use crate::plan::PackedTable;
use crate::spec::Definition;

/// What `accepts` has room for: symbols on the general path, and levels on the linear one.
const GENERAL_SYMBOLS: usize = 64;
const NESTING: usize = 1024;

/// A level of nesting is taken to leave at most this many entries on the stack, which keeps the
/// stack of `accepts` under 128 KiB.
const MAX_ENTRIES_PER_LEVEL: usize = 60;

/// The code for one item: a stub if it has an error.
pub fn expand_item(definition: &Definition, item: Option<&Item>) -> TokenStream {
    let runtime = &definition.options.runtime.clone().unwrap_or_default();
    let Some(declaration @ Declaration { name, .. }) = definition.declaration(runtime) else {
        return TokenStream::new();
    };
    let mut emitter = Emitter::new(runtime);
    let linear = |Linear { body, growth }| {
        let (room, per_byte) = (number(2 * (NESTING + 2) * growth.min(MAX_ENTRIES_PER_LEVEL)), number(2 * growth));
        (body, quote!(#room), quote!(input.saturating_add(1).saturating_mul(#per_byte)))
    };
    let ((body, room, needed), domain) = match item.map(|item| &item.method) {
        None => (
            linear(Linear { body: quote!(let _ = (input, scratch); ::core::result::Result::Ok(false)), growth: 0 }),
            Domain::Bytes,
        ),
        Some(Method::Ll1(grammar, firsts)) => {
            (linear(emit_linear::parser(&mut emitter, grammar, firsts)), grammar.terminals.domain)
        }
        Some(Method::Deterministic(pda, runs)) => {
            (linear(emit_linear::automaton(&mut emitter, pda, runs)), pda.terminals.domain)
        }
        Some(Method::Cyk(grammar, _)) => {
            cyk(&mut emitter, grammar);
            let symbols = number(GENERAL_SYMBOLS);
            (
                (
                    quote!(CYK.accepts(input, scratch)),
                    quote!(CYK.scratch_size(#symbols)),
                    quote!(CYK.scratch_size(input)),
                ),
                grammar.terminals.domain,
            )
        }
    };
    let (text, bytes, usize) =
        (quote!(::core::primitive::str), quote!([::core::primitive::u8]), quote!(::core::primitive::usize));
    let verdict = quote!(::core::result::Result<::core::primitive::bool, #runtime::CapacityError>);
    let validation = (domain == Domain::Chars).then(|| {
        quote!(if !__rt::is_utf8(input) {
            return ::core::result::Result::Ok(false);
        })
    });
    let methods =
        [("accepts", &text, quote!(input.as_bytes()), None), ("accepts_bytes", &bytes, quote!(input), validation)].map(
            |(plain, source, as_bytes, validation)| {
                let (plain, with) = (format_ident!("{plain}"), format_ident!("{plain}_with"));
                quote! {
                    /// Whether the whole input is in the language, worked out in `SCRATCH` bytes of the stack.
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
            },
        );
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
    let summary = item.map(|item| format!("\n\n{}", item.method.summary())).into_iter();
    let (unit, conditions, block) =
        (declaration.unit_struct(&quote!(#(#[doc = #summary])*)), declaration.conditions(), emitter.finish());
    quote!(#unit #conditions #block)
}

/// Declares the constant `CYK` for a grammar in Chomsky normal form.
fn cyk(emitter: &mut Emitter, grammar: &Grammar) {
    let terminals = &grammar.terminals;
    let sets: Vec<_> = terminals
        .ids()
        .filter_map(|id| if let Terminal::Set(set) = &terminals[id] { Some(set.ranges()) } else { None })
        .collect();
    let classes = Classes::new(terminals.domain, &sets);
    let (variables, mut has_empty_word) = (grammar.names.len(), false);
    let mut lists = vec![Vec::new(); variables + classes.count() + 1];
    for production in &grammar.productions {
        let head = u64::from(production.head.0);
        match production.body[..] {
            [Part::Variable(left), Part::Variable(right)] => lists[left.index()].push(u64::from(right.0) << 16 | head),
            [Part::Terminal(id)] => classes
                .within(&terminals[id].first())
                .into_iter()
                .for_each(|class| lists[variables + PackedTable::column(class)].push(head)),
            _ => has_empty_word = true,
        }
    }
    let mut bounds = vec![0];
    lists.iter().for_each(|list| bounds.push(bounds[bounds.len() - 1] + list.len() as u64));
    emitter.table(&format_ident!("TABLE"), &PackedTable::new(&Dfa { classes, starts: Vec::new(), states: Vec::new() }));
    let (bounds, entries, variables) =
        (emitter.cells("BOUNDS", &bounds), emitter.cells("ENTRIES", &lists.concat()), number(variables));
    emitter.push(quote! {
        const CYK: __rt::Cyk = __rt::Cyk { table: &TABLE, variables: #variables, has_empty_word: #has_empty_word, bounds: #bounds, entries: #entries };
    });
}
