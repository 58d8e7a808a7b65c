//! Builds the table for shift-or over pairs of bytes, which rules out most places before atoms are looked up.
//!
//! The atoms are put into eight groups. A place passes if each pair of its window is one that some
//! atom of one group has there. Atoms are sorted so that those with the same gaps stand together, and
//! dynamic programming finds the cuts that let the fewest places pass.

use automata_layout::atoms::{PAIR_TABLE_SIZE, PAIRS, WINDOW, pair_entry};

use crate::collections::{CollectVec, sort_by};
use crate::plan::frequency::of_byte;
use crate::regex::ByteMask;

/// One for each bit of a byte.
const GROUPS: usize = 8;

/// Two sets of bytes that make more pairs than this are a *gap*, where any pair passes.
const MAX_PAIRS: u32 = 128;

/// With more windows than this, the groups would let nearly every place pass.
const MAX_WINDOWS: usize = 2000;

/// Cuts are tried at about so many places, which keeps the time linear.
const CUTS: usize = 48;

/// A place that passes costs as much as hashing a dozen, and text is less even than the estimate.
const MAX_CHANCE: f64 = 0.02;

/// The folded bytes of an atom from its hashed ones on.
pub(super) type Window = [ByteMask; WINDOW + 1];

/// The entries at each place of a window. A gap has none.
type Entries = [Vec<u16>; WINDOW];

fn entries_of(window: &Window) -> Entries {
    std::array::from_fn(|place| {
        let (firsts, seconds) = (window[place], window[place + 1]);
        let mut entries = Vec::new();
        if firsts.len() * seconds.len() <= MAX_PAIRS {
            for first in firsts.bytes() {
                entries.extend(
                    seconds
                        .bytes()
                        .map(|second| pair_entry(first, second) as u16),
                );
            }
        }
        entries
    })
}

/// The chance of each entry at a place of a text.
fn chances() -> Vec<f64> {
    let bytes = (b' '..=b'~')
        .chain([b'\n'])
        .map(|byte| (byte, of_byte(byte.into())))
        .collect_vec();
    let total: f64 = bytes.iter().map(|byte| byte.1).sum();
    let mut chances = vec![0.0; PAIRS];
    for &(first, of_first) in &bytes {
        for &(second, of_second) in &bytes {
            chances[pair_entry(first, second)] += of_first * of_second / (total * total);
        }
    }
    chances
}

/// The pairs that the atoms of a group have at each place.
struct Group {
    has: Vec<[bool; WINDOW]>,
    chances: [f64; WINDOW],
    has_gap: [bool; WINDOW],
}

impl Group {
    fn new() -> Self {
        Self {
            has: vec![[false; WINDOW]; PAIRS],
            chances: [0.0; WINDOW],
            has_gap: [false; WINDOW],
        }
    }

    fn add(&mut self, atoms: &[Entries], chances: &[f64]) {
        for atom in atoms {
            for (place, entries) in atom.iter().enumerate() {
                self.has_gap[place] |= entries.is_empty();
                for &entry in if self.has_gap[place] {
                    &[][..]
                } else {
                    entries
                } {
                    if !std::mem::replace(&mut self.has[usize::from(entry)][place], true) {
                        self.chances[place] += chances[usize::from(entry)];
                    }
                }
            }
        }
    }

    /// The chance that a place passes. Neighbouring pairs share a byte, so each counts for less
    /// than it would alone.
    fn chance(&self) -> f64 {
        let tested = (0..WINDOW).filter(|&place| !self.has_gap[place]);
        tested.map(|place| self.chances[place].powf(0.7)).product()
    }
}

/// The table for the atoms with these `windows`, unless it would let too many places pass.
pub(super) fn table(windows: &[Window]) -> Option<Vec<u8>> {
    (1..=MAX_WINDOWS).contains(&windows.len()).then_some(())?;
    let (mut atoms, chances) = (Vec::from_iter(windows.iter().map(entries_of)), chances());
    let gaps = |atom: &Entries| atom.each_ref().map(Vec::is_empty);
    sort_by(&mut atoms, |atom| {
        (
            gaps(atom),
            atom.each_ref().map(|entries| entries.len() > 4),
            atom.clone(),
        )
    });
    atoms.dedup();
    let step = atoms.len().div_ceil(CUTS);
    let is_cut =
        |&place: &usize| place % step == 0 || gaps(&atoms[place - 1]) != gaps(&atoms[place]);
    let cuts = (0..atoms.len())
        .filter(is_cut)
        .chain([atoms.len()])
        .collect_vec();

    // For each cut and each number of groups before it: their least chance, and the cut before.
    let mut best = vec![[(f64::INFINITY, 0); GROUPS + 1]; cuts.len()];
    best[0] = [(0.0, 0); GROUPS + 1];
    for from in 0..cuts.len() {
        let mut group = Group::new();
        for to in from + 1..cuts.len() {
            group.add(&atoms[cuts[to - 1]..cuts[to]], &chances);
            let own = group.chance();
            for count in 0..GROUPS {
                if best[from][count].0 + own < best[to][count + 1].0 {
                    best[to][count + 1] = (best[from][count].0 + own, from);
                }
            }
        }
    }
    let mut to = cuts.len() - 1;

    (best[to][GROUPS].0 <= MAX_CHANCE).then_some(())?;

    let mut table = vec![0; PAIR_TABLE_SIZE];
    for bit in (0..GROUPS).rev() {
        let (from, mut group) = (best[to][bit + 1].1, Group::new());
        group.add(&atoms[cuts[from]..cuts[to]], &chances);
        for (bytes, has) in table.chunks_exact_mut(2 * WINDOW).zip(&group.has) {
            for place in (0..WINDOW).filter(|&place| !has[place] && !group.has_gap[place]) {
                bytes[2 * WINDOW - 1 - place] |= 1 << bit;
            }
        }
        to = from;
    }
    Some(table)
}
