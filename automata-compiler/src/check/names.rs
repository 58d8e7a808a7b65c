//! What a name means where it is used, and which alphabet Σ an expression has.
//!
//! A `let` means what its expression would mean in its place, so it is evaluated again wherever Σ
//! is another. A recognizer is compiled on its own, with its own Σ. Where the two readings of its
//! name could differ, both are evaluated, and they must give the same answer.

use std::rc::Rc;

use regex_syntax::hir::Hir;

use super::alphabet::{symbols_of_drawing, symbols_of_pattern};
use super::evaluate::{Compiled, Evaluation, Outcome};
use super::operations::{Operations, Scope};
use super::term::Term;
use crate::automata::{Domain, Language, Limits, SymbolSet};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::pattern::{Case, Pattern};
use crate::syntax::{Function, Options, Role};

/// What later expressions need to know of a definition, beside its language.
#[derive(Default)]
pub(super) struct Binding {
    /// Its expression, unless it declares its alphabet.
    pub term: Option<Term>,
    /// `let none = nothing();` has none.
    pub domain: Option<Domain>,
    /// Whether it is in a textbook's notation, which makes Σ the letters that are used.
    pub is_textbook: bool,
    /// Whether its words over some letters depend on the other letters of Σ.
    pub depends_on_alphabet: bool,
    /// Why a `let` has no language on its own. It may still have one as a part of an expression.
    pub error_on_its_own: Option<Diagnostic>,
}

/// What the name of a recognizer stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    /// The language that it is compiled to.
    Compiled,
    /// Its expression, over the alphabet of the place where it is used.
    InPlace,
}

/// The languages of some terms.
pub(super) struct Values {
    pub languages: Vec<Rc<Language>>,
    pub scope: Scope,
    /// The pattern that was evaluated last, and its tree.
    pub last_pattern: Option<(Pattern, Hir)>,
    /// The languages by the other reading of a recognizer's name, and the error to give if they
    /// lead to another answer.
    pub rival: Option<(Vec<Rc<Language>>, Diagnostic)>,
}

impl Evaluation {
    /// The definition at `place`, which a term names and which is therefore regular.
    pub(super) fn named(&self, place: usize) -> &Compiled {
        let value = self.definitions[place].1.regular();
        value.expect("a term names only regular languages")
    }

    /// Why the `let` at `place` cannot be used outside an expression.
    pub(crate) fn error_on_its_own(&self, place: usize) -> Option<&Diagnostic> {
        self.bindings[place].error_on_its_own.as_ref()
    }

    fn is_let(&self, place: usize) -> bool {
        matches!(self.definitions[place].0.role, Role::Let)
    }

    pub(super) fn is_textbook(&self, terms: &[Term]) -> bool {
        Term::all(terms).into_iter().any(|term| match term {
            Term::Textbook(_) => true,
            Term::File(finite, _) => finite.letters.is_some(),
            Term::Name(place, _) => self.bindings[*place].is_textbook,
            _ => false,
        })
    }

    pub(super) fn depends_on_alphabet(&self, terms: &[Term]) -> bool {
        Term::all(terms).into_iter().any(|term| match term {
            Term::Textbook(text) => text.has_any_letter(),
            Term::Apply(Function::Complement | Function::Prefixes | Function::Suffixes, ..) => true,
            Term::Name(place, _) => self.bindings[*place].depends_on_alphabet,
            _ => false,
        })
    }

    /// The definitions that `terms` name, in ascending order. It looks into the expression of each
    /// one that `is_opened`.
    fn reached(&self, terms: &[Term], is_opened: &dyn Fn(usize) -> bool) -> Vec<usize> {
        let (mut is_reached, mut pending) = (vec![false; self.bindings.len()], vec![terms]);
        while let Some(terms) = pending.pop() {
            for term in Term::all(terms) {
                let &Term::Name(place, _) = term else {
                    continue;
                };
                if !std::mem::replace(&mut is_reached[place], true) && is_opened(place) {
                    pending.push(self.bindings[place].term.as_slice());
                }
            }
        }
        (0..is_reached.len())
            .filter(|&place| is_reached[place])
            .collect_vec()
    }

    /// The letters that `terms` use, also through their names.
    fn letters_of(&self, terms: &[Term], domain: Domain, reading: Reading) -> Outcome<SymbolSet> {
        let (mut operands, mut letters) = (Term::all(terms), Vec::new());
        for place in self.reached(terms, &|_| true) {
            match &self.bindings[place].term {
                Some(term) => operands.extend(Term::all(std::slice::from_ref(term))),
                None => letters.push(self.named(place).assumed_alphabet()),
            }
        }
        for operand in operands {
            letters.push(match operand {
                Term::Textbook(text) => text.letters()?,
                Term::Pattern(pattern) => {
                    symbols_of_pattern(&pattern.to_hir(domain, Case::Sensitive)?, domain)
                }
                Term::File(finite, _) => match &finite.letters {
                    Some(letters) => letters.clone(),
                    None => symbols_of_drawing(&finite.drawing),
                },
                _ => continue,
            });
        }
        // A recognizer for `!"a"` accepts letters that its expression does not name.
        if reading == Reading::Compiled {
            let named = self.reached(terms, &|place| self.is_let(place));
            let recognizers = named.into_iter().filter(|&place| !self.is_let(place));
            letters.extend(recognizers.map(|place| self.named(place).language.symbols()));
        }
        Ok(SymbolSet::union(&letters))
    }

