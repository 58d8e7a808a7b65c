//! Runs a command. The result is the answer: yes or no.

use std::io::Write;

use automata_compiler::context_free;
use automata_compiler::inspect::{self, Construction, Detail, Section};

use crate::arguments::{Arguments, Command, Reading};
use crate::failure::{Answer, Failure};
use crate::output::deliver;
use crate::source::{Need, Source, Subject, Target};
use crate::spec_text::warn_of_idle_options;
use crate::{compare, draw, explain, run};

pub fn execute(Arguments { command, reading }: &Arguments, out: &mut dyn Write) -> Answer {
    warn_of_idle_options(&command.sources(), reading);
    let read = |argument| Source::read(argument, reading, Need::Language);
    let text = match command {
        Command::Explain(explain) => return explain::explain(explain, reading, out),
        Command::Draw(draw) => return draw::draw(draw, reading, out),
        Command::Equiv {
            left,
            right,
            max_length,
        } => return compare::equiv([left, right], (*max_length).into(), reading, out),
        Command::Product {
            left,
            right,
            operation,
            picture,
        } => {
            let product = compare::product([left, right], (*operation).into(), reading)?;
            if picture.format.is_some() || picture.output.is_some() {
                return draw::write(&draw::Motif::Finite(product.diagram), picture, out);
            }
            Section::join(&product.sections)
        }
        Command::Convert { source, to, output } => {
            let (source, form) = (read(source)?, to.with(reading.notation.unwrap_or_default()));
            let text = match &source.only()?.1 {
                Subject::Regular(compiled) => {
                    inspect::convert_regular(compiled, form, source.limits)
                }
                Subject::ContextFree(item) => {
                    inspect::convert_context_free(&item.source, form, source.limits)
                }
            };
            return deliver(&text?, output.as_deref(), out).map(|()| true);
        }
        Command::Run {
            source,
            words,
            file,
            path,
        } => {
            let detail = if *path { Detail::Path } else { Detail::Nothing };
            let judge_all =
                |judge, out: &mut dyn Write| run::run(&judge, words, file.as_deref(), out);
            return match &Target::read(source, reading, Need::Language)? {
                Target::Lexer(lexer) => judge_all(run::Judge::of_lexer(lexer, detail), out),
                Target::Spec(spec) => {
                    judge_all(run::Judge::new(&spec.only()?.1, spec.limits, detail)?, out)
                }
            };
        }
        Command::Expand { source } => expand(&read(source)?)?,
        Command::Regex {
            source,
            steps,
            order,
        } => {
            let source = read(source)?;
            let (sections, expression) = regex(
                &source,
                (*steps || !order.is_empty()).then_some(order),
                reading,
            )?;
            if *steps {
                format!("{}\n{expression}\n", Section::join(&sections))
            } else {
                expression + "\n"
            }
        }
        Command::Info {
            source,
            word,
            max_length,
        } => {
            let source = read(source)?;
            write!(out, "{}", info(&source, (*max_length).into())?)?;
            let Some(word) = word else { return Ok(true) };
            let (pumps, text) = explain::pumping(&source.only()?.1, word)?;
            return Ok(write!(out, "\n{text}").map(|()| pumps)?);
        }
    };
    write!(out, "{text}")?;
    Ok(true)
}

/// The expression and, if there is an `order`, the steps to it.
fn regex(
    source: &Source,
    order: Option<&Vec<String>>,
    reading: &Reading,
) -> Result<(Vec<Section>, String), Failure> {
    let (compiled, notation) = (
        source.only()?.1.regular("regex")?,
        reading.notation.unwrap_or_default().into(),
    );
    Ok(match order {
        Some(order) => inspect::elimination_steps(
            &Construction::new(compiled, source.limits)?,
            order,
            notation,
        )?,
        None => (
            Vec::new(),
            inspect::to_expression(&compiled.language, notation)?,
        ),
    })
}

fn info(source: &Source, max_length: usize) -> Result<String, Failure> {
    let (definition, subject) = source.only()?;
    let alphabet = subject.alphabet();
    let (facts, is_declared) = match subject {
        Subject::Regular(compiled) => (
            inspect::facts(&compiled.language, &alphabet),
            definition.options.alphabet.is_some(),
        ),
        Subject::ContextFree(item) => (item.facts(max_length)?, false),
    };
    let origin = if is_declared {
        "as declared"
    } else {
        "the symbols that the source uses"
    };
    Ok(format!(
        "alphabet: {}, {origin}\n{facts}",
        inspect::alphabet_in_words(&alphabet, subject.domain())
    ))
}

fn expand(source: &Source) -> Result<String, Failure> {
    let items = source
        .items
        .iter()
        .flat_map(|(definition, subject)| match subject {
            Subject::Regular(compiled) => {
                automata_compiler::expand_definition(definition, Some(compiled))
            }
            Subject::ContextFree(item) => context_free::expand_item(definition, Some(item)),
        });
    Ok(prettyplease::unparse(
        &syn::parse2(items.collect()).map_err(|error| error.to_string())?,
    ))
}
