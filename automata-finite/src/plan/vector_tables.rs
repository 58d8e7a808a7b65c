//! Sets of bytes in the forms that the runtime's vector kernels read.

use automata_layout::prefilter::MAX_GROUPS;

use super::Skip;
use crate::automata::{Domain, Symbol, SymbolSet};
use crate::collections::CollectVec;

/// Inclusive ranges that a vector of bytes is compared against.
#[derive(Clone, Debug)]
pub enum Ranges {
    /// They hold the members of the set.
    Inside(Vec<(u8, u8)>),
    /// They hold the other bytes.
    Outside(Vec<(u8, u8)>),
    /// There would be too many either way.
    Scattered,
}

/// The data of a runtime `ByteSet`.
#[derive(Clone, Debug)]
pub struct ByteSet {
    /// For each byte: 1 if it is a member, and otherwise 0.
    pub members: [u8; 256],
    /// Whichever side of the set takes fewer instructions to test.
    pub ranges: Ranges,
}

impl ByteSet {
    /// The tables for `set`.
    pub fn new(set: &SymbolSet) -> Self {
        let mut members = [0; 256];
        set.symbols().for_each(|byte| members[byte as usize] = 1);
        let others = Domain::Bytes.all().difference(set);
        let cost = |set: &SymbolSet| {
            set.ranges()
                .iter()
                .map(|(low, high)| 2 + usize::from(low != high))
                .sum::<usize>()
        };
        let bytes = |set: &SymbolSet| {
            set.ranges()
                .iter()
                .map(|&(low, high)| (low as u8, high as u8))
                .collect_vec()
        };
        let (ranges, listed) = if cost(&others) < cost(set) {
            (Ranges::Outside(bytes(&others)), &others)
        } else {
            (Ranges::Inside(bytes(set)), set)
        };
        Self {
            members,
            ranges: if Skip::is_vectorizable(listed) {
                ranges
            } else {
                Ranges::Scattered
            },
        }
    }
}

/// The data of a runtime `Chain`. Row `i` has the `i`th range of each position.
#[derive(Clone, Debug)]
pub struct Chain {
    /// The least byte of each range.
    pub low: Vec<Vec<u8>>,
    /// The greatest byte of each range.
    pub high: Vec<Vec<u8>>,
}

impl Chain {
    /// The tables for one byte of each of `sets`, none of which is empty.
    pub fn new(sets: &[SymbolSet]) -> Self {
        let count = sets.iter().map(|set| set.ranges().len()).max().unwrap_or(0);
        let rows = |bound: fn((Symbol, Symbol)) -> Symbol| {
            // A position with fewer ranges repeats them.
            let row = |range| {
                sets.iter()
                    .map(|set| bound(set.ranges()[range % set.ranges().len()]) as u8)
                    .collect_vec()
            };
            (0..count).map(row).collect_vec()
        };
        Self {
            low: rows(|range| range.0),
            high: rows(|range| range.1),
        }
    }
}

/// The data of a runtime `ByteTable`: up to eight sets of bytes, each with one bit of an entry.
#[derive(Clone, Debug)]
pub struct ByteTable {
    /// The entry for each byte.
    pub exact: [u8; 256],
    /// Entries for a byte's low and high four bits. The two have at least the exact bits in common.
    pub halves: [[u8; 16]; 2],
}

impl ByteTable {
    /// The table with a bit for each of `sets`.
    pub fn new(sets: &[&SymbolSet]) -> Self {
        let (mut exact, mut low, mut high) = ([0; 256], [0; 16], [0; 16]);
        for (bit, set) in sets.iter().enumerate() {
            for byte in set.symbols().map(|byte| byte as usize) {
                exact[byte] |= 1 << bit;
                low[byte % 16] |= 1 << bit;
                high[byte / 16] |= 1 << bit;
            }
        }
        Self {
            exact,
            halves: [low, high],
        }
    }

    /// The table whose entry is not 0 for a member of `bytes`. Rows of 16 bytes that have the same
    /// members share a bit, so the halves are exact unless there are more than eight kinds of row.
    pub fn of_members(bytes: &SymbolSet) -> Self {
        let (mut shapes, mut parts) = (Vec::new(), vec![SymbolSet::default(); MAX_GROUPS]);
        let rows =
            (0..16).map(|high| bytes.intersection(&SymbolSet::new([(16 * high, 16 * high + 15)])));
        for row in rows.filter(|row| !row.is_empty()) {
            let shape = row.symbols().map(|byte| byte % 16).collect_vec();
            let number = shapes
                .iter()
                .position(|known| *known == shape)
                .unwrap_or(shapes.len());
            shapes.extend((number == shapes.len()).then_some(shape));
            let part = &mut parts[number.min(MAX_GROUPS - 1)];
            *part = SymbolSet::union([&*part, &row]);
        }
        Self::new(&parts.iter().collect_vec())
    }
}
