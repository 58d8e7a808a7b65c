//! Turns each rule's literal into a parsed pattern with a priority.

use std::rc::Rc;

use regex_syntax::hir::{Hir, HirKind};

use crate::automata::{Domain, Language, Polarity, Preference, RuleId, SymbolSet};
use crate::check::{Evaluation, Origin};
use crate::collections::Map;
use crate::diagnostic::{Checked, Diagnostic, suggest};
use crate::pattern::{Case, Pattern};
use crate::syntax::lexer::{LexerDefinition, Notation, RuleDefinition};

/// Subpatterns can double a pattern's length with each level.
const MAX_EXPANDED_LENGTH: usize = 1 << 20;

/// A rule that is ready for the automaton.
pub(super) struct Rule<'a> {
    pub id: RuleId,
    pub written: &'a RuleDefinition,
    pub hir: Hir,
    pub priority: usize,
    pub ahead: Vec<(SymbolSet, Polarity)>,
    pub modes: Vec<usize>,
    /// The languages that groups of `hir` stand in for, by the group's name.
    pub embedded: Map<String, Rc<Language>>,
}

impl Rule<'_> {
    /// A lazy repetition only means something if paths are ranked, as the regex crate ranks them.
    pub fn preference(&self) -> Preference {
        fn is_lazy(hir: &Hir) -> bool {
            matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
                || hir.kind().subs().iter().any(is_lazy)
        }
        if is_lazy(&self.hir) { Preference::First } else { Preference::All }
    }
}

/// What `(?&name)` stands for.
enum Named {
    Pattern(String),
    Language(Rc<Language>),
    /// Its error has been reported.
    Broken,
}

struct Library {
    domain: Domain,
    names: Map<String, Named>,
    /// Whether an included file could not be read.
    is_missing_names: bool,
}

/// The rules without an error.
pub(super) fn compile<'a>(
    definition: &'a LexerDefinition,
    included: &Evaluation,
    errors: &mut Vec<Diagnostic>,
) -> Vec<Rule<'a>> {
    let mut library =
        Library { domain: definition.domain(), names: Map::default(), is_missing_names: included.is_missing_items };
    for (item, value) in &included.definitions {
        library.names.insert(
            item.name.to_string(),
            value.regular().map_or(Named::Broken, |compiled| match &compiled.origin {
                // As text, a pattern keeps its lazy repetitions and its assertions.
                Origin::Pattern(pattern, _) if item.options.alphabet.is_none() => Named::Pattern(pattern.as_group()),
                _ => Named::Language(compiled.language.clone()),
            }),
        );
    }
    for (name, pattern) in &definition.options.subpatterns {
        let expanded = library.expand(pattern, Case::Sensitive).map_err(|error| errors.push(error)).ok().flatten();
        let named = expanded.map_or(Named::Broken, |(pattern, _)| Named::Pattern(pattern.as_group()));
        if library.names.insert(name.to_string(), named).is_some() {
            errors.push(Diagnostic::error(
                name.span(),
                format!("the subpattern `{name}` is defined twice"),
                "rename one of them",
            ));
        }
    }
    let compile = |(index, written)| {
        library.rule(definition, RuleId::new(index), written).map_err(|error| errors.push(error)).ok()?
    };
    definition.rules.iter().enumerate().filter_map(compile).collect()
}

