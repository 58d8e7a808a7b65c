//! Whether a look-around matches at a place, in linear time over all the places of a search.
//!
//! One DFA reads the text before the place, and goes on through the text after it until it has a
//! verdict. For a look-behind without a bound, its state is carried along with the search. For such a
//! look-ahead, two runs that are in one state at one place have the same verdict. So once the runs have
//! read too much, their states are carried along too, and a run that meets one stops there.
//!
//! A search may go back, but not before its *floor*, where it has a second copy of what it carries.

use automata_layout::look_around::{AT_END, ENDLESS, MAX_TRACKED, MAX_VERDICTS, Past, SETTLED};

use super::LookAround;
use crate::dfa::{Class, Scan, State, Table};
use crate::steps;

/// Runs may read the input so many times before the search learns more from them.
const MAX_PASSES: usize = 2;
/// And so many bytes more, since a short line is read sooner than anything is learnt.
const ALLOWANCE: usize = 512;

/// At which places verdicts are remembered.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Learning {
    Nowhere,
    /// Where one is asked for. What is learnt after the floor is lost when the search goes back.
    WhereAsked,
    /// At every place, so that the copy at the floor knows of all runs before it.
    Everywhere,
}

/// All that is carried along, at one place.
#[derive(Clone, Copy)]
struct Track {
    at: usize,
    behind: [u16; MAX_TRACKED],
    /// Each is twice a state, plus 1 if a run from there matches.
    verdicts: [u16; MAX_VERDICTS],
    known: usize,
}

#[derive(Clone)]
struct Tracks {
    current: Track,
    /// At the floor, or before it.
    kept: Track,
    learning: Learning,
    /// The bytes that endless runs have read since `learning` last changed.
    read: usize,
}

/// What the searches of one iterator remember of look-arounds. Most need nothing.
#[derive(Clone)]
pub struct Memory(Option<Tracks>);

impl Memory {
    pub const NEW: Self = Self(None);
}

/// A question for an oracle.
pub(in crate::regex) struct Question<'a> {
    pub oracle: u32,
    pub input: &'a [u8],
    pub at: usize,
    /// No later question is about a place before this one.
    pub floor: usize,
    pub memory: &'a mut Memory,
}

pub(in crate::regex) struct Verdict {
    pub matches: bool,
    /// The bytes that were read for it.
    pub read: usize,
}

fn flags(table: &Table, state: State) -> u32 {
    match table.rule(state, Class::END) {
        Scan::NO_RULE => 0,
        flags => flags,
    }
}

impl Track {
    fn new(look: &LookAround) -> Self {
        let mut behind = [0; MAX_TRACKED];
        for (oracle, past) in look.oracles.iter().enumerate() {
            if let Past::Tracked(slot) = *past {
                behind[usize::from(slot) % MAX_TRACKED] = look.table.start(oracle).0 as u16;
            }
        }
        Self {
            at: 0,
            behind,
            verdicts: [0; MAX_VERDICTS],
            known: 0,
        }
    }

    fn verdict(&self, state: State) -> Option<bool> {
        let mut known = self.verdicts.iter().take(self.known);
        known
            .find(|&&verdict| u32::from(verdict / 2) == state.0)
            .map(|verdict| verdict % 2 == 1)
    }

    fn learn(&mut self, table: &Table, state: State, matches: bool) {
        if flags(table, state) & ENDLESS != 0 && self.verdict(state).is_none() {
            if let Some(free) = self.verdicts.get_mut(self.known) {
                *free = (2 * state.0) as u16 + u16::from(matches);
                self.known += 1;
            }
        }
    }

    fn step_verdicts(&mut self, table: &Table, class: Class) {
        steps::count(self.known);
        for index in 0..core::mem::take(&mut self.known).min(MAX_VERDICTS) {
            let verdict = self.verdicts[index];
            self.learn(
                table,
                table.next(State(u32::from(verdict / 2)), class),
                verdict % 2 == 1,
            );
        }
    }

