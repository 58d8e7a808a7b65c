//! Takes the items of a spec in order: definitions, assertions and included files.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use regex_syntax::hir::Hir;
use syn::LitStr;

use super::cases::Cases;
use super::files::{File, Files};
use super::names::Binding;
use crate::automata::{Language, LimitExceeded, SymbolSet};
use crate::collections::CollectVec;
use crate::diagnostic::{Checked, Diagnostic};
use crate::drawing::Drawing;
use crate::formats::LoadOptions;
use crate::pattern::Pattern;
use crate::syntax::attributes::{Attributes, attributes_in};
use crate::syntax::{Body, Condition, Definition, Dialect, Expression, Item, Spec};

/// Evaluation recurses over included files.
const MAX_INCLUDE_DEPTH: usize = 32;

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

/// A regular language with its history.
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

/// A grammar or a pushdown automaton that has not been checked yet.
#[derive(Clone, Debug)]
pub enum Foreign {
    /// The contents of the braces, and the file that they stand in, if it is an included one.
    Tokens(TokenStream, Option<File>),
    /// A file that does not hold a finite automaton.
    File(File, LoadOptions),
}

/// The value of a definition.
#[derive(Clone, Debug)]
pub enum Value {
    /// A regular language.
    Regular(Compiled),
    /// A grammar or a pushdown automaton.
    Foreign(Foreign),
    /// It has an error, or builds on an item that has one.
    Broken,
}

impl Value {
    /// The regular language, if it is one.
    pub fn regular(&self) -> Option<&Compiled> {
        if let Self::Regular(compiled) = self {
            Some(compiled)
        } else {
            None
        }
    }
}

/// The values of a spec's definitions, and its errors.
#[derive(Default)]
pub struct Evaluation {
    /// In order. An item whose meaning depends on `cfg`s stands here once for each meaning.
    pub definitions: Vec<(Definition, Value)>,
    /// One for each mistake, apart from those that only some configurations have.
    pub errors: Vec<Diagnostic>,
    /// The other errors, each with the configurations that have it.
    conditional_errors: Vec<(Condition, Diagnostic)>,
    /// The case in which the current item is evaluated.
    pub(super) case: Condition,
    pub(super) files: RefCell<Files>,
    /// Warnings about the operands of the current item.
    pub(super) doubts: RefCell<Vec<Diagnostic>>,
    /// One for each definition.
    pub(super) bindings: Vec<Binding>,
    /// Whether a file could not be included, so that an unknown name may be one of its items.
    pub is_missing_items: bool,
    pub(super) dialect: Dialect,
    /// The files that have been included, each with the configurations in which it was.
    included: Vec<(PathBuf, Condition)>,
}

/// The errors of an item. There are none if it only builds on an item that has one.
pub(super) struct Failure(pub Vec<Diagnostic>);

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self(vec![error])
    }
}

pub(super) type Outcome<T> = Result<T, Failure>;

pub(super) fn too_big(span: Span) -> impl Fn(LimitExceeded) -> Failure {
    move |exceeded| Diagnostic::too_big(span, exceeded, "dfa").into()
}

impl Evaluation {
    /// Evaluates `spec`.
    pub fn new(spec: Spec) -> Self {
        let mut evaluation = Self {
            dialect: spec.dialect,
            ..Self::default()
        };
        evaluation.add(spec, None, &Condition::default());
        evaluation
    }

    /// Evaluates a `spec` that stands in the Rust file at `path`, whose package has the files that
    /// it names.
    #[cfg(feature = "inspect")]
    pub(crate) fn in_source_file(spec: Spec, path: &std::path::Path) -> Self {
        let mut evaluation = Self {
            dialect: spec.dialect,
            ..Self::default()
        };
        evaluation.files = Files::of_package(path).into();
        evaluation.add(spec, None, &Condition::default());
        evaluation
    }

    /// Items that make Cargo rebuild when a file that was read changes.
    pub fn dependencies(&self) -> TokenStream {
        self.files.borrow().dependencies()
    }

    /// The errors that only some configurations have.
    #[doc(hidden)]
    pub fn conditional_errors(&self) -> &[(Condition, Diagnostic)] {
        &self.conditional_errors
    }

    /// The paths of the files that were read, for those who must notice a change.
    pub(crate) fn watched_paths(&self) -> Vec<PathBuf> {
        self.files.borrow().watched_paths()
    }

    /// Records `errors`, which the configurations in `case` have.
    fn report(&mut self, case: &Condition, errors: Vec<Diagnostic>, file: Option<&File>) {
        for error in errors {
            let error = if let Some(file) = file {
                file.locate(error)
            } else {
                error
            };
            if case.is_always() {
                self.errors.push(error)
            } else {
                self.conditional_errors.push((case.clone(), error))
            }
        }
    }

    /// Adds the items of `spec`. If it stands in a `file`, `outer` is the condition of its
    /// `include`.
    fn add(&mut self, spec: Spec, file: Option<&File>, outer: &Condition) {
        self.report(outer, spec.errors, file);
        for (mut attributes, item) in spec.items {
            attributes.condition = outer.and(&attributes.condition);
            let cases = self
                .cases_of(&attributes, &item)
                .map_err(|error| self.report(&attributes.condition, vec![error], file));
            for case in cases.unwrap_or_default() {
                self.case = case.clone();
                let outcome = self.add_in_case(&attributes, &item, file);
                self.doubts.take();
                self.report(
                    &case,
                    outcome.err().map_or(Vec::new(), |failure| failure.0),
                    file,
                );
            }
        }
    }

