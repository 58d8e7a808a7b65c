//! Looks for hundreds of short literals at once, and says where a match may start in front of each.
//!
//! At every position, three bytes are hashed to a word of a filter, and a fourth picks its bit. A
//! hit leads to a few keys, whose eight bytes are then compared. In a long text, a table of pairs
//! first rules out most positions.

use core::ops::Range;

use automata_layout::keys::{Encoded, FOLD, GRAM, Key, LENGTH, hash};

use super::starts::symbols_back;
use super::{ClassNumber, Matcher, length};
use crate::kernels::{Members, Pairs};

/// The positions that are tested for one check of the bounds.
const BATCH: usize = 8;

#[derive(Clone, Copy)]
pub struct Keys {
    /// Present if it rules out enough.
    pub pairs: Option<&'static Pairs>,
    /// A word for each bucket. There is a power of two of them.
    pub filter: &'static [[u8; 4]],
    /// Where the list of each bucket starts in `lists`, and where the last ends.
    pub buckets: &'static [[u8; 4]],
    /// Places in `keys`.
    pub lists: &'static [[u8; 4]],
    pub keys: &'static [Encoded],
    /// The most bytes from the start of a match to its hashed bytes, where that is bounded.
    pub reach: u32,
    /// The bytes that stand there otherwise.
    pub unbounded: ClassNumber,
}

/// The `N` bytes from `at` on, with zeros for those that the input lacks.
#[inline(always)]
fn padded<const N: usize>(input: &[u8], at: usize) -> [u8; N] {
    let rest = input.get(at..).unwrap_or_default();
    rest.first_chunk()
        .copied()
        .unwrap_or_else(|| core::array::from_fn(|place| rest.get(place).copied().unwrap_or(0)))
}

impl Keys {
    /// The first position in `range` whose four bytes may be those of a key.
    #[inline(never)]
    pub(super) fn next_hit(
        &self,
        input: &[u8],
        Range { start: mut at, end }: Range<usize>,
    ) -> Option<usize> {
        let (last, end) = (self.filter.len().checked_sub(1)?, end.min(input.len()));
        let bit = |gram: [u8; GRAM]| {
            u32::from_le_bytes(self.filter[hash(u32::from_le_bytes(gram)) & last])
                .wrapping_shr(gram[GRAM - 1].into())
        };
        if let Some(pairs) = self.pairs {
            let needed = input.get(..end + Pairs::LEAST).unwrap_or(input);
            while at + Pairs::LEAST <= end {
                let mut block = pairs.find(needed, at);
                while block.bits != 0 {
                    let hit = block.start + block.bits.trailing_zeros() as usize;
                    if bit(padded(input, hit)) & 1 != 0 {
                        return Some(hit).filter(|&hit| hit < end);
                    }
                    block.bits &= block.bits - 1;
                }
                at = block.end;
            }
        }
        while at < end {
            let Some(bytes) = input
                .get(at..)
                .and_then(<[u8]>::first_chunk::<{ BATCH + GRAM - 1 }>)
            else {
                return (at..end).find(|&at| bit(padded(input, at)) & 1 != 0);
            };
            for place in 0..BATCH {
                if bit(padded(bytes, place)) & 1 != 0 {
                    return Some(at + place).filter(|&hit| hit < end);
                }
            }
            at += BATCH;
        }
        None
    }

    /// The keys whose hashed bytes stand at `hit`, each with its position.
    #[inline(always)]
    pub(super) fn at<'a>(
        &'a self,
        input: &'a [u8],
        hit: usize,
    ) -> impl Iterator<Item = (Key, usize)> + 'a {
        let bucket =
            hash(u32::from_le_bytes(padded(input, hit))) & self.filter.len().wrapping_sub(1);
        let bound = |place: usize| {
            self.buckets
                .get(place)
                .map_or(0, |bound| u32::from_le_bytes(*bound) as usize)
        };
        let list = self
            .lists
            .get(bound(bucket)..bound(bucket + 1))
            .unwrap_or_default();
        list.iter().filter_map(move |place| {
            let key = Key::decode(self.keys.get(u32::from_le_bytes(*place) as usize)?);
            let position = hit.checked_sub(key.gram.into())?;
            let folded =
                u64::from_le_bytes(padded(input, position)) | u64::from_le_bytes([FOLD; LENGTH]);
            (folded & key.mask == key.value).then_some((key, position))
        })
    }

    /// The end of the positions whose hits can lead to a match that starts at `start` or before it.
    #[inline]
    pub(super) fn horizon(&self, pools: &Matcher, input: &[u8], start: usize) -> usize {
        let unbounded = pools
            .bitmap(self.unbounded)
            .run_end(input, start..input.len());
        start
            .saturating_add(length(self.reach))
            .max(unbounded + LENGTH)
            + 1
    }

    /// The first stretch from `at` on in which a match may start. It may have more places than
    /// that.
    pub(super) fn next_starts(
        &self,
        pools: &Matcher,
        input: &[u8],
        at: usize,
    ) -> Option<Range<usize>> {
        let (mut first, mut rest) = (None::<Range<usize>>, at..input.len());
        while let Some(hit) = self.next_hit(input, rest.clone()) {
            for (key, position) in self.at(input, hit) {
                let starts = starts_before(&key, position, pools, input, at);
                if !starts.is_empty()
                    && first
                        .as_ref()
                        .is_none_or(|first| starts.start < first.start)
                {
                    rest.end = self.horizon(pools, input, starts.start);
                    // All that is read for a distant horizon is offered, so it is not read again.
                    let far = rest.end.saturating_sub(length(self.reach) + 2 * LENGTH);
                    first = Some(starts.start..starts.end.max(far));
                }
            }
            rest.start = hit + 1;
        }
        first
    }
}

/// The places from `floor` on where a match may start that has `key` at `position`.
#[inline(always)]
pub(super) fn starts_before(
    key: &Key,
    position: usize,
    pools: &Matcher,
    input: &[u8],
    floor: usize,
) -> Range<usize> {
    let end = (position + 1).saturating_sub(length(key.least));
    if key.most == Some(0) || end <= floor {
        return position.max(floor)..end;
    }
    let earlier = input.get(..position).unwrap_or_default();
    let floor = key
        .most
        .map_or(floor, |most| symbols_back(earlier, floor, length(most)));
    pools
        .bitmap(ClassNumber(key.before))
        .run_start(input, floor..position)..end
}
