//! A grammar as the text of a `.cfg` file.

use std::collections::btree_map::{BTreeMap, Entry};

use super::{listed, names};
use crate::formats::variable;
use crate::grammar::{Grammar, Part, Terminal, TerminalId};

/// `name` as a variable that the reader knows.
fn variable_for(name: &str) -> String {
    let whole = |text: &str| {
        variable(text)
            .filter(|found| found.1.is_empty())
            .map(|found| found.0)
    };
    let plain = names::plain(name);
    match whole(name).filter(|_| !name.starts_with('⟨')) {
        Some(own) => own,
        // The normal form numbers the parts of long bodies.
        None if plain.parse::<u32>().is_ok() && !name.contains('\'') => format!("X_{plain}"),
        None if plain.starts_with(char::is_alphabetic) => format!("<{plain}>"),
        None => format!("<T{plain}>"),
    }
}

/// The terminals in `body` that have several `spellings`.
fn classes_in(
    body: &[Part],
    spellings: &BTreeMap<TerminalId, Vec<String>>,
) -> impl Iterator<Item = TerminalId> {
    body.iter().filter_map(|part| match *part {
        Part::Terminal(id) if spellings[&id].len() > 1 => Some(id),
        _ => None,
    })
}

/// A line for each variable, or the reason why a terminal cannot be written.
pub(in crate::inspect) fn grammar_text(grammar: &Grammar) -> Result<String, String> {
    let spellings = |id: TerminalId| match &grammar.terminals[id] {
        Terminal::Set(set) => listed(set, grammar.terminals.domain),
        Terminal::Language(_, name) => {
            Err(format!("a file of rules cannot have the pattern {name}"))
        }
    };
    // A body with one class is written once for each symbol. Among several, each gets a variable.
    let (mut terminals, mut classes) = (BTreeMap::new(), Vec::new());
    for body in grammar.productions.iter().map(|rule| &rule.body) {
        for part in body {
            let Part::Terminal(id) = *part else { continue };
            if let Entry::Vacant(entry) = terminals.entry(id) {
                entry.insert(spellings(id)?);
            }
        }
        let own = Vec::from_iter(classes_in(body, &terminals));
        for &id in own.iter().filter(|_| own.len() > 1) {
            classes.extend((!classes.contains(&id)).then_some(id));
        }
    }
    let wanted = grammar
        .names
        .iter()
        .map(|name| variable_for(name))
        .chain((1..=classes.len()).map(|number| format!("C_{number}")));
    let names = names::distinct(wanted, &|name, number| {
        format!("<{}_{number}>", name.trim_matches(['<', '>']))
    });
    let alternatives = |body: &&[Part]| {
        let only_class = <[_; 1]>::try_from(Vec::from_iter(classes_in(body, &terminals))).ok();
        let with = |member: &str| {
            let spell = |part: &Part| match *part {
                Part::Variable(variable) => &*names[variable.index()],
                Part::Terminal(id) if only_class == Some([id]) => member,
                Part::Terminal(id) => match classes.iter().position(|&class| class == id) {
                    Some(place) => &names[grammar.names.len() + place],
                    None => &terminals[&id][0],
                },
            };
            if body.is_empty() {
                "ε".into()
            } else {
                Vec::from_iter(body.iter().map(spell)).join(" ")
            }
        };
        only_class.map_or_else(
            || with(""),
            |[id]| Vec::from_iter(terminals[&id].iter().map(|member| with(member))).join(" | "),
        )
    };
    let is_possible = |body: &&&[Part]| {
        body.iter()
            .all(|part| !matches!(part, Part::Terminal(id) if terminals[id].is_empty()))
    };
    let bodies = grammar.bodies();
    let sides = bodies
        .iter()
        .map(|bodies| Vec::from_iter(bodies.iter().filter(is_possible).map(alternatives)));
    let lines = names
        .iter()
        .zip(sides.chain(classes.iter().map(|id| terminals[id].clone())));
    Ok(lines
        .filter(|line| !line.1.is_empty())
        .map(|(name, sides)| format!("{name} -> {}\n", sides.join(" | ")))
        .collect())
}
