//! A list of short words behind a perfect hash: a lexer's keywords, or a finite language.

use automata_layout::keyword;

use crate::dfa::Cells;
use crate::hint::select_unpredictable;
use crate::target::IS_SMALL;

/// What is done to a text before it is looked up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Folding {
    None,
    /// ASCII letters go to lower case.
    Ascii,
    /// ASCII letters go to lower case, and the long s and the Kelvin sign become `s` and `k`. No
    /// other character folds to ASCII.
    Unicode,
}

impl Folding {
    /// What the start of `text` is folded to, and the rest of it.
    #[inline]
    fn first_of(self, text: &[u8]) -> Option<(u8, &[u8])> {
        match (self, text) {
            (_, []) => None,
            (Self::None, [byte, rest @ ..]) => Some((*byte, rest)),
            (Self::Unicode, [0xC5, 0xBF, rest @ ..]) => Some((b's', rest)),
            (Self::Unicode, [0xE2, 0x84, 0xAA, rest @ ..]) => Some((b'k', rest)),
            (_, [byte, rest @ ..]) => Some((byte.to_ascii_lowercase(), rest)),
        }
    }
}

/// Some words of at most 15 bytes, each with a number.
pub struct Keywords {
    folding: Folding,
    hash: PerfectHash,
    /// With the feature `small`, the hash is empty, and these words, each after its length, are
    /// tried in turn.
    list: &'static [u8],
}

/// A keyword is a 128-bit key: its bytes, zeros, and its length in the last byte.
pub struct PerfectHash {
    /// The compiler found these so that all keys get different slots.
    pub seeds: [u64; 2],
    /// What to add to the slots of each bucket of hashes.
    pub displacements: Cells,
    pub bucket_mask: usize,
    /// The key in each slot. Their number is a power of two.
    pub keys: &'static [[u8; 16]],
    /// The number of the keyword in each slot.
    pub numbers: Cells,
}

/// For each length, the bits of that many bytes, and of at most 15.
static MASKS: [u128; 17] = {
    let mut masks = [0; 17];
    let mut length = 1;
    while length <= 16 {
        masks[length] = (1 << (8 * (length - length / 16))) - 1;
        length += 1;
    }
    masks
};

impl Keywords {
    /// Keeps only the form that this build uses, so that the other one is not linked.
    pub const fn new(folding: Folding, hash: PerfectHash, list: &'static [u8]) -> Self {
        let empty = PerfectHash {
            displacements: Cells::EMPTY,
            keys: &[],
            numbers: Cells::EMPTY,
            ..hash
        };
        if IS_SMALL {
            Self {
                folding,
                hash: empty,
                list,
            }
        } else {
            Self {
                folding,
                hash,
                list: &[],
            }
        }
    }

    /// The number of the keyword `text`, by way of the list.
    #[inline]
    fn find_in_list(&self, text: &[u8]) -> Option<usize> {
        let (mut rest, mut number) = (self.list, 0);
        loop {
            let (&length, later) = rest.split_first()?;
            let (word, later) = later.split_at_checked(length.into())?;
            let after_letter = |text, &letter: &u8| {
                self.folding
                    .first_of(text)
                    .filter(|first| first.0 == letter)
                    .map(|first| first.1)
            };
            if word
                .iter()
                .try_fold(text, after_letter)
                .is_some_and(<[u8]>::is_empty)
            {
                return Some(number);
            }
            (rest, number) = (later, number + 1);
        }
    }

    /// The number of the keyword `input[start..end]`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, input: &[u8], start: usize, end: usize) -> Option<usize> {
        if IS_SMALL {
            return self.find_in_list(input.get(start..end)?);
        }
        let rest = input.get(start..).unwrap_or_default();
        let bytes = rest
            .first_chunk()
            .map_or_else(|| padded_rarely(rest), |bytes| u128::from_le_bytes(*bytes));
        let mut length = end.wrapping_sub(start).min(16);
        let mut bytes = bytes & MASKS[length];
        if self.folding == Folding::Unicode && bytes & each_byte(0x80) != 0 {
            (bytes, length) = folded_to_ascii(input.get(start..end)?)?;
        }
        if self.folding != Folding::None {
            // Adding to the low seven bits carries into the eighth exactly from a given value on.
            let at_least = |least: u8| (bytes & each_byte(0x7F)) + each_byte(0x80 - least);
            bytes |= (at_least(b'A') & !at_least(b'Z' + 1) & !bytes & each_byte(0x80)) >> 2;
        }
        self.hash
            .slot(bytes, length)
            .map(|slot| self.hash.numbers.at(slot) as usize)
    }

    /// Whether `word`, which has less than 16 bytes, is a keyword.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn contains(&self, word: &[u8]) -> bool {
        self.hash.slot(padded(word), word.len()).is_some()
    }
}

impl PerfectHash {
    #[inline(always)]
    fn slot(&self, bytes: u128, length: usize) -> Option<usize> {
        let key = keyword::key(bytes, length);
        let hash = keyword::hash(key, self.seeds);
        let displacement = self
            .displacements
            .at(keyword::bucket(hash, self.bucket_mask));
        let slot = keyword::slot(hash, displacement, self.keys.len());
        (u128::from_le_bytes(*self.keys.get(slot)?) == key).then_some(slot)
    }
}

const fn each_byte(byte: u8) -> u128 {
    u128::from_le_bytes([byte; 16])
}

/// The bytes and the length of `text` with ASCII letters for the characters that fold to them,
/// unless it has other characters beyond ASCII or is too long.
#[cold]
fn folded_to_ascii(mut text: &[u8]) -> Option<(u128, usize)> {
    let mut bytes = [0; 16];
    for (length, byte) in bytes.iter_mut().enumerate() {
        let Some(first) = Folding::Unicode.first_of(text) else {
            return Some((u128::from_le_bytes(bytes), length));
        };
        (*byte, text) = Some(first).filter(|first| first.0.is_ascii())?;
    }
    None
}

/// Less than 16 bytes as an integer, with no branch on their number, which is hard to predict.
#[inline(always)]
fn padded(bytes: &[u8]) -> u128 {
    let Some(&last) = bytes.last() else { return 0 };
    let length = bytes.len();
    let place = |byte: u8, at: usize| u64::from(byte) << (8 * (at % 8));
    let few = place(bytes[0], 0) | place(bytes[length / 2], length / 2) | place(last, length - 1);
    let is_few = length < 4;
    // Four bytes at a time, each load moved back to end within the slice.
    let many = select_unpredictable(is_few, &[0; 4][..], bytes);
    let quarter = |at: usize| {
        let start = at.min(many.len().saturating_sub(4));
        let loaded = many[start..]
            .first_chunk()
            .map_or(0, |four| u32::from_le_bytes(*four));
        u64::from(loaded) >> (8 * (at - start).min(4))
    };
    u128::from(select_unpredictable(
        is_few,
        few,
        quarter(0) | quarter(4) << 32,
    )) | u128::from(quarter(8) | quarter(12) << 32) << 64
}

#[cold]
fn padded_rarely(bytes: &[u8]) -> u128 {
    padded(bytes)
}
