//! Says which code the macros would generate, and why.

use proc_macro2::Span;

use super::regex::plan_of;
use super::search::{Engine, contained};
use crate::check::fragments::Fragments;
use crate::check::set::patterns_in;
use crate::check::{Compiled, Origin};
use crate::diagnostic::Diagnostic;
use crate::inspect::{Lexer, SearchCall, Section, indented};
use crate::plan::RecognizerPlan;
use crate::regex::Scope;
use crate::syntax::Options;
use crate::syntax::regex::RegexCall;

/// The code of a recognizer, of its search and, for a single pattern, of `regex!`.
#[doc(hidden)]
pub fn describe_regular(compiled: &Compiled, options: &Options) -> Vec<Section> {
    let recognizer =
        RecognizerPlan::new(compiled.language.dfa(), options.backend.unwrap_or_default());
    let searched = contained(compiled, options.backend.unwrap_or_default());
    let searched =
        searched.map(|_| "\nin a long input, accepts searches for the middle, as `regex!` does");
    let recognizer = format!("{recognizer}{}", searched.unwrap_or_default());
    let search = match Engine::new(compiled, options, Span::call_site()) {
        Ok(Engine::Scanner(plan)) => indented(plan),
        Ok(Engine::Regex(bytes, text)) => indented(format!(
            "as for `regex!`\n{}",
            text.unwrap_or(bytes).strategy
        )),
        Err(error) => indented(format!(
            "none: {}",
            error.message.lines().next().unwrap_or_default()
        )),
    };
    let mut sections = vec![
        Section::new("Generated code", indented(recognizer)),
        Section::new("Generated code for `#[dfa(search)]`", search),
    ];
    let domain = compiled.language.domain();
    if let (Origin::Pattern(pattern, _), true) =
        (&compiled.origin, compiled.alphabet == domain.all())
    {
        let plan = pattern
            .to_hir_with_groups(domain)
            .and_then(|hir| plan_of(&hir, domain, Scope::Search, None, Span::call_site()));
        sections.extend(
            plan.map(|plan| Section::new("Generated code for `regex!`", indented(plan.strategy))),
        );
    }
    sections
}

/// The strategy of a `regex!` or a `regex_set!`. It needs no DFA of the pattern's language.
#[doc(hidden)]
pub fn describe_search(call: &SearchCall) -> Result<Section, Vec<Diagnostic>> {
    let unparsed = |error: syn::Error| vec![error.into()];
    match call {
        SearchCall::Regex(arguments) => {
            let call: RegexCall = syn::parse2(arguments.clone()).map_err(unparsed)?;
            let mut fragments = Fragments::new(&call.options, call.domain);
            let strategy = super::Compiled::of_call(&call, &mut fragments)
                .ok_or(fragments.diagnostics)?
                .plan
                .strategy;
            Ok(Section::new("The strategy of `regex!`", indented(strategy)))
        }
        SearchCall::Set(arguments, path) => {
            let (call, mut errors) = (
                syn::parse2(arguments.clone()).map_err(unparsed)?,
                Vec::new(),
            );
            let listed = patterns_in(&call, path, &mut errors);
            match super::set::plan(&listed, call.domain) {
                Ok(plan) if errors.iter().all(|error| error.lint.is_some()) => {
                    Ok(Section::new("The strategy of `regex_set!`", indented(plan)))
                }
                plan => Err(errors.into_iter().chain(plan.err()).collect()),
            }
        }
    }
}

/// The code of a lexer.
#[doc(hidden)]
pub fn describe_lexer(lexer: &Lexer) -> Section {
    let mut errors = Vec::new();
    let plan = super::lexer::plan(&lexer.definition, &lexer.included, &lexer.case, &mut errors);
    Section::new(
        "Generated code",
        plan.map_or_else(
            || errors.iter().map(indented).collect(),
            |plan| indented(plan.0),
        ),
    )
}
