//! What the automaton says of whole sets of pieces: of all long ones with some first byte, and of
//! all that share a key.

use automata_layout::piece::{self, KEY_LENGTH};

use super::kinds::{Ascii, Kinds, Walker, bit, members};
use crate::automata::{Ahead, RuleId, StateId};
use crate::collections::{Map, Set};

/// The most spellings that are looked at for one first byte. A list of keywords stays far below.
const MAX_SPELLINGS: usize = 1000;
/// The same where most pieces with that byte are unknown. It is enough for operators.
const MAX_UNUSUAL_TOKENS: usize = 32;

/// The rule that matches all of some pieces, if there is one, unless one of `stops` follows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Verdict {
    pub rule: Option<RuleId>,
    pub stops: Ascii,
}

impl Verdict {
    const UNKNOWN: Self = Self {
        rule: None,
        stops: 0,
    };

    /// What holds of the pieces of both.
    fn and(self, other: Self) -> Self {
        match self.rule {
            Some(_) if self.rule == other.rule => Self {
                stops: self.stops | other.stops,
                ..self
            },
            _ => Self::UNKNOWN,
        }
    }
}

/// All that a key knows of a piece: its first eight bytes, perhaps folded, and its length up to 9.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Spelling {
    bytes: u64,
    length: usize,
}

impl Spelling {
    const EMPTY: Self = Self {
        bytes: 0,
        length: 0,
    };

    pub fn key(self) -> u64 {
        self.bytes | piece::filling(self.length)
    }

    fn byte(self, place: usize) -> u8 {
        (self.bytes >> (8 * place)) as u8
    }

    fn then(self, byte: u8) -> Self {
        let bytes = if self.length < KEY_LENGTH {
            u64::from(byte) << (8 * self.length)
        } else {
            0
        };
        Self {
            bytes: self.bytes | bytes,
            length: (self.length + 1).min(KEY_LENGTH + 1),
        }
    }
}

/// Gives verdicts on the pieces of one mode.
pub(super) struct Judge<'a> {
    walker: Walker<'a>,
    pub kinds: Kinds,
    pub folds: bool,
    /// The verdict on all that a run of some bytes leads to from a state, the state included.
    onward: Map<(StateId, Ascii), Verdict>,
}

impl<'a> Judge<'a> {
    pub fn new(walker: Walker<'a>, kinds: Kinds, folds: bool) -> Self {
        Self {
            walker,
            kinds,
            folds,
            onward: Map::default(),
        }
    }

    fn fold(&self, byte: u8) -> u8 {
        if self.folds {
            piece::fold(byte.into()) as u8
        } else {
            byte
        }
    }

    /// The bytes that a key does not tell from `byte`.
    fn twins(&self, byte: u8) -> Ascii {
        if self.folds && byte >= 0x40 {
            bit(byte) | bit(byte ^ 0x20)
        } else {
            bit(byte)
        }
    }

    /// The verdict on a piece of `run` bytes that ends in `state`.
    fn here(&self, state: Option<StateId>, run: Ascii) -> Verdict {
        let Some((state, rule)) = state.and_then(|state| Some((state, self.walker.rule(state)?)))
        else {
            return Verdict::UNKNOWN;
        };
        let mut stops = self.walker.edges(state);
        if let Ahead::Depends { by_class, .. } = &self.walker.scanner.state(state).output {
            for (output, bytes) in by_class.iter().zip(&self.walker.bytes_of) {
                stops |= if *output == Some(rule) { 0 } else { *bytes };
            }
        }
        Verdict {
            rule: Some(rule),
            stops: stops & !run,
        }
    }

    /// The verdict on the pieces of `run` bytes that pass `state` or end there.
    fn onward(&mut self, state: Option<StateId>, run: Ascii) -> Verdict {
        let Some(state) = state else {
            return Verdict::UNKNOWN;
        };
        if let Some(&known) = self.onward.get(&(state, run)) {
            return known;
        }
        let (mut verdict, mut states, mut done) =
            (self.here(Some(state), run), Set::from_iter([state]), 0);
        while let Some(&later) = states.get(done).filter(|_| verdict.rule.is_some()) {
            let goes_on = self.walker.edges(later) & run == run;
            verdict = verdict.and(self.here(goes_on.then_some(later), run));
            self.walker.add_successors(later, run, &mut states);
            done += 1;
        }
        self.onward.insert((state, run), verdict);
        verdict
    }

