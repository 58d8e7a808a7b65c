//! Evaluates expressions: patterns, names, files, and the operations on them.

use std::rc::Rc;

use proc_macro2::Ident;
use regex_syntax::hir::Hir;

use super::alphabet::{
    foreign_reading, foreign_symbol, never_read, symbols_of_drawing, symbols_of_pattern,
};
use super::cases::{active, inactive_error};
use super::evaluate::{Compiled, Evaluation, Failure, Outcome, Value, too_big};
use super::files::File;
use crate::automata::{Domain, Language, Limit, LimitExceeded, Limits, SetOperation, SymbolSet};
use crate::diagnostic::{Diagnostic, suggest};

use crate::formats::{Finite, Format, Held};
use crate::pattern::{Case, Pattern};
use crate::syntax::{Assertion, Expression, Function, Loading, Operator, Options};

/// What all parts of one expression share.
pub(super) struct Scope {
    pub domain: Domain,
    pub alphabet: SymbolSet,
    pub limits: Limits,
}

/// The contents of a file.
pub(super) enum Contents {
    /// A finite automaton, and the warnings about it.
    Finite(Finite, Vec<Diagnostic>),
    /// A grammar or a pushdown automaton, and the error to give where a regular language is needed.
    ContextFree(File, Diagnostic),
}

impl Evaluation {
    pub(super) fn load(
        &self,
        Loading {
            released: load,
            encoding,
            ..
        }: &Loading,
    ) -> Outcome<Contents> {
        let file = self
            .files
            .borrow_mut()
            .read(&load.path, encoding.as_deref(), load.span)?;
        Ok(
            match Format::of(&file.shown, &file.text)
                .load(&file.text, &load.options)
                .map_err(|error| file.report(&error))?
            {
                (Held::Finite(finite), doubts) => Contents::Finite(
                    finite,
                    doubts.iter().map(|doubt| file.doubt(doubt)).collect(),
                ),
                (Held::ContextFree(kind), _) => {
                    let cause = format!(
                        "{} holds {kind}, not a finite automaton",
                        file.shown.display()
                    );
                    Contents::ContextFree(
                        file,
                        Diagnostic::error(
                            load.span,
                            cause,
                            "load it as an item of its own in `pda!` or `grammar!`",
                        ),
                    )
                }
            },
        )
    }

    /// An operand is needed for its domain and then for its language, and is read only once.
    fn load_operand(&self, load: &Loading) -> Outcome<Rc<Finite>> {
        if let Some(finite) = self.operands.borrow().get(&std::ptr::from_ref(load)) {
            return Ok(finite.clone());
        }
        match self.load(load)? {
            Contents::Finite(finite, warnings) => {
                self.doubts.borrow_mut().extend(warnings);
                Ok(self
                    .operands
                    .borrow_mut()
                    .entry(load)
                    .or_insert_with(|| Rc::new(finite))
                    .clone())
            }
            Contents::ContextFree(_, error) => Err(error.into()),
        }
    }

    /// The value of the latest definition called `name` that exists in the current case.
    fn look_up(&self, name: &Ident) -> Outcome<&Compiled> {
        match active(&self.definitions, name, &self.case) {
            Some(Value::Regular(compiled)) => Ok(compiled),
            Some(Value::Broken) => Err(Failure(Vec::new())),
            Some(Value::Foreign(_)) => Err(Diagnostic::error(
                name.span(),
                format!("`{name}` is not a regular language"),
                "use a pattern or a table here",
            )
            .into()),
            None if self.is_missing_items => Err(Failure(Vec::new())),
            None => {
                if let Some(error) = inactive_error(&self.definitions, name) {
                    return Err(error.into());
                }
                let names = self
                    .definitions
                    .iter()
                    .map(|(definition, _)| definition.name.to_string());
                let fix = suggest(
                    &name.to_string(),
                    names,
                    "define it earlier in this macro call, or `include` its file",
                );
                Err(Diagnostic::error(
                    name.span(),
                    format!("no earlier item is called `{name}`"),
                    fix,
                )
                .into())
            }
        }
    }

