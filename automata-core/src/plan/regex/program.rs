//! A tree → instructions. They have the shape of the regex crate's NFA, so that a loop whose body
//! can be empty gives the same groups.

use automata_layout::regex::{
    ClassNumber, DOOMED_BITS, Extent, Instruction, MAX_THREADS, Member, NO_BIT,
};

use super::sizes::Sizes;
use super::{Dispatch, Pools, TooBig};
use crate::automata::Polarity;
use crate::collections::CollectVec;
use crate::regex::{ByteMask, Choice, Finality, Greed, Haystack, Part, Repeat, Run, Scope, Tree};

/// The runtime's form of `run`. `numbers` has the number of each class of the tree.
pub fn extent_of(run: &Run, tree: &Tree, numbers: &[ClassNumber]) -> Extent {
    Extent {
        class: numbers[run.class.index()],
        min: run.min,
        max: run.max.unwrap_or(Extent::UNBOUNDED),
        is_wide: tree.classes.get(run.class).wide.is_some(),
        is_last: run.finality == Finality::Final && run.max != Some(run.min),
    }
}

/// The unbounded run that every match of a search starts with, if there is one.
pub fn leading_run(tree: &Tree) -> Option<&Run> {
    match tree
        .parts
        .iter()
        .find(|part| !matches!(part, Part::Open(_) | Part::Look(..) | Part::Around(_)))?
    {
        Part::Run(run) if run.max.is_none() && tree.scope == Scope::Search => {
            // In bytes, a match with an empty run may start inside one of this run's characters.
            let skips_starts = tree.haystack == Haystack::Bytes
                && run.min == 0
                && tree.classes.get(run.class).wide.is_some();
            (!skips_starts).then_some(run)
        }
        _ => None,
    }
}

/// The data of a runtime `Program`, apart from its pools.
#[derive(Clone, Debug)]
pub struct ProgramPlan {
    /// Encoded, one after another.
    pub instructions: Vec<u8>,
    pub threads: u32,
    pub doomed: u32,
    pub open_choices: u32,
    pub leading_run: u32,
    pub is_anchored: bool,
}

impl ProgramPlan {
    /// The program of `tree`, which has these `sizes`, and the number of each of its classes.
    pub(super) fn new(tree: &Tree, sizes: Sizes, pools: &mut Pools) -> (Self, Vec<ClassNumber>) {
        let mut listing = Listing::default();
        let (numbers, leading_run) = listing.add(tree, pools);
        let program = listing.finish(sizes);
        let program = Self {
            doomed: if tree.scope == Scope::Search {
                program.doomed
            } else {
                0
            },
            leading_run,
            is_anchored: tree.is_anchored[0],
            ..program
        };
        (program, numbers)
    }

    /// The number of its instructions.
    pub(super) fn len(&self) -> usize {
        self.instructions.len() / size_of::<automata_layout::regex::Encoded>()
    }
}

/// The instructions of one pattern, or of those of a set.
#[derive(Default)]
pub(super) struct Listing {
    pub instructions: Vec<Instruction>,
    /// The pcs of the instructions that read on a cycle, ascending.
    looping: Vec<usize>,
}

impl Listing {
    /// Appends the instructions of `tree`. It gives the number of each of its classes, and the pc of
    /// its leading run.
    pub fn add(&mut self, tree: &Tree, pools: &mut Pools) -> (Vec<ClassNumber>, u32) {
        let numbers = tree
            .classes
            .all()
            .iter()
            .map(|class| pools.class(class))
            .collect_vec();
        let entry = self.instructions.len();
        let mut writer = Writer {
            tree,
            numbers: &numbers,
            pools,
            instructions: &mut self.instructions,
            looping: &mut self.looping,
            cycles: 0,
            empty_cycles: 0,
        };
        writer.sequence(&tree.parts);
        writer.push(Instruction::Accept);
        let is_run = |&pc: &usize| matches!(self.instructions[pc], Instruction::Run { .. });
        let first_run = leading_run(tree).and((entry..self.instructions.len()).find(is_run));
        (numbers, first_run.map_or(u32::MAX, |pc| pc as u32))
    }

    /// Appends `tree` as one of several patterns, and gives its place. Any byte may start it.
    pub fn add_member(&mut self, tree: &Tree, pools: &mut Pools) -> Result<Member, TooBig> {
        let (sizes, entry) = (Sizes::of(tree)?, self.instructions.len() as u32);
        let (_, leading_run) = self.add(tree, pools);
        Ok(Member {
            entry,
            end: self.instructions.len() as u32,
            threads: sizes.threads.min(MAX_THREADS),
            open_choices: sizes.open_choices,
            leading_run,
            never_first: pools.bytes(ByteMask::NONE).0,
            is_anchored: tree.is_anchored[0],
        })
    }

    /// The instructions as they are stored.
    pub fn encoded(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for instruction in &self.instructions {
            bytes.extend_from_slice(&instruction.encode());
        }
        bytes
    }

