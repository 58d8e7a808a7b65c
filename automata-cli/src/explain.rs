//! `automata explain`, as text or as a page.

use std::io::Write;

use automata_compiler::automata::Word;
use automata_compiler::inspect::{
    self, Construction, Detail, Extras, Marking, RustFile, SearchCall, Section, Simulation,
};
use automata_compiler::{context_free, describe_lexer, describe_regular, describe_search};

use crate::arguments::{Explain, Reading};
use crate::failure::{Answer, Failure};
use crate::output::{deliver, extension};
use crate::run::Judge;
use crate::source::{Need, Source, Subject, Target, tokens};
use crate::spec_text::Kind;

/// All that is said about a source.
struct Account {
    sections: Vec<Section>,
    simulation: Option<Simulation>,
    answer: bool,
}

pub fn explain(arguments: &Explain, reading: &Reading, out: &mut dyn Write) -> Answer {
    let is_page = match extension(arguments.output.as_deref()).as_deref() {
        Some("html" | "htm") => true,
        Some("txt") | None => false,
        Some(other) => {
            return Err(Failure::new(
                format!("`explain` writes no `.{other}` file"),
                "use `.html` for a page or `.txt` for text; `draw` writes pictures",
            ));
        }
    };
    let account = match strategy(arguments, reading)? {
        Some(section) => Account {
            sections: vec![section],
            simulation: None,
            answer: true,
        },
        None => account(arguments, reading)?,
    };
    let Account {
        sections,
        simulation,
        answer,
    } = &account;
    let text = if is_page {
        inspect::page(
            &arguments.source,
            sections,
            simulation.as_ref(),
            arguments.word.as_deref().unwrap_or_default(),
        )
    } else {
        Section::join(sections)
    };
    deliver(&text, arguments.output.as_deref(), out).map(|()| *answer)
}

/// The strategy of the source, if that is asked for or the source is a set.
fn strategy(arguments: &Explain, reading: &Reading) -> Result<Option<Section>, Failure> {
    let section = match Kind::of(&arguments.source, reading) {
        Kind::Rust(path, name) => {
            let file = RustFile::read(path.as_ref()).map_err(|error| vec![error])?;
            let call = file.pick_search(name)?;
            let call =
                call.filter(|call| arguments.strategy || matches!(call, SearchCall::Set(..)));
            let locate =
                |errors: Vec<_>| Vec::from_iter(errors.into_iter().map(|error| file.locate(error)));
            call.map(describe_search).transpose().map_err(locate)?
        }
        Kind::Pattern(pattern) if arguments.strategy => {
            let domain = if reading.bytes { "bytes" } else { "" };
            let call = SearchCall::Regex(tokens(&format!("{domain} {pattern:?}"))?);
            Some(describe_search(&call)?)
        }
        _ => None,
    };
    if arguments.strategy && section.is_none() {
        let cause = "`--strategy` is for a pattern, a `regex!` or a `regex_set!`";
        return Err(Failure::new(cause, "give `--code` for other sources"));
    }
    Ok(section)
}

fn account(arguments: &Explain, reading: &Reading) -> Result<Account, Failure> {
    Ok(
        match Target::read(&arguments.source, reading, Need::Language)? {
            Target::Spec(source) => of_item(&source, arguments)?,
            Target::Lexer(lexer) => {
                let mut account = Account {
                    sections: lexer.steps(),
                    simulation: lexer.simulation(),
                    answer: true,
                };
                account
                    .sections
                    .extend(arguments.code.then(|| describe_lexer(&lexer)));
                if let Some(word) = &arguments.word {
                    let (accepts, text) =
                        Judge::of_lexer(&lexer, Detail::Path).verdict(word.as_bytes())?;
                    account.answer = accepts;
                    account.sections.push(Section::new("The word", text));
                }
                account
            }
        },
    )
}

fn of_item(source: &Source, arguments: &Explain) -> Result<Account, Failure> {
    let (definition, subject) = source.only()?;
    let (mut sections, simulation) = match subject {
        Subject::Regular(compiled) => {
            let extras = Extras {
                dead_state: arguments.completion.dead_state(),
                marking: if arguments.marking {
                    Marking::Shown
                } else {
                    Marking::Hidden
                },
            };
            let construction = Construction::new(compiled, source.limits)?;
            let mut sections = construction.steps(extras);
            sections.extend(
                arguments
                    .all_subsets
                    .then(|| construction.all_subsets())
                    .transpose()?,
            );
            sections.extend(
                arguments
                    .code
                    .then(|| describe_regular(compiled, &definition.options))
                    .into_iter()
                    .flatten(),
            );
            (
                sections,
                arguments
                    .output
                    .as_ref()
                    .and_then(|_| construction.simulation(extras.dead_state)),
            )
        }
        Subject::ContextFree(_) if arguments.all_subsets => {
            return Err(Failure::new(
                "only a finite automaton has subsets",
                "leave out `--all-subsets`",
            ));
        }
        Subject::ContextFree(item) => (
            item.steps()?
                .into_iter()
                .chain(arguments.code.then(|| item.code()))
                .collect(),
            None,
        ),
    };
    let Some(word) = &arguments.word else {
        return Ok(Account {
            sections,
            simulation,
            answer: true,
        });
    };
    let (answer, split) = pumping(subject, word)?;
    sections.push(Section::new(
        "The word",
        format!(
            "{}\n{split}",
            Judge::new(subject, source.limits, Detail::Steps)?
                .verdict(word.as_bytes())?
                .1
        ),
    ));
    Ok(Account {
        sections,
        simulation,
        answer,
    })
}

/// Whether `word` has a pumping split, and the lines about that.
pub fn pumping(subject: &Subject, word: &str) -> Result<(bool, String), Failure> {
    let word = subject.domain().spell(word);
    let (names, law, split): (_, _, Result<Vec<Word>, _>) = match subject {
        Subject::Regular(compiled) => (
            "xyz",
            "x yⁱ z",
            inspect::pumping(compiled.language.dfa(), &word).map(Vec::from),
        ),
        Subject::ContextFree(item) => (
            "uvxyz",
            "u vⁱ x yⁱ z",
            context_free::inspect::pumping(&item.source.to_grammar()?, &word).map(Vec::from),
        ),
    };
    Ok(match split {
        Ok(parts) => {
            let parts: Vec<_> = names
                .chars()
                .zip(parts)
                .map(|(name, part)| format!("{name} = {part}"))
                .collect();
            (
                true,
                format!(
                    "pumping split: {}\n  {law} is accepted for every i ≥ 0\n",
                    parts.join(", ")
                ),
            )
        }
        Err(reason) => (false, format!("no pumping split: {reason}\n")),
    })
}
