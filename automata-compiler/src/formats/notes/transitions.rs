//! A finite automaton whose transitions are listed: `δ(p, a) = q`, `Δ = {(p, a, q)}` or `p → q: a, b`.

use super::parts::{Parts, Role, States, Transition, word};
use super::pushdown::WRITE_MOVES;
use super::statements::{self, Document, Statement};
use super::tokens::{Bracket, Cursor, Kind};
use crate::automata::SymbolSet;
use crate::collections::Map;
use crate::drawing::{Arrow, Reading};
use crate::formats::doubts::Doubts;
use crate::formats::{FileError, Finite, LoadOptions};

/// The transitions for the symbols in the label of `arrow`.
fn add_arrow<'a>(
    arrow: &statements::Arrow<'a>,
    transitions: &mut Vec<Transition<'a>>,
) -> Result<(), FileError> {
    let mut label = Cursor(&arrow.label);
    loop {
        transitions.push([arrow.from.clone(), label.value()?, arrow.to.clone()]);
        match label.take() {
            token if token.kind == Kind::Comma => {}
            token if token.kind == Kind::LineEnd => return Ok(()),
            token => {
                return FileError::at(
                    token.offset,
                    "this label is not understood",
                    format!("list symbols like `a, b`, or {WRITE_MOVES}"),
                );
            }
        }
    }
}

pub(super) fn load(
    document: &Document<'_>,
    options: &LoadOptions,
    doubts: &mut Doubts,
) -> Result<Finite, FileError> {
    document.first_error()?;
    let mut parts = Parts::new(&document.statements)?;
    let (mut transitions, mut values, mut function) =
        (std::mem::take(&mut parts.relation), Map::default(), None);
    for statement in &document.statements {
        match statement {
            Statement::Equation(name, arguments, to) => {
                let Some([from, label]) = arguments.within(Bracket::Round) else {
                    return arguments.error(
                        format!("`{name}` does not have a state and a symbol here"),
                        format!("write `δ(p, a) = q`, or {WRITE_MOVES}"),
                    );
                };
                if *function.get_or_insert(name) != name {
                    return arguments.error(
                        format!("`{name}` is a second function"),
                        "keep only the transition function",
                    );
                }
                if values
                    .insert(arguments.key(), to.key())
                    .is_some_and(|earlier| earlier != to.key())
                {
                    return arguments.error(
                        format!("`{name}{}` has a second value", arguments.key()),
                        "give it once, with a set like `{p, q}`",
                    );
                }
                transitions.push([from.clone(), label.clone(), to.clone()]);
            }
            Statement::Arrow(arrow) => add_arrow(arrow, &mut transitions)?,
            Statement::Definition(..) => {}
        }
    }
    if let Some(stack) = parts
        .get(Role::StackAlphabet)
        .or(parts.get(Role::InitialStack))
    {
        return stack.error(
            "this is for a stack, and no transition has one",
            WRITE_MOVES,
        );
    }
    let (alphabet, mut letters) = (parts.alphabet()?, Vec::new());
    let mut states = States::new(&parts, transitions.iter().map(|transition| &transition[0]))?;
    for [from, label, to] in &transitions {
        let (from, word) = (states.one(from)?, word(label, alphabet.as_ref(), options)?);
        letters.extend(word.iter().map(|&symbol| (symbol, symbol)));
        let reads = match word[..] {
            [symbol] => Reading::OneOf(SymbolSet::single(symbol)),
            _ => Reading::Word(word),
        };
        for to in states.some(to)? {
            states.drawing.arrows.push(Arrow {
                from,
                reads: reads.clone(),
                to,
            });
        }
    }
    states.give_roles(&parts, options)?;
    if parts.get(Role::Accepting).is_none() {
        return FileError::at(
            0,
            "the accepting states are not given",
            "add a line like `F = {q}`",
        );
    }
    document.check_prose(&|word| states.has(word), doubts);
    Ok(Finite {
        drawing: states.drawing,
        letters: Some(alphabet.unwrap_or_else(|| SymbolSet::new(letters))),
    })
}
