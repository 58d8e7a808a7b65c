//! Checks what `#[derive(Lex)]` has beyond the lexers of logos: the items that it includes, and the
//! rules whose groups fill the named fields of a variant.

pub(crate) use automata_lexgen::check::lexer::warnings;
use automata_lexgen::check::lexer::{self, Library, Rule};

use super::Evaluation;
use super::cases::Cases;
use super::fields::{Record, record};
use super::fragments::add_included;
use crate::automata::RuleId;
use crate::diagnostic::{Checked, Diagnostic};
use crate::pattern::Pattern;
use crate::plan::lexing::Built;
use crate::regex::{GroupId, groups_of};
use crate::syntax::Condition;
use crate::syntax::lexer::{LexerDefinition, Payload};

/// The cases in each of which the `included` items that a lexer names have one meaning.
pub(crate) fn cases(
    definition: &LexerDefinition,
    included: &Evaluation,
) -> Checked<Vec<Condition>> {
    let is_used = |name: &proc_macro2::Ident| lexer::refers_to(definition, &name.to_string());
    let mut cases = Cases::new(Condition::default(), definition.name.span());
    cases.decide_names(&included.definitions, &is_used)?;
    Ok(cases.into_list())
}

/// The automaton of a lexer in one of those cases, unless it is too big, and the records of its
/// rules. Each fault is added to `errors`.
pub(crate) fn check(
    definition: &LexerDefinition,
    included: &Evaluation,
    case: &Condition,
    errors: &mut Vec<Diagnostic>,
) -> Option<(Built, Vec<(RuleId, Record)>)> {
    let mut records = Vec::new();
    let add_record = &mut |rule: &Rule<'_>, errors: &mut Vec<_>| {
        records.extend(record_of(definition, rule, errors).map(|record| (rule.id, record)));
    };
    let mut library = Library::new(definition);
    add_included(&mut library, included, case);
    let built = lexer::check(definition, library, add_record, errors)?;
    Some((built, records))
}

/// The record of `rule`, if it fills named fields.
fn record_of(
    definition: &LexerDefinition,
    rule: &Rule<'_>,
    errors: &mut Vec<Diagnostic>,
) -> Option<Record> {
    let Some((variant, Payload::Named(_))) = &rule.written.action.variant else {
        return None;
    };
    if groups_of(&rule.hir)
        .iter()
        .any(|group| rule.embedded.language_of(group).is_some())
    {
        let cause =
            format!("a rule that fills the fields of `{variant}` cannot use an included automaton");
        errors.push(Diagnostic::error(
            rule.written.text.span,
            cause,
            "write that part as a pattern, or fill one unnamed field with a callback",
        ));
        return None;
    }
    Pattern::new(&rule.written.text)
        .check_names(&rule.hir)
        .map_err(|error| errors.push(error))
        .ok()?;
    let fields = definition.fields_of(variant);
    record(
        variant,
        &rule.hir,
        &fields,
        GroupId(0),
        definition.domain(),
        errors,
    )
}
