//! Every kernel in plain Rust. The vector kernels use these for what is left at an input's end.

use core::array::from_fn;
use core::ops::Range;

use super::{Block, ByteSet, Chain, Decoding, Probes, Streak, Stride, Tests, Width};

/// Bytes between two looks for a sink.
const BLOCK: usize = 64;

/// Words of eight bytes that a prefilter tests between two branches.
const WORDS: usize = 4;

#[inline]
pub fn skip<const N: usize>(set: &ByteSet<N>, input: &[u8], at: usize) -> usize {
    skip_members(set.members, input, at)
}

#[inline]
pub fn skip_members(members: &[u8; 256], input: &[u8], mut at: usize) -> usize {
    while input.get(at).is_some_and(|&byte| members[usize::from(byte)] != 0) {
        at += 1;
    }
    at
}

#[inline]
pub fn chain<const N: usize, const R: usize>(chain: &Chain<N, R>, bytes: &[u8; N]) -> bool {
    // No early exit, so that the compiler can vectorize the loop.
    bytes.iter().enumerate().fold(true, |all, (position, &byte)| all & chain.fits(position, byte))
}

#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(dead_code, reason = "the vector kernels have their own")]
pub fn stride<const STEP: usize, const WIDTH: usize>(table: &Stride<STEP, WIDTH>, state: u16, input: &[u8]) -> u16 {
    stride_within(table, state, input, 0..input.len())
}

