//! The memory of a lazy DFA, which all threads share.
//!
//! A search reads transitions without a lock. Only one thread at a time adds a state, and clears
//! the cache when it is full. Each clearing begins a new *generation*, and a search during which
//! that has changed gives up, as the reader of a seqlock does. What it has read meanwhile was only
//! numbers, which are checked against the bounds like any others.
//!
//! The words are, in order: zeros, the header, the rows of the idle states, the other rows, free words,
//! the keys of the states, and a hash table. A row has a cell for each column, and then the place of
//! its key. A state is the place of its row.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::fence;

use automata_layout::regex::lazy::CONTEXTS;

use crate::regex::dfa::GaveUp;
use crate::simd::Word;

/// The header follows a row of zeros, which a cell that is not known yet leads to.
const HEADER: usize = 256;
/// It is odd while the cache is being cleared.
const GENERATION: usize = HEADER;
const LOCK: usize = HEADER + 1;
/// The words that the rows after the idle ones take, and those that the keys take.
const ROW_WORDS: usize = HEADER + 2;
const KEY_WORDS: usize = HEADER + 3;
/// The first row. It is in another cache line than the lock.
const ROWS: usize = HEADER + 32;

/// One word in so many belongs to the hash table. A state takes at least twice as many, so the
/// table is never more than half full.
const WORDS_PER_SLOT: usize = 16;

/// A step of the PikeVM mostly ends within so many tries. The thread that has the lock may also be
/// suspended, and then it is better to go on without the cache.
const MAX_SPINS: usize = 2000;

/// A search's view of the cache.
pub(super) struct Cache {
    pub words: &'static [Word],
    width: usize,
    generation: u32,
}

/// The right to change the cache.
pub(super) struct Lock<'a>(&'a mut Cache);

impl Cache {
    /// The cache in `words`, whose rows have `width` columns.
    #[inline(always)]
    pub fn new(words: &'static [Word], width: usize) -> Self {
        let generation = words.get(GENERATION).map_or(1, |word| word.load(Acquire));
        Self {
            words,
            width,
            generation,
        }
    }

    #[inline(always)]
    pub fn get(&self, place: usize) -> u32 {
        self.words.get(place).map_or(0, |word| word.load(Relaxed))
    }

    /// Whether all that has been read belongs to one generation.
    #[inline(always)]
    pub fn is_valid(&self) -> bool {
        fence(Acquire);
        self.generation % 2 == 0 && self.get(GENERATION) == self.generation
    }

    /// The state that has no thread, after a symbol of this `context`.
    #[inline(always)]
    pub fn idle_state(&self, context: usize) -> usize {
        ROWS + context * self.width
    }

    /// The context of `state`, if that is an idle one.
    pub fn idle_context(&self, state: usize) -> Option<usize> {
        Some(state.checked_sub(ROWS)? / self.width).filter(|&context| context < CONTEXTS)
    }

    pub fn lock(&mut self) -> Result<Lock<'_>, GaveUp> {
        let word = self.words.get(LOCK).ok_or(GaveUp)?;
        for _ in 0..MAX_SPINS {
            if word.load(Relaxed) == 0 && word.swap(1, Acquire) == 0 {
                let lock = Lock(self);
                return lock.0.is_valid().then_some(lock).ok_or(GaveUp);
            }
            core::hint::spin_loop();
        }
        Err(GaveUp)
    }
}

impl Drop for Lock<'_> {
    fn drop(&mut self) {
        self.set(LOCK, 0);
    }
}

impl Lock<'_> {
    pub fn cache(&self) -> &Cache {
        self.0
    }

    pub fn set(&self, place: usize, value: u32) {
        if let Some(word) = self.0.words.get(place) {
            word.store(value, Release);
        }
    }

    /// The key of `state`, which is not an idle one.
    pub fn key(&self, state: usize) -> &'static [Word] {
        let place = self.0.get(state + self.0.width) as usize;
        let rest = self.0.words.get(place + 1..).unwrap_or_default();
        rest.get(..self.0.get(place) as usize).unwrap_or_default()
    }

    /// The first slot of the hash table, and their number, which is a power of two.
    fn slots(&self) -> (usize, usize) {
        let count = self.0.words.len() / WORDS_PER_SLOT;
        (self.0.words.len() - count, count)
    }

    /// The state with this `key`. It is added if it is new, unless the cache is full.
    pub fn intern(&self, key: impl Iterator<Item = u32> + Clone) -> Option<usize> {
        let (cache, (first_slot, slots)) = (&*self.0, self.slots());
        let mix = |(hash, length): (u64, usize), word| {
            let hash = (hash.rotate_left(23) ^ u64::from(word)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            (hash, length + 1)
        };
        let (hash, length) = key.clone().fold((0, 0), mix);
        let mut slot = (hash >> 32) as usize;
        loop {
            slot &= slots - 1;
            let state = cache.get(first_slot + slot) as usize;
            if state == 0 {
                break;
            }
            let known = self.key(state);
            if known.len() == length && known.iter().map(|word| word.load(Relaxed)).eq(key.clone())
            {
                return Some(state);
            }
            slot += 1;
        }
        let (row_words, key_words) = (cache.get(ROW_WORDS) as usize, cache.get(KEY_WORDS) as usize);
        let state = cache.idle_state(CONTEXTS) + row_words;
        let row_size = cache.width + 1;
        let key_size = (1 + length).max((2 * WORDS_PER_SLOT).saturating_sub(row_size));
        let place = first_slot.checked_sub(key_words + key_size)?;
        if state + row_size > place {
            return None;
        }
        self.set(place, length as u32);
        for (place, word) in (place + 1..).zip(key) {
            self.set(place, word);
        }
        self.set(state + cache.width, place as u32);
        self.set(first_slot + slot, state as u32);
        self.set(ROW_WORDS, (row_words + row_size) as u32);
        self.set(KEY_WORDS, (key_words + key_size) as u32);
        Some(state)
    }

    /// Forgets all states.
    pub fn clear(&mut self) {
        let generation = self.0.generation;
        self.set(GENERATION, generation.wrapping_add(1));
        fence(Release);
        for word in self.0.words.get(ROW_WORDS..).unwrap_or_default() {
            word.store(0, Relaxed);
        }
        self.0.generation = generation.wrapping_add(2);
        self.set(GENERATION, self.0.generation);
    }
}
