//! Sets of characters beyond ASCII, as kinds of the shared table and the exceptions to them.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use automata_layout::unicode::{BLOCK, END, KINDS};

use super::{ByteMask, Tables};
use crate::automata::Symbol;

/// A binary search of so many ranges is about as fast as the shared table, which a program that
/// needs it nowhere else is then spared.
const MAX_LISTED_RANGES: usize = 12;

const FIRST_WIDE: Symbol = 0x80;
const PAST_LAST: Symbol = char::MAX as Symbol + 1;

/// Some characters beyond ASCII.
#[derive(Debug)]
pub struct WideSet {
    /// The code points at which membership changes, ascending.
    pub bounds: Vec<Symbol>,
    /// A bit for each kind that most of whose characters are members.
    pub kinds: u64,
    /// The code points at which the members start or stop to differ from those kinds.
    pub flips: Vec<Symbol>,
    /// The first bytes of the members in UTF-8.
    pub leads: ByteMask,
    /// The number of members.
    pub len: u32,
    tables: Tables,
}

/// The first character and the kind of each interval of the shared table.
fn intervals() -> &'static [(Symbol, u8)] {
    static INTERVALS: OnceLock<Vec<(Symbol, u8)>> = OnceLock::new();
    INTERVALS.get_or_init(|| {
        let (mut intervals, mut kind, mut code) = (Vec::new(), u8::MAX, FIRST_WIDE);
        let mut uniform_block = None;
        while code <= END {
            let (block, count) = (KINDS.index.get(code as usize / BLOCK), intervals.len());
            let block_end = code + BLOCK as Symbol;
            while code < block_end && (block.is_none() || block != uniform_block) {
                if KINDS.of(code) != kind {
                    kind = KINDS.of(code);
                    intervals.push((code, kind));
                }
                code += 1;
            }
            (code, uniform_block) = (block_end, block.filter(|_| intervals.len() == count));
        }
        intervals
    })
}

/// Calls `visit` with each stretch that has one kind and lies on one side of all `bounds`: its
/// start, its end, its kind, and the number of bounds up to its start.
pub(super) fn for_each_stretch(
    bounds: &[Symbol],
    visit: &mut dyn FnMut(Symbol, Symbol, u8, usize),
) {
    let (intervals, mut interval, mut rank, mut start) = (intervals(), 0, 0, FIRST_WIDE);
    while start < PAST_LAST {
        while rank < bounds.len() && bounds[rank] <= start {
            rank += 1;
        }
        if interval + 1 < intervals.len() && intervals[interval + 1].0 <= start {
            interval += 1;
        }
        let mut end = if interval + 1 < intervals.len() {
            intervals[interval + 1].0
        } else {
            PAST_LAST
        };
        if rank < bounds.len() && bounds[rank] < end {
            end = bounds[rank];
        }
        visit(start, end, intervals[interval].1, rank);
        start = end;
    }
}

fn lead_byte(code: Symbol) -> u8 {
    match code {
        ..0x800 => 0xC0 | (code >> 6) as u8,
        0x800..0x1_0000 => 0xE0 | (code >> 12) as u8,
        _ => 0xF0 | (code >> 18) as u8,
    }
}

impl WideSet {
    /// The set with these `bounds`. The patterns of a crate mostly have the same few large sets, so
    /// those are worked out once.
    pub(super) fn new(bounds: Vec<Symbol>, tables: Tables) -> Arc<Self> {
        static LARGE: Mutex<Vec<Arc<WideSet>>> = Mutex::new(Vec::new());
        /// More would slow the search down, and an editor's macro server would keep them for ever.
        const MOST_KEPT: usize = 64;

        if bounds.len() <= 2 * MAX_LISTED_RANGES {
            return Arc::new(Self::listed(bounds, tables));
        }
        let mut large = LARGE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = large
            .iter()
            .find(|known| known.bounds == bounds && known.tables == tables)
        {
            return known.clone();
        }
        let listed = Self::listed(bounds, tables);
        let set = Arc::new(if tables == Tables::Shared {
            listed.by_kinds()
        } else {
            listed
        });
        large.truncate(MOST_KEPT - 1);
        large.push(set.clone());
        set
    }

    fn listed(bounds: Vec<Symbol>, tables: Tables) -> Self {
        let (mut leads, mut len) = (ByteMask::NONE, 0);
        for range in bounds.chunks(2) {
            leads |= ByteMask::range(lead_byte(range[0]), lead_byte(range[1] - 1));
            len += range[1] - range[0];
        }
        Self {
            flips: bounds.clone(),
            bounds,
            kinds: 0,
            leads,
            len,
            tables,
        }
    }

    /// The same set by kinds, if that leaves fewer flips.
    fn by_kinds(self) -> Self {
        let mut votes = [0_i32; 64];
        for_each_stretch(&self.bounds, &mut |_, _, kind, rank| {
            votes[kind as usize] += if rank % 2 == 1 { 1 } else { -1 };
        });
        let kinds = (0..64)
            .filter(|&kind| votes[kind] > 0)
            .map(|kind| 1_u64 << kind)
            .sum();
        let mut flips = Vec::new();
        for_each_stretch(&self.bounds, &mut |start, _, kind, rank| {
            if (kinds >> kind & 1 != rank as u64 % 2) != (flips.len() % 2 == 1) {
                flips.push(start);
            }
        });
        if 2 * flips.len() < self.bounds.len() {
            Self {
                kinds,
                flips,
                ..self
            }
        } else {
            self
        }
    }

    /// Whether it has every character beyond ASCII.
    pub fn is_all(&self) -> bool {
        self.bounds == [FIRST_WIDE, PAST_LAST]
    }

    /// Whether it has a member in common with `other`.
    pub fn meets(&self, other: &Self) -> bool {
        let (mut ours, mut theirs) = (&self.bounds[..], &other.bounds[..]);
        while let ([low, end, our_rest @ ..], [their_low, their_end, their_rest @ ..]) =
            (ours, theirs)
        {
            if *low < *their_end && *their_low < *end {
                return true;
            }
            if *end < *their_end {
                ours = our_rest
            } else {
                theirs = their_rest
            }
        }
        false
    }
}
