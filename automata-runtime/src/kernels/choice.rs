//! Choosing a token by its number with a load, where a `match` would become a jump that is
//! mispredicted.

use core::mem::ManuallyDrop;

/// The value at `place`, or the last one. The others are not dropped, and a constant array is not
/// copied.
#[inline(always)]
pub fn choose<T, const N: usize>(values: [T; N], place: usize) -> T {
    let values = ManuallyDrop::new(values);
    // SAFETY: the array is owned here, and is neither used nor dropped after the read.
    unsafe { (&raw const values[place.min(const { N - 1 })]).read() }
}
