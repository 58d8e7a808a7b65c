//! Shift-or over pairs, on blocks of 64.
//!
//! A vector has a lane for each window that is under way. The entries of the table lie between
//! zeros, so a load from a little before an entry gives it already shifted to its lanes.

use automata_layout::atoms::{FOLD, PAIR_FACTOR, PAIRS, WINDOW};

use super::{Shuffle, Vector};
use crate::simd::arch::Baseline;
use crate::simd::{Block, ShiftOr};

/// The bits that the offset of an entry can have.
const OFFSET_BITS: [u16; 32] = [((PAIRS - 1) * 2 * WINDOW) as u16; 32];

/// The offsets of the entries for the pairs at the even places of a block, and at the odd ones.
#[repr(C, align(64))]
struct Offsets([[u16; 32]; 2]);

/// Writes the offsets for the block at `at`, and says whether the input has that block.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn hash<V: Shuffle>(input: &[u8], at: usize, offsets: &mut Offsets) -> bool {
    let Some(block) = input
        .get(at..)
        .and_then(<[u8]>::first_chunk::<{ ShiftOr::LEAST }>)
    else {
        return false;
    };
    for parity in 0..2 {
        for part in 0..64 / V::LANES {
            // SAFETY: the block has a byte after its last place, and each half of `offsets` has
            // 64 aligned bytes.
            unsafe {
                let folded =
                    V::load(block.as_ptr().add(part * V::LANES + parity)).or(V::splat(FOLD));
                let entries = folded
                    .times(PAIR_FACTOR)
                    .quarter_integers()
                    .and(V::load(OFFSET_BITS.as_ptr().cast()));
                offsets.0[parity]
                    .as_mut_ptr()
                    .cast::<V>()
                    .add(part)
                    .write(entries);
            }
        }
    }
    true
}

/// The first candidates from `at` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn shift_or<V: Shuffle>(table: &ShiftOr, input: &[u8], at: usize) -> Block {
    // SAFETY: an offset is masked to that of an entry, and the table has 24 bytes from each of
    // those on.
    unsafe {
        // The windows that start before `at` lack every group.
        let first = [u64::MAX >> 8, 0].map(u64::to_le_bytes);
        let (mut carry, mut next) = (Baseline::load(first.as_ptr().cast()), at);
        // A read just after a vector was written has to wait, so hashing stays one block ahead.
        let [mut offsets, mut ahead] = [&mut Offsets([[0; 32]; 2]), &mut Offsets([[0; 32]; 2])];
        let mut has_block = hash::<V>(input, next, ahead);
        while has_block {
            core::mem::swap(&mut offsets, &mut ahead);
            has_block = hash::<V>(input, next + 64, ahead);
            // The first half of each has the eight windows that end in one group of places.
            let (mut ended, mut common) = ([carry; 8], Baseline::splat(0xFF));
            for group in 0..8 {
                let mut lacking = Baseline::splat(0);
                for place in 0..WINDOW {
                    // A plain read would become an extraction from the vector, which is slower.
                    let offset =
                        (&raw const offsets.0[place % 2][4 * group + place / 2]).read_volatile();
                    lacking = lacking.or(Baseline::load(
                        table.0.as_ptr().add(usize::from(offset) + WINDOW - place),
                    ));
                }
                ended[group] = lacking.or(carry);
                common = common.and(ended[group]);
                carry = lacking.advance(8);
            }
            next += 64;
            if common.words()[0] != u64::MAX {
                let mut bits = 0;
                for group in 0..8 {
                    bits |= (!ended[group].equal(Baseline::splat(0xFF)).top_bits() & 0xFF)
                        << (8 * group);
                }
                let end = next - (WINDOW - 1);
                let start = end.saturating_sub(64);
                return Block {
                    start,
                    end,
                    bits: bits >> (64 - (end - start)),
                };
            }
        }
        let end = next.saturating_sub(WINDOW - 1).max(at);
        Block {
            start: end,
            end,
            bits: 0,
        }
    }
}
