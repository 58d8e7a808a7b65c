//! Looks for hundreds of *atoms* at once: short literals, of which every match has one.
//!
//! At every position, three bytes are hashed to a word of a filter, and a fourth picks its bit. A
//! hit leads to a few atoms, whose eight bytes are then compared. In a long text, shift-or first
//! rules out most positions.

use core::ops::Range;

use automata_layout::atoms::{Atom, Encoded, FOLD, GRAM, LENGTH, hash};

use super::Before;
use crate::search::budget::cost;
use crate::simd::{Bitmap, Members, ShiftOr};
use crate::steps;
use crate::target::length;

/// A scan for atoms goes so far beyond what it needs, so that it is not resumed for every candidate.
const LOOK_AHEAD: usize = 512;

/// The most bytes that a scan reads again for one window. Few patterns read more before an atom.
const MAX_REREAD: usize = 4096;

/// So many bytes before an atom are always read, which gives few candidates.
const NEAR: usize = 64;

/// The positions that are tested for one check of the bounds.
const BATCH: usize = 8;

#[derive(Clone, Copy)]
pub struct Atoms {
    /// Present if it rules out enough.
    pub shift_or: Option<&'static ShiftOr>,
    /// A word for each bucket. There is a power of two of them.
    pub filter: &'static [[u8; 4]],
    /// Where the list of each bucket starts in `lists`, and where the last ends.
    pub buckets: &'static [[u8; 4]],
    /// Places in `atoms`.
    pub lists: &'static [[u8; 4]],
    pub atoms: &'static [Encoded],
    /// The most bytes from the start of a match to its hashed bytes, where that is bounded.
    pub reach: u32,
    /// The sets of bytes that can stand before atoms. The first has all that can stand any number
    /// of times.
    pub before: &'static [[u8; 32]],
}

/// An atom in the input.
pub struct Hit {
    pub pattern: usize,
    pub position: usize,
    pub before: Before,
}

/// The `N` bytes from `at` on, with zeros for those that the input lacks.
#[inline(always)]
fn padded<const N: usize>(input: &[u8], at: usize) -> [u8; N] {
    let rest = input.get(at..).unwrap_or_default();
    rest.first_chunk()
        .copied()
        .unwrap_or_else(|| core::array::from_fn(|place| rest.get(place).copied().unwrap_or(0)))
}

impl Atoms {
    /// The first position in `range` whose four bytes may be those of an atom.
    #[inline]
    pub(crate) fn find(&self, input: &[u8], range: Range<usize>) -> Option<usize> {
        let found = self.filter(input, range.clone());
        steps::count(found.unwrap_or(range.end).saturating_sub(range.start));
        found
    }

    #[inline(never)]
    fn filter(&self, input: &[u8], Range { start: mut at, end }: Range<usize>) -> Option<usize> {
        let (last, end) = (self.filter.len().checked_sub(1)?, end.min(input.len()));
        let bit = |gram: [u8; GRAM]| {
            u32::from_le_bytes(self.filter[hash(u32::from_le_bytes(gram)) & last])
                .wrapping_shr(gram[GRAM - 1].into())
        };
        if let Some(shift_or) = self.shift_or {
            let needed = input.get(..end + ShiftOr::LEAST).unwrap_or(input);
            while at + ShiftOr::LEAST <= end {
                let mut block = shift_or.find(needed, at);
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

    #[inline(always)]
    fn bytes_before(&self, number: u16) -> Bitmap<'static> {
        Bitmap(self.before.get(usize::from(number)).unwrap_or(&[0; 32]))
    }

    /// The atoms whose hashed bytes stand at `hit`.
    #[inline(always)]
    pub(crate) fn hits<'a>(
        &'a self,
        input: &'a [u8],
        hit: usize,
    ) -> impl Iterator<Item = Hit> + 'a {
        self.among(self.list(input, hit), input, hit)
    }

    /// The places in `atoms` of those whose hashed bytes may stand at `hit`.
    #[inline(always)]
    fn list(&self, input: &[u8], hit: usize) -> &'static [[u8; 4]] {
        let bucket =
            hash(u32::from_le_bytes(padded(input, hit))) & self.filter.len().wrapping_sub(1);
        let bound = |place: usize| {
            self.buckets
                .get(place)
                .map_or(0, |bound| u32::from_le_bytes(*bound) as usize)
        };
        self.lists
            .get(bound(bucket)..bound(bucket + 1))
            .unwrap_or_default()
    }

    #[inline(always)]
    fn among<'a>(
        &'a self,
        list: &'static [[u8; 4]],
        input: &'a [u8],
        hit: usize,
    ) -> impl Iterator<Item = Hit> + 'a {
        list.iter().filter_map(move |place| {
            let atom = Atom::decode(self.atoms.get(u32::from_le_bytes(*place) as usize)?);
            let position = hit.checked_sub(atom.gram.into())?;
            let folded =
                u64::from_le_bytes(padded(input, position)) | u64::from_le_bytes([FOLD; LENGTH]);
            (folded & atom.mask == atom.value).then(|| Hit {
                pattern: atom.pattern as usize,
                position,
                before: Before {
                    bytes: self.bytes_before(atom.before),
                    min: atom.min,
                    max: atom.max,
                },
            })
        })
    }
}

