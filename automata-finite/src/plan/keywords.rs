//! The table of a runtime `Keywords`: short words behind a perfect hash.

use automata_layout::keyword;

use super::perfect_hash::Placement;
use crate::automata::Symbol;
use crate::collections::CollectVec;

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
    #[doc(hidden)]
    pub fn new(words: &[&[u8]], folding: Folding) -> Self {
        let bytes = |word: &[u8]| {
            word.iter()
                .rfold(0, |bytes, &byte| bytes << 8 | u128::from(byte))
        };
        let keys = words
            .iter()
            .map(|word| keyword::key(bytes(word), word.len()))
            .collect_vec();
        let Placement {
            seeds,
            displacements,
            slots,
            size,
        } = Placement::new(keys.len(), &|number, seeds, _| {
            keyword::hash(keys[number], seeds)
        });
        let mut table = Self {
            folding,
            seeds,
            displacements,
            keys: vec![u128::MAX; size],
            numbers: vec![0; size],
        };
        for (number, slot) in slots.into_iter().enumerate() {
            (table.keys[slot], table.numbers[slot]) = (keys[number], number as u64);
        }
        table
    }

    /// The keywords in order.
    pub(super) fn words(&self) -> Vec<Vec<u8>> {
        let mut words = vec![Vec::new(); self.keys.iter().filter(|&&key| key != u128::MAX).count()];
        for (key, &number) in self
            .keys
            .iter()
            .zip(&self.numbers)
            .filter(|slot| *slot.0 != u128::MAX)
        {
            let key = key.to_le_bytes();
            words[number as usize] = key[..key[keyword::MAX_LENGTH].into()].into();
        }
        words
    }

    /// The keywords in order, each after its length: the form for the runtime's feature `small`.
    #[doc(hidden)]
    pub fn list(&self) -> Vec<u8> {
        let mut list = Vec::new();
        for mut word in self.words() {
            list.push(word.len() as u8);
            list.append(&mut word);
        }
        list
    }
}
