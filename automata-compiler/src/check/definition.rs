//! Computes the language of one definition, and warns about what is likely a mistake in it.

use std::rc::Rc;

use proc_macro2::Span;

use super::alphabet::foreign_reading;
use super::evaluate::{Compiled, Evaluation, Failure, Foreign, Origin, Outcome, Value, too_big};
use super::files::File;
use super::operations::{Contents, Scope};
use super::table::determinism_faults;
use crate::automata::Domain;
use crate::diagnostic::{Diagnostic, Lint};
use crate::formats::{Finite, LoadOptions};
use crate::plan::Backend;
use crate::syntax::{Body, Definition, Expression, Label, Role, Table};

impl Evaluation {
    pub(super) fn compile(&self, definition: &Definition, file: Option<&File>) -> Outcome<Value> {
        let Definition {
            name,
            options,
            role,
            ..
        } = definition;
        let (mut compiled, span) = match &definition.body {
            Body::Broken => return Err(Failure(Vec::new())),
            Body::Foreign(tokens) => {
                return Ok(Value::Foreign(Foreign::Tokens(
                    tokens.clone(),
                    file.cloned(),
                )));
            }
            Body::Table(table) => (compile_table(definition, table)?, name.span()),
            Body::Expression(Expression::Load(load)) => match self.load(load)? {
                Contents::Finite(finite, warnings) => (
                    compile_loaded(definition, finite, warnings, load.released.span)?,
                    load.released.span,
                ),
                Contents::ContextFree(file, _) if self.dialect.is_some() => {
                    return Ok(Value::Foreign(Foreign::File(
                        file,
                        load.released.options.clone(),
                    )));
                }
                Contents::ContextFree(_, error) => return Err(error.into()),
            },
            Body::Expression(Expression::Textbook(text))
                if text.is_grammar() && self.dialect.is_some() =>
            {
                return Ok(Value::Foreign(Foreign::File(
                    File::of_textbook(text),
                    LoadOptions::default(),
                )));
            }
            Body::Expression(expression) => {
                let is_unnamed = matches!(role, Role::Value)
                    || matches!(expression, Expression::Pattern(_) | Expression::Textbook(_));
                (
                    self.compile_expression(definition, expression)?,
                    if is_unnamed {
                        expression.span()
                    } else {
                        name.span()
                    },
                )
            }
        };
        if let Some(limit) = definition.max_stack {
            return Err(Diagnostic::error(
                limit.span,
                "`max_stack` is for grammars and pushdown automata",
                "remove it: a regular language needs no stack",
            )
            .into());
        }
        let states = compiled.language.dfa().states.len();
        options
            .limits
            .unwrap_or_default()
            .check_result(states)
            .map_err(too_big(span))?;
        if options.backend == Some(Backend::Match) {
            Backend::check_match_size(states)
                .map_err(|(cause, fix)| Diagnostic::error(span, cause, fix))?;
        }
        let is_meant = matches!(role, Role::Let)
            || matches!(definition.body, Body::Expression(Expression::Nothing(_)))
            || matches!(&definition.body, Body::Expression(Expression::Textbook(text)) if text.0.source.contains('∅'));
        // In a search, an assertion can hold that cannot at the ends of a whole input.
        let may_be_found = options.search.is_some()
            && matches!(&compiled.origin, Origin::Pattern(_, hir) if !hir.properties().look_set().is_empty());
        // A state that cannot be reached is the more exact account of the same mistake.
        if compiled.language.is_empty()
            && !is_meant
            && !may_be_found
            && compiled.warnings.is_empty()
        {
            let fix = match &compiled.origin {
                Origin::Drawing(_) if !matches!(definition.body, Body::Table(_)) => {
                    "mark a state that can be reached as accepting"
                }
                Origin::Drawing(_) => "list a state that can be reached after `accept`",
                Origin::Pattern(..) => {
                    "look for an assertion that cannot hold or a symbol outside the alphabet"
                }
                Origin::Algebra => "check the operands",
            };
            compiled.warnings.push(Diagnostic::warning(
                Lint::Empty,
                span,
                format!("`{name}` accepts nothing"),
                fix,
            ));
        }
        compiled.warnings.retain(|warning| {
            !options
                .allowed
                .iter()
                .any(|&lint| warning.lint == Some(lint))
        });
        Ok(Value::Regular(compiled))
    }

