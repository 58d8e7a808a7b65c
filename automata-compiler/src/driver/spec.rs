//! The whole of `dfa!`, `regex_dfa!`, `grammar!` and `pda!`. They differ only in what a body in
//! braces may be.

use proc_macro2::TokenStream;
use quote::quote;

use super::report::{self, Report};
use super::search::{Engine, contained};
use crate::automata::{Domain, Language, scanner_of};
use crate::check::context_free::Item;
use crate::check::{Compiled, Evaluation, Value, dependencies_of_patterns};
use crate::emit::{self, Declaration};
use crate::picture;
use crate::plan::context_free::GrammarPlan;
use crate::plan::{RecognizerPlan, SearchPlan};
use crate::syntax::context_free::{claims_any, has_finite_arm, is_table};
use crate::syntax::{Definition, Dialect, Role, Spec};

/// Expands a call of `dfa!` or `regex_dfa!`.
pub fn expand_spec(input: TokenStream) -> TokenStream {
    expand(input, None)
}

/// Expands a call of `grammar!`.
pub fn expand_grammar(input: TokenStream) -> TokenStream {
    expand(input, Some(|body| !is_table(body) || claims_any(body)))
}

/// Expands a call of `pda!`.
pub fn expand_pda(input: TokenStream) -> TokenStream {
    expand(input, Some(|body| !has_finite_arm(body)))
}

fn expand(input: TokenStream, dialect: Dialect) -> TokenStream {
    report::expand(input, &|input, report| {
        let evaluation = Evaluation::new(Spec::parse(input, dialect));
        report
            .output
            .extend([evaluation.dependencies(), dependencies_of_patterns()]);
        generate(&evaluation, dialect, report);
    })
}

/// Reports the diagnostics of an evaluated spec, and adds the code of its items.
pub(crate) fn generate(evaluation: &Evaluation, dialect: Dialect, report: &mut Report<'_>) {
    report.errors_of(evaluation);
    for (place, (definition, value)) in evaluation.definitions.iter().enumerate() {
        match value {
            Value::Regular(compiled) => {
                report.warnings(&compiled.warnings, definition);
                regular(definition, Some(compiled), report);
            }
            Value::Broken if dialect.is_none() || definition.is_regular() => {
                regular(definition, None, report)
            }
            Value::Broken | Value::Foreign(_) => {
                let item = Item::new(evaluation, place);
                match &item {
                    Ok(item) => report.warnings(&item.warnings, definition),
                    Err(errors) => errors
                        .iter()
                        .for_each(|error| report.error(error, &definition.condition)),
                }
                report
                    .output
                    .extend(expand_item(definition, item.as_ref().ok()));
            }
        }
    }
    // The expression form has one item, though perhaps in several cases.
    if let [
        (
            Definition {
                role: Role::Value,
                name,
                ..
            },
            _,
        ),
        ..,
    ] = &evaluation.definitions[..]
    {
        if evaluation
            .definitions
            .iter()
            .all(|(other, _)| matches!(other.role, Role::Value))
        {
            let items = &report.output;
            report.output = quote!({ #items #name });
        }
    }
}

/// The code for one definition: a stub if it has no value.
pub fn expand_definition(definition: &Definition, compiled: Option<&Compiled>) -> TokenStream {
    report::expand(TokenStream::new(), &|_, report| {
        regular(definition, compiled, report)
    })
}

fn regular(definition: &Definition, compiled: Option<&Compiled>, report: &mut Report<'_>) {
    let Definition { options, name, .. } = definition;
    let runtime = options.runtime.clone().unwrap_or_default();
    let Some(declaration) = Declaration::of(definition, &runtime) else {
        return;
    };
    let backend = options.backend.unwrap_or_default();
    let diagram = options
        .diagram
        .and(compiled)
        .map(|compiled| format!("\n\n{}\n\n", picture::rustdoc(compiled.language.dfa())))
        .into_iter();
    report
        .output
        .extend(declaration.unit_struct(&quote!(#(#[doc = #diagram])*)));
    // The stub accepts nothing. It has all the methods, so that its uses raise no more errors.
    let nothing = Language::nothing(Domain::Bytes);
    let language = compiled.map_or(&nothing, |compiled| &compiled.language);
    report.output.extend(emit::recognizer_with(
        declaration,
        &RecognizerPlan::new(language.dfa(), backend),
        backend,
        compiled
            .and_then(|compiled| contained(compiled, backend))
            .as_ref(),
    ));
    if options.search.is_some() || compiled.is_none() {
        let engine = compiled.and_then(|compiled| {
            Engine::new(compiled, options, name.span())
                .map_err(|error| report.error(&error, &definition.condition))
                .ok()
        });
        report.output.extend(match engine {
            Some(Engine::Scanner(plan)) => emit::search(declaration, &plan, backend),
            Some(Engine::Regex(bytes, text)) => emit::search_by_regex(
                declaration,
                &bytes,
                text.as_deref(),
                language.domain(),
                backend,
            ),
            None => emit::search(
                declaration,
                &SearchPlan::for_scanner(&scanner_of(nothing.dfa()), None, backend),
                backend,
            ),
        });
    } else {
        report.output.extend(emit::without_search(declaration));
    }
}

/// The code for one context-free item: a stub if it has an error.
pub fn expand_item(definition: &Definition, item: Option<&Item>) -> TokenStream {
    let runtime = definition.options.runtime.clone().unwrap_or_default();
    let Some(declaration) = Declaration::of(definition, &runtime) else {
        return TokenStream::new();
    };
    let summary = item
        .map(|item| format!("\n\n{}", item.method.summary()))
        .into_iter();
    let mut output = declaration.unit_struct(&quote!(#(#[doc = #summary])*));
    output.extend(emit::context_free(
        declaration,
        item.map(|item| GrammarPlan::new(&item.method)).as_ref(),
        definition.max_stack.map(|limit| limit.bytes),
    ));
    output
}