    /// The program, in which states have their doomed bits: first those on a cycle, while bits last.
    pub fn finish(self, sizes: Sizes) -> ProgramPlan {
        let Self {
            mut instructions,
            looping,
        } = self;
        // Without a cycle, no thread lives long enough to be worth remembering.
        let others = (0..instructions.len())
            .filter(|pc| !looping.is_empty() && looping.binary_search(pc).is_err());
        let mut doomed = 0_u32;
        for pc in looping.iter().copied().chain(others) {
            let (bit, states) = match &mut instructions[pc] {
                Instruction::Literal { bit, length, .. } => (bit, *length),
                Instruction::Run { bit, extent, .. } => (bit, extent.states()),
                _ => continue,
            };
            if doomed.saturating_add(states) <= DOOMED_BITS.into() {
                *bit = doomed as u16;
                doomed += states;
            }
        }
        ProgramPlan {
            instructions: Self {
                instructions,
                looping,
            }
            .encoded(),
            threads: sizes.threads.min(MAX_THREADS),
            doomed,
            open_choices: sizes.open_choices,
            leading_run: u32::MAX,
            is_anchored: false,
        }
    }
}

struct Writer<'a> {
    tree: &'a Tree,
    numbers: &'a [ClassNumber],
    pools: &'a mut Pools,
    instructions: &'a mut Vec<Instruction>,
    looping: &'a mut Vec<usize>,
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
                    max: Extent::UNBOUNDED,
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
        let pc = self.here();
        if self.empty_cycles > 0 {
            self.push(Instruction::Unvisited { pc });
            self.push(Instruction::Visit { pc });
        }
        pc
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
                    if self.empty_cycles > 0 && (run.min, run.max) == (0, None) {
                        self.push(Instruction::Visit { pc: guard });
                    }
                }
                Part::Look(look, word) => self.push(Instruction::Look {
                    look: *look,
                    word: word.map(|word| self.numbers[word.index()]),
                }),
                Part::Around(around) => {
                    let oracle = self.pools.add_question(&around.question);
                    self.push(Instruction::Around {
                        oracle,
                        must_match: around.polarity == Polarity::Positive,
                    });
                }
                Part::Open(group) => self.push(Instruction::Mark { slot: 2 * group.0 }),
                Part::Close(group, _) => self.push(Instruction::Mark {
                    slot: 2 * group.0 + 1,
                }),
                Part::Choice(choice) => self.choice(choice),
                Part::Repeat(repeat) => self.repeat(repeat),
            }
        }
    }

    fn split(&mut self, targets: [u32; 2], first_sets: [ByteMask; 2]) -> Instruction {
        Instruction::Split {
            targets,
            first_sets: first_sets.map(|first_set| self.pools.bytes(first_set)),
        }
    }

    fn choice(&mut self, choice: &Choice) {
        let (branches, dispatch) = (&choice.branches, Dispatch::new(choice));
        let next = |index: usize| match &dispatch {
            Some(dispatch) => dispatch.next[index],
            None => Some(index + 1).filter(|&next| next < branches.len()),
        };
        let switch = dispatch
            .is_some()
            .then(|| (self.reserve(), self.reserve() as u32));
        let (mut starts, mut exits) = (Vec::new(), Vec::new());
        for (index, branch) in branches.iter().enumerate() {
            starts.push(self.here());
            next(index).map(|_| self.reserve());
            self.sequence(&branch.parts);
            exits.extend((index + 1 < branches.len()).then(|| self.reserve()));
        }
        let target = self.here();
        exits
            .into_iter()
            .for_each(|exit| self.instructions[exit] = Instruction::Jump { target });
        let mut later = ByteMask::NONE;
        for (index, branch) in branches.iter().enumerate().rev() {
            if let Some(next) = next(index) {
                self.instructions[starts[index] as usize] = self.split(
                    [starts[index] + 1, starts[next]],
                    [branch.first_set.bytes, later],
                );
            }
            later |= branch.first_set.bytes;
        }
        if let Some(((switch, failure), dispatch)) = switch.zip(dispatch.as_ref()) {
            let (low, high) = (
                later.first().unwrap_or(0),
                later.bytes().last().unwrap_or(0),
            );
            let listed = &dispatch.first[low.into()..=high.into()];
            let firsts = [&[dispatch.first[256], None], listed].concat();
            let targets = firsts
                .iter()
                .map(|first| first.map_or(failure, |first| starts[first]))
                .collect_vec();
            self.instructions[switch] = Instruction::Switch {
                start: self.pools.add_numbers(&targets),
                low,
                count: listed.len() as u16,
            };
        }
    }

    fn repeat(&mut self, repeat: &Repeat) {
        let Repeat {
            min, max, ref body, ..
        } = *repeat;
        let required = if max.is_none() {
            min.saturating_sub(1)
        } else {
            min
        };
        (0..required).for_each(|_| self.sequence(body));
        // Each choice between another round and the exit, with the start of that round.
        let mut choices = Vec::new();
        if let Some(max) = max {
            for _ in min..max {
                self.guard();
                choices.push((self.reserve(), self.here()));
                self.sequence(body);
            }
        } else {
            // `x*` is `(x+)?` if `x` can be empty. Otherwise a path comes back to its entry.
            let entry = (min == 0).then(|| self.reserve());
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
            let (mut targets, mut first_sets) = ([round, exit], repeat.first_sets);
            if repeat.greed == Greed::Lazy {
                targets.reverse();
                first_sets.reverse();
            }
            self.instructions[choice] = self.split(targets, first_sets);
        }
    }
}
