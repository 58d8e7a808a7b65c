//! A recognizer's plan in words, for `automata explain`.

use std::fmt;

use super::recognizer::is_straight;
use super::{Method, RecognizerPlan, Shortcut, Step, StrideTable};

/// Says which code will be generated, and why.
impl fmt::Display for RecognizerPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scan = match &self.program {
            None => format!("a compressed table of {} cells", self.table.cells.len()),
            Some(program) => {
                let nodes: Vec<_> = program.flow.reachable().iter().map(|n| &program.flow.nodes[n.index()]).collect();
                let skips = nodes.iter().filter(|node| node.skip.is_some()).count();
                let chains = nodes.iter().filter(|node| matches!(node.step, Step::Chain(..))).count();
                format!("direct `match` code (vector self-loops: {skips}, fixed-length chains: {chains})")
            }
        };
        let stride = |table: &StrideTable| {
            let shifts =
                if table.shifts.is_some() { ", with a shift table for processors without shuffles" } else { "" };
            let wide = if table.decoding.is_some() { ", and a check for unusual characters beyond ASCII" } else { "" };
            format!(
                "a table of {} bytes that reads {} a step{shifts}{wide}",
                table.rows.len() << u8::from(table.is_wide()),
                table.step
            )
        };
        let how = |method: &Method| match method {
            Method::Scan => scan.clone(),
            Method::Stride(table) => stride(table),
            Method::Words(_) => "a perfect hash of the words".into(),
        };
        let accepts = match &self.shortcut {
            Some(Shortcut { most, method }) => {
                format!("up to {most} bytes, {}; beyond that, {}", how(method), how(&self.method))
            }
            None => how(&self.method),
        };
        let accepts = self.chains.iter().rfold(accepts, |otherwise, chain| {
            format!("at {} bytes, wide compares; otherwise {otherwise}", chain.len())
        });
        let why = match (self.shortcut.as_ref().map(|shortcut| &shortcut.method), &self.method) {
            _ if !self.chains.is_empty() => "the length of the input says what must stand at each place",
            (Some(Method::Words(_)), _) => "the language is a list of words",
            (Some(Method::Stride(table)), _) if table.width < self.states => {
                "short inputs need only a few of the states"
            }
            (Some(_), _) => "short inputs are fastest without branches, and long ones stay in self-loops",
            (None, Method::Stride(_)) => "the automaton fits a table, and its branches would be hard to predict",
            (None, _) if self.program.as_ref().is_some_and(|program| is_straight(&program.flow)) => {
                "every word has the same length and takes the same path"
            }
            (None, _) => "the automaton is too big for a faster form, or `backend` asks for this one",
        };
        write!(
            f,
            "accepts: {accepts}\nwhy: {why}\nlongest_prefix: {scan}\naccepts_const and start: the compressed table"
        )
    }
}
