//! What a path through an NFA with look-around must remember of the text, and how a symbol changes
//! that.
//!
//! A look-behind is known from the text so far: its body's threads start at every place. A look-ahead
//! is guessed, and the guess becomes an *obligation*: threads of which one must match, or none may. A
//! wrong guess ends the path later. Bodies may have look-arounds of their own, which are treated alike.

use regex_syntax::hir::Look;

use super::look::{Side, holds};
use super::{Label, Nfa, Polarity, StateId, Symbol};
use crate::collections::CollectVec;
use crate::hir::special::Direction;

/// States of bodies, just after a symbol, in ascending order.
type Threads = Vec<StateId>;

/// An assertion that a path has passed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Claim {
    /// It has the representation of a `Look`.
    Look(u32),
    Body(usize, Polarity),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Memory {
    before: Side,
    /// Each look-behind's place among the bodies, and its threads.
    behind: Vec<(usize, Threads)>,
    /// None of these may match.
    forbidden: Threads,
    /// In each of these, one must match.
    required: Vec<Threads>,
    /// What has been claimed of this place. It is tested once the next symbol is known.
    pub claims: Vec<Claim>,
}

/// What follows a place: a symbol that stands for its class, or the end.
#[derive(Clone, Copy)]
pub(super) struct Next {
    pub symbol: Option<Symbol>,
    pub side: Side,
}

/// Why an attempt to pass a place has stopped.
enum Stop {
    /// It needs a guess about this look-ahead.
    Asks(usize),
    Contradiction,
}

impl Memory {
    /// That of a path from `start` at the beginning of the text.
    pub fn new(nfa: &Nfa, start: StateId) -> Self {
        let (mut is_seen, mut pending) = (vec![false; nfa.states.len()], vec![start]);
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_seen[state.index()], true) {
                pending.extend(nfa.edges(state).iter().map(|edge| edge.target));
                pending.extend(
                    nfa.guards
                        .get(&state)
                        .map(|guard| nfa.bodies[guard.0].start),
                );
            }
        }
        let is_own = |&place: &usize| {
            nfa.bodies[place].direction == Direction::Behind
                && is_seen[nfa.bodies[place].start.index()]
        };
        Self {
            before: Side::Edge,
            behind: (0..nfa.bodies.len())
                .filter(is_own)
                .map(|place| (place, Vec::new()))
                .collect_vec(),
            forbidden: Vec::new(),
            required: Vec::new(),
            claims: Vec::new(),
        }
    }

    /// The memories after `next`, one for each set of guesses that may still be right. It adds its
    /// work to `steps`, and stops early if that passes `max_steps`.
    pub fn after(&self, nfa: &Nfa, next: Next, steps: &mut usize, max_steps: usize) -> Vec<Self> {
        let mut claimed = Vec::new();
        for &claim in &self.claims {
            match claim {
                Claim::Body(body, polarity) if nfa.bodies[body].direction == Direction::Ahead => {
                    claimed.push((body, polarity));
                }
                _ => {}
            }
        }
        let (mut pending, mut found) = (vec![claimed], Vec::new());
        while let Some(guesses) = pending.pop().filter(|_| *steps <= max_steps) {
            let mut place = Place {
                nfa,
                memory: self,
                next,
                guesses: &guesses,
                behind: Vec::new(),
                steps,
            };
            match place.pass() {
                Ok(memory) => found.push(memory),
                Err(Stop::Asks(body)) => {
                    let with = |polarity| [&guesses[..], &[(body, polarity)]].concat();
                    pending.extend([Polarity::Positive, Polarity::Negative].map(with));
                }
                Err(Stop::Contradiction) => {}
            }
        }
        found
    }
}

/// One place of the text, under some guesses.
struct Place<'a> {
    nfa: &'a Nfa,
    memory: &'a Memory,
    next: Next,
    guesses: &'a [(usize, Polarity)],
    /// The look-behinds whose closure is known.
    behind: Vec<(usize, Closure)>,
    steps: &'a mut usize,
}

#[derive(Clone)]
struct Closure {
    matches: bool,
    /// The threads after the next symbol.
    moved: Threads,
}

fn require(condition: bool) -> Result<(), Stop> {
    if condition {
        Ok(())
    } else {
        Err(Stop::Contradiction)
    }
}

