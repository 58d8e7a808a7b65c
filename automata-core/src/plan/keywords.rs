//! Finds a perfect hash for the runtime's `Keywords`, by hash and displace: keys are sorted into
//! buckets, and each bucket, the fullest first, is moved to free slots.

use crate::collections::sort_by;

use crate::automata::Symbol;

/// What is done to a text before it is looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Folding {
    /// Nothing.
    None,
    /// ASCII letters go to lower case.
    Ascii,
    /// So do the two other characters whose case folds to an ASCII letter.
    Unicode,
}

impl Folding {
    /// From the cheapest to the dearest.
    pub const ALL: [Self; 3] = [Self::None, Self::Ascii, Self::Unicode];

    /// The symbols that become the small ASCII `letter`, in order.
    pub fn spellings(self, letter: u8) -> Vec<Symbol> {
        let (upper, lower) = (letter.to_ascii_uppercase().into(), letter.into());
        match (self, letter) {
            (Self::None, _) => vec![lower],
            (Self::Unicode, b's') => vec![upper, lower, 0x017F],
            (Self::Unicode, b'k') => vec![upper, lower, 0x212A],
            _ => vec![upper, lower],
        }
    }
}

/// The data of a runtime `Keywords`.
#[derive(Clone, Debug)]
pub struct KeywordTable {
    /// What is done to a text first.
    pub folding: Folding,
    /// The parameters of the hash.
    pub seeds: [u64; 2],
    /// One for each bucket.
    pub displacements: Vec<u64>,
    /// The key in each slot.
    pub keys: Vec<u128>,
    /// The keyword's number in each slot.
    pub numbers: Vec<u64>,
}

impl KeywordTable {
    /// A key's sixteenth byte is its length.
    pub const MAX_LENGTH: usize = 15;

    /// The table of distinct `words`, which are numbered in order.
    pub(super) fn new(words: &[&[u8]], folding: Folding) -> Self {
        let key =
            |word: &[u8]| word.iter().rfold(0, |key, &byte| key << 8 | u128::from(byte)) | (word.len() as u128) << 120;
        let keys: Vec<_> = words.iter().map(|word| key(word)).collect();
        let mut seed = 0x9E37_79B9_7F4A_7C15_u64;
        let mut random = || {
            seed = (seed ^ seed >> 31).wrapping_mul(0xD6E8_FEB8_6659_FD93).wrapping_add(1);
            seed
        };
        let mut attempt = 0;
        loop {
            // An attempt fails if two keys of a bucket share a slot, which more slots make rarer.
            let slots = (keys.len() + keys.len() / 4).next_power_of_two() << (attempt / 64);
            let mut table = Self {
                folding,
                seeds: [random(), random()],
                displacements: vec![0; (slots / 2).max(1)],
                keys: vec![u128::MAX; slots],
                numbers: vec![0; slots],
            };
            if table.place(&keys).is_some() {
                return table;
            }
            attempt += 1;
        }
    }

    /// The same function as in the runtime.
    fn hash(&self, key: u128) -> u64 {
        let [low, high] = self.seeds;
        let product = u128::from(key as u64 ^ low) * u128::from((key >> 64) as u64 ^ high);
        product as u64 ^ (product >> 64) as u64
    }

    fn place(&mut self, keys: &[u128]) -> Option<()> {
        let (mut buckets, slots) = (vec![Vec::new(); self.displacements.len()], self.keys.len());
        for (number, &key) in keys.iter().enumerate() {
            let hash = self.hash(key);
            let (bucket, slot) =
                (&mut buckets[(hash >> 40) as usize % self.displacements.len()], hash as usize % slots);
            if bucket.iter().any(|&(_, taken)| taken == slot) {
                return None;
            }
            bucket.push((number, slot));
        }
        let mut order: Vec<_> = (0..buckets.len()).collect();
        sort_by(&mut order, |&bucket| std::cmp::Reverse(buckets[bucket].len()));
        for bucket in order {
            let is_free =
                |by: &usize| buckets[bucket].iter().all(|(_, slot)| self.keys[(slot + by) % slots] == u128::MAX);
            let by = (0..slots).find(is_free)?;
            self.displacements[bucket] = by as u64;
            for &(number, slot) in &buckets[bucket] {
                (self.keys[(slot + by) % slots], self.numbers[(slot + by) % slots]) = (keys[number], number as u64);
            }
        }
        Some(())
    }
}
