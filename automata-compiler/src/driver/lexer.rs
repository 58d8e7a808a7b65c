//! The whole of `#[derive(Lex)]`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::automata::{Domain, Language, scanner_of};
use crate::check::{self, Evaluation};
use crate::diagnostic::Diagnostic;
use crate::emit::{self, Purpose};
use crate::plan::{Backend, LexerPlan};
use crate::syntax::Spec;
use crate::syntax::lexer::LexerDefinition;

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
    let plan = plan(&definition, &included, &mut errors);
    let mut output: TokenStream = errors.iter().map(Diagnostic::to_tokens).collect();
    output.extend(included.dependencies());
    output.extend(match plan {
        Some(plan) => emit::lexer(&definition, &plan, Purpose::Lexing),
        None => {
            let nothing = scanner_of(Language::nothing(Domain::Bytes).dfa());
            emit::lexer(&definition, &LexerPlan::new(nothing, Vec::new(), Vec::new(), Backend::Table), Purpose::Stub)
        }
    });
    output
}

/// The plan, if there are no `errors` before or after the checks.
pub(super) fn plan(
    definition: &LexerDefinition,
    included: &Evaluation,
    errors: &mut Vec<Diagnostic>,
) -> Option<LexerPlan> {
    let built = check::lexer::check(definition, included, errors).filter(|_| errors.is_empty())?;
    let is_plain = definition.rules.iter().map(|rule| rule.action.is_plain()).collect();
    Some(LexerPlan::new(built.scanner, built.keywords, is_plain, definition.options.backend.unwrap_or_default()))
}
