//! A set of bytes, and skipping over a run of its members: the self-loop of a state.

/// The same set as inclusive ranges, which a vector compares against.
#[derive(Clone, Copy)]
pub enum Ranges<const N: usize> {
    /// The members.
    Inside([(u8, u8); N]),
    /// The other bytes.
    Outside([(u8, u8); N]),
    /// Too many ranges either way.
    Scattered,
}

/// A set of bytes. It is meant to be a constant, so that the compares fold into the caller.
pub struct ByteSet<const N: usize> {
    /// Not 0 for a member.
    pub members: &'static [u8; 256],
    pub ranges: Ranges<N>,
}

impl<const N: usize> ByteSet<N> {
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.members[usize::from(byte)] != 0
    }

    /// Whether `input` starts with a member.
    #[inline(always)]
    pub fn starts(&self, input: &[u8]) -> bool {
        matches!(input, [first, ..] if self.contains(*first))
    }

    /// The position of the first byte from `at` on that is not a member, or of the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&self, input: &[u8], at: usize) -> usize {
        super::native::skip(self, input, at)
    }

    /// As [`skip`](Self::skip), for runs that are often empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_if_any(&self, input: &[u8], at: usize) -> usize {
        match input.get(at) {
            Some(&byte) if self.contains(byte) => self.skip(input, at + 1),
            _ => at,
        }
    }
}
