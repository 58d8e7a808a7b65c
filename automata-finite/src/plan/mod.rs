//! Reads a finished, minimal automaton's shape, and decides what code scans with it and what code
//! a lexer gets. The result is plain data.

mod char_classes;
mod contexts;
mod control_flow;
mod deferral;
mod description;
mod flow;
pub mod frequency;
mod keywords;
mod lexer;
pub mod lexing;
mod packed;
mod perfect_hash;
mod pieces;
mod single_bytes;
mod structure;
pub mod vector_tables;

pub use char_classes::CharClasses;
pub use deferral::DEFERRED;
pub use description::describe_scan;
pub use flow::{Arm, Branch, Encoding, Flow, Node, NodeId, Skip, Step, Then};
pub use keywords::{Folding, KeywordTable};
pub use lexer::{LexerPlan, Lookup};
pub use packed::PackedTable;
pub use single_bytes::SingleBytes;
pub use structure::{Jump, Program};

pub use crate::automata::Scanner;
use crate::automata::{Ahead, ClassId, Classes, Dfa, Domain, RuleId, StateId, SymbolSet};
use crate::collections::CollectVec;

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
pub fn wide_classes(classes: &Classes) -> Vec<ClassId> {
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
        .collect_vec()
}

/// Whether some state has an edge for a character beyond ASCII.
pub fn reads_wide<Output>(dfa: &Dfa<Output>) -> bool {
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
pub fn narrow_classes(classes: &Classes) -> Vec<ClassId> {
    let count = if classes.domain() == Domain::Chars {
        0x80
    } else {
        0x100
    };
    (0..count).map(|byte| classes.of(byte)).collect_vec()
}

/// The one-byte symbols whose class is `wanted`.
pub fn narrow_symbols(classes: &Classes, wanted: impl Fn(ClassId) -> bool) -> SymbolSet {
    let bytes = (0..).zip(narrow_classes(classes));
    SymbolSet::new(
        bytes
            .filter(|&(_, class)| wanted(class))
            .map(|(byte, _)| (byte, byte)),
    )
}

/// The rule that `state` accepts whatever follows.
pub fn sure_rule(scanner: &Scanner, state: StateId) -> Option<RuleId> {
    match scanner.state(state).output {
        Ahead::Always(rule) => rule,
        Ahead::Depends { .. } => None,
    }
}
