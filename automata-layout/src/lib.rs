//! What the compiler and the runtime must agree on: flags, sentinels and hashes.
//!
//! It is a crate of its own because the runtime depends on the macros, so the compiler cannot
//! depend on the runtime. It is not for direct use, and changes together with both.

#![no_std]
#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod atoms;
#[doc(hidden)]
pub mod look_around;
#[doc(hidden)]
pub mod regex;
#[doc(hidden)]
pub mod unicode;

/// The numbers that a scan gives in place of a rule's.
#[doc(hidden)]
pub mod rule {
    /// No rule matches.
    pub const NONE: u32 = u32::MAX;
    /// The scan ran far past its match, and must be repeated with doomed states.
    pub const OVERRUN: u32 = u32::MAX - 1;
    /// The direct code leaves this token to the compressed table.
    pub const DEFERRED: u32 = u32::MAX - 2;
}

/// The cell of the compressed table that holds a state's output: a value above some flags.
#[doc(hidden)]
pub mod output {
    /// The output depends on the next symbol, and the value is the index of a row of such outputs.
    pub const LOOKS_AHEAD: u64 = 1;
    /// The state has no edge, and accepts whatever follows.
    pub const FINAL: u64 = 2;
    /// From the state, a scan can go on without bound and without an accept.
    pub const MAY_OVERRUN: u64 = 4;
    /// The number of bits below the value, which is 0 for no rule, or one more than a rule's
    /// number.
    pub const FLAG_BITS: u32 = 3;
}

/// The trie that gives the classes of the characters beyond ASCII.
#[doc(hidden)]
pub mod trie {
    /// The characters in a block, and the blocks in a page. One byte of UTF-8 chooses among so
    /// many.
    pub const FAN_OUT: usize = 64;
    /// The blocks below U+10000, whose pages stand in order and need no lookup.
    pub const DIRECT_BLOCKS: usize = 1024;
}

/// The list of intervals that stands in for that trie where space is short.
#[doc(hidden)]
pub mod interval {
    /// The bits of a code point.
    const START_BITS: u32 = 21;

    /// The entry for an interval of characters in one column of the compressed table.
    pub const fn entry(start: u32, column: usize) -> u64 {
        (column as u64) << START_BITS | start as u64
    }

    /// The first character of an entry.
    #[inline(always)]
    pub const fn start(entry: u64) -> u32 {
        entry as u32 & ((1 << START_BITS) - 1)
    }

    /// The column of an entry.
    #[inline(always)]
    pub const fn column(entry: u64) -> u32 {
        (entry >> START_BITS) as u32
    }
}

/// The perfect hash of keywords.
#[doc(hidden)]
pub mod keyword {
    /// The most bytes in a keyword. The sixteenth byte of a key is the length.
    pub const MAX_LENGTH: usize = 15;

    /// The key of a word of `length` bytes, which are the low ones of `bytes`.
    #[inline(always)]
    pub const fn key(bytes: u128, length: usize) -> u128 {
        bytes | (length as u128) << (8 * MAX_LENGTH)
    }

    /// Both halves of the product count, so that every bit of the key reaches every bit of the
    /// hash.
    #[inline(always)]
    pub const fn hash(key: u128, [low, high]: [u64; 2]) -> u64 {
        let product = (key as u64 ^ low) as u128 * ((key >> 64) as u64 ^ high) as u128;
        product as u64 ^ (product >> 64) as u64
    }

    /// The bucket of a hash. `mask` is one less than the number of buckets, a power of two.
    #[inline(always)]
    pub const fn bucket(hash: u64, mask: usize) -> usize {
        (hash >> 40) as usize & mask
    }

    /// The slot of a hash whose bucket has this `displacement`. `slots` is a power of two.
    #[inline(always)]
    pub const fn slot(hash: u64, displacement: u64, slots: usize) -> usize {
        hash.wrapping_add(displacement) as usize & slots.wrapping_sub(1)
    }
}

/// Stride tables.
#[doc(hidden)]
pub mod stride {
    /// In longer rows than this, a state takes two bytes.
    pub const MAX_NARROW_WIDTH: usize = 256;
    /// The bits of one state's field in a word of the shift table.
    pub const SHIFT_BITS: u64 = 6;
    /// The fields that fit in such a word.
    pub const MAX_SHIFT_STATES: usize = 10;

