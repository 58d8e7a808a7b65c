//! `#[derive(Lex)]`: an enum → its rules → one automaton, checked for conflicts → Rust.

mod attributes;
mod automaton;
mod conflicts;
mod definition;
mod generics;
mod keywords;
mod modes;
mod rules;

use proc_macro2::TokenStream;
use quote::quote;

pub(crate) use attributes::{Callback, ModeChange};
pub(crate) use definition::{Action, LexerDefinition, Payload};
pub(crate) use generics::Generics;

use crate::diagnostic::Diagnostic;
use crate::emit;
use crate::plan::LexerPlan;
use crate::spec::{Evaluation, Spec};

/// Expands `#[derive(Lex)]`.
pub fn expand_lexer(input: TokenStream) -> TokenStream {
    let mut errors = Vec::new();
    let definition = match LexerDefinition::parse(input, &mut errors) {
        Ok(definition) => definition,
        Err(error) => return error.to_tokens(),
    };
    let includes = &definition.options.includes;
    let mut included = Evaluation::new(Spec::parse(quote!(#(include #includes;)*), None));
    errors.append(&mut included.errors);
    let rules = rules::compile(&definition, &included, &mut errors);
    modes::check(&definition, &mut errors);
    let automaton = automaton::build(&definition, &rules, &mut errors).map_err(|exceeded| {
        errors.push(Diagnostic::too_big(definition.name.span(), exceeded, "lex"));
    });
    let backend = definition.options.backend.unwrap_or_default();
    let is_plain = definition.rules.iter().map(|rule| rule.action.is_plain()).collect();
    let plan = automaton
        .ok()
        .filter(|_| errors.is_empty())
        .map(|built| LexerPlan::new(built.scanner, built.keywords, is_plain, backend));
    let mut output: TokenStream = errors.iter().map(Diagnostic::to_tokens).collect();
    output.extend(included.dependencies());
    output.extend(emit::lexer(&definition, plan.as_ref()));
    output
}

#[cfg(test)]
pub(crate) fn plan_of(input: TokenStream) -> LexerPlan {
    let errors = &mut Vec::new();
    let definition = LexerDefinition::parse(input, errors).unwrap();
    let rules = rules::compile(&definition, &Evaluation::default(), errors);
    let built = automaton::build(&definition, &rules, errors).unwrap();
    assert!(errors.is_empty(), "{errors:?}");
    let is_plain = definition.rules.iter().map(|rule| rule.action.is_plain()).collect();
    LexerPlan::new(built.scanner, built.keywords, is_plain, definition.options.backend.unwrap_or_default())
}
