//! The function that fills fields from groups, for `#[derive(Extract)]` and for a lexer's rule.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use super::data::optional_dfa;
use super::{either_form, for_regex};
use crate::collections::CollectVec;
use crate::emit::{Emitter, Runtime, number};
use crate::plan::Backend;
use crate::plan::regex::{FormGroups, RegexPlan};
use crate::regex::GroupId;
use crate::syntax::extract::{ExtractDefinition, Form};
use crate::syntax::fields::{Field, Presence};

/// An emitter whose block has `fn groups_of(input, end) -> Option<[Group; N]>`, which matches the
/// input up to `end` as a whole.
pub(in crate::emit) fn groups_function(
    runtime: &Runtime,
    plan: &RegexPlan,
    backend: Backend,
) -> Emitter {
    let (mut emitter, count) = (for_regex(runtime, plan), number(plan.groups));
    let head = quote! {
        #[inline]
        fn groups_of(input: &[::core::primitive::u8], end: ::core::primitive::usize) -> ::core::option::Option<[__m::Group; #count]>
    };
    emitter.push(quote!(
        const _: () = PROGRAM.check_room();
    ));
    let interpreted = quote!(#head { __m::interpret_whole(&PROGRAM, input, end) });
    either_form(
        &mut emitter,
        plan,
        backend,
        interpreted,
        |attempt| quote!(#head { #attempt __m::whole::<Pattern, #count>(&PROGRAM, input, end) }),
    );
    emitter
}

/// An expression for an `Option` of the value of `field`, from its place in `groups` of `haystack`.
pub(in crate::emit) fn field_value(
    runtime: &Runtime,
    field: &Field,
    haystack: &Ident,
    groups: &Ident,
    group: GroupId,
) -> TokenStream {
    let (span, place) = (
        Span::call_site().located_at(field.value.span()),
        number(group.index()),
    );
    let function = match (field.integers(), field.presence) {
        (None, _) => quote_spanned!(span=> <_ as #runtime::__private::Field<'_, _, _>>::from_group),
        (_, Presence::Required) => quote!(#runtime::__private::integer),
        (_, Presence::Optional) => quote!(#runtime::__private::optional_integer),
    };
    quote_spanned!(span=> #function(#haystack, #groups[#place]))
}

fn mentions(tokens: TokenStream, names: &[&Ident]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => names.contains(&&word),
        TokenTree::Group(group) => mentions(group.stream(), names),
        _ => false,
    })
}

/// An expression for the value of `form`. It returns the error of a field that does not parse.
fn value(runtime: &Runtime, form: &Form, groups: &FormGroups) -> TokenStream {
    let [input, all] = ["input", "groups"].map(|name| Ident::new(name, Span::call_site()));
    let fields = form.fields.iter().zip(&groups.fields).map(|(field, &group)| {
        let name = form.variant.as_ref().map_or(field.name(), |variant| format!("{variant}.{}", field.name()));
        let (member, type_name, place) = (&field.member, field.type_name(), number(group.index()));
        let value = field_value(runtime, field, &input, &all, group);
        quote! {
            #member: #value.ok_or_else(|| #runtime::ExtractError::__in_field(&__rt::FieldName { name: #name, type_name: #type_name }, groups[#place]))?
        }
    });
    let variant = form.variant.iter();
    quote!(::core::result::Result::Ok(Self #(::#variant)* { #(#fields),* }))
}

/// The impls for `definition`. Without a plan, they only keep its uses from raising more errors.
pub(crate) fn extract(
    definition: &ExtractDefinition,
    plan: Option<(&RegexPlan, &[FormGroups])>,
) -> TokenStream {
    let ExtractDefinition {
        name,
        generics,
        options,
        forms,
    } = definition;
    let runtime = &options.runtime.clone().unwrap_or_default();
    let (mut emitter, body) = match plan {
        Some((plan, groups)) => {
            let returns = forms.iter().zip(groups).map(|(form, groups)| {
                let (value, marker) = (
                    value(runtime, form, groups),
                    groups.marker.map(|marker| number(marker.index())),
                );
                marker.map_or(
                    value.clone(),
                    |marker| quote!(if groups[#marker].range().is_some() { return #value; }),
                )
            });
            let groups = if plan.groups == 0 {
                quote!(_)
            } else {
                quote!(groups)
            };
            let mut emitter = groups_function(runtime, plan, options.backend.unwrap_or_default());
            let dfa = optional_dfa(&mut emitter, plan.strategy.forward.as_ref(), &plan.pools);
            let body = quote! {
                let ::core::option::Option::Some(#groups) = groups_of(input.as_bytes(), input.len()) else {
                    return ::core::result::Result::Err(#runtime::ExtractError::__mismatch(__m::stop_of(&PROGRAM, #dfa, input)));
                };
                #(#returns)*
            };
            (emitter, body)
        }
        None => (
            Emitter::new(runtime),
            quote!(::core::result::Result::Err(#runtime::ExtractError::__mismatch(input.len()))),
        ),
    };

    let (parameters, arguments, clause) = generics.split_for_impl();
    let predicates = clause.into_iter().flat_map(|clause| &clause.predicates);
    let types = generics
        .type_params()
        .map(|parameter| &parameter.ident)
        .collect_vec();
    let values = forms
        .iter()
        .flat_map(|form| &form.fields)
        .map(|field| &field.value);
    let generic = values.filter(|value| mentions(value.to_token_stream(), &types));
    let clause = quote!(where #(#predicates,)* #(#generic: ::core::str::FromStr,)*);
    let lifetimes = generics
        .lifetimes()
        .map(|parameter| &parameter.lifetime)
        .collect_vec();
    let (own, lifetime) = match lifetimes[..] {
        [] | [_] => (quote!(), quote!(#(#lifetimes)*)),
        _ => (quote!(<'__input: #(#lifetimes)+*>), quote!('__input)),
    };
    let result = quote!(::core::result::Result<Self, #runtime::ExtractError>);
    emitter.push(quote! {
        #[allow(dead_code, deprecated)]
        impl #parameters #name #arguments #clause {
            /// The value that the whole input stands for.
            ///
            /// # Errors
            /// If the input does not match, or the text of a field does not parse.
            #[inline]
            pub fn extract #own (input: &#lifetime ::core::primitive::str) -> #result {
                #body
            }
        }
    });
    if lifetimes.is_empty() {
        emitter.push(quote! {
            #[automatically_derived]
            #[allow(deprecated)]
            impl #parameters ::core::str::FromStr for #name #arguments #clause {
                type Err = #runtime::ExtractError;

                #[inline]
                fn from_str(input: &::core::primitive::str) -> #result {
                    Self::extract(input)
                }
            }
        });
    }
    emitter.finish()
}
