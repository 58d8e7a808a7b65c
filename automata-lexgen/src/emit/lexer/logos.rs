//! The impls of `#[derive(Logos)]`, for the traits of `automata-logos`.

use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use crate::syntax::lexer::Generics;

impl Writer<'_> {
    /// The impls. `actions` are the items that both derives have.
    pub(super) fn logos_impls(&self, actions: &TokenStream) -> TokenStream {
        let Self {
            definition,
            runtime,
            lexer,
            ..
        } = self;
        let Generics {
            source,
            parameters,
            predicates,
            this,
            ..
        } = &definition.generics;
        let (source_type, error_type, extras_type) =
            (self.source_type(), self.error_type(), self.extras_type());
        quote! {
            // In logos, a callback can call the trait's methods without an import.
            #[allow(unused_imports)]
            use #runtime::Logos;

            #[automatically_derived]
            impl<#source, #(#parameters),*> #runtime::Logos<#source> for #this where #predicates {
                type Source = #source_type;
                type Error = #error_type;
                type Extras = #extras_type;

                #[inline(always)]
                fn lex(#lexer: &mut #runtime::Lexer<#source, Self>) -> #runtime::__private::Item<#source, Self> {
                    #lexer.__next()
                }
            }

            #[automatically_derived]
            impl<#source, #(#parameters),*> #runtime::__private::Derived<#source> for #this where #predicates {
                const LEADS: #runtime::__private::Cells = __Automaton::LEADS;

                #actions
            }
        }
    }
}
