//! Turns each rule's literal into a parsed pattern with a priority.

use regex_syntax::hir::{Hir, HirKind};

use super::subpatterns::{Embedded, Expanded, Library, Named};
use crate::automata::{Domain, Polarity, Preference, RuleId, SymbolSet};
use crate::check::{Evaluation, Origin};
use crate::collections::Map;
use crate::diagnostic::{Checked, Diagnostic};
use crate::pattern::{Case, Pattern};
use crate::syntax::Condition;
use crate::syntax::lexer::{LexerDefinition, Notation, RuleDefinition};

/// A rule that is ready for the automaton.
pub(super) struct Rule<'a> {
    pub id: RuleId,
    pub written: &'a RuleDefinition,
    pub hir: Hir,
    pub priority: usize,
    pub ahead: Vec<(SymbolSet, Polarity)>,
    pub modes: Vec<usize>,
    pub embedded: Embedded,
}

impl Rule<'_> {
    /// A lazy repetition only means something if paths are ranked, as the regex crate ranks them.
    pub fn preference(&self) -> Preference {
        fn is_lazy(hir: &Hir) -> bool {
            matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
                || hir.kind().subs().iter().any(is_lazy)
        }
        if is_lazy(&self.hir) {
            Preference::First
        } else {
            Preference::All
        }
    }
}

/// The rules without an error, given the `included` items that exist in `case`.
pub(super) fn compile<'a>(
    definition: &'a LexerDefinition,
    included: &Evaluation,
    case: &Condition,
    errors: &mut Vec<Diagnostic>,
) -> Vec<Rule<'a>> {
    let mut library = Library {
        domain: definition.domain(),
        names: Map::default(),
        is_missing_names: included.is_missing_items,
    };
    for (item, value) in included
        .definitions
        .iter()
        .filter(|(item, _)| case.implies(&item.condition))
    {
        library.names.insert(
            item.name.to_string(),
            value
                .regular()
                .map_or(Named::Broken, |compiled| match &compiled.origin {
                    // As a tree, a pattern keeps its lazy repetitions and its assertions.
                    Origin::Pattern(pattern, _) if item.options.alphabet.is_none() => {
                        Named::Pattern(pattern.clone())
                    }
                    _ => Named::Language(compiled.language.clone()),
                }),
        );
    }
    for (name, pattern) in &definition.options.subpatterns {
        let expanded = library
            .expand(pattern, Case::Sensitive)
            .map_err(|error| errors.extend(error));
        let named = expanded.map_or(Named::Broken, |_| Named::Pattern(pattern.clone()));
        if library.names.insert(name.to_string(), named).is_some() {
            errors.push(Diagnostic::error(
                name.span(),
                format!("the subpattern `{name}` is defined twice"),
                "rename one of them",
            ));
        }
    }
    let compile = |(index, written)| {
        library
            .rule(definition, RuleId::new(index), written)
            .map_err(|error| errors.extend(error))
            .ok()
    };
    definition
        .rules
        .iter()
        .enumerate()
        .filter_map(compile)
        .collect()
}

impl Library {
    fn rule<'a>(
        &self,
        definition: &LexerDefinition,
        id: RuleId,
        written: &'a RuleDefinition,
    ) -> Expanded<Rule<'a>> {
        let RuleDefinition {
            text,
            notation,
            options,
            ..
        } = written;
        let mut embedded = Embedded::default();
        let (hir, priority) = if *notation == Notation::Token {
            let bytes = text.word.to_bytes();
            let priority = 2 * bytes.len();
            // Thousands of keywords need not go through the parser.
            if options.case == Case::Sensitive
                && (self.domain == Domain::Bytes || std::str::from_utf8(&bytes).is_ok())
            {
                (Hir::literal(bytes), priority)
            } else {
                (
                    Pattern::literal(text).to_hir(self.domain, options.case)?,
                    priority,
                )
            }
        } else {
            let hir;
            (hir, embedded) = self.expand(&Pattern::new(text), options.case)?;
            let priority = default_priority(&hir);
            (hir, priority)
        };
        let class = |(pattern, polarity): &(Pattern, Polarity)| {
            Ok((pattern.to_class(self.domain, "a look-ahead")?, *polarity))
        };
        let ahead = options.ahead.iter().map(class).collect::<Checked<_>>()?;

        let (priority, modes) = (
            options.priority.unwrap_or(priority),
            definition.modes_of(written),
        );
        Ok(Rule {
            id,
            written,
            hir,
            priority,
            ahead,
            modes,
            embedded,
        })
    }
}

/// Two for each character or class that every match must have, as in logos.
fn default_priority(hir: &Hir) -> usize {
    let parts = hir.kind().subs().iter().map(default_priority);
    match hir.kind() {
        HirKind::Literal(literal) => {
            2 * std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        HirKind::Repetition(repetition) => {
            parts.sum::<usize>().saturating_mul(repetition.min as usize)
        }
        _ => parts.fold(0, usize::saturating_add),
    }
}
