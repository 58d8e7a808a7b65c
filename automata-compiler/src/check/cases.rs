//! What a name means where items have `cfg`s.
//!
//! An item that names another one is evaluated once for each *case*: a condition under which each
//! of its names has one meaning. Its code and its errors are then generated under that condition.

use proc_macro2::{Ident, Span};

use super::Value;
use crate::diagnostic::{Checked, Diagnostic};
use crate::syntax::{Condition, Definition};

/// Each case builds the item's automaton again.
const MAX_CASES: usize = 64;

/// Conditions that do not overlap, and that together are the condition of one item.
pub(crate) struct Cases {
    list: Vec<Condition>,
    /// The item.
    span: Span,
}

impl Cases {
    pub fn new(condition: Condition, span: Span) -> Self {
        Self {
            list: vec![condition],
            span,
        }
    }

    /// Splits the cases until each has one first of `alternatives` that holds, or has none.
    pub fn decide<'a>(&mut self, alternatives: impl Iterator<Item = &'a Condition>) -> Checked<()> {
        let mut open = std::mem::take(&mut self.list);
        for alternative in alternatives {
            for case in std::mem::take(&mut open) {
                let (inside, outside) = case.split(alternative);
                self.list.extend(inside);
                open.extend(outside);
            }
            if self.list.len() + open.len() > MAX_CASES {
                let cause = format!(
                    "the `cfg`s that this depends on pass the limit of {MAX_CASES} combinations"
                );
                return Err(Diagnostic::error(
                    self.span,
                    cause,
                    "give it a `cfg` of its own, or let it name fewer items that have one",
                ));
            }
        }
        self.list.append(&mut open);
        Ok(())
    }

    /// Splits the cases until each name for which `is_used` holds has one meaning in each.
    pub fn decide_names(
        &mut self,
        definitions: &[(Definition, Value)],
        is_used: &dyn Fn(&Ident) -> bool,
    ) -> Checked<()> {
        let mut decided = Vec::new();
        for (
            Definition {
                name, condition, ..
            },
            _,
        ) in definitions
        {
            if !condition.is_always() && !decided.contains(&name) && is_used(name) {
                decided.push(name);
                let meanings = definitions
                    .iter()
                    .rev()
                    .filter(|(other, _)| other.name == *name);
                self.decide(meanings.map(|(other, _)| &other.condition))?;
            }
        }
        Ok(())
    }

    pub fn into_list(self) -> Vec<Condition> {
        self.list
    }
}

/// The value of the latest of `definitions` that is called `name` and exists in `case`.
pub(super) fn active<'a>(
    definitions: &'a [(Definition, Value)],
    name: &Ident,
    case: &Condition,
) -> Option<&'a Value> {
    Some(&definitions[active_place(definitions, name, case)?].1)
}

/// The index of that definition.
pub(super) fn active_place(
    definitions: &[(Definition, Value)],
    name: &Ident,
    case: &Condition,
) -> Option<usize> {
    definitions.iter().rposition(|(definition, _)| {
        definition.name == *name && case.implies(&definition.condition)
    })
}

/// The error for a `name` that is not active, if other configurations have it.
pub(super) fn inactive_error(
    definitions: &[(Definition, Value)],
    name: &Ident,
) -> Option<Diagnostic> {
    let (other, _) = definitions
        .iter()
        .find(|(definition, _)| definition.name == *name)?;
    let cause = format!(
        "`{name}` is not defined in this configuration; it is with {}",
        other.condition
    );
    Some(Diagnostic::error(
        name.span(),
        cause,
        format!("give this item the same `cfg`, or define `{name}` for the other cases too"),
    ))
}
