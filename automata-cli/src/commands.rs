//! What each command prints. The result is the answer: yes or no.

use std::io::Write;
use std::path::Path;

use automata_compiler::automata::{Limits, SetOperation, Word};
use automata_compiler::context_free;
use automata_compiler::inspect::{self, Construction};
use automata_compiler::picture::Picture;
use automata_compiler::spec::Compiled;

use crate::arguments::{Arguments, Command, Format, Stage};
use crate::failure::Failure;
use crate::run::{self, Detail};
use crate::source::{Need, Source, Subject};
use crate::spec_text::warn_of_idle_options;

type Answer = Result<bool, Failure>;

pub fn execute(Arguments { command, reading }: &Arguments, out: &mut dyn Write) -> Answer {
    let (Command::Explain {
        source: argument, ..
    }
    | Command::Run {
        source: argument, ..
    }
    | Command::Draw {
        source: argument, ..
    }
    | Command::Expand { source: argument }
    | Command::Equiv { left: argument, .. }
    | Command::Regex { source: argument }
    | Command::Info {
        source: argument, ..
    }) = command;
    let second = if let Command::Equiv { right, .. } = command {
        right
    } else {
        argument
    };
    warn_of_idle_options(&[argument, second], reading);
    let need = if let Command::Draw { .. } = command {
        Need::Picture
    } else {
        Need::Language
    };
    let source = Source::read(argument, reading, need)?;
    let (subject, limits) = (|| source.only(argument).map(|item| &item.1), source.limits);
    let text = match command {
        Command::Run {
            words, file, path, ..
        } => {
            return run::run(
                subject()?,
                limits,
                words,
                file.as_deref(),
                if *path { Detail::Path } else { Detail::Nothing },
                out,
            );
        }
        Command::Equiv { left, right } => {
            let other = Source::read(right, reading, need)?;
            return equiv(
                [
                    (left, regular(subject()?, "equiv")?),
                    (right, regular(&other.only(right)?.1, "equiv")?),
                ],
                limits,
                out,
            );
        }
        Command::Draw {
            format,
            stage,
            output,
            ..
        } => {
            let picture = match source.only_faulty(argument)? {
                Some(faulty) => Picture::of_context_free(faulty),
                None => picture(subject()?, *stage, limits)?,
            };
            return draw(&picture, *format, output.as_deref(), out);
        }
        Command::Expand { .. } => expand(&source)?,
        Command::Regex { .. } => {
            inspect::to_pattern(&regular(subject()?, "regex")?.language)? + "\n"
        }
        Command::Explain { word, .. } => {
            let (definition, subject) = source.only(argument)?;
            let steps = match subject {
                Subject::Regular(compiled) => inspect::explain(
                    &Construction::new(compiled, limits)?,
                    definition.options.backend.unwrap_or_default(),
                ),
                Subject::ContextFree(item) => item.explain()?,
            };
            write!(out, "{steps}")?;
            let Some(word) = word else { return Ok(true) };
            writeln!(out, "\nThe word")?;
            run::run(
                subject,
                limits,
                std::slice::from_ref(word),
                None,
                Detail::Path,
                out,
            )?;
            return pumping(subject, word, out);
        }
        Command::Info {
            word, max_length, ..
        } => {
            let facts = match subject()? {
                Subject::Regular(compiled) => {
                    inspect::facts(&compiled.language, &compiled.alphabet)
                }
                Subject::ContextFree(item) => item.facts((*max_length).into())?,
            };
            write!(out, "{facts}")?;
            return word
                .as_ref()
                .map_or(Ok(true), |word| pumping(subject()?, word, out));
        }
    };
    write!(out, "{text}")?;
    Ok(true)
}

fn regular<'a>(subject: &'a Subject, command: &str) -> Result<&'a Compiled, Failure> {
    match subject {
        Subject::Regular(compiled) => Ok(compiled),
        Subject::ContextFree(_) => Err(Failure::new(
            format!("`{command}` needs a regular language"),
            "for a grammar or a pushdown automaton, use `run`, `explain`, `info` or `draw`",
        )),
    }
}

fn equiv([left, right]: [(&String, &Compiled); 2], limits: Limits, out: &mut dyn Write) -> Answer {
    let (first, second) = (&left.1.language, &right.1.language);
    if first.domain() != second.domain() {
        return Err(Failure::new(
            "one language is over characters and the other over bytes",
            "give `--bytes`, or write both with byte strings",
        ));
    }
    let Some(word) = first
        .combine(SetOperation::SymmetricDifference, second, limits)?
        .witness()
    else {
        writeln!(out, "equal")?;
        return Ok(true);
    };
    let (side, name) = if first.dfa().accepts(&word.symbols) {
        ("first", left.0)
    } else {
        ("second", right.0)
    };
    writeln!(out, "not equal: only the {side} ({name}) accepts {word}")?;
    Ok(false)
}

fn picture(subject: &Subject, stage: Stage, limits: Limits) -> Result<Picture, Failure> {
    Ok(match (subject, stage) {
        (Subject::ContextFree(item), _) => item.picture(),
        (Subject::Regular(compiled), Stage::Minimal) => {
            Picture::of_dfa(compiled.language.dfa(), |state| format!("q{}", state.0))
        }
        (Subject::Regular(compiled), Stage::Nfa) => {
            Construction::new(compiled, limits)?.nfa_picture()
        }
        (Subject::Regular(compiled), Stage::Subsets) => Construction::new(compiled, limits)?
            .subsets_picture()
            .ok_or_else(|| {
                Failure::new("there are too many subsets to draw", "draw another stage")
            })?,
    })
}

fn draw(
    picture: &Picture,
    format: Option<Format>,
    output: Option<&Path>,
    out: &mut dyn Write,
) -> Answer {
    let extension = output
        .and_then(Path::extension)
        .map(|extension| extension.to_string_lossy().to_lowercase());
    let text = match (format, extension.as_deref()) {
        (Some(Format::Svg), _) | (None, Some("svg")) => picture
            .to_svg()
            .map_err(|refusal| Failure::new(refusal, "write DOT, and lay it out with Graphviz"))?,
        (Some(Format::Mermaid), _) | (None, Some("mmd" | "mermaid")) => picture.to_mermaid(),
        (Some(Format::Dot), _) | (None, None | Some("dot" | "gv")) => picture.to_dot(),
        (None, Some(other)) => {
            return Err(Failure::new(
                format!("no format has the extension `.{other}`"),
                "use `.svg`, `.dot` or `.mmd`, or give `--format`",
            ));
        }
    };
    match output {
        Some(path) => {
            std::fs::write(path, text).map_err(|error| format!("{}: {error}", path.display()))?
        }
        None => write!(out, "{text}")?,
    }
    Ok(true)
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

/// Prints the pumping split of `word`, and says whether it has one.
fn pumping(subject: &Subject, word: &str, out: &mut dyn Write) -> Answer {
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
    match &split {
        Ok(parts) => {
            let parts: Vec<_> = names
                .chars()
                .zip(parts)
                .map(|(name, part)| format!("{name} = {part}"))
                .collect();
            writeln!(
                out,
                "\npumping split: {}\n  {law} is accepted for every i ≥ 0",
                parts.join(", ")
            )?;
        }
        Err(reason) => writeln!(out, "\nno pumping split: {reason}")?,
    }
    Ok(split.is_ok())
}
