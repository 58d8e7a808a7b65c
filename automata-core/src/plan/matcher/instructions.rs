//! A tree → instructions. They have the shape of the regex crate's NFA, so that a loop whose body
//! can be empty gives the same groups.

use automata_layout::matcher::{ClassNumber, DOOMED_BITS, Extent, Instruction, NO_BIT};

use super::{Dispatch, Pools};
use crate::paths::{ByteMask, Choice, Finality, Greed, Haystack, Part, Repeat, Run, Scope, Tree};

/// The runtime's form of `run`. `numbers` has the number of each class of the tree.
pub fn extent_of(run: &Run, tree: &Tree, numbers: &[ClassNumber]) -> Extent {
    Extent {
        class: numbers[run.class.index()],
        least: run.least,
        most: run.most.unwrap_or(Extent::UNBOUNDED),
        is_wide: tree.classes.get(run.class).wide.is_some(),
        is_last: run.finality == Finality::Final && run.most != Some(run.least),
    }
}

/// The unbounded run that every match of a search starts with, if there is one.
pub fn leading_run(tree: &Tree) -> Option<&Run> {
    match tree
        .parts
        .iter()
        .find(|part| !matches!(part, Part::Open(_) | Part::Look(..)))?
    {
        Part::Run(run) if run.most.is_none() && tree.scope == Scope::Search => {
            // In bytes, a match with an empty run may start inside one of this run's characters.
            let skips_starts = tree.haystack == Haystack::Bytes
                && run.least == 0
                && tree.classes.get(run.class).wide.is_some();
            (!skips_starts).then_some(run)
        }
        _ => None,
    }
}

/// The instructions of one pattern.
pub(super) struct Listing {
    instructions: Vec<Instruction>,
    pub leading_run: u32,
    /// The states that an iterator can remember as doomed.
    pub doomed_bits: u32,
}

impl Listing {
    pub fn new(tree: &Tree, numbers: &[ClassNumber], pools: &mut Pools) -> Self {
        let mut writer = Writer {
            tree,
            numbers,
            pools,
            instructions: Vec::new(),
            looping: Vec::new(),
            cycles: 0,
            empty_cycles: 0,
        };
        writer.sequence(&tree.parts);
        writer.push(Instruction::Accept);
        let Writer {
            mut instructions,
            looping,
            ..
        } = writer;
        let first_run = instructions
            .iter()
            .position(|instruction| matches!(instruction, Instruction::Run { .. }));
        let leading_run = leading_run(tree)
            .and(first_run)
            .map_or(u32::MAX, |place| place as u32);
        // Without a cycle, no thread lives long enough to be worth remembering.
        let others = (0..instructions.len())
            .filter(|place| !looping.is_empty() && looping.binary_search(place).is_err());
        let mut doomed_bits = 0_u32;
        for place in looping.iter().copied().chain(others) {
            let (bit, states) = match &mut instructions[place] {
                Instruction::Literal { bit, length, .. } => (bit, *length),
                Instruction::Run { bit, extent, .. } => (bit, extent.states()),
                _ => continue,
            };
            if doomed_bits.saturating_add(states) <= DOOMED_BITS.into() {
                *bit = doomed_bits as u16;
                doomed_bits += states;
            }
        }
        Self {
            instructions,
            leading_run,
            doomed_bits,
        }
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.instructions
            .iter()
            .for_each(|instruction| bytes.extend_from_slice(&instruction.encode()));
        bytes
    }
}

struct Writer<'a> {
    tree: &'a Tree,
    numbers: &'a [ClassNumber],
    pools: &'a mut Pools,
    instructions: Vec<Instruction>,
    /// The places of the instructions that read on a cycle, ascending.
    looping: Vec<usize>,
    /// The unbounded loops that are open, and those of them that can go round without reading.
    cycles: usize,
    empty_cycles: usize,
}

