//! Stride tables: a vector of classes → the offsets of its rows → the state after those rows.
//!
//! A row that a lookup can take in is a function on all states at once. Such rows are composed with
//! each other, and only the result waits for the state.

use core::ops::Range;

use super::classes::{classes_in, first_lanes, last_classes, mend_two_bytes, whole_classes};
use super::long::Offsets;
use super::{Entries, Shuffle};
use crate::simd::stride::Tables;
use crate::simd::{Stride, chunks, portable};

/// Whether rows of `width` states are applied by shuffles, not by a load for each.
#[inline(always)]
pub(super) const fn is_shuffled<V: Shuffle>(width: usize) -> bool {
    width <= 64 && width <= V::LOOKUP
}

/// The numbers of the first tuples of `classes`, as 16-bit integers. With a step of 1, those are
/// only the first half.
#[inline(always)]
unsafe fn tuples<V: Shuffle, const STEP: usize>(tables: &Tables, classes: V) -> V {
    // SAFETY: only the features are needed.
    unsafe {
        match STEP {
            1 => classes.widen(),
            2 => classes.join_bytes(tables),
            _ => classes.join_bytes(tables).join_pairs(tables),
        }
    }
}

/// The function of the four rows that start at `offsets`, each of which fits in a vector.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn four<V: Shuffle, const WIDTH: usize>(tables: &Tables, offsets: &[u32; 4]) -> V {
    // SAFETY: the caller vouches for the offsets, and 256 bytes follow the start of a row.
    unsafe {
        let mut rows = [V::splat(0); 4];
        for index in 0..4 {
            rows[index] = V::row::<WIDTH>(tables.rows.as_ptr().add(offsets[index] as usize));
        }
        let [a, b, c, d] = rows;
        match WIDTH {
            // From the last row back, because the narrowest shuffles take only their indices from
            // memory.
            16 => a.then::<WIDTH>(b.then::<WIDTH>(c.then::<WIDTH>(d))),
            _ => a.then::<WIDTH>(b).then::<WIDTH>(c.then::<WIDTH>(d)),
        }
    }
}

/// The states after the rows at `offsets`, which are 4, 8 or 16 starts of rows that are shuffled.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn apply<V: Shuffle, const WIDTH: usize>(
    tables: &Tables,
    offsets: &[u32],
    mut states: V,
) -> V {
    // SAFETY: the caller vouches for the offsets.
    unsafe {
        if WIDTH > V::LANES {
            for &offset in offsets {
                states = states.step::<WIDTH>(tables.rows.as_ptr().add(offset as usize));
            }
            return states;
        }
        let function = match chunks(offsets) {
            [a] => four::<V, WIDTH>(tables, a),
            [a, b] => four::<V, WIDTH>(tables, a).then::<WIDTH>(four::<V, WIDTH>(tables, b)),
            [a, b, c, d] => {
                let first = four::<V, WIDTH>(tables, a).then::<WIDTH>(four::<V, WIDTH>(tables, b));
                first.then::<WIDTH>(
                    four::<V, WIDTH>(tables, c).then::<WIDTH>(four::<V, WIDTH>(tables, d)),
                )
            }
            _ => return states,
        };
        states.then::<WIDTH>(function)
    }
}

/// The state after the first `length` of `classes`, which are the table's, and 0 from there on.
/// With `last_sink`, it looks for a sink after the first group of rows.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn finish<V: Shuffle, const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    mut state: u16,
    classes: V,
    length: usize,
    last_sink: Option<u16>,
) -> u16 {
    let (tables, rows) = (&table.0, if V::LANES / STEP < 8 { 4 } else { 8 });
    // SAFETY: the table's classes combine to starts of rows.
    unsafe {
        let mut rest = if STEP == 1 {
            classes
        } else {
            tuples::<V, STEP>(tables, classes).times(WIDTH as u16)
        };
        let (mut states, mut at) = (V::from_state(state), 0);
        loop {
            let words = if STEP == 1 {
                rest.widen().times(WIDTH as u16)
            } else {
                rest
            }
            .words();
            let mut offsets = [0; 8];
            for index in 0..rows {
                offsets[index] = u32::from((words[index / 4] >> (16 * (index % 4))) as u16);
            }
            if const { is_shuffled::<V>(WIDTH) } {
                states = apply::<V, WIDTH>(tables, &offsets[..rows], states);
                state = states.state();
            } else {
                state = table.walk(&offsets[..rows], state);
            }
            at += rows * STEP;
            if at >= V::LANES
                || at >= length
                || at == rows * STEP && matches!(last_sink, Some(last) if state <= last)
            {
                return state;
            }
            rest = rest.advance(if STEP == 1 { 8 } else { 16 });
        }
    }
}

/// The state after `input`. Each instruction here shows in the time of a call.
///
/// # Safety
/// `input` fits a partial load, and the table has short offsets.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn short<V: Entries, const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> u16 {
    // SAFETY: the caller vouches for the input, and the classes are the table's.
    unsafe {
        let (bytes, present) = V::load_partial(input);
        if !bytes.is_ascii() {
            return V::short_beyond_ascii(table, state, input);
        }
        finish(
            table,
            state,
            bytes.ascii_classes(&table.0).and(present),
            input.len(),
            None,
        )
    }
}