/// How far a search has looked for atoms.
#[derive(Clone, Copy, Default)]
pub struct AtomScan {
    /// All hits before this position have been reported.
    next: usize,
    /// The end of the latest run of bytes that can stand before an atom any number of times.
    run_end: usize,
    /// What the hits have cost, in the units of a budget.
    pub(super) work: u64,
}

impl AtomScan {
    /// The first candidate from `at` on, where `first` is the first that is known so far. It reports
    /// hits until no later one can give that candidate or an earlier one, or until the candidate
    /// `is_enough`. `report` gives the first candidate that a hit leads to.
    #[inline(always)]
    pub fn advance(
        &mut self,
        atoms: &Atoms,
        input: &[u8],
        at: usize,
        mut first: Option<usize>,
        is_enough: impl Fn(usize) -> bool,
        mut report: impl FnMut(&Hit) -> Option<usize>,
    ) -> Option<usize> {
        self.next = self.next.max(at);
        while !first.is_some_and(&is_enough) {
            let horizon = first.map_or(input.len(), |first| self.horizon(atoms, input, first));
            if self.next >= horizon {
                break;
            }
            let end = input.len().min(horizon.saturating_add(LOOK_AHEAD));
            let from = self.next;
            self.next = atoms.find(input, from..end).unwrap_or(end);
            if atoms.shift_or.is_none() {
                self.work = self
                    .work
                    .wrapping_add(cost::HASH * (self.next - from) as u64);
            }
            if self.next < horizon {
                let list = atoms.list(input, self.next);
                self.work = self
                    .work
                    .wrapping_add(cost::FALSE_CANDIDATE + cost::ATOM * list.len() as u64);
                for hit in atoms.among(list, input, self.next) {
                    first = first.into_iter().chain(report(&hit)).min();
                }
                self.next += 1;
            }
        }
        first
    }

    /// Makes the scan report the hits from `position` on again. If that is too far back for linear
    /// time, it gives the position that it has come to.
    pub fn go_back(&mut self, position: usize) -> Result<(), usize> {
        let distance = self.next.saturating_sub(position);
        if distance > MAX_REREAD {
            return Err(self.next);
        }
        self.work = self.work.wrapping_add(distance as u64);
        self.next -= distance;
        Ok(())
    }

    /// The end of the positions whose hits can lead to a match that starts at `start` or before it.
    #[inline]
    fn horizon(&mut self, atoms: &Atoms, input: &[u8], start: usize) -> usize {
        if self.run_end < start || self.run_end == 0 {
            self.run_end = atoms.bytes_before(0).run_end(input, start..input.len());
        }
        let bounded = start.saturating_add(length(atoms.reach));
        input
            .len()
            .min(bounded.max(self.run_end + LENGTH).saturating_add(1))
    }
}

/// The candidates that one pattern's atoms have given and that are still to be tried, with the
/// places between them.
#[derive(Clone, Copy, Default)]
pub struct Window {
    pub start: usize,
    pub end: usize,
    /// No match of the pattern starts before this position.
    pub floor: usize,
}

impl Window {
    /// Its first place from `at` on.
    #[inline(always)]
    pub fn first_from(&self, at: usize) -> Option<usize> {
        Some(self.start.max(self.floor).max(at)).filter(|&start| start < self.end)
    }

    /// The candidates from `at` on that `hit` gives, or more. Beyond the nearest bytes, it reads
    /// backwards only through text that is not in the window yet.
    #[inline]
    pub fn starts_of(&self, hit: &Hit, input: &[u8], at: usize) -> Range<usize> {
        let floor = self.floor.max(at);
        let near = floor.max(hit.position.saturating_sub(NEAR));
        let starts = hit.before.starts(input, near, hit.position);
        if starts.start > near || near == floor {
            return starts;
        }
        let known = self
            .first_from(at)
            .map_or(hit.position, |first| first.min(hit.position));
        hit.before.starts_up_to(input, floor, known, hit.position)
    }

    /// Adds `starts`, and gives its first place from `at` on.
    #[inline]
    pub fn add(&mut self, starts: Range<usize>, at: usize) -> Option<usize> {
        if !starts.is_empty() {
            self.start = self
                .first_from(at)
                .map_or(starts.start, |first| first.min(starts.start));
            self.end = self.end.max(starts.end);
        }
        self.first_from(at)
    }
}
