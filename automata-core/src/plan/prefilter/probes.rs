//! *Probes*: tests of the bytes at the rarest few offsets of a pattern's prefixes, with up to eight
//! groups of prefixes kept apart. They run as a packed pair or as Teddy.

use automata_layout::prefilter::MAX_GROUPS;

use super::{BYTES_PER_FALSE_START, MAX_OFFSET};
use crate::automata::SymbolSet;
use crate::collections::{CollectVec, sort_by};
use crate::plan::frequency::chance_in_search as chance;
use crate::plan::vector_tables::ByteTable;

/// Tests on the bytes at some offsets.
#[derive(Clone, Debug)]
pub struct Probes {
    /// In ascending order.
    pub offsets: Vec<usize>,
    /// For each group of prefixes, its bytes at each offset.
    pub groups: Vec<Vec<SymbolSet>>,
}

impl Probes {
    /// The tests that the runtime makes.
    #[doc(hidden)]
    pub fn tests(&self) -> Tests {
        let mut tests = Tests::new(self);
        // One probe needs no bits in common with others, so its bits can make it exact.
        if let (Tests::Teddy(tables), [_]) = (&mut tests, &self.offsets[..]) {
            tables[0] = ByteTable::of_members(&SymbolSet::union(self.groups.iter().flatten()));
        }
        tests
    }

    /// The offsets and tests of the `count` rarest probes that want a single byte, if those are
    /// quicker to look for than all the probes.
    #[doc(hidden)]
    pub fn rarest_bytes(&self, count: usize) -> Option<(Vec<usize>, Tests)> {
        let single = |(place, &offset): (usize, &usize)| {
            let bytes = SymbolSet::union(self.groups.iter().map(|group| &group[place]));
            match *bytes.ranges() {
                [(low, high)] if low == high => Some((chance(&bytes), offset, low as u8)),
                _ => None,
            }
        };
        let mut singles = self
            .offsets
            .iter()
            .enumerate()
            .filter_map(single)
            .collect_vec();
        // The bits of positive numbers have the order of their values.
        sort_by(&mut singles, |single| single.0.to_bits());
        let rarest = singles
            .get_mut(..count)
            .filter(|_| count < self.offsets.len())?;
        sort_by(rarest, |single| single.1);
        let (offsets, bytes) = rarest.iter().map(|single| (single.1, single.2)).unzip();
        Some((offsets, Tests::PackedPair(bytes)))
    }
}

/// The data of a runtime `Tests`, with one element for each probe.
#[derive(Clone, Debug)]
pub enum Tests {
    /// Each probe wants one byte.
    PackedPair(Vec<u8>),
    /// Each group of prefixes has a bit, which all probes must find.
    Teddy(Vec<ByteTable>),
}

impl Tests {
    /// The cheapest tests for `probes`.
    pub fn new(probes: &Probes) -> Self {
        match &probes.groups[..] {
            [only] if only.iter().all(|set| set.len() == 1) => Self::PackedPair(
                only.iter()
                    .flat_map(SymbolSet::symbols)
                    .map(|byte| byte as u8)
                    .collect_vec(),
            ),
            groups => {
                let table = |probe: usize| {
                    ByteTable::new(&groups.iter().map(|group| &group[probe]).collect_vec())
                };
                Self::Teddy((0..probes.offsets.len()).map(table).collect_vec())
            }
        }
    }
}

/// The best probes for `prefixes`, and the chance that they hold at a place.
pub(super) fn choose_probes(mut prefixes: Vec<Vec<SymbolSet>>) -> (f64, Probes) {
    sort_by(&mut prefixes, Clone::clone);
    prefixes.dedup();
    let length = prefixes.first().map_or(0, Vec::len).min(MAX_OFFSET);
    let join = |group: &[Vec<SymbolSet>]| {
        (0..length)
            .map(|offset| SymbolSet::union(group.iter().map(|bytes| &bytes[offset])))
            .collect_vec()
    };
    let groups: Vec<Vec<_>> = prefixes
        .chunks(prefixes.len().div_ceil(MAX_GROUPS).max(1))
        .map(join)
        .collect_vec();
    let chances: Vec<Vec<_>> = groups
        .iter()
        .map(|group| group.iter().map(chance).collect_vec())
        .collect_vec();
    let estimate = |offsets: &[usize]| -> f64 {
        // Neighbouring letters are far from independent.
        let weight = |offset: usize| {
            if offsets.contains(&(offset + 1)) {
                0.8
            } else {
                1.0
            }
        };
        chances
            .iter()
            .map(|group| {
                offsets
                    .iter()
                    .map(|&offset| group[offset].powf(weight(offset)))
                    .product::<f64>()
            })
            .sum()
    };
    let (mut offsets, mut best) = (Vec::new(), f64::MAX);
    while offsets.len() < 4 && (offsets.len() < 2 || best * BYTES_PER_FALSE_START > 1.0) {
        let longer = (0..length)
            .filter(|offset| !offsets.contains(offset))
            .map(|offset| [&offsets[..], &[offset]].concat());
        match longer.min_by(|a, b| estimate(a).total_cmp(&estimate(b))) {
            Some(longer) if estimate(&longer) < best * 0.8 => {
                (best, offsets) = (estimate(&longer), longer)
            }
            _ => break,
        }
    }
    offsets.sort_unstable();
    // Groups that differ only at other offsets become one, which may allow a cheaper test.
    let mut probed = Vec::<Vec<_>>::new();
    for group in &groups {
        let bytes = offsets
            .iter()
            .map(|&offset| group[offset].clone())
            .collect_vec();
        if !probed.contains(&bytes) {
            probed.push(bytes);
        }
    }
    (
        best,
        Probes {
            offsets,
            groups: probed,
        },
    )
}
