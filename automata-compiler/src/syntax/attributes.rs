//! The attributes in front of an item of a spec, with `cfg_attr` opened.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Meta};

use super::options::AllOptions;
use super::{Condition, comma_separated};
use crate::collections::CollectVec;

/// The attributes in `tokens`, which are well formed.
pub(crate) fn attributes_in(tokens: TokenStream) -> Vec<Attribute> {
    Attribute::parse_outer.parse2(tokens).unwrap_or_default()
}

/// Each attribute that `attributes` can come to, with the condition that its `cfg_attr`s put on it.
pub(crate) fn opened(attributes: &[Attribute]) -> Vec<(Condition, Attribute)> {
    let mut pending = attributes
        .iter()
        .rev()
        .map(|attribute| (Condition::default(), attribute.clone()))
        .collect_vec();
    let mut all = Vec::new();
    while let Some((outer, attribute)) = pending.pop() {
        match contents_of_cfg_attr(&attribute) {
            Some((condition, inner)) => pending.extend(
                inner
                    .into_iter()
                    .rev()
                    .map(|inner| (outer.and(&condition), inner)),
            ),
            None => all.push((outer, attribute)),
        }
    }
    all
}

/// `None` for another attribute, and for a malformed `cfg_attr`, which is left for rustc to report.
fn contents_of_cfg_attr(attribute: &Attribute) -> Option<(Condition, Vec<Attribute>)> {
    let list = attribute
        .meta
        .require_list()
        .ok()
        .filter(|list| list.path.is_ident("cfg_attr"))?;
    let parts = comma_separated(list.tokens.clone());
    let (predicate, inner) = parts.split_first()?;
    let inner = Attribute::parse_outer.parse2(quote!(#(#[#inner])*)).ok()?;
    Some((Condition::new(predicate.clone()), inner))
}

/// `attribute` as it applies only under `condition`.
pub(crate) fn conditionally(condition: &Condition, attribute: &Attribute) -> TokenStream {
    let (predicate, meta) = (condition.predicate(), &attribute.meta);
    if condition.is_always() {
        attribute.to_token_stream()
    } else {
        quote!(#[cfg_attr(#predicate, #meta)])
    }
}

/// An item's attributes, sorted by what they are for.
#[derive(Clone, Default)]
pub(crate) struct Attributes {
    /// From `cfg`.
    pub condition: Condition,
    /// From `#[dfa(..)]`.
    pub options: AllOptions,
    /// Where the first `dfa(..)` stands.
    pub first_options: Option<Span>,
    /// Each `dfa(..)` inside a `cfg_attr`.
    pub conditional_options: Vec<(Condition, Attribute)>,
    /// All but `dfa(..)`, for the generated struct.
    pub others: Vec<Attribute>,
    /// The first mistake in the options.
    pub error: Option<syn::Error>,
}

impl Attributes {
    pub fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut this = Self::default();
        for (condition, attribute) in opened(&input.call(Attribute::parse_outer)?) {
            let name = attribute.path().get_ident().filter(|name| *name == "dfa");
            this.first_options = this.first_options.or(name.map(Ident::span));
            match &attribute.meta {
                meta if meta.path().is_ident("dfa") && condition.is_always() => {
                    this.error = this.error.or(this.options.add(&attribute).err());
                }
                meta if meta.path().is_ident("dfa") => {
                    this.conditional_options.push((condition, attribute))
                }
                Meta::List(list) if list.path.is_ident("cfg") => {
                    let (outer, inner) = (condition.predicate(), &list.tokens);
                    let predicate = if condition.is_always() {
                        inner.clone()
                    } else {
                        quote!(any(not(#outer), #inner))
                    };
                    this.others
                        .extend(attributes_in(quote!(#[cfg(#predicate)])));
                    this.condition = this.condition.and(&Condition::new(predicate));
                }
                _ if condition.is_always() => this.others.push(attribute),
                _ => this
                    .others
                    .extend(attributes_in(conditionally(&condition, &attribute))),
            }
        }
        Ok(this)
    }
}
