//! The options of `load`, which settle what a file leaves open.

use proc_macro2::Span;

use super::FileError;
use crate::automata::{Domain, StateId, SymbolSet};
use crate::collections::{CollectVec, Map};
use crate::diagnostic::suggest;
use crate::drawing::{Drawing, Reading};
use crate::pattern::Pattern;
use crate::pattern::signs::is_epsilon;

/// What a comma in a label means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Commas {
    /// It separates alternatives.
    Or,
    /// It is a character like any other.
    Literal,
}

/// What a label `λ` or `ε` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lambda {
    /// The empty word.
    Epsilon,
    /// The Greek letter.
    Literal,
}

/// `None` leaves a question to the format: DOT has conventions, and in JFLAP it is an error.
#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    /// `commas = "or"` or `commas = "literal"`
    pub commas: Option<Commas>,
    /// `lambda = "epsilon"` or `lambda = "literal"`
    pub lambda: Option<Lambda>,
    /// `start = "q0"`, in place of what the file marks.
    pub starts: Vec<String>,
}

/// When a JFLAP pushdown automaton accepts, which its file does not record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Acceptance {
    FinalState,
    EmptyStack,
}

/// How to give an option, in a macro and on the command line.
pub(super) fn spelling(option: &str, value: &str) -> String {
    format!("`{option} = {value:?}` in `load` (`--{option} {value}` for the command)")
}

pub(super) fn is_epsilon_letter(label: &str) -> bool {
    label.parse().is_ok_and(is_epsilon)
}

pub(super) fn word(domain: Domain, label: &str) -> Reading {
    match domain.spell(label).symbols[..] {
        [symbol] => Reading::OneOf(SymbolSet::single(symbol)),
        ref symbols => Reading::Word(symbols.to_vec()),
    }
}

/// The alternatives in `a, b`. A comma where an alternative should stand is itself, as in `a,,`.
pub(super) fn alternatives(label: &str, offset: usize) -> Result<Vec<&str>, FileError> {
    let (mut parts, mut rest) = (Vec::new(), label.trim_start());
    loop {
        let Some(first) = rest.chars().next() else {
            return FileError::at(
                offset,
                format!("the label {label:?} ends with a comma"),
                format!("remove it, or give {}", spelling("commas", "literal")),
            );
        };
        let Some(comma) = rest[first.len_utf8()..]
            .find(',')
            .map(|comma| comma + first.len_utf8())
        else {
            parts.push(rest.trim_end());
            return Ok(parts);
        };
        parts.push(rest[..comma].trim_end());
        rest = rest[comma + 1..].trim_start();
    }
}

impl LoadOptions {
    /// Sets the start states that the options name, by name or else by one of `ids`, and checks
    /// that there is one.
    pub(crate) fn settle_starts(
        &self,
        drawing: &mut Drawing,
        ids: &[&str],
        offset: usize,
        marking: &str,
    ) -> Result<(), FileError> {
        let find = |name: &String| {
            let named = (0..ids.len())
                .filter(|&state| drawing.names[state] == *name)
                .collect_vec();
            match (&named[..], ids.iter().position(|id| id == name)) {
                (&[state], _) | (_, Some(state)) => Ok(StateId::new(state)),
                _ => FileError::at(
                    offset,
                    format!("there is no state `{name}` to start in"),
                    suggest(name, &drawing.names, "use a state's name"),
                ),
            }
        };
        if !self.starts.is_empty() {
            drawing.starts = self.starts.iter().map(find).collect::<Result<_, _>>()?;
        }
        match drawing.names.first() {
            None => FileError::at(offset, "the automaton has no state", "add a start state"),
            Some(first) if drawing.starts.is_empty() => FileError::at(
                offset,
                "no state is marked as the start state",
                format!("{marking}, or name it with {}", spelling("start", first)),
            ),
            Some(_) => Ok(()),
        }
    }
}

/// Makes names that repeat distinct, with the states' `ids`.
pub(super) fn distinct_names(names: &mut [String], ids: &[&str]) {
    let mut counts = Map::<_, usize>::default();
    names
        .iter()
        .for_each(|name| *counts.entry(name.clone()).or_default() += 1);
    for (name, id) in names
        .iter_mut()
        .zip(ids)
        .filter(|(name, _)| counts[name.as_str()] > 1)
    {
        *name = format!("{name}#{id}");
    }
}

pub(super) fn is_class(text: &str) -> bool {
    text.len() > 2 && text.starts_with('[') && text.ends_with(']')
}

pub(super) fn class(source: &str, domain: Domain, offset: usize) -> Result<SymbolSet, FileError> {
    let pattern = Pattern {
        source: source.into(),
        written_as: domain,
        span: Span::call_site(),
    };
    let not_a_class = |_| {
        FileError::at(
            offset,
            format!("the label {source:?} is not one class of symbols"),
            "write it like [a-z_]",
        )
    };
    pattern.to_class(domain, "a label").or_else(not_a_class)
}

pub(super) fn spells_epsilon(text: &str) -> bool {
    matches!(
        text.trim_start_matches('\\'),
        "eps" | "epsilon" | "varepsilon" | "lambda"
    )
}
