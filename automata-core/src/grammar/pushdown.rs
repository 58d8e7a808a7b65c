//! A pushdown automaton that starts with an empty stack and accepts by final state.

use super::{TerminalId, Terminals};
use crate::automata::{StateId, index_type};
use crate::collections::CollectVec;

index_type!(
    /// A symbol of a [`Pda`]'s stack.
    StackSymbol
);

/// A transition.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move {
    /// The state before.
    pub from: StateId,
    /// Single symbols in a row, or one regular language. Nothing is ε.
    pub reads: Vec<TerminalId>,
    /// Top first.
    pub pops: Vec<StackSymbol>,
    /// The state after.
    pub to: StateId,
    /// Top first.
    pub pushes: Vec<StackSymbol>,
}

/// A pushdown automaton.
#[derive(Clone, Debug)]
pub struct Pda {
    /// What the moves read.
    pub terminals: Terminals,
    /// Indexed by [`StateId`].
    pub states: Vec<String>,
    /// Indexed by [`StackSymbol`].
    pub symbols: Vec<String>,
    /// The start states.
    pub starts: Vec<StateId>,
    /// The accepting states.
    pub accepting: Vec<StateId>,
    /// The transitions.
    pub moves: Vec<Move>,
}

impl Pda {
    /// The stack symbol called `name`, which is added if it is new.
    pub fn symbol(&mut self, name: String) -> StackSymbol {
        let known = self.symbols.iter().position(|known| *known == name);
        self.symbols.extend(known.is_none().then_some(name));
        StackSymbol::new(known.unwrap_or(self.symbols.len() - 1))
    }

    /// The moves out of each state, with their numbers.
    pub fn rows(&self) -> Vec<Vec<(usize, &Move)>> {
        let mut rows = vec![Vec::new(); self.states.len()];
        self.moves
            .iter()
            .enumerate()
            .for_each(|(number, step)| rows[step.from.index()].push((number, step)));
        rows
    }

    /// `[A, B]`
    pub fn show_stack(&self, symbols: &[StackSymbol]) -> String {
        format!(
            "[{}]",
            symbols
                .iter()
                .map(|symbol| self.symbols[symbol.index()].as_str())
                .collect_vec()
                .join(", ")
        )
    }

    /// What `step` reads.
    pub fn show_reads(&self, step: &Move) -> String {
        let names = step
            .reads
            .iter()
            .map(|&id| self.terminals.name(id))
            .collect_vec();
        if names.is_empty() {
            "ε".into()
        } else {
            names.join(" ")
        }
    }

    /// `step` as it could be written.
    pub fn show(&self, step: &Move) -> String {
        let [pops, pushes] = [&step.pops, &step.pushes].map(|symbols| self.show_stack(symbols));
        format!(
            "({}, {pops}) => ({}, {pushes})",
            self.show_reads(step),
            self.states[step.to.index()]
        )
    }
}
