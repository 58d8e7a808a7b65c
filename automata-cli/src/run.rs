//! `automata run`, and the path of one word.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;

use automata_compiler::automata::{Domain, Limits, SymbolSet, Word};
use automata_compiler::context_free::inspect::{Derivations, Earley, accepting_run};
use automata_compiler::context_free::{Item, Source};
use automata_compiler::formats;
use automata_compiler::inspect::{Construction, Detail, Lexer, alphabet_in_words};
use automata_compiler::spec::Origin;

use crate::failure::{Answer, Failure, warn};
use crate::source::Subject;

/// The derivation or the run of an accepted word.
fn witness(item: &Item, word: &Word) -> String {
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

/// Whether a word is accepted, and the lines below the verdict.
type Decision = Result<(bool, String), String>;

/// Decides words.
pub struct Judge<'a> {
    domain: Domain,
    decide: Box<dyn Fn(&Word) -> Decision + 'a>,
    subject: Option<&'a Subject>,
    /// One warning about a letter outside the alphabet is enough.
    has_warned: Cell<bool>,
}

impl<'a> Judge<'a> {
    pub fn new(subject: &'a Subject, limits: Limits, detail: Detail) -> Result<Self, Failure> {
        let decide: Box<dyn Fn(&Word) -> Decision> = match subject {
            Subject::Regular(compiled) if detail == Detail::Nothing => Box::new(|word| {
                Ok((
                    compiled.language.dfa().accepts(&word.symbols),
                    String::new(),
                ))
            }),
            Subject::Regular(compiled) => {
                let construction = Construction::new(compiled, limits)?;
                let (trace, has_names) = (
                    construction.tracer()?,
                    detail == Detail::Steps || matches!(compiled.origin, Origin::Drawing(_)),
                );
                Box::new(move |word| {
                    let run = has_names
                        .then(|| construction.accepting_run(&word.symbols))
                        .flatten()
                        .map(|run| format!("  one accepting run of the NFA: {run}\n"));
                    Ok((
                        compiled.language.dfa().accepts(&word.symbols),
                        format!("  {}\n{}", trace(&word.symbols), run.unwrap_or_default()),
                    ))
                })
            }
            Subject::ContextFree(item) => {
                let earley = Earley::new(&item.source.to_grammar()?)?;
                Box::new(move |word| {
                    let accepts = earley.accepts(&word.symbols)?;
                    Ok((
                        accepts,
                        if accepts && detail != Detail::Nothing {
                            witness(item, word)
                        } else {
                            String::new()
                        },
                    ))
                })
            }
        };
        Ok(Self {
            domain: subject.domain(),
            decide,
            subject: Some(subject),
            has_warned: Cell::new(false),
        })
    }

    /// It accepts a word that is all made of tokens, and lists them.
    pub fn of_lexer(lexer: &'a Lexer, detail: Detail) -> Self {
        Self {
            domain: lexer.domain(),
            decide: Box::new(move |word| Ok(lexer.tokens(word, detail))),
            subject: None,
            has_warned: Cell::new(false),
        }
    }

    fn word(&self, bytes: &[u8]) -> Word {
        let domain = self.domain;
        self.subject.map_or_else(
            || Word {
                domain,
                symbols: domain.decode(bytes),
            },
            |subject| subject.word(bytes),
        )
    }

    /// Says so if a rejected `word` has a letter that the alphabet lacks.
    fn warn_of_foreign_letter(&self, word: &Word) {
        let Some(Subject::Regular(compiled)) = self.subject else {
            return;
        };
        let (alphabet, domain) = (&compiled.alphabet, self.domain);
        let foreign = word
            .symbols
            .iter()
            .find(|&&symbol| !alphabet.contains(symbol));
        if let (Some(&symbol), false) =
            (foreign, *alphabet == domain.all() || self.has_warned.get())
        {
            self.has_warned.set(true);
            let wider = SymbolSet::union([alphabet, &SymbolSet::single(symbol)]).to_pattern(domain);
            warn(format!(
                "{} is not in the alphabet {}, so no word with it is accepted\n\
                 help: if it belongs there, give `--alphabet '{wider}'`, or in a spec `#[dfa(alphabet = ..)]`",
                domain.literal(symbol),
                alphabet_in_words(alphabet, domain)
            ));
        }
    }

    /// Whether the word is accepted, and all that is printed for it.
    pub fn verdict(&self, bytes: &[u8]) -> Result<(bool, String), Failure> {
        let word = self.word(bytes);
        let (accepts, lines) = (self.decide)(&word)?;
        if !accepts {
            self.warn_of_foreign_letter(&word);
        }
        Ok((
            accepts,
            format!(
                "{} {word}\n{lines}",
                if accepts { "accept" } else { "reject" }
            ),
        ))
    }
}

/// Prints a verdict for each word, and says whether any was accepted.
pub fn run(
    judge: &Judge<'_>,
    words: &[String],
    file: Option<&Path>,
    out: &mut dyn Write,
) -> Answer {
    let (domain, mut any) = (judge.domain, false);
    let mut decide = |bytes: &[u8]| {
        let (accepts, text) = judge.verdict(bytes)?;
        any |= accepts;
        Ok(write!(out, "{text}")?)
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
