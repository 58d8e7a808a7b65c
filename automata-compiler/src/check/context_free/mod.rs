//! Checks a grammar or a pushdown automaton, and chooses its algorithm.

mod terminals;
mod written;

use proc_macro2::{Ident, Span};

use super::alphabet::{foreign_terminal, never_read};
use super::{Evaluation, Foreign, Value};
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Lint, suggest};
use crate::formats::Format;
use crate::grammar::{FirstSets, Grammar, Method, Source, StackSymbol, TooBig};
use crate::syntax::{Body, Definition, Expression};

/// The linear code numbers its places and stack symbols in 16 bits, and is one function.
const MAX_WRITTEN_SIZE: usize = 20_000;

/// A source with the tokens of its variables or its moves, where it has tokens.
struct Placed {
    pub source: Source,
    pub spans: Vec<Span>,
    pub warnings: Vec<Diagnostic>,
}

/// A checked item of `grammar!` or `pda!`.
#[derive(Clone, Debug)]
pub struct Item {
    /// As written.
    pub source: Source,
    /// Its algorithm.
    pub method: Method,
    /// What the user did not allow.
    pub warnings: Vec<Diagnostic>,
}

impl Item {
    /// Checks definition number `place`. There is no error for one whose errors `evaluation` has.
    pub fn new(evaluation: &Evaluation, place: usize) -> Result<Self, Vec<Diagnostic>> {
        let check = |placed| {
            Self::check(&evaluation.definitions[place].0, placed).map_err(|error| vec![error])
        };
        let item = read(evaluation, place)
            .and_then(check)
            .map_err(|errors| locate(evaluation, place, errors))?;
        Ok(Self {
            warnings: locate(evaluation, place, item.warnings),
            ..item
        })
    }

    /// Definition number `place` as it is written, whatever its language is like.
    #[doc(hidden)]
    pub fn source(evaluation: &Evaluation, place: usize) -> Result<Source, Vec<Diagnostic>> {
        read(evaluation, place)
            .map(|placed| placed.source)
            .map_err(|errors| locate(evaluation, place, errors))
    }

    fn check(
        definition: &Definition,
        Placed {
            source,
            spans,
            mut warnings,
        }: Placed,
    ) -> Result<Self, Diagnostic> {
        let Definition { name, options, .. } = definition;
        if options.search.is_some() || options.diagram.is_some() || options.backend.is_some() {
            return Err(Diagnostic::error(
                name.span(),
                "`search`, `diagram` and `backend` are for regular languages",
                "remove the option",
            ));
        }
        let span_of = |number: Option<usize>| {
            number
                .and_then(|number| spans.get(number).copied())
                .unwrap_or(name.span())
        };
        let too_big = |limit: TooBig| {
            Diagnostic::error(
                name.span(),
                format!("`{name}` is too big: {limit}"),
                "make it deterministic, which needs no conversion, or smaller",
            )
        };
        let size: usize = match &source {
            Source::Grammar(grammar) => grammar
                .productions
                .iter()
                .map(|rule| 1 + rule.body.len())
                .sum(),
            Source::Pda(pda) => {
                pda.states.len()
                    + pda
                        .moves
                        .iter()
                        .map(|step| 1 + step.pops.len() + step.pushes.len())
                        .sum::<usize>()
            }
        };
        if size > MAX_WRITTEN_SIZE {
            return Err(Diagnostic::error(
                name.span(),
                format!("`{name}` passes the limit of {MAX_WRITTEN_SIZE} symbols"),
                "write lists of words as one pattern",
            ));
        }
        let grammar = source.to_grammar();
        if grammar
            .as_ref()
            .is_ok_and(|grammar| !grammar.productive()[0])
        {
            return Err(empty_language(name, &source, span_of));
        }

        let linear = match &source {
            Source::Pda(pda) => pda
                .check_determinism()
                .map(|runs| Method::Deterministic(pda.clone(), runs))
                .map_err(|conflict| {
                    (
                        span_of(conflict.step),
                        format!("`{name}` is not deterministic: {}", conflict.cause),
                        "tell the moves apart by what they read or pop",
                    )
                }),
            Source::Grammar(written) => {
                warnings.extend(useless_rules(written).map(|(variable, lint, cause, fix)| {
                    Diagnostic::warning(lint, span_of(Some(variable)), cause, fix)
                }));
                let reduced = written.clone().without_useless_symbols();
                let firsts = FirstSets::new(&reduced);
                match firsts.conflict(&reduced) {
                    None => Ok(Method::Ll1(reduced, firsts)),
                    Some(conflict) => {
                        let variable = written
                            .names
                            .iter()
                            .position(|name| *name == reduced.names[conflict.variable.index()]);
                        Err((
                            span_of(variable),
                            format!("`{name}` is not LL(1): {}", conflict.cause),
                            conflict.fix,
                        ))
                    }
                }
            }
        };
        let method = match linear {
            Ok(method) => method,
            Err((span, cause, fix)) if options.deterministic.is_some() => {
                return Err(Diagnostic::error(
                    span,
                    cause,
                    format!("{fix}, or remove `deterministic`"),
                ));
            }
            Err((_, cause, _)) => grammar
                .and_then(|grammar| Method::general(&grammar, cause))
                .map_err(too_big)?,
        };
        warnings.retain(|warning| {
            !options
                .allowed
                .iter()
                .any(|&lint| warning.lint == Some(lint))
        });
        Ok(Self {
            source,
            method,
            warnings,
        })
    }
}

