//! The whole of `#[derive(Lex)]`, and of the `#[derive(Logos)]` of `automata-logos`.

use proc_macro2::TokenStream;
use quote::quote;

use super::report::{self, Report};
use crate::automata::{Domain, Language, scanner_of};
use crate::check::{self, Evaluation};
use crate::diagnostic::Diagnostic;
use crate::emit::{self, Purpose};
use crate::plan::Backend;
use crate::plan::lexing::{Built, Lexing};
use crate::syntax::lexer::{Dialect, LexerDefinition};
use crate::syntax::{Condition, Spec};

/// Expands `#[derive(Lex)]`.
pub fn expand_lexer(input: TokenStream) -> TokenStream {
    report::expand(input, &|input, report| {
        generate(input, Dialect::Lex, report)
    })
}

/// Expands `#[derive(Logos)]`.
#[doc(hidden)]
pub fn expand_logos(input: TokenStream) -> TokenStream {
    report::expand(input, &|input, report| {
        generate(input, Dialect::Logos, report)
    })
}

fn generate(input: TokenStream, dialect: Dialect, report: &mut Report<'_>) {
    let (always, mut errors) = (Condition::default(), Vec::new());
    let definition = match LexerDefinition::parse(input, dialect, &mut errors) {
        Ok(definition) => definition,
        Err(error) => return report.error(&error, &always),
    };
    let includes = &definition.options.includes;
    let included = Evaluation::new(Spec::parse(quote!(#(include #includes;)*), None));
    let cases = check::lexer::cases(&definition, &included).map_err(|error| errors.push(error));
    errors.iter().for_each(|error| report.error(error, &always));
    check::lexer::warnings(&definition)
        .iter()
        .for_each(|warning| report.error(warning, &always));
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
                let nothing = Built {
                    scanner: scanner_of(Language::nothing(Domain::Bytes).dfa()),
                    keywords: Vec::new(),
                    trailing: None,
                };
                emit::lexer(
                    &definition,
                    &Lexing::new(nothing, Vec::new(), Backend::Table),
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
) -> Option<Lexing> {
    let built =
        check::lexer::check(definition, included, case, errors).filter(|_| errors.is_empty())?;
    let effects = definition
        .rules
        .iter()
        .map(|rule| rule.action.effect())
        .collect();
    Some(Lexing::new(
        built,
        effects,
        definition.options.backend.unwrap_or_default(),
    ))
}
