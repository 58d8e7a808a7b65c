//! A set that keeps the order of insertion.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use super::{Mixer, Slots};

/// Distinct members in the order of insertion. It can be read as a slice.
#[derive(Clone, Debug)]
pub struct Set<T> {
    members: Vec<T>,
    slots: Slots,
}

fn hash_of(key: &(impl Hash + ?Sized)) -> u32 {
    let mut mixer = Mixer::default();
    key.hash(&mut mixer);
    mixer.finish() as u32
}

impl<T: Hash + Eq> Set<T> {
    /// The index of the member that equals `key`.
    pub fn get_index_of<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        T: Borrow<Q>,
    {
        self.slots
            .find(hash_of(key), &|index| self.members[index].borrow() == key)
    }

    /// Whether a member equals `key`.
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.get_index_of(key).is_some()
    }

    /// Adds `member` if it is new. It gives its index, and whether it is.
    pub fn insert_full(&mut self, member: T) -> (usize, bool) {
        let hash = hash_of(&member);
        if let Some(index) = self
            .slots
            .find(hash, &|index| self.members[index] == member)
        {
            return (index, false);
        }
        self.slots.push(hash);
        self.members.push(member);
        (self.members.len() - 1, true)
    }

    /// Adds `member` if it is new, and says whether it is.
    pub fn insert(&mut self, member: T) -> bool {
        self.insert_full(member).1
    }
}

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self {
            members: Vec::new(),
            slots: Slots::default(),
        }
    }
}

impl<T> Deref for Set<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.members
    }
}

impl<T: Hash + Eq> Extend<T> for Set<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, members: I) {
        for member in members {
            self.insert_full(member);
        }
    }
}

impl<T: Hash + Eq> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let mut set = Self::default();
        set.extend(members);
        set
    }
}

impl<T> IntoIterator for Set<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.members.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Set<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.members.iter()
    }
}

/// The order does not count.
impl<T: Hash + Eq> PartialEq for Set<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|member| other.contains(member))
    }
}
