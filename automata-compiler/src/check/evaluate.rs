//! Computes the language of each item of a spec, in order, and checks its assertions.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use regex_syntax::hir::Hir;
use syn::LitStr;

use super::files::{File, Files};
use super::operations::{Contents, Scope};
use super::table::determinism_faults;
use crate::automata::{Domain, Language, LimitExceeded, SymbolSet};
use crate::collections::Map;
use crate::diagnostic::{Diagnostic, Lint};
use crate::drawing::{Drawing, Reading};
use crate::formats::LoadOptions;
use crate::pattern::{Case, Pattern};
use crate::plan::Backend;
use crate::syntax::{Body, Definition, Dialect, Expression, Item, Load, Role, Spec, Table};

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

/// What the dialect must deal with.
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
    /// Something else.
    Foreign(Foreign),
    /// It has an error, or builds on an item that has one.
    Broken,
}

impl Value {
    /// The regular language, if it is one.
    pub fn regular(&self) -> Option<&Compiled> {
        if let Self::Regular(compiled) = self { Some(compiled) } else { None }
    }
}

/// The values of a spec's definitions, and its errors.
#[derive(Default)]
pub struct Evaluation {
    /// In order.
    pub definitions: Vec<(Definition, Value)>,
    /// One for each mistake.
    pub errors: Vec<Diagnostic>,
    pub(super) files: RefCell<Files>,
    /// Warnings about the files that the current item has loaded.
    pub(super) doubts: RefCell<Vec<Diagnostic>>,
    /// What the current item has loaded, by the address of the `load` in it.
    pub(super) operands: RefCell<Map<*const Load, Rc<Drawing>>>,
    /// Whether a file could not be included, so that an unknown name may be one of its items.
    pub is_missing_items: bool,
    dialect: Dialect,
    included: Vec<PathBuf>,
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
        let mut evaluation = Self { dialect: spec.dialect, ..Self::default() };
        evaluation.add(spec, None);
        evaluation
    }

    /// Items that make Cargo rebuild when a file that was read changes.
    pub fn dependencies(&self) -> TokenStream {
        self.files.borrow().dependencies()
    }

    fn add(&mut self, spec: Spec, file: Option<&File>) {
        let locate = |diagnostic| if let Some(file) = file { file.locate(diagnostic) } else { diagnostic };
        self.errors.extend(spec.errors.into_iter().map(locate));
        for item in spec.items {
            let outcome = match item {
                Item::Include(path) => self.include(&path),
                Item::Assertion(assertion) => self.assert(&assertion),
                Item::Definition(definition) => self.define(*definition, file),
            };
            self.doubts.take();
            self.operands.take();
            self.errors.extend(outcome.err().into_iter().flat_map(|failure| failure.0).map(locate));
        }
    }

    /// A file is included once, however often it is named.
    fn include(&mut self, path: &LitStr) -> Outcome<()> {
        let file = self.files.get_mut().read(&path.value(), path.span());
        self.is_missing_items |= file.is_err();
        let file = file?;
        let open = &self.files.get_mut().open;
        if open.contains(&file.identity) || open.len() == MAX_INCLUDE_DEPTH {
            let cause = format!(
                "{} includes itself, or passes the limit of {MAX_INCLUDE_DEPTH} nested files",
                file.shown.display()
            );
            return Err(Diagnostic::error(path.span(), cause, "remove this `include`").into());
        }
        if !self.included.contains(&file.identity) {
            self.included.push(file.identity.clone());
            let spec = Spec::parse(file.tokens().inspect_err(|_| self.is_missing_items = true)?, self.dialect);
            self.files.get_mut().open.push(file.identity.clone());
            self.add(spec, Some(&file));
            self.files.get_mut().open.pop();
        }
        Ok(())
    }

    fn define(&mut self, definition: Definition, file: Option<&File>) -> Outcome<()> {
        let is_conditional = |definition: &Definition| definition.attributes.iter().any(|a| a.path().is_ident("cfg"));
        let name = &definition.name;
        if self.definitions.iter().any(|(other, _)| other.name == *name && !is_conditional(other)) {
            return Err(
                Diagnostic::error(name.span(), format!("`{name}` is defined twice"), "rename one of them").into()
            );
        }
        let (mut value, outcome) = match self.compile(&definition, file) {
            Ok(value) => (value, Ok(())),
            Err(failure) => (Value::Broken, Err(failure)),
        };
        if let (Value::Regular(compiled), Some(file)) = (&mut value, file) {
            compiled.warnings = compiled.warnings.drain(..).map(|warning| file.locate(warning)).collect();
        }
        self.definitions.push((definition, value));
        outcome
    }

    fn compile(&self, definition: &Definition, file: Option<&File>) -> Outcome<Value> {
        let Definition { name, options, role, .. } = definition;
        let (mut compiled, span) = match &definition.body {
            Body::Broken => return Err(Failure(Vec::new())),
            Body::Foreign(tokens) => return Ok(Value::Foreign(Foreign::Tokens(tokens.clone(), file.cloned()))),
            Body::Table(table) => (compile_table(definition, table)?, name.span()),
            Body::Expression(Expression::Load(load)) => match self.load(load)? {
                Contents::Finite(drawing, warnings) => {
                    (compile_loaded(definition, drawing, warnings, load.span)?, load.span)
                }
                Contents::ContextFree(file, _) if self.dialect.is_some() => {
                    return Ok(Value::Foreign(Foreign::File(file, load.options.clone())));
                }
                Contents::ContextFree(_, error) => return Err(error.into()),
            },
            Body::Expression(expression) => {
                let is_unnamed = matches!(role, Role::Value) || matches!(expression, Expression::Pattern(_));
                (
                    self.compile_expression(definition, expression)?,
                    if is_unnamed { expression.span() } else { name.span() },
                )
            }
        };
        let states = compiled.language.dfa().states.len();
        options.limits.unwrap_or_default().check_result(states).map_err(too_big(span))?;
        if options.backend == Some(Backend::Match) {
            Backend::check_match_size(states).map_err(|(cause, fix)| Diagnostic::error(span, cause, fix))?;
        }
        let is_meant = matches!(role, Role::Let) || matches!(definition.body, Body::Expression(Expression::Nothing(_)));
        // In a search, an assertion can hold that cannot at the ends of a whole input.
        let may_be_found = options.search.is_some()
            && matches!(&compiled.origin, Origin::Pattern(_, hir) if !hir.properties().look_set().is_empty());
        // A state that cannot be reached is the more exact account of the same mistake.
        if compiled.language.is_empty() && !is_meant && !may_be_found && compiled.warnings.is_empty() {
            let fix = match &compiled.origin {
                Origin::Drawing(_) => "list a state that can be reached after `accept`",
                Origin::Pattern(..) => "look for an assertion that cannot hold or a symbol outside the alphabet",
                Origin::Algebra => "check the operands",
            };
            compiled.warnings.push(Diagnostic::warning(Lint::Empty, span, format!("`{name}` accepts nothing"), fix));
        }
        compiled.warnings.retain(|warning| !options.allowed.iter().any(|&lint| warning.lint == Some(lint)));
        Ok(Value::Regular(compiled))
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
        let mut warnings = self.doubts.take();
        warnings.truncate(1);
        Ok(Compiled { language, alphabet: scope.alphabet, origin, warnings })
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

fn compile_loaded(
    definition: &Definition,
    drawing: Drawing,
    warnings: Vec<Diagnostic>,
    span: Span,
) -> Outcome<Compiled> {
    let Scope { domain, alphabet, limits } = Scope::new(definition, drawing.domain)?;
    let outside = |reads: &Reading| match reads {
        Reading::OneOf(set) => set.difference(&alphabet).example(domain),
        Reading::Word(word) => word.iter().copied().find(|&symbol| !alphabet.contains(symbol)),
        Reading::Pattern(_) => None,
    };
    if let Some((symbol, from)) = drawing.arrows.iter().find_map(|arrow| Some((outside(&arrow.reads)?, arrow.from))) {
        let cause = format!(
            "state `{}` reads {}, which is not in the alphabet",
            drawing.names[from.index()],
            domain.literal(symbol)
        );
        return Err(Diagnostic::error(span, cause, "change the label, or add the symbol to `alphabet`").into());
    }
    if definition.options.deterministic.is_some() {
        let starts = (drawing.starts.len() > 1)
            .then(|| ("not deterministic: there are several start states".into(), "keep one".into()));
        let mut faults = starts
            .into_iter()
            .chain(determinism_faults(&drawing, &alphabet).into_iter().map(|fault| (fault.cause, fault.fix)));
        if let Some((cause, fix)) = faults.next() {
            return Err(Diagnostic::error(span, cause, format!("{fix}, or remove `deterministic`")).into());
        }
    }
    let language = Rc::new(drawing.to_language(&alphabet, limits).map_err(too_big(span))?);
    Ok(Compiled { language, alphabet, origin: Origin::Drawing(drawing), warnings })
}
