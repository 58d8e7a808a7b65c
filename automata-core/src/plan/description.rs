//! Plans in words, for `automata explain` and for the snapshots that pin the planner's choices.

use std::fmt;

use automata_finite::plan::describe_scan;

use super::recognizer::is_straight;
use super::{Method, Prefilter, Probes, RecognizerPlan, SearchPlan, Shortcut, StrideTable};
use crate::automata::{Domain, SymbolSet};

/// Says which code will be generated, and why.
impl fmt::Display for RecognizerPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scan = describe_scan(self.program.as_ref(), &self.table);
        let stride = |table: &StrideTable| {
            let shifts = if table.shifts.is_some() {
                ", with a shift table for processors without shuffles"
            } else {
                ""
            };
            let wide = if table.decoding.is_some() {
                ", and a check for unusual characters beyond ASCII"
            } else {
                ""
            };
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
                format!(
                    "up to {most} bytes, {}; beyond that, {}",
                    how(method),
                    how(&self.method)
                )
            }
            None => how(&self.method),
        };
        let accepts = self.chains.iter().rfold(accepts, |otherwise, chain| {
            format!(
                "at {} bytes, wide compares; otherwise {otherwise}",
                chain.len()
            )
        });
        let why = match (
            self.shortcut.as_ref().map(|shortcut| &shortcut.method),
            &self.method,
        ) {
            _ if !self.chains.is_empty() => {
                "the length of the input says what must stand at each place"
            }
            (Some(Method::Words(_)), _) => "the language is a list of words",
            (Some(Method::Stride(table)), _) if table.width < self.states => {
                "short inputs need only a few of the states"
            }
            (Some(_), _) => {
                "short inputs are fastest without branches, and long ones stay in self-loops"
            }
            (None, Method::Stride(_)) => {
                "the automaton fits a table, and its branches would be hard to predict"
            }
            (None, _)
                if self
                    .program
                    .as_ref()
                    .is_some_and(|program| is_straight(&program.flow)) =>
            {
                "every word has the same length and takes the same path"
            }
            (None, _) => {
                "the automaton is too big for a faster form, or `backend` asks for this one"
            }
        };
        write!(
            f,
            "accepts: {accepts}\nwhy: {why}\nlongest_prefix: {scan}\naccepts_const and start: the compressed table"
        )
    }
}

/// Says which code will be generated.
impl fmt::Display for SearchPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "tries: {}", self.prefilter)?;
        writeln!(
            f,
            "scan: {}",
            describe_scan(self.program.as_ref(), &self.table)
        )?;
        let notes = [
            (
                self.checked_program.is_some(),
                "bytes get a second scan, which checks UTF-8",
            ),
            (
                self.looks_behind,
                "an attempt first reads the symbol before it",
            ),
            (
                self.skips_failures,
                "the text of a failed attempt is skipped",
            ),
        ];
        for (_, note) in notes.iter().filter(|note| note.0) {
            writeln!(f, "{note}")?;
        }
        write!(f, "room for doomed states: {}", self.doomed)
    }
}

/// Says which places a search tries.
impl fmt::Display for Prefilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let class = |bytes: &SymbolSet| bytes.to_pattern(Domain::Bytes);
        let probes = |Probes { offsets, groups }: &Probes| {
            format!(
                "probes at the offsets {offsets:?} (groups: {})",
                groups.len()
            )
        };
        match self {
            Self::Everywhere => write!(f, "every place"),
            Self::Anchored => write!(f, "only the start"),
            Self::Probes(at_start) => write!(f, "{}", probes(at_start)),
            Self::Streak(bytes, length) => write!(f, "streaks of {length} from {}", class(bytes)),
            Self::Inner(before, inner) => {
                write!(f, "runs of {} in front of {}", class(before), probes(inner))
            }
        }
    }
}
