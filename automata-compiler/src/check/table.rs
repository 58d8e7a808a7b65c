//! Checks a table and turns it into a [`Drawing`]. A mistake stops the checks that it would upset.

use proc_macro2::{Ident, Span};

use crate::automata::{Domain, StateId, SymbolSet};
use crate::collections::{CollectVec, Map};
use crate::diagnostic::{Diagnostic, Lint, suggest};
use crate::drawing::{Arrow, Drawing, Reading};
use crate::syntax::{Label, StateName, Table};

/// The states that a table declares, by a row or by `accept`.
pub struct States<'a> {
    ids: Map<&'a str, StateId>,
    /// The declaration of each.
    pub declared: Vec<&'a StateName>,
}

impl<'a> States<'a> {
    /// Checks the states of the table `name`, in which the edges lead to `targets`.
    pub fn new<A>(
        name: &Ident,
        table: &'a Table<A>,
        targets: impl Iterator<Item = &'a StateName>,
    ) -> Result<Self, Vec<Diagnostic>> {
        let (mut states, mut errors) = (
            Self {
                ids: Map::default(),
                declared: Vec::new(),
            },
            Vec::new(),
        );
        for row in &table.rows {
            if !states.declare(&row.state) {
                let cause = format!("state `{}` has a second row", row.state.text);
                errors.push(Diagnostic::error(
                    row.state.span,
                    cause,
                    "move these edges into its first row, or rename this one",
                ));
            }
        }
        table
            .accepting
            .iter()
            .for_each(|state| _ = states.declare(state));
        // A repeated row is often a mistyped one, which would then be reported missing too.
        if !errors.is_empty() {
            return Err(errors);
        }
        let known = states.declared.len();
        for state in table.starts.iter().chain(targets) {
            if states.declare(state) {
                let StateName { text, span } = state;
                let names = states.declared[..known].iter().map(|known| &known.text);
                let fix = suggest(
                    text,
                    names,
                    format!("add the row `{text} {{}}`, or list it after `accept`"),
                );
                errors.push(Diagnostic::error(
                    *span,
                    format!("state `{text}` has no row and does not accept"),
                    fix,
                ));
            }
        }
        if table.starts.is_empty() {
            let first = states.declared.first().map_or("q0", |state| &state.text);
            errors.push(Diagnostic::error(
                name.span(),
                format!("`{name}` has no start state"),
                format!("add `start {first};`"),
            ));
        }
        if errors.is_empty() {
            Ok(states)
        } else {
            Err(errors)
        }
    }

    /// Whether the state is new.
    fn declare(&mut self, state: &'a StateName) -> bool {
        let next = StateId::new(self.declared.len());
        let is_new = *self.ids.entry(&state.text).or_insert(next) == next;
        if is_new {
            self.declared.push(state);
        }
        is_new
    }

    pub fn id(&self, state: &StateName) -> StateId {
        self.ids[state.text.as_str()]
    }

    pub fn unreachable_warning(&self, state: StateId) -> Diagnostic {
        let StateName { text, span } = self.declared[state.index()];
        let cause = format!("state `{text}` cannot be reached from a start state");
        Diagnostic::warning(
            Lint::Unreachable,
            *span,
            cause,
            "add an edge to it or remove it",
        )
    }
}

/// A table that passed its checks.
pub struct CheckedTable<'a> {
    pub drawing: Drawing,
    table: &'a Table,
    states: States<'a>,
    /// The label of each arrow.
    spans: Vec<Span>,
}

impl Table {
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        self.rows
            .iter()
            .flat_map(|row| &row.arms)
            .flat_map(|arm| &arm.labels)
    }

    pub fn is_bytes(&self) -> bool {
        self.labels().any(Label::is_bytes)
    }

    pub fn check(
        &self,
        name: &Ident,
        domain: Domain,
        alphabet: &SymbolSet,
    ) -> Result<CheckedTable<'_>, Vec<Diagnostic>> {
        let states = States::new(
            name,
            self,
            self.rows
                .iter()
                .flat_map(|row| &row.arms)
                .flat_map(|arm| &arm.targets),
        )?;
        let mut drawing = Drawing::new(domain);
        drawing.names = states
            .declared
            .iter()
            .map(|state| state.text.clone())
            .collect_vec();
        drawing.starts = self
            .starts
            .iter()
            .map(|state| states.id(state))
            .collect_vec();
        drawing.accepting = self
            .accepting
            .iter()
            .map(|state| states.id(state))
            .collect_vec();
        let (mut spans, mut errors) = (Vec::new(), Vec::new());
        for row in &self.rows {
            let mut edges = Vec::new();
            for (label, arm) in row
                .arms
                .iter()
                .flat_map(|arm| arm.labels.iter().map(move |label| (label, arm)))
            {
                match label.reading(domain, alphabet) {
                    Ok(reading) => edges.push((reading, label.span, &arm.targets)),
                    Err(error) => errors.push(error),
                }
            }
            let named = edges.iter().filter_map(|edge| {
                if let Some(Reading::OneOf(set)) = &edge.0 {
                    Some(set)
                } else {
                    None
                }
            });
            let others = Reading::OneOf(alphabet.difference(&SymbolSet::union(named)));
            for (reading, span, targets) in &edges {
                for target in *targets {
                    let reads = reading.as_ref().unwrap_or(&others).clone();
                    drawing.arrows.push(Arrow {
                        from: states.id(&row.state),
                        reads,
                        to: states.id(target),
                    });
                    spans.push(*span);
                }
            }
        }
        if errors.is_empty() {
            Ok(CheckedTable {
                drawing,
                table: self,
                states,
                spans,
            })
        } else {
            Err(errors)
        }
    }
}