    /// How many states a cell in rows of `width` can name. So many cells of padding follow the last
    /// row, and a lookup then needs no bounds check.
    #[inline(always)]
    pub const fn reach(width: usize) -> usize {
        if width <= MAX_NARROW_WIDTH {
            MAX_NARROW_WIDTH
        } else {
            width.next_power_of_two()
        }
    }
}

/// Prefilters.
#[doc(hidden)]
pub mod prefilter {
    /// The most symbols in a streak. A block of 64 bytes holds more characters than this.
    pub const MAX_STREAK: usize = 12;
    /// The most groups that probes tell apart. Each has one bit of a byte.
    pub const MAX_GROUPS: usize = 8;
}

/// The rules `A → B C` of CYK, which stand in a list for each `B`.
#[doc(hidden)]
pub mod cyk {
    /// The entry for the variables `A` and `C`.
    pub const fn entry(head: usize, right: usize) -> u64 {
        (right as u64) << 16 | head as u64
    }

    /// The `A` of an entry.
    #[inline(always)]
    pub const fn head(entry: u64) -> usize {
        (entry & 0xFFFF) as usize
    }

    /// The `C` of an entry.
    #[inline(always)]
    pub const fn right(entry: u64) -> usize {
        (entry >> 16) as usize
    }

    /// The bytes of the chart for so many `symbols`: a set of `variables` bits for each span.
    pub const fn chart_size(variables: usize, symbols: usize) -> usize {
        (symbols.saturating_mul(symbols.saturating_add(1)) / 2)
            .saturating_mul(variables.div_ceil(64) * 8)
    }
}

/// The tables that say which token a piece of a block is.
///
/// An *entry* has a code in its low half. Its high half has one bit, for the set of bytes that must
/// not follow the piece. Each such set has all bytes beyond ASCII. A code is the place of a listed
/// token, or from there on twice the number of a rule, plus 1 if the piece is known to be no
/// keyword.
#[doc(hidden)]
pub mod piece {
    /// The bits of an entry that hold its code.
    pub const CODE_BITS: u32 = 16;
    /// The code of a piece that must be scanned.
    pub const UNKNOWN: u32 = 0xFFFF;
    /// As [`UNKNOWN`], where the scan must start at the skipped blanks in front of the piece.
    pub const UNKNOWN_WITH_BLANKS: u32 = 0xFFFE;
    /// No table has this code, which is above those of tokens. The runtime has it for a piece that it has
    /// yet to look up.
    pub const FORGOTTEN: u32 = 0xFFFD;
    /// The most modes of a lexer that have tables. Each is inlined wherever a token is taken.
    pub const MAX_MODES: usize = 3;
    /// The bytes of a piece that its key holds.
    pub const KEY_LENGTH: usize = 8;

    /// Where the table starts that has the complement of the entry for each first byte. Like all
    /// the tables, it has little-endian integers, and lies in one array of bytes with the others.
    pub const USUAL: usize = 0;
    /// For each byte after a piece: a low half of ones, and a bit for each set that has the byte.
    pub const STOPS: usize = USUAL + 4 * 0x100;
    /// The [`filling`] for each length below 64.
    pub const FILLINGS: usize = STOPS + 4 * 0x100;
    /// The key in each slot.
    pub const KEYS: usize = FILLINGS + 8 * 64;

    /// The entry in each of so many `slots`.
    #[inline(always)]
    pub const fn entries(slots: usize) -> usize {
        KEYS + 8 * slots
    }

    /// The 16-bit displacement of each bucket.
    #[inline(always)]
    pub const fn displacements(slots: usize) -> usize {
        entries(slots) + 4 * slots
    }

    /// What turns the eight bytes at a piece of `length` bytes into its key, by `|`. A run is
    /// ASCII, so the top bits are free to say where it ends, or that it goes on.
    pub const fn filling(length: usize) -> u64 {
        match length {
            0..KEY_LENGTH => u64::MAX << (8 * length),
            KEY_LENGTH => 0,
            _ => 0x80,
        }
    }

    /// Turns each byte from 0x40 to 0x5F into the one 0x20 higher: capitals into small letters.
    #[inline(always)]
    pub const fn fold(bytes: u64) -> u64 {
        bytes | (bytes >> 1) & 0x2020_2020_2020_2020
    }

    /// A hash for the buckets and slots of [`keyword`](crate::keyword). The top bits of a product
    /// are the best mixed, so they become the lowest, which say in which of the `slots` a key is.
    #[inline(always)]
    pub const fn hash(key: u64, seed: u64, slots: usize) -> u64 {
        key.wrapping_mul(seed).rotate_left(slots.trailing_zeros())
    }
}
