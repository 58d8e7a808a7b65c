//! An automaton over bytes that reads `STEP` bytes at a time, with no branch on their values.
//!
//! There is a row for each tuple of `STEP` classes, which maps every state to the next. Class 0
//! leaves the state alone and pads the last tuple. A row of up to 64 states is also a function that
//! a byte shuffle can apply to all states at once, so that steps do not wait for each other.

use automata_layout::stride::{MAX_NARROW_WIDTH, reach};

use super::{Decoding, chunks, native, portable};

/// Data that starts a cache line, so that a vector load of a row touches only one.
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

/// Such an automaton, with rows of `WIDTH` states. State 0 is dead. A state takes one byte, or two
/// if `WIDTH` is more than 256.
pub struct Stride<const STEP: usize, const WIDTH: usize>(pub(super) Tables);

/// The same without the type's parameters, for the code that all such automata share.
#[allow(
    dead_code,
    reason = "the portable kernels need only some of the fields"
)]
pub(crate) struct Tables {
    pub width: usize,
    pub classes: &'static [u8; 256],
    /// For each 16 bytes in each half of `classes`: their XOR with the 16 before.
    pub differences: [[u8; 16]; 16],
    pub radix: usize,
    /// The bytes 1 and `radix`, twice: what a vector multiplies two classes by.
    pub pair_weights: i32,
    /// The 16-bit integers 1 and `radix` squared, for two such pairs.
    pub quad_weights: i32,
    /// Long enough for any state below `reach(width)` to index any row.
    pub rows: &'static [u8],
    /// The states up to this one never change, so a run can stop in them.
    pub last_sink: u16,
    /// With at most ten states: for each byte, six times the next state at bit `6 * state`.
    pub shifts: Option<&'static [[u8; 8]; 256]>,
    /// For each class: the state that it leads to from almost anywhere, or 0.
    pub landmarks: &'static [[u8; 2]],
    /// If characters beyond ASCII must be told apart.
    pub decoding: Option<Decoding>,
    /// A bit for each lead byte that can start a character of an unusual class.
    pub doubtful_leads: u64,
}

const fn check_classes(mut classes: &[u8], radix: usize) {
    while let [class, rest @ ..] = classes {
        assert!((*class as usize) < radix);
        classes = rest;
    }
}

impl<const STEP: usize, const WIDTH: usize> Stride<STEP, WIDTH> {
    /// The first class of a tuple is its least significant digit in base `radix`.
    ///
    /// # Panics
    /// If the tables do not fit together. The kernels rely on these checks.
    pub const fn new(
        classes: &'static [u8; 256],
        radix: usize,
        rows: &'static [u8],
        last_sink: u16,
    ) -> Self {
        assert!(
            matches!(STEP, 1 | 2 | 4)
                && matches!(WIDTH as u64, 16 | 32 | 64..=0xFFFF)
                && matches!(radix, 1..=127)
        );
        let cells = (radix as u64).pow(STEP as u32) * WIDTH as u64;
        assert!(
            cells <= if STEP == 1 { 1 << 24 } else { 1 << 16 }
                && rows.len() as u64
                    >= (cells + reach(WIDTH) as u64) << (WIDTH > MAX_NARROW_WIDTH) as u32
        );
        check_classes(classes, radix);
        let (mut differences, mut byte) = ([[0; 16]; 16], 0);
        while byte < 256 {
            differences[byte / 16][byte % 16] = classes[byte]
                ^ if byte % 128 < 16 {
                    0
                } else {
                    classes[byte - 16]
                };
            byte += 1;
        }
        Self(Tables {
            width: WIDTH,
            pair_weights: (1 | (radix as i32) << 8) * 0x1_0001,
            quad_weights: 1 | ((radix * radix) as i32) << 16,
            classes,
            radix,
            rows,
            last_sink,
            shifts: None,
            landmarks: &[],
            decoding: None,
            doubtful_leads: 0,
            differences,
        })
    }

    /// Adds the shift table, for processors without byte shuffles.
    pub const fn with_shifts(self, shifts: &'static [u8; 2048]) -> Self {
        Self(Tables {
            shifts: chunks(shifts).first_chunk(),
            ..self.0
        })
    }

