//! Arrays whose length a derive chooses. A feature that a lexer does not use has length 0, and its
//! code folds away.

/// `[T; N]` for any `N`.
pub trait Array<T>: AsRef<[T]> + AsMut<[T]> {
    const LEN: usize;

    fn from_fn(element: impl FnMut(usize) -> T) -> Self;
}

impl<T, const N: usize> Array<T> for [T; N] {
    const LEN: usize = N;

    #[inline]
    fn from_fn(element: impl FnMut(usize) -> T) -> Self {
        core::array::from_fn(element)
    }
}
