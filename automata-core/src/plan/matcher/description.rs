//! A matcher's plan in words.

use std::fmt;

use super::{Clue, FirstMethod, MatcherPlan, Starts, SweepTable};

fn clue(clue: &Clue) -> String {
    match clue {
        Clue::Probes(probes, _) => format!("probes at the offsets {:?}", probes.offsets),
        Clue::Streak { length, .. } => format!("streaks of {length}"),
        Clue::End => "the end".into(),
    }
}

impl fmt::Display for MatcherPlan {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tries = match &self.starts {
            Starts::Everywhere => "every place".into(),
            Starts::Anchored => "only the start".into(),
            Starts::At(own) => clue(own),
            Starts::Behind(own) => format!("the starts of lines, by {}", clue(own)),
            Starts::Before(inner) => format!("the places in front of {}", clue(&inner.clue)),
            Starts::Keys(_) => "the places in front of its keys".into(),
            Starts::FromEnd => "where a sweep from the end says".into(),
        };
        let walks = if self.has_direct_code {
            "direct code, or the interpreter in a debug build"
        } else {
            "the interpreter"
        };
        writeln!(f, "tries: {tries}\nwalks: {walks}")?;
        if self.first_method == FirstMethod::Sweep {
            writeln!(f, "`is_match` sweeps a short input at once")?;
        }
        match &self.forward {
            Some(SweepTable { cells, .. }) => write!(
                f,
                "once walks have no credit: a sweep, with a table of {} bytes",
                cells.len()
            ),
            None => write!(f, "once walks have no credit: a simulation of the NFA"),
        }
    }
}
