//! The whole of `regex_set!`.

use proc_macro2::TokenStream;
use quote::quote;

use super::regex::{TABLES, domain_of, haystack_of, refusal};
use crate::automata::Domain;
use crate::check::set::Listed;
use crate::check::{self, dependencies_of_patterns};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::emit::{self, GroupNames};
use crate::plan::regex::SetPlan;
use crate::syntax::regex::SetCall;

pub(super) fn plan(listed: &[Listed], domain: Domain) -> Result<SetPlan, Diagnostic> {
    SetPlan::new(
        &listed.iter().map(|listed| &listed.hir).collect_vec(),
        haystack_of(domain),
        TABLES,
    )
    .map_err(|(index, too_big)| listed[index].locate(refusal(listed[index].pattern.span, too_big)))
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
    let sources = listed
        .iter()
        .map(|listed| &listed.pattern.source[..])
        .collect_vec();
    let planned = plan(&listed, call.domain).or_else(|error| {
        errors.push(error);
        // An empty set keeps the uses of the call from raising more errors.
        plan(&[], call.domain)
    });
    let groups = listed
        .iter()
        .map(|listed| GroupNames::of(&listed.hir))
        .collect_vec();
    let code = planned.ok().map(|plan| {
        emit::set(
            &plan,
            &sources,
            &groups,
            &call.options.runtime.unwrap_or_default(),
        )
    });
    let (errors, more_dependencies) = (
        errors.iter().map(Diagnostic::to_tokens),
        dependencies_of_patterns(),
    );
    quote!({ #(#errors)* #dependencies #more_dependencies #code })
}
