//! Cuts a block of 64 bytes into pieces, and says where they start and end.
//!
//! A piece is a run of word bytes, of digits, of symbols or of blanks, or else one byte. Digits in
//! a word belong to it, unless they start it. A sigil, like `$`, joins a word after it.

/// A set of ASCII bytes: bit `high` of entry `low` is set for the member `16 * high + low`.
pub type Bitmap = [u8; 16];

/// The number of kinds.
pub(super) const SETS: usize = 5;

/// The kinds of byte that form runs. They are disjoint, except that the digits may all be word
/// bytes.
pub struct Kinds {
    /// The word bytes, the digits, the symbols, the blanks and the sigils.
    pub sets: [Bitmap; SETS],
    /// The same sets as the first and last bytes of ranges, for a processor without shuffles.
    pub ranges: [&'static [u8]; SETS],
    /// Whether runs of blanks are left out.
    pub skips_blanks: bool,
}

/// A bit for each byte of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// The first byte of each piece.
    pub starts: u64,
    /// The byte after each piece that ends before the block does.
    pub ends: u64,
}

impl Kinds {
    #[inline(always)]
    pub fn bounds(&self, block: &[u8; 64]) -> Bounds {
        super::native::bounds(self, block)
    }

    /// The bounds in a block that has these members of each set.
    #[inline(always)]
    pub(super) fn bounds_from(
        &self,
        [words, digits, symbols, blanks, sigils]: [u64; SETS],
    ) -> Bounds {
        // Adding a number's first bit carries to the byte after it.
        let numbers = digits & !((words | digits) << 1);
        let after_numbers = digits.wrapping_add(numbers) & !digits;
        let goes_on = |run: u64| run & run << 1;
        let after_sigils = sigils << 1 & words & !digits;
        let cuts =
            !(goes_on(words) | goes_on(digits) | goes_on(symbols) | goes_on(blanks) | after_sigils)
                | after_numbers;
        let kept = if self.skips_blanks { !blanks } else { u64::MAX };
        Bounds {
            starts: cuts & kept,
            ends: cuts & kept << 1,
        }
    }
}
