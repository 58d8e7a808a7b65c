//! Plans a matcher: the instructions of a pattern, where its search tries them, and the tables of
//! its sweeps.

mod beginnings;
mod branches;
mod description;
mod instructions;
mod keys;
mod pairs;
mod passage;
mod pools;
mod set;
mod sizes;
mod starts;
mod sweep;
mod waypoint;

use std::fmt;

pub use automata_layout::matcher::{
    ClassNumber, DEFAULT_GROUPS, DEFAULT_PATTERNS, Extent, FirstMethod,
};
use automata_layout::matcher::{DOOMED_BITS, MAX_INSTRUCTIONS, MAX_OPEN_CHOICES, MAX_THREADS};
pub use branches::Dispatch;
pub use instructions::{extent_of, leading_run};
pub use keys::KeyTable;
pub use passage::WayBack;
pub use pools::Pools;
pub use set::SetPlan;
pub use starts::{Clue, Inner, Starts};
pub use sweep::{SweepTable, WideColumns};
pub use waypoint::Waypoint;

use crate::automata::RuleId;
use crate::paths::{Greed, GroupId, Part, Scope, Sweeps, Tree};

/// Direct code for more parts than this takes rustc seconds, and gains little on the interpreter.
const MAX_DIRECT_PARTS: usize = 600;

/// rustc and the emitter both recurse over the blocks that retries nest.
const MAX_DIRECT_DEPTH: usize = 64;

/// A line has several places with a clue that is this common, and a sweep is done before the walks
/// from all of them.
const COMMON_STARTS: f64 = 0.05;

/// Walks that start less often than this stay within their credit on nearly any text.
const RARE_STARTS: f64 = 0.0005;

/// A pattern that passes a limit of the runtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooBig {
    Instructions,
    Threads,
    OpenChoices,
    Classes,
}

impl fmt::Display for TooBig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (limit, unit) = match self {
            Self::Instructions => (MAX_INSTRUCTIONS, "instructions"),
            Self::Threads => (MAX_THREADS, "paths that one attempt can be on at once"),
            Self::OpenChoices => (MAX_OPEN_CHOICES, "choices without a symbol between them"),
            Self::Classes => (u16::MAX.into(), "classes"),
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
    pub matching: Matching,
    /// One group for each field.
    pub fields: Vec<GroupId>,
}

/// All that the code of one pattern is made from.
#[derive(Clone, Debug)]
pub struct Matching {
    pub tree: Tree,
    pub plan: MatcherPlan,
    pub pools: Pools,
    /// The number of groups, without the whole match.
    pub groups: usize,
}

/// The data of a runtime `Matcher`, apart from its pools.
#[derive(Clone, Debug)]
pub struct MatcherPlan {
    /// Encoded, one after another.
    pub instructions: Vec<u8>,
    /// The number in the pools of each class of the tree.
    pub classes: Vec<ClassNumber>,
    pub threads: u32,
    pub open_choices: u32,
    pub shortest: u32,
    pub longest_input: Option<u32>,
    pub leading_run: u32,
    pub first_method: FirstMethod,
    pub starts: Starts,
    pub waypoint: Option<Waypoint>,
    pub forward: Option<SweepTable>,
    pub backward: Option<SweepTable>,
    /// Whether the tree can become direct code.
    pub has_direct_code: bool,
    /// Whether it has no forward sweep, though its walks may well run out of credit.
    pub misses_sweep: bool,
}

impl MatcherPlan {
    /// Checks the size of `tree`, before anything is built from it.
    pub fn check(tree: &Tree) -> Result<(), TooBig> {
        sizes::Sizes::of(tree).map(drop)
    }

    /// Adds up to 2 KB of tables, which a set does not spend on each of its patterns.
    pub fn favor_speed(&mut self) {
        self.forward = self.forward.take().map(SweepTable::with_short_columns);
    }

    /// The plan for `tree`. Its classes and literals go into `pools`.
    pub fn new(tree: &Tree, sweeps: &Sweeps, pools: &mut Pools) -> Result<Self, TooBig> {
        let sizes = sizes::Sizes::of(tree)?;
        let classes: Vec<_> = tree
            .classes
            .all()
            .iter()
            .map(|class| pools.class(class))
            .collect();
        let listing = instructions::Listing::new(tree, &classes, pools);
        let [forward, backward] = [&sweeps.forward, &sweeps.backward]
            .map(|sweep| SweepTable::new(sweep.as_ref()?, sweeps));
        let (chance, starts) = match tree.is_anchored {
            [true, _] => (1.0, Starts::Anchored),
            [_, true] if backward.is_some() => (0.0, Starts::FromEnd),
            _ => Starts::new(tree, pools),
        };
        let retries = !tree.parts.iter().all(Part::commits);
        let whole = passage::Passage::of(&tree.parts, &tree.classes);
        let waypoint = (tree.is_anchored == [false; 2])
            .then(|| Waypoint::new(tree, pools))
            .flatten();
        pools.check()?;
        let doomed = if tree.scope == Scope::Search {
            listing.doomed_bits.min(DOOMED_BITS.into())
        } else {
            0
        };
        Ok(Self {
            instructions: listing.encode(),
            classes,
            threads: sizes.threads.min(MAX_THREADS) + doomed,
            open_choices: sizes.open_choices,
            shortest: u32::try_from(tree.shortest).unwrap_or(u32::MAX),
            longest_input: whole.most_bytes().filter(|_| tree.is_anchored == [true; 2]),
            leading_run: listing.leading_run,
            first_method: if retries && chance > COMMON_STARTS && forward.is_some() {
                FirstMethod::Sweep
            } else {
                FirstMethod::Walk
            },
            misses_sweep: forward.is_none() && chance > RARE_STARTS,
            starts,
            waypoint,
            forward,
            backward,
            has_direct_code: direct_size(&tree.parts, 0)
                .is_some_and(|parts| parts <= MAX_DIRECT_PARTS),
        })
    }
}

/// The number of parts, if direct code can have them at this `depth`. It has no stack, and so no
/// loop that is lazy or can go round without reading.
fn direct_size(parts: &[Part], mut depth: usize) -> Option<usize> {
    let mut size = parts.len();
    for part in parts {
        depth += usize::from(!part.commits());
        match part {
            _ if depth > MAX_DIRECT_DEPTH => return None,
            Part::Repeat(repeat) if repeat.greed == Greed::Lazy || repeat.has_empty_cycle() => {
                return None;
            }
            Part::Choice(choice) if choice.branches.len() >= u8::MAX.into() => return None,
            _ => {}
        }
        for inner in part.sequences() {
            size += 1 + direct_size(inner, depth + 1)?;
        }
    }
    Some(size)
}
