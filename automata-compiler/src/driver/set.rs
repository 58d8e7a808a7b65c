//! The whole of `regex_set!`.

use proc_macro2::TokenStream;
use quote::quote;
use regex_syntax::hir::Hir;

use super::regex::{domain_of, haystack_of, refusal, tree_of};
use crate::automata::Domain;
use crate::check::{self, dependencies_of_patterns};
use crate::diagnostic::Diagnostic;
use crate::emit;
use crate::paths::{Scope, Sweeps, without_groups};
use crate::plan::matcher::{SetPlan, TooBig};
use crate::syntax::regex::SetCall;

fn plan(
    patterns: &[&Hir],
    domain: Domain,
    max_states: Option<usize>,
) -> Result<SetPlan, (usize, TooBig)> {
    let patterns: Vec<_> = patterns
        .iter()
        .map(|pattern| without_groups(pattern))
        .collect();
    let trees: Vec<_> = patterns
        .iter()
        .map(|pattern| tree_of(pattern, domain, Scope::Search))
        .collect();
    let sweeps = |index: usize| {
        Sweeps::new(
            &patterns[index],
            &trees[index],
            max_states.unwrap_or(Sweeps::DEFAULT_MAX_STATES),
        )
    };
    SetPlan::new(&trees, haystack_of(domain), &sweeps)
}

/// Expands a call of `regex_set!`.
pub fn expand_regex_set(input: TokenStream) -> TokenStream {
    let mut errors = Vec::new();
    let call = syn::parse2(input.clone()).unwrap_or_else(|error| {
        errors.push(Diagnostic::from(error));
        SetCall {
            domain: domain_of(input),
            items: Vec::new(),
            options: Default::default(),
        }
    });
    let (listed, dependencies) = check::set::patterns(&call, &mut errors);
    let (patterns, sources): (Vec<_>, Vec<_>) = listed
        .iter()
        .map(|listed| (&listed.hir, &listed.pattern.source[..]))
        .unzip();
    let planned =
        plan(&patterns, call.domain, call.options.max_states).or_else(|(index, too_big)| {
            errors.push(listed[index].locate(refusal(listed[index].pattern.span, too_big)));
            // An empty set keeps the uses of the call from raising more errors.
            plan(&[], call.domain, None)
        });
    let code = planned
        .ok()
        .map(|plan| emit::set(&plan, &sources, &call.options.runtime.unwrap_or_default()));
    let (errors, more_dependencies) = (
        errors.iter().map(Diagnostic::to_tokens),
        dependencies_of_patterns(),
    );
    quote!({ #(#errors)* #dependencies #more_dependencies #code })
}
