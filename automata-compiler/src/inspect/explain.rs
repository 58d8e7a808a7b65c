//! The text of `automata explain`.

use super::construction::{Construction, Subsets, braces, natural};
use super::grid::{column_title, grid, marked};
use super::marking::marking;
use super::page::{self, Simulation, View};
use super::section::{Section, Stage, indented};
use crate::automata::{Classes, Label, ShortestWords, StateId, epsilon_closure};
use crate::check::{Compiled, Origin};
use crate::picture::{Diagram, TRAP};
use crate::plan::{Backend, RecognizerPlan};

/// Tables with more rows than this are left out.
pub(super) const MAX_ROWS: usize = 300;

/// Whether the minimal DFA is shown with its dead state, which makes it complete.
#[doc(hidden)]
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum DeadState {
    #[default]
    Hidden,
    Shown,
}

/// Whether minimization is also shown by the marking of pairs.
#[doc(hidden)]
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Marking {
    #[default]
    Hidden,
    Shown,
}

/// What is shown beyond the usual steps.
#[doc(hidden)]
#[derive(Clone, Copy, Default)]
pub struct Extras {
    pub dead_state: DeadState,
    pub marking: Marking,
}

/// Every step from the NFA to the choice of code.
pub fn explain(construction: &Construction<'_>, backend: Backend) -> String {
    let mut sections = construction.steps(Extras::default());
    sections.push(Section::new(
        "Generated code",
        indented(RecognizerPlan::new(
            construction.compiled.language.dfa(),
            backend,
        )),
    ));
    Section::join(&sections)
}

impl Compiled {
    /// The minimal DFA.
    #[doc(hidden)]
    pub fn diagram(&self, dead_state: DeadState) -> Diagram {
        let diagram = Diagram::of_dfa(self.language.dfa(), &|state| format!("q{}", state.0));
        if dead_state == DeadState::Shown {
            diagram.completed(&self.assumed_alphabet())
        } else {
            diagram
        }
    }
}

impl Construction<'_> {
    /// Every step from the NFA to the minimal DFA.
    #[doc(hidden)]
    pub fn steps(&self, extras: Extras) -> Vec<Section> {
        let Some(subsets) = self.subsets(MAX_ROWS) else {
            let sizes = format!(
                "The NFA has {} states and the minimal DFA {}.",
                self.names.len(),
                self.compiled.language.dfa().states.len()
            );
            return vec![Section::new(
                sizes,
                format!("  The steps are shown for at most {MAX_ROWS} states and subsets.\n"),
            )];
        };
        let rounds = subsets.refinement();
        let mut sections = vec![
            nfa_table(self, &subsets).showing(self.nfa_picture(), Some(Stage::Nfa)),
            closures(self),
            subset_table(self, &subsets).showing(subsets.diagram().picture(), Some(Stage::Subsets)),
            partitions(&subsets, &rounds),
        ];
        if extras.marking == Marking::Shown {
            let whole = self.own_dfa(&Vec::from_iter(self.nfa.ids()), MAX_ROWS);
            sections.push(marking(whole.as_ref().unwrap_or(&subsets)));
        }
        let minimal = minimal_table(self, &subsets, &rounds[rounds.len() - 1], extras.dead_state);
        sections.push(minimal.showing(
            self.compiled.diagram(extras.dead_state).picture(),
            Some(Stage::Minimal),
        ));
        sections
    }

    /// What a page needs to run a word through the NFA and the DFAs, unless they are too big.
    #[doc(hidden)]
    pub fn simulation(&self, dead_state: DeadState) -> Option<Simulation> {
        let subsets = self.subsets(page::MAX_STATES)?;
        let minimal = self.compiled.diagram(dead_state).picture();
        let trap = minimal
            .circles
            .iter()
            .position(|circle| circle.name == TRAP)
            .map(StateId::new);
        let in_minimal = minimal_states(self, &subsets)
            .into_iter()
            .map(|state| Vec::from_iter(state.or(trap)))
            .collect();
        let views = vec![
            View {
                stage: Stage::Nfa,
                title: "NFA",
                picture: self.nfa_picture(),
                lit: subsets.members.clone(),
            },
            View {
                stage: Stage::Subsets,
                title: "Subsets",
                picture: subsets.diagram().picture(),
                lit: subsets.dfa.ids().map(|state| vec![state]).collect(),
            },
            View {
                stage: Stage::Minimal,
                title: "Minimal DFA",
                picture: minimal,
                lit: in_minimal,
            },
        ];
        Simulation::of_words(&subsets.dfa, views)
    }
}

