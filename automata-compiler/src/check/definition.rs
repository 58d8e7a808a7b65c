//! Computes the language of one definition, and warns about what is likely a mistake in it.

use std::rc::Rc;

use proc_macro2::Span;

use super::alphabet::foreign_reading;
use super::evaluate::{
    Compiled, Evaluation, Failure, Foreign, Origin, Outcome, Value, mentions, too_big,
};
use super::files::File;
use super::names::Binding;
use super::operations::Scope;
use super::table::determinism_faults;
use super::term::{Contents, Term};
use crate::automata::{Domain, SetOperation};
use crate::diagnostic::{Diagnostic, Lint};
use crate::formats::{Finite, LoadOptions};
use crate::plan::Backend;
use crate::syntax::{Body, Definition, Expression, Label, Role, Table};

impl Evaluation {
    /// The value of `definition`. `binding` gets what later expressions need to know of it.
    pub(super) fn compile(
        &self,
        definition: &Definition,
        file: Option<&File>,
        binding: &mut Binding,
    ) -> Outcome<Value> {
        let Definition {
            name,
            options,
            role,
            ..
        } = definition;
        let (mut compiled, span) = match &definition.body {
            Body::Broken => return Err(Failure(Vec::new())),
            Body::Foreign(tokens) => {
                for (place, (earlier, _)) in self.definitions.iter().enumerate() {
                    match self.error_on_its_own(place) {
                        Some(error) if mentions(tokens.clone(), &earlier.name) => {
                            return Err(error.clone().into());
                        }
                        _ => {}
                    }
                }
                return Ok(Value::Foreign(Foreign::Tokens(
                    tokens.clone(),
                    file.cloned(),
                )));
            }
            Body::Table(table) => (compile_table(definition, table)?, name.span()),
            Body::Expression(Expression::Load(load)) => match self.load(load)? {
                Contents::Finite(finite, warnings) => {
                    let span = load.released.span;
                    binding.is_textbook = finite.letters.is_some();
                    (compile_loaded(definition, finite, warnings, span)?, span)
                }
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
                    self.compile_expression(definition, expression, binding)?,
                    if is_unnamed {
                        expression.span()
                    } else {
                        name.span()
                    },
                )
            }
        };
        if !matches!(role, Role::Let) || binding.term.is_none() {
            binding.domain = Some(compiled.language.domain());
        }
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
            && matches!(&compiled.origin, Origin::Pattern(_, hir) if !hir.properties().look_set().is_empty() || crate::regex::look_around::has_look_around(hir));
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
        binding: &mut Binding,
    ) -> Outcome<Compiled> {
        let options = &definition.options;
        if let Some(span) = options.deterministic {
            let fix = "remove it: a pattern or an expression always becomes a DFA";
            return Err(Diagnostic::error(span, "`deterministic` checks a table", fix).into());
        }
        let (term, limits) = (
            self.resolve(expression)?,
            options.limits.unwrap_or_default(),
        );
        let (terms, is_declared) = (std::slice::from_ref(&term), options.alphabet.is_some());
        // Such a name has its meaning only where it is used.
        let is_open = matches!(definition.role, Role::Let) && !is_declared;
        binding.domain = self.domain_of(terms)?;
        binding.is_textbook = self.is_textbook(terms);
        binding.depends_on_alphabet = !is_declared && self.depends_on_alphabet(terms);
        if is_open {
            binding.error_on_its_own = self.lack_of_letters(terms)?;
        }
        let values = match binding.error_on_its_own {
            Some(_) => self.values(&[Term::Nothing(term.span())], options, limits)?,
            None => self.values(terms, options, limits)?,
        };
        let (language, scope) = (values.languages[0].clone(), values.scope);
        if let Some((rivals, error)) = values.rival {
            let difference = language
                .combine(SetOperation::SymmetricDifference, &rivals[0], limits)
                .map_err(too_big(term.span()))?;
            match difference.is_empty() {
                true => {}
                false if is_open => binding.error_on_its_own = Some(error),
                false => return Err(error.into()),
            }
        }
        let origin = match (&term, values.last_pattern) {
            (Term::Pattern(_) | Term::Textbook(_), Some((pattern, hir))) => {
                Origin::Pattern(pattern, hir)
            }
            _ => Origin::Algebra,
        };
        binding.term = (!is_declared).then_some(term);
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
