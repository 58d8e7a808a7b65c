//! Minimal cover automata: the smallest DFA that agrees with a language on words up to some length.
//!
//! A state that is first reached after `d` symbols has at most `length - d` left to read, so it can
//! be replaced by an earlier one that no word of that length tells from it. Round `k` of Moore's
//! algorithm gives those classes for `k` symbols. Counters with high bounds vanish this way.

use super::{Dfa, State, StateId, minimize};
use crate::collections::{CollectVec, Map};

/// Each round visits the edges near the start, unoptimized; this many keep it under a tenth of a
/// second.
const MAX_EDGES: usize = 8192;

/// The place of the dead state in the breadth-first order.
const DEAD: usize = 0;

/// The cover automata of one DFA, for every length up to a bound.
pub struct Covers<'a> {
    dfa: &'a Dfa<bool>,
    /// The states within the bound and their distances from the start, breadth first, from place 1
    /// on.
    order: Vec<(StateId, usize)>,
    /// For each state, its place in `order`, or `DEAD`.
    places: Vec<usize>,
    /// For each `k` until nothing changes: the first place that `k` symbols cannot tell from each
    /// place.
    rounds: Vec<Vec<usize>>,
}

impl<'a> Covers<'a> {
    /// `None` if words of `most` symbols reach nothing, or too much of `dfa`.
    pub fn new(dfa: &'a Dfa<bool>, most: usize) -> Option<Self> {
        let start = dfa.start()?;
        let (mut order, mut places) = (vec![(start, 0); 2], vec![DEAD; dfa.states.len()]);
        places[start.index()] = 1;
        let (mut next, mut edges) = (1, 0);
        while let Some(&(state, depth)) = order.get(next).filter(|entry| entry.1 < most) {
            for &(_, target) in &dfa.state(state).edges {
                if places[target.index()] == DEAD {
                    places[target.index()] = order.len();
                    order.push((target, depth + 1));
                }
            }
            (next, edges) = (
                next + 1,
                Some(edges + dfa.state(state).edges.len()).filter(|&sum| sum <= MAX_EDGES)?,
            );
        }

        let mut rounds: Vec<Vec<usize>> = Vec::new();
        for symbols in 0..=most {
            let (mut firsts, mut round) = (Map::default(), vec![DEAD]);
            firsts.insert(vec![0], DEAD);
            for &(state, _) in order[1..]
                .iter()
                .take_while(|entry| entry.1 + symbols <= most)
            {
                let mut signature = vec![usize::from(dfa.state(state).output)];
                if let Some(previous) = rounds.last() {
                    for &(class, target) in &dfa.state(state).edges {
                        if let first @ 1.. = previous[places[target.index()]] {
                            signature.extend([class.index(), first]);
                        }
                    }
                }
                round.push(*firsts.entry(signature).or_insert_with(|| round.len()));
            }
            if rounds
                .last()
                .is_some_and(|previous| previous.starts_with(&round))
            {
                break;
            }
            rounds.push(round);
        }
        Some(Self {
            dfa,
            order,
            places,
            rounds,
        })
    }

    /// The place that stands for `place` in the cover for `length`.
    fn stand_in(&self, place: usize, length: usize) -> usize {
        length
            .checked_sub(self.order[place].1)
            .map_or(DEAD, |left| {
                self.rounds[left.min(self.rounds.len() - 1)][place]
            })
    }

    /// The number of states in the cover for `length`, the dead one not counted.
    pub fn states(&self, length: usize) -> usize {
        (1..self.order.len())
            .filter(|&place| self.stand_in(place, length) == place)
            .count()
    }

    /// A DFA that gives the same answers on all words of at most `length` symbols.
    pub fn dfa(&self, length: usize) -> Dfa<bool> {
        let stand_in = |place| {
            self.stand_in(place, length)
                .checked_sub(1)
                .map(StateId::new)
        };
        let states = self.order[1..].iter().map(|&(state, _)| {
            let State { edges, output } = self.dfa.state(state);
            let edges = edges.iter().filter_map(|&(class, target)| {
                Some((class, stand_in(self.places[target.index()])?))
            });
            State {
                edges: edges.collect_vec(),
                output: *output,
            }
        });
        minimize(Dfa {
            classes: self.dfa.classes.clone(),
            starts: vec![stand_in(1)],
            states: states.collect_vec(),
        })
    }
}
