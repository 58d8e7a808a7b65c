//! The whole of `#[derive(Lex)]`.

use proc_macro2::TokenStream;
use quote::quote;

use super::report::{self, Report};
use crate::automata::{Domain, Language, scanner_of};
use crate::check::{self, Evaluation};
use crate::diagnostic::Diagnostic;
use crate::emit::{self, Purpose};
use crate::plan::{Backend, LexerPlan};
use crate::syntax::lexer::LexerDefinition;
use crate::syntax::{Condition, Spec};

/// Expands `#[derive(Lex)]`.
pub fn expand_lexer(input: TokenStream) -> TokenStream {
    report::expand(input, &generate)
}

fn generate(input: TokenStream, report: &mut Report<'_>) {
    let (always, mut errors) = (Condition::default(), Vec::new());
    let definition = match LexerDefinition::parse(input, &mut errors) {
        Ok(definition) => definition,
        Err(error) => return report.error(&error, &always),
    };
    let includes = &definition.options.includes;
    let included = Evaluation::new(Spec::parse(quote!(#(include #includes;)*), None));
    let cases = check::lexer::cases(&definition, &included).map_err(|error| errors.push(error));
    errors.iter().for_each(|error| report.error(error, &always));
    report.errors_of(&included);
    report.output.extend(included.dependencies());
    for case in &cases.unwrap_or_else(|()| vec![always]) {
        let mut own_errors = Vec::new();
        let plan = plan(&definition, &included, case, &mut own_errors)
            .filter(|_| errors.is_empty() && included.errors.is_empty());
        own_errors
            .iter()
            .for_each(|error| report.error(error, case));
        report.output.extend(match plan {
            Some(plan) => emit::lexer(&definition, &plan, Purpose::Lexing, case),
            None => {
                let nothing = scanner_of(Language::nothing(Domain::Bytes).dfa());
                emit::lexer(
                    &definition,
                    &LexerPlan::new(nothing, Vec::new(), Vec::new(), Backend::Table),
                    Purpose::Stub,
                    case,
                )
            }
        });
    }
}

/// The plan for the configurations of `case`, unless the checks add to `errors`.
pub(super) fn plan(
    definition: &LexerDefinition,
    included: &Evaluation,
    case: &Condition,
    errors: &mut Vec<Diagnostic>,
) -> Option<LexerPlan> {
    let built =
        check::lexer::check(definition, included, case, errors).filter(|_| errors.is_empty())?;
    let is_plain = definition
        .rules
        .iter()
        .map(|rule| rule.action.is_plain())
        .collect();
    Some(LexerPlan::new(
        built.scanner,
        built.keywords,
        is_plain,
        definition.options.backend.unwrap_or_default(),
    ))
}
