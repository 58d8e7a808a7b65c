//! Plans `regex!`, `regex_set!` and the groups of the derives. `strategy` makes the choices, and the
//! other files build the tables for them.

mod around;
mod branches;
mod description;
mod dfa;
mod direct;
mod pools;
mod program;
mod set;
mod sizes;
mod strategy;
mod tiling;

use std::fmt;

pub use around::AroundPlan;
pub use automata_layout::look_around::Past;
use automata_layout::look_around::{MAX_TRACKED, MAX_VERDICTS};
pub use automata_layout::regex::{
    ClassNumber, DEFAULT_GROUPS, DEFAULT_PATTERNS, DIRECT_COPIES, Extent, FirstEngine,
};
use automata_layout::regex::{MAX_INSTRUCTIONS, MAX_OPEN_CHOICES, MAX_THREADS};
pub use branches::Dispatch;
pub use dfa::{Columns, DfaPlan, Table, WideColumns};
pub use direct::inlined_body;
pub use pools::Pools;
pub use program::{ProgramPlan, extent_of, leading_run};
pub use set::SetPlan;
pub use strategy::{RegexPlan, Strategy};
pub use tiling::TilingPlan;

use crate::automata::RuleId;
use crate::regex::GroupId;

/// A pattern that passes a limit of the runtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooBig {
    Instructions,
    Threads,
    OpenChoices,
    Classes,
    /// The automaton of its look-arounds.
    LookAround,
    LookAheads,
    LookBehinds,
    /// Its look-arounds read both characters and their parts.
    BoundaryInBytes,
}

impl TooBig {
    /// What to do about it.
    pub fn fix(self) -> &'static str {
        match self {
            Self::LookAround | Self::LookAheads => {
                "lower a count `{n}` inside a look-around, or test that part with a second pattern"
            }
            Self::LookBehinds => "give some of them a bound, like `{1,20}` for `+`",
            Self::BoundaryInBytes => r"write `(?-u:\b)` for an ASCII word boundary",
            _ => "lower a count `{n}` that stands inside or after another repetition",
        }
    }
}

impl fmt::Display for TooBig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (limit, unit) = match self {
            Self::Instructions => (MAX_INSTRUCTIONS, "instructions"),
            Self::Threads => (MAX_THREADS, "paths that one attempt can be on at once"),
            Self::OpenChoices => (MAX_OPEN_CHOICES, "choices without a symbol between them"),
            Self::Classes => (u16::MAX.into(), "classes"),
            Self::LookAheads => (
                MAX_VERDICTS as u32,
                "states that look-aheads without a bound can be in at once",
            ),
            Self::LookBehinds => (MAX_TRACKED as u32, "look-behinds without a bound"),
            Self::LookAround => {
                return f.write_str("the DFA of the look-arounds is too big to build quickly");
            }
            Self::BoundaryInBytes => {
                return f.write_str("look-arounds cannot have both a Unicode word boundary and bytes that are not UTF-8");
            }
        };
        write!(f, "the pattern passes the limit of {limit} {unit}")
    }
}

/// The groups of one pattern of a type whose fields they fill.
#[derive(Clone, Debug)]
pub struct FormGroups {
    /// One for each field.
    pub fields: Vec<GroupId>,
    /// An empty group that is present if this pattern has matched. The last pattern needs none.
    pub marker: Option<GroupId>,
}

/// A lexer's rule whose groups fill named fields.
#[derive(Clone, Debug)]
pub struct RuleRecord {
    pub rule: RuleId,
    pub plan: RegexPlan,
    /// One group for each field.
    pub fields: Vec<GroupId>,
}
