//! The one table of Unicode that all matchers of a program share.
//!
//! Two characters are of one *kind* if they have the same general category, and `\w` and `\s` treat
//! them alike. A class is stored as some kinds and the exceptions to them. The compiler finds the
//! exceptions from this very table, so results do not depend on its version of Unicode.

#[rustfmt::skip]
mod table;

/// The characters in a block.
pub const BLOCK: usize = 64;
/// Characters from here on have kind 0. They form a few long ranges, which make short exceptions.
pub const END: u32 = 0x2_0000;
/// The letter in a block that stands for kind 0.
pub const FIRST_LETTER: u8 = b'0';

/// The kind of every character.
pub struct Kinds {
    /// The number of the block for each 64 characters.
    pub index: [u16; (END / BLOCK as u32) as usize],
    /// A letter for each character of each distinct block.
    pub blocks: &'static [u8],
}

pub use table::KINDS;

impl Kinds {
    /// The kind of the character `code`. It is less than 64.
    #[inline(always)]
    pub fn of(&self, code: u32) -> u8 {
        if code >= END {
            return 0;
        }
        let block = usize::from(self.index[(code / BLOCK as u32) as usize]);
        match self
            .blocks
            .get(block * BLOCK + (code % BLOCK as u32) as usize)
        {
            Some(letter) => letter.wrapping_sub(FIRST_LETTER) % 64,
            None => 0,
        }
    }
}
