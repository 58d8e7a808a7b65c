//! Builds the tables of the runtime's `Decoding`: a stride table's classes beyond ASCII.

use crate::automata::{Classes, Symbol};
use crate::collections::CollectVec;

/// The data of a runtime `Decoding`.
#[derive(Clone, Debug)]
pub struct Decoding {
    /// The usual class of each lead byte from 0xC0 on.
    pub usual: Vec<u8>,
    /// A bit for each byte and the low six bits of the next, set if they start a character of
    /// another class.
    pub pairs: Vec<u8>,
    /// The class of each character below U+0800.
    pub two_bytes: Vec<u8>,
    /// The stride table's class for each class of the automaton.
    pub classes: Vec<u8>,
}

/// What a class does in an automaton. Accepted text has more of the later ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    /// It always leads to the dead state.
    Fatal,
    /// It never comes twice in a row.
    Single,
    /// It can come twice in a row.
    Repeated,
}

impl Role {
    /// The role of the class that maps states as `function` does.
    pub fn of(function: &[u16]) -> Self {
        let role = |&next: &u16| match (next, function[usize::from(next)]) {
            (0, _) => Self::Fatal,
            (_, 0) => Self::Single,
            _ => Self::Repeated,
        };
        function.iter().map(role).max().unwrap_or(Self::Fatal)
    }
}

/// The first character with `lead`, the number that each second byte stands for, and the range of
/// the valid ones.
fn characters(lead: Symbol) -> (Symbol, Symbol, std::ops::Range<Symbol>) {
    let (bits, shift, least) = match lead {
        ..0xE0 => (0x1F, 0, 0x80),
        0xE0..0xF0 => (0x0F, 6, 0x800),
        _ => (0x07, 12, 0x1_0000),
    };
    let first = (lead & bits) << (6 + shift);
    let end = if lead == 0xED {
        0xD800
    } else {
        (first + (64 << shift)).min(0x11_0000)
    };
    (first, 1 << shift, first.max(least)..end)
}

impl Decoding {
    /// The stride table's class for each column of the compressed table.
    #[doc(hidden)]
    pub fn by_column(&self) -> Vec<u8> {
        // Column 0 holds the outputs, and stands for no class.
        let mut classes = [&[0], &self.classes[..]].concat();
        classes.resize(256, 0);
        classes
    }

    /// `classes` gives a class of the stride table for each of `partition`. `roles` tells how
    /// common each is.
    pub(super) fn new(partition: &Classes, classes: Vec<u8>, roles: &[Role]) -> Self {
        let mut intervals = partition
            .intervals()
            .map(|(start, class)| (start, classes[class.index()]))
            .collect_vec();
        intervals.push((Symbol::MAX, 0));
        let mut decoding = Self {
            usual: Vec::new(),
            pairs: vec![0; 2048],
            two_bytes: vec![0; 2048],
            classes,
        };
        for lead in 0xC0..0x100 {
            let (first, each, valid) = characters(lead);
            let from = intervals.partition_point(|interval| interval.0 <= valid.start) - 1;
            let pieces = intervals[from..]
                .windows(2)
                .take_while(|pair| pair[0].0 < valid.end && !valid.is_empty());
            let pieces: Vec<_> = pieces
                .map(|pair| {
                    (
                        pair[0].0.max(valid.start)..pair[1].0.min(valid.end),
                        pair[0].1,
                    )
                })
                .collect_vec();
            let mut sizes = vec![0; roles.len()];
            pieces
                .iter()
                .for_each(|(range, class)| sizes[usize::from(*class)] += range.len());
            let usual = (0..roles.len())
                .max_by_key(|&class| (sizes[class] > 0, roles[class], sizes[class]))
                .unwrap_or(0) as u8;
            decoding.usual.push(usual);
            for (range, class) in pieces.iter().filter(|_| lead < 0xE0) {
                decoding.two_bytes[range.start as usize..range.end as usize].fill(*class);
            }
            for (range, _) in pieces.iter().filter(|piece| piece.1 != usual) {
                for second in (range.start - first) / each..=(range.end - 1 - first) / each {
                    let bit = (lead * 64 + second) as usize;
                    decoding.pairs[bit / 8] |= 1 << (bit % 8);
                }
            }
        }
        decoding
    }
}