    /// Adds the states from which to guess where a long input is in its middle.
    pub const fn with_landmarks(self, landmarks: &'static [u8]) -> Self {
        Self(Tables {
            landmarks: chunks(landmarks),
            ..self.0
        })
    }

    /// Adds the classes of the characters beyond ASCII.
    ///
    /// # Panics
    /// If the table has no such classes.
    pub const fn with_decoding(self, decoding: Decoding) -> Self {
        check_classes(decoding.classes, self.0.radix);
        check_classes(decoding.two_bytes, self.0.radix);
        Self(Tables {
            decoding: Some(decoding),
            doubtful_leads: decoding.doubtful_leads(),
            ..self.0
        })
    }

    /// As [`run`](Self::run), if there is a kernel that needs only a few dozen instructions for
    /// `input`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_at_once(&self, state: u16, input: &[u8]) -> Option<u16> {
        if self.0.decoding.is_some() && Decoding::is_quicker_to_read(input) {
            return None;
        }
        native::stride_at_once(self, state, input)
    }

    /// The state after reading `input` in `state`. With a decoding, any state if it is not UTF-8.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&self, mut state: u16, mut input: &[u8]) -> u16 {
        if let Some(state) = portable::tiny(self, state, input) {
            return state;
        }
        // Much input is rejected at its very start, which the kernels for long input are slow to
        // see.
        let head = input.split_first_chunk::<8>().filter(|(head, _)| {
            input.len() >= 256 && (self.0.decoding.is_none() || head.is_ascii())
        });
        if let Some((head, rest)) = head {
            (state, input) = (portable::step(self, state, head).0, rest);
            if state <= self.0.last_sink {
                return state;
            }
        }
        match self.0.decoding {
            Some(decoding) if Decoding::is_quicker_to_read(input) => {
                portable::decode(self, decoding, state, input, 0..input.len()).0
            }
            _ => native::stride(self, state, input),
        }
    }

    /// Whether the start of every row fits in 16 bits.
    #[inline(always)]
    #[allow(dead_code, reason = "only vectors hold offsets in so few")]
    pub(super) fn has_short_offsets(&self) -> bool {
        STEP > 1 || self.0.radix as u64 * WIDTH as u64 <= 1 << 16
    }

    /// The state after the rows at `offsets`, by one load each.
    ///
    /// # Safety
    /// All offsets are starts of rows.
    #[inline(always)]
    #[allow(dead_code, reason = "only vectors give many offsets at once")]
    pub(super) unsafe fn walk(&self, offsets: &[u32], mut state: u16) -> u16 {
        for &offset in offsets {
            // SAFETY: the caller vouches for the offset.
            state = unsafe { self.0.next(WIDTH, offset as usize, state) };
        }
        state
    }

    /// The start of the row for up to `STEP` classes.
    #[inline(always)]
    pub(super) fn offset(&self, classes: impl DoubleEndedIterator<Item = u8>) -> usize {
        classes.rfold(0, |tuple, class| tuple * self.0.radix + usize::from(class)) * WIDTH
    }
}

impl Tables {
    /// The classes of the bytes below 0x80, or of those from there on.
    #[inline(always)]
    #[allow(dead_code, reason = "only vectors look classes up by halves")]
    pub fn half_of_classes(&self, half: usize) -> &[u8; 128] {
        &chunks(self.classes)[half]
    }

    /// The entry for `state` in a row. `width` is the table's, and a constant where the caller has
    /// one.
    ///
    /// # Safety
    /// `offset` is at most the start of the last row, counted in states, and `width` has the reach
    /// of the table's.
    #[inline(always)]
    pub unsafe fn next(&self, width: usize, offset: usize, state: u16) -> u16 {
        let state = usize::from(state) & (reach(width) - 1);
        // SAFETY: `new` checked that `reach` entries follow the start of every row.
        unsafe {
            match width {
                ..=MAX_NARROW_WIDTH => u16::from(*self.rows.as_ptr().add(offset).add(state)),
                _ => {
                    u16::from_le_bytes(*self.rows.as_ptr().cast::<[u8; 2]>().add(offset).add(state))
                }
            }
        }
    }
}
