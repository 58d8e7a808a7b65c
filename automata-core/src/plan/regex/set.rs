//! Plans a set of patterns: one program that is their alternation, one table for the atoms of all
//! that have some, and a prefilter for each other.

use automata_layout::regex::{Instruction, Member};
use regex_syntax::hir::Hir;

use super::program::Listing;
use super::sizes::Sizes;
use super::{AroundPlan, DfaPlan, Pools, ProgramPlan, TooBig};
use crate::collections::CollectVec;
use crate::plan::prefilter::{AtomTable, Options, PrefilterPlan, first_bytes};
use crate::regex::look_around::has_look_around;
use crate::regex::{ByteMask, Haystack, Scope, Symbols, Tables, Tree, groups_of, without_groups};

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
    pub around: Option<AroundPlan>,
    /// The encoded instructions of the patterns that have groups, with those.
    pub with_groups: Vec<u8>,
    /// The place of each pattern among them.
    pub members_with_groups: Vec<Member>,
}

impl SetPlan {
    /// The plan for the `written` patterns, or the index of one that is too big.
    pub fn new(
        written: &[&Hir],
        haystack: Haystack,
        tables: Tables,
    ) -> Result<Self, (usize, TooBig)> {
        let tree_of = |pattern| Tree::new(pattern, haystack, Scope::Search, tables);
        let plain = written
            .iter()
            .map(|pattern| without_groups(pattern))
            .collect_vec();
        let trees = plain.iter().map(tree_of).collect_vec();
        let patterns = &plain.iter().zip(&trees).collect_vec();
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
            let member = listing
                .add_member(tree, &mut pools)
                .map_err(|too_big| (index, too_big))?;
            let first = first_bytes(tree);
            listing.instructions[index] = Instruction::Split {
                targets: [member.entry, index as u32 + 1],
                first_sets: [pools.bytes(first), any_byte],
            };
            members.push(Member {
                never_first: pools.bytes(!first).0,
                ..member
            });
            all.threads = all.threads.saturating_add(member.threads);
            all.open_choices = all.open_choices.max(member.open_choices + 1);
            options.push(Options::in_set(tree));
            if options[index].is_empty() {
                let (_, prefilter) = PrefilterPlan::for_tree(tree);
                unfiltered.push((index, prefilter));
            }
            pools.check().map_err(|too_big| (index, too_big))?;
        }
        let program = listing.finish(all);
        let (mut with_groups, mut members_with_groups) = (Listing::default(), Vec::new());
        for (index, &pattern) in written.iter().enumerate() {
            let member = (!groups_of(pattern).is_empty())
                .then(|| with_groups.add_member(&tree_of(pattern), &mut pools));
            members_with_groups.push(
                member
                    .transpose()
                    .map_err(|too_big| (index, too_big))?
                    .unwrap_or_default(),
            );
        }
        let looking = written.iter().rposition(|pattern| has_look_around(pattern));
        let around = AroundPlan::new(written, haystack, tables, &mut pools)
            .and_then(|around| pools.check().map(|()| around))
            .map_err(|too_big| (looking.unwrap_or(0), too_big))?;
        let lazy = looking
            .is_none()
            .then(|| DfaPlan::lazy(&Symbols::new(patterns, tables), &program, None))
            .flatten();
        Ok(Self {
            haystack,
            pools,
            program,
            members,
            atoms: AtomTable::for_set(options),
            unfiltered,
            around,
            with_groups: with_groups.encoded(),
            members_with_groups,
            lazy: lazy.map(DfaPlan::with_short_columns),
        })
    }
}