impl Library {
    /// `None` if the rule uses a broken subpattern.
    fn rule<'a>(
        &self,
        definition: &LexerDefinition,
        id: RuleId,
        written: &'a RuleDefinition,
    ) -> Checked<Option<Rule<'a>>> {
        let RuleDefinition { text, notation, options, .. } = written;
        let (hir, priority) = if *notation == Notation::Token {
            let bytes = text.word.to_bytes();
            let priority = 2 * bytes.len();
            // Thousands of keywords need not go through the parser.
            if options.case == Case::Sensitive && (self.domain == Domain::Bytes || str::from_utf8(&bytes).is_ok()) {
                (Hir::literal(bytes), priority)
            } else {
                (Pattern::literal(text).to_hir(self.domain, options.case)?, priority)
            }
        } else {
            let Some((_, hir)) = self.expand(&Pattern::new(text), options.case)? else { return Ok(None) };
            let priority = default_priority(&hir);
            (hir, priority)
        };
        let class =
            |(pattern, polarity): &(Pattern, Polarity)| Ok((pattern.to_class(self.domain, "a look-ahead")?, *polarity));
        let ahead = options.ahead.iter().map(class).collect::<Checked<_>>()?;
        let mut embedded = Map::default();
        self.find_embedded(&hir, &mut embedded);
        let (priority, modes) = (options.priority.unwrap_or(priority), definition.modes_of(written));
        Ok(Some(Rule { id, written, hir, priority, ahead, modes, embedded }))
    }

    /// The pattern with each `(?&name)` replaced, and its tree. `None` if a name is broken.
    fn expand(&self, pattern: &Pattern, case: Case) -> Checked<Option<(Pattern, Hir)>> {
        let (mut source, mut copied) = (String::new(), 0);
        for (start, _) in pattern.source.match_indices("(?&") {
            let is_escaped = pattern.source[..start].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
            let rest = &pattern.source[start + 3..];
            let name = &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())];
            if is_escaped || name.is_empty() || !rest[name.len()..].starts_with(')') {
                continue;
            }
            source += &pattern.source[copied..start];
            copied = start + name.len() + 4;
            match self.names.get(name) {
                Some(Named::Pattern(group)) => source += group,
                Some(Named::Language(language)) if language.domain() != self.domain => {
                    let cause = format!("`{name}` and the lexer must both be over characters, or both over bytes");
                    return Err(pattern.error_at(
                        start..copied,
                        &cause,
                        "a lexer with `utf8 = false` takes languages written with byte strings",
                    ));
                }
                Some(Named::Language(language)) => {
                    // A stand-in with the language's least length, which gives the right priority.
                    let shortest = language.witness().map_or(1, |word| word.symbols.len());
                    source += &format!("(?P<{EMBEDDED}{name}.>{})", "[ab]".repeat(shortest));
                }
                Some(Named::Broken) => return Ok(None),
                None if self.is_missing_names => return Ok(None),
                None => {
                    let fix = suggest(
                        name,
                        self.names.keys(),
                        format!("define it first, with `#[lex(subpattern {name} = \"..\")]`"),
                    );
                    return Err(pattern.error_at(start..copied, &format!("there is no subpattern `{name}`"), &fix));
                }
            }
            if source.len() > MAX_EXPANDED_LENGTH {
                let cause =
                    format!("with its subpatterns, the pattern passes the limit of {MAX_EXPANDED_LENGTH} bytes");
                return Err(Diagnostic::error(
                    pattern.span,
                    cause,
                    "repeat a subpattern with a count, like `(?&name){2}`",
                ));
            }
        }
        let expanded = Pattern { source: source + &pattern.source[copied..], ..pattern.clone() };
        // Group names must be unique.
        let numbered = expanded.source.split(EMBEDDED).enumerate();
        let numbered =
            numbered.map(|(number, part)| if number == 0 { part.into() } else { format!("{EMBEDDED}{number}.{part}") });
        let hir = Pattern { source: numbered.collect(), ..pattern.clone() }.to_hir(self.domain, case)?;
        Ok(Some((expanded, hir)))
    }

    fn find_embedded(&self, hir: &Hir, found: &mut Map<String, Rc<Language>>) {
        if let HirKind::Capture(capture) = hir.kind()
            && let Some(group) = capture.name.as_deref().filter(|group| group.starts_with(EMBEDDED))
            && let Some(Named::Language(language)) = group.split('.').nth(1).and_then(|name| self.names.get(name))
        {
            found.insert(group.into(), language.clone());
        }
        hir.kind().subs().iter().for_each(|part| self.find_embedded(part, found));
    }
}

/// Starts the name of a group that stands in for a language.
const EMBEDDED: &str = "__language";

/// Two for each character or class that every match must have, as in logos.
fn default_priority(hir: &Hir) -> usize {
    let parts = hir.kind().subs().iter().map(default_priority);
    match hir.kind() {
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        HirKind::Repetition(repetition) => parts.sum::<usize>().saturating_mul(repetition.min as usize),
        _ => parts.fold(0, usize::saturating_add),
    }
}
