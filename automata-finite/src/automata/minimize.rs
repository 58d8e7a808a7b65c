//! Hopcroft's minimization: a DFA → the least DFA with the same outputs.
//!
//! Rows are sparse, so the algorithm runs on the partial automaton in O(edges · log states): states
//! that cannot accept are removed first, and every initial block serves as a splitter. The result's
//! states are numbered breadth-first, so equal languages give equal automata.

use super::graph::Groups;
use super::merge_classes::merge_classes;
use super::{Dfa, Output, Reach, State, StateId};
use crate::collections::{CollectVec, Map};

/// The minimal automaton for `dfa`, without its dead state, over as few classes as possible.
pub fn minimize<O: Output>(dfa: Dfa<O>) -> Dfa<O> {
    merge_classes(minimize_states(dfa))
}

/// The same over the classes that `dfa` has.
pub fn minimize_states<O: Output>(mut dfa: Dfa<O>) -> Dfa<O> {
    let rejects = O::default();
    let live = dfa.reachable(
        Reach::Backward,
        dfa.ids()
            .filter(|&state| dfa.state(state).output != rejects),
    );
    if live.contains(&false) {
        for state in &mut dfa.states {
            state.edges.retain(|edge| live[edge.1.index()]);
        }
        for start in &mut dfa.starts {
            *start = start.filter(|state| live[state.index()]);
        }
    }
    let blocks = refine(&dfa);
    quotient(dfa, &blocks)
}

/// A partition of the states in which a block is split in time proportional to its marked part.
struct Partition {
    /// The states, block by block, each block's marked ones first.
    states: Vec<u32>,
    place: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

impl Partition {
    fn by_output<O: Output>(dfa: &Dfa<O>) -> Self {
        let mut numbers = Map::default();
        let number = |state| {
            let next = numbers.len() as u32;
            *numbers.entry(&dfa.state(state).output).or_insert(next)
        };
        let block_of = dfa.ids().map(number).collect_vec();
        let groups = Groups::new(numbers.len(), &block_of);
        let (mut states, mut blocks) = (Vec::new(), Vec::new());
        for block in 0..numbers.len() {
            let start = states.len() as u32;
            states.extend_from_slice(groups.get(block));
            blocks.push(Block {
                start,
                marked_end: start,
                end: states.len() as u32,
            });
        }
        let mut place = vec![0; states.len()];
        for (index, &state) in states.iter().enumerate() {
            place[state as usize] = index as u32;
        }
        Self {
            states,
            place,
            block_of,
            blocks,
            touched: Vec::new(),
        }
    }

    /// Splits every block into its part in `marked`, which has no repeats, and the rest. The
    /// smaller part becomes a new block, and so a future splitter.
    fn split(&mut self, mut marked: &[u32]) {
        let (states, place, block_of) = (
            &mut self.states[..],
            &mut self.place[..],
            &mut self.block_of[..],
        );
        let blocks = &mut self.blocks[..];
        while let [state, rest @ ..] = marked {
            marked = rest;
            let number = block_of[*state as usize];
            let block = &mut blocks[number as usize];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked_end == block.start {
                self.touched.push(number);
            }
            let (from, other) = (place[*state as usize], states[block.marked_end as usize]);
            (states[from as usize], place[other as usize]) = (other, from);
            (states[block.marked_end as usize], place[*state as usize]) =
                (*state, block.marked_end);
            block.marked_end += 1;
        }
        while let Some(number) = self.touched.pop() {
            let Block {
                start,
                marked_end: middle,
                end,
            } = self.blocks[number as usize];
            let (small, large) = if middle - start <= end - middle {
                ((start, middle), (middle, end))
            } else {
                ((middle, end), (start, middle))
            };
            self.blocks[number as usize] = Block {
                start: large.0,
                marked_end: large.0,
                end: large.1,
            };
            if small.0 < small.1 {
                for &state in &states[small.0 as usize..small.1 as usize] {
                    block_of[state as usize] = self.blocks.len() as u32;
                }
                self.blocks.push(Block {
                    start: small.0,
                    marked_end: small.0,
                    end: small.1,
                });
            }
        }
    }
}

/// The block of each state, once no word tells two states of a block apart.
fn refine<O: Output>(dfa: &Dfa<O>) -> Vec<u32> {
    let (mut edges, mut targets) = (Vec::new(), Vec::new());
    for (source, state) in dfa.states.iter().enumerate() {
        for &(class, target) in &state.edges {
            edges.push((source as u32, class.index()));
            targets.push(target.0);
        }
    }
    let (edges, incoming) = (&edges[..], Groups::new(dfa.states.len(), &targets));
    let mut partition = Partition::by_output(dfa);
    let sources = &mut vec![Vec::new(); dfa.classes.count()][..];
    let mut filled = Vec::new();
    let mut splitter = 0;
    while let Some(&Block { start, end, .. }) = partition.blocks.get(splitter) {
        for &state in &partition.states[start as usize..end as usize] {
            let mut arrivals = incoming.get(state as usize);
            while let [edge, rest @ ..] = arrivals {
                arrivals = rest;
                let (source, class) = edges[*edge as usize];
                if sources[class].is_empty() {
                    filled.push(class);
                }
                sources[class].push(source);
            }
        }
        while let Some(class) = filled.pop() {
            partition.split(&sources[class]);
            sources[class].clear();
        }
        splitter += 1;
    }
    partition.block_of
}

/// One state for each block that the starts reach.
fn quotient<O: Output>(mut dfa: Dfa<O>, block_of: &[u32]) -> Dfa<O> {
    let mut numbers = vec![None; dfa.states.len()];
    let mut order = Vec::new();
    let mut renumber = |state: &mut StateId, order: &mut Vec<StateId>| {
        let number = &mut numbers[block_of[state.index()] as usize];
        *state = *number.get_or_insert_with(|| {
            order.push(*state);
            StateId::new(order.len() - 1)
        });
    };
    dfa.starts
        .iter_mut()
        .flatten()
        .for_each(|start| renumber(start, &mut order));
    let mut states = Vec::new();
    while let Some(old) = order.get(states.len()) {
        let old = &mut dfa.states[old.index()];
        let mut state = State {
            edges: std::mem::take(&mut old.edges),
            output: std::mem::take(&mut old.output),
        };
        for edge in &mut state.edges {
            renumber(&mut edge.1, &mut order);
        }
        states.push(state);
    }
    Dfa { states, ..dfa }
}
