//! Works out the header of a generic enum's `impl`: the source's lifetime, and the types that
//! `type T = ..` fixes. Other type and const parameters stay generic.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime};

use super::Dialect;
use super::attributes::LexerOptions;
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, suggest};

pub struct Generics {
    /// The lifetime of the source.
    pub source: Lifetime,
    /// Whether the enum's type mentions `source`. If not, the impls have a parameter more.
    pub borrows: bool,
    /// The parameters of the impls, without `source`.
    pub parameters: Vec<TokenStream>,
    pub predicates: TokenStream,
    /// The enum with its arguments.
    pub this: TokenStream,
    /// Whether `'s` is another name for `source`, as it is in logos.
    has_alias: bool,
    fixed: Vec<(Ident, TokenStream)>,
}

impl Generics {
    pub fn new(
        name: &Ident,
        generics: &syn::Generics,
        options: &LexerOptions,
        dialect: Dialect,
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let lifetimes = generics
            .lifetimes()
            .map(|parameter| &parameter.lifetime)
            .collect_vec();
        let mut fresh = String::from("'s");
        while lifetimes
            .iter()
            .any(|lifetime| lifetime.to_string() == fresh)
        {
            fresh.push('_');
        }
        let source = match (&options.lifetime, &lifetimes[..]) {
            (Some(Some(named)), _) if lifetimes.contains(&named) => named.clone(),
            (Some(None), _) | (None, []) => Lifetime::new(&fresh, Span::call_site()),
            (None, [only]) => (*only).clone(),
            (named, _) => {
                let span = named
                    .iter()
                    .flatten()
                    .next()
                    .map_or(name.span(), Lifetime::span);
                let first = lifetimes
                    .first()
                    .map_or_else(|| Lifetime::new("'s", span), |&first| first.clone());
                let fix = format!(
                    "name one of the enum's own, like `#[{}(lifetime = {first})]`, or write `lifetime = none`",
                    dialect.attribute()
                );
                errors.push(Diagnostic::error(
                    span,
                    format!("it is not clear which lifetime of `{name}` is the source's"),
                    fix,
                ));
                first
            }
        };
        let mut this = Self {
            source,
            borrows: false,
            parameters: Vec::new(),
            predicates: TokenStream::new(),
            this: TokenStream::new(),
            has_alias: fresh == "'s",
            fixed: Vec::new(),
        };
        for (parameter, fixed) in &options.types {
            if generics
                .type_params()
                .all(|known| known.ident != *parameter)
            {
                let names = generics.type_params().map(|known| known.ident.to_string());
                let fix = suggest(&parameter.to_string(), names, "remove this option");
                errors.push(Diagnostic::error(
                    parameter.span(),
                    format!("`{name}` has no type parameter `{parameter}`"),
                    fix,
                ));
            }
            this.fixed.push((parameter.clone(), this.in_type(fixed)));
        }
        let mut arguments = Vec::new();
        for parameter in &generics.params {
            let (argument, declaration) = match parameter {
                GenericParam::Lifetime(parameter) => {
                    let (lifetime, bounds) = (&parameter.lifetime, &parameter.bounds);
                    this.predicates
                        .extend((!bounds.is_empty()).then(|| quote!(#lifetime: #bounds,)));
                    (
                        lifetime.to_token_stream(),
                        (*lifetime != this.source).then(|| quote!(#lifetime)),
                    )
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    let is_free = this.fixed.iter().all(|fixed| fixed.0 != *ident);
                    (quote!(#ident), is_free.then(|| quote!(#ident: #bounds)))
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (quote!(#ident), Some(quote!(const #ident: #ty)))
                }
            };
            arguments.push(this.substitute(argument));
            this.parameters
                .extend(declaration.map(|declaration| this.substitute(declaration)));
        }
        let predicates = generics
            .where_clause
            .iter()
            .flat_map(|clause| &clause.predicates);
        this.predicates
            .extend(this.substitute(quote!(#(#predicates,)*)));
        this.this = if arguments.is_empty() {
            quote!(#name)
        } else {
            quote!(#name<#(#arguments),*>)
        };
        this.borrows = this.mentions_source(&this.this);
        this
    }

    /// `tokens` with the fixed types in place of their parameters.
    pub fn substitute(&self, tokens: TokenStream) -> TokenStream {
        rewrite(tokens, &|previous, token, _| match token {
            TokenTree::Ident(name) if !is_punct(previous, '\'') => self
                .fixed
                .iter()
                .find(|fixed| fixed.0 == *name)
                .map(|fixed| fixed.1.clone()),
            _ => None,
        })
    }

    /// Code from an attribute, in which `'s` may stand for the source's lifetime.
    pub fn in_code(&self, tokens: &TokenStream) -> TokenStream {
        if self.has_alias {
            rename_lifetime(tokens, "s", &self.source.ident)
        } else {
            tokens.clone()
        }
    }

    /// A type from an attribute, in which an elided lifetime is the source's too.
    pub fn in_type(&self, tokens: &TokenStream) -> TokenStream {
        let source = &self.source;
        let named = rename_lifetime(&self.in_code(tokens), "_", &source.ident);
        rewrite(named, &|_, token, next| {
            (is_punct(Some(token), '&') && !is_punct(next, '\'')).then(|| quote!(&#source))
        })
    }

    /// `tokens` with `lifetime` in place of the source's.
    pub fn with_lifetime(&self, tokens: &TokenStream, lifetime: &str) -> TokenStream {
        rename_lifetime(
            tokens,
            &self.source.ident.to_string(),
            &Ident::new(lifetime, Span::call_site()),
        )
    }

    pub fn mentions_source(&self, tokens: &TokenStream) -> bool {
        self.with_lifetime(tokens, "__other").to_string() != tokens.to_string()
    }
}

fn is_punct(token: Option<&TokenTree>, symbol: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == symbol)
}

fn rename_lifetime(tokens: &TokenStream, old: &str, new: &Ident) -> TokenStream {
    rewrite(tokens.clone(), &|previous, token, _| {
        (is_punct(previous, '\'') && matches!(token, TokenTree::Ident(name) if name == old))
            .then(|| quote!(#new))
    })
}

type Replace<'a> =
    dyn Fn(Option<&TokenTree>, &TokenTree, Option<&TokenTree>) -> Option<TokenStream> + 'a;

/// Replaces each token for which `replace`, given its neighbours, has something.
fn rewrite(tokens: TokenStream, replace: &Replace<'_>) -> TokenStream {
    let tokens = tokens.into_iter().collect_vec();
    let mut output = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match (
            token,
            replace(tokens.get(at.wrapping_sub(1)), token, tokens.get(at + 1)),
        ) {
            (_, Some(replacement)) => output.extend(replacement),
            (TokenTree::Group(group), None) => {
                let mut rewritten = Group::new(group.delimiter(), rewrite(group.stream(), replace));
                rewritten.set_span(group.span());
                output.push(rewritten.into());
            }
            (_, None) => output.push(token.clone()),
        }
    }
    output.into_iter().collect()
}
