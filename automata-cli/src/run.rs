//! `automata run`, and the path of one word.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;

use automata_compiler::automata::{Domain, Limits, Word};
use automata_compiler::context_free::inspect::{Derivations, Earley, accepting_run};
use automata_compiler::context_free::{Item, Source};
use automata_compiler::formats;
use automata_compiler::inspect::Construction;

use crate::failure::Failure;
use crate::source::Subject;

/// The derivation or the run of an accepted word.
pub fn witness(item: &Item, word: &Word) -> String {
    let shown = match &item.source {
        Source::Pda(pda) => {
            accepting_run(pda, &word.symbols).ok_or_else(|| "the run is too long to find".into())
        }
        Source::Grammar(grammar) => Derivations::new(grammar, &word.symbols)
            .and_then(|chart| {
                chart
                    .tree()
                    .ok_or_else(|| "the derivation is too long to show".into())
            })
            .map(|tree| tree.leftmost(grammar, word)),
    };
    shown.unwrap_or_else(|reason| format!("  {reason}\n"))
}

/// What to print beside each verdict.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Nothing,
    Path,
}

/// Prints a verdict for each word, and says whether any was accepted.
pub fn run(
    subject: &Subject,
    limits: Limits,
    words: &[String],
    file: Option<&Path>,
    detail: Detail,
    out: &mut dyn Write,
) -> Result<bool, Failure> {
    let construction;
    type Judge<'a> = Box<dyn Fn(&Word) -> Result<(bool, String), String> + 'a>;
    let judge: Judge<'_> = match subject {
        Subject::Regular(compiled) if detail == Detail::Path => {
            construction = Construction::new(compiled, limits)?;
            let trace = construction.tracer()?;
            Box::new(move |word| {
                Ok((
                    compiled.language.dfa().accepts(&word.symbols),
                    format!("  {}\n", trace(&word.symbols)),
                ))
            })
        }
        Subject::Regular(compiled) => Box::new(|word| {
            Ok((
                compiled.language.dfa().accepts(&word.symbols),
                String::new(),
            ))
        }),
        Subject::ContextFree(item) => {
            let earley = Earley::new(&item.source.to_grammar()?)?;
            Box::new(move |word| {
                let accepts = earley.accepts(&word.symbols)?;
                Ok((
                    accepts,
                    if accepts && detail == Detail::Path {
                        witness(item, word)
                    } else {
                        String::new()
                    },
                ))
            })
        }
    };
    let (domain, mut any) = (subject.domain(), false);
    let mut decide = |bytes: &[u8]| {
        let word = Word {
            domain,
            symbols: domain.decode(bytes),
        };
        let (accepts, path) = judge(&word)?;
        any |= accepts;
        Ok(write!(
            out,
            "{} {word}\n{path}",
            if accepts { "accept" } else { "reject" }
        )?)
    };
    words.iter().try_for_each(|word| decide(word.as_bytes()))?;
    match file.filter(|&path| path != Path::new("-")) {
        Some(path) => {
            let file = File::open(path).map_err(|error| format!("{}: {error}", path.display()))?;
            each_line(
                BufReader::new(file),
                &path.display().to_string(),
                domain,
                &mut decide,
            )?;
        }
        None if words.is_empty() || file.is_some() => {
            each_line(io::stdin().lock(), "standard input", domain, &mut decide)?
        }
        None => {}
    }
    Ok(any)
}

/// Calls `visit` on each line as it comes. Text is decoded as its byte-order mark says.
fn each_line(
    mut reader: impl BufRead,
    name: &str,
    domain: Domain,
    visit: &mut dyn FnMut(&[u8]) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let failed = |error: io::Error| format!("{name}: {error}");
    let undecodable = |line: usize, (before, cause): (String, String)| {
        let column = before
            .rsplit('\n')
            .next()
            .map_or(0, |line| line.chars().count())
            + 1;
        Failure::new(
            format!(
                "{name}:{}:{column}: {cause}",
                line + before.matches('\n').count()
            ),
            "save the file as UTF-8, or match it with `--bytes`",
        )
    };
    let is_utf16 = matches!(
        reader.fill_buf().map_err(failed)?,
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, _, 0, ..] | [0, _, 0, _, ..]
    );
    let mut bytes = Vec::new();
    for number in 1.. {
        bytes.clear();
        let read = if is_utf16 && domain == Domain::Chars {
            reader.by_ref().read_to_end(&mut bytes)
        } else {
            reader.read_until(b'\n', &mut bytes)
        };
        if read.map_err(failed)? == 0 {
            break;
        }
        if domain == Domain::Bytes {
            visit(
                bytes
                    .strip_suffix(b"\n")
                    .map_or(&bytes, |line| line.strip_suffix(b"\r").unwrap_or(line)),
            )?;
        } else {
            formats::decode(&bytes, None)
                .map_err(|error| undecodable(number, error))?
                .lines()
                .try_for_each(|line| visit(line.as_bytes()))?;
        }
    }
    Ok(())
}
