//! Checks that every mode is declared once, has a rule, and can be entered.

use proc_macro2::Ident;

use crate::diagnostic::{Diagnostic, Lint, suggest};
use crate::syntax::lexer::{Action, LexerDefinition, ModeChange};

fn target(action: &Action) -> Option<&Ident> {
    match &action.change {
        Some(ModeChange::Push(mode) | ModeChange::Switch(mode)) => Some(mode),
        Some(ModeChange::Pop) | None => None,
    }
}

pub(super) fn check(definition: &LexerDefinition, errors: &mut Vec<Diagnostic>) {
    let (modes, known_errors) = (definition.modes(), errors.len());
    for (place, mode) in modes
        .iter()
        .enumerate()
        .filter(|(place, mode)| modes[..*place].contains(mode))
    {
        errors.push(Diagnostic::error(
            modes[place].span(),
            format!("the mode `{mode}` is listed twice"),
            "remove one",
        ));
    }
    let mut unknown = Vec::new();
    for rule in &definition.rules {
        for mode in rule
            .options
            .modes
            .iter()
            .flatten()
            .chain(target(&rule.action))
        {
            if !modes.contains(mode) && !unknown.contains(&mode) {
                unknown.push(mode);
                let declare = format!(
                    "list it in `#[lex(modes({}, {mode}))]`",
                    modes.first().map_or("Initial".into(), Ident::to_string)
                );
                let fix = suggest(
                    &mode.to_string(),
                    modes.iter().map(Ident::to_string),
                    declare,
                );
                errors.push(Diagnostic::error(
                    mode.span(),
                    format!("there is no mode `{mode}`"),
                    fix,
                ));
            }
        }
    }
    // A rule that could not be read may be the one that is missing.
    if errors.len() > known_errors || !definition.is_complete {
        return;
    }

    let actions_in = |mode: usize| {
        let rules = definition
            .rules
            .iter()
            .filter(move |rule| definition.modes_of(rule).contains(&mode));
        rules.map(|rule| &rule.action)
    };
    let enters = |action: &Action, mode: &Ident| {
        target(action) == Some(mode)
            || action
                .callback
                .as_ref()
                .is_some_and(|callback| callback.may_enter(mode))
    };
    let mut arcs = Vec::new();
    for (from, to) in (0..modes.len()).flat_map(|from| (0..modes.len()).map(move |to| (from, to))) {
        if actions_in(from)
            .chain(&definition.catch_all)
            .any(|action| enters(action, &modes[to]))
        {
            arcs.push((from, to));
        }
    }
    let reached = crate::automata::flood(modes.len().max(1), &arcs, vec![0]);
    for (number, mode) in modes.iter().enumerate() {
        if actions_in(number).next().is_none() {
            errors.push(Diagnostic::error(
                mode.span(),
                format!("the mode `{mode}` has no rule"),
                format!("give a rule `mode = {mode}`, or remove the mode"),
            ));
        } else if !reached[number] && !definition.options.allowed.contains(&Lint::Unreachable) {
            let fix = format!(
                "give a rule `push = {mode}` or `switch = {mode}`, or write `#[lex(allow(unreachable))]` if the parser sets the mode"
            );
            errors.push(Diagnostic::error(
                mode.span(),
                format!("the mode `{mode}` is never entered"),
                fix,
            ));
        }
    }
}
