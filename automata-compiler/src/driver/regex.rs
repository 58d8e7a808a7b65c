//! The whole of `regex!`, and the steps from a pattern to a plan that the derives share with it.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use regex_syntax::hir::Hir;
use syn::parse::{ParseStream, Parser};

use crate::automata::Domain;
use crate::check::dependencies_of_patterns;
use crate::check::fragments::Fragments;
use crate::diagnostic::{Checked, Diagnostic};
use crate::emit::{self, GroupNames};
use crate::pattern::Pattern;
use crate::plan::Backend;
use crate::plan::regex::{RegexPlan, TooBig};
use crate::regex::{Haystack, Scope, Tables, Tree};
use crate::syntax::regex::{RegexCall, RegexOptions};

pub(super) fn refusal(span: Span, too_big: TooBig) -> Diagnostic {
    Diagnostic::error(span, too_big, too_big.fix())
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

fn tree_of(pattern: &Hir, domain: Domain, scope: Scope) -> Tree {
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
        Self::of_tree(
            &pattern.to_hir_with_groups(domain)?,
            domain,
            max_states,
            pattern.span,
        )
    }

    fn of_tree(hir: &Hir, domain: Domain, max_states: Option<usize>, span: Span) -> Checked<Self> {
        Ok(Self {
            plan: plan_of(hir, domain, Scope::Search, max_states, span)?,
            groups: GroupNames::of(hir),
        })
    }

    /// Compiles the pattern of `call`, unless a fault is added to the `fragments`.
    pub(super) fn of_call(call: &RegexCall, fragments: &mut Fragments) -> Option<Self> {
        let compiled = Self::of_tree(
            &fragments.parse(&call.pattern)?,
            call.domain,
            call.options.max_states,
            call.pattern.span,
        );
        compiled
            .map_err(|error| fragments.diagnostics.push(error))
            .ok()
    }
}

/// Expands a call of `regex!`.
pub fn expand_regex(input: TokenStream) -> TokenStream {
    let (diagnostics, included, code) = match syn::parse2::<RegexCall>(input.clone()) {
        Ok(call) => {
            let mut fragments = Fragments::new(&call.options, call.domain);
            let code = match Compiled::of_call(&call, &mut fragments) {
                Some(Compiled { plan, groups }) => Some(emit::regex(
                    &plan,
                    &groups,
                    &call.pattern.source,
                    &call.options,
                )),
                None => stub(input, call.options),
            };
            (fragments.diagnostics, fragments.dependencies, code)
        }
        Err(error) => (
            vec![error.into()],
            TokenStream::new(),
            stub(input, RegexOptions::default()),
        ),
    };
    let (diagnostics, dependencies) = (
        diagnostics.iter().map(Diagnostic::to_tokens),
        dependencies_of_patterns(),
    );
    quote!({ #dependencies #included #(#diagnostics)* #code })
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
