//! The terminals of a grammar or a pushdown automaton: labels, and the names of earlier regular
//! items.

use std::rc::Rc;

use proc_macro2::Ident;

use crate::automata::{Domain, Language, SymbolSet};
use crate::check::Value;
use crate::check::cases::{active, inactive_error};
use crate::collections::CollectVec;
use crate::diagnostic::{Checked, Diagnostic, suggest};
use crate::drawing::Reading;
use crate::grammar::{Terminal, TerminalId, Terminals};
use crate::syntax::context_free::Atom;
use crate::syntax::{Definition, Label, LabelKind};

/// Turns atoms into terminals.
pub(super) struct Reader<'a> {
    definition: &'a Definition,
    earlier: &'a [(Definition, Value)],
    alphabet: SymbolSet,
    pub terminals: Terminals,
    /// Holds `None` for a mistake that has been reported elsewhere.
    errors: Vec<Option<Diagnostic>>,
    unknown: Vec<Ident>,
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    pub fn new<'b>(
        definition: &'a Definition,
        earlier: &'a [(Definition, Value)],
        mut atoms: impl Iterator<Item = &'b Atom>,
    ) -> Checked<Self> {
        let alphabet = definition.options.alphabet.as_ref();
        let is_bytes = alphabet.is_some_and(|alphabet| alphabet.written_as == Domain::Bytes)
            || atoms.any(|atom| match atom {
                Atom::Label(label) => label.is_bytes(),
                Atom::Choice(_) => false,
                Atom::Name(name) => active(earlier, name, &definition.condition)
                    .and_then(Value::regular)
                    .is_some_and(|item| item.language.domain() == Domain::Bytes),
            });
        let domain = if is_bytes {
            Domain::Bytes
        } else {
            Domain::Chars
        };
        let alphabet = alphabet.map_or(Ok(domain.all()), |alphabet| {
            alphabet.to_class(domain, "the alphabet")
        })?;
        Ok(Self {
            definition,
            earlier,
            alphabet,
            terminals: Terminals::new(domain),
            errors: Vec::new(),
            unknown: Vec::new(),
            warnings: Vec::new(),
        })
    }

    /// What `_` reads beside `atoms`.
    pub fn others<'b>(&self, atoms: impl Iterator<Item = &'b Atom>) -> SymbolSet {
        let labels = atoms.filter_map(|atom| {
            if let Atom::Label(label) = atom {
                Some(label)
            } else {
                None
            }
        });
        let named = labels.filter_map(|label| {
            if let Ok(Some(Reading::OneOf(set))) =
                label.reading(self.terminals.domain, &self.alphabet)
            {
                Some(set)
            } else {
                None
            }
        });
        self.alphabet
            .difference(&SymbolSet::union(&named.collect_vec()))
    }

    pub fn read(&mut self, atom: &Atom, others: &SymbolSet, rules: &[String]) -> Vec<TerminalId> {
        let read = match atom {
            Atom::Choice(_) => Ok(Vec::new()),
            Atom::Label(label) => self.label(label, others).map_err(Some),
            Atom::Name(name) => self
                .named(name, rules)
                .map(|terminal| vec![self.terminals.intern(terminal)]),
        };
        read.map_err(|error| self.errors.push(error))
            .unwrap_or_default()
    }

    fn label(&mut self, label: &Label, others: &SymbolSet) -> Checked<Vec<TerminalId>> {
        let (domain, limits) = (
            self.terminals.domain,
            self.definition.options.limits.unwrap_or_default(),
        );
        self.warnings.extend(label.textbook_warning());
        let terminal = match label.reading(domain, &self.alphabet)? {
            None => Terminal::Set(others.clone()),
            Some(Reading::OneOf(set)) => Terminal::Set(set),
            Some(Reading::Word(word)) => return Ok(self.terminals.spell(&word)),
            Some(Reading::Pattern(hir)) => {
                let language = Language::from_pattern(&hir, domain, &self.alphabet, limits)
                    .map_err(|limit| Diagnostic::too_big(label.span, limit, "dfa"))?;
                let source = if let LabelKind::Pattern(pattern) = &label.kind {
                    &pattern.source
                } else {
                    ""
                };
                // Terminals of one name are taken to be equal, and a byte string has another
                // meaning.
                let prefix = if label.is_bytes() { "b" } else { "" };
                Terminal::Language(Rc::new(language), format!("regex({prefix}{source:?})"))
            }
        };
        Ok(vec![self.terminals.intern(terminal)])
    }

    fn named(&mut self, name: &Ident, rules: &[String]) -> Result<Terminal, Option<Diagnostic>> {
        let error =
            |cause: String, fix: String| Err(Some(Diagnostic::error(name.span(), cause, fix)));
        match active(self.earlier, name, &self.definition.condition) {
            Some(Value::Regular(item)) if item.language.domain() != self.terminals.domain => error(
                format!("`{name}` is over characters, and this item over bytes"),
                "write its patterns as byte strings".into(),
            ),
            Some(Value::Regular(item)) => {
                Ok(Terminal::Language(item.language.clone(), name.to_string()))
            }
            Some(Value::Foreign(_)) => error(
                format!("`{name}` is not a regular language"),
                "copy its rules into this item".into(),
            ),
            None if !self.unknown.contains(name) => {
                self.unknown.push(name.clone());
                if let Some(error) = inactive_error(self.earlier, name) {
                    return Err(Some(error));
                }
                error(
                    format!("`{name}` is not defined"),
                    self.fix_for_unknown(&name.to_string(), rules),
                )
            }
            Some(Value::Broken) | None => Err(None),
        }
    }

    /// Textbooks write terminals bare, so a name that looks like one most likely lacks its quotes.
    fn fix_for_unknown(&self, name: &str, rules: &[String]) -> String {
        let define = if rules.is_empty() {
            format!("add `let {name} = \"..\";` before this item")
        } else {
            format!("add `{name} => ..;`")
        };
        let is_rule = |letter: char| rules.iter().any(|rule| rule.chars().eq([letter]));
        let quoted = |letter: char| {
            if is_rule(letter) {
                letter.to_string()
            } else {
                format!("{letter:?}")
            }
        };
        if name
            .chars()
            .all(|letter| is_rule(letter) || !letter.is_uppercase())
            && (name.chars().count() == 1 || name.chars().any(is_rule))
        {
            let parts = name.chars().map(quoted).collect_vec();
            return format!(
                "a terminal needs quotes: write `{}`. For a name, {define}",
                parts.join(" ")
            );
        }
        let known = rules
            .iter()
            .cloned()
            .chain(self.earlier.iter().map(|(item, _)| item.name.to_string()));
        let or_word = if name.chars().any(char::is_uppercase) {
            String::new()
        } else {
            format!(", or write the word in quotes, `{name:?}`")
        };
        suggest(name, known, format!("{define}{or_word}"))
    }

    pub fn finish(self) -> Result<Terminals, Vec<Diagnostic>> {
        if self.errors.is_empty() {
            Ok(self.terminals)
        } else {
            Err(self.errors.into_iter().flatten().collect_vec())
        }
    }
}
