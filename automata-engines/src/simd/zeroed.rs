//! A big static array of atomic integers that costs the compiler no time.
//!
//! rustc checks each element of an ordinary array of atomics, which takes a second for a million.

use core::mem::MaybeUninit;

/// An element. A target without a lazy DFA has none of them, and may lack atomics.
#[cfg(has_lazy_dfa)]
pub type Word = core::sync::atomic::AtomicU32;
#[cfg(not(has_lazy_dfa))]
pub type Word = u32;

#[repr(align(64))]
pub struct Zeroed<const N: usize>(MaybeUninit<[Word; N]>);

impl<const N: usize> Zeroed<N> {
    #[allow(clippy::new_without_default, reason = "it is only for statics")]
    pub const fn new() -> Self {
        Self(MaybeUninit::zeroed())
    }

    #[inline(always)]
    pub fn words(&self) -> &[Word] {
        // SAFETY: all bytes are initialized, and zero is a valid integer.
        unsafe { self.0.assume_init_ref() }
    }
}
