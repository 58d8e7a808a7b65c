//! The prefilters, on words of eight bytes.

use core::array::from_fn;

use automata_layout::atoms::{WINDOW, pair_entry};

use crate::simd::{AnyProbes, Block, Probes, ShiftOr, Streak, Tests, Width, chunks};

/// Words of eight bytes that a prefilter tests between two branches.
const WORDS: usize = 4;

pub fn probes(probes: &AnyProbes, input: &[u8], at: usize) -> Block {
    match probes {
        AnyProbes::One(probes) => so_many_probes(probes, input, at),
        AnyProbes::Two(probes) => so_many_probes(probes, input, at),
        AnyProbes::Three(probes) => so_many_probes(probes, input, at),
        AnyProbes::Four(probes) => so_many_probes(probes, input, at),
    }
}

fn so_many_probes<const N: usize>(probes: &Probes<N>, input: &[u8], at: usize) -> Block {
    const LOW: u64 = u64::from_le_bytes([0x7F; 8]);
    let views = probes.views(input, at);
    let (start, bits) = match probes.tests {
        Tests::PackedPair(bytes) => first_hits(views, |words| {
            let wanted = |probe: usize| u64::from_le_bytes([bytes[probe]; 8]);
            let differences = (0..N).fold(0, |all, probe| {
                all | (u64::from_le_bytes(*words[probe]) ^ wanted(probe))
            });
            !(((differences & LOW) + LOW) | differences | LOW)
        }),
        Tests::Teddy(tables) => first_hits(views, |words| {
            let common = |place: usize| {
                (0..N).fold(u8::MAX, |bits, probe| {
                    bits & tables[probe].exact[usize::from(words[probe][place])]
                })
            };
            if (0..8).fold(0, |any, place| any | common(place)) == 0 {
                return 0;
            }
            (0..8).rfold(0, |hits, place| {
                hits << 8 | u64::from(common(place) != 0) << 7
            })
        }),
    };
    Block {
        start: at + start,
        end: at + start + 8 * WORDS,
        bits,
    }
}

/// The first block with a candidate. `test` takes eight bytes of each view, and sets the top bit of
/// a byte for each place where the probes hold.
#[inline(always)]
fn first_hits<const N: usize>(
    views: [&[u8]; N],
    test: impl Fn([&[u8; 8]; N]) -> u64,
) -> (usize, u64) {
    let length = views.first().map_or(0, |view| view.len());
    let hits = |blocks: [&[[u8; 8]; WORDS]; N]| -> [u64; WORDS] {
        from_fn(|word| test(from_fn(|probe| &blocks[probe][word])))
    };
    // The product gathers the top bits of eight bytes.
    let bits = |hits: [u64; WORDS]| {
        hits.iter().rfold(0, |bits, word| {
            bits << 8 | (word >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56
        })
    };
    let whole = views.map(|view| chunks(chunks(view)));
    let blocks_at = |block: usize| from_fn(|probe| &whole[probe][block]);
    for block in 0..whole
        .iter()
        .fold(length, |count, blocks| count.min(blocks.len()))
    {
        let hits = hits(blocks_at(block));
        if hits.iter().fold(0, |any, word| any | word) != 0 {
            return (block * 8 * WORDS, bits(hits));
        }
    }
    let (left, mut padded) = (length % (8 * WORDS), [[[0; 8]; WORDS]; N]);
    for (block, view) in padded.iter_mut().zip(views) {
        block
            .as_flattened_mut()
            .iter_mut()
            .zip(view.iter().skip(length - left))
            .for_each(|(to, &from)| *to = from);
    }
    (
        length - left,
        bits(hits(padded.each_ref())) & ((1 << left) - 1),
    )
}

/// Gives one candidate at a time. It counts bytes, not characters, which only adds false ones.
#[inline]
pub fn streak(streak: &Streak, input: &[u8], at: usize) -> Block {
    let mut found = 0;
    for (offset, &byte) in input.get(at..).unwrap_or_default().iter().enumerate() {
        let continues = streak.width == Width::Utf8 && byte & 0xC0 == 0x80 && found > 0;
        found =
            (found + 1) * usize::from(continues | (streak.members.exact[usize::from(byte)] != 0));
        if found >= streak.length as usize {
            let start = at + offset + 1 - found;
            return Block {
                start,
                end: start + 1,
                bits: 1,
            };
        }
    }
    Block::default()
}

/// Gives one candidate at a time.
#[inline]
pub fn shift_or(table: &ShiftOr, input: &[u8], at: usize) -> Block {
    let mut lacking = u64::MAX;
    for (pair, place) in input.get(at..).unwrap_or_default().windows(2).zip(at..) {
        lacking = lacking >> 8 | table.lacking(pair_entry(pair[0], pair[1]));
        if lacking as u8 != u8::MAX {
            let start = place - (WINDOW - 1);
            return Block {
                start,
                end: start + 1,
                bits: 1,
            };
        }
    }
    let end = input.len().saturating_sub(WINDOW).max(at);
    Block {
        start: end,
        end,
        bits: 0,
    }
}
