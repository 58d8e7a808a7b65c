//! A lexer's automaton for people: its table, its picture, and the tokens of a word.

mod page;

use std::ops::Range;
use std::path::Path;

use proc_macro2::TokenStream;
use quote::quote;

use super::explain::MAX_ROWS;
use super::grid::{grid, marked};
use super::section::{Section, Stage};
use crate::automata::{Ahead, Domain, Polarity, RuleId, Scanner, StateId, Symbol, Word};
use crate::check::{self, Evaluation};
use crate::collections::Set;
use crate::diagnostic::Diagnostic;
use crate::pattern::Pattern;
use crate::picture::{Caption, Diagram};
use crate::plan::Backend;
use crate::plan::lexing::{Built, Candidate, ContextId, Leading, Trailing};
use crate::syntax::lexer::{Dialect, LexerDefinition, ModeChange, Notation};
use crate::syntax::{Condition, Spec};

/// A checked enum of tokens.
#[doc(hidden)]
pub struct Lexer {
    pub(crate) definition: LexerDefinition,
    pub(crate) included: Evaluation,
    pub(crate) case: Condition,
    /// It has the keywords too, which the generated code may look up instead.
    scanner: Scanner,
    trailing: Option<Trailing>,
    leading: Option<Leading>,
}

/// What `scanner` says in `state`, in front of `rest`.
fn output(scanner: &Scanner, state: StateId, rest: &[Symbol]) -> Option<RuleId> {
    let output = &scanner.state(state).output;
    rest.first().map_or(output.at_end(), |&next| {
        output.before(scanner.classes.of(next))
    })
}

/// Each position from `at` on that `scanner` reaches from `start`, with its state.
fn scan<'a>(
    scanner: &'a Scanner,
    start: Option<StateId>,
    word: &'a [Symbol],
    at: usize,
) -> impl Iterator<Item = (usize, StateId)> + 'a {
    std::iter::successors(start.map(|start| (at, start)), move |&(at, state)| {
        Some((at + 1, scanner.walk(Some(state), word.get(at..=at)?)?))
    })
}

