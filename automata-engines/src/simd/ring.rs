//! A stack that forgets its oldest entries when it is full. Its memory is not written before it is
//! used, which would take longer than most searches.

use core::mem::MaybeUninit;

pub(crate) struct Ring<T, const N: usize> {
    entries: [MaybeUninit<T>; N],
    /// The entries from `bottom` up to `top`, modulo `N`, have been written.
    bottom: usize,
    top: usize,
}

impl<T: Copy, const N: usize> Ring<T, N> {
    #[inline(always)]
    pub fn new() -> Self {
        // The counts may wrap around.
        const { assert!(N.is_power_of_two()) };
        Self {
            entries: [const { MaybeUninit::uninit() }; N],
            bottom: 0,
            top: 0,
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.top.wrapping_sub(self.bottom)
    }

    /// Adds `entry`, and says whether the oldest one had to go.
    #[inline(always)]
    pub fn push(&mut self, entry: T) -> bool {
        let is_full = self.len() == N;
        self.entries[self.top % N] = MaybeUninit::new(entry);
        self.bottom = self.bottom.wrapping_add(is_full.into());
        self.top = self.top.wrapping_add(1);
        is_full
    }

    /// The entry that has `depth` others above it.
    #[inline(always)]
    pub fn peek(&self, depth: usize) -> Option<T> {
        let place = self.top.wrapping_sub(depth).wrapping_sub(1) % N;
        // SAFETY: the entry lies between the bottom and the top.
        (depth < self.len()).then(|| unsafe { self.entries[place].assume_init() })
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        let entry = self.peek(0)?;
        self.top = self.top.wrapping_sub(1);
        Some(entry)
    }
}
