//! The map, the set and the sort that the compiler uses everywhere.
//!
//! Maps and sets iterate in the order of insertion, so the generated code is the same on every run.

use std::cmp::Ordering;
use std::hash::{BuildHasherDefault, Hasher};

/// A map that keeps the order of insertion.
pub type Map<K, V> = indexmap::IndexMap<K, V, BuildHasherDefault<Mixer>>;

/// A set that keeps the order of insertion.
pub type Set<T> = indexmap::IndexSet<T, BuildHasherDefault<Mixer>>;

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

/// A stable sort by a key that is computed once. Each use of the standard sorts with a new type
/// compiles thousands of lines into every user's build; here all types share one.
pub fn sort_by<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<_> = items.iter().map(key).collect();
    arrange(keys.len(), &|a, b| keys[a].cmp(&keys[b]), &mut |a, b| {
        items.swap(a, b)
    });
}

fn arrange(
    len: usize,
    compare: &dyn Fn(usize, usize) -> Ordering,
    swap: &mut dyn FnMut(usize, usize),
) {
    let mut sources: Vec<_> = (0..len).collect();
    sources.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    for start in 0..len {
        // Follow the permutation's cycle, and mark each place as done.
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}