    /// The cases in each of which `item` has one meaning.
    fn cases_of(&self, attributes: &Attributes, item: &Item) -> Checked<Vec<Condition>> {
        if let Item::Definition(_, name, _) = item {
            if self
                .definitions
                .iter()
                .any(|(other, _)| other.name == *name && !other.has_cfg)
            {
                return Err(Diagnostic::error(
                    name.span(),
                    format!("`{name}` is defined twice"),
                    "rename one of them",
                ));
            }
        }
        let (span, is_used): (_, &dyn Fn(&Ident) -> bool) = match item {
            Item::Include(path) => (path.span(), &|_| false),
            Item::Assertion(assertion) => (assertion.name.span(), &|name| {
                assertion
                    .operands
                    .iter()
                    .any(|operand| names(operand, name))
            }),
            Item::Definition(_, own, body) => (own.span(), &|name| match &**body {
                Body::Expression(expression) => names(expression, name),
                Body::Foreign(tokens) => mentions(tokens.clone(), name),
                Body::Table(_) | Body::Broken => false,
            }),
        };
        let mut cases = Cases::new(attributes.condition.clone(), span);
        cases.decide_names(&self.definitions, is_used)?;
        for (condition, _) in &attributes.conditional_options {
            cases.decide([condition].into_iter())?;
        }
        Ok(cases.into_list())
    }

    fn add_in_case(
        &mut self,
        attributes: &Attributes,
        item: &Item,
        file: Option<&File>,
    ) -> Outcome<()> {
        let mut options = attributes.options.clone();
        let mut applying = attributes
            .conditional_options
            .iter()
            .filter(|(condition, _)| self.case.implies(condition));
        let options_read = applying
            .try_for_each(|(_, attribute)| options.add(attribute))
            .map_err(|error| Diagnostic::from(error).into());
        let (role, name, body) = match item {
            Item::Include(path) => return options_read.and_then(|()| self.include(path)),
            Item::Assertion(assertion) => {
                return options_read.and_then(|()| self.assert(assertion, &options.released));
            }
            Item::Definition(role, name, body) => (role.clone(), name.clone(), Body::clone(body)),
        };
        let (condition, has_cfg) = (self.case.clone(), !attributes.condition.is_always());
        let attributes = [
            attributes.others.clone(),
            attributes_in(condition.attribute().unwrap_or_default()),
        ]
        .concat();
        let definition = Definition {
            attributes,
            options: options.released,
            max_stack: options.max_stack,
            role,
            name,
            body,
            condition,
            has_cfg,
        };
        let mut binding = Binding::default();
        let compiled = options_read.and_then(|()| self.compile(&definition, file, &mut binding));
        let (mut value, outcome) = match compiled {
            Ok(value) => (value, Ok(())),
            Err(failure) => (Value::Broken, Err(failure)),
        };
        if let (Value::Regular(compiled), Some(file)) = (&mut value, file) {
            compiled.warnings = compiled
                .warnings
                .drain(..)
                .map(|warning| file.locate(warning))
                .collect_vec();
        }
        self.definitions.push((definition, value));
        self.bindings.push(binding);
        outcome
    }

    /// In each configuration a file is included once, however often it is named.
    fn include(&mut self, path: &LitStr) -> Outcome<()> {
        let (case, file) = (
            self.case.clone(),
            self.files.get_mut().read(&path.value(), None, path.span()),
        );
        self.is_missing_items |= file.is_err() && case.is_always();
        let file = file?;
        let open = &self.files.get_mut().open;
        if open.contains(&file.identity) || open.len() == MAX_INCLUDE_DEPTH {
            let cause = format!(
                "{} includes itself, or passes the limit of {MAX_INCLUDE_DEPTH} nested files",
                file.shown.display()
            );
            return Err(Diagnostic::error(path.span(), cause, "remove this `include`").into());
        }
        let earlier = self
            .included
            .iter()
            .filter(|entry| entry.0 == file.identity)
            .map(|entry| entry.1.clone())
            .collect_vec();
        let mut cases = Cases::new(case.clone(), path.span());
        cases.decide(earlier.iter())?;
        for new in cases
            .into_list()
            .into_iter()
            .filter(|case| !earlier.iter().any(|earlier| case.implies(earlier)))
        {
            self.included.push((file.identity.clone(), new.clone()));
            let tokens = file
                .tokens()
                .inspect_err(|_| self.is_missing_items |= case.is_always())?;
            self.files.get_mut().open.push(file.identity.clone());
            self.add(Spec::parse(tokens, self.dialect), Some(&file), &new);
            self.files.get_mut().open.pop();
        }
        Ok(())
    }
}

fn names(expression: &Expression, name: &Ident) -> bool {
    expression
        .leaves()
        .iter()
        .any(|leaf| matches!(leaf, Expression::Name(used) if used == name))
}

pub(super) fn mentions(tokens: TokenStream, name: &Ident) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(used) => used == *name,
        TokenTree::Group(group) => mentions(group.stream(), name),
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}
