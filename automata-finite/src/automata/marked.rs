//! An NFA with look-around → a minimal DFA without.
//!
//! A match in a longer text is a word with two marks: `before # match # after`. Those words are a
//! regular language, whatever the assertions see. Each state of the NFA is paired with the `Memory` of
//! a path, which gives an ordinary NFA for the subset construction. Its symbols are the numbers of
//! classes, and one more for the mark.

use super::look::{Side, Sides};
use super::obligations::{Claim, Memory, Next};
use super::{
    ClassId, Classes, Dfa, Domain, Label, Limit, LimitExceeded, Nfa, Preference, Start, State,
    StateId, determinize, minimize_states,
};
use crate::collections::{CollectVec, Map, Set};

/// A step of an obligation takes as long as so many of the subset construction.
const STEP_WEIGHT: usize = 8;

/// What a text has beside the match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// Nothing, and its word has no marks.
    Whole,
    /// Any text on both sides.
    Part,
}

/// A minimal DFA of words with marks.
pub struct Marked {
    pub dfa: Dfa<bool>,
    /// For each state, the one after a mark.
    pub marks: Vec<Option<StateId>>,
}

/// Where a path is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stage {
    /// In the text before a match that starts in this state.
    Before(StateId),
    Inside(StateId),
    After,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    /// For each class, and then for the end.
    nexts: Vec<Next>,
    plain: Nfa,
    /// The stage and the number of the memory of each state of `plain`.
    states: Set<(Stage, usize)>,
    memories: Set<Memory>,
    /// The memories that follow from a memory and a place in `nexts`.
    successors: Map<(usize, usize), Vec<usize>>,
    steps: usize,
}

impl Marked {
    /// The DFA with a start for each of `starts`.
    pub fn new(nfa: &Nfa, starts: &[StateId], extent: Extent) -> Result<Self, LimitExceeded> {
        let sides = Sides::new(nfa.looks, nfa.domain(), nfa.word_characters.as_ref());
        let sets = nfa.sets.iter().map(|set| set.ranges()).chain(sides.sets());
        let classes = Classes::new(nfa.domain(), &sets.collect_vec());
        let next = |symbol| Next {
            symbol: Some(symbol),
            side: sides.of(symbol),
        };
        let mut nexts = classes
            .ids()
            .map(|class| next(classes.representative(class)))
            .collect_vec();
        nexts.push(Next {
            symbol: None,
            side: Side::Edge,
        });
        let mut builder = Builder {
            nfa,
            nexts,
            plain: Nfa::new(Domain::Chars, nfa.limits),
            states: Set::default(),
            memories: Set::default(),
            successors: Map::default(),
            steps: 0,
        };
        builder.plain.begin_rule(Preference::All);
        let mut entries = Vec::new();
        for &start in starts {
            let memory = builder.memories.insert_full(Memory::new(nfa, start)).0;
            let stage = if extent == Extent::Whole {
                Stage::Inside(start)
            } else {
                Stage::Before(start)
            };
            entries.push([builder.state(stage, memory)?]);
        }
        let mut done = 0;
        while done < builder.states.len() {
            builder.expand(StateId::new(done), extent)?;
            done += 1;
        }
        let entries = entries
            .iter()
            .map(|entry| Start::AtBeginning(entry))
            .collect_vec();
        let plain = minimize_states(determinize(&builder.plain, &entries)?.whole_input());
        let columns = (0..=classes.count())
            .map(|symbol| plain.classes.of(symbol as u32))
            .collect_vec();
        let row = |state: StateId| {
            let edge = |class: ClassId| Some((class, plain.next(state, columns[class.index()])?));
            State {
                edges: classes.ids().filter_map(edge).collect_vec(),
                output: plain.state(state).output,
            }
        };
        let states = plain.ids().map(row).collect_vec();
        Ok(Self {
            marks: plain
                .ids()
                .map(|state| plain.next(state, columns[classes.count()]))
                .collect_vec(),
            dfa: Dfa {
                classes,
                starts: plain.starts,
                states,
            },
        })
    }

    /// Whether `state`, which lies after the second mark, accepts every text.
    pub fn is_settled(&self, state: StateId) -> bool {
        let State { edges, output } = self.dfa.state(state);
        *output
            && edges.len() == self.dfa.classes.count()
            && edges.iter().all(|edge| edge.1 == state)
    }

