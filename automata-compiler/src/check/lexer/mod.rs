//! Checks a lexer: its rules → one minimal automaton without conflicts.

mod automaton;
mod conflicts;
mod keywords;
mod modes;
mod rules;

pub(crate) use automaton::Built;

use super::Evaluation;
use crate::diagnostic::Diagnostic;
use crate::syntax::lexer::LexerDefinition;

/// The automaton of a lexer that may name the `included` items, unless it is too big. Each fault is
/// added to `errors`.
pub(crate) fn check(
    definition: &LexerDefinition,
    included: &Evaluation,
    errors: &mut Vec<Diagnostic>,
) -> Option<Built> {
    let rules = rules::compile(definition, included, errors);
    modes::check(definition, errors);
    let built = automaton::build(definition, &rules, errors);
    built.map_err(|exceeded| errors.push(Diagnostic::too_big(definition.name.span(), exceeded, "lex"))).ok()
}
