//! Stride tables on long inputs. Vectors first turn a chunk into the offsets of its rows.
//!
//! Narrow rows are then composed by shuffles. Wide ones must be walked, each load waiting for the
//! one before, so several stretches are walked at once from guessed states. A stretch whose guess
//! turns out wrong is walked again, and where most are, the rest is left to a single walk.

use core::mem::MaybeUninit;
use core::ops::Range;

use automata_layout::stride::MAX_NARROW_WIDTH;

use super::Entries;
use super::stride::is_shuffled;
use crate::simd::stride::Tables;
use crate::simd::{Aligned, Stride, portable};

/// Below this many bytes, the calls and the way through memory cost more than they gain.
pub const LEAST: usize = 256;

/// Rows in a chunk: enough to hide the wait for the first, and few enough to stay in the cache.
const CHUNK: usize = 256;

/// Stretches walked at once. Each takes a register.
const LANES: usize = 8;

/// A shorter stretch does not pay for its guess, and a longer one wastes much on an early
/// rejection.
const STRETCH: Range<usize> = 192..16_384;

/// Most automata that forget at all have forgotten their state after this many bytes.
const WARM_UP: usize = 32;

/// How far back a guess looks for a landmark: a few lines of text.
const LOOK_BACK: usize = 512;

/// Rounds in a row with mostly wrong guesses, after which an automaton is taken not to forget.
const FAILURES: usize = 3;

/// Room for the offsets of a chunk's rows, counted in states.
pub type Offsets = Aligned<[MaybeUninit<u32>; CHUNK]>;

/// Reads as much of `input` as vectors pay for, and gives the state and the position then.
///
/// # Safety
/// The processor has the features of `V`, and `input` has at least 64 bytes.
#[inline(never)]
pub unsafe fn run<V: Entries, const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> (u16, usize) {
    let reader = Reader::<STEP> {
        write_offsets: V::offsets::<STEP>,
        tables: &table.0,
        input,
    };
    if const { is_shuffled::<V>(WIDTH) } {
        reader.shuffle(state, V::compose::<WIDTH>)
    } else {
        reader.walk_table(table, state)
    }
}

/// Gives the state after the characters that start in a range of the input.
type Walk<'a> = &'a dyn Fn(u16, Range<usize>) -> u16;

struct Reader<'a, const STEP: usize> {
    /// An entry whose features the processor has.
    write_offsets: unsafe fn(&Tables, &[u8], Range<usize>, &mut Offsets),
    tables: &'a Tables,
    input: &'a [u8],
}

