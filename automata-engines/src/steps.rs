//! Counts the steps of searches, for the tests of linear time. It costs nothing without the hidden
//! feature `__count-steps`.
//!
//! The count is taken where the haystack is read, and so does not depend on the budget that is
//! under test.

#[cfg(feature = "__count-steps")]
std::thread_local! {
    static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

/// Notes that so many bytes have been read, or so many instructions run.
#[inline(always)]
pub(crate) fn count(_steps: usize) {
    #[cfg(feature = "__count-steps")]
    STEPS.set(STEPS.get().wrapping_add(_steps));
}

/// The steps that `work` takes on this thread.
#[cfg(feature = "__count-steps")]
pub fn steps_of(work: impl FnOnce()) -> usize {
    let before = STEPS.get();
    work();
    STEPS.get().wrapping_sub(before)
}
