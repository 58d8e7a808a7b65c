//! Chooses the bytes that form runs: words, digits, symbols and blanks, and the sigils before words.
//!
//! Any choice of words, digits, symbols and sigils gives the right tokens, and a good one gives few pieces
//! that must be scanned. Only the choice of skipped blanks must be exact.

use super::Effect;
use crate::automata::{ClassId, RuleId, StateId};
use crate::collections::Set;
use crate::plan::{Scanner, narrow_classes, sure_rule};

/// A set of ASCII bytes, with a bit for each.
pub(super) type Ascii = u128;

pub(super) const fn bit(byte: u8) -> Ascii {
    1 << byte
}

const fn range(first: u8, last: u8) -> Ascii {
    (bit(last) - bit(first)) | bit(last)
}

const DIGITS: Ascii = range(b'0', b'9');
const LETTERS: Ascii = range(b'a', b'z') | range(b'A', b'Z');
/// Brackets and separators stand beside other symbols so often that they are better left alone.
const OPERATORS: Ascii = range(b'!', b'~')
    & !(DIGITS
        | LETTERS
        | range(b'(', b')')
        | bit(b',')
        | bit(b';')
        | bit(b'[')
        | bit(b']')
        | bit(b'{')
        | bit(b'}'));

/// A state with edges for more bytes than this is inside a comment, a string or the like.
const FEW_EDGES: u32 = 24;

pub(super) fn members(mut set: Ascii) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let byte = (set != 0).then_some(set.trailing_zeros() as u8)?;
        set &= set - 1;
        Some(byte)
    })
}

/// One mode of a scanner, on ASCII bytes.
pub(super) struct Walker<'a> {
    pub scanner: &'a Scanner,
    pub start: StateId,
    class_of: Vec<ClassId>,
    /// The ASCII members of each class.
    pub bytes_of: Vec<Ascii>,
}

impl<'a> Walker<'a> {
    pub fn new(scanner: &'a Scanner, start: StateId) -> Self {
        let (class_of, mut bytes_of) = (
            narrow_classes(&scanner.classes),
            vec![0; scanner.classes.count()],
        );
        (0..0x80).for_each(|byte| bytes_of[class_of[usize::from(byte)].index()] |= bit(byte));
        Self {
            scanner,
            start,
            class_of,
            bytes_of,
        }
    }

    pub fn next(&self, state: StateId, byte: u8) -> Option<StateId> {
        self.scanner.next(state, self.class_of[usize::from(byte)])
    }

    /// The bytes whose edge from `state` leads to one that is `wanted`.
    pub fn bytes_to(&self, state: StateId, wanted: &dyn Fn(StateId) -> bool) -> Ascii {
        let mut bytes = 0;
        for &(class, target) in &self.scanner.state(state).edges {
            if wanted(target) {
                bytes |= self.bytes_of[class.index()];
            }
        }
        bytes
    }

    /// The bytes for which `state` has an edge.
    pub fn edges(&self, state: StateId) -> Ascii {
        self.bytes_to(state, &|_| true)
    }

    /// Adds the states that `bytes` lead to from `state`.
    pub fn add_successors(&self, state: StateId, bytes: Ascii, states: &mut Set<StateId>) {
        for &(class, target) in &self.scanner.state(state).edges {
            if self.bytes_of[class.index()] & bytes != 0 {
                states.insert(target);
            }
        }
    }

    /// `states` and all that runs of `bytes` lead to from them.
    pub fn closure(&self, mut states: Set<StateId>, bytes: Ascii) -> Set<StateId> {
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            self.add_successors(state, bytes, &mut states);
            done += 1;
        }
        states
    }

    /// The rule that `state` accepts at the end of the input.
    pub fn rule(&self, state: StateId) -> Option<RuleId> {
        self.scanner.state(state).output.at_end()
    }

    pub fn has_few_edges(&self, state: StateId) -> bool {
        self.edges(state).count_ones() <= FEW_EDGES
    }

    /// The bytes that lengthen a token which is a long run of `byte`.
    fn run_of(&self, byte: u8) -> Option<Ascii> {
        let state = (0..20).try_fold(self.start, |state, _| self.next(state, byte))?;
        let rule = self.rule(state)?;
        Some(self.bytes_to(state, &|next| self.rule(next) == Some(rule)))
    }
}

/// The bytes that form runs.
pub(super) struct Kinds {
    words: Ascii,
    digits: Ascii,
    symbols: Ascii,
    blanks: Ascii,
    sigils: Ascii,
    pub skips_blanks: bool,
    /// The other bytes that can lengthen a match of skipped blanks.
    pub after_blanks: Ascii,
}