impl Place<'_> {
    fn pass(&mut self) -> Result<Memory, Stop> {
        let (memory, mut forbidden, mut required) = (self.memory, Vec::new(), Vec::new());
        // The latest guess comes first, so that a wrong one ends before it asks for others.
        let guessed = self
            .guesses
            .iter()
            .rev()
            .map(|&(body, polarity)| (vec![self.nfa.bodies[body].start], polarity));
        let mut obligations = guessed.collect_vec();
        obligations.push((memory.forbidden.clone(), Polarity::Negative));
        obligations.extend(
            memory
                .required
                .iter()
                .map(|threads| (threads.clone(), Polarity::Positive)),
        );
        for (threads, polarity) in obligations {
            let Closure { matches, moved } = self.close(threads)?;
            if polarity == Polarity::Negative {
                require(!matches)?;
                forbidden.extend(moved);
            } else if !matches {
                require(!moved.is_empty())?;
                required.push(moved);
            }
        }
        for &claim in &memory.claims {
            let holds = self.holds(claim)?;
            require(holds)?;
        }
        let mut behind = Vec::new();
        for &(body, _) in &memory.behind {
            behind.push((body, self.look_behind(body)?.moved));
        }
        forbidden.sort_unstable();
        forbidden.dedup();
        for threads in &mut required {
            threads.retain(|thread| forbidden.binary_search(thread).is_err());
            require(!threads.is_empty())?;
        }
        required.sort_unstable();
        required.dedup();
        Ok(Memory {
            before: self.next.side,
            behind,
            forbidden,
            required,
            claims: Vec::new(),
        })
    }

    fn holds(&mut self, claim: Claim) -> Result<bool, Stop> {
        Ok(match claim {
            Claim::Look(look) => Look::from_repr(look)
                .is_some_and(|look| holds(look, self.memory.before, self.next.side)),
            Claim::Body(body, polarity) if self.nfa.bodies[body].direction == Direction::Behind => {
                self.look_behind(body)?.matches == (polarity == Polarity::Positive)
            }
            Claim::Body(body, polarity) => {
                self.guesses
                    .iter()
                    .find(|guess| guess.0 == body)
                    .ok_or(Stop::Asks(body))?
                    .1
                    == polarity
            }
        })
    }

    fn look_behind(&mut self, body: usize) -> Result<Closure, Stop> {
        if let Some((_, known)) = self.behind.iter().find(|known| known.0 == body) {
            return Ok(known.clone());
        }
        let mut threads = vec![self.nfa.bodies[body].start];
        let earlier = self.memory.behind.iter().filter(|own| own.0 == body);
        earlier.for_each(|own| threads.extend(&own.1));
        let closure = self.close(threads)?;
        self.behind.push((body, closure.clone()));
        Ok(closure)
    }

    /// The ε-closure of `pending`. It recurses as deeply as look-arounds nest.
    fn close(&mut self, mut pending: Threads) -> Result<Closure, Stop> {
        let (nfa, mut seen) = (self.nfa, Vec::new());
        let mut closure = Closure {
            matches: false,
            moved: Vec::new(),
        };
        while let Some(state) = pending.pop() {
            *self.steps += 1 + nfa.edges(state).len();
            let Err(place) = seen.binary_search(&state) else {
                continue;
            };
            seen.insert(place, state);
            if let Some(&(body, polarity)) = nfa.guards.get(&state) {
                if !self.holds(Claim::Body(body, polarity))? {
                    continue;
                }
            }
            closure.matches |=
                nfa.edges(state).is_empty() && nfa.bodies.iter().any(|body| body.end == state);
            for edge in nfa.edges(state) {
                match edge.label {
                    Label::Symbols(set)
                        if self
                            .next
                            .symbol
                            .is_some_and(|next| nfa.set(set).contains(next)) =>
                    {
                        closure.moved.push(edge.target);
                    }
                    Label::Look(look) if self.holds(Claim::Look(look.as_repr()))? => {
                        pending.push(edge.target)
                    }
                    Label::Epsilon => pending.push(edge.target),
                    _ => {}
                }
            }
        }
        closure.moved.sort_unstable();
        closure.moved.dedup();
        Ok(closure)
    }
}