impl<const STEP: usize> Reader<'_, STEP> {
    /// The starts of the rows for the first chunk of `range`, padded to a multiple of 16.
    #[inline(always)]
    fn offsets<'a>(&self, range: Range<usize>, room: &'a mut Offsets) -> &'a [u32] {
        let Self {
            write_offsets,
            tables,
            input,
        } = *self;
        let range = range.start..range.end.min(range.start + CHUNK * STEP).min(input.len());
        let count = range.len().next_multiple_of(64) / STEP;
        // SAFETY: the processor has the features, and the range is at most a chunk of the input.
        // The entry writes the offsets for a multiple of 64 bytes.
        unsafe {
            write_offsets(tables, input, range, room);
            core::slice::from_raw_parts(room.0.as_ptr().cast(), count)
        }
    }

    /// `compose` is an entry for the table's width, whose features the processor has.
    #[inline]
    fn shuffle(
        &self,
        mut state: u16,
        compose: unsafe fn(&Tables, &[u32], u16) -> u16,
    ) -> (u16, usize) {
        let (mut room, mut at) = (Aligned([MaybeUninit::uninit(); CHUNK]), 0);
        while at < self.input.len() && state > self.tables.last_sink {
            // The first chunks are small, so that an early rejection is noticed early.
            let end = at + (4 * at).clamp(64, CHUNK * STEP);
            // SAFETY: these are starts of rows, and a multiple of 16 of them.
            state = unsafe { compose(self.tables, self.offsets(at..end, &mut room), state) };
            at = end;
        }
        (state, self.input.len())
    }

    /// In a single walk, classifying byte by byte costs nothing: the loads leave time for it.
    fn walk_table<const WIDTH: usize>(
        &self,
        table: &Stride<STEP, WIDTH>,
        state: u16,
    ) -> (u16, usize) {
        self.walk_with_guesses(state, &|state, range| {
            portable::stride_within(table, state, self.input, range)
        })
    }

    #[inline]
    fn walk_with_guesses(&self, state: u16, walk: Walk<'_>) -> (u16, usize) {
        // Many inputs are rejected at once, and the start is seldom a good guess.
        let mut at = (2 * STRETCH.start).min(self.input.len());
        let (mut state, mut most, mut failures) = (walk(state, 0..at), STRETCH.start, 0);
        loop {
            let stretch = ((self.input.len() - at) / LANES).min(most) / 64 * 64;
            if stretch < STRETCH.start || state <= self.tables.last_sink || failures == FAILURES {
                return (state, at);
            }
            let start = |lane| at + lane * stretch;
            let guesses = core::array::from_fn(|lane| self.guess(state, at..start(lane), walk));
            let (ends, mut misses) = (self.walk_lanes(guesses, at, stretch), 0);
            for lane in 0..LANES {
                if state == guesses[lane] {
                    state = ends[lane];
                } else {
                    (state, misses) = (walk(state, start(lane)..start(lane + 1)), misses + 1);
                }
            }
            at += LANES * stretch;
            // Stretches grow with what has been read, which bounds the work that is wasted in
            // proportion.
            (most, failures) = if misses > LANES / 2 {
                (STRETCH.start, failures + 1)
            } else {
                (STRETCH.end.min(4 * most), 0)
            };
        }
    }

    /// The likely state at the end of `range`, from the last landmark in it or else from a `recent`
    /// state.
    #[inline]
    fn guess(&self, recent: u16, range: Range<usize>, walk: Walk<'_>) -> u16 {
        let Self { tables, input, .. } = *self;
        let landmark = |at: usize| {
            let state = tables
                .landmarks
                .get(usize::from(tables.classes[usize::from(*input.get(at)?)]))?;
            (*state != [0; 2]).then(|| (u16::from_le_bytes(*state), at + 1))
        };
        let reach = if tables.landmarks.is_empty() {
            0
        } else {
            LOOK_BACK
        };
        let (state, start) = (range.clone().rev().take(reach).find_map(landmark))
            .unwrap_or((recent, range.end - range.len().min(WARM_UP)));
        walk(state, start..range.end)
    }

    /// The states after the stretches that follow each other from `at` on.
    #[inline]
    fn walk_lanes(&self, mut states: [u16; LANES], at: usize, stretch: usize) -> [u16; LANES] {
        let mut rooms = [const { Aligned([MaybeUninit::uninit(); CHUNK]) }; LANES];
        for done in (0..stretch).step_by(CHUNK * STEP) {
            let mut start = at;
            let offsets = rooms.each_mut().map(|room| {
                start += stretch;
                self.offsets(start - stretch + done..start, room)
            });
            // SAFETY: these are starts of rows, and all widths up to 256 have one reach.
            states = unsafe {
                match self.tables.width {
                    ..=MAX_NARROW_WIDTH => {
                        walk_rows(self.tables, MAX_NARROW_WIDTH, offsets, states)
                    }
                    width => walk_rows(self.tables, width, offsets, states),
                }
            };
        }
        states
    }
}

/// The states after each lane's rows, by one load a row. The lanes have one length.
///
/// # Safety
/// All offsets are starts of rows, and `width` is as [`Tables::next`] needs it.
#[inline(always)]
unsafe fn walk_rows(
    tables: &Tables,
    width: usize,
    lanes: [&[u32]; LANES],
    mut states: [u16; LANES],
) -> [u16; LANES] {
    for index in 0..lanes
        .iter()
        .fold(CHUNK, |count, lane| count.min(lane.len()))
    {
        for lane in 0..LANES {
            // SAFETY: no lane is shorter than the count, and the caller vouches for the rest.
            states[lane] = unsafe {
                tables.next(
                    width,
                    *lanes[lane].get_unchecked(index) as usize,
                    states[lane],
                )
            };
        }
    }
    states
}