    fn scope_of(&self, terms: &[Term], options: &Options, reading: Reading) -> Outcome<Scope> {
        let declared = options.alphabet.as_ref().map(|set| set.written_as);
        let domain = self.domain_of(terms)?.or(declared);
        let mut scope = Scope::new(options, domain.unwrap_or(Domain::Chars))?;
        if declared.is_none() && self.is_textbook(terms) {
            scope.alphabet = self.letters_of(terms, scope.domain, reading)?;
        }
        Ok(scope)
    }

    /// The error of `terms` if they have a `Σ`, and no letter that it could stand for.
    pub(super) fn lack_of_letters(&self, terms: &[Term]) -> Outcome<Option<Diagnostic>> {
        if !self.is_textbook(terms) {
            return Ok(None);
        }
        let letters = self.letters_of(terms, Domain::Chars, Reading::Compiled)?;
        let error = |term: &Term| match term {
            Term::Textbook(text) => text.pieces(&letters).err(),
            Term::Name(place, _) if letters.is_empty() => self.error_on_its_own(*place).cloned(),
            _ => None,
        };
        Ok(Term::all(terms).into_iter().find_map(error))
    }

    /// The languages of `terms`, which share one alphabet.
    pub(super) fn values(
        &self,
        terms: &[Term],
        options: &Options,
        limits: Limits,
    ) -> Outcome<Values> {
        let scope = Scope {
            limits,
            ..self.scope_of(terms, options, Reading::Compiled)?
        };
        let is_inferred = options.alphabet.is_none() && self.is_textbook(terms);
        // Whether the expression at `place` can have other words over `scope` than on its own.
        let differs_in = |scope: &Scope, place: usize| {
            let (binding, own) = (&self.bindings[place], &self.named(place).alphabet);
            let has_other_letters = || !scope.alphabet.difference(own).is_empty();
            binding.term.is_some()
                && (binding.domain.is_none()
                    || binding.error_on_its_own.is_some()
                    || binding.depends_on_alphabet
                        && *own != scope.alphabet
                        && (self.is_let(place)
                            || is_inferred
                            || binding.is_textbook && has_other_letters()))
        };
        let is_a_let_that_differs = |place| self.is_let(place) && differs_in(&scope, place);
        let mut operations = self.operations(terms, &scope, &is_a_let_that_differs)?;
        let languages = operations.evaluate_all(terms)?;
        self.doubts.borrow_mut().append(&mut operations.warnings);

        let mut rival = None;
        let named = self.reached(terms, &|place| self.is_let(place));
        let mut doubtful = named
            .into_iter()
            .filter(|&place| !self.is_let(place) && self.bindings[place].depends_on_alphabet)
            .peekable();
        if doubtful.peek().is_some() {
            let other = Scope {
                limits,
                ..self.scope_of(terms, options, Reading::InPlace)?
            };
            if let Some(place) = doubtful.find(|&place| differs_in(&other, place)) {
                let is_opened = |place: usize| self.bindings[place].term.is_some();
                let languages = self
                    .operations(terms, &other, &is_opened)?
                    .evaluate_all(terms)?;
                rival = Some((languages, self.two_alphabets(terms, place, &other)));
            }
        }
        Ok(Values {
            languages,
            scope,
            last_pattern: operations.last_pattern,
            rival,
        })
    }

    /// An evaluator for `terms`, which has evaluated each name that `is_opened` over `scope`. A
    /// definition names only earlier ones, so a long chain of names needs no recursion.
    fn operations(
        &self,
        terms: &[Term],
        scope: &Scope,
        is_opened: &dyn Fn(usize) -> bool,
    ) -> Outcome<Operations<'_>> {
        let mut operations = Operations::new(self, scope);
        for place in self.reached(terms, is_opened) {
            let term = self.bindings[place].term.as_ref();
            if let Some(term) = term.filter(|_| is_opened(place)) {
                let own_limits = self.definitions[place].0.options.limits;
                operations
                    .define(place, term, own_limits.unwrap_or_default())
                    .map_err(|mut failure| {
                        // The definition may stand in another file.
                        let errors = failure.0.iter_mut();
                        errors.for_each(|error| error.span = terms[0].span());
                        failure
                    })?;
            }
        }
        Ok(operations)
    }

    /// The error for `terms`, whose answer depends on the alphabet of the recognizer at `place`.
    fn two_alphabets(&self, terms: &[Term], place: usize, here: &Scope) -> Diagnostic {
        let name = &self.definitions[place].0.name;
        let in_words = |alphabet: &SymbolSet| {
            if *alphabet == here.domain.all() {
                "all symbols".into()
            } else {
                alphabet.to_pattern(here.domain)
            }
        };
        let (own, other) = (
            in_words(&self.named(place).alphabet),
            in_words(&here.alphabet),
        );
        let is_the_use = |term: &&Term| matches!(term, Term::Name(used, _) if *used == place);
        let used = Term::all(terms).into_iter().find(is_the_use);
        Diagnostic::error(
            used.unwrap_or(&terms[0]).span(),
            format!(
                "the alphabet of `{name}` is {own}, here it is {other}, and the answer depends on \
                 which is meant"
            ),
            format!(
                "declare the alphabet of `{name}`, like `#[dfa(alphabet = {:?})]`, or define it \
                 with `let`",
                here.alphabet.to_pattern(here.domain)
            ),
        )
    }
}
