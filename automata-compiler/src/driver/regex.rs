//! The whole of `regex!`, and the steps from a pattern to a matcher that the derives share with it.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use regex_syntax::hir::Hir;
use syn::parse::{ParseStream, Parser};

use crate::automata::Domain;
use crate::check::dependencies_of_patterns;
use crate::diagnostic::{Checked, Diagnostic};
use crate::emit::{self, GroupNames};
use crate::paths::{Haystack, Scope, Sweeps, Tables, Tree, groups_of};
use crate::pattern::Pattern;
use crate::plan::Backend;
use crate::plan::matcher::{MatcherPlan, Matching, Pools, TooBig};
use crate::syntax::regex::{MatcherOptions, RegexCall};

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

pub(super) fn tree_of(pattern: &Hir, domain: Domain, scope: Scope) -> Tree {
    let tables = if cfg!(feature = "small") {
        Tables::Own
    } else {
        Tables::Shared
    };
    Tree::new(pattern, haystack_of(domain), scope, tables)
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

/// The matcher of `pattern`. `span` is where a refusal points.
pub(super) fn matching(
    pattern: &Hir,
    domain: Domain,
    scope: Scope,
    max_states: Option<usize>,
    span: Span,
) -> Checked<Matching> {
    let (tree, refusal) = (tree_of(pattern, domain, scope), |too_big| {
        refusal(span, too_big)
    });
    MatcherPlan::check(&tree).map_err(refusal)?;
    let plan_with = |sweeps: &Sweeps| {
        let mut pools = Pools::default();
        MatcherPlan::new(&tree, sweeps, &mut pools)
            .map(|plan| (plan, pools))
            .map_err(refusal)
    };
    let sweeps = Sweeps::new(
        pattern,
        &tree,
        max_states.unwrap_or(Sweeps::DEFAULT_MAX_STATES),
    );
    let (mut plan, mut pools) = plan_with(&sweeps)?;
    if plan.misses_sweep && sweeps.are_too_big && max_states.is_none() {
        (plan, pools) = plan_with(&Sweeps::new(pattern, &tree, Sweeps::NEEDED_MAX_STATES))?;
    }
    plan.favor_speed();
    let groups = groups_of(pattern)
        .iter()
        .map(|group| group.index as usize)
        .max()
        .unwrap_or(0);
    Ok(Matching {
        tree,
        plan,
        pools,
        groups,
    })
}

/// A pattern of `regex!`, before it becomes code.
pub struct Compiled {
    /// Its matcher.
    pub matching: Matching,
    /// What it says about its groups.
    pub groups: GroupNames,
}

impl Compiled {
    /// Compiles `pattern` for haystacks of `domain`, with sweeps of up to `max_states` states.
    pub fn new(pattern: &Pattern, domain: Domain, max_states: Option<usize>) -> Checked<Self> {
        let hir = pattern
            .to_hir_with_groups(domain, r#"match bytes instead, with `regex!(bytes "..")`"#)?;
        let matching = matching(&hir, domain, Scope::Search, max_states, pattern.span)?;
        let mut names = vec![None; 1 + matching.groups];
        groups_of(&hir)
            .iter()
            .for_each(|group| names[group.index as usize] = group.name.as_deref().map(Into::into));
        let static_len = hir
            .properties()
            .static_explicit_captures_len()
            .map(|len| len + 1);
        Ok(Self {
            matching,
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
            &compiled.matching,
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
fn stub(input: TokenStream, options: MatcherOptions) -> Option<TokenStream> {
    let matching = matching(
        &Hir::fail(),
        domain_of(input),
        Scope::Search,
        None,
        Span::call_site(),
    )
    .ok()?;
    let options = MatcherOptions {
        backend: Some(Backend::Table),
        ..options
    };
    Some(emit::regex(
        &matching,
        &GroupNames {
            names: vec![None],
            static_len: None,
        },
        "",
        &options,
    ))
}
