//! Which branches of a wide choice are tried in front of each byte.

use crate::collections::CollectVec;
use crate::regex::{ByteMask, Choice};

/// Up to so many branches, to try each in turn is as fast as a jump through a table.
const MAX_TRIED_IN_TURN: usize = 4;

/// The search for the next viable branch looks at so many. It then takes one that may not be
/// viable.
const MAX_LOOKED_AT: usize = 256;

/// The first branch to try, and the one after each that has failed.
#[derive(Clone, Debug)]
pub struct Dispatch {
    /// For each byte, and then for the end of the input.
    pub first: Vec<Option<usize>>,
    pub next: Vec<Option<usize>>,
}

impl Dispatch {
    /// The dispatch for `choice`, if it is wide.
    pub fn new(choice: &Choice) -> Option<Self> {
        let branches = &choice.branches;
        if branches.len() <= MAX_TRIED_IN_TURN {
            return None;
        }
        let (mut first, mut taken) = (vec![None; 257], ByteMask::NONE);
        // What may stand next when each branch is tried: some bytes, and perhaps the end.
        let mut arrivals = vec![(ByteMask::NONE, false); branches.len()];
        for (place, branch) in branches.iter().enumerate() {
            let is_first_at_end = branch.first_set.admits_end && first[256].is_none();
            arrivals[place] = (branch.first_set.bytes & !taken, is_first_at_end);
            arrivals[place]
                .0
                .bytes()
                .for_each(|byte| first[usize::from(byte)] = Some(place));
            first[256] = first[256].or(is_first_at_end.then_some(place));
            taken |= branch.first_set.bytes;
        }
        let mut next = Vec::new();
        for place in 0..branches.len() {
            let (bytes, at_end) = arrivals[place];
            let is_viable = |&later: &usize| {
                let first_set = &branches[later].first_set;
                first_set.bytes.meets(bytes)
                    || first_set.admits_end && at_end
                    || later - place > MAX_LOOKED_AT
            };
            next.push((place + 1..branches.len()).find(is_viable));
            if let Some(later) = next[place] {
                arrivals[later] = (arrivals[later].0 | bytes, arrivals[later].1 | at_end);
            }
        }
        Some(Self { first, next })
    }

    /// [`first`](Self::first) as bytes, with the number of branches where there is none.
    pub fn table(&self) -> Vec<u8> {
        self.first
            .iter()
            .map(|first| first.unwrap_or(self.next.len()) as u8)
            .collect_vec()
    }
}
