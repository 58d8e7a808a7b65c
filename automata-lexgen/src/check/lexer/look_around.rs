//! Rules that have a look-around, or an assertion about the text before their token.
//!
//! Each becomes an automaton of its tokens. Where a look-ahead is still open at a token's end, what is
//! left of it is a trailing context, and the rule is listed once for each such rest.

use std::rc::Rc;

use regex_syntax::hir::{Hir, Look};

use super::contexts::Context;
use super::rules::Rule;
use crate::automata::token::{Preceding, Rest, Tokens};
use crate::automata::{
    Label, LimitExceeded, Nfa, Preference, RuleId, StateId, Word, thompson_embedding,
};
use crate::collections::{CollectVec, Map, Set};
use crate::diagnostic::{Checked, Diagnostic};
use crate::look_around::{first_path, has_look_around, reach_behind};
use crate::plan::lexing::{ContextId, Leading};
use crate::syntax::lexer::{Dialect, LexerDefinition, Payload};

/// Each rest of a rule is a copy of its automaton, and a context that the checks combine with all others.
const MAX_RESTS: usize = 32;

/// The tokens of a rule that have one rest.
#[derive(Clone)]
pub(super) struct Resolved {
    pub tokens: Rc<Tokens>,
    pub rest: Rest,
    /// Where they start after each kind of text.
    pub entries: Vec<Option<StateId>>,
}

/// The kinds of text before a token that a lexer tells apart.
pub(super) struct Kinds {
    /// Present if there are several.
    pub leading: Option<Leading>,
    /// A shortest text of each.
    pub examples: Vec<Word>,
}

/// Whether an assertion about the previous symbol can be met before any symbol is read.
fn looks_behind(nfa: &Nfa, start: StateId) -> bool {
    let (mut seen, mut pending) = (Set::from_iter([start]), vec![start]);
    while let Some(state) = pending.pop() {
        for edge in nfa.edges(state) {
            match edge.label {
                Label::Symbols(_) => continue,
                Label::Look(
                    Look::End | Look::EndLF | Look::WordEndHalfAscii | Look::WordEndHalfUnicode,
                ) => {}
                Label::Look(_) => return true,
                Label::Epsilon | Label::Ahead(..) => {}
            }
            pending.extend(seen.insert(edge.target).then_some(edge.target));
        }
    }
    false
}

impl Rule<'_> {
    fn nfa_of(
        &self,
        hir: &Hir,
        definition: &LexerDefinition,
    ) -> Result<(Nfa, StateId), LimitExceeded> {
        let mut nfa = Nfa::new(definition.domain(), definition.limits());
        nfa.begin_rule(Preference::All);
        let end = nfa.add_accepting_state()?;
        let start = thompson_embedding(
            &mut nfa,
            hir,
            &|group| self.embedded.language_of(group),
            end,
        )?;
        Ok((nfa, start))
    }

    /// Its tokens, unless the lexer's automaton can test all its assertions itself.
    fn tokens(&self, definition: &LexerDefinition) -> Checked<Option<Tokens>> {
        let (span, properties) = (self.written.text.span, self.hir.properties());
        let too_big =
            |exceeded| Diagnostic::too_big(span, exceeded, definition.dialect.attribute());
        if !has_look_around(&self.hir) {
            if properties.look_set().is_empty() || properties.minimum_len() == Some(0) {
                return Ok(None);
            }
            let (nfa, start) = self.nfa_of(&self.hir, definition).map_err(too_big)?;
            if !looks_behind(&nfa, start) {
                return Ok(None);
            }
        }
        if definition.dialect == Dialect::Logos {
            let cause = format!(
                "{} has a look-around or an assertion at its start, which logos does not allow",
                self.label()
            );
            return Err(Diagnostic::error(
                span,
                cause,
                "remove it, or move to `#[derive(Lex)]` of `automata-runtime`",
            ));
        }
        // A lazy repetition means that paths are ranked.
        let hir = match self.preference(definition.dialect) {
            Preference::All => self.hir.clone(),
            Preference::First => first_path(&self.hir).map_err(|refusal| {
                let (cause, fix) = refusal.explain();
                Diagnostic::error(
                    span,
                    format!("a lazy rule with look-around is an atomic group, and {cause}"),
                    fix,
                )
            })?,
        };
        let (nfa, start) = self.nfa_of(&hir, definition).map_err(too_big)?;
        let tokens = Tokens::new(&nfa, start).map_err(too_big)?;
        if tokens.rests().len() > MAX_RESTS {
            let cause = format!(
                "the look-aheads of {} can be open in more than {MAX_RESTS} ways at a token's end",
                self.label()
            );
            return Err(Diagnostic::error(
                span,
                cause,
                "end the look-ahead with `\\b`, or make its words tokens of their own",
            ));
        }
        if let Some((variant, Payload::Named(_))) = &self.written.action.variant {
            if Preceding::new(&[&tokens], definition.limits())
                .map_err(too_big)?
                .examples
                .len()
                > 1
            {
                let cause = format!(
                    "a rule that fills the fields of `{variant}` cannot see the text before its token"
                );
                return Err(Diagnostic::error(
                    span,
                    cause,
                    "fill one unnamed field with a callback",
                ));
            }
        }
        Ok(Some(tokens))
    }
}

/// Resolves the look-around of `rules`, and adds their trailing contexts to `contexts`. A rule with a
/// fault is left out, which is added to `errors`.
pub(super) fn resolve<'a>(
    definition: &LexerDefinition,
    rules: Vec<Rule<'a>>,
    contexts: &mut Vec<Context>,
    errors: &mut Vec<Diagnostic>,
) -> Result<(Vec<Rule<'a>>, Kinds), LimitExceeded> {
    let (mut sound, mut all_tokens, mut reach) = (Vec::new(), Map::default(), Some(0));
    for rule in rules {
        let Ok(tokens) = rule.tokens(definition).map_err(|error| errors.push(error)) else {
            continue;
        };
        if let Some(tokens) = tokens {
            reach = reach
                .zip(reach_behind(&rule.hir))
                .map(|(most, own)| own.max(most));
            all_tokens.insert(rule.id, (all_tokens.len(), Rc::new(tokens)));
        }
        sound.push(rule);
    }
    if all_tokens.is_empty() {
        return Ok((
            sound,
            Kinds {
                leading: None,
                examples: vec![definition.domain().spell("")],
            },
        ));
    }
    let each = all_tokens.values().map(|tokens| &*tokens.1).collect_vec();
    let Preceding {
        scanner,
        entries,
        examples,
    } = Preceding::new(&each, definition.limits())?;
    let mut resolved = Vec::new();
    for rule in sound {
        let Some((place, tokens)) = all_tokens.get(&rule.id) else {
            resolved.push(rule);
            continue;
        };
        for rest in tokens.rests() {
            let mut own = rule.clone();
            if let Rest::Far(first) = rest {
                own.tests
                    .push((ContextId::new(contexts.len()), tokens.polarity(first)));
                contexts.push(Context::Rest(tokens.clone(), first));
            }
            own.resolved = Some(Resolved {
                tokens: tokens.clone(),
                rest,
                entries: entries[*place].clone(),
            });
            resolved.push(own);
        }
    }
    let modes = definition.modes().len().max(1);
    let scanner =
        scanner.map(|output| output.map(|kind| kind.map(|kind| RuleId::new(kind.index() * modes))));
    Ok((
        resolved,
        Kinds {
            leading: (examples.len() > 1).then_some(Leading { scanner, reach }),
            examples,
        },
    ))
}
