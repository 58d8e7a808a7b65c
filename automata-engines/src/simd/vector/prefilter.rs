//! The prefilters, on blocks of 64 places. A block is one, two or four vectors.

use automata_layout::prefilter::MAX_STREAK;

use super::{Shuffle, Vector};
use crate::simd::arch::Baseline;
use crate::simd::{Block, ByteTable, Probes, Streak, Tests, Width, chunks};

/// A test of one byte. Each kind is a type, so that it gets a loop of its own.
trait Test: Copy {
    const FORM: Form;

    /// A lane that is not 0 for at least each of `bytes` that passes.
    unsafe fn on<V: Shuffle>(self, bytes: V) -> V;
}

impl Test for u8 {
    const FORM: Form = Form::Masks;

    #[inline(always)]
    unsafe fn on<V: Shuffle>(self, bytes: V) -> V {
        // SAFETY: only the features are needed.
        unsafe { bytes.equal(V::splat(self)) }
    }
}

impl Test for &ByteTable {
    const FORM: Form = Form::AnyBytes;

    #[inline(always)]
    unsafe fn on<V: Shuffle>(self, bytes: V) -> V {
        // SAFETY: only the features are needed.
        unsafe {
            if V::LOOKUP >= 128 {
                let halves = chunks::<_, 128>(&self.exact);
                return V::splat(0)
                    .greater(bytes)
                    .select(bytes.look_up(&halves[1]), bytes.look_up(&halves[0]));
            }
            let (low, high) = (
                bytes.and(V::splat(0x0F)),
                bytes.shift_right(4).and(V::splat(0x0F)),
            );
            low.shuffle(&self.halves[0])
                .and(high.shuffle(&self.halves[1]))
        }
    }
}

/// The test for a byte from 0x80 to 0xBF.
#[derive(Clone, Copy)]
struct Continues;

impl Test for Continues {
    const FORM: Form = Form::Masks;

    #[inline(always)]
    unsafe fn on<V: Shuffle>(self, bytes: V) -> V {
        // SAFETY: only the features are needed.
        unsafe { V::splat(0xC0).greater(bytes) }
    }
}

/// The outcome of a test on 64 places: a lane that is not 0 for each place that passes.
#[derive(Clone, Copy)]
struct Hits<V> {
    /// The first `64 / LANES` count.
    vectors: [V; 4],
    form: Form,
}

/// What the lanes of [`Hits`] may be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Masks,
    AnyBytes,
}

impl Form {
    /// A bit for each lane of `hits` that is not 0.
    #[inline(always)]
    unsafe fn bits_of(self, hits: Baseline) -> u64 {
        // SAFETY: the whole build has the baseline's features.
        unsafe {
            match self {
                Self::Masks => hits.top_bits(),
                Self::AnyBytes => hits.equal(Baseline::splat(0)).top_bits() ^ 0xFFFF,
            }
        }
    }
}

impl<V: Shuffle> Hits<V> {
    /// Whether a place passes here or in `other`, which has the same form.
    #[inline(always)]
    unsafe fn any_with(&self, other: &Self) -> bool {
        // SAFETY: only the features are needed.
        unsafe {
            let mut all = V::splat(0);
            for index in 0..64 / V::LANES {
                all = all.or(self.vectors[index].or(other.vectors[index]));
            }
            if self.form == Form::Masks {
                all.mask_bits() != 0
            } else {
                !all.is_zero()
            }
        }
    }

    /// A bit for each place that passes.
    #[inline(always)]
    unsafe fn bits(mut self) -> u64 {
        // SAFETY: only the features are needed.
        unsafe {
            if self.form == Form::Masks {
                return V::block_bits(&self.vectors);
            }
            for index in 0..64 / V::LANES {
                self.vectors[index] = self.vectors[index].equal(V::splat(0));
            }
            !V::block_bits(&self.vectors)
        }
    }
}

/// The outcome of `tests` at the 64 places from `start` on. `views` are the input at each offset.
///
/// # Safety
/// Every view has 64 bytes from `start` on.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn test<V: Shuffle, T: Test, const N: usize>(
    tests: [T; N],
    views: &[*const u8; N],
    start: usize,
) -> Hits<V> {
    // SAFETY: the caller vouches for the views.
    unsafe {
        let mut vectors = [V::splat(0xFF); 4];
        for index in 0..64 / V::LANES {
            for probe in 0..N {
                let bytes = V::load(views[probe].add(start + index * V::LANES));
                vectors[index] = vectors[index].and(tests[probe].on(bytes));
            }
        }
        Hits {
            vectors,
            form: T::FORM,
        }
    }
}

