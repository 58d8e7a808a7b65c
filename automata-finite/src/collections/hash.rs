//! The hash function and the hash table under the maps and the sets. Neither is generic, so each is
//! compiled once.

use std::hash::Hasher;

/// A multiplicative hash. Unoptimized, as users run it, it is several times as fast as the standard
/// one. Keys come from the user's own source code, not from an adversary.
#[derive(Default)]
pub struct Mixer(u64);

impl Hasher for Mixer {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes {
            self.write_u32(*byte as u32);
            bytes = rest;
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, value: u32) {
        self.0 =
            (self.0 ^ (self.0 >> 29) ^ value as u64 ^ 0x100).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn write_usize(&mut self, value: usize) {
        self.write_u32(value as u32);
    }

    /// Tables choose a slot by the low bits, and the high bits of a product are the best mixed.
    #[inline(always)]
    fn finish(&self) -> u64 {
        self.0 ^ (self.0 >> 32)
    }
}

/// Finds the numbers of entries that are stored elsewhere, by open addressing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Slots {
    /// A hash and one more than an entry's number; 0 where the slot is free.
    slots: Vec<(u32, u32)>,
    len: u32,
}

impl Slots {
    /// The number of the entry with this hash that `is_it`.
    pub fn find(&self, hash: u32, is_it: &dyn Fn(usize) -> bool) -> Option<usize> {
        let (slots, mut slot) = (&self.slots[..], hash as usize);
        if slots.is_empty() {
            return None;
        }
        while let (stored, number @ 1..) = slots[slot % slots.len()] {
            if stored == hash && is_it(number as usize - 1) {
                return Some(number as usize - 1);
            }
            slot += 1;
        }
        None
    }

    /// Records the next entry.
    pub fn push(&mut self, hash: u32) {
        self.len += 1;
        if self.len as usize * 2 > self.slots.len() {
            let bigger = vec![(0, 0); (self.slots.len() * 4).max(8)];
            for entry in std::mem::replace(&mut self.slots, bigger) {
                if entry.1 != 0 {
                    self.place(entry);
                }
            }
        }
        self.place((hash, self.len));
    }

    fn place(&mut self, entry: (u32, u32)) {
        let (slots, mut slot) = (&mut self.slots[..], entry.0 as usize);
        while slots[slot % slots.len()].1 != 0 {
            slot += 1;
        }
        slots[slot % slots.len()] = entry;
    }
}