    fn compile_expression(
        &self,
        definition: &Definition,
        expression: &Expression,
    ) -> Outcome<Compiled> {
        let options = &definition.options;
        if let Some(span) = options.deterministic {
            let fix = "remove it: a pattern or an expression always becomes a DFA";
            return Err(Diagnostic::error(span, "`deterministic` checks a table", fix).into());
        }
        let scope = self.scope_of(std::slice::from_ref(expression), options)?;
        let (language, origin) = match self.as_pattern(expression, &scope)? {
            Some(pattern) => {
                let (language, hir) = self.pattern(&pattern, &scope)?;
                (language, Origin::Pattern(pattern, hir))
            }
            None => (self.evaluate(expression, &scope)?, Origin::Algebra),
        };
        let mut warnings = self.doubts.take();
        // The warning about an empty language names the alphabet too, and has its own way to be
        // allowed.
        warnings.retain(|warning| !language.is_empty() || warning.lint != Some(Lint::Unreachable));
        Ok(Compiled {
            language,
            alphabet: scope.alphabet,
            origin,
            warnings,
        })
    }
}

fn compile_table(definition: &Definition, table: &Table) -> Outcome<Compiled> {
    let Definition { name, options, .. } = definition;
    let is_bytes = table.is_bytes()
        || options
            .alphabet
            .as_ref()
            .is_some_and(|set| set.written_as == Domain::Bytes);
    let Scope {
        domain,
        alphabet,
        limits,
    } = Scope::new(
        options,
        if is_bytes {
            Domain::Bytes
        } else {
            Domain::Chars
        },
    )?;
    let checked = table.check(name, domain, &alphabet).map_err(Failure)?;
    let errors = options
        .deterministic
        .map(|_| checked.determinism_errors(&alphabet))
        .unwrap_or_default();
    if !errors.is_empty() {
        return Err(Failure(errors));
    }
    let mut warnings = checked.unreachable_warnings();
    warnings.extend(table.labels().filter_map(Label::textbook_warning));
    let drawing = checked.drawing;
    let language = drawing
        .to_language(&alphabet, limits)
        .map_err(too_big(name.span()))?;
    Ok(Compiled {
        language: Rc::new(language),
        alphabet,
        origin: Origin::Drawing(drawing),
        warnings,
    })
}

fn compile_loaded(
    definition: &Definition,
    Finite { drawing, letters }: Finite,
    warnings: Vec<Diagnostic>,
    span: Span,
) -> Outcome<Compiled> {
    let Scope {
        alphabet, limits, ..
    } = Scope::new(&definition.options, drawing.domain)?;
    let alphabet = letters
        .filter(|_| definition.options.alphabet.is_none())
        .unwrap_or(alphabet);
    if let Some(cause) = foreign_reading(&drawing, &alphabet) {
        return Err(Diagnostic::error(
            span,
            cause,
            "change the label, or add the symbol to `alphabet`",
        )
        .into());
    }
    if definition.options.deterministic.is_some() {
        let starts = (drawing.starts.len() > 1).then(|| {
            (
                "not deterministic: there are several start states".into(),
                "keep one".into(),
            )
        });
        let mut faults = starts.into_iter().chain(
            determinism_faults(&drawing, &alphabet)
                .into_iter()
                .map(|fault| (fault.cause, fault.fix)),
        );
        if let Some((cause, fix)) = faults.next() {
            return Err(Diagnostic::error(
                span,
                cause,
                format!("{fix}, or remove `deterministic`"),
            )
            .into());
        }
    }
    let language = Rc::new(
        drawing
            .to_language(&alphabet, limits)
            .map_err(too_big(span))?,
    );
    Ok(Compiled {
        language,
        alphabet,
        origin: Origin::Drawing(drawing),
        warnings,
    })
}
