//! Chooses the keys of patterns, and builds the runtime's table of them.
//!
//! A pattern offers several *options*, each a list of keys of which every match has one. The best
//! has few keys, rare ones, and above all none that many other patterns of the set offer too: a
//! literal that all the rules of a set have is likely to be in all their inputs.

use automata_layout::keys::{FOLD, GRAM, Key, LENGTH, MAX_BUCKETS, WINDOW, hash};
use automata_layout::matcher::ClassNumber;

use super::super::frequency::of_byte;
use super::Pools;
use super::beginnings::{Beginning, Beginnings, Purpose};
use super::pairs::{self, Window};
use super::passage::Passage;
use crate::collections::Map;
use crate::paths::{ByteMask, ClassSet, Part, Tree};

/// The parts of one sequence at which keys are looked for.
const MAX_TRIED_PARTS: usize = 16;

/// A key of a set's pattern has at most so many values of its hashed bytes: three letters and any
/// byte. A pattern without such keys is better off with a search to itself.
const MAX_GRAMS_IN_SET: u32 = 160;

/// The same in an alternation, which has keys in all its branches or in none.
const MAX_GRAMS_IN_ALTERNATION: u32 = 4096;

/// Probes tell eight groups of beginnings apart, and are faster than keys for fewer than this.
const LEAST_KEYS_IN_ALTERNATION: usize = 12;

/// The keys of an alternation may together be at one place in so many.
const MAX_CHANCE_IN_ALTERNATION: f64 = 0.05;

/// There are so many buckets for each that is used, so that few bytes hit one by chance.
const BUCKETS_PER_GRAM: usize = 16;

/// Letters are far from independent, so no literal is taken to be rarer than this.
const LEAST_CHANCE: f64 = 1e-6;

/// A key before it has its place in a table.
#[derive(Clone)]
struct Offer {
    value: u64,
    mask: u64,
    gram: usize,
    window: Window,
    before: Passage,
    chance: f64,
}

impl Offer {
    /// The best key in `beginning`, unless its hashed bytes have more than `max_grams` values.
    fn new(beginning: &Beginning, before: Passage, max_grams: u32) -> Option<Self> {
        let folded_at = |place: usize| {
            beginning
                .get(place)
                .copied()
                .unwrap_or(ByteMask::ALL)
                .folded()
        };
        let chance_at = |place: usize| {
            beginning
                .get(place)
                .filter(|bytes| bytes.len() <= 16)
                .map_or(1.0, |bytes| {
                    bytes.bytes().map(|byte| of_byte(byte.into())).sum()
                })
        };
        let places: Vec<(u32, f64)> = (0..beginning.len() + WINDOW)
            .map(|place| (folded_at(place).len(), chance_at(place)))
            .collect();
        let (mut first, mut best) = (0, (u32::MAX, 1.0));
        for (place, gram) in places.windows(WINDOW).enumerate() {
            let rating = (
                gram[0].0 * gram[1].0 * gram[2].0 * gram[3].0,
                gram.iter().map(|place| place.1).product(),
            );
            if rating < best {
                (first, best) = (place, rating);
            }
        }
        if best.0 > max_grams {
            return None;
        }
        let start = beginning.len().saturating_sub(LENGTH).min(first);
        let (mut value, mut mask, mut chance) = (0, 0, 1.0);
        for (place, shift) in (start..beginning.len()).zip((0..64).step_by(8)) {
            // The bits that all bytes of a class have in common count too, as they do for digits.
            let (least, mut differing) = (folded_at(place).first().unwrap_or(FOLD), 0);
            folded_at(place)
                .bytes()
                .for_each(|byte| differing |= byte ^ least);
            mask |= u64::from(!differing) << shift;
            value |= u64::from(least & !differing) << shift;
            chance *= places[place].1;
        }
        let passed = |&bytes: &ByteMask| Passage {
            bytes,
            least: 1,
            most: Some(1),
        };
        Some(Self {
            value,
            mask,
            gram: first - start,
            window: std::array::from_fn(|place| folded_at(first + place)),
            before: beginning[..start]
                .iter()
                .map(passed)
                .fold(before, Passage::then),
            chance: chance.max(LEAST_CHANCE),
        })
    }

