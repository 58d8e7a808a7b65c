//! The code of the rules whose groups fill the named fields of a variant.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::Writer;
use crate::automata::RuleId;
use crate::emit::number;
use crate::emit::regex::{field_value, groups_function};
use crate::plan::regex::RuleRecord;

fn function_name(rule: RuleId) -> Ident {
    format_ident!("groups_of_{}", rule.0)
}

impl Writer<'_> {
    /// For each such rule, a function of `__Automaton` that finds the groups of a token.
    pub(super) fn record_functions(&self) -> TokenStream {
        let function = |RuleRecord { rule, plan, .. }: &RuleRecord| {
            let mut emitter = groups_function(
                self.runtime,
                plan,
                self.definition.options.backend.unwrap_or_default(),
            );
            let (name, count) = (function_name(*rule), number(plan.groups));
            emitter.push(quote! {
                impl __Automaton {
                    #[inline]
                    fn #name(input: &[::core::primitive::u8], end: ::core::primitive::usize) -> ::core::option::Option<[__m::Group; #count]> {
                        groups_of(input, end)
                    }
                }
            });
            emitter.finish()
        };
        self.records.iter().map(function).collect()
    }

    /// An expression for the item of `rule`. It is an error if a field does not parse.
    pub(super) fn record_item(&self, variant: &Ident, rule: RuleId) -> TokenStream {
        let Self { runtime, lexer, .. } = self;
        let Some(record) = self.records.iter().find(|record| record.rule == rule) else {
            return quote!(#lexer.__fail());
        };
        let [source, groups] =
            ["__source", "__groups"].map(|name| Ident::new(name, Span::mixed_site()));
        let (name, fields) = (function_name(rule), self.definition.fields_of(variant));
        let members = fields.iter().map(|field| &field.member);
        let values = fields
            .iter()
            .zip(&record.fields)
            .map(|(field, &group)| field_value(runtime, field, &source, &groups, group));
        quote!(#lexer.__record(__Automaton::#name, |#source, #groups| ::core::option::Option::Some(Self::#variant { #(#members: #values?),* })))
    }
}
