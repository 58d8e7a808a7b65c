//! Checks a lexer: its rules → one minimal automaton without conflicts.

mod automaton;
mod conflicts;
mod contexts;
mod gaps;
mod keywords;
mod look_around;
mod modes;
mod rule_sets;
mod rules;
mod subpatterns;
mod warnings;

pub use rules::Rule;
pub use subpatterns::{Library, Named, Usage, possessive_warning};
pub use warnings::warnings;

use crate::diagnostic::Diagnostic;
use crate::pattern::Pattern;
use crate::plan::lexing::Built;
use crate::syntax::lexer::LexerDefinition;

/// Whether a pattern of the lexer has `(?&name)`.
pub fn refers_to(definition: &LexerDefinition, name: &str) -> bool {
    let refers = |pattern: &Pattern| subpatterns::refers_to(pattern, name);
    let subpatterns = &definition.options.subpatterns;
    subpatterns.iter().any(|named| refers(&named.1))
        || definition.rules.iter().any(|rule| {
            refers(&Pattern::new(&rule.text))
                || rule.options.ahead.iter().any(|context| refers(&context.0))
        })
}

/// The automaton of a lexer, unless it is too big. The `library` has the items that it includes, and
/// `check_rule` sees each rule. Each fault is added to `errors`.
pub fn check(
    definition: &LexerDefinition,
    library: Library,
    check_rule: &mut dyn FnMut(&Rule<'_>, &mut Vec<Diagnostic>),
    errors: &mut Vec<Diagnostic>,
) -> Option<Built> {
    let (rules, mut contexts) = rules::compile(definition, library, errors);
    modes::check(definition, errors);
    for rule in &rules {
        check_rule(rule, errors);
    }
    let (span, attribute) = (definition.name.span(), definition.dialect.attribute());
    look_around::resolve(definition, rules, &mut contexts, errors)
        .and_then(|(rules, kinds)| automaton::build(definition, &rules, &contexts, kinds, errors))
        .map_err(|exceeded| errors.push(Diagnostic::too_big(span, exceeded, attribute)))
        .ok()
}
