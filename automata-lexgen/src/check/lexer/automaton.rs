//! Builds one automaton for all of a lexer's rules, with a start for each mode.

use super::contexts::{self, Context, Outcomes};
use super::keywords::{self, Found, Keyword, MIN_KEYWORDS};
use super::look_around::{Kinds, Resolved};
use super::rule_sets::RuleSets;
use super::rules::Rule;
use crate::automata::{
    Determinized, Label, LimitExceeded, Nfa, Preference, RuleId, RuleSetId, Start, determinize,
    minimize, thompson_embedding,
};
use crate::collections::{CollectVec, Set};
use crate::diagnostic::Diagnostic;
use crate::plan::Backend;
use crate::plan::lexing::{Built, Trailing};
use crate::syntax::lexer::LexerDefinition;

/// Builds the minimal automaton, and adds to `errors` for each conflict between `rules`.
pub(super) fn build(
    definition: &LexerDefinition,
    rules: &[Rule<'_>],
    contexts: &[Context],
    Kinds { leading, examples }: Kinds,
    errors: &mut Vec<Diagnostic>,
) -> Result<Built, LimitExceeded> {
    let backend = definition.options.backend.unwrap_or_default();
    let (mut literals, mut patterns) = (Vec::new(), Vec::new());
    for rule in rules {
        match Keyword::new(rule, definition.domain()).filter(|_| rule.resolved.is_none()) {
            Some(keyword) => literals.push(keyword),
            None => patterns.push(rule),
        }
    }
    let limits = definition.limits();
    let outcomes = |subsets: &Determinized| {
        (!contexts.is_empty())
            .then(|| Outcomes::new(contexts, &subsets.dfa.classes, limits))
            .transpose()
    };
    let mut found = Found::default();
    if backend != Backend::Match && literals.len() >= MIN_KEYWORDS && leading.is_none() {
        let subsets = subsets(definition, &patterns, examples.len())?;
        found = keywords::find(
            &subsets.dfa,
            &RuleSets::new(
                definition,
                &patterns,
                &subsets,
                &examples,
                outcomes(&subsets)?,
            ),
            &literals,
        );
    }
    let Found {
        lookups: keywords,
        staying,
    } = found;
    let looked_up: Set<_> = keywords
        .iter()
        .flat_map(|lookup| &lookup.rules)
        .copied()
        .collect();
    let kept = rules
        .iter()
        .filter(|rule| !looked_up.contains(&rule.id) || staying.get(&rule.id).is_some())
        .collect_vec();

    let subsets = subsets(definition, &kept, examples.len())?;
    let sets = RuleSets::new(definition, &kept, &subsets, &examples, outcomes(&subsets)?);
    sets.check(
        &subsets.dfa,
        definition.is_complete
            && rules.chunk_by(|a, b| a.id == b.id).count() == definition.rules.len(),
        errors,
    )?;
    let label = |rule: RuleId| staying.get(&rule).copied().unwrap_or(rule);
    let mut choices = Set::default();
    let mut winner = |set| match sets.candidates(set) {
        None => sets.winner(set).map(|rule| label(rule.id)),
        Some(mut candidates) => {
            candidates
                .iter_mut()
                .for_each(|candidate| candidate.rule = label(candidate.rule));
            let first = candidates.first()?;
            Some(if first.tests.is_empty() {
                first.rule
            } else {
                RuleId::new(definition.rules.len() + choices.insert_full(candidates).0)
            })
        }
    };
    let winners = (0..sets.sets.len())
        .map(|set| winner(RuleSetId::new(set)))
        .collect_vec();
    let scanner = minimize(
        subsets
            .dfa
            .map(|output| output.map(|set| winners[set.index()])),
    );
    limits.check_result(scanner.states.len())?;
    if let (Backend::Match, Err((cause, fix))) =
        (backend, Backend::check_match_size(scanner.states.len()))
    {
        errors.push(Diagnostic::error(definition.name.span(), cause, fix));
    }
    let mut trailing = None;
    if !choices.is_empty() {
        let scanner = contexts::scanner(contexts, Nfa::new(definition.domain(), limits))?;
        trailing = Some(Trailing {
            scanner,
            choices: choices.into_iter().collect_vec(),
        });
    }
    Ok(Built {
        scanner,
        keywords,
        trailing,
        leading,
    })
}

/// The subset construction, in which rule `i` is `rules[i]`. It has the starts of all modes once for
/// each of so many `kinds` of text before a token.
fn subsets(
    definition: &LexerDefinition,
    rules: &[&Rule<'_>],
    kinds: usize,
) -> Result<Determinized, LimitExceeded> {
    let (mut nfa, modes) = (
        Nfa::new(definition.domain(), definition.limits()),
        definition.modes().len().max(1),
    );
    let mut starts = vec![Vec::new(); kinds * modes];
    for rule in rules {
        nfa.begin_rule(if rule.resolved.is_some() {
            Preference::All
        } else {
            rule.preference(definition.dialect)
        });
        let mut end = nfa.add_accepting_state()?;
        for (class, polarity) in &rule.ahead {
            let label = Label::Ahead(nfa.intern(class), *polarity);
            end = nfa.add_state_before(label, end)?;
        }
        let own = match &rule.resolved {
            Some(Resolved {
                tokens,
                rest,
                entries,
            }) => tokens.embed(&mut nfa, *rest, entries, end)?,
            None => {
                vec![
                    Some(thompson_embedding(
                        &mut nfa,
                        &rule.hir,
                        &|group| rule.embedded.language_of(group),
                        end
                    )?);
                    kinds
                ]
            }
        };
        for (kind, start) in own.into_iter().enumerate() {
            rule.modes
                .iter()
                .for_each(|&mode| starts[kind * modes + mode].extend(start));
        }
    }
    determinize(
        &nfa,
        &starts
            .iter()
            .map(|states| Start::AtBeginning(states))
            .collect_vec(),
    )
}
