//! What depends on the build that the runtime is part of.

/// Whether every item is to take its smallest form. Generated code has both forms, and the compiler
/// drops the one that this constant rules out.
pub const IS_SMALL: bool = cfg!(feature = "small");

/// Whether this build has vector kernels.
pub const HAS_VECTORS: bool = cfg!(has_vectors);

/// So many `bytes`, or on a 16-bit target as many as one object can have.
pub const fn size_in_reach(bytes: u32) -> usize {
    if bytes as u64 > isize::MAX as u64 {
        isize::MAX as usize
    } else {
        bytes as usize
    }
}

/// A count as a length. On a 16-bit target, one that does not fit is beyond every input.
#[inline(always)]
pub(crate) fn length(count: u32) -> usize {
    usize::try_from(count).unwrap_or(usize::MAX)
}