impl Writer<'_> {
    fn here(&self) -> u32 {
        self.instructions.len() as u32
    }

    fn push(&mut self, instruction: Instruction) {
        let is_unbounded = matches!(
            instruction,
            Instruction::Run {
                extent: Extent {
                    most: Extent::UNBOUNDED,
                    ..
                },
                ..
            }
        );
        if self.cycles > 0 || is_unbounded {
            self.looping.push(self.instructions.len());
        }
        self.instructions.push(instruction);
    }

    /// Leaves room for an instruction whose targets are not known yet.
    fn reserve(&mut self) -> usize {
        self.push(Instruction::Fail);
        self.instructions.len() - 1
    }

    /// In a loop that can go round without reading, lets a path pass this place once at a position.
    fn guard(&mut self) -> u32 {
        let place = self.here();
        if self.empty_cycles > 0 {
            self.push(Instruction::Unvisited { place });
            self.push(Instruction::Visit { place });
        }
        place
    }

    fn sequence(&mut self, parts: &[Part]) {
        for part in parts {
            let guard = self.guard();
            match part {
                Part::Literal(bytes) => {
                    let start = self.pools.add_literal(bytes);
                    self.push(Instruction::Literal {
                        start,
                        length: bytes.len() as u32,
                        bit: NO_BIT,
                    });
                }
                Part::Run(run) => {
                    let (extent, stops) = (
                        extent_of(run, self.tree, self.numbers),
                        self.pools.bytes(run.stops),
                    );
                    self.push(Instruction::Run {
                        extent,
                        greed: run.greed,
                        stops,
                        bit: NO_BIT,
                    });
                    // A path leaves `a*` from the state in which it has entered.
                    if self.empty_cycles > 0 && (run.least, run.most) == (0, None) {
                        self.push(Instruction::Visit { place: guard });
                    }
                }
                Part::Look(look, word) => self.push(Instruction::Look {
                    look: *look,
                    word: word.map(|word| self.numbers[word.index()]),
                }),
                Part::Open(group) => self.push(Instruction::Mark { slot: 2 * group.0 }),
                Part::Close(group, _) => self.push(Instruction::Mark {
                    slot: 2 * group.0 + 1,
                }),
                Part::Choice(choice) => self.choice(choice),
                Part::Repeat(repeat) => self.repeat(repeat),
            }
        }
    }

    fn split(&mut self, targets: [u32; 2], guides: [ByteMask; 2]) -> Instruction {
        Instruction::Split {
            targets,
            guides: guides.map(|guide| self.pools.bytes(guide)),
        }
    }

    fn choice(&mut self, choice: &Choice) {
        let (branches, dispatch) = (&choice.branches, Dispatch::new(choice));
        let next = |place: usize| match &dispatch {
            Some(dispatch) => dispatch.next[place],
            None => Some(place + 1).filter(|&next| next < branches.len()),
        };
        let switch = dispatch
            .is_some()
            .then(|| (self.reserve(), self.reserve() as u32));
        let (mut starts, mut exits) = (Vec::new(), Vec::new());
        for (place, branch) in branches.iter().enumerate() {
            starts.push(self.here());
            next(place).map(|_| self.reserve());
            self.sequence(&branch.parts);
            exits.extend((place + 1 < branches.len()).then(|| self.reserve()));
        }
        let target = self.here();
        exits
            .into_iter()
            .for_each(|exit| self.instructions[exit] = Instruction::Jump { target });
        let mut later = ByteMask::NONE;
        for (place, branch) in branches.iter().enumerate().rev() {
            if let Some(next) = next(place) {
                self.instructions[starts[place] as usize] = self.split(
                    [starts[place] + 1, starts[next]],
                    [branch.guide.bytes, later],
                );
            }
            later |= branch.guide.bytes;
        }
        if let Some(((switch, failure), dispatch)) = switch.zip(dispatch.as_ref()) {
            let (low, high) = (
                later.first().unwrap_or(0),
                later.bytes().last().unwrap_or(0),
            );
            let listed = &dispatch.first[low.into()..=high.into()];
            let firsts = [&[dispatch.first[256], None], listed].concat();
            let targets: Vec<_> = firsts
                .iter()
                .map(|first| first.map_or(failure, |first| starts[first]))
                .collect();
            self.instructions[switch] = Instruction::Switch {
                start: self.pools.add_numbers(&targets),
                low,
                count: listed.len() as u16,
            };
        }
    }

    fn repeat(&mut self, repeat: &Repeat) {
        let Repeat {
            least,
            most,
            ref body,
            ..
        } = *repeat;
        let required = if most.is_none() {
            least.saturating_sub(1)
        } else {
            least
        };
        (0..required).for_each(|_| self.sequence(body));
        // Each choice between another round and the exit, with the start of that round.
        let mut choices = Vec::new();
        if let Some(most) = most {
            for _ in least..most {
                self.guard();
                choices.push((self.reserve(), self.here()));
                self.sequence(body);
            }
        } else {
            // `x*` is `(x+)?` if `x` can be empty. Otherwise a path comes back to its entry.
            let entry = (least == 0).then(|| self.reserve());
            let round = self.here();
            self.cycles += 1;
            self.empty_cycles += usize::from(repeat.can_be_empty);
            self.sequence(body);
            let again = self.guard();
            choices.push((self.reserve(), round));
            self.cycles -= 1;
            self.empty_cycles -= usize::from(repeat.can_be_empty);
            match entry {
                Some(entry) if repeat.can_be_empty => choices.push((entry, round)),
                Some(entry) => self.instructions[entry] = Instruction::Jump { target: again },
                None => {}
            }
        }
        let exit = self.here();
        for (choice, round) in choices {
            let (mut targets, mut guides) = ([round, exit], repeat.guides);
            if repeat.greed == Greed::Lazy {
                targets.reverse();
                guides.reverse();
            }
            self.instructions[choice] = self.split(targets, guides);
        }
    }
}