    /// What the key costs a search where `sharers` patterns offer it.
    fn cost(&self, sharers: usize) -> f64 {
        let window = self
            .before
            .most
            .map_or(200, |most| most.saturating_sub(self.before.least).min(200));
        let grams: u32 = self.window[..GRAM]
            .iter()
            .map(|bytes| bytes.len())
            .product();
        self.chance * (sharers * sharers) as f64 * (1.0 + f64::from(window) / 8.0)
            + f64::from(grams) * LEAST_CHANCE / 32.0
    }

    /// The values of the three bytes that choose a bucket.
    fn triples(&self) -> Vec<u32> {
        let longer = |grams: Vec<u32>, bytes: &ByteMask| {
            grams
                .iter()
                .flat_map(|gram| bytes.bytes().map(move |byte| gram << 8 | u32::from(byte)))
                .collect()
        };
        self.window[..GRAM - 1].iter().rfold(vec![0], longer)
    }
}

/// The ways to key a pattern.
pub struct Options(Vec<Vec<Offer>>);

impl Options {
    pub fn in_set(tree: &Tree) -> Self {
        Self::of(&tree.parts, Passage::EMPTY, &tree.classes, MAX_GRAMS_IN_SET)
    }

    fn of(parts: &[Part], mut before: Passage, classes: &ClassSet, max_grams: u32) -> Self {
        let (mut options, mut tried, mut is_covered) = (Vec::new(), 0, false);
        for (place, part) in parts.iter().enumerate() {
            let own = Passage::of(std::slice::from_ref(part), classes);
            if own.least > 0
                && tried < MAX_TRIED_PARTS
                && !(is_covered && matches!(part, Part::Run(_)))
            {
                let beginnings = Beginnings::of(&parts[place..], classes, Purpose::Keys);
                let option: Option<Vec<_>> = beginnings
                    .iter()
                    .map(|beginning| Offer::new(beginning, before, max_grams))
                    .collect();
                let has_long_branches = own.most.is_none_or(|most| most > 32);
                let of_branch =
                    |branch: &[Part]| Self::of(branch, before, classes, max_grams).best(&|_| 1);
                match part {
                    Part::Choice(_) if option.is_none() || has_long_branches => {
                        options.extend(
                            part.sequences()
                                .into_iter()
                                .map(of_branch)
                                .collect::<Option<Vec<_>>>()
                                .map(|keys| keys.concat()),
                        );
                    }
                    Part::Repeat(repeat) if option.is_none() => {
                        options.extend(of_branch(&repeat.body))
                    }
                    _ => {}
                }
                is_covered = option.is_some();
                options.extend(option);
                tried += 1;
            }
            is_covered &= own.most == Some(own.least);
            before = before.then(own);
        }
        Self(options)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn best(self, sharers: &dyn Fn(&Offer) -> usize) -> Option<Vec<Offer>> {
        let costs = self.0.into_iter().map(|keys| {
            (
                keys.iter().map(|key| key.cost(sharers(key))).sum::<f64>(),
                keys,
            )
        });
        costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }
}

/// The data of a runtime `Keys`. Its integers are little-endian.
#[derive(Clone, Debug)]
pub struct KeyTable {
    /// Absent if it would rule out too little.
    pub pairs: Option<Vec<u8>>,
    pub filter: Vec<u8>,
    pub buckets: Vec<u8>,
    pub lists: Vec<u8>,
    pub keys: Vec<u8>,
    pub reach: u32,
    pub unbounded: ClassNumber,
}

impl KeyTable {
    /// The table for a set, whose patterns have these `options`.
    pub fn for_set(options: Vec<Options>, pools: &mut Pools) -> Self {
        // For each key: how many patterns offer it, and the last that does.
        let mut sharers = Map::<_, (usize, usize)>::default();
        for (pattern, own) in options.iter().enumerate() {
            for offer in own.0.iter().flatten() {
                let (count, last) = sharers
                    .entry((offer.value, offer.mask))
                    .or_insert((0, usize::MAX));
                *count += usize::from(std::mem::replace(last, pattern) != pattern);
            }
        }
        let best = |own: Options| {
            own.best(&|offer| sharers[&(offer.value, offer.mask)].0)
                .unwrap_or_default()
        };
        Self::new(&options.into_iter().map(best).collect::<Vec<_>>(), pools)
    }

