//! The text of `automata explain`.

use super::construction::{Construction, Subsets, braces, natural};
use super::grid::grid;
use crate::automata::{Classes, Label, ShortestWords, StateId, epsilon_closure};
use crate::check::Origin;
use crate::picture::Caption;
use crate::plan::{Backend, RecognizerPlan};

/// Tables with more rows than this are left out.
const MAX_ROWS: usize = 300;

fn marked(name: &str, is_start: bool, is_accepting: bool) -> String {
    format!(
        "{}{} {name}",
        if is_start { "→" } else { " " },
        if is_accepting { "*" } else { " " }
    )
}

/// Every step from the NFA to the choice of code.
pub fn explain(construction: &Construction<'_>, backend: Backend) -> String {
    let minimal = construction.compiled.language.dfa();
    let mut text = match construction.subsets(MAX_ROWS) {
        Some(subsets) => {
            let rounds = subsets.refinement();
            let sections = [
                nfa_table(construction, &subsets),
                closures(construction),
                subset_table(construction, &subsets),
                partitions(&subsets, &rounds),
                minimal_table(construction, &subsets, &rounds[rounds.len() - 1]),
            ];
            sections.join("\n")
        }
        None => format!(
            "The NFA has {} states and the minimal DFA {}. The steps are shown for at most {MAX_ROWS} states and subsets.\n",
            construction.names.len(),
            minimal.states.len()
        ),
    };
    text += "\nGenerated code\n";
    RecognizerPlan::new(minimal, backend)
        .to_string()
        .lines()
        .for_each(|line| text += &format!("  {line}\n"));
    text
}

fn heading(first: &[&str], classes: &Classes, subsets: &Subsets) -> Vec<String> {
    let columns = subsets
        .columns
        .iter()
        .map(|&class| Caption::of_set(classes.members(class), classes.domain()).text);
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

fn nfa_table(construction: &Construction<'_>, subsets: &Subsets) -> String {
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
    format!("ε-NFA (→ start, * accepting){note}\n{}", grid(&rows))
}

fn closures(construction: &Construction<'_>) -> String {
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
    format!(
        "ε-closures{note}\n{}",
        sorted_states(construction)
            .into_iter()
            .map(line)
            .collect::<String>()
    )
}

fn subset_table(construction: &Construction<'_>, subsets: &Subsets) -> String {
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
    format!(
        "Subset construction: {} reachable subsets\n{}",
        subsets.names.len(),
        grid(&rows)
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

fn partitions(subsets: &Subsets, rounds: &[Vec<usize>]) -> String {
    let mut by_name: Vec<_> = (0..subsets.names.len()).collect();
    by_name.sort_by_cached_key(|&state| natural(&subsets.names[state]));
    let mut text = String::from("Partition refinement\n");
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
    text
}

fn minimal_table(construction: &Construction<'_>, subsets: &Subsets, blocks: &[usize]) -> String {
    let minimal = construction.compiled.language.dfa();
    // The same word leads to a block and to the compiler's state for it.
    let words = ShortestWords::new(&subsets.dfa, subsets.dfa.start(), |_, _| true);
    let state_of = |subset: StateId| minimal.walk(minimal.start(), &words.word(subset).symbols);
    let name =
        |subset: StateId| state_of(subset).map_or("–".into(), |state| format!("q{}", state.0));
    let mut leaders: Vec<_> = subsets
        .dfa
        .ids()
        .filter(|subset| blocks[subset.index()] == subset.index())
        .collect();
    leaders.sort_by_key(|&subset| state_of(subset));
    let (mut rows, mut dead) = (
        vec![heading(&["state", "block"], &subsets.dfa.classes, subsets)],
        String::new(),
    );
    for subset in leaders {
        let (members, state) = (
            block(subsets, blocks, subset.index()),
            subsets.dfa.state(subset),
        );
        if state_of(subset).is_none() {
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
    format!(
        "Minimal DFA: {} states, the dead state not counted\n{}{dead}",
        minimal.states.len(),
        grid(&rows)
    )
}