    /// The scope of `expressions`. If one of their operands is in a textbook's notation and no
    /// alphabet is declared, it is the letters that they use.
    pub(super) fn scope_of(&self, expressions: &[Expression], options: &Options) -> Outcome<Scope> {
        let leaves: Vec<_> = expressions.iter().flat_map(Expression::leaves).collect();
        let domain = self.domain_of(&leaves)?.or(options
            .alphabet
            .as_ref()
            .map(|alphabet| alphabet.written_as));
        let mut scope = Scope::new(options, domain.unwrap_or(Domain::Chars))?;
        let is_textbook = |leaf: &&Expression| match leaf {
            Expression::Load(load) => self
                .load_operand(load)
                .is_ok_and(|finite| finite.letters.is_some()),
            _ => matches!(leaf, Expression::Textbook(_)),
        };
        if options.alphabet.is_none() && leaves.iter().any(is_textbook) {
            let letters = leaves
                .iter()
                .map(|leaf| self.letters_of(leaf, scope.domain))
                .collect::<Outcome<Vec<_>>>()?;
            scope.alphabet = SymbolSet::union(&letters);
        }
        Ok(scope)
    }

    fn letters_of(&self, leaf: &Expression, domain: Domain) -> Outcome<SymbolSet> {
        Ok(match leaf {
            Expression::Textbook(text) => text.letters()?,
            Expression::Pattern(pattern) => {
                symbols_of_pattern(&pattern.to_hir(domain, Case::Sensitive)?, domain)
            }
            Expression::Name(name) => self.look_up(name)?.assumed_alphabet(),
            Expression::Load(load) => {
                let finite = self.load_operand(load)?;
                finite
                    .letters
                    .clone()
                    .unwrap_or_else(|| symbols_of_drawing(&finite.drawing))
            }
            _ => SymbolSet::default(),
        })
    }

    /// What the `leaves` read, which must be the same for all.
    fn domain_of(&self, leaves: &[&Expression]) -> Outcome<Option<Domain>> {
        let mut found = None;
        for leaf in leaves {
            let domain = match leaf {
                Expression::Pattern(pattern) => pattern.written_as,
                Expression::Name(name) => self.look_up(name)?.language.domain(),
                Expression::Load(load) => self.load_operand(load)?.drawing.domain,
                Expression::Textbook(_) => Domain::Chars,
                _ => continue,
            };
            if *found.get_or_insert(domain) != domain {
                let (this, earlier) = if domain == Domain::Bytes {
                    ("bytes", "characters")
                } else {
                    ("characters", "bytes")
                };
                let cause =
                    format!("this operand is over {this}, and an earlier one over {earlier}");
                let fix = r#"write all patterns as strings, or all as byte strings; `br"(?u:\w)"` matches UTF-8 as bytes"#;
                return Err(Diagnostic::error(leaf.span(), cause, fix).into());
            }
        }
        Ok(found)
    }

    /// The pattern that `expression` is or means, if it is a single one.
    pub(super) fn as_pattern(
        &self,
        expression: &Expression,
        scope: &Scope,
    ) -> Outcome<Option<Pattern>> {
        Ok(match expression {
            Expression::Pattern(pattern) => {
                self.doubts.borrow_mut().extend(pattern.textbook_warning());
                Some(pattern.clone())
            }
            Expression::Textbook(text) => Some(text.to_pattern(&scope.alphabet)?),
            _ => None,
        })
    }

    /// The language of `pattern`, and its tree.
    pub(super) fn pattern(&self, pattern: &Pattern, scope: &Scope) -> Outcome<(Rc<Language>, Hir)> {
        let Scope {
            domain,
            ref alphabet,
            limits,
        } = *scope;
        let hir = pattern.to_hir(domain, Case::Sensitive)?;
        let warning = foreign_symbol(pattern, &hir, domain, alphabet)
            .map(|cause| never_read(pattern.span, cause));
        self.doubts.borrow_mut().extend(warning);
        let language =
            Language::from_pattern(&hir, domain, alphabet, limits).map_err(|exceeded| {
                let mut error = Diagnostic::too_big(pattern.span, exceeded, "dfa");
                error.message += "; or use `regex!`, which needs no DFA";
                error
            })?;
        Ok((Rc::new(language), hir))
    }

