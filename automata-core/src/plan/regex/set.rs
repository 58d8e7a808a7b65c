//! Plans a set of patterns: one program that is their alternation, one table for the atoms of all
//! that have some, and a prefilter for each other.

use automata_layout::regex::{Instruction, MAX_THREADS, Member};
use regex_syntax::hir::Hir;

use super::program::Listing;
use super::sizes::Sizes;
use super::{DfaPlan, Pools, ProgramPlan, TooBig};
use crate::plan::prefilter::{AtomTable, Options, PrefilterPlan, Repertoire, Starts, first_bytes};
use crate::regex::{ByteMask, Haystack, Symbols, Tables, Tree};

/// The data of a runtime `Set`.
#[derive(Clone, Debug)]
pub struct SetPlan {
    pub haystack: Haystack,
    pub pools: Pools,
    pub program: ProgramPlan,
    /// One for each pattern.
    pub members: Vec<Member>,
    pub atoms: AtomTable,
    /// The patterns without atoms, each with its index.
    pub unfiltered: Vec<(usize, PrefilterPlan)>,
    pub lazy: Option<DfaPlan>,
}

impl SetPlan {
    /// The plan for `patterns`, each with its tree, or the index of one that is too big.
    pub fn new(
        patterns: &[(&Hir, &Tree)],
        haystack: Haystack,
        tables: Tables,
    ) -> Result<Self, (usize, TooBig)> {
        let (mut pools, mut listing) = (Pools::default(), Listing::default());
        let (mut members, mut options, mut unfiltered) = (Vec::new(), Vec::new(), Vec::new());
        // The program starts with a split for each pattern, which tries that one and then the next.
        listing.instructions = vec![Instruction::Fail; patterns.len() + 1];
        let mut all = Sizes {
            threads: 0,
            open_choices: 1,
        };
        let any_byte = pools.bytes(ByteMask::ALL);
        for (index, &(_, tree)) in patterns.iter().enumerate() {
            let sizes = Sizes::of(tree).map_err(|too_big| (index, too_big))?;
            let (entry, first) = (listing.instructions.len() as u32, first_bytes(tree));
            let (_, leading_run) = listing.add(tree, &mut pools);
            listing.instructions[index] = Instruction::Split {
                targets: [entry, index as u32 + 1],
                first_sets: [pools.bytes(first), any_byte],
            };
            members.push(Member {
                entry,
                end: listing.instructions.len() as u32,
                threads: sizes.threads.min(MAX_THREADS),
                open_choices: sizes.open_choices,
                leading_run,
                never_first: pools.bytes(!first).0,
                is_anchored: tree.is_anchored[0],
            });
            all.threads = all.threads.saturating_add(sizes.threads);
            all.open_choices = all.open_choices.max(sizes.open_choices + 1);
            options.push(Options::in_set(tree));
            if options[index].is_empty() {
                let (_, prefilter) =
                    PrefilterPlan::choose(Starts::of_tree(tree), Some(tree), Repertoire::All);
                unfiltered.push((index, prefilter));
            }
            pools.check().map_err(|too_big| (index, too_big))?;
        }
        let program = listing.finish(all);
        let lazy = DfaPlan::lazy(&Symbols::new(patterns, tables), &program, None);
        Ok(Self {
            haystack,
            pools,
            program,
            members,
            atoms: AtomTable::for_set(options),
            unfiltered,
            lazy: lazy.map(DfaPlan::with_short_columns),
        })
    }
}
