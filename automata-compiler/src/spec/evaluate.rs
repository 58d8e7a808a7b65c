//! Computes the language of each item of a spec, in order, and checks its assertions.

use std::rc::Rc;

use proc_macro2::{Ident, Span};
use regex_syntax::hir::Hir;

use super::assertion::Assertion;
use super::expression::{Expression, Function, Operator};
use super::item::{Body, Definition, Item, Role, Spec};
use super::table::Table;
use crate::automata::{Domain, Language, Limit, LimitExceeded, Limits, SetOperation, SymbolSet};
use crate::diagnostic::{Diagnostic, Lint, suggest};
use crate::drawing::Drawing;
use crate::pattern::{Case, Pattern};
use crate::plan::Backend;

/// What a language was made from.
#[derive(Clone, Debug)]
pub enum Origin {
    /// One pattern.
    Pattern(Pattern, Hir),
    /// A table or a file.
    Drawing(Drawing),
    /// Operations on other languages.
    Algebra,
}

/// The value of a definition.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The minimal automaton.
    pub language: Rc<Language>,
    /// The symbols that it is over.
    pub alphabet: SymbolSet,
    /// What it was made from.
    pub origin: Origin,
    /// What the user did not allow.
    pub warnings: Vec<Diagnostic>,
}

/// The values of a spec's definitions, and its errors.
#[derive(Default)]
pub struct Evaluation {
    /// In order. A definition with an error has no value.
    pub definitions: Vec<(Definition, Option<Compiled>)>,
    /// One for each mistake.
    pub errors: Vec<Diagnostic>,
}

/// The errors of an item. There are none if it only builds on an item that has one.
struct Failure(Vec<Diagnostic>);

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self(vec![error])
    }
}

type Outcome<T> = Result<T, Failure>;

/// What all parts of one expression share.
struct Scope {
    domain: Domain,
    alphabet: SymbolSet,
    limits: Limits,
}

fn too_big(span: Span) -> impl Fn(LimitExceeded) -> Failure {
    move |exceeded| Diagnostic::too_big(span, exceeded, "dfa").into()
}

impl Evaluation {
    /// Evaluates `spec`.
    pub fn new(spec: Spec) -> Self {
        let mut evaluation = Self::default();
        evaluation.add(spec);
        evaluation
    }

    fn add(&mut self, spec: Spec) {
        self.errors.extend(spec.errors);
        for item in spec.items {
            let outcome = match item {
                Item::Assertion(assertion) => self.assert(&assertion),
                Item::Definition(definition) => self.define(*definition),
            };
            self.errors.extend(outcome.err().into_iter().flat_map(|failure| failure.0));
        }
    }

    fn define(&mut self, definition: Definition) -> Outcome<()> {
        let is_conditional = |definition: &Definition| definition.attributes.iter().any(|a| a.path().is_ident("cfg"));
        let name = &definition.name;
        if self.definitions.iter().any(|(other, _)| other.name == *name && !is_conditional(other)) {
            return Err(
                Diagnostic::error(name.span(), format!("`{name}` is defined twice"), "rename one of them").into()
            );
        }
        let (compiled, outcome) = match self.compile(&definition) {
            Ok(compiled) => (Some(compiled), Ok(())),
            Err(failure) => (None, Err(failure)),
        };
        self.definitions.push((definition, compiled));
        outcome
    }

    fn compile(&self, definition: &Definition) -> Outcome<Compiled> {
        let Definition { name, options, role, .. } = definition;
        let (mut compiled, span) = match &definition.body {
            Body::Broken => return Err(Failure(Vec::new())),
            Body::Table(table) => (compile_table(definition, table)?, name.span()),
            Body::Expression(expression) => {
                let span = if let (Role::Value, _) | (_, Expression::Pattern(_)) = (role, expression) {
                    expression.span()
                } else {
                    name.span()
                };
                (self.compile_expression(definition, expression)?, span)
            }
        };
        let states = compiled.language.dfa().states.len();
        options.limits.unwrap_or_default().check_result(states).map_err(too_big(span))?;
        if options.backend == Some(Backend::Match) {
            Backend::check_match_size(states).map_err(|(cause, fix)| Diagnostic::error(span, cause, fix))?;
        }
        let is_meant = matches!(role, Role::Let) || matches!(definition.body, Body::Expression(Expression::Nothing(_)));
        // A state that cannot be reached is the more exact account of the same mistake.
        if compiled.language.is_empty() && !is_meant && compiled.warnings.is_empty() {
            let fix = match &compiled.origin {
                Origin::Drawing(_) => "list a state that can be reached after `accept`",
                Origin::Pattern(..) => "look for an assertion that cannot hold or a symbol outside the alphabet",
                Origin::Algebra => "check the operands",
            };
            compiled.warnings.push(Diagnostic::warning(Lint::Empty, span, format!("`{name}` accepts nothing"), fix));
        }
        compiled.warnings.retain(|warning| !options.allowed.iter().any(|&lint| warning.lint == Some(lint)));
        Ok(compiled)
    }