impl CheckedTable<'_> {
    /// One warning for each part of the table that is cut off, not for each state in it.
    pub fn unreachable_warnings(&self) -> Vec<Diagnostic> {
        const MOST: usize = 8;
        let (mut drawing, mut warnings) = (self.drawing.clone(), Vec::new());
        while let (Some(&state), ..MOST) = (drawing.unreachable().first(), warnings.len()) {
            warnings.push(self.states.unreachable_warning(state));
            drawing.starts.push(state);
        }
        warnings
    }

    /// The ways in which the table is not a DFA as written.
    pub fn determinism_errors(&self, alphabet: &SymbolSet) -> Vec<Diagnostic> {
        let first = &self.table.starts[0];
        let second = self
            .table
            .starts
            .iter()
            .find(|state| state.text != first.text)
            .map(|second| {
                let cause = format!(
                    "not deterministic: `{}` and `{}` are both start states",
                    first.text, second.text
                );
                (second.span, cause, "keep one".into())
            });
        let locate = |fault: Fault| {
            let span = fault
                .arrow
                .map_or(self.states.declared[fault.state.index()].span, |arrow| {
                    self.spans[arrow]
                });
            (span, fault.cause, fault.fix)
        };
        let errors = second.into_iter().chain(
            determinism_faults(&self.drawing, alphabet)
                .into_iter()
                .map(locate),
        );
        errors
            .map(|(span, cause, fix)| {
                Diagnostic::error(span, cause, format!("{fix}, or remove `deterministic`"))
            })
            .collect_vec()
    }
}

/// What keeps one state from being a state of a DFA.
pub struct Fault {
    state: StateId,
    arrow: Option<usize>,
    pub cause: String,
    pub fix: String,
}

/// The first fault of each state.
pub fn determinism_faults(drawing: &Drawing, alphabet: &SymbolSet) -> Vec<Fault> {
    let mut rows = vec![Vec::new(); drawing.names.len()];
    drawing
        .arrows
        .iter()
        .enumerate()
        .for_each(|(index, arrow)| rows[arrow.from.index()].push((index, arrow)));
    let domain = drawing.domain;
    let fault_of = |(state, row): (usize, Vec<(usize, &Arrow)>)| {
        let fault = |arrow, cause: String, fix: &str| {
            let cause = format!(
                "not deterministic: state `{}` {cause}",
                drawing.names[state]
            );
            Some(Fault {
                state: StateId::new(state),
                arrow,
                cause,
                fix: fix.into(),
            })
        };
        let mut earlier: Vec<(&SymbolSet, StateId)> = Vec::new();
        for (index, arrow) in row {
            let symbols = match &arrow.reads {
                Reading::OneOf(symbols) => symbols,
                Reading::Word(word) if word.is_empty() => {
                    return fault(Some(index), "has an ε edge".into(), "remove the edge");
                }
                Reading::Word(symbols) => {
                    let word = crate::automata::Word {
                        domain,
                        symbols: symbols.clone(),
                    };
                    return fault(
                        Some(index),
                        format!("reads the word {word} in one step"),
                        "give each symbol a state",
                    );
                }
                Reading::Pattern(_) => {
                    return fault(
                        Some(index),
                        "has a pattern that is not one symbol".into(),
                        "give each symbol a state",
                    );
                }
            };
            for &(other, target) in earlier.iter().filter(|edge| edge.1 != arrow.to) {
                if let Some(symbol) = other.intersection(symbols).example(domain) {
                    let [first, second] =
                        [target, arrow.to].map(|state| &drawing.names[state.index()]);
                    let cause = format!(
                        "goes to both `{first}` and `{second}` on {}",
                        domain.literal(symbol)
                    );
                    return fault(Some(index), cause, "keep one target");
                }
            }
            earlier.push((symbols, arrow.to));
        }
        let missing = alphabet
            .difference(&SymbolSet::union(earlier.iter().map(|edge| edge.0)))
            .example(domain)?;
        let narrow = if *alphabet == domain.all() {
            r#", narrow the symbols with `alphabet = "[ab]"`"#
        } else {
            ""
        };
        let fix = format!("add one (`_` stands for all other symbols){narrow}");
        fault(
            None,
            format!("has no edge for {}", domain.literal(missing)),
            &fix,
        )
    };
    rows.into_iter()
        .enumerate()
        .filter_map(fault_of)
        .collect_vec()
}
