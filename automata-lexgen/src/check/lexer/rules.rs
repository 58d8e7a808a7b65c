//! Turns each rule's literal into a parsed pattern with a priority.

use regex_syntax::hir::{Hir, HirKind};

use super::contexts::{Context, Test};
use super::look_around::Resolved;
use super::subpatterns::{Embedded, Expanded, Library};
use crate::automata::{Domain, Polarity, Preference, RuleId, SymbolSet};
use crate::collections::{CollectVec, Map};
use crate::diagnostic::Diagnostic;
use crate::look_around::{Around, has_look_around};
use crate::pattern::{Case, Pattern, one_symbol};
use crate::plan::lexing::ContextId;
use crate::syntax::lexer::{Dialect, LexerDefinition, Notation, RuleDefinition};

/// A rule that is ready for the automaton.
#[derive(Clone)]
pub struct Rule<'a> {
    pub id: RuleId,
    pub written: &'a RuleDefinition,
    pub hir: Hir,
    pub priority: usize,
    /// The contexts of one symbol, which the automaton tests itself.
    pub ahead: Vec<(SymbolSet, Polarity)>,
    /// The other contexts.
    pub(super) tests: Vec<Test>,
    pub modes: Vec<usize>,
    pub embedded: Embedded,
    /// Present if its assertions need more than the symbols beside them in the token.
    pub(super) resolved: Option<Resolved>,
}

impl Rule<'_> {
    /// A lazy repetition only means something if paths are ranked, as the regex crate ranks them.
    /// logos does not rank them.
    pub fn preference(&self, dialect: Dialect) -> Preference {
        fn is_lazy(hir: &Hir) -> bool {
            matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
                || Around::of(hir).is_none() && hir.kind().subs().iter().any(is_lazy)
        }
        if dialect == Dialect::Lex && is_lazy(&self.hir) {
            Preference::First
        } else {
            Preference::All
        }
    }
}

/// The rules without an error, and the trailing contexts that their tests name.
pub(super) fn compile<'a>(
    definition: &'a LexerDefinition,
    mut library: Library,
    errors: &mut Vec<Diagnostic>,
) -> (Vec<Rule<'a>>, Vec<Context>) {
    library.define(&definition.options.subpatterns, errors);
    let mut contexts = Map::default();
    let compile = |(index, written)| {
        library
            .rule(definition, RuleId::new(index), written, &mut contexts)
            .map_err(|error| errors.extend(error))
            .ok()
    };
    let rules = definition
        .rules
        .iter()
        .enumerate()
        .filter_map(compile)
        .collect_vec();
    (rules, contexts.into_values().collect_vec())
}

impl Library {
    fn rule<'a>(
        &self,
        definition: &LexerDefinition,
        id: RuleId,
        written: &'a RuleDefinition,
        contexts: &mut Map<String, Context>,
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
        let (mut ahead, mut tests) = (Vec::new(), Vec::new());
        for (pattern, polarity) in &options.ahead {
            let (hir, embedded) = self.expand(pattern, Case::Sensitive)?;
            if let Some(class) = one_symbol(&hir, self.domain) {
                ahead.push((class, *polarity));
            } else if has_look_around(&hir) {
                let fix = "put the whole context at the end of the rule's pattern, as `(?=..)` or `(?!..)`";
                return Err(Some(Diagnostic::error(
                    pattern.span,
                    "this context has a look-around of its own",
                    fix,
                )));
            } else {
                let (place, _) =
                    contexts.insert_full(pattern.as_group(), Context::Pattern(hir, embedded));
                tests.push((ContextId::new(place), *polarity));
            }
        }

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
            tests,
            modes,
            embedded,
            resolved: None,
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
