//! Builds one automaton for all of a lexer's rules, with a start for each mode.

use regex_syntax::hir::Look;

use super::contexts::{self, Context, Outcomes};
use super::keywords::{self, Found, Keyword, MIN_KEYWORDS};
use super::rule_sets::RuleSets;
use super::rules::Rule;
use crate::automata::{
    Determinized, Label, LimitExceeded, Nfa, RuleId, RuleSetId, Start, StateId, determinize,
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
    errors: &mut Vec<Diagnostic>,
) -> Result<Built, LimitExceeded> {
    let backend = definition.options.backend.unwrap_or_default();
    let (mut literals, mut patterns) = (Vec::new(), Vec::new());
    for rule in rules {
        match Keyword::new(rule, definition.domain()) {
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
    if backend != Backend::Match && literals.len() >= MIN_KEYWORDS {
        let subsets = subsets(definition, &patterns, &mut Vec::new())?;
        found = keywords::find(
            &subsets.dfa,
            &RuleSets::new(definition, &patterns, &subsets, outcomes(&subsets)?),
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

    let mut looking_behind = Vec::new();
    let subsets = subsets(definition, &kept, &mut looking_behind)?;
    errors.extend(looking_behind);
    let sets = RuleSets::new(definition, &kept, &subsets, outcomes(&subsets)?);
    sets.check(
        &subsets.dfa,
        definition.is_complete && rules.len() == definition.rules.len(),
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
    })
}

/// The subset construction, in which rule `i` is `rules[i]`.
fn subsets(
    definition: &LexerDefinition,
    rules: &[&Rule<'_>],
    errors: &mut Vec<Diagnostic>,
) -> Result<Determinized, LimitExceeded> {
    let mut nfa = Nfa::new(definition.domain(), definition.limits());
    let mut starts = vec![Vec::new(); definition.modes().len().max(1)];
    for rule in rules {
        nfa.begin_rule(rule.preference(definition.dialect));
        let mut end = nfa.add_accepting_state()?;
        for (class, polarity) in &rule.ahead {
            let label = Label::Ahead(nfa.intern(class), *polarity);
            end = nfa.add_state_before(label, end)?;
        }
        let start = thompson_embedding(
            &mut nfa,
            &rule.hir,
            &|group| rule.embedded.language_of(group),
            end,
        )?;
        if !rule.hir.properties().look_set().is_empty()
            && rule.hir.properties().minimum_len() != Some(0)
            && looks_behind(&nfa, start)
        {
            let cause = format!(
                "{} has an assertion at its start, but a token cannot see the text before it",
                rule.label()
            );
            errors.push(Diagnostic::error(
                rule.written.text.span,
                cause,
                "remove the assertion; a mode can remember what came before",
            ));
        }
        rule.modes.iter().for_each(|&mode| starts[mode].push(start));
    }
    determinize(
        &nfa,
        &starts
            .iter()
            .map(|states| Start::AtBeginning(states))
            .collect_vec(),
    )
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