/// A generic entry would be compiled again in each user's crate.
macro_rules! for_counts {
    ($($name:ident $count:literal)*) => {$(
        #[inline(always)]
        pub(crate) unsafe fn $name<V: Shuffle>(own: &Probes<$count>, input: &[u8], at: usize) -> Block {
            // SAFETY: the caller vouches for the features.
            unsafe { probes::<V, $count>(own, input, at) }
        }
    )*};
}

for_counts!(probes_1 1 probes_2 2 probes_3 3 probes_4 4);

/// The first candidates from `at` on.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn probes<V: Shuffle, const N: usize>(probes: &Probes<N>, input: &[u8], at: usize) -> Block {
    let needed = 64 + probes.greatest_offset();
    let Some(last) = input
        .len()
        .checked_sub(needed)
        .filter(|&last| at <= last && N > 0)
    else {
        // SAFETY: the caller vouches for the features.
        return unsafe { near_the_end(probes, input, at) };
    };
    // SAFETY: every view has 64 bytes from `last` on.
    let (start, bits) = unsafe {
        let mut views = [input.as_ptr(); N];
        for probe in 0..N {
            views[probe] = views[probe].add(probes.offsets[probe].into());
        }

        match probes.tests {
            Tests::PackedPair(bytes) => first_hit::<V, _, N>(bytes, &views, at, last),
            Tests::Teddy(tables) => first_hit::<V, _, N>(tables, &views, at, last),
        }
    };
    Block {
        start,
        end: start + 64,
        bits,
    }
}

/// The candidates among fewer than 64 places.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn near_the_end<const N: usize>(probes: &Probes<N>, input: &[u8], at: usize) -> Block {
    let end = input.len().saturating_sub(probes.greatest_offset());
    if at >= end || N == 0 {
        return Block::default();
    }
    // SAFETY: every view has the bytes before `end`.
    let bits = unsafe {
        let mut views = [input.as_ptr(); N];
        for probe in 0..N {
            views[probe] = views[probe].add(probes.offsets[probe].into());
        }
        match probes.tests {
            Tests::PackedPair(bytes) => few_hits(bytes, &views, at, end),
            Tests::Teddy(tables) => few_hits(tables, &views, at, end),
        }
    };
    Block {
        start: at,
        end,
        bits,
    }
}

/// A bit for each place from `at` to `end` that passes `tests`. The places are cut into four
/// overlapping parts, so that a line's length chooses among only three ways through the code.
///
/// # Safety
/// There are from 1 to 64 places, and every view has the bytes before `end`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn few_hits<T: Test, const N: usize>(
    tests: [T; N],
    views: &[*const u8; N],
    at: usize,
    end: usize,
) -> u64 {
    type V = Baseline;
    // SAFETY: each part ends at `end` or before it. Every level has the baseline's shuffles.
    unsafe {
        if end >= V::LANES {
            let (first, mut bits) = (at.min(end - V::LANES), 0);
            for part in 0..4 {
                let start = (first + part * V::LANES).min(end - V::LANES);
                let mut hits = V::splat(0xFF);
                for probe in 0..N {
                    hits = hits.and(tests[probe].on(V::load(views[probe].add(start))));
                }
                bits |= T::FORM.bits_of(hits) << (start - first);
            }
            return bits >> (at - first);
        }
        let width = if end >= 4 { 4 } else { 1 };
        let starts = [
            0,
            width.min(end - width),
            (2 * width).min(end - width),
            end - width,
        ];
        let mut hits = V::splat(0xFF);
        for probe in 0..N {
            let mut parts = [0_u32; 4];
            for part in 0..4 {
                let start = views[probe].add(starts[part]);
                parts[part] = if width == 4 {
                    start.cast::<u32>().read_unaligned()
                } else {
                    start.read().into()
                };
            }
            hits = hits.and(tests[probe].on(V::load(parts.as_ptr().cast())));
        }
        let (lanes, mut bits) = (T::FORM.bits_of(hits), 0);
        for part in 0..4 {
            bits |= (lanes >> (4 * part) & ((1 << width) - 1)) << starts[part];
        }
        bits >> at
    }
}

