//! The table that says whether a look-around matches at a place.
//!
//! Start `i` of the table reads the text before the place for oracle `i`. The rule of the state there
//! is another start, which reads the text after the place. The rules of those states are flags.

/// The look-around matches if the text ends here.
pub const AT_END: u32 = 1;
/// It matches whatever follows.
pub const SETTLED: u32 = 2;
/// From here, the verdict may be any distance away.
pub const ENDLESS: u32 = 4;

/// The most look-behinds without a bound in a pattern or a set. A search keeps a state for each.
pub const MAX_TRACKED: usize = 16;
/// The most verdicts that a search remembers at one place.
pub const MAX_VERDICTS: usize = 64;
/// The most cells of the table. A remembered verdict is a state and one bit, in 16 bits.
pub const MAX_CELLS: usize = 1 << 15;

/// How an oracle learns of the text before a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Past {
    /// It reads so many bytes.
    Bytes(u16),
    /// It has read all, into this one of the search's states.
    Tracked(u8),
}

/// The length of all matches of a look-around before the place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    Bytes(u32),
    Characters(u32),
}