/// The state after `input`, with no loop if it is ASCII. Dates, addresses and names are often just
/// too long for one narrow vector.
///
/// # Safety
/// `input` has more bytes than one vector and at most as many as two, and the table has short
/// offsets.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn two_vectors<V: Entries, const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> u16 {
    let rest = input.len() - V::LANES;
    // SAFETY: both loads are within the input, and the classes are the table's.
    unsafe {
        let (first, last) = (V::load(input.as_ptr()), V::load(input.as_ptr().add(rest)));
        if !first.or(last).is_ascii() {
            return V::medium(table, state, input);
        }
        let is_new = first_lanes::<V>(V::LANES - rest).xor(V::splat(0xFF));
        let state = finish(table, state, first.ascii_classes(&table.0), V::LANES, None);
        finish(
            table,
            state,
            last.ascii_classes(&table.0).and(is_new),
            V::LANES,
            None,
        )
    }
}

/// The part of [`short`] that ASCII does not need.
///
/// # Safety
/// As for `short`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn short_beyond_ascii<V: Shuffle, const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> u16 {
    // SAFETY: as in `short`.
    unsafe {
        let (bytes, present) = V::load_partial(input);
        let mut classes = bytes.classes(&table.0);
        if let Some(decoding) = &table.0.decoding {
            let doubts;
            (classes, doubts) = mend_two_bytes(
                &table.0,
                decoding,
                input,
                [bytes, bytes.advance(1)],
                classes,
            );
            if doubts != 0 {
                return one_by_one(table, state, input);
            }
        }
        finish(table, state, classes.and(present), input.len(), None)
    }
}

/// The state after `input`, a character at a time. It is out of line, so that its caller needs no
/// frame.
#[inline(never)]
fn one_by_one<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> u16 {
    table.0.decoding.map_or(0, |decoding| {
        portable::decode(table, decoding, state, input, 0..input.len()).0
    })
}

/// The state after `input`, a vector at a time.
///
/// # Safety
/// `input` has at least `LANES` bytes, and the table has short offsets.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn medium<V: Shuffle, const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    mut state: u16,
    input: &[u8],
) -> u16 {
    // Only in the widest vectors is much left to do after the first group of rows.
    let (mut at, last_sink) = (0, (V::LANES == 64).then_some(table.0.last_sink));
    while at < input.len() && state > table.0.last_sink {
        // SAFETY: the range lies in the input, and the classes are the table's.
        unsafe {
            let (classes, length) = classes_in::<V>(&table.0, input, at..input.len());
            state = finish(table, state, classes, length, last_sink);
        }
        at += V::LANES;
    }
    state
}

/// Writes the starts of the rows for `range`, padded to a multiple of 64 bytes.
///
/// # Safety
/// `range` lies in `input`, which has at least `LANES` bytes, and `room` is enough for it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn offsets<V: Shuffle, const STEP: usize>(
    tables: &Tables,
    input: &[u8],
    range: Range<usize>,
    room: &mut Offsets,
) {
    let (out, whole) = (room.0.as_mut_ptr().cast::<V>(), range.len() / V::LANES);
    // SAFETY: a vector of classes makes `4 / STEP` of offsets, and the caller vouches for the rest.
    unsafe {
        for block in 0..whole {
            let classes = whole_classes(tables, input, range.start + block * V::LANES);
            write_offsets::<V, STEP>(tables, classes, out.add(block * (4 / STEP)));
        }
        for block in whole..range.len().div_ceil(64) * (64 / V::LANES) {
            let start = range.end.min(range.start + block * V::LANES);
            let (classes, _) = last_classes(tables, input, start..range.end);
            write_offsets::<V, STEP>(tables, classes, out.add(block * (4 / STEP)));
        }
    }
}

/// Writes the starts of the rows for `classes`.
///
/// # Safety
/// `out` has room for `4 / STEP` vectors.
#[inline(always)]
unsafe fn write_offsets<V: Shuffle, const STEP: usize>(tables: &Tables, classes: V, out: *mut V) {
    // SAFETY: the caller vouches for the room.
    unsafe {
        let mut numbers = tuples::<V, STEP>(tables, classes);
        for quarter in 0..4 / STEP {
            if quarter == 2 {
                numbers = tuples::<V, STEP>(tables, classes.advance(V::LANES / 2));
            }
            out.add(quarter)
                .write(numbers.times_widely(tables.width as u16));
            numbers = numbers.advance(V::LANES / 2);
        }
    }
}

/// The state after the rows at `offsets`, whose number is a multiple of 16.
///
/// # Safety
/// All offsets are starts of rows, and rows of `WIDTH` are shuffled.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn compose<V: Shuffle, const WIDTH: usize>(
    tables: &Tables,
    offsets: &[u32],
    state: u16,
) -> u16 {
    // SAFETY: the caller vouches for the offsets.
    unsafe {
        let mut states = V::from_state(state);
        for group in chunks::<_, 16>(offsets) {
            states = apply::<V, WIDTH>(tables, group, states);
        }
        states.state()
    }
}