impl Subsets {
    pub(super) fn diagram(&self) -> Diagram {
        Diagram::of_dfa(&self.dfa, &|state| self.names[state.index()].clone())
    }
}

/// The state of the minimal DFA that each subset becomes. The same word leads to both.
fn minimal_states(construction: &Construction<'_>, subsets: &Subsets) -> Vec<Option<StateId>> {
    let (minimal, words) = (
        construction.compiled.language.dfa(),
        ShortestWords::new(&subsets.dfa, subsets.dfa.start(), |_, _| true),
    );
    subsets
        .dfa
        .ids()
        .map(|subset| minimal.walk(minimal.start(), &words.word(subset).symbols))
        .collect()
}

fn heading(first: &[&str], classes: &Classes, subsets: &Subsets) -> Vec<String> {
    let columns = subsets
        .columns
        .iter()
        .map(|&class| column_title(classes.members(class), classes.domain()));
    first
        .iter()
        .map(|&title| title.into())
        .chain(columns)
        .collect()
}

fn sorted_states(construction: &Construction<'_>) -> Vec<StateId> {
    let mut states: Vec<_> = construction.nfa.ids().collect();
    states.sort_by_cached_key(|state| natural(&construction.names[state.index()]));
    states
}

fn nfa_table(construction: &Construction<'_>, subsets: &Subsets) -> Section {
    let (nfa, classes) = (&construction.nfa, &subsets.dfa.classes);
    let mut rows = vec![heading(&["state", "ε"], classes, subsets)];
    for state in sorted_states(construction) {
        let targets = |fits: &dyn Fn(Label) -> bool| {
            let mut targets: Vec<_> = nfa
                .edges(state)
                .iter()
                .filter(|edge| fits(edge.label))
                .map(|edge| edge.target)
                .collect();
            targets.sort();
            targets.dedup();
            construction.set(&targets)
        };
        let mut epsilon = targets(&|label| label == Label::Epsilon);
        for edge in nfa.edges(state) {
            if let Label::Look(look) = edge.label {
                epsilon = format!(
                    "{} if {}",
                    construction.set(&[edge.target]),
                    regex_syntax::hir::Hir::look(look)
                );
            }
        }
        let on = |&class| {
            targets(
                &|label| matches!(label, Label::Symbols(set) if nfa.set(set).contains(classes.representative(class))),
            )
        };
        let name = marked(
            &construction.names[state.index()],
            construction.starts.contains(&state),
            nfa.is_accepting(state),
        );
        rows.push(
            [name, epsilon]
                .into_iter()
                .chain(subsets.columns.iter().map(on))
                .collect(),
        );
    }
    let note = if let Origin::Algebra = construction.compiled.origin {
        ", from the result of the operations"
    } else {
        ""
    };
    let mut edges = nfa.ids().flat_map(|state| nfa.edges(state));
    let kind = match construction.has_choices() {
        false => "DFA",
        true if edges.all(|edge| matches!(edge.label, Label::Symbols(_))) => "NFA",
        true => "ε-NFA",
    };
    Section::new(format!("{kind} (→ start, * accepting){note}"), grid(&rows))
}

fn closures(construction: &Construction<'_>) -> Section {
    let line = |state: StateId| {
        format!(
            "  E({}) = {}\n",
            construction.names[state.index()],
            construction.set(&epsilon_closure(&construction.nfa, &[state]))
        )
    };
    let note = if construction.has_assertions() {
        " (an assertion is followed once the next symbol is known)"
    } else {
        ""
    };
    Section::new(
        format!("ε-closures{note}"),
        sorted_states(construction)
            .into_iter()
            .map(line)
            .collect::<String>(),
    )
}