    /// The table for one pattern, if it has so many keys and such rare ones that they pay.
    pub(super) fn for_alternation(tree: &Tree, pools: &mut Pools) -> Option<Self> {
        let is_wide = |part: &Part| part.sequences().len() > 4;
        tree.parts.iter().any(is_wide).then_some(())?;
        let keys = Options::of(
            &tree.parts,
            Passage::EMPTY,
            &tree.classes,
            MAX_GRAMS_IN_ALTERNATION,
        )
        .best(&|_| 1)?;
        let is_rare = keys.iter().map(|key| key.chance).sum::<f64>() < MAX_CHANCE_IN_ALTERNATION;
        (keys.len() >= LEAST_KEYS_IN_ALTERNATION && is_rare).then(|| Self::new(&[keys], pools))
    }

    fn new(patterns: &[Vec<Offer>], pools: &mut Pools) -> Self {
        let (mut keys, mut grams, mut reach, mut unbounded) =
            (Vec::new(), Vec::new(), 0_u32, ByteMask::NONE);
        let windows: Vec<_> = patterns
            .iter()
            .flatten()
            .map(|offer| offer.window)
            .collect();
        for (offers, pattern) in patterns.iter().zip(0..) {
            // Beginnings that differ only far from the key give equal ones.
            let mut distinct = Map::<_, Offer>::default();
            for offer in offers {
                let known = distinct
                    .entry((offer.value, offer.mask, offer.gram, &offer.window[..GRAM]))
                    .or_insert_with(|| offer.clone());
                known.before = known.before.or(offer.before);
            }
            for offer in distinct.values() {
                let Passage { bytes, least, most } = offer.before;
                let width = if bytes.meets(!ByteMask::ASCII) { 4 } else { 1 };
                match most {
                    Some(most) => {
                        reach = reach.max(most.saturating_mul(width).saturating_add(GRAM as u32))
                    }
                    None => unbounded |= bytes,
                }
                let bits = offer.window[GRAM - 1]
                    .bytes()
                    .fold(0_u32, |bits, byte| bits | 1 << (byte % 32));
                grams.extend(
                    offer
                        .triples()
                        .into_iter()
                        .map(|triple| (triple, bits, keys.len() as u32)),
                );
                keys.push(Key {
                    value: offer.value,
                    mask: offer.mask,
                    gram: offer.gram as u8,
                    pattern,
                    before: pools.bytes(bytes).0,
                    least,
                    most,
                });
            }
        }
        let count = (grams.len() * BUCKETS_PER_GRAM)
            .next_power_of_two()
            .min(MAX_BUCKETS);
        let (mut filter, mut by_bucket) = (vec![0_u32; count], vec![Vec::new(); count]);
        for (triple, bits, key) in grams {
            filter[hash(triple) % count] |= bits;
            let list = &mut by_bucket[hash(triple) % count];
            if list.last() != Some(&key) {
                list.push(key);
            }
        }
        let (mut buckets, mut lists) = (vec![0; 4], Vec::new());
        for list in by_bucket {
            list.iter()
                .for_each(|key| lists.extend_from_slice(&key.to_le_bytes()));
            buckets.extend_from_slice(&(lists.len() as u32 / 4).to_le_bytes());
        }
        Self {
            pairs: pairs::table(&windows),
            filter: if keys.is_empty() {
                Vec::new()
            } else {
                filter.iter().flat_map(|word| word.to_le_bytes()).collect()
            },
            buckets,
            lists,
            keys: keys.iter().flat_map(|key| key.encode().concat()).collect(),
            reach,
            unbounded: pools.bytes(unbounded),
        }
    }
}
