//! The code of the lexer rules whose groups fill the named fields of a variant.

use automata_lexgen::emit::lexer::{Records, lexer_name};
use proc_macro2::{Ident, Span};
use quote::{format_ident, quote};

use super::extract::{field_value, groups_function};
use crate::emit::number;
use crate::plan::regex::RuleRecord;
use crate::syntax::lexer::LexerDefinition;

/// For each rule, a function of `__Automaton` that finds the groups of a token, and the item that is
/// made from them. It is an error if a field does not parse.
pub(crate) fn records(definition: &LexerDefinition, rules: &[RuleRecord]) -> Records {
    let (runtime, lexer) = (&definition.runtime(), lexer_name());
    let backend = definition.options.backend.unwrap_or_default();
    let [source, groups] =
        ["__source", "__groups"].map(|name| Ident::new(name, Span::mixed_site()));
    let mut records = Records::default();
    for record in rules {
        let Some((variant, _)) = &definition.rules[record.rule.index()].action.variant else {
            continue;
        };
        let mut emitter = groups_function(runtime, &record.plan, backend);
        let (name, count) = (
            format_ident!("groups_of_{}", record.rule.0),
            number(record.plan.groups),
        );
        emitter.push(quote! {
            impl __Automaton {
                #[inline]
                fn #name(input: &[::core::primitive::u8], end: ::core::primitive::usize) -> ::core::option::Option<[__m::Group; #count]> {
                    groups_of(input, end)
                }
            }
        });
        records.functions.extend(emitter.finish());

        let fields = definition.fields_of(variant);
        let members = fields.iter().map(|field| &field.member);
        let values = fields
            .iter()
            .zip(&record.fields)
            .map(|(field, &group)| field_value(runtime, field, &source, &groups, group));
        let item = quote!(#lexer.__record(__Automaton::#name, |#source, #groups| ::core::option::Option::Some(Self::#variant { #(#members: #values?),* })));
        records.items.insert(record.rule, item);
    }
    records
}