fn subset_table(construction: &Construction<'_>, subsets: &Subsets) -> Section {
    let mut rows = vec![heading(&["state", "subset"], &subsets.dfa.classes, subsets)];
    for (number, state) in subsets.dfa.states.iter().enumerate() {
        let own = [
            marked(&subsets.names[number], number == 0, state.output),
            construction.set(&subsets.members[number]),
        ];
        rows.push(
            own.into_iter()
                .chain(
                    state
                        .edges
                        .iter()
                        .map(|edge| subsets.names[edge.1.index()].clone()),
                )
                .collect(),
        );
    }
    Section::new(
        format!(
            "Subset construction: {} reachable subsets",
            subsets.names.len()
        ),
        grid(&rows),
    )
}

fn block(subsets: &Subsets, blocks: &[usize], number: usize) -> String {
    braces(
        subsets
            .names
            .iter()
            .zip(blocks)
            .filter(|(_, block)| **block == number)
            .map(|(name, _)| name.as_str()),
    )
}

fn partitions(subsets: &Subsets, rounds: &[Vec<usize>]) -> Section {
    let mut by_name: Vec<_> = (0..subsets.names.len()).collect();
    by_name.sort_by_cached_key(|&state| natural(&subsets.names[state]));
    let mut text = String::new();
    for (round, blocks) in rounds.iter().enumerate() {
        let mut order = Vec::new();
        by_name.iter().for_each(|&state| {
            order.extend((!order.contains(&blocks[state])).then_some(blocks[state]))
        });
        let shown: Vec<_> = order
            .into_iter()
            .map(|number| block(subsets, blocks, number))
            .collect();
        text += &format!(
            "  round {round}: {}{}\n",
            shown.join(" "),
            if round + 1 == rounds.len() {
                "  (no change)"
            } else {
                ""
            }
        );
    }
    Section::new("Partition refinement", text)
}

fn minimal_table(
    construction: &Construction<'_>,
    subsets: &Subsets,
    blocks: &[usize],
    dead_state: DeadState,
) -> Section {
    let (count, states) = (
        construction.compiled.language.dfa().states.len(),
        minimal_states(construction, subsets),
    );
    // The empty language has no other state to show.
    let shows_dead = dead_state == DeadState::Shown || count == 0;
    let state_of = |subset: StateId| states[subset.index()];
    let name = |subset: StateId| {
        state_of(subset).map_or(if shows_dead { TRAP } else { "–" }.into(), |state| {
            format!("q{}", state.0)
        })
    };
    let mut leaders: Vec<_> = subsets
        .dfa
        .ids()
        .filter(|subset| blocks[subset.index()] == subset.index())
        .collect();
    leaders.sort_by_key(|&subset| (state_of(subset).is_none(), state_of(subset)));
    let (mut rows, mut dead) = (
        vec![heading(&["state", "block"], &subsets.dfa.classes, subsets)],
        String::new(),
    );
    for subset in leaders {
        let (members, state) = (
            block(subsets, blocks, subset.index()),
            subsets.dfa.state(subset),
        );
        if state_of(subset).is_none() && !shows_dead {
            dead =
                format!("  {members} is dead (–): no word leads from it to an accepting state.\n");
            continue;
        }
        let own = [marked(&name(subset), subset.0 == 0, state.output), members];
        rows.push(
            own.into_iter()
                .chain(state.edges.iter().map(|edge| name(edge.1)))
                .collect(),
        );
    }
    let title = match rows.len() - 1 {
        all if all > count => format!("Complete minimal DFA: {all} states, with the trap state"),
        _ if shows_dead => {
            format!("Complete minimal DFA: {count} states, and no trap state is needed")
        }
        _ => format!("Minimal DFA: {count} states, the dead state not counted"),
    };
    Section::new(title, grid(&rows) + &dead)
}
