//! The strategy of a pattern or a set in words, for `automata explain` and the snapshots.

use std::fmt;

use super::{DfaPlan, FirstEngine, SetPlan, Strategy, Table};
use crate::automata::Domain;
use crate::plan::prefilter::Tests;
use crate::plan::prefilter::{Needle, PrefilterPlan};

fn needle(needle: &Needle) -> String {
    match needle {
        Needle::Probes { probes, .. } => match probes.tests() {
            Tests::PackedPair(_) => format!("bytes at the offsets {:?}", probes.offsets),
            Tests::Teddy(_) => format!("Teddy at the offsets {:?}", probes.offsets),
        },
        Needle::Streak { bytes, length, .. } => {
            format!(
                "a streak of {length} from {}",
                bytes.to_pattern(Domain::Bytes)
            )
        }
        Needle::End => "the end of the input".into(),
    }
}

fn prefilter(plan: &PrefilterPlan) -> String {
    match plan {
        PrefilterPlan::None => "none".into(),
        PrefilterPlan::Anchored => "only the start of the input".into(),
        PrefilterPlan::Prefix(own) => format!("prefix, by {}", needle(own)),
        PrefilterPlan::AfterByte(own) => {
            format!("prefix with the byte before it, by {}", needle(own))
        }
        PrefilterPlan::ReverseInner(own, _) => format!("reverse inner, by {}", needle(own)),
        PrefilterPlan::Atoms(table) => table.describe(),
    }
}

fn dfa(plan: Option<&DfaPlan>) -> String {
    match plan.map(|plan| &plan.table) {
        None => "none".into(),
        Some(Table::Dense { cells, pairs, .. }) if !pairs.is_empty() => format!(
            "finished, {} bytes, and {} for two steps at once",
            cells.len(),
            pairs.len()
        ),
        Some(Table::Dense { cells, .. }) => format!("finished, {} bytes", cells.len()),
        Some(Table::Lazy { cache_words, .. }) => {
            format!("lazy, in up to {} KiB", cache_words / 256)
        }
    }
}

impl fmt::Display for Strategy {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(bytes) = self.max_input {
            writeln!(f, "an input of over {bytes} bytes has no match")?;
        }
        if self.is_reverse_anchored {
            writeln!(
                f,
                "reverse anchored: the reverse DFA reads from the end of the input"
            )?;
        }
        if let Some(tiling) = &self.tiling {
            writeln!(
                f,
                "`find_iter`: a tiling DFA of {} bytes, while the matches are short",
                tiling.cells.len()
            )?;
        }
        writeln!(f, "prefilter: {}", prefilter(&self.prefilter))?;
        if let Some(required) = &self.required {
            writeln!(
                f,
                "required literal: \"{}\"",
                required.literal.escape_ascii()
            )?;
        }
        if self.first_engine == FirstEngine::Dfa {
            writeln!(f, "`is_match` on a line: the forward DFA first")?;
        }
        let backtracker = if self.has_direct_code {
            "direct code, or the interpreter in a debug build"
        } else {
            "the interpreter"
        };
        writeln!(f, "backtracker: {backtracker}")?;
        writeln!(f, "forward DFA: {}", dfa(self.forward.as_ref()))?;
        write!(f, "reverse DFA: {}", dfa(self.reverse.as_ref()))
    }
}

impl fmt::Display for SetPlan {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (all, filtered) = (
            self.members.len(),
            self.members.len() - self.unfiltered.len(),
        );
        writeln!(
            f,
            "prefilter of {filtered} of {all} patterns: {}",
            self.atoms.describe()
        )?;
        for (index, own) in &self.unfiltered {
            writeln!(f, "prefilter of pattern {index}: {}", prefilter(own))?;
        }
        write!(
            f,
            "backtracker: the interpreter\nforward DFA: {}",
            dfa(self.lazy.as_ref())
        )
    }
}
