//! Every kernel in plain Rust. The vector kernels use these for what is left at an input's end.

use super::{Aligned, Block, ByteSet, Chain, Probes, Streak, Stride, Tests, Width};

/// Bytes between two looks for a sink.
const BLOCK: usize = 64;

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

#[inline]
pub fn stride<const STEP: usize, const WIDTH: usize>(table: &Stride<STEP, WIDTH>, mut state: u8, input: &[u8]) -> u8 {
    let advance = |state, bytes: &[u8]| match table.shifts {
        Some(shifts) => shift(shifts, state, bytes),
        None => step(table, state, bytes),
    };
    let (blocks, rest) = input.as_chunks::<BLOCK>();
    for block in blocks {
        state = advance(state, block);
        if state <= table.last_sink {
            return state;
        }
    }
    advance(state, rest)
}

#[inline(always)]
fn step<const STEP: usize, const WIDTH: usize>(table: &Stride<STEP, WIDTH>, state: u8, input: &[u8]) -> u8 {
    let next = |state, bytes: &[u8]| {
        let offset = table.offset(bytes.iter().map(|&byte| table.classes[usize::from(byte)]));
        // SAFETY: the offset of at most `STEP` of the table's classes is the start of a row.
        unsafe { table.next(offset, state) }
    };
    let (tuples, rest) = input.as_chunks::<STEP>();
    next(tuples.iter().fold(state, |state, tuple| next(state, tuple)), rest)
}

/// One shift a byte: the load does not wait for the state.
#[inline(always)]
fn shift(shifts: &[[u8; 8]; 256], state: u8, input: &[u8]) -> u8 {
    let next = |bits: u64, &byte: &u8| u64::from_le_bytes(shifts[usize::from(byte)]) >> (bits % 64);
    (input.iter().fold(u64::from(state) * 6, next) % 64 / 6) as u8
}

pub fn probes<const N: usize>(probes: &Probes<N>, input: &[u8], at: usize) -> Block {
    let views = probes.views(input, at);
    let positions = views.first().map_or(0, |view| view.len());
    for start in (0..positions).step_by(64) {
        let count = (positions - start).min(64);
        let mut hits = Aligned([u8::MAX; 64]);
        // Plain loops over whole slices, which the compiler can vectorize.
        for (probe, view) in views.iter().enumerate() {
            let pairs = hits.0.iter_mut().zip(&view[start..start + count]);
            match probes.tests {
                Tests::Bytes(bytes) => pairs.for_each(|(hit, &byte)| *hit &= u8::from(byte == bytes[probe])),
                Tests::Tables(tables) => pairs.for_each(|(hit, &byte)| *hit &= tables[probe].exact[usize::from(byte)]),
            }
        }
        if hits.0[..count].iter().fold(0, |any, hit| any | hit) != 0 {
            let bits = hits.0[..count].iter().rfold(0, |bits, &hit| bits << 1 | u64::from(hit != 0));
            return Block { start: at + start, end: at + start + count, bits };
        }
    }
    Block::default()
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
