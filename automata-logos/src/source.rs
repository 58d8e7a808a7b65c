//! What a lexer reads.

use core::fmt::Debug;
use core::ops::{Deref, Range};

pub use automata_runtime::__private::Chunk;
use automata_runtime::Source as Own;

/// A text that can be lexed: `str`, `[u8]`, or what dereferences to one of them.
///
/// ```
/// # extern crate automata_logos as logos;
/// # use logos::{Lexer, Logos};
/// # #[derive(Logos, Clone, Debug, PartialEq)]
/// # #[logos(skip " +")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// # fn main() {
/// use logos::Source;
///
/// fn first_half<S: Source + ?Sized>(source: &S) -> Option<S::Slice<'_>> {
///     source.slice(0..source.find_boundary(source.len() / 2))
/// }
///
/// assert_eq!(first_half("déjà"), Some("dé"));
/// assert_eq!("déjà".read::<&[u8; 2]>(1), Some(&[0xC3, 0xA9]));
/// # }
/// ```
#[allow(
    clippy::len_without_is_empty,
    reason = "a new method could clash with a user's"
)]
pub trait Source {
    /// A part of it.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The number of bytes.
    fn len(&self) -> usize;

    /// The byte or the array of bytes at `offset`, if all of it is there.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, if there is one.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// As [`slice`](Self::slice), for a range that is known to be a part.
    ///
    /// # Safety
    /// `range` must lie in the source, between boundaries.
    #[allow(unsafe_code, reason = "logos has this signature; the body is safe")]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.__part(range)
    }

    /// The first boundary from `index` on.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether a token can start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The part in `range`, which lies between boundaries.
    #[doc(hidden)]
    #[inline]
    fn __part(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range)
            .expect("a token lies between boundaries of its source")
    }

    /// The part from the boundary `at` on.
    #[doc(hidden)]
    #[inline]
    fn __tail(&self, at: usize) -> Self::Slice<'_> {
        self.__part(at..self.len())
    }
}

macro_rules! sources {
    ($($type:ty),*) => {$(
        impl Source for $type {
            type Slice<'a> = &'a Self;

            #[inline]
            fn len(&self) -> usize {
                self.len()
            }

            #[inline]
            fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
                C::from_slice(Own::bytes(self).get(offset..)?)
            }

            #[inline]
            fn slice(&self, range: Range<usize>) -> Option<&Self> {
                self.get(range)
            }

            #[inline]
            fn find_boundary(&self, index: usize) -> usize {
                (index..=self.len()).find(|&at| Own::is_boundary(self, at)).unwrap_or(index)
            }

            #[inline]
            fn is_boundary(&self, index: usize) -> bool {
                Own::is_boundary(self, index)
            }

            #[inline]
            fn __part(&self, range: Range<usize>) -> &Self {
                self.part(range)
            }

            #[inline]
            fn __tail(&self, at: usize) -> &Self {
                self.tail(at)
            }
        }
    )*};
}

sources!(str, [u8]);

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}