    pub(super) fn evaluate(&self, expression: &Expression, scope: &Scope) -> Outcome<Rc<Language>> {
        let Scope {
            domain,
            ref alphabet,
            limits,
        } = *scope;
        let built = match expression {
            Expression::Pattern(pattern) => {
                self.doubts.borrow_mut().extend(pattern.textbook_warning());
                return Ok(self.pattern(pattern, scope)?.0);
            }
            Expression::Textbook(text) => {
                return Ok(self.pattern(&text.to_pattern(alphabet)?, scope)?.0);
            }
            Expression::Name(name) => match self.look_up(name)? {
                named if named.alphabet.difference(alphabet).is_empty() => {
                    return Ok(named.language.clone());
                }
                named => Language::everything(domain, alphabet).and_then(|all| {
                    all.combine(SetOperation::Intersection, &named.language, limits)
                }),
            },
            Expression::Load(load) => {
                let drawing = &self.load_operand(load)?.drawing;
                self.doubts.borrow_mut().extend(
                    foreign_reading(drawing, alphabet)
                        .map(|cause| never_read(load.released.span, cause)),
                );
                drawing.to_language(alphabet, limits)
            }
            Expression::Nothing(_) => Ok(Language::nothing(domain)),
            Expression::Apply(function, _, operand) => {
                scope.apply(*function, &*self.evaluate(operand, scope)?)
            }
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
            let rights = run
                .iter()
                .map(|link| self.evaluate(&link.1, scope))
                .collect::<Outcome<Vec<_>>>()?;
            let operands: Vec<&Language> =
                [&left].into_iter().chain(&rights).map(Rc::as_ref).collect();
            let built = match run[0].0 {
                Operator::Concatenation => {
                    Language::concatenation(domain, operands.into_iter(), limits)
                }
                Operator::Set(SetOperation::Union) => Language::union(domain, &operands, limits),
                Operator::Set(operation) => rights
                    .iter()
                    .try_fold(Language::clone(&left), |left, right| {
                        left.combine(operation, right, limits)
                    }),
            };
            left = Rc::new(built.map_err(too_big(run[0].1.span()))?);
        }
        Ok(left)
    }

    pub(super) fn assert(&self, assertion: &Assertion, options: &Options) -> Outcome<()> {
        // An assertion gets as much room as any item has asked for.
        let asked = self
            .definitions
            .iter()
            .map(|(item, _)| &item.options)
            .chain([options]);
        let limits = asked
            .filter_map(|options| options.limits)
            .max()
            .unwrap_or_default();
        let scope = Scope {
            limits,
            ..self.scope_of(&assertion.operands, options)?
        };
        let values = assertion
            .operands
            .iter()
            .map(|operand| self.evaluate(operand, &scope))
            .collect::<Outcome<Vec<_>>>()?;
        let languages: Vec<_> = values.iter().map(Rc::as_ref).collect();
        let error = assertion
            .check(&languages, scope.limits)
            .map_err(too_big(assertion.name.span()))?;
        error.map_or(Ok(()), |error| Err(error.into()))
    }
}

impl Scope {
    pub fn new(options: &Options, domain: Domain) -> Outcome<Self> {
        let alphabet = match &options.alphabet {
            Some(pattern) => pattern.to_class(domain, "the alphabet")?,
            None => domain.all(),
        };
        Ok(Self {
            domain,
            alphabet,
            limits: options.limits.unwrap_or_default(),
        })
    }

    fn apply(&self, function: Function, operand: &Language) -> Result<Language, LimitExceeded> {
        match function {
            Function::Complement => operand.complement(&self.alphabet, self.limits),
            Function::Star => operand.star(self.limits),
            Function::Plus => operand.plus(self.limits),
            Function::Repeat(count) => {
                self.limits.check(Limit::NfaSize, count)?;
                Language::concatenation(
                    self.domain,
                    std::iter::repeat_n(operand, count),
                    self.limits,
                )
            }
            Function::Reverse => operand.reverse(self.limits),
            Function::Prefixes => Ok(operand.prefixes()),
            Function::Suffixes => operand.suffixes(self.limits),
        }
    }
}
