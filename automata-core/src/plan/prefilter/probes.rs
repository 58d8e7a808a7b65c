//! *Probes*: tests of the bytes at the rarest few offsets of a pattern's prefixes, with up to eight
//! groups of prefixes kept apart. They run as a packed pair or as Teddy.

use automata_layout::prefilter::MAX_GROUPS;

use super::frequency::{chance, go_together};
use super::{MAX_OFFSET, Needle};
use crate::automata::SymbolSet;
use crate::collections::{CollectVec, sort_by};
use crate::plan::vector_tables::ByteTable;

/// The nanoseconds for a byte of the haystack that one probe takes with AVX2: one that compares, and
/// one that looks up Teddy's tables.
const COMPARING: f64 = 0.01;
const LOOKING_UP: f64 = 0.023;

/// Probes, and what is expected of them.
pub(super) struct Rated {
    pub probes: Probes,
    /// The chance that they hold at a place.
    pub chance: f64,
    /// The nanoseconds for a byte of the haystack, with those for their candidates.
    pub cost: f64,
    /// The offsets and values of the bytes that all prefixes have, the rarest first.
    pub fixed: Vec<(usize, u8)>,
}

impl Rated {
    /// Probes of which nothing else is known.
    pub fn of(probes: Probes) -> Self {
        let union =
            |probe: usize| SymbolSet::union(probes.groups.iter().map(|group| &group[probe]));
        let fixed = fixed_bytes(
            &probes.offsets,
            &(0..probes.offsets.len()).map(union).collect_vec(),
        );
        Self {
            probes,
            chance: 1.0,
            cost: f64::MAX,
            fixed,
        }
    }

    /// The offsets and tests of the `count` rarest bytes that all prefixes have, if those are quicker
    /// to look for than the probes.
    fn rarest_bytes(&self, count: usize) -> Option<(Vec<usize>, Tests)> {
        let is_quicker = count < self.probes.offsets.len() || !self.probes.are_single_bytes();
        let mut rarest = self.fixed.get(..count).filter(|_| is_quicker)?.to_vec();
        sort_by(&mut rarest, |byte| byte.0);
        let (offsets, bytes) = rarest.into_iter().unzip();
        Some((offsets, Tests::PackedPair(bytes)))
    }

    pub fn into_needle(self) -> Needle {
        Needle::Probes {
            rare: [1, 2].map(|count| self.rarest_bytes(count)),
            probes: self.probes,
        }
    }
}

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

    /// Whether each probe wants one byte.
    pub(super) fn are_single_bytes(&self) -> bool {
        matches!(&self.groups[..], [only] if only.iter().all(|set| set.len() == 1))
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
            [only] if probes.are_single_bytes() => Self::PackedPair(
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

/// The `offsets` whose set has one byte, each with that byte, the rarest first.
fn fixed_bytes(offsets: &[usize], sets: &[SymbolSet]) -> Vec<(usize, u8)> {
    let mut singles = offsets
        .iter()
        .zip(sets)
        .filter(|probe| probe.1.len() == 1)
        .collect_vec();
    // The bits of positive numbers have the order of their values.
    sort_by(&mut singles, |probe| chance(probe.1).to_bits());
    singles
        .iter()
        .map(|&(&offset, set)| (offset, set.ranges()[0].0 as u8))
        .collect_vec()
}

/// The best probes for `prefixes`, where a candidate takes `candidate_cost` nanoseconds.
pub(super) fn choose_probes(mut prefixes: Vec<Vec<SymbolSet>>, candidate_cost: f64) -> Rated {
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
    let joined: Vec<_> = join(&prefixes);
    let of_joined = joined.iter().map(chance).collect_vec();
    let of_group = |group: &[SymbolSet], chances: &[f64], offsets: &[usize]| {
        let mut product = 1.0;
        for &offset in offsets {
            // Neighbours are far from independent.
            let has = |distance| offsets.contains(&(offset + distance));
            let is_tied =
                |distance| has(distance) && go_together(&group[offset], &group[offset + distance]);
            let weight = if is_tied(1) || is_tied(2) {
                0.4
            } else if has(1) {
                0.8
            } else {
                1.0
            };
            product *= f64::powf(chances[offset], weight);
        }
        product
    };
    // Groups may overlap, and then their sum is too much.
    let estimate = |offsets: &[usize]| {
        let each = groups
            .iter()
            .zip(&chances)
            .map(|(group, chances)| of_group(group, chances, offsets));
        each.sum::<f64>()
            .min(of_group(&joined, &of_joined, offsets))
    };
    let fixed = fixed_bytes(&Vec::from_iter(0..length), &joined);
    let are_fixed = |offsets: &[usize]| offsets.iter().all(|offset| joined[*offset].len() == 1);
    let cost = |offsets: &[usize]| {
        let each = if are_fixed(offsets) {
            COMPARING
        } else {
            LOOKING_UP
        };
        each * offsets.len() as f64 + candidate_cost * estimate(offsets)
    };
    let (mut offsets, mut best) = (Vec::new(), f64::MAX);
    while offsets.len() < 4 {
        let longer = (0..length).filter(|offset| !offsets.contains(offset));
        let longer = longer.map(|offset| [&offsets[..], &[offset]].concat());
        match longer
            .map(|longer| (cost(&longer), longer))
            .min_by(|a, b| a.0.total_cmp(&b.0))
        {
            Some((cost, longer)) if cost < best => (best, offsets) = (cost, longer),
            // One byte may be common in this text, however rare it is elsewhere. Where it is not, the
            // search looks for it alone.
            Some((cost, longer)) if longer.len() == 2 && are_fixed(&longer) => {
                (best, offsets) = (cost, longer)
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
    Rated {
        chance: estimate(&offsets),
        cost: best,
        probes: Probes {
            offsets,
            groups: probed,
        },
        fixed,
    }
}