    /// Passes the symbols that end at `to` or before it.
    fn advance(&mut self, look: &LookAround, input: &[u8], to: usize, learning: Learning) {
        if look.tracked == 0 && self.known == 0 && learning != Learning::Everywhere {
            self.at = to;
        }
        while self.at < to {
            for oracle in (0..look.oracles.len()).filter(|_| learning == Learning::Everywhere) {
                let state = look.entry(oracle, input, self.at, Some(self));
                if flags(look.table, state) & ENDLESS != 0 {
                    self.learn(
                        look.table,
                        state,
                        look.run(state, input, self.at, Some(self)).matches,
                    );
                }
            }
            let (class, width) = look.table.read(input, self.at);
            if width == 0 || self.at + width > to {
                return;
            }
            steps::count(1 + look.tracked);
            for state in self.behind.iter_mut().take(look.tracked) {
                *state = look.table.next(State((*state).into()), class).0 as u16;
            }
            self.step_verdicts(look.table, class);
            self.at += width;
        }
    }
}

impl LookAround {
    /// The state of `oracle` that reads the text after `at`. The `track` is there, or at the start of
    /// the character around it.
    #[inline(always)]
    fn entry(&self, oracle: usize, input: &[u8], at: usize, track: Option<&Track>) -> State {
        let (state, from) = match (self.oracles.get(oracle), track) {
            (Some(&Past::Bytes(bytes)), _) => {
                (self.table.start(oracle), at.saturating_sub(bytes.into()))
            }
            (Some(&Past::Tracked(slot)), Some(track)) => (
                State(track.behind[usize::from(slot) % MAX_TRACKED].into()),
                track.at,
            ),
            _ => return State::DEAD,
        };
        let state = self
            .table
            .pass(state, input.get(from..at).unwrap_or_default());
        match self.table.rule(state, Class::END) {
            Scan::NO_RULE => State::DEAD,
            start => self.table.start(start as usize),
        }
    }

    /// Reads from `state` at `start` up to a verdict. It stops at one that the `track` there knows.
    #[inline(always)]
    fn run(&self, mut state: State, input: &[u8], start: usize, track: Option<&Track>) -> Verdict {
        let mut at = start;
        let mut track = track
            .filter(|track| track.at == start && track.known > 0)
            .copied();
        let matches = loop {
            let own = flags(self.table, state);
            if state.is_dead() || own & SETTLED != 0 {
                break !state.is_dead();
            }
            if let Some(matches) = track.as_ref().and_then(|track| track.verdict(state)) {
                break matches;
            }
            let (class, width) = self.table.read(input, at);
            if width == 0 {
                break own & AT_END != 0;
            }
            (state, at) = (self.table.next(state, class), at + width);
            if let Some(track) = &mut track {
                track.step_verdicts(self.table, class);
            }
        };
        steps::count(at - start);
        Verdict {
            matches,
            read: at - start,
        }
    }

    pub(super) fn answer(
        &self,
        Question {
            oracle,
            input,
            at,
            floor,
            memory,
        }: Question<'_>,
    ) -> Verdict {
        let oracle = oracle as usize;
        if let Some(&Past::Bytes(bytes)) = self.oracles.get(oracle) {
            let state = self.entry(oracle, input, at, None);
            if flags(self.table, state) & ENDLESS == 0 {
                let verdict = self.run(state, input, at, None);
                return Verdict {
                    read: verdict.read + usize::from(bytes),
                    ..verdict
                };
            }
        }
        let tracks = memory.0.get_or_insert_with(|| Tracks {
            current: Track::new(self),
            kept: Track::new(self),
            learning: Learning::Nowhere,
            read: 0,
        });
        let mut read_again = 0;
        if at < tracks.current.at {
            tracks.current = if tracks.kept.at <= at {
                tracks.kept
            } else {
                Track::new(self)
            };
            read_again = at - tracks.current.at;
        }
        let track = &mut tracks.current;
        if track.at <= floor {
            track.advance(self, input, floor.min(at), tracks.learning);
            tracks.kept = *track;
        }
        track.advance(self, input, at, tracks.learning);
        let state = self.entry(oracle, input, at, Some(track));
        let verdict = self.run(state, input, at, Some(track));
        if tracks.learning != Learning::Nowhere && track.at == at {
            track.learn(self.table, state, verdict.matches);
        }
        tracks.read += verdict.read;
        if tracks.read
            > input
                .len()
                .saturating_mul(MAX_PASSES)
                .saturating_add(ALLOWANCE)
        {
            let is_first = tracks.learning == Learning::Nowhere;
            (tracks.learning, tracks.read) = (
                if is_first {
                    Learning::WhereAsked
                } else {
                    Learning::Everywhere
                },
                0,
            );
        }
        Verdict {
            read: verdict.read + read_again,
            ..verdict
        }
    }
}
