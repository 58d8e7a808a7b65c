//! Numbers distinct sequences of integers in the order of their first appearance.
//!
//! This is the subset construction's hottest structure, so all sequences share one allocation,
//! and the table is one that is quick without optimization.

use std::hash::Hasher;

use crate::collections::Mixer;

pub(super) struct Interner {
    arena: Vec<u32>,
    /// Sequence `i` is `arena[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    slots: Slots,
}

impl Interner {
    pub fn new() -> Self {
        Self {
            arena: Vec::new(),
            bounds: vec![0],
            slots: Slots::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The length of all sequences together.
    pub fn total(&self) -> usize {
        self.arena.len()
    }

    pub fn get(&self, number: usize) -> &[u32] {
        &self.arena[self.bounds[number]..self.bounds[number + 1]]
    }

    pub fn intern(&mut self, key: &[u32]) -> usize {
        let (mut mixer, mut rest) = (Mixer::default(), key);
        while let [first, tail @ ..] = rest {
            mixer.write_u32(*first);
            rest = tail;
        }
        let hash = mixer.finish() as u32;
        self.slots
            .find(hash, &|number| self.get(number) == key)
            .unwrap_or_else(|| {
                self.slots.push(hash);
                self.arena.extend_from_slice(key);
                self.bounds.push(self.arena.len());
                self.len() - 1
            })
    }
}

/// Finds the numbers of entries that are stored elsewhere, by open addressing.
#[derive(Clone, Debug, Default)]
struct Slots {
    /// A hash and one more than an entry's number; 0 where the slot is free.
    slots: Vec<(u32, u32)>,
    len: u32,
}

impl Slots {
    /// The number of the entry with this hash that `is_it`.
    fn find(&self, hash: u32, is_it: &dyn Fn(usize) -> bool) -> Option<usize> {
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
    fn push(&mut self, hash: u32) {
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
