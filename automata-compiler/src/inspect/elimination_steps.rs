//! State elimination as an exercise is worked: on the user's own automaton, in any order, and
//! without the simplifications that would make a step hard to check.

use super::construction::Construction;
use super::explain::DeadState;
use super::grid::grid;
use super::notation::Notation;
use super::section::Section;
use super::simplify::Regex;
use super::state_elimination::{Graph, Style, too_big};
use crate::check::Origin;
use crate::diagnostic::suggest;
use crate::picture::Step;

/// Each step prints all the arrows that are left.
const MAX_STATES: usize = 64;

/// The generalized NFA at first and after each removal, and the expression that is left. The states
/// that `order` names go first, and then the one that adds the least text.
#[doc(hidden)]
pub fn elimination_steps(
    construction: &Construction<'_>,
    order: &[String],
    notation: Notation,
) -> Result<(Vec<Section>, String), String> {
    let is_own = matches!(construction.compiled.origin, Origin::Drawing(_))
        && !construction.has_assertions();
    let diagram = if is_own {
        construction.nfa_diagram()
    } else {
        construction.compiled.diagram(DeadState::Hidden)
    };
    let (count, domain) = (diagram.circles.len(), diagram.domain);
    if count > MAX_STATES {
        return Err(format!(
            "{count} states pass the limit of {MAX_STATES} for which steps are shown\nhelp: leave out `--steps` and `--order`"
        ));
    }
    let mut names: Vec<_> = diagram
        .circles
        .iter()
        .map(|circle| circle.name.clone())
        .collect();
    let mut chosen = Vec::new();
    for name in order {
        let known = || format!("name some of {}", names.join(", "));
        let state = names
            .iter()
            .position(|known| known == name)
            .ok_or_else(|| {
                format!(
                    "there is no state `{name}` to remove\nhelp: {}",
                    suggest(name, &names, known())
                )
            })?;
        if chosen.contains(&state) {
            return Err(format!(
                "the order has `{name}` twice\nhelp: name each state once"
            ));
        }
        chosen.push(state);
    }
    for mut name in ["s", "f"].map(String::from) {
        while names.contains(&name) {
            name.push('\'');
        }
        names.push(name);
    }
    let (mut graph, start, end) = (Graph::new(count, Style::AsWorked), count, count + 1);
    let ends = diagram
        .circles
        .iter()
        .enumerate()
        .flat_map(|(state, circle)| {
            [
                circle.is_start.then_some((start, state)),
                circle.is_accepting.then_some((state, end)),
            ]
        });
    let label = |step: &Step| {
        if let Step::Symbols(set) = step {
            Regex::set(set.clone())
        } else {
            Regex::empty_word()
        }
    };
    let arrows = diagram
        .arrows
        .iter()
        .map(|(from, step, to)| (from.index(), label(step), to.index()));
    for (from, label, to) in ends
        .flatten()
        .map(|(from, to)| (from, Regex::empty_word(), to))
        .chain(arrows)
    {
        graph.add(from, label, to).ok_or_else(too_big)?;
    }
    let table = |graph: &Graph| {
        let arrows = [start].into_iter().chain(0..count).flat_map(|from| {
            graph.out[from]
                .iter()
                .map(move |(&to, label)| (from, to, label))
        });
        let rows = arrows.map(|(from, to, label)| {
            vec![
                names[from].clone(),
                names[to].clone(),
                label.to_textbook(domain),
            ]
        });
        grid(&Vec::from_iter(
            [["from", "to", "reads"].map(String::from).into()]
                .into_iter()
                .chain(rows),
        ))
    };
    let origin = if is_own { "" } else { ", from the minimal DFA" };
    let title = format!(
        "Generalized NFA{origin}: {} is the new start, and {} the only accepting state",
        names[start], names[end]
    );
    let (mut sections, mut left) = (
        vec![Section::new(title, table(&graph))],
        Vec::from_iter(0..count),
    );
    for step in 0..count {
        let Some(state) = chosen.get(step).copied().or_else(|| {
            left.iter()
                .copied()
                .min_by_key(|&state| graph.weight(state))
        }) else {
            break;
        };
        left.retain(|&other| other != state);
        graph.remove(state).ok_or_else(too_big)?;
        sections.push(Section::new(
            format!("After removing {}", names[state]),
            table(&graph),
        ));
    }
    Ok((
        sections,
        notation.write(graph.out[start].get(&end), domain)?,
    ))
}
