//! Evaluates terms over one alphabet: patterns, names, files, and the operations on them.

use std::rc::Rc;

use regex_syntax::hir::Hir;

use super::alphabet::{foreign_reading, foreign_symbol, never_read};
use super::evaluate::{Evaluation, Outcome, too_big};
use super::term::Term;
use crate::automata::{Domain, Language, Limit, LimitExceeded, Limits, SetOperation, SymbolSet};
use crate::collections::{CollectVec, Map};
use crate::diagnostic::Diagnostic;
use crate::pattern::{Case, Pattern};
use crate::syntax::{Function, Operator, Options};

/// What all parts of one expression share.
#[derive(Clone)]
pub(super) struct Scope {
    pub domain: Domain,
    pub alphabet: SymbolSet,
    pub limits: Limits,
}

pub(super) struct Operations<'a> {
    evaluation: &'a Evaluation,
    scope: Scope,
    /// The languages of the definitions that have been evaluated again, by their index.
    defined: Map<usize, Rc<Language>>,
    pub warnings: Vec<Diagnostic>,
    /// The pattern that was evaluated last, and its tree.
    pub last_pattern: Option<(Pattern, Hir)>,
}

impl<'a> Operations<'a> {
    pub fn new(evaluation: &'a Evaluation, scope: &Scope) -> Self {
        Self {
            evaluation,
            scope: scope.clone(),
            defined: Map::default(),
            warnings: Vec::new(),
            last_pattern: None,
        }
    }

    /// Lets the definition at `place` stand for its `term` over this alphabet. It keeps its
    /// `own_limits` if they are higher. Its warnings were given where it stands.
    pub fn define(&mut self, place: usize, term: &Term, own_limits: Limits) -> Outcome<()> {
        let limits = self.scope.limits;
        self.scope.limits = limits.max(own_limits);
        let language = self.evaluate(term)?;
        self.scope.limits = limits;
        self.defined.insert(place, language);
        self.warnings.clear();
        Ok(())
    }

    pub fn evaluate_all(&mut self, terms: &[Term]) -> Outcome<Vec<Rc<Language>>> {
        terms.iter().map(|term| self.evaluate(term)).collect()
    }

    fn evaluate(&mut self, term: &Term) -> Outcome<Rc<Language>> {
        let Scope {
            domain,
            ref alphabet,
            limits,
        } = self.scope;
        let built = match term {
            Term::Pattern(pattern) => return self.pattern(pattern.clone()),
            Term::Textbook(text) => {
                let Some(pieces) = text.pieces(alphabet)? else {
                    return self.pattern(text.to_pattern(alphabet)?);
                };
                let language = self.evaluate(&super::textbook::to_term(&pieces, &text.0, alphabet));
                self.last_pattern = None;
                return language;
            }
            Term::Name(place, _) => {
                match (self.defined.get(place), self.evaluation.named(*place)) {
                    (Some(language), _) => return Ok(language.clone()),
                    (_, named) if named.alphabet.difference(alphabet).is_empty() => {
                        return Ok(named.language.clone());
                    }
                    (_, named) => Language::everything(domain, alphabet).and_then(|all| {
                        all.combine(SetOperation::Intersection, &named.language, limits)
                    }),
                }
            }
            Term::File(finite, span) => {
                let foreign = foreign_reading(&finite.drawing, alphabet);
                self.warnings
                    .extend(foreign.map(|cause| never_read(*span, cause)));
                finite.drawing.to_language(alphabet, limits)
            }
            Term::Nothing(_) => Ok(Language::nothing(domain)),
            Term::Apply(function, _, operand) => {
                let operand = self.evaluate(operand)?;
                self.scope.apply(*function, &operand)
            }
            Term::Chain(first, rest) => return self.chain(first, rest),
        };
        built.map(Rc::new).map_err(too_big(term.span()))
    }

    fn pattern(&mut self, pattern: Pattern) -> Outcome<Rc<Language>> {
        let Scope {
            domain,
            ref alphabet,
            limits,
        } = self.scope;
        let hir = pattern.to_hir(domain, Case::Sensitive)?;
        let foreign = foreign_symbol(&pattern, &hir, domain, alphabet);
        self.warnings
            .extend(foreign.map(|cause| never_read(pattern.span, cause)));
        let language =
            Language::from_pattern(&hir, domain, alphabet, limits).map_err(|exceeded| {
                let mut error = Diagnostic::too_big(pattern.span, exceeded, "dfa");
                error.message += "; or use `regex!`, which needs no DFA";
                error
            })?;
        self.last_pattern = Some((pattern, hir));
        Ok(Rc::new(language))
    }

    /// A run of `|` or of `+` is built at once, so that a long one takes linear time.
    fn chain(&mut self, first: &Term, rest: &[(Operator, Term)]) -> Outcome<Rc<Language>> {
        let Scope { domain, limits, .. } = self.scope;
        let mut left = self.evaluate(first)?;
        for run in rest.chunk_by(|a, b| a.0 == b.0) {
            let rights = run
                .iter()
                .map(|link| self.evaluate(&link.1))
                .collect::<Outcome<Vec<_>>>()?;
            let operands: Vec<&Language> = [&left]
                .into_iter()
                .chain(&rights)
                .map(Rc::as_ref)
                .collect_vec();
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
