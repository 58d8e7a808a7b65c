//! A map, a set and a sort that cost little to compile.
//!
//! Every user builds the compiler. Each use of `BTreeMap` or `sort` with a new type compiles thousands
//! of lines again, and together they were a third of its code. Here the work is done by
//! code that is not generic. Iteration is in the order of insertion, so output is reproducible.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

/// A multiplicative hash. Keys come from the user's own source code, not from an adversary.
#[derive(Default)]
pub(crate) struct Mixer(u64);

impl Hasher for Mixer {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes {
            self.write_u32(*byte as u32);
            bytes = rest;
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, value: u32) {
        self.0 = (self.0 ^ (self.0 >> 29) ^ value as u64 ^ 0x100).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn write_usize(&mut self, value: usize) {
        self.write_u32(value as u32);
    }

    #[inline(always)]
    fn finish(&self) -> u64 {
        self.0 >> 32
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
        while !slots.is_empty()
            && let (stored, number @ 1..) = slots[slot % slots.len()]
        {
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

fn hash_of(key: &(impl Hash + ?Sized)) -> u32 {
    let mut mixer = Mixer::default();
    key.hash(&mut mixer);
    mixer.finish() as u32
}

/// A map that dereferences to its entries.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    entries: Vec<(K, V)>,
    slots: Slots,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { entries: Vec::new(), slots: Slots::default() }
    }
}

impl<K, V> std::ops::Deref for Map<K, V> {
    type Target = [(K, V)];

    fn deref(&self) -> &[(K, V)] {
        &self.entries
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = std::vec::IntoIter<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    /// An empty map.
    pub fn new() -> Self {
        Self::default()
    }

    /// The value of `key`.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.slots
            .find(hash_of(key), &|number| self.entries[number].0.borrow() == key)
            .map(|number| &self.entries[number].1)
    }

    fn find(&self, key: &K) -> Result<usize, u32> {
        let hash = hash_of(key);
        self.slots.find(hash, &|number| self.entries[number].0 == *key).ok_or(hash)
    }

    fn push(&mut self, hash: u32, key: K, value: V) -> usize {
        self.slots.push(hash);
        self.entries.push((key, value));
        self.entries.len() - 1
    }

    /// The value of `key`, which `make` makes if there is none.
    pub fn get_or(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let number = match self.find(&key) {
            Ok(number) => number,
            Err(hash) => {
                let value = make(&key);
                self.push(hash, key, value)
            }
        };
        &mut self.entries[number].1
    }

    /// Sets the value of `key`, and says whether the key is new.
    pub fn insert(&mut self, key: K, value: V) -> bool {
        let found = self.find(&key);
        match found {
            Ok(number) => self.entries[number].1 = value,
            Err(hash) => _ = self.push(hash, key, value),
        }
        found.is_err()
    }
}

impl<K: Hash + Eq + Borrow<Q>, Q: Hash + Eq + ?Sized, V> std::ops::Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key has been inserted")
    }
}

/// A set that dereferences to its members.
#[derive(Clone, Debug)]
pub struct Set<T> {
    members: Vec<T>,
    slots: Slots,
}

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self { members: Vec::new(), slots: Slots::default() }
    }
}

impl<T> std::ops::Deref for Set<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.members
    }
}

impl<T: Hash + Eq> Set<T> {
    pub fn new() -> Self {
        Self::default()
    }

    /// The place of `member` in the order of insertion.
    pub fn place(&self, member: &T) -> Option<usize> {
        self.slots.find(hash_of(member), &|number| self.members[number] == *member)
    }

    pub fn contains(&self, member: &T) -> bool {
        self.place(member).is_some()
    }

    /// The place of `member`, which is added if it is new.
    pub fn number(&mut self, member: T) -> usize {
        self.place(&member).unwrap_or_else(|| {
            self.slots.push(hash_of(&member));
            self.members.push(member);
            self.members.len() - 1
        })
    }

    /// Whether `member` is new.
    pub fn insert(&mut self, member: T) -> bool {
        self.members.len() == self.number(member)
    }
}

impl<T: Hash + Eq> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let mut set = Self::new();
        for member in members {
            set.insert(member);
        }
        set
    }
}

/// A stable sort by a key that is computed once.
pub fn sort_by<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<_> = items.iter().map(key).collect();
    arrange(keys.len(), &|a, b| keys[a].cmp(&keys[b]), &mut |a, b| items.swap(a, b));
}

fn arrange(len: usize, compare: &dyn Fn(usize, usize) -> Ordering, swap: &mut dyn FnMut(usize, usize)) {
    let mut sources: Vec<_> = (0..len).collect();
    sources.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    for start in 0..len {
        // Follow the permutation's cycle, and mark each place as done.
        let mut place = start;
        while let source = std::mem::replace(&mut sources[place], place)
            && source != start
            && source != place
        {
            swap(place, source);
            place = source;
        }
    }
}
