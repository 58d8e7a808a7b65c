//! Resolves an expression: its names to definitions, and its `load`s to automata.
//!
//! The resulting [`Term`] needs no file and no `cfg` any more, so it can be evaluated again over
//! another alphabet. That is how a name comes to mean what its expression would mean in its place.

use std::rc::Rc;

use proc_macro2::{Ident, Span};

use super::cases::{active_place, inactive_error};
use super::evaluate::{Evaluation, Failure, Outcome, Value};
use super::files::File;
use crate::automata::Domain;
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, suggest};
use crate::formats::{Finite, Format, Held};
use crate::pattern::Pattern;
use crate::pattern::textbook::Textbook;
use crate::syntax::{Expression, Function, Loading, Operator};

/// An expression whose operands have been found.
pub(super) enum Term {
    Pattern(Pattern),
    Textbook(Textbook),
    File(Rc<Finite>, Span),
    /// It has the index of the definition.
    Name(usize, Ident),
    Nothing(Span),
    Apply(Function, Span, Box<Term>),
    /// Operators of one precedence, applied from the left.
    Chain(Box<Term>, Vec<(Operator, Term)>),
}

/// The contents of a file.
pub(super) enum Contents {
    /// A finite automaton, and the warnings about it.
    Finite(Finite, Vec<Diagnostic>),
    /// A grammar or a pushdown automaton, and the error to give where a regular language is needed.
    ContextFree(File, Diagnostic),
}

impl Term {
    /// The first token.
    pub fn span(&self) -> Span {
        match self {
            Self::Pattern(pattern) | Self::Textbook(Textbook(pattern)) => pattern.span,
            Self::Name(_, name) => name.span(),
            Self::File(_, span) | Self::Nothing(span) | Self::Apply(_, span, _) => *span,
            Self::Chain(first, _) => first.span(),
        }
    }

    /// The `terms` and all terms inside them, from the left. It does not look through names.
    pub fn all(terms: &[Self]) -> Vec<&Self> {
        let (mut all, mut pending) = (Vec::new(), Vec::from_iter(terms.iter().rev()));
        while let Some(term) = pending.pop() {
            all.push(term);
            match term {
                Self::Apply(_, _, operand) => pending.push(operand),
                Self::Chain(first, rest) => {
                    pending.extend(rest.iter().rev().map(|link| &link.1));
                    pending.push(first);
                }
                _ => {}
            }
        }
        all
    }
}

impl Evaluation {
    pub(super) fn resolve(&self, expression: &Expression) -> Outcome<Term> {
        Ok(match expression {
            Expression::Pattern(pattern) => {
                self.doubts.borrow_mut().extend(
                    crate::pattern::textbook_warning(pattern)
                        .or_else(|| pattern.possessive_warning(&pattern.source)),
                );
                Term::Pattern(pattern.clone())
            }
            Expression::Textbook(text) => Term::Textbook(text.clone()),
            Expression::Name(name) => Term::Name(self.look_up(name)?, name.clone()),
            Expression::Nothing(span) => Term::Nothing(*span),
            Expression::Load(load) => match self.load(load)? {
                Contents::Finite(finite, warnings) => {
                    self.doubts.borrow_mut().extend(warnings);
                    Term::File(Rc::new(finite), load.released.span)
                }
                Contents::ContextFree(_, error) => return Err(error.into()),
            },
            Expression::Apply(function, span, operand) => {
                Term::Apply(*function, *span, Box::new(self.resolve(operand)?))
            }
            Expression::Chain(first, rest) => {
                let (first, mut links) = (self.resolve(first)?, Vec::new());
                for (operator, operand) in rest {
                    links.push((*operator, self.resolve(operand)?));
                }
                Term::Chain(Box::new(first), links)
            }
        })
    }

    pub(super) fn load(&self, loading: &Loading) -> Outcome<Contents> {
        let (load, encoding) = (&loading.released, loading.encoding.as_deref());
        let file = self
            .files
            .borrow_mut()
            .read(&load.path, encoding, load.span)?;
        let (held, doubts) = Format::of(&file.shown, &file.text)
            .load(&file.text, &load.options)
            .map_err(|error| file.report(&error))?;
        Ok(match held {
            Held::Finite(finite) => Contents::Finite(
                finite,
                doubts.iter().map(|doubt| file.doubt(doubt)).collect_vec(),
            ),
            Held::ContextFree(kind) => {
                let shown = file.shown.display();
                let cause = format!("{shown} holds {kind}, not a finite automaton");
                let fix = "load it as an item of its own in `pda!` or `grammar!`";
                Contents::ContextFree(file, Diagnostic::error(load.span, cause, fix))
            }
        })
    }

    /// The index of the latest definition called `name` that exists in the current case.
    fn look_up(&self, name: &Ident) -> Outcome<usize> {
        let found = active_place(&self.definitions, name, &self.case);
        let error = match found.map(|place| (place, &self.definitions[place].1)) {
            Some((place, Value::Regular(_))) => return Ok(place),
            Some((_, Value::Broken)) => return Err(Failure(Vec::new())),
            None if self.is_missing_items => return Err(Failure(Vec::new())),
            Some((_, Value::Foreign(_))) => Diagnostic::error(
                name.span(),
                format!("`{name}` is not a regular language"),
                "use a pattern or a table here",
            ),
            None => inactive_error(&self.definitions, name).unwrap_or_else(|| {
                let names = self.definitions.iter().map(|item| item.0.name.to_string());
                let otherwise = "define it earlier in this macro call, or `include` its file";
                Diagnostic::error(
                    name.span(),
                    format!("no earlier item is called `{name}`"),
                    suggest(&name.to_string(), names, otherwise),
                )
            }),
        };
        Err(error.into())
    }

    /// What the operands of `terms` read, which must be the same for all.
    pub(super) fn domain_of(&self, terms: &[Term]) -> Outcome<Option<Domain>> {
        let mut found = None;
        for term in Term::all(terms) {
            let domain = match term {
                Term::Pattern(pattern) => Some(pattern.written_as),
                Term::Name(place, _) => self.bindings[*place].domain,
                Term::File(finite, _) => Some(finite.drawing.domain),
                Term::Textbook(_) => Some(Domain::Chars),
                _ => None,
            };
            let Some(domain) = domain else { continue };
            if *found.get_or_insert(domain) != domain {
                let (this, earlier) = if domain == Domain::Bytes {
                    ("bytes", "characters")
                } else {
                    ("characters", "bytes")
                };
                let cause =
                    format!("this operand is over {this}, and an earlier one over {earlier}");
                let fix = r#"write all patterns as strings, or all as byte strings; `br"(?u:\w)"` matches UTF-8 as bytes"#;
                return Err(Diagnostic::error(term.span(), cause, fix).into());
            }
        }
        Ok(found)
    }
}
