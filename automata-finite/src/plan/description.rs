//! A lexer's plan in words, for `automata explain` and for the snapshots that pin the planner's choices.

use std::fmt;

use super::lexing::{Contexts, Lexing};
use super::{LexerPlan, PackedTable, Program, Step};
use crate::collections::CollectVec;

/// The form of a scanning function: `program`, or `table` if there is none.
pub fn describe_scan(program: Option<&Program>, table: &PackedTable) -> String {
    let Some(program) = program else {
        return format!("a compressed table of {} cells", table.cells.len());
    };
    let nodes = program
        .flow
        .reachable()
        .iter()
        .map(|node| &program.flow.nodes[node.index()])
        .collect_vec();
    let skips = nodes.iter().filter(|node| node.skip.is_some()).count();
    let chains = nodes
        .iter()
        .filter(|node| matches!(node.step, Step::Chain(..)))
        .count();
    format!("direct `match` code (vector self-loops: {skips}, fixed-length chains: {chains})")
}

/// Says which code will be generated.
impl fmt::Display for LexerPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "scan: {}",
            describe_scan(self.program.as_ref(), &self.table)
        )?;
        if self.defers {
            writeln!(f, "some tokens are deferred to the compressed table")?;
        }
        for lookup in &self.keywords {
            let (count, folding) = (lookup.rules.len(), lookup.table.folding);
            writeln!(
                f,
                "{count} keywords in a perfect hash (case folding: {folding:?})"
            )?;
        }
        for group in &self.single_bytes {
            writeln!(f, "{} tokens of one byte share a branch", group.rules.len())?;
        }
        write!(f, "room for doomed states: {}", self.doomed)
    }
}

/// Says which code will be generated.
impl fmt::Display for Lexing {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = self.pieces.as_ref().map_or(0, |pieces| pieces.listed.len());
        for pieces in self.pieces.iter().flat_map(|pieces| &pieces.modes) {
            let exceptions = pieces.exceptions;
            let blanks = if pieces.skips_blanks {
                "skipped"
            } else {
                "kept"
            };
            writeln!(
                f,
                "blocks are cut into pieces (listed tokens: {listed}, exceptions: {exceptions}, blanks: {blanks})"
            )?;
        }
        if self.leading.is_some() {
            writeln!(f, "the text before a token chooses its start")?;
        }
        if let Some(Contexts {
            choices, answers, ..
        }) = &self.contexts
        {
            writeln!(
                f,
                "trailing contexts are tested (choices: {}, room for answers: {answers})",
                choices.len()
            )?;
        }
        self.scan.fmt(f)
    }
}
