//! Reads and checks a SOURCE, and picks the item that a command is about.

use automata_compiler::automata::{Domain, Limits};
use automata_compiler::context_free::{self, Item};
use automata_compiler::spec::{Compiled, Condition, Definition, Evaluation, Role, Spec};
use proc_macro2::TokenStream;

use crate::arguments::Reading;
use crate::failure::{Failure, warn};
use crate::spec_text::Kind;

pub enum Subject {
    Regular(Compiled),
    ContextFree(Box<Item>),
}

/// What a command needs of a grammar or a pushdown automaton.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// All its checks must pass.
    Language,
    /// It is only drawn, so a fault in its language is a warning.
    Picture,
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
    /// The grammars and pushdown automata that have a fault, but can be drawn.
    pub faulty: Vec<(Definition, context_free::Source)>,
    pub limits: Limits,
}

fn tokens(text: &str) -> Result<TokenStream, Failure> {
    Ok(text
        .parse()
        .map_err(|error: proc_macro2::LexError| format!("{text}: {error}"))?)
}

/// The options of `--cfg`. A shell removes the quotes around a value, so they may be left out.
fn cfg_options(reading: &Reading) -> Result<Vec<TokenStream>, Failure> {
    let option = |text: &String| match text.split_once('=') {
        Some((name, value)) => tokens(&format!("{name} = {:?}", value.trim().trim_matches('"'))),
        None => tokens(text),
    };
    reading.cfg.iter().map(option).collect()
}

impl Source {
    /// Reads and checks the source, and prints its warnings.
    pub fn read(argument: &str, reading: &Reading, need: Need) -> Result<Self, Failure> {
        let (kind, options) = (Kind::of(argument, reading), cfg_options(reading)?);
        let evaluation = Evaluation::new(Spec::parse(
            tokens(&kind.spec_text(reading)?)?,
            Some(context_free::claims_any),
        ));
        let limits = reading.max_states.map(Limits::new).unwrap_or_default();
        let mut this = Self {
            items: Vec::new(),
            faulty: Vec::new(),
            limits,
        };
        let mut errors: Vec<_> = evaluation
            .errors
            .iter()
            .map(|error| (Condition::default(), error.clone()))
            .collect();
        errors.extend_from_slice(evaluation.conditional_errors());
        let may_hold = |condition: &Condition| options.is_empty() || condition.holds_with(&options);
        let is_picked = |definition: &Definition| !matches!(kind, Kind::Spec(_, Some(name)) if definition.name != name);
        let definitions = || {
            evaluation
                .definitions
                .iter()
                .enumerate()
                .filter(|(_, item)| may_hold(item.0.condition()))
        };
        for (place, (definition, value)) in definitions() {
            let subject = match value.regular() {
                Some(compiled) => Ok(Subject::Regular(compiled.clone())),
                None => Item::new(&evaluation, place).map(|item| Subject::ContextFree(item.into())),
            };
            match subject {
                Ok(subject) => this.items.push((definition.clone(), subject)),
                Err(found) => match Item::source(&evaluation, place) {
                    Ok(source) if need == Need::Picture => {
                        found.iter().for_each(warn);
                        this.faulty.push((definition.clone(), source));
                    }
                    _ => errors.extend(
                        found
                            .into_iter()
                            .map(|error| (definition.condition().clone(), error)),
                    ),
                },
            }
        }
        // Without `--cfg`, an item stands for those of its cases that have no error, if there are
        // any.
        let is_lost = |definition: &Definition| {
            this.definitions()
                .all(|other| other.name != definition.name)
        };
        let lost: Vec<_> = definitions()
            .map(|(_, item)| &item.0)
            .filter(|definition| is_lost(definition))
            .collect();
        errors.retain(|(case, _)| {
            case.is_always()
                || if options.is_empty() {
                    lost.iter().any(|item| item.condition().implies(case))
                } else {
                    may_hold(case)
                }
        });
        if !errors.is_empty() {
            return Err(errors
                .into_iter()
                .map(|(_, error)| error)
                .collect::<Vec<_>>()
                .into());
        }
        if let Kind::Spec(path, Some(name)) = kind {
            if !this.definitions().any(is_picked) {
                return Err(Failure::new(
                    format!("{path} has no item `{name}`"),
                    format!("pick one of {}", this.names()),
                ));
            }
        }
        this.items.retain(|item| is_picked(&item.0));
        this.faulty.retain(|item| is_picked(&item.0));
        for (_, subject) in &this.items {
            let warnings = match subject {
                Subject::Regular(compiled) => &compiled.warnings,
                Subject::ContextFree(item) => &item.warnings,
            };
            warnings.iter().for_each(warn);
        }
        Ok(this)
    }

    /// Those of `items`, and then those of `faulty`.
    fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.items
            .iter()
            .map(|item| &item.0)
            .chain(self.faulty.iter().map(|item| &item.0))
    }

    fn names(&self) -> String {
        let mut names: Vec<_> = self
            .definitions()
            .map(|definition| definition.name.to_string())
            .collect();
        names.dedup();
        names.join(", ")
    }

    /// The place among the definitions of the item that a command is about: the only one, or else
    /// the only one that is not a `let`.
    fn place_of_only(&self, argument: &str) -> Result<usize, Failure> {
        let mut candidates: Vec<_> = self.definitions().enumerate().collect();
        if candidates
            .iter()
            .any(|(_, definition)| !matches!(definition.role, Role::Let))
        {
            candidates.retain(|(_, definition)| !matches!(definition.role, Role::Let));
        }
        match candidates[..] {
            [] => Err(Failure::new(
                format!("{argument} has no item"),
                r#"add one like `Name = "[a-z]+";`"#,
            )),
            [(place, _)] => Ok(place),
            [(_, first), (_, second), ..]
                if candidates.iter().all(|(_, other)| other.name == first.name) =>
            {
                Err(Failure::new(
                    format!(
                        "`{}` has one meaning with {}, and another with {}",
                        first.name,
                        first.condition(),
                        second.condition()
                    ),
                    "say which options hold, like `--cfg unix`",
                ))
            }
            [.., (_, last)] => Err(Failure::new(
                format!("{argument} has several items: {}", self.names()),
                format!("pick one, like `{argument}:{}`", last.name),
            )),
        }
    }

    /// The item that a command is about, if it was read for its language.
    pub fn only(&self, argument: &str) -> Result<&(Definition, Subject), Failure> {
        Ok(&self.items[self.place_of_only(argument)?])
    }

    /// The item that a command is about, if it is one that can only be drawn.
    pub fn only_faulty(&self, argument: &str) -> Result<Option<&context_free::Source>, Failure> {
        Ok(self
            .place_of_only(argument)?
            .checked_sub(self.items.len())
            .map(|place| &self.faulty[place].1))
    }
}
