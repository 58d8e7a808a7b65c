//! Chooses the atoms of patterns, and builds the runtime's table of them.
//!
//! A pattern offers several *options*, each a list of atoms of which every match has one. The best
//! has few atoms, rare ones, and above all none that many other patterns of the set offer too: a
//! literal that all the rules of a set have is likely to be in all their inputs.

use automata_layout::atoms::{Atom, FOLD, GRAM, LENGTH, MAX_BUCKETS, WINDOW, hash};

use super::prefixes::{Prefix, Prefixes, Purpose};
use super::shift_or::{self, Window};
use crate::collections::{CollectVec, Map, Set};
use crate::plan::frequency::of_byte;
use crate::regex::{ByteMask, ClassSet, Part, Summary, Tree};

/// The parts of one sequence at which atoms are looked for.
const MAX_TRIED_PARTS: usize = 16;

/// An atom of a set's pattern has at most so many values of its hashed bytes: three letters and any
/// byte. A pattern without such atoms is better off with a search to itself.
const MAX_GRAMS_IN_SET: u32 = 160;

/// The same in an alternation, which has atoms in all its branches or in none.
const MAX_GRAMS_IN_ALTERNATION: u32 = 4096;

/// Probes tell eight groups of prefixes apart, and are faster than atoms for fewer than this.
const MIN_ATOMS_IN_ALTERNATION: usize = 12;

/// The atoms of an alternation may together be at one place in so many.
const MAX_CHANCE_IN_ALTERNATION: f64 = 0.05;

/// There are so many buckets for each that is used, so that few bytes hit one by chance.
const BUCKETS_PER_GRAM: usize = 16;

/// The most sets of bytes that stand before atoms.
const MAX_SETS: usize = u16::MAX as usize - 2;

/// Letters are far from independent, so no literal is taken to be rarer than this.
const MIN_CHANCE: f64 = 1e-6;

/// An atom before it has its place in a table.
#[derive(Clone)]
struct Candidate {
    value: u64,
    mask: u64,
    gram: usize,
    window: Window,
    before: Summary,
    chance: f64,
}

impl Candidate {
    /// The best atom in `prefix`, unless its hashed bytes have more than `max_grams` values.
    fn new(prefix: &Prefix, before: Summary, max_grams: u32) -> Option<Self> {
        let folded_at = |place: usize| prefix.get(place).copied().unwrap_or(ByteMask::ALL).folded();
        let chance_at = |place: usize| {
            prefix
                .get(place)
                .filter(|bytes| bytes.len() <= 16)
                .map_or(1.0, |bytes| {
                    bytes.bytes().map(|byte| of_byte(byte.into())).sum()
                })
        };
        let places: Vec<(u32, f64)> = (0..prefix.len() + WINDOW)
            .map(|place| (folded_at(place).len(), chance_at(place)))
            .collect_vec();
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
        let start = prefix.len().saturating_sub(LENGTH).min(first);
        let (mut value, mut mask, mut chance) = (0, 0, 1.0);
        for (place, shift) in (start..prefix.len()).zip((0..64).step_by(8)) {
            // The bits that all bytes of a class have in common count too, as they do for digits.
            let (min, mut differing) = (folded_at(place).first().unwrap_or(FOLD), 0);
            folded_at(place)
                .bytes()
                .for_each(|byte| differing |= byte ^ min);
            mask |= u64::from(!differing) << shift;
            value |= u64::from(min & !differing) << shift;
            chance *= places[place].1;
        }
        let passed = |&bytes: &ByteMask| Summary {
            bytes,
            min: 1,
            max: Some(1),
        };
        Some(Self {
            value,
            mask,
            gram: first - start,
            window: std::array::from_fn(|place| folded_at(first + place)),
            before: prefix[..start]
                .iter()
                .map(passed)
                .fold(before, Summary::then),
            chance: chance.max(MIN_CHANCE),
        })
    }

    /// What the atom costs a search where `sharers` patterns offer it.
    fn cost(&self, sharers: usize) -> f64 {
        let window = self
            .before
            .max
            .map_or(200, |max| max.saturating_sub(self.before.min).min(200));
        let grams: u32 = self.window[..GRAM]
            .iter()
            .map(|bytes| bytes.len())
            .product();
        self.chance * (sharers * sharers) as f64 * (1.0 + f64::from(window) / 8.0)
            + f64::from(grams) * MIN_CHANCE / 32.0
    }

