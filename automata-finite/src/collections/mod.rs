//! The map, the set and the sort that the compiler uses everywhere.
//!
//! Maps and sets iterate in the order of insertion, so the generated code is the same on every run.
//! They are our own because every user compiles them: indexmap and hashbrown take a second to build,
//! and add much more code for each type of key.

mod hash;
mod map;
mod set;

use std::cmp::Ordering;

pub(crate) use hash::{Mixer, Slots};
pub use map::Map;
pub use set::Set;

/// Collects an iterator into a `Vec`. For each type of iterator, the standard `collect` compiles a
/// dozen functions into every user's build, and this compiles one.
pub trait CollectVec: Iterator + Sized {
    /// The items, in order.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

/// A stable sort by a key that is computed once. Each use of the standard sorts with a new type
/// compiles thousands of lines into every user's build; here all types share one.
pub fn sort_by<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys = items.iter().map(key).collect_vec();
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
