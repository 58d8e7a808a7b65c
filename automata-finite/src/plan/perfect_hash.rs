//! Finds a perfect hash by hash and displace: keys are sorted into buckets, and each bucket, the
//! fullest first, is moved to free slots.

use automata_layout::keyword;

use crate::collections::{CollectVec, sort_by};

/// Takes the number of a key, the seeds and the number of slots.
type Hash<'a> = &'a dyn Fn(usize, [u64; 2], usize) -> u64;

/// The same random numbers on every run.
fn seeds() -> impl FnMut() -> u64 {
    let mut seed = 0x9E37_79B9_7F4A_7C15_u64;
    move || {
        seed = (seed ^ seed >> 31)
            .wrapping_mul(0xD6E8_FEB8_6659_FD93)
            .wrapping_add(1);
        seed
    }
}

/// A slot of its own for each of some keys.
pub(super) struct Placement {
    /// The parameters of the hash.
    pub seeds: [u64; 2],
    /// One for each bucket.
    pub displacements: Vec<u64>,
    /// The slot of each key.
    pub slots: Vec<usize>,
    /// The number of slots.
    pub size: usize,
}

impl Placement {
    /// Places `count` distinct keys.
    pub fn new(count: usize, hash: Hash<'_>) -> Self {
        let (mut random, mut attempt) = (seeds(), 0);
        loop {
            // An attempt fails if two keys of a bucket share a slot, which more slots make rarer.
            let size = (count + count / 4).next_power_of_two() << (attempt / 64);
            let mut this = Self {
                seeds: [random(), random()],
                displacements: vec![0; size.div_ceil(2)],
                slots: vec![0; count],
                size,
            };
            if this.place(hash).is_some() {
                return this;
            }
            attempt += 1;
        }
    }

    /// As [`new`](Self::new), but with one bucket if that takes at most `most` slots. A look-up
    /// then needs no displacement.
    pub fn direct_within(most: usize, count: usize, hash: Hash<'_>) -> Self {
        /// With so many attempts, `n` keys fit into about `n² / 12` slots.
        const ATTEMPTS: usize = 600;
        let (mut random, mut size) = (seeds(), (count * count / 14).max(count).next_power_of_two());
        while size <= most {
            for _ in 0..ATTEMPTS {
                let (seeds, mut is_taken) = ([random(), random()], vec![false; size]);
                let slots =
                    (0..count).map(|number| keyword::slot(hash(number, seeds, size), 0, size));
                let slots = slots
                    .take_while(|&slot| !std::mem::replace(&mut is_taken[slot], true))
                    .collect_vec();
                if slots.len() == count {
                    return Self {
                        seeds,
                        displacements: vec![0],
                        slots,
                        size,
                    };
                }
            }
            size *= 2;
        }
        Self::new(count, hash)
    }

    fn place(&mut self, hash: Hash<'_>) -> Option<()> {
        let (mut buckets, size) = (vec![Vec::new(); self.displacements.len()], self.size);
        let slot = |hash, displacement| keyword::slot(hash, displacement, size);
        for number in 0..self.slots.len() {
            let hash = hash(number, self.seeds, size);
            let bucket = &mut buckets[keyword::bucket(hash, self.displacements.len() - 1)];
            if bucket
                .iter()
                .any(|&(_, other)| slot(other, 0) == slot(hash, 0))
            {
                return None;
            }
            bucket.push((number, hash));
        }
        let (mut order, mut is_taken): (Vec<_>, _) =
            ((0..buckets.len()).collect_vec(), vec![false; size]);
        sort_by(&mut order, |&bucket| {
            std::cmp::Reverse(buckets[bucket].len())
        });
        for bucket in order {
            let is_free = |&by: &u64| {
                buckets[bucket]
                    .iter()
                    .all(|&(_, hash)| !is_taken[slot(hash, by)])
            };
            let by = (0..size as u64).find(is_free)?;
            self.displacements[bucket] = by;
            for &(number, hash) in &buckets[bucket] {
                (is_taken[slot(hash, by)], self.slots[number]) = (true, slot(hash, by));
            }
        }
        Some(())
    }
}
