//! Stride tables, by one load or one shift a step.

use core::ops::Range;

use automata_layout::stride::SHIFT_BITS;

use crate::hint::select_unpredictable;
use crate::simd::{Decoding, Stride, chunks};

/// Bytes between two looks for a sink.
const BLOCK: usize = 64;

#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(dead_code, reason = "the vector kernels have their own")]
pub fn stride<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> u16 {
    stride_within(table, state, input, 0..input.len())
}

#[inline(always)]
#[allow(dead_code, reason = "the vector kernels have their own")]
pub fn stride_at_once<const STEP: usize, const WIDTH: usize>(
    _: &Stride<STEP, WIDTH>,
    _: u16,
    _: &[u8],
) -> Option<u16> {
    None
}

/// The state after `input`, if that is one to three bytes that need no decoding. There is no branch
/// on their number, since class 0 stands in for those that are missing.
#[inline(always)]
pub fn tiny<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> Option<u16> {
    let length @ 1..=3 = input.len() else {
        return None;
    };
    let bytes = [input[0], input[length / 2], input[length - 1]];
    if table.0.decoding.is_some() && !(bytes[0] | bytes[1] | bytes[2]).is_ascii() {
        return None;
    }
    let class =
        |at: usize| select_unpredictable(at < length, table.0.classes[usize::from(bytes[at])], 0);
    // SAFETY: the offset of at most `STEP` of the table's classes is the start of a row.
    let next = |state, classes: &[u8]| unsafe {
        table
            .0
            .next(WIDTH, table.offset(classes.iter().copied()), state)
    };
    Some(
        [class(0), class(1), class(2)]
            .chunks(STEP)
            .fold(state, next),
    )
}

/// The state after the characters that start in `range`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stride_within<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    mut state: u16,
    input: &[u8],
    Range { start: mut at, end }: Range<usize>,
) -> u16 {
    let advance = |state, block: &[u8]| match table.0.shifts {
        Some(shifts) => shift(shifts, state, block),
        None => step(table, state, block),
    };
    // Blocks of a constant length can be unrolled.
    while table.0.decoding.is_none() && state > table.0.last_sink {
        let Some(block) = input.get(at..end).and_then(<[u8]>::first_chunk::<BLOCK>) else {
            break;
        };
        (state, at) = (advance(state, block).0, at + BLOCK);
    }
    loop {
        let block = input.get(at..end.min(at + BLOCK)).unwrap_or_default();
        let starts_unusually = table.0.decoding.is_some_and(|decoding| {
            matches!(block, [0x80..=0xFF, ..]) && has_exception(decoding, block, 1)
        });
        // Trying a block costs less than testing it first, which is another loop to mispredict.
        let (next, seen) = if starts_unusually {
            (state, 0)
        } else {
            advance(state, block)
        };
        (state, at) = match table.0.decoding {
            Some(decoding)
                if starts_unusually
                    || !seen.is_ascii() && has_exception(decoding, &input[at..], block.len()) =>
            {
                decode(table, decoding, state, input, at..at + block.len())
            }
            _ => (next, at + BLOCK),
        };
        if at >= end || state <= table.0.last_sink {
            return state;
        }
    }
}

/// Whether one of the first `count` bytes may start a character of an unusual class.
#[inline(always)]
fn has_exception(decoding: Decoding, input: &[u8], count: usize) -> bool {
    input
        .iter()
        .zip(input.get(1..).unwrap_or_default())
        .take(count)
        .fold(0, |doubts, (&lead, &second)| {
            doubts | decoding.unusual_after(lead) >> (second % 64)
        })
        & 1
        == 1
}

/// The state after `input`, and all its bytes joined by OR.
#[inline(always)]
pub fn step<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    state: u16,
    input: &[u8],
) -> (u16, u8) {
    let next = |(state, seen), bytes: &[u8]| {
        let offset = table.offset(bytes.iter().map(|&byte| table.0.classes[usize::from(byte)]));
        // SAFETY: the offset of at most `STEP` of the table's classes is the start of a row.
        (
            unsafe { table.0.next(WIDTH, offset, state) },
            bytes.iter().fold(seen, |seen, byte| seen | byte),
        )
    };
    let (tuples, rest) = (
        chunks::<_, STEP>(input),
        &input[input.len() / STEP * STEP..],
    );
    let walked = tuples
        .iter()
        .fold((state, 0), |walked, tuple| next(walked, tuple));
    if STEP == 1 {
        walked
    } else {
        next(walked, rest)
    }
}

/// As `step`, by one shift a byte: the load does not wait for the state.
#[inline(always)]
fn shift(shifts: &[[u8; 8]; 256], state: u16, input: &[u8]) -> (u16, u8) {
    let next = |(bits, seen): (u64, u8), &byte: &u8| {
        (
            u64::from_le_bytes(shifts[usize::from(byte)]) >> (bits % 64),
            seen | byte,
        )
    };
    let (bits, seen) = input.iter().fold((u64::from(state) * SHIFT_BITS, 0), next);
    ((bits % 64 / SHIFT_BITS) as u16, seen)
}

/// The state and the position after the characters that start in `range`.
#[inline(always)]
pub fn decode<const STEP: usize, const WIDTH: usize>(
    table: &Stride<STEP, WIDTH>,
    decoding: Decoding,
    mut state: u16,
    input: &[u8],
    range: Range<usize>,
) -> (u16, usize) {
    let (mut rest, after) = (
        input.get(range.start..).unwrap_or_default(),
        input.len().saturating_sub(range.end),
    );
    // SAFETY: the offset of one of the table's classes is the start of a row.
    let next = |state, class: u8| unsafe { table.0.next(WIDTH, usize::from(class) * WIDTH, state) };
    // Most text that comes here is of three bytes a character, and a loop for only those is a third
    // shorter.
    while let ([0xE0..=0xEF, _, _, later @ ..], true) = (rest, rest.len() > after) {
        (state, rest) = (next(state, decoding.read(rest).0), later);
    }
    while rest.len() > after {
        let (class, width) = match rest[0] {
            byte @ ..0xC0 => (table.0.classes[usize::from(byte)], 1),
            _ => decoding.read(rest),
        };
        (state, rest) = (next(state, class), rest.get(width..).unwrap_or_default());
    }
    (state, input.len() - rest.len())
}