    fn compile_expression(&self, definition: &Definition, expression: &Expression) -> Outcome<Compiled> {
        let options = &definition.options;
        if let Some(span) = options.deterministic {
            let fix = "remove it: a pattern or an expression always becomes a DFA";
            return Err(Diagnostic::error(span, "`deterministic` checks a table", fix).into());
        }
        let domain = self.domain_of([expression])?.or(options.alphabet.as_ref().map(|alphabet| alphabet.written_as));
        let scope = Scope::new(definition, domain.unwrap_or(Domain::Chars))?;
        let (language, origin) = match expression {
            Expression::Pattern(pattern) => {
                let hir = pattern.to_hir(scope.domain, Case::Sensitive)?;
                (scope.pattern(&hir, pattern.span)?, Origin::Pattern(pattern.clone(), hir))
            }
            _ => (self.evaluate(expression, &scope)?, Origin::Algebra),
        };
        Ok(Compiled { language, alphabet: scope.alphabet, origin, warnings: Vec::new() })
    }

    /// The value of the latest definition called `name`.
    fn look_up(&self, name: &Ident) -> Outcome<&Compiled> {
        match self.definitions.iter().rev().find(|(definition, _)| definition.name == *name) {
            Some((_, compiled)) => compiled.as_ref().ok_or(Failure(Vec::new())),
            None => {
                let names = self.definitions.iter().map(|(definition, _)| definition.name.to_string());
                let fix =
                    suggest(&name.to_string(), names, "define it earlier in this macro call, or `include` its file");
                Err(Diagnostic::error(name.span(), format!("no earlier item is called `{name}`"), fix).into())
            }
        }
    }

