//! A slice as a slice of arrays, which the standard library offers only from Rust 1.88 on; and an
//! array at a pointer, as logos offers it.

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

/// What `Source::read` of `automata-logos` can give: a `u8`, or a reference to an array of bytes.
pub trait Chunk<'source>: Copy + Eq {
    /// The number of bytes.
    const SIZE: usize;

    /// The chunk at the front of `bytes`, if there are enough of them.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;

    /// The chunk at `start`.
    ///
    /// # Safety
    /// `SIZE` bytes from `start` on must be readable, and must not change, for `'source`.
    #[inline]
    unsafe fn from_ptr(start: *const u8) -> Self {
        // SAFETY: the caller vouches for these bytes.
        let bytes = unsafe { core::slice::from_raw_parts(start, Self::SIZE) };
        Self::from_slice(bytes).expect("a chunk has `SIZE` bytes")
    }
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
