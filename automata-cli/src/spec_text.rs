//! Turns a SOURCE argument into the text of a spec, so that the command reads everything as the
//! macros do.

use std::path::Path;

use automata_compiler::Textbook;
use automata_compiler::automata::{Domain, SymbolSet};
use automata_compiler::pattern::Pattern;
use proc_macro2::Span;

use crate::arguments::{Notation, Reading};
use crate::failure::{Failure, warn};

/// What a SOURCE argument names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind<'a> {
    Pattern(&'a str),
    /// A `.dfa` file, perhaps with the name of one of its items.
    Spec(&'a str, Option<&'a str>),
    /// A file of Rust, perhaps with a name or a line.
    Rust(&'a str, Option<&'a str>),
    /// A file that `load` reads.
    Drawing(&'a str),
}

fn has_extension(path: &str, extensions: &[&str]) -> bool {
    Path::new(path).extension().is_some_and(|own| {
        extensions
            .iter()
            .any(|known| own.eq_ignore_ascii_case(known))
    })
}

/// A name that is no file is taken for a mistyped path if it has one of our extensions, and no
/// pattern's punctuation.
fn is_file(source: &str) -> bool {
    let is_mistyped = has_extension(source, &["dfa", "jff", "jflap", "dot", "gv"])
        && !source.contains(['*', '|', '[', '+', '?']);
    is_mistyped
        || Path::new(source)
            .metadata()
            .is_ok_and(|found| !found.is_dir())
}

/// Whether `pattern` has a folder or an extension, and nothing that only patterns have.
fn looks_like_path(pattern: &str) -> bool {
    let is_extension = |text: &str| {
        (2..=5).contains(&text.len()) && text.chars().all(|c| c.is_ascii_alphanumeric())
    };
    let has_extension = pattern
        .rsplit_once('.')
        .is_some_and(|(_, extension)| is_extension(extension));
    let has_folder = pattern.len() > 1 && pattern.contains('/');
    (has_extension || has_folder)
        && !pattern.contains(['*', '|', '[', '+', '?', '{', '^', '$'])
        && !pattern.contains(r"\.")
}

impl<'a> Kind<'a> {
    pub fn of(argument: &'a str, reading: &Reading) -> Self {
        let is_spec = |path: &str| has_extension(path, &["dfa"]) && is_file(path);
        let is_rust = |path: &str| has_extension(path, &["rs"]);
        match argument.rsplit_once(':') {
            _ if reading.pattern => Self::Pattern(argument),
            Some((path, name)) if is_spec(path) => Self::Spec(path, Some(name)),
            _ if is_spec(argument) => Self::Spec(argument, None),
            Some((path, name)) if is_rust(path) && (is_file(path) || looks_like_path(path)) => {
                Self::Rust(path, Some(name))
            }
            _ if is_rust(argument) && is_file(argument) => Self::Rust(argument, None),
            _ if is_file(argument) => Self::Drawing(argument),
            _ => Self::Pattern(argument),
        }
    }

    /// The letters of an expression in a textbook's notation, unless an alphabet is given.
    pub fn textbook_letters(self, reading: &Reading) -> Option<SymbolSet> {
        let (Self::Pattern(text), Some(Notation::Textbook), None) =
            (self, reading.notation, &reading.alphabet)
        else {
            return None;
        };
        Textbook(Pattern {
            source: text.into(),
            written_as: Domain::Chars,
            span: Span::call_site(),
        })
        .letters()
        .ok()
    }

    pub fn spec_text(self, reading: &Reading) -> Result<String, Failure> {
        let literal = |text: &str| {
            if reading.bytes {
                format!("b\"{}\"", text.as_bytes().escape_ascii())
            } else {
                format!("{text:?}")
            }
        };
        let mut options: Vec<_> = reading
            .alphabet
            .iter()
            .map(|alphabet| format!("alphabet = {}", literal(alphabet)))
            .collect();
        options.extend(
            reading
                .max_states
                .map(|states| format!("max_states = {states}")),
        );
        options.extend(
            (reading.notation == Some(Notation::Pattern) && matches!(self, Self::Pattern(_)))
                .then(|| "allow(words)".into()),
        );
        let head = format!("#[dfa({})] pub Automaton =", options.join(", "));
        match self {
            Self::Pattern(pattern) => {
                if !reading.pattern && looks_like_path(pattern) {
                    let cause = if Path::new(pattern).is_dir() {
                        format!("{pattern} is a folder")
                    } else {
                        format!("no such file exists: {pattern}")
                    };
                    warn(format!(
                        "{cause}; it is read as a pattern\nhelp: check the path, or give `-e` if it is a pattern"
                    ));
                }
                Ok(if reading.notation == Some(Notation::Textbook) {
                    format!("{head} textbook({});", literal(pattern))
                } else {
                    format!("{head} {};", literal(pattern))
                })
            }
            Self::Spec(..) | Self::Rust(..) if reading.alphabet.is_some() => Err(Failure::new(
                "`--alphabet` does not apply to a spec or a file of Rust",
                r#"give the item `#[dfa(alphabet = "[ab]")]`"#,
            )),
            Self::Spec(path, _) | Self::Rust(path, _) => Ok(format!("include {path:?};")),
            Self::Drawing(path) => {
                let choices = [
                    ("start", &reading.start[..]),
                    ("commas", reading.commas.as_slice()),
                    ("lambda", reading.lambda.as_slice()),
                    ("accept", reading.accept.as_slice()),
                    ("encoding", reading.encoding.as_slice()),
                ];
                let spell = |(name, values): (&str, &[String])| {
                    values
                        .iter()
                        .map(|value| format!(", {name} = {value:?}"))
                        .collect::<Vec<_>>()
                };
                Ok(format!(
                    "{head} load({path:?}{});",
                    choices.map(spell).concat().concat()
                ))
            }
        }
    }
}

/// Warns of each option that applies to none of the `sources`.
pub fn warn_of_idle_options(sources: &[&str], reading: &Reading) {
    let has = |is_it: fn(&Kind<'_>) -> bool| {
        sources
            .iter()
            .any(|source| is_it(&Kind::of(source, reading)))
    };
    let pattern = (has(|kind| matches!(kind, Kind::Pattern(_))), "a pattern");
    let spec = (
        has(|kind| matches!(kind, Kind::Spec(..) | Kind::Rust(..))),
        "a spec file",
    );
    let drawing = (
        has(|kind| matches!(kind, Kind::Drawing(_))),
        "a table, a grammar, a JFLAP file or a DOT file",
    );
    let options = [
        (
            "bytes",
            reading.bytes && reading.alphabet.is_none(),
            pattern,
        ),
        ("cfg", !reading.cfg.is_empty(), spec),
        ("start", !reading.start.is_empty(), drawing),
        ("commas", reading.commas.is_some(), drawing),
        ("lambda", reading.lambda.is_some(), drawing),
        ("accept", reading.accept.is_some(), drawing),
        ("encoding", reading.encoding.is_some(), drawing),
    ];
    for (name, is_given, (applies, kind)) in options {
        if is_given && !applies {
            warn(format!("`--{name}` has no effect here; it is for {kind}"));
        }
    }
}
