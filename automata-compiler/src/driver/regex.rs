//! The whole of `regex!`, and the steps from a pattern to a plan that the derives share with it.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use regex_syntax::hir::Hir;
use syn::parse::{ParseStream, Parser};

use crate::automata::Domain;
use crate::check::dependencies_of_patterns;
use crate::diagnostic::{Checked, Diagnostic};
use crate::emit::{self, GroupNames};
use crate::pattern::Pattern;
use crate::plan::Backend;
use crate::plan::regex::{RegexPlan, TooBig};
use crate::regex::{Haystack, Scope, Tables, Tree, groups_of};
use crate::syntax::regex::{RegexCall, RegexOptions};

pub(super) fn refusal(span: Span, too_big: TooBig) -> Diagnostic {
    Diagnostic::error(
        span,
        too_big,
        "lower a count `{n}` that stands inside or after another repetition",
    )
}

pub(super) fn haystack_of(domain: Domain) -> Haystack {
    if domain == Domain::Chars {
        Haystack::Text
    } else {
        Haystack::Bytes
    }
}

pub(super) const TABLES: Tables = if cfg!(feature = "small") {
    Tables::Own
} else {
    Tables::Shared
};

pub(super) fn tree_of(pattern: &Hir, domain: Domain, scope: Scope) -> Tree {
    Tree::new(pattern, haystack_of(domain), scope, TABLES)
}

/// The domain that a call starts with, though its rest may be faulty.
pub(super) fn domain_of(input: TokenStream) -> Domain {
    let first_word = |input: ParseStream<'_>| {
        Ok((
            RegexCall::parse_domain(input)?,
            input.parse::<TokenStream>()?,
        )
            .0)
    };
    first_word.parse2(input).unwrap_or(Domain::Chars)
}

/// The plan for `pattern`. `span` is where a refusal points.
pub(super) fn plan_of(
    pattern: &Hir,
    domain: Domain,
    scope: Scope,
    max_states: Option<usize>,
    span: Span,
) -> Checked<RegexPlan> {
    RegexPlan::new(pattern, tree_of(pattern, domain, scope), max_states)
        .map_err(|too_big| refusal(span, too_big))
}

/// A pattern of `regex!`, before it becomes code.
pub struct Compiled {
    /// Its plan.
    pub plan: RegexPlan,
    /// What it says about its groups.
    pub groups: GroupNames,
}

impl Compiled {
    /// Compiles `pattern` for haystacks of `domain`, with finished DFAs of up to `max_states` states.
    pub fn new(pattern: &Pattern, domain: Domain, max_states: Option<usize>) -> Checked<Self> {
        let hir = pattern
            .to_hir_with_groups(domain, r#"match bytes instead, with `regex!(bytes "..")`"#)?;
        let plan = plan_of(&hir, domain, Scope::Search, max_states, pattern.span)?;
        let mut names = vec![None; 1 + plan.groups];
        groups_of(&hir)
            .iter()
            .for_each(|group| names[group.index as usize] = group.name.as_deref().map(Into::into));
        let static_len = hir
            .properties()
            .static_explicit_captures_len()
            .map(|len| len + 1);
        Ok(Self {
            plan,
            groups: GroupNames { names, static_len },
        })
    }
}

/// Expands a call of `regex!`.
pub fn expand_regex(input: TokenStream) -> TokenStream {
    let call = syn::parse2::<RegexCall>(input.clone()).map_err(Diagnostic::from);
    let dependencies = dependencies_of_patterns();
    let code = call.as_ref().map_err(Clone::clone).and_then(|call| {
        let compiled = Compiled::new(&call.pattern, call.domain, call.options.max_states)?;
        Ok(emit::regex(
            &compiled.plan,
            &compiled.groups,
            &call.pattern.source,
            &call.options,
        ))
    });
    let code = code.unwrap_or_else(|error| {
        let (error, stub) = (
            error.to_tokens(),
            stub(
                input,
                call.ok().map(|call| call.options).unwrap_or_default(),
            ),
        );
        quote!(#error #stub)
    });
    quote!({ #dependencies #code })
}

/// A regex that matches nothing. It has the type that the call would have, so that its uses raise
/// no more errors.
fn stub(input: TokenStream, options: RegexOptions) -> Option<TokenStream> {
    let plan = plan_of(
        &Hir::fail(),
        domain_of(input),
        Scope::Search,
        None,
        Span::call_site(),
    )
    .ok()?;
    let options = RegexOptions {
        backend: Some(Backend::Table),
        ..options
    };
    Some(emit::regex(
        &plan,
        &GroupNames {
            names: vec![None],
            static_len: None,
        },
        "",
        &options,
    ))
}
