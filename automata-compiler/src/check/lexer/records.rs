//! Checks the rules whose groups fill the named fields of a variant.

use super::rules::Rule;
use crate::automata::RuleId;
use crate::check::fields::{Record, record};
use crate::diagnostic::Diagnostic;
use crate::regex::{GroupId, groups_of};
use crate::syntax::lexer::{LexerDefinition, Payload};

/// The record of each such rule. Each fault is added to `errors`.
pub(super) fn check(
    definition: &LexerDefinition,
    rules: &[Rule<'_>],
    errors: &mut Vec<Diagnostic>,
) -> Vec<(RuleId, Record)> {
    let check_one = |rule: &Rule<'_>| {
        let Some((variant, Payload::Named(_))) = &rule.written.action.variant else {
            return None;
        };
        if groups_of(&rule.hir)
            .iter()
            .any(|group| rule.embedded.language_of(group).is_some())
        {
            let cause = format!(
                "a rule that fills the fields of `{variant}` cannot use an included automaton"
            );
            errors.push(Diagnostic::error(
                rule.written.text.span,
                cause,
                "write that part as a pattern, or fill one unnamed field with a callback",
            ));
            return None;
        }
        Some((
            rule.id,
            record(
                variant,
                &rule.hir,
                &definition.fields_of(variant),
                GroupId(0),
                definition.domain(),
                errors,
            )?,
        ))
    };
    rules.iter().filter_map(check_one).collect()
}
