//! A buffer for a stream that knows which of its bytes are valid UTF-8, so that each is checked
//! once.

use core::hint::black_box;
use core::num::NonZeroUsize;
use core::ops::Range;

use crate::target::IS_SMALL;
use crate::utf8::valid_prefix;

mod sealed {
    /// Only types whose contents cannot change behind a shared reference may be storage.
    pub trait Sealed: AsRef<[u8]> + AsMut<[u8]> {
        /// The most bytes that it can ever hold.
        fn bound(&self) -> Option<usize> {
            Some(self.as_ref().len())
        }

        /// Lengthens it, if that is possible, and keeps the contents.
        fn grow(&mut self, _length: usize) {}
    }

    impl Sealed for &mut [u8] {}
    impl<const N: usize> Sealed for &mut [u8; N] {}
    impl<const N: usize> Sealed for [u8; N] {}

    #[cfg(feature = "std")]
    impl Sealed for std::vec::Vec<u8> {
        fn bound(&self) -> Option<usize> {
            None
        }

        fn grow(&mut self, length: usize) {
            self.resize(length.max(self.len()), 0);
        }
    }
}

/// Memory for a `Stream`: `[u8; N]`, `&mut [u8; N]`, `&mut [u8]`, or with the `std` feature a
/// `Vec<u8>`, which grows as needed.
pub trait Storage: sealed::Sealed {}

impl<B: sealed::Sealed> Storage for B {}

/// The least that a growing buffer takes at once: enough to make the cost of a `read` vanish.
const LEAST_GROWTH: usize = crate::target::size_in_reach(64 << 10);

/// Moves a `range` of `bytes` to their start. On a small processor, `memmove` takes most of a
/// kilobyte, and `black_box` keeps the compiler from turning the loop back into it.
#[inline]
fn move_to_front(bytes: &mut [u8], range: Range<usize>) {
    if !IS_SMALL {
        return bytes.copy_within(range, 0);
    }
    for (to, from) in range.enumerate() {
        bytes[to] = black_box(bytes[from]);
    }
}

/// Copies as much of `from` as fits, and returns how much that is. A small build does without
/// `memcpy`.
#[inline]
pub fn copy_bytes(from: &[u8], to: &mut [u8]) -> usize {
    let count = from.len().min(to.len());
    if IS_SMALL {
        to.iter_mut()
            .zip(from)
            .for_each(|(to, &from)| *to = black_box(from));
    } else {
        to[..count].copy_from_slice(&from[..count]);
    }
    count
}

pub struct Window<B> {
    storage: B,
    /// These bytes are valid UTF-8. The bytes held start at `text.start`, and end at `end`.
    text: Range<usize>,
    end: usize,
    /// The length of the invalid sequence at `text.end`.
    invalid: Option<NonZeroUsize>,
}

impl<B: Storage> Window<B> {
    pub fn new(storage: B) -> Self {
        Self {
            storage,
            text: 0..0,
            end: 0,
            invalid: None,
        }
    }

    pub fn bound(&self) -> Option<usize> {
        self.storage.bound()
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.storage.as_ref()[self.text.start..self.end]
    }

    /// The first bytes, as far as `validate` found them to be UTF-8.
    #[inline]
    pub fn text(&self) -> &str {
        // SAFETY: `validate` checked these bytes, `discard` cuts them only between characters,
        // `room` moves them as a whole and hands out only bytes after them.
        unsafe { core::str::from_utf8_unchecked(&self.storage.as_ref()[self.text.clone()]) }
    }

    /// The length of the invalid sequence after the text.
    #[inline]
    pub fn invalid(&self) -> Option<usize> {
        self.invalid.map(NonZeroUsize::get)
    }

    /// Extends the text as far as possible.
    pub fn validate(&mut self) {
        if self.invalid.is_none() {
            let (valid, invalid) = valid_prefix(
                self.storage
                    .as_ref()
                    .get(self.text.end..self.end)
                    .unwrap_or_default(),
            );
            (self.text.end, self.invalid) =
                (self.text.end + valid, invalid.and_then(NonZeroUsize::new));
        }
    }

    /// Drops the first `count` bytes.
    pub fn discard(&mut self, count: usize) {
        let start = self.text.start + count.min(self.bytes().len());
        if !self.text().is_char_boundary(count) {
            (self.text.end, self.invalid) = (start, None);
        }
        self.text.start = start;
    }

    /// Free space after the bytes held. The storage grows to at most `most` bytes.
    pub fn room(&mut self, most: usize) -> &mut [u8] {
        let (held, length) = (self.bytes().len(), self.storage.as_ref().len());
        if self.end == length || held == 0 {
            move_to_front(self.storage.as_mut(), self.text.start..self.end);
            (self.text, self.end) = (0..self.text.len(), held);
            if held >= length / 2 {
                self.storage
                    .grow(length.saturating_mul(2).min(most).max(LEAST_GROWTH));
            }
        }
        &mut self.storage.as_mut()[self.end..]
    }

    /// Takes in the first `count` bytes of the room.
    pub fn commit(&mut self, count: usize) {
        self.end = self
            .end
            .saturating_add(count)
            .min(self.storage.as_ref().len());
    }
}