    /// What the operands read, which must be the same for all.
    fn domain_of<'a>(&self, expressions: impl IntoIterator<Item = &'a Expression>) -> Outcome<Option<Domain>> {
        let mut found = None;
        for leaf in expressions.into_iter().flat_map(Expression::leaves) {
            let domain = match leaf {
                Expression::Pattern(pattern) => pattern.written_as,
                Expression::Name(name) => self.look_up(name)?.language.domain(),
                _ => continue,
            };
            if *found.get_or_insert(domain) != domain {
                let (this, earlier) =
                    if domain == Domain::Bytes { ("bytes", "characters") } else { ("characters", "bytes") };
                let cause = format!("this operand is over {this}, and an earlier one over {earlier}");
                let fix =
                    r#"write all patterns as strings, or all as byte strings; `br"(?u:\w)"` matches UTF-8 as bytes"#;
                return Err(Diagnostic::error(leaf.span(), cause, fix).into());
            }
        }
        Ok(found)
    }

    fn evaluate(&self, expression: &Expression, scope: &Scope) -> Outcome<Rc<Language>> {
        let Scope { domain, ref alphabet, limits } = *scope;
        let built = match expression {
            Expression::Pattern(pattern) => {
                return scope.pattern(&pattern.to_hir(domain, Case::Sensitive)?, pattern.span);
            }
            Expression::Name(name) => match self.look_up(name)? {
                named if named.alphabet.difference(alphabet).is_empty() => return Ok(named.language.clone()),
                named => Language::everything(domain, alphabet)
                    .and_then(|all| all.combine(SetOperation::Intersection, &named.language, limits)),
            },
            Expression::Nothing(_) => Language::union(domain, &[], limits),
            Expression::Apply(function, _, operand) => scope.apply(*function, &*self.evaluate(operand, scope)?),
            Expression::Chain(first, rest) => return self.evaluate_chain(first, rest, scope),
        };
        built.map(Rc::new).map_err(too_big(expression.span()))
    }

    /// A run of `|` or of `+` is built at once, so that a long one takes linear time.
    fn evaluate_chain(
        &self,
        first: &Expression,
        rest: &[(Operator, Expression)],
        scope: &Scope,
    ) -> Outcome<Rc<Language>> {
        let Scope { domain, limits, .. } = *scope;
        let mut left = self.evaluate(first, scope)?;
        for run in rest.chunk_by(|a, b| a.0 == b.0) {
            let rights = run.iter().map(|link| self.evaluate(&link.1, scope)).collect::<Outcome<Vec<_>>>()?;
            let operands: Vec<&Language> = [&left].into_iter().chain(&rights).map(Rc::as_ref).collect();
            let built = match run[0].0 {
                Operator::Concatenation => Language::concatenation(domain, operands.into_iter(), limits),
                Operator::Set(SetOperation::Union) => Language::union(domain, &operands, limits),
                Operator::Set(operation) => {
                    rights.iter().try_fold(Language::clone(&left), |left, right| left.combine(operation, right, limits))
                }
            };
            left = Rc::new(built.map_err(too_big(run[0].1.span()))?);
        }
        Ok(left)
    }

    fn assert(&self, assertion: &Assertion) -> Outcome<()> {
        let domain = self.domain_of(&assertion.operands)?.unwrap_or(Domain::Chars);
        let scope = Scope { domain, alphabet: domain.all(), limits: Limits::default() };
        let values =
            assertion.operands.iter().map(|operand| self.evaluate(operand, &scope)).collect::<Outcome<Vec<_>>>()?;
        let languages: Vec<_> = values.iter().map(Rc::as_ref).collect();
        let error = assertion.check(&languages, scope.limits).map_err(too_big(assertion.name.span()))?;
        error.map_or(Ok(()), |error| Err(error.into()))
    }
}

fn compile_table(definition: &Definition, table: &Table) -> Outcome<Compiled> {
    let Definition { name, options, .. } = definition;
    let is_bytes = table.is_bytes() || options.alphabet.as_ref().is_some_and(|set| set.written_as == Domain::Bytes);
    let Scope { domain, alphabet, limits } =
        Scope::new(definition, if is_bytes { Domain::Bytes } else { Domain::Chars })?;
    let checked = table.check(name, domain, &alphabet).map_err(Failure)?;
    let errors = options.deterministic.map(|_| checked.determinism_errors(&alphabet)).unwrap_or_default();
    if !errors.is_empty() {
        return Err(Failure(errors));
    }
    let (warnings, drawing) = (checked.unreachable_warnings(), checked.drawing);
    let language = drawing.to_language(&alphabet, limits).map_err(too_big(name.span()))?;
    Ok(Compiled { language: Rc::new(language), alphabet, origin: Origin::Drawing(drawing), warnings })
}

impl Scope {
    fn new(definition: &Definition, domain: Domain) -> Outcome<Self> {
        let alphabet = match &definition.options.alphabet {
            Some(pattern) => pattern.to_class(domain, "the alphabet")?,
            None => domain.all(),
        };
        Ok(Self { domain, alphabet, limits: definition.options.limits.unwrap_or_default() })
    }

    fn pattern(&self, pattern: &Hir, span: Span) -> Outcome<Rc<Language>> {
        Language::from_pattern(pattern, self.domain, &self.alphabet, self.limits).map(Rc::new).map_err(too_big(span))
    }

    fn apply(&self, function: Function, operand: &Language) -> Result<Language, LimitExceeded> {
        match function {
            Function::Complement => operand.complement(&self.alphabet, self.limits),
            Function::Star => operand.star(self.limits),
            Function::Plus => operand.plus(self.limits),
            Function::Repeat(count) => {
                self.limits.check(Limit::NfaSize, count)?;
                Language::concatenation(self.domain, std::iter::repeat_n(operand, count), self.limits)
            }
            Function::Reverse => operand.reverse(self.limits),
            Function::Prefixes => Ok(operand.prefixes()),
            Function::Suffixes => operand.suffixes(self.limits),
        }
    }
}
