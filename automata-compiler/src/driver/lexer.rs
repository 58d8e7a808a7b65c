//! The whole of `#[derive(Lex)]`.

use automata_lexgen::driver::{self, stub};
use automata_lexgen::emit::lexer::{Purpose, lexer};
use proc_macro2::TokenStream;

use super::regex::plan_of;
use super::report::{self, Report};
use crate::automata::RuleId;
use crate::check::fields::Record;
use crate::check::{self, Evaluation};
use crate::diagnostic::{Checked, Diagnostic};
use crate::emit;
use crate::plan::lexing::Lexing;
use crate::plan::regex::RuleRecord;
use crate::regex::Scope;
use crate::syntax::Condition;
use crate::syntax::lexer::{Dialect, LexerDefinition};

/// Expands `#[derive(Lex)]`.
pub fn expand_lexer(input: TokenStream) -> TokenStream {
    report::expand(input, &generate)
}

fn generate(input: TokenStream, report: &mut Report<'_>) {
    let (always, mut errors) = (Condition::default(), Vec::new());
    let definition = match LexerDefinition::parse(input, Dialect::Lex, &mut errors) {
        Ok(definition) => definition,
        Err(error) => return report.error(&error, &always),
    };
    let included = check::fragments::included(&definition.options.includes);
    let cases = check::lexer::cases(&definition, &included).map_err(|error| errors.push(error));
    errors.iter().for_each(|error| report.error(error, &always));
    check::lexer::warnings(&definition)
        .iter()
        .for_each(|warning| report.error(warning, &always));
    report.errors_of(&included);
    report
        .output
        .extend([included.dependencies(), check::dependencies_of_patterns()]);
    for case in &cases.unwrap_or_else(|()| vec![always]) {
        let mut own_errors = Vec::new();
        let plan = plan(&definition, &included, case, &mut own_errors)
            .filter(|_| errors.is_empty() && included.errors.is_empty());
        own_errors
            .iter()
            .for_each(|error| report.error(error, case));
        report.output.extend(match plan {
            Some((plan, records)) => {
                let records = emit::records(&definition, &records);
                lexer(&definition, &plan, &records, Purpose::Lexing, case)
            }
            None => stub(&definition, case),
        });
    }
}

/// The plan for the configurations of `case`, unless the checks add to `errors`.
pub(super) fn plan(
    definition: &LexerDefinition,
    included: &Evaluation,
    case: &Condition,
    errors: &mut Vec<Diagnostic>,
) -> Option<(Lexing, Vec<RuleRecord>)> {
    let (built, records) =
        check::lexer::check(definition, included, case, errors).filter(|_| errors.is_empty())?;
    let plan_record = |(rule, record): (RuleId, Record)| {
        let span = definition.rules[rule.index()].text.span;
        let plan = plan_of(
            &record.pattern,
            definition.domain(),
            Scope::Token,
            None,
            span,
        )?;
        Ok(RuleRecord {
            rule,
            plan,
            fields: record.groups,
        })
    };
    let records = records
        .into_iter()
        .map(plan_record)
        .collect::<Checked<_>>()
        .map_err(|error| errors.push(error))
        .ok()?;
    Some((driver::plan(definition, built), records))
}