/// The first block from `at` on with a candidate, or the one at `last`. The second and the last may
/// overlap the ones before them, so that the first view's other loads are aligned.
///
/// # Safety
/// As for `test` at `last`, which is not less than `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn first_hit<V: Shuffle, T: Test, const N: usize>(
    tests: [T; N],
    views: &[*const u8; N],
    at: usize,
    last: usize,
) -> (usize, u64) {
    // Two blocks share a branch, unless their vectors and the tables would not fit in the
    // registers.
    let blocks = if V::LANES > 16 || T::FORM == Form::Masks {
        2
    } else {
        1
    };
    // SAFETY: no start is greater than `last`.
    unsafe {
        let bits = test::<V, T, N>(tests, views, at).bits();
        if bits != 0 {
            return (at, bits);
        }
        let mut start = at + 64 - views[0].add(at).addr() % 64;
        while start + 64 * (blocks - 1) < last {
            let first = test::<V, T, N>(tests, views, start);
            let second = if blocks == 2 {
                test::<V, T, N>(tests, views, start + 64)
            } else {
                first
            };
            if first.any_with(&second) {
                let bits = first.bits();
                return if blocks == 1 || bits != 0 {
                    (start, bits)
                } else {
                    (start + 64, second.bits())
                };
            }
            start += 64 * blocks;
        }
        loop {
            let bits = test::<V, T, N>(tests, views, start.min(last)).bits();
            if bits != 0 || start >= last {
                return (start.min(last), bits);
            }
            start = last;
        }
    }
}

/// The first candidates from `at` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn streak<V: Shuffle>(streak: &Streak, input: &[u8], mut at: usize) -> Block {
    let length = streak.length.clamp(1, MAX_STREAK as u32);
    let counts_characters = streak.width == Width::Utf8 && length > 1;
    while let Some(block) = input.get(at..).and_then(<[u8]>::first_chunk::<64>) {
        // SAFETY: the block has 64 bytes.
        let (bits, decided) = unsafe {
            let members = test::<V, _, 1>([streak.members], &[block.as_ptr()], 0);
            if V::LANES < 64 && !members.any_with(&members) {
                at += 64;
                continue;
            }
            let members = members.bits();
            match if counts_characters {
                test::<V, _, 1>([Continues], &[block.as_ptr()], 0).bits()
            } else {
                0
            } {
                0 => streak_starts(members, 64, length),
                continuations => character_streak_starts::<V>(members, continuations, length),
            }
        };
        let end = at + decided as usize;
        if bits != 0 {
            return Block {
                start: at,
                end,
                bits,
            };
        }
        at = end;
    }
    let (views, end) = (&[input.as_ptr()], input.len());
    if at >= end {
        return Block::default();
    }
    // SAFETY: fewer than 64 bytes are left.
    let bits = unsafe {
        let members = few_hits([streak.members], views, at, end);
        match if counts_characters {
            few_hits([Continues], views, at, end)
        } else {
            0
        } {
            0 => streak_starts(members, 64, length).0,
            continuations => character_streak_starts::<V>(members, continuations, length).0,
        }
    };
    Block {
        start: at,
        end,
        bits,
    }
}

/// Among `count` bits: those that start `length` ones, and how many come before the first that
/// later bits could still make such a start.
#[inline(always)]
fn streak_starts(mut bits: u64, count: u32, length: u32) -> (u64, u32) {
    let trailing = bits.checked_shl(64 - count).unwrap_or(0).leading_ones();
    let mut known = 1;
    while known < length {
        let shift = known.min(length - known);
        (bits, known) = (bits & bits >> shift, known + shift);
    }
    (bits, count - trailing.min(length - 1))
}

/// As [`streak_starts`] for 64 bytes, where the `continuations` of characters are not counted.
#[inline(always)]
unsafe fn character_streak_starts<V: Shuffle>(
    members: u64,
    continuations: u64,
    length: u32,
) -> (u64, u32) {
    // SAFETY: only the features are needed.
    unsafe {
        if let Some(characters) = V::gather_bits(members, !continuations) {
            let (starts, decided) = streak_starts(characters, continuations.count_zeros(), length);
            let decided = V::scatter_bits(1 << decided, !continuations).trailing_zeros();
            return (V::scatter_bits(starts, !continuations), decided.max(1));
        }
    }
    // A streak of characters is one of bytes too, and most blocks have not even that.
    let (members, inside) = (members & !continuations, members | continuations);
    let mut starts = members & streak_starts(inside, 64, length).0;
    let mut known = 1;
    if starts != 0 {
        starts = members;
        while known < length && starts != 0 {
            // Go back to the first byte of the character before each start.
            let mut before = starts >> 1;
            for _ in 0..3 {
                before |= (before & continuations) >> 1;
            }
            (starts, known) = (members & before, known + 1);
        }
    }
    let last_run = !u64::MAX.checked_shr(inside.leading_ones()).unwrap_or(0);
    (
        starts,
        (members & last_run & !starts).trailing_zeros().max(1),
    )
}