impl Kinds {
    /// `None` if the mode has no words. Its tokens are then long or few in kind, and a scan is
    /// faster.
    pub fn new(walker: &Walker<'_>, effects: &[Effect]) -> Option<Self> {
        let is_word =
            |bytes: &Ascii| (bytes & LETTERS).count_ones() >= 26 && bytes & bit(b' ') == 0;
        let words = b"zZ"
            .iter()
            .find_map(|&letter| walker.run_of(letter).filter(is_word))?;
        let digits = if words & DIGITS == 0 {
            DIGITS
        } else {
            words & DIGITS
        };
        let free = !(words | digits);
        let (skipped, after_blanks) = skipped_blanks(walker, effects, free);
        let is_blank = |bytes: &Ascii| bytes.count_ones() <= FEW_EDGES;
        let blanks = match skipped {
            0 => walker.run_of(b' ').filter(is_blank).unwrap_or(0) & free,
            _ => skipped,
        };
        let symbols = symbols(walker, OPERATORS & free & !blanks);
        Some(Self {
            words,
            digits,
            symbols,
            blanks,
            sigils: sigils(walker, free & !blanks & !symbols, words & !digits),
            skips_blanks: skipped != 0,
            after_blanks,
        })
    }

    /// The bytes that lengthen a piece which starts with `first`, and has `length` bytes so far.
    pub fn run(&self, first: u8, length: usize) -> Ascii {
        if self.sigils & bit(first) != 0 {
            return if length == 1 {
                self.words & !self.digits
            } else {
                self.words
            };
        }
        [self.digits, self.words, self.symbols, self.blanks]
            .into_iter()
            .find(|set| set & bit(first) != 0)
            .unwrap_or(0)
    }

    /// Whether a piece can start with `first`.
    pub fn can_start(&self, first: u8) -> bool {
        !self.skips_blanks || self.blanks & bit(first) == 0
    }

    fn sets(&self) -> [Ascii; 5] {
        [
            self.words,
            self.digits,
            self.symbols,
            self.blanks,
            self.sigils,
        ]
    }

    /// The sets as the runtime's `Kinds` has them.
    pub fn bitmaps(&self) -> [[u8; 16]; 5] {
        self.sets().map(|set| {
            let mut bitmap = [0; 16];
            members(set).for_each(|byte| bitmap[usize::from(byte % 16)] |= 1 << (byte / 16));
            bitmap
        })
    }

    /// The first and the last byte of each range of each set.
    pub fn ranges(&self) -> [Vec<u8>; 5] {
        self.sets().map(|set| {
            let mut ranges = Vec::new();
            for (first, last) in members(set & !(set << 1)).zip(members(set & !(set >> 1))) {
                ranges.extend([first, last]);
            }
            ranges
        })
    }
}

/// Those `candidates` that make one token with any of the `letters` after them, as in `$name`, but
/// not with a blank, as the start of a comment does.
fn sigils(walker: &Walker<'_>, candidates: Ascii, letters: Ascii) -> Ascii {
    let mut sigils = 0;
    for first in members(candidates) {
        let Some(state) = walker.next(walker.start, first) else {
            continue;
        };
        let seconds = walker.bytes_to(state, &|next| walker.rule(next).is_some());
        if seconds & letters == letters && seconds & bit(b' ') == 0 {
            sigils |= bit(first);
        }
    }
    sigils
}

/// Some of the `free` bytes, every run of which is a series of skipped matches; and the other bytes
/// that can lengthen the last of those matches.
fn skipped_blanks(walker: &Walker<'_>, effects: &[Effect], free: Ascii) -> (Ascii, Ascii) {
    let skips = |state| {
        sure_rule(walker.scanner, state).is_some_and(|rule| effects[rule.index()] == Effect::Skip)
            && walker.has_few_edges(state)
    };
    let mut blanks = walker.bytes_to(walker.start, &skips) & free;
    loop {
        let mut first = Set::default();
        walker.add_successors(walker.start, blanks, &mut first);
        let (mut leaving, mut all) = (0, 0);
        for state in walker
            .closure(first, blanks)
            .into_iter()
            .filter(|&state| skips(state))
        {
            leaving |= walker.bytes_to(state, &|next| !skips(next));
            all |= walker.edges(state);
        }
        if blanks & leaving == 0 {
            return (blanks, all & !blanks);
        }
        blanks &= !leaving;
    }
}

/// Those `candidates` that stand in a token of two of them, like `<=`.
fn symbols(walker: &Walker<'_>, candidates: Ascii) -> Ascii {
    let mut symbols = 0;
    for first in members(candidates) {
        let Some(state) = walker
            .next(walker.start, first)
            .filter(|&state| walker.has_few_edges(state))
        else {
            continue;
        };
        let seconds = candidates
            & walker.bytes_to(state, &|next| {
                walker.rule(next).is_some() && walker.has_few_edges(next)
            });
        if seconds != 0 {
            symbols |= seconds | bit(first);
        }
    }
    symbols
}