#[inline(always)]
#[allow(dead_code, reason = "the vector kernels have their own")]
pub fn stride_at_once<const STEP: usize, const WIDTH: usize>(_: &Stride<STEP, WIDTH>, _: u16, _: &[u8]) -> Option<u16> {
    None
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
    while table.0.decoding.is_none()
        && state > table.0.last_sink
        && let Some(block) = input.get(at..end).and_then(<[u8]>::first_chunk::<BLOCK>)
    {
        (state, at) = (advance(state, block).0, at + BLOCK);
    }
    loop {
        let block = input.get(at..end.min(at + BLOCK)).unwrap_or_default();
        // Trying a block costs less than testing it first, which is another loop to mispredict.
        let (next, seen) = advance(state, block);
        (state, at) = match table.0.decoding {
            Some(decoding) if !seen.is_ascii() && has_exception(decoding, &input[at..], block.len()) => {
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
        .array_windows()
        .take(count)
        .fold(0, |doubts, &[lead, second]| doubts | decoding.unusual_after(lead) >> (second % 64))
        & 1
        == 1
}

/// The state after `input`, and all its bytes joined by OR.
#[inline(always)]
pub fn step<const STEP: usize, const WIDTH: usize>(table: &Stride<STEP, WIDTH>, state: u16, input: &[u8]) -> (u16, u8) {
    let next = |(state, seen), bytes: &[u8]| {
        let offset = table.offset(bytes.iter().map(|&byte| table.0.classes[usize::from(byte)]));
        // SAFETY: the offset of at most `STEP` of the table's classes is the start of a row.
        (unsafe { table.0.next(WIDTH, offset, state) }, bytes.iter().fold(seen, |seen, byte| seen | byte))
    };
    let (tuples, rest) = input.as_chunks::<STEP>();
    let walked = tuples.iter().fold((state, 0), |walked, tuple| next(walked, tuple));
    if STEP == 1 { walked } else { next(walked, rest) }
}

/// As `step`, by one shift a byte: the load does not wait for the state.
#[inline(always)]
fn shift(shifts: &[[u8; 8]; 256], state: u16, input: &[u8]) -> (u16, u8) {
    let next = |(bits, seen): (u64, u8), &byte: &u8| {
        (u64::from_le_bytes(shifts[usize::from(byte)]) >> (bits % 64), seen | byte)
    };
    let (bits, seen) = input.iter().fold((u64::from(state) * 6, 0), next);
    ((bits % 64 / 6) as u16, seen)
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
    let (mut rest, after) = (input.get(range.start..).unwrap_or_default(), input.len().saturating_sub(range.end));
    // SAFETY: the offset of one of the table's classes is the start of a row.
    let next = |state, class: u8| unsafe { table.0.next(WIDTH, usize::from(class) * WIDTH, state) };
    // Most text that comes here is of three bytes a character, and a loop for only those is a third shorter.
    while let [0xE0..=0xEF, _, _, later @ ..] = rest
        && rest.len() > after
    {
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

pub fn probes<const N: usize>(probes: &Probes<N>, input: &[u8], at: usize) -> Block {
    const LOW: u64 = u64::from_le_bytes([0x7F; 8]);
    let views = probes.views(input, at);
    let (start, bits) = match probes.tests {
        Tests::Bytes(bytes) => first_hits(views, |words| {
            let wanted = |probe: usize| u64::from_le_bytes([bytes[probe]; 8]);
            let differences = (0..N).fold(0, |all, probe| all | (u64::from_le_bytes(*words[probe]) ^ wanted(probe)));
            !(((differences & LOW) + LOW) | differences | LOW)
        }),
        Tests::Tables(tables) => first_hits(views, |words| {
            let common = |place: usize| {
                (0..N).fold(u8::MAX, |bits, probe| bits & tables[probe].exact[usize::from(words[probe][place])])
            };
            if (0..8).fold(0, |any, place| any | common(place)) == 0 {
                return 0;
            }
            (0..8).rfold(0, |hits, place| hits << 8 | u64::from(common(place) != 0) << 7)
        }),
    };
    Block { start: at + start, end: at + start + 8 * WORDS, bits }
}

/// The first block with a candidate. `test` takes eight bytes of each view, and sets the top bit of a
/// byte for each place where the probes hold.
#[inline(always)]
fn first_hits<const N: usize>(views: [&[u8]; N], test: impl Fn([&[u8; 8]; N]) -> u64) -> (usize, u64) {
    let length = views.first().map_or(0, |view| view.len());
    let hits = |blocks: [&[[u8; 8]; WORDS]; N]| -> [u64; WORDS] {
        from_fn(|word| test(from_fn(|probe| &blocks[probe][word])))
    };
    // The product gathers the top bits of eight bytes.
    let bits = |hits: [u64; WORDS]| {
        hits.iter().rfold(0, |bits, word| bits << 8 | (word >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56)
    };
    let whole = views.map(|view| view.as_chunks().0.as_chunks().0);
    for block in 0..whole.iter().fold(length, |count, blocks| count.min(blocks.len())) {
        let hits = hits(from_fn(|probe| &whole[probe][block]));
        if hits.iter().fold(0, |any, word| any | word) != 0 {
            return (block * 8 * WORDS, bits(hits));
        }
    }
    let (left, mut padded) = (length % (8 * WORDS), [[[0; 8]; WORDS]; N]);
    for (block, view) in padded.iter_mut().zip(views) {
        block.as_flattened_mut().iter_mut().zip(view.iter().skip(length - left)).for_each(|(to, &from)| *to = from);
    }
    (length - left, bits(hits(padded.each_ref())) & ((1 << left) - 1))
}

/// Gives one candidate at a time. It counts bytes, not characters, which only adds false ones.
#[inline]
pub fn streak(streak: &Streak, input: &[u8], at: usize) -> Block {
    let mut found = 0;
    for (offset, &byte) in input.get(at..).unwrap_or_default().iter().enumerate() {
        let continues = streak.width == Width::Utf8 && byte & 0xC0 == 0x80 && found > 0;
        found = (found + 1) * usize::from(continues | (streak.members.exact[usize::from(byte)] != 0));
        if found >= streak.length as usize {
            let start = at + offset + 1 - found;
            return Block { start, end: start + 1, bits: 1 };
        }
    }
    Block::default()
}
