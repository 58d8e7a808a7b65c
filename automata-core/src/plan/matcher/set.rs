//! Plans a set of patterns: one table for the keys of all that have some, and a matcher for each
//! other.

use automata_layout::keys::Member;
use automata_layout::matcher::MAX_THREADS;

use super::beginnings::{Beginnings, Purpose};
use super::instructions::Listing;
use super::keys::Options;
use super::sizes::Sizes;
use super::{KeyTable, MatcherPlan, Pools, TooBig};
use crate::paths::{ByteMask, Haystack, Sweeps, Tree};

/// The data of a runtime `Set`.
#[derive(Clone, Debug)]
pub struct SetPlan {
    pub haystack: Haystack,
    pub pools: Pools,
    /// Those of all members, encoded.
    pub instructions: Vec<u8>,
    /// One for each pattern, encoded.
    pub members: Vec<u8>,
    /// The most threads and open choices of a member.
    pub room: [u32; 2],
    pub keys: KeyTable,
    /// The patterns without keys, each with its index.
    pub loose: Vec<(usize, MatcherPlan)>,
}

impl SetPlan {
    /// The plan for `trees`, or the index of one that is too big. `sweeps` gives those of a
    /// pattern, and is asked only for the loose ones.
    pub fn new(
        trees: &[Tree],
        haystack: Haystack,
        sweeps: &dyn Fn(usize) -> Sweeps,
    ) -> Result<Self, (usize, TooBig)> {
        let (mut pools, mut instructions, mut members) = (Pools::default(), Vec::new(), Vec::new());
        let (mut options, mut loose, mut room) = (Vec::new(), Vec::new(), [0; 2]);
        for (pattern, tree) in trees.iter().enumerate() {
            let sizes = Sizes::of(tree).map_err(|too_big| (pattern, too_big))?;
            let (own, mut member) = (Options::in_set(tree), Member::default());
            if own.is_empty() {
                loose.push((
                    pattern,
                    MatcherPlan::new(tree, &sweeps(pattern), &mut pools)
                        .map_err(|too_big| (pattern, too_big))?,
                ));
            } else {
                let classes: Vec<_> = tree
                    .classes
                    .all()
                    .iter()
                    .map(|class| pools.class(class))
                    .collect();
                let listing = Listing::new(tree, &classes, &mut pools);
                let firsts = Beginnings::of(&tree.parts, &tree.classes, Purpose::FirstByte);
                let first = firsts.iter().fold(ByteMask::NONE, |all, beginning| {
                    all | beginning.first().copied().unwrap_or(ByteMask::ALL)
                });
                let encoded = listing.encode();
                member = Member {
                    start: (instructions.len() / 16) as u32,
                    length: (encoded.len() / 16) as u32,
                    threads: sizes.threads.min(MAX_THREADS),
                    open_choices: sizes.open_choices,
                    leading_run: listing.leading_run,
                    first: pools.bytes(first).0,
                    is_anchored: tree.is_anchored[0],
                };
                instructions.extend(encoded);
                room = [
                    room[0].max(member.threads),
                    room[1].max(member.open_choices),
                ];
            }
            pools.check().map_err(|too_big| (pattern, too_big))?;
            members.extend(member.encode().as_flattened());
            options.push(own);
        }
        let keys = KeyTable::for_set(options, &mut pools);
        pools
            .check()
            .map_err(|too_big| (trees.len() - 1, too_big))?;
        Ok(Self {
            haystack,
            pools,
            instructions,
            members,
            room,
            keys,
            loose,
        })
    }
}
