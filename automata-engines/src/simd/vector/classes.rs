//! Turns a vector of input into the classes of a stride table.

use core::ops::Range;

use super::Shuffle;
use crate::simd::Decoding;
use crate::simd::stride::Tables;

/// No supported processor has smaller pages.
const PAGE: usize = 4096;

/// The numbers of the lanes.
const LANE_NUMBERS: [u8; 64] = {
    let (mut numbers, mut lane) = ([0; 64], 0);
    while lane < 64 {
        numbers[lane] = lane as u8;
        lane += 1;
    }
    numbers
};

/// For each length, where [`load_by_quarters`] has each byte, or 0x80 past the end.
static PLACES_IN_QUARTERS: [[u8; 16]; 17] = {
    let (mut places, mut length) = ([[0x80; 16]; 17], 4);
    while length <= 16 {
        let mut byte = 0;
        while byte < length {
            places[length][byte] = if byte < length / 4 * 4 {
                byte
            } else {
                16 + byte - length
            } as u8;
            byte += 1;
        }
        length += 1;
    }
    places
};

/// For a shuffle that turns a number below 8 into a byte with that bit.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// The vector whose lanes count from 0.
#[inline(always)]
pub(crate) unsafe fn lane_numbers<V: Shuffle>() -> V {
    // SAFETY: there are numbers for the widest vector.
    unsafe { V::load(LANE_NUMBERS.as_ptr()) }
}

/// A mask of the first `count` lanes, which are at most all.
#[inline(always)]
pub(crate) unsafe fn first_lanes<V: Shuffle>(count: usize) -> V {
    // SAFETY: only the features are needed.
    unsafe { V::splat(count as u8).greater(lane_numbers()) }
}

/// Whether `V::load_partial` takes `input`. A masked load that reaches into another page is slow if
/// that page is not mapped, and some emulators fault on it.
#[inline(always)]
pub(super) fn fits_partial_load<V: Shuffle>(input: &[u8]) -> bool {
    (V::LEAST_PARTIAL..=V::LANES).contains(&input.len())
        && (!V::MASKS_LOADS || input.as_ptr().addr() % PAGE <= PAGE - V::LANES)
}

/// `load_partial` for 4 to 16 bytes, with no branch on their number: four loads of four bytes, each
/// moved back to end within the input, and a shuffle that puts the bytes in their places.
#[inline(always)]
pub(super) unsafe fn load_by_quarters<V: Shuffle>(input: &[u8]) -> (V, V) {
    // SAFETY: the caller vouches for the length, and that `V` has 16 lanes.
    unsafe {
        let last = input.len() - 4;
        let quarter = |at: usize| input.as_ptr().add(at).cast::<[u8; 4]>().read();
        let quarters = [
            quarter(0),
            quarter(last.min(4)),
            quarter(last.min(8)),
            quarter(last),
        ];
        let places = V::load(PLACES_IN_QUARTERS.get_unchecked(input.len()).as_ptr());
        (
            places.shuffle(&*quarters.as_ptr().cast()),
            places.greater(V::splat(0xFF)),
        )
    }
}

/// A mask of the `bytes` that are at least `least`.
#[inline(always)]
unsafe fn at_least<V: Shuffle>(bytes: V, least: u8) -> V {
    // SAFETY: only the features are needed.
    unsafe { bytes.min(V::splat(least)).equal(V::splat(least)) }
}

/// A mask of the lanes of `bits` that have the bit which the low three bits of `numbers` name.
#[inline(always)]
unsafe fn has_bit<V: Shuffle>(bits: V, numbers: V) -> V {
    // SAFETY: only the features are needed.
    unsafe {
        let bit = numbers.and(V::splat(7)).shuffle(&BITS);
        bits.and(bit).equal(bit)
    }
}

/// A mask of the `bytes` whose low six bits name a bit of `set`.
#[inline(always)]
unsafe fn members<V: Shuffle>(set: u64, bytes: V) -> V {
    let table = (u128::from(set) << 64 | u128::from(set)).to_le_bytes();
    // SAFETY: only the features are needed.
    unsafe { has_bit(bytes.shift_right(3).and(V::splat(7)).shuffle(&table), bytes) }
}

/// A bit for each of `bytes` that may lead a character of an unusual class. `seconds` are the bytes
/// that follow them, which only wide lookups can afford to consider.
#[inline(always)]
unsafe fn doubts<V: Shuffle>(tables: &Tables, decoding: &Decoding, bytes: V, seconds: V) -> u64 {
    // SAFETY: only the features are needed.
    unsafe {
        if V::LOOKUP < 128 {
            return at_least(bytes, 0xC0)
                .and(members(tables.doubtful_leads, bytes))
                .top_bits();
        }
        // The place of a pair's bit is the lead's low four bits, then the six of the second byte.
        let (twice, high) = (bytes.add(bytes), seconds.shift_right(3).and(V::splat(7)));
        let index = twice.add(twice).add(twice.add(twice)).or(high);
        let bits = at_least(bytes, 0xD0).select(
            index.look_up(decoding.pairs_from(0xD0)),
            index.look_up(decoding.pairs_from(0xC0)),
        );
        let bits = at_least(bytes, 0xE0).select(index.look_up(decoding.pairs_from(0xE0)), bits);
        has_bit(bits, seconds)
            .and(at_least(bytes, 0xC0))
            .or(at_least(bytes, 0xF0))
            .top_bits()
    }
}

