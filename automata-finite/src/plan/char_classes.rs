//! Builds the trie that the runtime's `CharClasses` reads.

use automata_layout::interval;
use automata_layout::trie::{DIRECT_BLOCKS, FAN_OUT};

use super::PackedTable;
use crate::automata::{ClassId, Classes, NO_CHARACTER, Symbol};
use crate::collections::{CollectVec, Map};

/// The class of each character beyond ASCII.
#[derive(Clone, Debug)]
pub struct CharClasses {
    /// The page of each 4,096 characters from U+10000 on.
    pub planes: Vec<u64>,
    /// The block of each 64 characters, in pages of 64. The first 16 pages are in order.
    pub pages: Vec<u64>,
    /// The classes, in blocks of 64.
    pub blocks: Vec<ClassId>,
    /// The class of the characters past the end of the tables.
    pub rest: ClassId,
    /// The class of invalid UTF-8.
    pub invalid: ClassId,
}

/// The same classes as a sorted list of the intervals that start beyond ASCII or reach there.
pub(super) fn intervals(classes: &Classes) -> Vec<u64> {
    let all = classes.intervals().collect_vec();
    let first = all.partition_point(|&(start, _)| start <= 0x80) - 1;
    all[first..]
        .iter()
        .map(|&(start, class)| interval::entry(start, PackedTable::column(class)))
        .collect_vec()
}

impl CharClasses {
    pub(super) fn new(classes: &Classes) -> Self {
        let (rest, invalid) = (classes.of(char::MAX.into()), classes.of(NO_CHARACTER));
        let mut trie = Self {
            planes: Vec::new(),
            pages: Vec::new(),
            blocks: Vec::new(),
            rest,
            invalid,
        };
        let intervals = classes.intervals().collect_vec();
        // The tables can stop after the last character that is not in the class `rest`.
        let other_ends = classes.ids().filter(|&class| class != rest);
        let last = other_ends
            .filter_map(|class| classes.members(class).ranges().last())
            .map(|range| range.1)
            .max();
        let Some(last @ 0x80..) = last else {
            return trie;
        };
        let mut groups = last as usize / FAN_OUT + 1;
        if groups > DIRECT_BLOCKS {
            groups = groups.next_multiple_of(FAN_OUT);
        }

        let mut numbers = Map::default();
        let mut uniform = vec![None; classes.count()];
        let mut current = 0;
        let mut class_at = |symbol: Symbol| {
            while current + 1 < intervals.len() && intervals[current + 1].0 <= symbol {
                current += 1;
            }
            (
                intervals[current].1,
                intervals
                    .get(current + 1)
                    .map_or(Symbol::MAX, |next| next.0),
            )
        };
        let mut number = |block: Vec<ClassId>| {
            *numbers.entry(block).or_insert_with_key(|block| {
                trie.blocks.extend(block);
                (trie.blocks.len() / FAN_OUT - 1) as u64
            })
        };
        let mut by_group = Vec::new();
        for group in 0..groups as Symbol {
            // ASCII is never looked up here, so it repeats the first group that is.
            let first = group.max(2) * 64;
            by_group.push(match class_at(first) {
                _ if group == 1 || group == 2 => by_group[0],
                (class, end) if end >= first + 64 => {
                    *uniform[class.index()].get_or_insert_with(|| number(vec![class; FAN_OUT]))
                }
                _ => number(
                    (first..first + 64)
                        .map(|symbol| class_at(symbol).0)
                        .collect_vec(),
                ),
            });
        }

        let (low, high) = by_group.split_at(groups.min(DIRECT_BLOCKS));
        trie.pages = low.to_vec();
        for page in high.chunks(FAN_OUT) {
            let known = trie.pages.chunks(FAN_OUT).position(|known| known == page);
            trie.planes
                .push(known.unwrap_or(trie.pages.len() / FAN_OUT) as u64);
            if known.is_none() {
                trie.pages.extend(page);
            }
        }
        trie
    }
}
