//! Numbers distinct sequences of integers in the order of their first appearance.
//!
//! This is the subset construction's hottest structure, so all sequences share one allocation,
//! and the table is one that is quick without optimization.

use std::hash::Hasher;

use crate::collections::{Mixer, Slots};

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
