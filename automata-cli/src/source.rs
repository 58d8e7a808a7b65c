//! Turns a SOURCE argument into a spec, so that the command reads everything as the macros do.

use std::io::Write;
use std::path::Path;

use automata_compiler::automata::{Domain, Limits};
use automata_compiler::context_free::{self, Item};
use automata_compiler::spec::{Compiled, Definition, Evaluation, Role, Spec};

use crate::arguments::Reading;
use crate::failure::Failure;

pub enum Subject {
    Regular(Compiled),
    ContextFree(Box<Item>),
}

impl Subject {
    pub fn domain(&self) -> Domain {
        match self {
            Self::Regular(compiled) => compiled.language.domain(),
            Self::ContextFree(item) => item.source.domain(),
        }
    }
}

/// The items of a source.
pub struct Source {
    pub items: Vec<(Definition, Subject)>,
    pub limits: Limits,
}

fn has_extension(path: &str, extensions: &[&str]) -> bool {
    Path::new(path).extension().is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

/// A name that is no file is taken for a mistyped path if it has no pattern's punctuation.
fn is_file(source: &str) -> bool {
    let looks_like_path =
        has_extension(source, &["dfa", "jff", "jflap", "dot", "gv"]) && !source.contains(['*', '|', '[', '+', '?']);
    looks_like_path || Path::new(source).metadata().is_ok_and(|found| !found.is_dir())
}

fn spec_text(source: &str, reading: &Reading) -> Result<String, Failure> {
    let literal = |text: &str| {
        if reading.bytes { format!("b\"{}\"", text.as_bytes().escape_ascii()) } else { format!("{text:?}") }
    };
    let mut options: Vec<_> =
        reading.alphabet.iter().map(|alphabet| format!("alphabet = {}", literal(alphabet))).collect();
    options.extend(reading.max_states.map(|states| format!("max_states = {states}")));
    let head = format!("#[dfa({})] pub Automaton =", options.join(", "));
    if reading.pattern || !is_file(source) {
        return Ok(format!("{head} {};", literal(source)));
    }
    if has_extension(source, &["dfa"]) {
        if reading.alphabet.is_some() {
            return Err(Failure::new(
                "`--alphabet` does not apply to a spec file",
                r#"give the item `#[dfa(alphabet = "[ab]")]`"#,
            ));
        }
        return Ok(format!("include {source:?};"));
    }
    let starts = reading.start.iter().map(|state| ("start", state));
    let choices = starts
        .chain(reading.commas.iter().map(|value| ("commas", value)))
        .chain(reading.lambda.iter().map(|value| ("lambda", value)));
    Ok(format!(
        "{head} load({source:?}{});",
        choices.map(|(name, value)| format!(", {name} = {value:?}")).collect::<String>()
    ))
}

impl Source {
    /// Reads and checks the source, and prints its warnings.
    pub fn read(argument: &str, reading: &Reading) -> Result<Self, Failure> {
        let picked = argument
            .rsplit_once(':')
            .filter(|(path, _)| !reading.pattern && has_extension(path, &["dfa"]) && is_file(path));
        let text = spec_text(picked.map_or(argument, |(path, _)| path), reading)?;
        let tokens = text.parse().map_err(|error: proc_macro2::LexError| error.to_string())?;
        let evaluation = Evaluation::new(Spec::parse(tokens, Some(context_free::claims_any)));
        let (mut items, mut errors) = (Vec::new(), evaluation.errors.clone());
        for (place, (definition, value)) in evaluation.definitions.iter().enumerate() {
            let subject = value.regular().map_or_else(
                || Item::new(&evaluation, place).map(|item| Subject::ContextFree(item.into())),
                |compiled| Ok(Subject::Regular(compiled.clone())),
            );
            items.extend(subject.map(|subject| (definition.clone(), subject)).map_err(|found| errors.extend(found)));
        }
        if !errors.is_empty() {
            return Err(errors.into());
        }
        if let Some((path, name)) = picked {
            let names = names(&items);
            items.retain(|(definition, _)| definition.name == name);
            if items.is_empty() {
                return Err(Failure::new(format!("{path} has no item `{name}`"), format!("pick one of {names}")));
            }
        }
        for (_, subject) in &items {
            let warnings = match subject {
                Subject::Regular(compiled) => &compiled.warnings,
                Subject::ContextFree(item) => &item.warnings,
            };
            // Warnings are not worth failing for.
            warnings.iter().for_each(|warning| _ = writeln!(std::io::stderr(), "warning: {warning}"));
        }
        Ok(Self { items, limits: reading.max_states.map(Limits::new).unwrap_or_default() })
    }

    /// The item that a command is about: the only one, or else the only one that is not a `let`.
    pub fn only(&self, argument: &str) -> Result<&(Definition, Subject), Failure> {
        let generated: Vec<_> =
            self.items.iter().filter(|(definition, _)| !matches!(definition.role, Role::Let)).collect();
        match (&self.items[..], &generated[..]) {
            ([only], _) | (_, &[only]) => Ok(only),
            ([], _) => Err(Failure::new(format!("{argument} has no item"), r#"add one like `Name = "[a-z]+";`"#)),
            ([.., last], _) => Err(Failure::new(
                format!("{argument} has several items: {}", names(&self.items)),
                format!("pick one, like `{argument}:{}`", last.0.name),
            )),
        }
    }
}

fn names(items: &[(Definition, Subject)]) -> String {
    items.iter().map(|(definition, _)| definition.name.to_string()).collect::<Vec<_>>().join(", ")
}
