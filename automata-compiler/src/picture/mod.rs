//! An automaton as something to look at: DOT, Mermaid, SVG or a table.

mod html;
mod labels;
#[cfg(feature = "diagram")]
mod layout;
#[cfg(feature = "diagram")]
mod svg;
mod text_formats;

pub(crate) use html::rustdoc;
pub use labels::Caption;

pub use crate::automata::class_pattern;

use crate::automata::{Dfa, Domain, Label, Nfa, StateId, SymbolSet};

/// A state in a picture.
#[derive(Clone, Debug)]
pub struct Circle {
    /// The text in it.
    pub name: String,
    /// Whether an arrow from nowhere leads to it.
    pub is_start: bool,
    /// Whether it has two rings.
    pub is_accepting: bool,
}

/// Labelled states and arrows, without places.
#[derive(Clone, Debug)]
pub struct Picture {
    /// What the automaton reads.
    pub domain: Domain,
    /// Indexed by [`StateId`].
    pub circles: Vec<Circle>,
    /// From, label, to.
    pub arrows: Vec<(StateId, Caption, StateId)>,
}

impl Picture {
    /// The picture of `dfa`, whose states are called `name(state)`. One without states gets the
    /// dead one.
    pub fn of_dfa(dfa: &Dfa<bool>, name: impl Fn(StateId) -> String) -> Self {
        let domain = dfa.classes.domain();
        let circle = |state| Circle {
            name: name(state),
            is_start: dfa.start() == Some(state),
            is_accepting: dfa.state(state).output,
        };
        let mut circles: Vec<_> = dfa.ids().map(circle).collect();
        if circles.is_empty() {
            circles.push(Circle {
                name: "∅".into(),
                is_start: true,
                is_accepting: false,
            });
        }
        let arrows = |from| {
            dfa.labelled_edges(from)
                .into_iter()
                .map(move |(set, to)| (from, Caption::of_set(&set, domain), to))
        };
        Self {
            domain,
            circles,
            arrows: dfa.ids().flat_map(arrows).collect(),
        }
    }

    /// The picture of `nfa`, whose states are called `names`.
    pub fn of_nfa(nfa: &Nfa, starts: &[StateId], names: &[String]) -> Self {
        let domain = nfa.domain();
        let circle = |state: StateId| Circle {
            name: names[state.index()].clone(),
            is_start: starts.contains(&state),
            is_accepting: nfa.is_accepting(state),
        };
        let mut arrows = Vec::new();
        for from in nfa.ids() {
            let mut sets: Vec<(SymbolSet, StateId)> = Vec::new();
            for edge in nfa.edges(from) {
                match (edge.label, sets.iter_mut().find(|set| set.1 == edge.target)) {
                    (Label::Symbols(set), Some(known)) => {
                        known.0 = SymbolSet::union([&known.0, nfa.set(set)])
                    }
                    (Label::Symbols(set), None) => sets.push((nfa.set(set).clone(), edge.target)),
                    (Label::Look(look), _) => arrows.push((
                        from,
                        Caption::plain(format!("ε / {}", regex_syntax::hir::Hir::look(look))),
                        edge.target,
                    )),
                    (Label::Epsilon | Label::Ahead(..), _) => {
                        arrows.push((from, Caption::plain("ε".into()), edge.target))
                    }
                }
            }
            arrows.extend(
                sets.iter()
                    .filter(|set| !set.0.is_empty())
                    .map(|(set, to)| (from, Caption::of_set(set, domain), *to)),
            );
        }
        Self {
            domain,
            circles: nfa.ids().map(circle).collect(),
            arrows,
        }
    }
}

/// `text` as character data of HTML or XML.
fn escape_markup(text: &str) -> String {
    let escape = |character: char| match character {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", u32::from(character)),
        _ if character.is_control() || matches!(character, '\u{FFFE}' | '\u{FFFF}') => character
            .escape_default()
            .to_string()
            .replace('\\', "&#92;"),
        _ => character.into(),
    };
    text.chars().map(escape).collect()
}
