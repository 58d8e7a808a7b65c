//! The options that several macros take.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::parse::ParseStream;
use syn::{LitInt, LitStr, Token, parenthesized};

use crate::automata::Limits;
use crate::collections::CollectVec;
use crate::diagnostic::{Lint, syntax_error, unknown_name};
use crate::plan::Backend;

pub fn parse_lints(input: ParseStream<'_>) -> syn::Result<Vec<Lint>> {
    let lints;
    parenthesized!(lints in input);
    Ok(lints
        .parse_terminated(parse_lint, Token![,])?
        .into_iter()
        .collect_vec())
}

fn parse_lint(input: ParseStream<'_>) -> syn::Result<Lint> {
    let name: Ident = input.parse()?;
    match Lint::ALL.iter().find(|lint| name == lint.0) {
        Some(lint) => Ok(lint.1),
        None => unknown_name("warning", &name, &Lint::ALL.map(|lint| lint.0)),
    }
}

pub fn set_once<T>(option: &mut Option<T>, name: &Ident, value: T) -> syn::Result<()> {
    match option.replace(value) {
        None => Ok(()),
        Some(_) => syntax_error(
            name.span(),
            format!("`{name}` is given twice"),
            "remove one of them",
        ),
    }
}

pub fn parse_max_states(input: ParseStream<'_>) -> syn::Result<Limits> {
    parse_state_count(input).map(Limits::new)
}

pub fn parse_state_count(input: ParseStream<'_>) -> syn::Result<usize> {
    input.parse::<Token![=]>()?;
    let greatest = Limits::GREATEST_MAX_STATES;
    let span = input.span();
    match input
        .parse::<LitInt>()
        .and_then(|number| number.base10_parse())
    {
        Ok(states) if (1..=greatest).contains(&states) => Ok(states),
        _ => syntax_error(
            span,
            "`max_states` is not a number in range",
            format!("give one from 1 to {greatest}"),
        ),
    }
}

pub fn parse_backend(input: ParseStream<'_>) -> syn::Result<Backend> {
    input.parse::<Token![=]>()?;
    let span = input.span();
    match input.parse::<LitStr>().map(|name| name.value()).as_deref() {
        Ok("auto") => Ok(Backend::Auto),
        Ok("match") => Ok(Backend::Match),
        Ok("table") => Ok(Backend::Table),
        _ => syntax_error(
            span,
            "there is no such backend",
            r#"write "match", "table" or "auto", the default"#,
        ),
    }
}

pub fn parse_runtime(input: ParseStream<'_>) -> syn::Result<Runtime> {
    input.parse::<Token![=]>()?;
    if input.peek(LitStr) {
        return input
            .parse::<LitStr>()?
            .parse_with(syn::Path::parse_mod_style)
            .map(Runtime::from);
    }
    input.call(syn::Path::parse_mod_style).map(Runtime::from)
}

/// The path of the runtime crate.
#[derive(Clone, Debug)]
pub struct Runtime(TokenStream);

impl Runtime {
    pub(super) fn at(path: TokenStream) -> Self {
        Self(path)
    }
}

impl Default for Runtime {
    fn default() -> Self {
        Self(quote!(::automata_runtime))
    }
}

impl From<syn::Path> for Runtime {
    fn from(path: syn::Path) -> Self {
        Self(quote!(#path))
    }
}

impl quote::ToTokens for Runtime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}