    /// The values of the three bytes that choose a bucket.
    fn triples(&self) -> Vec<u32> {
        let longer = |grams: Vec<u32>, bytes: &ByteMask| {
            grams
                .iter()
                .flat_map(|gram| bytes.bytes().map(move |byte| gram << 8 | u32::from(byte)))
                .collect_vec()
        };
        self.window[..GRAM - 1].iter().rfold(vec![0], longer)
    }
}

/// The ways to give a pattern atoms.
pub(in crate::plan) struct Options(Vec<Vec<Candidate>>);

impl Options {
    pub fn in_set(tree: &Tree) -> Self {
        Self::of(&tree.parts, Summary::EMPTY, &tree.classes, MAX_GRAMS_IN_SET)
    }

    fn of(parts: &[Part], mut before: Summary, classes: &ClassSet, max_grams: u32) -> Self {
        let (mut options, mut tried, mut is_covered) = (Vec::new(), 0, false);
        for (place, part) in parts.iter().enumerate() {
            let own = Summary::of(std::slice::from_ref(part), classes);
            if own.min > 0
                && tried < MAX_TRIED_PARTS
                && !(is_covered && matches!(part, Part::Run(_)))
            {
                let prefixes = Prefixes::of(&parts[place..], classes, Purpose::Atoms);
                let option: Option<Vec<_>> = prefixes
                    .iter()
                    .map(|prefix| Candidate::new(prefix, before, max_grams))
                    .collect();
                let has_long_branches = own.max.is_none_or(|max| max > 32);
                let of_branch =
                    |branch: &[Part]| Self::of(branch, before, classes, max_grams).best(&|_| 1);
                match part {
                    Part::Choice(_) if option.is_none() || has_long_branches => {
                        options.extend(
                            part.sequences()
                                .into_iter()
                                .map(of_branch)
                                .collect::<Option<Vec<_>>>()
                                .map(|atoms| atoms.concat()),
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
            is_covered &= own.max == Some(own.min);
            before = before.then(own);
        }
        Self(options)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn best(self, sharers: &dyn Fn(&Candidate) -> usize) -> Option<Vec<Candidate>> {
        let costs = self.0.into_iter().map(|atoms| {
            (
                atoms
                    .iter()
                    .map(|atom| atom.cost(sharers(atom)))
                    .sum::<f64>(),
                atoms,
            )
        });
        costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }
}

/// The data of a runtime `Atoms`. Its integers are little-endian.
#[derive(Clone, Debug)]
pub struct AtomTable {
    /// Absent if it would rule out too little.
    pub shift_or: Option<Vec<u8>>,
    pub filter: Vec<u8>,
    pub buckets: Vec<u8>,
    pub lists: Vec<u8>,
    pub atoms: Vec<u8>,
    pub reach: u32,
    /// Bitmaps, one after another.
    pub before: Vec<u8>,
}

impl AtomTable {
    /// Whether any number of bytes can stand before an atom.
    pub(super) fn can_lie_far_inside(&self) -> bool {
        self.before[..32] != [0; 32]
    }

    pub(super) fn len(&self) -> usize {
        self.atoms.len() / size_of::<automata_layout::atoms::Encoded>()
    }

    #[inline]
    pub(in crate::plan) fn describe(&self) -> String {
        let count = self.len();
        let filter = if self.shift_or.is_some() {
            "shift-or and hashing"
        } else {
            "hashing"
        };
        format!("{count} atoms, by {filter}")
    }

    /// The table for a set, whose patterns have these `options`.
    pub(in crate::plan) fn for_set(options: Vec<Options>) -> Self {
        // For each atom: how many patterns offer it, and the last that does.
        let mut sharers = Map::<_, (usize, usize)>::default();
        for (pattern, own) in options.iter().enumerate() {
            for candidate in own.0.iter().flatten() {
                let (count, last) = sharers
                    .entry((candidate.value, candidate.mask))
                    .or_insert((0, usize::MAX));
                *count += usize::from(std::mem::replace(last, pattern) != pattern);
            }
        }
        let best = |own: Options| {
            own.best(&|candidate| sharers[&(candidate.value, candidate.mask)].0)
                .unwrap_or_default()
        };
        Self::new(&options.into_iter().map(best).collect_vec())
    }

    /// The table for one pattern, if it has so many atoms and such rare ones that they pay.
    pub(super) fn for_alternation(tree: &Tree) -> Option<Self> {
        let is_wide = |part: &Part| part.sequences().len() > 4;
        tree.parts.iter().any(is_wide).then_some(())?;
        let atoms = Options::of(
            &tree.parts,
            Summary::EMPTY,
            &tree.classes,
            MAX_GRAMS_IN_ALTERNATION,
        )
        .best(&|_| 1)?;
        let is_rare = atoms.iter().map(|atom| atom.chance).sum::<f64>() < MAX_CHANCE_IN_ALTERNATION;
        (atoms.len() >= MIN_ATOMS_IN_ALTERNATION && is_rare).then(|| Self::new(&[atoms]))
    }

    fn new(patterns: &[Vec<Candidate>]) -> Self {
        let (mut atoms, mut grams, mut reach, mut unbounded) =
            (Vec::new(), Vec::new(), 0_u32, ByteMask::NONE);
        let mut before = Set::default();
        let windows = patterns
            .iter()
            .flatten()
            .map(|candidate| candidate.window)
            .collect_vec();
        for (candidates, pattern) in patterns.iter().zip(0..) {
            // Prefixes that differ only far from the atom give equal ones.
            let mut distinct = Map::<_, Candidate>::default();
            for candidate in candidates {
                let known = distinct
                    .entry((
                        candidate.value,
                        candidate.mask,
                        candidate.gram,
                        &candidate.window[..GRAM],
                    ))
                    .or_insert_with(|| candidate.clone());
                known.before = known.before.or(candidate.before);
            }
            for candidate in distinct.values() {
                let Summary { bytes, min, max } = candidate.before;
                let width = if bytes.meets(!ByteMask::ASCII) { 4 } else { 1 };
                match max {
                    Some(max) => {
                        reach = reach.max(max.saturating_mul(width).saturating_add(GRAM as u32))
                    }
                    None => unbounded |= bytes,
                }
                let bits = candidate.window[GRAM - 1]
                    .bytes()
                    .fold(0_u32, |bits, byte| bits | 1 << (byte % 32));
                grams.extend(
                    candidate
                        .triples()
                        .into_iter()
                        .map(|triple| (triple, bits, atoms.len() as u32)),
                );
                atoms.push(Atom {
                    value: candidate.value,
                    mask: candidate.mask,
                    gram: candidate.gram as u8,
                    pattern,
                    // There are numbers for far more sets than patterns have. The last stands for any.
                    before: 1 + before
                        .insert_full(if before.len() < MAX_SETS {
                            bytes
                        } else {
                            ByteMask::ALL
                        })
                        .0 as u16,
                    min,
                    max,
                });
            }
        }
        let count = (grams.len() * BUCKETS_PER_GRAM)
            .next_power_of_two()
            .min(MAX_BUCKETS);
        let (mut filter, mut by_bucket) = (vec![0_u32; count], vec![Vec::new(); count]);
        for (triple, bits, atom) in grams {
            filter[hash(triple) % count] |= bits;
            let list = &mut by_bucket[hash(triple) % count];
            if list.last() != Some(&atom) {
                list.push(atom);
            }
        }
        let (mut buckets, mut lists) = (vec![0; 4], Vec::new());
        for list in by_bucket {
            list.iter()
                .for_each(|atom| lists.extend_from_slice(&atom.to_le_bytes()));
            buckets.extend_from_slice(&(lists.len() as u32 / 4).to_le_bytes());
        }
        Self {
            shift_or: shift_or::table(&windows),
            filter: if atoms.is_empty() {
                Vec::new()
            } else {
                filter
                    .iter()
                    .flat_map(|word| word.to_le_bytes())
                    .collect_vec()
            },
            buckets,
            lists,
            atoms: atoms
                .iter()
                .flat_map(|atom| atom.encode().concat())
                .collect_vec(),
            reach,
            before: [&unbounded]
                .into_iter()
                .chain(&before)
                .flat_map(|bytes| bytes.to_bitmap())
                .collect_vec(),
        }
    }
}
