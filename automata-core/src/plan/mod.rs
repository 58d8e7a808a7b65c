//! Reads a finished, minimal automaton's shape and decides what code to generate. The result is
//! plain data.
//!
//! A planner may make a smaller automaton from the one that it is given, such as a cover automaton.
//! It never goes back to a pattern or an NFA to build one.

mod char_classes;
#[doc(hidden)]
pub mod context_free;
mod contexts;
mod control_flow;
mod decoding;
mod deferral;
mod description;
mod fixed_lengths;
mod flow;
mod frequency;
mod keywords;
mod lexer;
#[doc(hidden)]
pub mod lexing;
mod packed;
mod perfect_hash;
mod pieces;
#[doc(hidden)]
pub mod prefilter;
mod recognizer;
#[doc(hidden)]
pub mod regex;
mod search;
mod single_bytes;
mod stride;
mod structure;
#[doc(hidden)]
pub mod vector_tables;

pub use char_classes::CharClasses;
pub use decoding::Decoding;
pub use deferral::DEFERRED;
pub use flow::{Arm, Branch, Encoding, Flow, Node, NodeId, Skip, Step, Then};
pub use keywords::{Folding, KeywordTable};
pub use lexer::{LexerPlan, Lookup};
pub use packed::PackedTable;
pub use prefilter::{Prefilter, Probes};
pub use recognizer::{Lengths, Method, RecognizerPlan, Shortcut};
pub use search::SearchPlan;
pub use single_bytes::SingleBytes;
pub use stride::StrideTable;
pub use structure::{Jump, Program};

use crate::automata::{Ahead, ClassId, Classes, Dfa, Domain, RuleId, StateId, SymbolSet};
pub use crate::automata::{Scanner, Sought, scanner_of};

/// The `backend` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Whatever is fastest for the automaton's shape.
    #[default]
    Auto,
    /// Plain `match` code without accelerators.
    Match,
    /// The compressed table and nothing else.
    Table,
}

impl Backend {
    /// The most states that `backend = "match"` takes. rustc's time and memory grow faster than the
    /// length of a function.
    const MAX_MATCH_STATES: usize = 20_000;

    /// The cause and the fix, if an automaton has too many `states` for plain `match` code.
    pub fn check_match_size(states: usize) -> Result<(), (String, &'static str)> {
        let most = Self::MAX_MATCH_STATES;
        if states <= most {
            return Ok(());
        }
        let cause =
            format!("the DFA has {states} states, and `backend = \"match\"` has a limit of {most}");
        Err((cause, "remove `backend`, and the automaton becomes a table"))
    }
}

/// The classes with a character beyond ASCII. An automaton over bytes has none.
fn wide_classes(classes: &Classes) -> Vec<ClassId> {
    let is_wide = |class: &ClassId| {
        classes
            .members(*class)
            .ranges()
            .last()
            .is_some_and(|range| range.1 >= 0x80)
    };
    classes
        .ids()
        .filter(|class| classes.domain() == Domain::Chars && is_wide(class))
        .collect()
}

/// Whether some state has an edge for a character beyond ASCII.
fn reads_wide<Output>(dfa: &Dfa<Output>) -> bool {
    let wide = wide_classes(&dfa.classes);
    let mut is_wide = vec![false; dfa.classes.count()];
    wide.iter().for_each(|class| is_wide[class.index()] = true);
    !wide.is_empty()
        && dfa
            .states
            .iter()
            .any(|state| state.edges.iter().rev().any(|edge| is_wide[edge.0.index()]))
}

/// The class of each symbol that is one byte of the input.
fn narrow_classes(classes: &Classes) -> Vec<ClassId> {
    let count = if classes.domain() == Domain::Chars {
        0x80
    } else {
        0x100
    };
    (0..count).map(|byte| classes.of(byte)).collect()
}

/// The one-byte symbols whose class is `wanted`.
fn narrow_symbols(classes: &Classes, wanted: impl Fn(ClassId) -> bool) -> SymbolSet {
    let bytes = (0..).zip(narrow_classes(classes));
    SymbolSet::new(
        bytes
            .filter(|&(_, class)| wanted(class))
            .map(|(byte, _)| (byte, byte)),
    )
}

/// The rule that `state` accepts whatever follows.
fn sure_rule(scanner: &Scanner, state: StateId) -> Option<RuleId> {
    match scanner.state(state).output {
        Ahead::Always(rule) => rule,
        Ahead::Depends { .. } => None,
    }
}
