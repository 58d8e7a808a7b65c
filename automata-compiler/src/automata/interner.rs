//! Numbers distinct sequences of integers in the order of their first appearance.
//!
//! This is the subset construction's hottest structure. Unoptimized, a `HashMap<Vec<_>, _>` takes
//! several times as long as this open-addressed table over one arena.

pub(super) struct Interner {
    arena: Vec<u32>,
    /// Sequence `i` is `arena[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// A hash and one more than a sequence's number; 0 where the slot is free.
    slots: Vec<(u32, u32)>,
}

impl Interner {
    pub fn new() -> Self {
        Self { arena: Vec::new(), bounds: vec![0], slots: vec![(0, 0); 16] }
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
        let (mut wide, mut rest) = (1_u64, key);
        while let [first, tail @ ..] = rest {
            wide = (wide ^ (wide >> 29) ^ *first as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            rest = tail;
        }
        let hash = (wide >> 32) as u32;
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while let (stored, number @ 1..) = self.slots[slot] {
            if stored == hash && self.get(number as usize - 1) == key {
                return number as usize - 1;
            }
            slot = (slot + 1) & mask;
        }
        self.arena.extend_from_slice(key);
        self.bounds.push(self.arena.len());
        self.slots[slot] = (hash, self.len() as u32);
        if self.len() * 2 > mask {
            self.grow();
        }
        self.len() - 1
    }

    fn grow(&mut self) {
        let mask = self.slots.len() * 4 - 1;
        for entry in std::mem::replace(&mut self.slots, vec![(0, 0); mask + 1]) {
            if entry.1 != 0 {
                let mut slot = entry.0 as usize & mask;
                while self.slots[slot].1 != 0 {
                    slot = (slot + 1) & mask;
                }
                self.slots[slot] = entry;
            }
        }
    }
}
