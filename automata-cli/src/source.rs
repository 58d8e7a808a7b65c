//! Reads and checks a SOURCE, and picks the item that a command is about.

use automata_compiler::automata::{Domain, Limits, SymbolSet, Word};
use automata_compiler::context_free::{self, Grammar, Item, Pda, Terminal};
use automata_compiler::diagnostic::Diagnostic;
use automata_compiler::inspect::{Lexer, RustFile, RustItem};
use automata_compiler::is_epsilon;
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
    /// The regular language that `command` needs.
    pub fn regular(&self, command: &str) -> Result<&Compiled, Failure> {
        match self {
            Self::Regular(compiled) => Ok(compiled),
            Self::ContextFree(_) => Err(Failure::new(
                format!("`{command}` needs a regular language"),
                "for a grammar or a pushdown automaton, use `run`, `explain`, `info`, `draw`, `convert` or `equiv`",
            )),
        }
    }

    /// The declared alphabet, or else the symbols that it uses.
    pub fn alphabet(&self) -> SymbolSet {
        let item = match self {
            Self::Regular(compiled) => return compiled.assumed_alphabet(),
            Self::ContextFree(item) => item,
        };
        let (context_free::Source::Grammar(Grammar { terminals, .. })
        | context_free::Source::Pda(Pda { terminals, .. })) = &item.source;
        let symbols = |id| match &terminals[id] {
            Terminal::Set(set) => set.clone(),
            Terminal::Language(language, _) => language.symbols(),
        };
        SymbolSet::union(&Vec::from_iter(terminals.ids().map(symbols)))
    }

    /// The word that is typed as `bytes`. A lone `ε` is the empty word, unless it is a letter.
    pub fn word(&self, bytes: &[u8]) -> Word {
        let (domain, mut symbols) = (self.domain(), self.domain().decode(bytes));
        let is_empty = |symbol| {
            char::from_u32(symbol).is_some_and(is_epsilon) && !self.alphabet().contains(symbol)
        };
        if matches!(symbols[..], [symbol] if is_empty(symbol)) {
            symbols.clear();
        }
        Word { domain, symbols }
    }

    pub fn domain(&self) -> Domain {
        match self {
            Self::Regular(compiled) => compiled.language.domain(),
            Self::ContextFree(item) => item.source.domain(),
        }
    }
}

/// What a SOURCE argument stands for.
pub enum Target {
    Spec(Source),
    Lexer(Box<Lexer>),
}

impl Target {
    /// Reads and checks the source, and prints its warnings.
    pub fn read(argument: &str, reading: &Reading, need: Need) -> Result<Self, Failure> {
        let kind = Kind::of(argument, reading);
        let text = kind.spec_text(reading)?;
        let Kind::Rust(path, name) = kind else {
            let evaluation =
                Evaluation::new(Spec::parse(tokens(&text)?, Some(context_free::claims_any)));
            let picked = if let Kind::Spec(path, Some(name)) = kind {
                Some((path, name))
            } else {
                None
            };
            return Source::new(
                argument,
                &evaluation,
                picked,
                &|diagnostic| diagnostic,
                reading,
                need,
            )
            .map(Self::Spec);
        };
        let file = RustFile::read(path.as_ref()).map_err(|error| vec![error])?;
        match file.pick(name)? {
            RustItem::Lexer(lexer) => Ok(Self::Lexer(lexer)),
            RustItem::Spec(evaluation, name) => Source::new(
                argument,
                &evaluation,
                Some((path, &name)),
                &|diagnostic| file.locate(diagnostic),
                reading,
                need,
            )
            .map(Self::Spec),
        }
    }
}

/// The items of a source.
pub struct Source {
    argument: String,
    pub items: Vec<(Definition, Subject)>,
    /// The grammars and pushdown automata that have a fault, but can be drawn.
    pub faulty: Vec<(Definition, context_free::Source)>,
    pub limits: Limits,
}

pub fn tokens(text: &str) -> Result<TokenStream, Failure> {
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
    /// Reads a source for a command that takes no lexer.
    pub fn read(argument: &str, reading: &Reading, need: Need) -> Result<Self, Failure> {
        match Target::read(argument, reading, need)? {
            Target::Spec(source) => Ok(source),
            Target::Lexer(_) => Err(Failure::new(
                format!("{argument} is a lexer"),
                "use `run`, `explain` or `draw`",
            )),
        }
    }

    /// Checks the items. If a file and a name are `picked`, only that one is kept.
    fn new(
        argument: &str,
        evaluation: &Evaluation,
        picked: Option<(&str, &str)>,
        locate: &dyn Fn(Diagnostic) -> Diagnostic,
        reading: &Reading,
        need: Need,
    ) -> Result<Self, Failure> {
        let (options, warn) = (cfg_options(reading)?, |warning: &Diagnostic| {
            warn(locate(warning.clone()))
        });
        let limits = reading.max_states.map(Limits::new).unwrap_or_default();
        let mut this = Self {
            argument: argument.into(),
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
        let is_picked =
            |definition: &Definition| picked.is_none_or(|(_, name)| definition.name == name);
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
                None => Item::new(evaluation, place).map(|item| Subject::ContextFree(item.into())),
            };
            match subject {
                Ok(subject) => this.items.push((definition.clone(), subject)),
                Err(found) => match Item::source(evaluation, place) {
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
                .map(|(_, error)| locate(error))
                .collect::<Vec<_>>()
                .into());
        }
        if let Some((path, name)) = picked {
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
    fn place_of_only(&self) -> Result<usize, Failure> {
        let argument = &self.argument;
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
    pub fn only(&self) -> Result<&(Definition, Subject), Failure> {
        Ok(&self.items[self.place_of_only()?])
    }

    /// The item that a command is about, if it is one that can only be drawn.
    pub fn only_faulty(&self) -> Result<Option<&context_free::Source>, Failure> {
        Ok(self
            .place_of_only()?
            .checked_sub(self.items.len())
            .map(|place| &self.faulty[place].1))
    }
}