impl Lexer {
    /// Checks the enum `tokens`, which stands in the file at `path`.
    pub(super) fn new(
        tokens: TokenStream,
        dialect: Dialect,
        path: &Path,
    ) -> Result<Self, Vec<Diagnostic>> {
        let mut errors = Vec::new();
        let mut definition =
            LexerDefinition::parse(tokens, dialect, &mut errors).map_err(|error| vec![error])?;
        let includes = &definition.options.includes;
        let included =
            Evaluation::in_source_file(Spec::parse(quote!(#(include #includes;)*), None), path);
        errors.extend_from_slice(&included.errors);
        let case = check::lexer::cases(&definition, &included)
            .map_err(|error| vec![error])?
            .into_iter()
            .next()
            .unwrap_or_default();
        let backend = definition.options.backend.replace(Backend::Match);
        let built = check::lexer::check(&definition, &included, &case, &mut errors)
            .filter(|_| errors.is_empty());
        definition.options.backend = backend;
        let (
            Built {
                scanner,
                trailing,
                leading,
                ..
            },
            _,
        ) = built.ok_or(errors)?;
        Ok(Self {
            definition,
            included,
            case,
            scanner,
            trailing,
            leading,
        })
    }

    /// What it reads.
    pub fn domain(&self) -> Domain {
        self.scanner.classes.domain()
    }

    fn name_of(&self, rule: RuleId) -> String {
        self.definition.rules[rule.index()]
            .action
            .variant
            .as_ref()
            .map_or("(skip)".into(), |variant| variant.0.to_string())
    }

    /// The rules that may win where the scanner says `label`, in order.
    fn candidates(&self, label: RuleId) -> Vec<Candidate> {
        match label
            .index()
            .checked_sub(self.definition.rules.len())
            .zip(self.trailing.as_ref())
        {
            Some((choice, trailing)) => trailing.choices[choice].clone(),
            None => vec![Candidate {
                rule: label,
                tests: Vec::new(),
            }],
        }
    }

    /// The tokens of `state`. One that depends on the text after it has a question mark.
    fn tokens_at(&self, state: StateId) -> String {
        let output = &self.scanner.state(state).output;
        let labels = self
            .scanner
            .classes
            .ids()
            .map(|class| output.before(class))
            .chain([output.at_end()]);
        let labels = Set::from_iter(labels.flatten());
        let name = |candidate: Candidate| {
            self.name_of(candidate.rule)
                + if candidate.tests.is_empty() && matches!(output, Ahead::Always(_)) {
                    ""
                } else {
                    "?"
                }
        };
        Vec::from_iter(Set::from_iter(
            labels
                .iter()
                .flat_map(|&label| self.candidates(label))
                .map(name),
        ))
        .join(" / ")
    }

    /// The modes that start in `state`.
    fn modes_at(&self, state: StateId) -> impl Iterator<Item = String> {
        let modes = self
            .definition
            .modes()
            .iter()
            .cycle()
            .zip(&self.scanner.starts);
        modes
            .filter(move |mode| *mode.1 == Some(state))
            .map(|mode| format!("mode {}", mode.0))
    }

    /// The minimal DFA, with the token under each accepting state.
    pub fn diagram(&self) -> Diagram {
        let name = |state: StateId| {
            Vec::from_iter(
                [format!("q{}", state.0), self.tokens_at(state)]
                    .into_iter()
                    .filter(|line| !line.is_empty())
                    .chain(self.modes_at(state)),
            )
            .join("\n")
        };
        Diagram::of_dfa(
            &self
                .scanner
                .clone()
                .map(|output| *output != Ahead::Always(None)),
            &name,
        )
    }

    /// The rules and the minimal DFA.
    pub fn steps(&self) -> Vec<Section> {
        let (scanner, mut rules) = (
            &self.scanner,
            vec![["token", "matches"].map(String::from).to_vec()],
        );
        for (number, rule) in self.definition.rules.iter().enumerate() {
            let text = if rule.notation == Notation::Token {
                rule.text.word.to_string()
            } else {
                format!("/{}/", Pattern::new(&rule.text).source.replace('\n', r"\n"))
            };
            rules.push(vec![self.name_of(RuleId::new(number)), text]);
        }
        let title = format!(
            "Minimal DFA: {} states (→ start, * accepting)",
            scanner.states.len()
        );
        let table = if scanner.states.len() > MAX_ROWS {
            format!("  The table is shown for at most {MAX_ROWS} states.\n")
        } else {
            self.table()
        };
        vec![
            Section::new(
                "Rules: the longest match wins, and then the higher priority",
                grid(&rules),
            ),
            Section::new(title, table).showing(self.diagram().picture(), Some(Stage::Minimal)),
        ]
    }

    /// A lexer has too many classes for a column each, so a row lists its own.
    fn table(&self) -> String {
        let mut rows = vec![["state", "token", "transitions"].map(String::from).to_vec()];
        for state in self.scanner.ids() {
            let edges = self
                .scanner
                .labelled_edges(state)
                .into_iter()
                .map(|(set, to)| {
                    format!("{} → q{}", Caption::of_set(&set, self.domain()).text, to.0)
                });
            let tokens = self.tokens_at(state);
            let name = marked(
                &format!("q{}", state.0),
                self.scanner.starts.contains(&Some(state)),
                !tokens.is_empty(),
            );
            rows.push(vec![
                name,
                self.modes_at(state).fold(tokens, |text, mode| text + &mode),
                Vec::from_iter(edges).join(";  "),
            ]);
        }
        grid(&rows)
    }

    /// The state in which a token starts in `mode`, after the text `before`.
    fn start(&self, mode: usize, before: &[Symbol]) -> Option<StateId> {
        let first = self.leading.as_ref().and_then(|Leading { scanner, .. }| {
            scanner
                .state(scanner.walk(scanner.start(), before)?)
                .output
                .at_end()
        });
        self.scanner.starts[first.map_or(0, RuleId::index) + mode]
    }

    /// The rule of the longest match at `at` in `mode`, and its end.
    fn longest(&self, word: &[Symbol], at: usize, mode: usize) -> Option<(RuleId, usize)> {
        let holds = |end: usize, &(context, polarity): &(ContextId, Polarity)| {
            let is_found = self
                .trailing
                .as_ref()
                .is_some_and(|Trailing { scanner, .. }| {
                    scan(scanner, scanner.starts[context.index()], word, end - 1)
                        .skip(1)
                        .any(|(at, state)| output(scanner, state, &word[at..]).is_some())
                });
            is_found == (polarity == Polarity::Positive)
        };
        let ends: Vec<_> = scan(&self.scanner, self.start(mode, &word[..at]), word, at)
            .skip(1)
            .collect();
        ends.into_iter().rev().find_map(|(end, state)| {
            let mut candidates = self
                .candidates(output(&self.scanner, state, &word[end..])?)
                .into_iter();
            Some((
                candidates
                    .find(|candidate| candidate.tests.iter().all(|test| holds(end, test)))?
                    .rule,
                end,
            ))
        })
    }

    /// Whether all of `word` is made of tokens, and a line for each. With a path, the line
    /// ends with the states that the token passes.
    pub fn tokens(&self, word: &Word, detail: Detail) -> (bool, String) {
        let (symbols, modes) = (&word.symbols, self.definition.modes());
        let (mut stack, mut at, mut lines) = (vec![0], 0, String::new());
        let part = |range: Range<usize>| Word {
            domain: word.domain,
            symbols: symbols[range].to_vec(),
        };
        while at < symbols.len() {
            let mode = stack[stack.len() - 1];
            let Some((rule, end)) = self.longest(symbols, at, mode) else {
                return (
                    false,
                    format!("{lines}  no rule matches at {}\n", part(at..symbols.len())),
                );
            };
            let action = &self.definition.rules[rule.index()].action;
            lines += &format!("  {} {}", self.name_of(rule), part(at..end));
            if detail != Detail::Nothing {
                lines += ":";
                lines.extend(
                    scan(
                        &self.scanner,
                        self.start(mode, &symbols[..at]),
                        &symbols[..end],
                        at,
                    )
                    .map(|step| format!(" q{}", step.1.0)),
                );
            }
            lines += if action.callback.is_some() {
                " (its callback is not run)\n"
            } else {
                "\n"
            };
            let number = |name| modes.iter().position(|mode| mode == name);
            match &action.change {
                Some(ModeChange::Push(name)) => stack.extend(number(name)),
                Some(ModeChange::Switch(name)) => _ = stack.splice(stack.len() - 1.., number(name)),
                Some(ModeChange::Pop) if stack.len() == 1 => {
                    return (false, lines + "  there is no mode to return to\n");
                }
                Some(ModeChange::Pop) => _ = stack.pop(),
                None => {}
            }
            at = end;
        }
        (true, lines)
    }
}

/// What to print beside each verdict.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// No more than the tokens.
    Nothing,
    /// The states on the way, or the derivation.
    Path,
    /// Those, where the steps have been shown, so that the states of a pattern's NFA have names
    /// too.
    Steps,
}
