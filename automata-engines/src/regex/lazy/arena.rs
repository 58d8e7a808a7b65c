//! The memory from which all lazy DFAs of a program take their caches.
//!
//! It is one static array of zeros, which takes no room in the program's file, and of which the
//! system provides only the pages that are used. An array for each pattern would not link once there
//! are some hundreds. A cache starts small, moves to a bigger part when it is full, and gives nothing
//! back.

use core::sync::atomic::Ordering::Relaxed;

use super::Size;
use crate::simd::{Word, Zeroed};

/// 128 MiB, or 8 MiB on a 32-bit target.
const WORDS: usize = if usize::BITS == 64 { 1 << 25 } else { 1 << 21 };

/// The words of a first cache. The place of every cache is a multiple of this.
const FIRST: usize = 1 << 13;

/// A full cache moves to a part that is so many times as big.
const GROWTH: usize = 4;

/// Caches grow only within so many words, which leaves the rest to the first caches of other patterns.
const WORDS_FOR_GROWTH: usize = WORDS / 4 * 3;

static ARENA: Zeroed<WORDS> = Zeroed::new();
static USED: Word = Word::new(0);

/// Where one DFA's cache is: its place plus the logarithm of its size, or 0 before its first use.
pub struct Slot(Word);

impl Slot {
    #[allow(clippy::new_without_default, reason = "it is only for statics")]
    pub const fn new() -> Self {
        Self(Word::new(0))
    }

    /// The cache, which may grow to `max_words`. It is empty if the arena had no room for it.
    #[inline]
    pub fn words(&self, size: Size, max_words: u32) -> &'static [Word] {
        let mut part = self.0.load(Relaxed) as usize;
        if part == 0 || size == Size::Bigger {
            part = self.grow(part, max_words as usize);
        }
        let (start, logarithm) = (part - part % FIRST, part % FIRST);
        let words = ARENA.words().get(start..start + (1 << logarithm));
        words.filter(|_| part != 0).unwrap_or_default()
    }

    /// The part that follows `old`, or that itself.
    #[cold]
    fn grow(&self, old: usize, max_words: usize) -> usize {
        let (words, limit) = match old {
            0 => (FIRST, WORDS),
            _ => (max_words.min(GROWTH << (old % FIRST)), WORDS_FOR_GROWTH),
        };
        if words <= 1 << (old % FIRST) {
            return old;
        }
        let take = |used: u32| Some(used + words as u32).filter(|&end| end as usize <= limit);
        let Ok(start) = USED.fetch_update(Relaxed, Relaxed, take) else {
            return old;
        };
        // If another thread has been quicker, its part counts.
        let new = start + words.ilog2();
        let stored = self.0.compare_exchange(old as u32, new, Relaxed, Relaxed);
        stored.map_or_else(|other| other, |_| new) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn caches_grow_apart_and_leave_room_for_new_ones() {
        let slots = [const { Slot::new() }; 12];
        let max = WORDS as u32 / 8;
        assert_eq!(slots[0].words(Size::Current, max).len(), FIRST);
        for slot in &slots {
            (0..10).for_each(|_| assert!(slot.words(Size::Bigger, max).len() <= max as usize));
        }
        assert_eq!(slots[0].words(Size::Current, max).len(), max as usize);
        let mut parts = slots
            .each_ref()
            .map(|slot| slot.words(Size::Current, max).as_ptr_range());
        parts.sort_by_key(|part| part.start);
        assert!(parts.windows(2).all(|pair| pair[0].end <= pair[1].start));
        assert_eq!(Slot::new().words(Size::Current, max).len(), FIRST);
    }
}