    /// The states that edges lead to from `seeds`, those included.
    pub fn reached(&self, seeds: impl IntoIterator<Item = StateId>) -> Set<StateId> {
        let (mut states, mut done) = (Set::from_iter(seeds), 0);
        while let Some(&state) = states.get(done) {
            states.extend(self.dfa.state(state).edges.iter().map(|edge| edge.1));
            done += 1;
        }
        states
    }
}

impl Builder<'_> {
    fn state(&mut self, stage: Stage, memory: usize) -> Result<StateId, LimitExceeded> {
        match self.states.insert_full((stage, memory)) {
            (_, true) => self.plain.add_state(),
            (known, false) => Ok(StateId::new(known)),
        }
    }

    fn link(
        &mut self,
        from: StateId,
        label: Label,
        stage: Stage,
        memory: usize,
    ) -> Result<(), LimitExceeded> {
        let target = self.state(stage, memory)?;
        self.plain.add_edge(from, label, target)
    }

    fn after(&mut self, memory: usize, next: usize) -> Result<Vec<usize>, LimitExceeded> {
        if let Some(known) = self.successors.get(&(memory, next)) {
            return Ok(known.clone());
        }
        let limits = self.nfa.limits;
        let max_steps = limits
            .check(Limit::Steps, usize::MAX)
            .err()
            .map_or(0, |exceeded| exceeded.bound);
        let found = self.memories[memory].after(
            self.nfa,
            self.nexts[next],
            &mut self.steps,
            max_steps / STEP_WEIGHT,
        );
        self.steps += 1;
        limits.check(Limit::Steps, self.steps * STEP_WEIGHT)?;
        let found = found
            .into_iter()
            .map(|memory| self.memories.insert_full(memory).0)
            .collect_vec();
        self.successors.insert((memory, next), found.clone());
        Ok(found)
    }

    fn claiming(&mut self, memory: usize, claim: Claim) -> usize {
        let mut memory = self.memories[memory].clone();
        if !memory.claims.contains(&claim) {
            memory.claims.push(claim);
        }
        self.memories.insert_full(memory).0
    }

    /// Adds the edges from `from` that read a symbol which `fits`, and lead to `stage`.
    fn read(
        &mut self,
        from: StateId,
        memory: usize,
        fits: &dyn Fn(u32) -> bool,
        stage: Stage,
    ) -> Result<(), LimitExceeded> {
        for class in 0..self.nexts.len() {
            if self.nexts[class].symbol.is_some_and(fits) {
                let label = self.plain.symbol(class as u32);
                for later in self.after(memory, class)? {
                    self.link(from, label, stage, later)?;
                }
            }
        }
        Ok(())
    }

    fn accept_if_met(&mut self, state: StateId, memory: usize) -> Result<(), LimitExceeded> {
        if !self.after(memory, self.nexts.len() - 1)?.is_empty() {
            self.plain.set_accepting(state);
        }
        Ok(())
    }

    fn expand(&mut self, from: StateId, extent: Extent) -> Result<(), LimitExceeded> {
        let (nfa, (stage, mut memory)) = (self.nfa, self.states[from.index()]);
        let mark = self.plain.symbol(self.nexts.len() as u32 - 1);
        let state = match stage {
            Stage::Before(start) => {
                self.link(from, mark, Stage::Inside(start), memory)?;
                return self.read(from, memory, &|_| true, stage);
            }
            Stage::After => {
                self.accept_if_met(from, memory)?;
                return self.read(from, memory, &|_| true, stage);
            }
            Stage::Inside(state) => state,
        };
        match (nfa.is_accepting(state), extent) {
            (false, _) => {}
            (true, Extent::Whole) => self.accept_if_met(from, memory)?,
            (true, Extent::Part) => self.link(from, mark, Stage::After, memory)?,
        }
        if let Some(&(body, polarity)) = nfa.guards.get(&state) {
            memory = self.claiming(memory, Claim::Body(body, polarity));
        }
        for edge in nfa.edges(state) {
            let stage = Stage::Inside(edge.target);
            match edge.label {
                Label::Symbols(set) => {
                    self.read(from, memory, &|symbol| nfa.set(set).contains(symbol), stage)?
                }
                Label::Look(look) => {
                    let memory = self.claiming(memory, Claim::Look(look.as_repr()));
                    self.link(from, Label::Epsilon, stage, memory)?;
                }
                // Thompson's construction makes no edge of the second kind.
                Label::Epsilon | Label::Ahead(..) => {
                    self.link(from, Label::Epsilon, stage, memory)?
                }
            }
        }
        Ok(())
    }
}
