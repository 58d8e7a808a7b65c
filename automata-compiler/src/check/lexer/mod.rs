//! Checks a lexer: its rules → one minimal automaton without conflicts.

mod automaton;
mod conflicts;
mod contexts;
mod gaps;
mod keywords;

mod modes;
mod records;
mod rule_sets;
mod rules;
mod subpatterns;
mod warnings;

pub(crate) use warnings::warnings;

use super::Evaluation;
use super::cases::Cases;
use super::fields::Record;
use crate::automata::RuleId;
use crate::diagnostic::{Checked, Diagnostic};
use crate::pattern::Pattern;
use crate::plan::lexing::Built;
use crate::syntax::Condition;
use crate::syntax::lexer::LexerDefinition;

/// The cases in each of which the `included` items that a lexer names have one meaning.
pub(crate) fn cases(
    definition: &LexerDefinition,
    included: &Evaluation,
) -> Checked<Vec<Condition>> {
    let is_used = |name: &proc_macro2::Ident| {
        let rules = definition.rules.iter().map(|rule| Pattern::new(&rule.text));
        let contexts = definition
            .rules
            .iter()
            .flat_map(|rule| &rule.options.ahead)
            .map(|context| context.0.clone());
        let mut patterns = definition
            .options
            .subpatterns
            .iter()
            .map(|named| named.1.clone())
            .chain(rules)
            .chain(contexts);
        patterns.any(|pattern| subpatterns::refers_to(&pattern, &name.to_string()))
    };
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
    let (rules, contexts) = rules::compile(definition, included, case, errors);
    modes::check(definition, errors);
    let records = records::check(definition, &rules, errors);
    let built = automaton::build(definition, &rules, &contexts, errors);
    built
        .map_err(|exceeded| {
            errors.push(Diagnostic::too_big(
                definition.name.span(),
                exceeded,
                definition.dialect.attribute(),
            ))
        })
        .ok()
        .map(|built| (built, records))
}