/// Mends the `classes` of the unusual characters of two bytes, and gives a bit for each longer
/// character that may be unusual. `bytes` are the first of `input`, and `seconds` the ones after
/// them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn mend_two_bytes<V: Shuffle>(
    tables: &Tables,
    decoding: &Decoding,
    input: &[u8],
    [bytes, seconds]: [V; 2],
    mut classes: V,
) -> (V, u64) {
    // SAFETY: only the features are needed.
    unsafe {
        let (mut open, mut longer) = (doubts(tables, decoding, bytes, seconds), 0);
        // There is one round for each distinct lead byte, and a script has one or two.
        while open != 0 {
            let Some(&lead) = input.get(open.trailing_zeros() as usize) else {
                break;
            };
            let same = bytes.equal(V::splat(lead));
            if lead < 0xE0 {
                classes = same.select(seconds.look_up(decoding.row(lead)), classes);
            } else if V::LOOKUP < 128 {
                longer |= same
                    .and(members(decoding.unusual_after(lead), seconds))
                    .top_bits();
            } else {
                return (classes, open);
            }
            open &= !same.top_bits();
        }
        (classes, longer)
    }
}

/// The classes of `bytes`, which are the first of `input`, or all of it and then zeros.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn classify<V: Shuffle>(tables: &Tables, input: &[u8], bytes: V) -> V {
    // SAFETY: the second load is within the input.
    unsafe {
        // With wide lookups, a second one costs less than a wrong guess about whether it is needed.
        if (V::LOOKUP < 128 || tables.decoding.is_some()) && bytes.is_ascii() {
            return bytes.ascii_classes(tables);
        }
        let classes = bytes.classes(tables);
        let Some(decoding) = &tables.decoding else {
            return classes;
        };
        let seconds = if input.len() > V::LANES {
            V::load(input.as_ptr().add(1))
        } else {
            bytes.advance(1)
        };
        let (mut classes, mut doubts) =
            mend_two_bytes(tables, decoding, input, [bytes, seconds], classes);
        while doubts != 0 {
            let lane = doubts.trailing_zeros() as u8;
            let (class, _) = decoding.read(input.get(usize::from(lane)..).unwrap_or_default());
            classes = lane_numbers::<V>()
                .equal(V::splat(lane))
                .select(V::splat(class), classes);
            doubts &= doubts - 1;
        }
        classes
    }
}

/// The classes of the first `LANES` bytes in `range`, in order but with class 0 as padding on
/// either side, and the number of lanes up to the last of them.
///
/// # Safety
/// `range` lies in `input`, which has at least `LANES` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn classes_in<V: Shuffle>(
    tables: &Tables,
    input: &[u8],
    range: Range<usize>,
) -> (V, usize) {
    // SAFETY: the caller vouches for both.
    unsafe {
        if range.start + V::LANES <= range.end {
            (whole_classes(tables, input, range.start), V::LANES)
        } else {
            last_classes(tables, input, range)
        }
    }
}

/// The classes of the `LANES` bytes from `start` on.
///
/// # Safety
/// `input` has those bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn whole_classes<V: Shuffle>(tables: &Tables, input: &[u8], start: usize) -> V {
    // SAFETY: the caller vouches for the bytes.
    unsafe {
        let rest = input.get_unchecked(start..);
        classify(tables, rest, V::load(rest.as_ptr()))
    }
}

/// As [`classes_in`], for a `range` of fewer than `LANES` bytes.
///
/// # Safety
/// As for `classes_in`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn last_classes<V: Shuffle>(
    tables: &Tables,
    input: &[u8],
    range: Range<usize>,
) -> (V, usize) {
    // SAFETY: the caller vouches for the range, and the partial load has been checked.
    unsafe {
        // The last vector is moved back to end within the input, unless it can be cut off at any
        // byte.
        let is_cut =
            V::LEAST_PARTIAL == 1 && fits_partial_load::<V>(input.get_unchecked(range.start..));
        let at = if is_cut {
            range.start
        } else {
            range.start.min(input.len() - V::LANES)
        };
        let rest = input.get_unchecked(at..);
        let bytes = if is_cut {
            V::load_partial(rest).0
        } else {
            V::load(rest.as_ptr())
        };
        let within = first_lanes::<V>(range.end - at).xor(first_lanes(range.start - at));
        (
            classify(tables, rest, bytes).and(within),
            if V::LEAST_PARTIAL == 1 {
                range.end - at
            } else {
                V::LANES
            },
        )
    }
}