fn read(evaluation: &Evaluation, place: usize) -> Result<Placed, Vec<Diagnostic>> {
    match &evaluation.definitions[place] {
        (definition, Value::Foreign(Foreign::Tokens(body, _))) => {
            written::read(definition, body, &evaluation.definitions[..place])
        }
        (definition, Value::Foreign(Foreign::File(file, options))) => {
            let (format, acceptance) = match &definition.body {
                Body::Expression(Expression::Load(load)) => {
                    (Format::of(&file.shown, &file.text), load.acceptance)
                }
                _ => (Format::Rules, None),
            };
            let (source, doubts) = format
                .load_context_free(&file.text, options, acceptance)
                .map_err(|error| vec![file.report(&error)])?;
            let mut warnings = doubts.iter().map(|doubt| file.doubt(doubt)).collect_vec();
            if let Some(alphabet) = &definition.options.alphabet {
                let symbols = alphabet
                    .to_class(source.domain(), "the alphabet")
                    .map_err(|error| vec![error])?;
                warnings.extend(
                    foreign_terminal(&source, &symbols).map(|cause| never_read(file.span, cause)),
                );
            }
            Ok(Placed {
                source,
                spans: Vec::new(),
                warnings,
            })
        }
        _ => Err(Vec::new()),
    }
}

/// Says of `diagnostics` that they are in the spec file that definition number `place` stands in,
/// if it does.
fn locate(evaluation: &Evaluation, place: usize, diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    match &evaluation.definitions[place].1 {
        Value::Foreign(Foreign::Tokens(_, Some(file))) => diagnostics
            .into_iter()
            .map(|one| file.locate(one))
            .collect_vec(),
        _ => diagnostics,
    }
}

/// The error for an item that accepts nothing.
fn empty_language(
    name: &Ident,
    source: &Source,
    span_of: impl Fn(Option<usize>) -> Span,
) -> Diagnostic {
    let cause = format!("`{name}` accepts nothing");
    let Source::Pda(pda) = source else {
        return Diagnostic::error(
            name.span(),
            cause,
            "give the recursion a way to end, such as an alternative of terminals only",
        );
    };
    let is_pushed =
        |symbol: &StackSymbol| pda.moves.iter().any(|step| step.pushes.contains(symbol));
    let mut pops = pda
        .moves
        .iter()
        .enumerate()
        .flat_map(|(number, step)| step.pops.iter().map(move |symbol| (number, symbol)));
    let Some((number, missing)) = pops.find(|(_, symbol)| !is_pushed(symbol)) else {
        return Diagnostic::error(
            name.span(),
            cause,
            "check that an accepting state can be reached with what is on the stack",
        );
    };
    let missing = &pda.symbols[missing.index()];
    let pushed = (0..pda.symbols.len()).filter(|&symbol| is_pushed(&StackSymbol::new(symbol)));
    let fix = suggest(
        missing,
        pushed.map(|symbol| &pda.symbols[symbol]),
        "push it first",
    );
    Diagnostic::error(
        span_of(Some(number)),
        format!("{cause}: a move pops `{missing}`, which is never on the stack"),
        fix,
    )
}

fn useless_rules(grammar: &Grammar) -> impl Iterator<Item = (usize, Lint, String, &'static str)> {
    let (productive, reachable) = (grammar.productive(), grammar.reachable());
    grammar
        .names
        .iter()
        .enumerate()
        .filter_map(
            move |(variable, name)| match (productive[variable], reachable[variable]) {
                (false, _) => Some((
                    variable,
                    Lint::Unproductive,
                    format!("`{name}` derives no word"),
                    "give its recursion a way to end",
                )),
                (_, false) => Some((
                    variable,
                    Lint::Unreachable,
                    format!("`{name}` is never used from `{}`", grammar.names[0]),
                    "use it or remove it",
                )),
                _ => None,
            },
        )
}
