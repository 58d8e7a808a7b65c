//! Finds a perfect hash for the runtime's `Keywords`, by hash and displace: keys are sorted into
//! buckets, and each bucket, the fullest first, is moved to free slots.

use automata_layout::keyword;

use crate::automata::Symbol;
use crate::collections::sort_by;

/// What is done to a text before it is looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Folding {
    /// The text stays as it is.
    None,
    /// ASCII letters go to lower case.
    Ascii,
    /// ASCII letters go to lower case, and the long s and the Kelvin sign become `s` and `k`.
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
    /// The most bytes in a keyword.
    pub const MAX_LENGTH: usize = keyword::MAX_LENGTH;

    /// The table of distinct `words`, which are numbered in order.
    pub(super) fn new(words: &[&[u8]], folding: Folding) -> Self {
        let bytes = |word: &[u8]| {
            word.iter()
                .rfold(0, |bytes, &byte| bytes << 8 | u128::from(byte))
        };
        let keys: Vec<_> = words
            .iter()
            .map(|word| keyword::key(bytes(word), word.len()))
            .collect();
        let mut seed = 0x9E37_79B9_7F4A_7C15_u64;
        let mut random = || {
            seed = (seed ^ seed >> 31)
                .wrapping_mul(0xD6E8_FEB8_6659_FD93)
                .wrapping_add(1);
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

    /// The keywords in order, each after its length: the form for the runtime's feature `small`.
    #[doc(hidden)]
    pub fn list(&self) -> Vec<u8> {
        let mut words = vec![None; self.keys.len()];
        for (key, &number) in self
            .keys
            .iter()
            .zip(&self.numbers)
            .filter(|slot| *slot.0 != u128::MAX)
        {
            words[number as usize] = Some(key.to_le_bytes());
        }
        let mut list = Vec::new();
        for key in words.iter().flatten() {
            list.push(key[keyword::MAX_LENGTH]);
            list.extend_from_slice(&key[..key[keyword::MAX_LENGTH].into()]);
        }
        list
    }

    fn place(&mut self, keys: &[u128]) -> Option<()> {
        let (mut buckets, slots) = (vec![Vec::new(); self.displacements.len()], self.keys.len());
        let slot = |hash, displacement| keyword::slot(hash, displacement, slots);
        for (number, &key) in keys.iter().enumerate() {
            let hash = keyword::hash(key, self.seeds);
            let bucket = &mut buckets[keyword::bucket(hash, self.displacements.len() - 1)];
            if bucket
                .iter()
                .any(|&(_, other)| slot(other, 0) == slot(hash, 0))
            {
                return None;
            }
            bucket.push((number, hash));
        }
        let mut order: Vec<_> = (0..buckets.len()).collect();
        sort_by(&mut order, |&bucket| {
            std::cmp::Reverse(buckets[bucket].len())
        });
        for bucket in order {
            let is_free = |&by: &u64| {
                buckets[bucket]
                    .iter()
                    .all(|&(_, hash)| self.keys[slot(hash, by)] == u128::MAX)
            };
            let by = (0..slots as u64).find(is_free)?;
            self.displacements[bucket] = by;
            for &(number, hash) in &buckets[bucket] {
                (self.keys[slot(hash, by)], self.numbers[slot(hash, by)]) =
                    (keys[number], number as u64);
            }
        }
        Some(())
    }
}
