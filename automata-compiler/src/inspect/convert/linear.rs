//! A right-linear or left-linear grammar as a finite automaton, with a state for each variable.

use std::rc::Rc;

use crate::automata::{Limits, StateId};
use crate::check::{Compiled, Origin};
use crate::drawing::{Arrow, Drawing, Reading};
use crate::grammar::{Grammar, Part, Terminal};

pub(super) fn compile(grammar: Grammar, limits: Limits) -> Result<Compiled, String> {
    let grammar = grammar
        .without_useless_symbols()
        .without_patterns()
        .map_err(|limit| limit.to_string())?;
    let has_only_terminals = |parts: Option<&[Part]>| {
        parts
            .unwrap_or_default()
            .iter()
            .all(|part| part.variable().is_none())
    };
    let bodies = || grammar.productions.iter().map(|rule| &rule.body);
    let is_right_linear =
        bodies().all(|body| has_only_terminals(body.split_last().map(|parts| parts.1)));
    if !is_right_linear && !bodies().all(|body| has_only_terminals(body.get(1..))) {
        return Err(
            "only a right-linear or a left-linear grammar converts to a finite automaton\n\
                    help: choose `--to cfg`, `--to cnf` or `--to pda`"
                .into(),
        );
    }
    let mut drawing = Drawing {
        names: grammar.names.clone(),
        ..Drawing::new(grammar.terminals.domain)
    };
    let outer = drawing.add_state(if is_right_linear { "end" } else { "begin" }.into());
    let ends = if is_right_linear {
        [StateId(0), outer]
    } else {
        [outer, StateId(0)]
    };
    [drawing.starts, drawing.accepting] = ends.map(|state| vec![state]);
    for rule in &grammar.productions {
        let inner = rule
            .body
            .iter()
            .find_map(|part| part.variable())
            .map_or(outer, |variable| StateId(variable.0));
        let [mut from, to] = if is_right_linear {
            [StateId(rule.head.0), inner]
        } else {
            [inner, StateId(rule.head.0)]
        };
        let set = |part: &Part| match part {
            Part::Terminal(id) => match &grammar.terminals[*id] {
                Terminal::Set(set) => Some(Reading::OneOf(set.clone())),
                Terminal::Language(..) => None,
            },
            Part::Variable(_) => None,
        };
        let mut readings = Vec::from_iter(rule.body.iter().filter_map(set));
        let last = readings.pop().unwrap_or(Reading::Word(Vec::new()));
        for reads in readings {
            let next = drawing.add_state(format!("q{}", drawing.names.len()));
            drawing.arrows.push(Arrow {
                from: std::mem::replace(&mut from, next),
                reads,
                to: next,
            });
        }
        drawing.arrows.push(Arrow {
            from,
            reads: last,
            to,
        });
    }
    let alphabet = drawing.domain.all();
    let language = drawing
        .to_language(&alphabet, limits)
        .map_err(|limit| limit.to_string())?;
    Ok(Compiled {
        language: Rc::new(language),
        alphabet,
        origin: Origin::Drawing(drawing),
        warnings: Vec::new(),
    })
}
