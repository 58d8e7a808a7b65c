//! An automaton as something to look at: DOT, Mermaid, SVG, TikZ, a JFLAP file or a table.

mod finite;
mod html;
#[cfg(feature = "inspect")]
pub(crate) mod jflap;
mod labels;
#[cfg(feature = "diagram")]
mod layout;
#[cfg(feature = "diagram")]
mod svg;
mod text_formats;
#[cfg(feature = "inspect")]
mod tikz;
#[cfg(feature = "inspect")]
pub(crate) mod trees;

#[doc(hidden)]
pub use finite::Diagram;
#[cfg(feature = "inspect")]
pub(crate) use finite::{Step, TRAP};
pub(crate) use html::rustdoc;
pub use labels::Caption;
#[cfg(feature = "inspect")]
#[doc(hidden)]
pub use trees::Trees;

pub use crate::automata::class_pattern;

use crate::automata::{Dfa, Domain, Nfa, StateId};
use crate::collections::Map;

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
        Diagram::of_dfa(dfa, &name).picture()
    }

    /// The picture of `nfa`, whose states are called `names`.
    pub fn of_nfa(nfa: &Nfa, starts: &[StateId], names: &[String]) -> Self {
        Diagram::of_nfa(nfa, starts, names).picture()
    }

    /// The arrows, where those with the same ends are one with a line for each, if they `can_join`.
    fn joined_arrows(&self, can_join: fn(&Caption) -> bool) -> Vec<(StateId, Caption, StateId)> {
        let (mut joined, mut places) = (Vec::<(_, Caption, _)>::new(), Map::default());
        for (from, caption, to) in &self.arrows {
            let place = if can_join(caption) {
                *places.entry((from, to)).or_insert(joined.len())
            } else {
                joined.len()
            };
            match joined.get_mut(place) {
                Some(known) => known.1.text.extend(["\n", &caption.text]),
                None => joined.push((*from, caption.clone(), *to)),
            }
        }
        joined
    }
}

/// `text` as character data of HTML or XML.
pub(crate) fn escape_markup(text: &str) -> String {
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