    /// The verdict on most pieces that start with `first`. Spellings that include all others are
    /// added to `exceptions`.
    pub fn usual(&mut self, first: u8, exceptions: &mut Vec<Spelling>) -> Verdict {
        let Some(state) = self
            .walker
            .next(self.walker.start, first)
            .filter(|_| self.kinds.can_start(first))
        else {
            return Verdict::UNKNOWN;
        };
        let run = self.kinds.run(first, 2);
        let usual = self.of_long_pieces(state, first);
        let mut pending = Set::from_iter([(Spelling::EMPTY.then(self.fold(first)), Some(state))]);
        let (mut found, mut done) = (Vec::new(), 0);
        while let Some(&(spelling, state)) = pending.get(done) {
            done += 1;
            match usual.rule {
                Some(_) if done > MAX_SPELLINGS => return Verdict::UNKNOWN,
                None if done > MAX_UNUSUAL_TOKENS => break,
                _ => found.push(spelling),
            }
            let bytes = self.kinds.run(first, spelling.length);
            for byte in members(bytes).filter(|_| spelling.length <= KEY_LENGTH) {
                let next = state.and_then(|state| self.walker.next(state, byte));
                let may_differ = match usual.rule {
                    Some(_) => usual.and(self.onward(next, run)) != usual,
                    // An unknown piece is never wrong, so only short lists of tokens are followed.
                    None => next.is_some_and(|next| self.walker.has_few_edges(next)),
                };
                if may_differ {
                    pending.insert((spelling.then(self.fold(byte)), next));
                }
            }
        }
        exceptions.append(&mut found);
        usual
    }

    /// The verdict on the pieces from `state` on that are too long to be a listed word. That is the
    /// state after their `first` byte.
    fn of_long_pieces(&mut self, state: StateId, first: u8) -> Verdict {
        let (mut states, run) = (Set::from_iter([state]), self.kinds.run(first, 2));
        for length in 1..if run == 0 { 0 } else { 41 } {
            let (mut next, run) = (Set::default(), self.kinds.run(first, length));
            states
                .iter()
                .for_each(|&state| self.walker.add_successors(state, run, &mut next));
            if std::mem::replace(&mut states, next) == states && length > 1 {
                break;
            }
        }
        let verdicts = states
            .into_iter()
            .map(|state| self.onward(Some(state), run));
        verdicts.reduce(Verdict::and).unwrap_or(Verdict::UNKNOWN)
    }

    /// The spelling of `word`, if a piece can have its key.
    pub fn spell(&self, word: &[u8]) -> Option<Spelling> {
        word.is_ascii().then(|| {
            word.iter().fold(Spelling::EMPTY, |spelling, &byte| {
                spelling.then(self.fold(byte))
            })
        })
    }

    /// Whether each piece with the key of the keyword `word` is that keyword.
    pub fn has_only_spellings_of(&self, word: &[u8], ignores_case: bool) -> bool {
        word.iter().all(|&byte| {
            let other = members(self.twins(byte) & !bit(byte)).next();
            other.is_none_or(|other| {
                if byte.is_ascii_alphabetic() {
                    ignores_case
                } else {
                    word.len() > 1 && self.kinds.run(other, 2) == 0
                }
            })
        })
    }

    /// The bytes that a piece with `spelling` can start with.
    pub fn firsts(&self, spelling: Spelling) -> Ascii {
        let fits = |&first: &u8| {
            self.kinds.can_start(first)
                && (1..spelling.length.min(KEY_LENGTH)).all(|place| {
                    self.twins(spelling.byte(place)) & self.kinds.run(first, place) != 0
                })
        };
        members(self.twins(spelling.byte(0)))
            .filter(fits)
            .fold(0, |all, first| all | bit(first))
    }

    /// The verdict on all pieces with `spelling`.
    pub fn verdict(&mut self, spelling: Spelling) -> Verdict {
        let mut verdicts = Vec::new();
        for first in members(self.firsts(spelling)) {
            let mut states = vec![self.walker.next(self.walker.start, first)];
            for place in 1..spelling.length {
                let run = self.kinds.run(first, place);
                let bytes = if place < KEY_LENGTH {
                    self.twins(spelling.byte(place)) & run
                } else {
                    run
                };
                for state in std::mem::take(&mut states) {
                    for byte in members(bytes) {
                        let next = state.and_then(|state| self.walker.next(state, byte));
                        if !states.contains(&next) {
                            states.push(next);
                        }
                    }
                }
            }
            let run = self.kinds.run(first, spelling.length);
            for state in states {
                verdicts.push(if spelling.length > KEY_LENGTH {
                    self.onward(state, run)
                } else {
                    self.here(state, run)
                });
            }
        }
        verdicts
            .into_iter()
            .reduce(Verdict::and)
            .unwrap_or(Verdict::UNKNOWN)
    }
}
