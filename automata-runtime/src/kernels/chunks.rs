//! A slice as a slice of arrays, which the standard library offers only from Rust 1.88 on.

/// The whole arrays of `N` elements at the front of `slice`.
#[inline(always)]
pub const fn chunks<T, const N: usize>(slice: &[T]) -> &[[T; N]] {
    // SAFETY: arrays have the layout of their elements, and these ones lie within the slice.
    unsafe { core::slice::from_raw_parts(slice.as_ptr().cast(), slice.len() / N) }
}

/// As [`chunks`], for writing.
#[inline(always)]
pub fn chunks_mut<T, const N: usize>(slice: &mut [T]) -> &mut [[T; N]] {
    // SAFETY: as in `chunks`.
    unsafe { core::slice::from_raw_parts_mut(slice.as_mut_ptr().cast(), slice.len() / N) }
}
