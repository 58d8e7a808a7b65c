//! Turns an automaton into a flow graph over *bytes*: one node for each state that needs code.
//!
//! Accepts move onto the edges, where the next symbol is known, and are recorded only in front of a
//! state that may fail. Self-loops become skips, runs of states without a choice become chains, and
//! characters beyond ASCII are decoded only in states that tell them apart.

use super::control_flow::reverse_postorder;
use super::{Backend, Scanner, frequency, narrow_classes, sure_rule, wide_classes};
use crate::automata::{ClassId, NO_CHARACTER, RuleId, StateId, Symbol, SymbolSet, index_type};
use crate::collections::{CollectVec, sort_by};

index_type!(
    /// A node of a [`Flow`]. Node `i` stands for state `i`; others come after those.
    NodeId
);

/// Shorter chains are as fast one byte at a time, and longer ones are split.
const CHAIN_LENGTHS: std::ops::RangeInclusive<usize> = 4..=64;

/// Each range costs three vector instructions; beyond this a table lookup a byte is as fast on
/// typical runs.
const MAX_VECTOR_RANGES: usize = 6;

/// What code may assume of its input, if the automaton is over characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// It is valid UTF-8. If it is not, the result is arbitrary but there is no panic.
    Valid,
    /// It may be any bytes. Invalid UTF-8 matches no character.
    Unknown,
}

/// What follows a look at a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then {
    /// There is no transition.
    Stop,
    /// Read it, and accept: nothing can follow.
    Finish(RuleId),
    /// Read it, and go on.
    Go(NodeId),
}

/// What a node does for some symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arm {
    /// The rule that matches in front of the symbol, if that needs recording.
    pub accept: Option<RuleId>,
    /// The transition.
    pub then: Then,
}

/// A choice by the next symbol.
#[derive(Clone, Debug)]
pub struct Branch {
    /// For symbols of one byte. Bytes that are left out act like the end of the input.
    pub narrow: Vec<(SymbolSet, Arm)>,
    /// For characters beyond ASCII: nothing if they act like the end of the input, one arm if they
    /// need no decoding, and otherwise an arm for every class.
    pub wide: Vec<(Vec<ClassId>, Arm)>,
    /// The rule that matches at the end of the input.
    pub at_end: Option<RuleId>,
}

/// The body of a node.
#[derive(Clone, Debug)]
pub enum Step {
    /// Look at the next symbol.
    Branch(Branch),
    /// Read one byte of each set, or stop.
    Chain(Vec<SymbolSet>, Then),
    /// Go to the start state that the caller names.
    Enter(Vec<NodeId>),
    /// Go to the node that the jump here selected.
    Dispatch(Vec<NodeId>),
}

/// A self-loop that is taken in bulk before the node's step.
#[derive(Clone, Debug)]
pub struct Skip {
    /// The bytes to pass over.
    pub bytes: SymbolSet,
    /// Whether runs are often empty, so that one byte should be tested before a vector is.
    pub often_empty: bool,
}

impl Skip {
    /// Whether a vector can compare against these ranges.
    pub fn is_vectorizable(ranges: &SymbolSet) -> bool {
        ranges.ranges().len() <= MAX_VECTOR_RANGES
    }
}

/// A piece of code with one entry.
#[derive(Clone, Debug)]
pub struct Node {
    /// The self-loop, which is taken before the step.
    pub skip: Option<Skip>,
    /// What leaves the node.
    pub step: Step,
}

impl Node {
    /// The bytes that the node reads and what follows them, if it can be a link of a chain.
    fn as_link(&self) -> Option<(&SymbolSet, Then)> {
        let Self {
            skip: None,
            step: Step::Branch(branch),
        } = self
        else {
            return None;
        };
        let [(bytes, arm)] = &branch.narrow[..] else {
            return None;
        };
        let has_no_choice =
            branch.wide.is_empty() && branch.at_end.is_none() && arm.accept.is_none();
        (has_no_choice && Skip::is_vectorizable(bytes)).then_some((bytes, arm.then))
    }

    /// The target of each jump in the node's code, with repeats.
    pub fn successors(&self) -> Vec<NodeId> {
        let target = |then: Then| {
            if let Then::Go(node) = then {
                Some(node)
            } else {
                None
            }
        };
        match &self.step {
            Step::Branch(Branch { narrow, wide, .. }) => {
                let arms = narrow
                    .iter()
                    .map(|arm| arm.1)
                    .chain(wide.iter().map(|arm| arm.1));
                arms.filter_map(|arm| target(arm.then)).collect_vec()
            }
            Step::Chain(_, then) => target(*then).into_iter().collect_vec(),
            Step::Enter(targets) | Step::Dispatch(targets) => targets.clone(),
        }
    }
}

/// The nodes of a scanning function. Some may be unreachable.
#[derive(Clone, Debug)]
pub struct Flow {
    /// Indexed by [`NodeId`].
    pub nodes: Vec<Node>,
    /// Where the function starts.
    pub entry: NodeId,
    /// What the function assumes.
    pub encoding: Encoding,
}

impl Flow {
    /// The flow graph of `scanner`. With several `entries`, the caller chooses one.
    pub fn new(
        scanner: &Scanner,
        entries: &[StateId],
        backend: Backend,
        encoding: Encoding,
    ) -> Self {
        let mut wide = wide_classes(&scanner.classes);
        if encoding == Encoding::Unknown && !wide.is_empty() {
            wide.push(scanner.classes.of(NO_CHARACTER));
            sort_by(&mut wide, Clone::clone);
            wide.dedup();
        }
        let mut narrow = vec![Vec::new(); scanner.classes.count()];
        for (byte, class) in narrow_classes(&scanner.classes).into_iter().enumerate() {
            narrow[class.index()].push((byte as Symbol, byte as Symbol));
        }
        let narrow = narrow.into_iter().map(SymbolSet::new).collect_vec();
        let builder = Builder {
            scanner,
            backend,
            narrow,
            wide,
        };
        let mut nodes = scanner.ids().map(|state| builder.node(state)).collect_vec();
        let entry = match entries {
            [only] => NodeId(only.0),
            _ => {
                nodes.push(Node {
                    skip: None,
                    step: Step::Enter(entries.iter().map(|state| NodeId(state.0)).collect_vec()),
                });
                NodeId::new(nodes.len() - 1)
            }
        };
        let mut flow = Self {
            nodes,
            entry,
            encoding,
        };
        if backend == Backend::Auto {
            flow.form_chains();
        }
        flow
    }

    /// The nodes that the entry reaches, in reverse postorder.
    pub fn reachable(&self) -> Vec<NodeId> {
        let successors = self.nodes.iter().map(Node::successors).collect_vec();
        reverse_postorder(&successors, self.entry)
    }

    /// The size of the code, in nodes. One that decodes characters counts as four.
    pub fn weight(&self) -> usize {
        let decodes = |node: &NodeId| matches!(&self.nodes[node.index()].step, Step::Branch(branch) if branch.wide.len() > 1);
        self.reachable()
            .iter()
            .map(|node| if decodes(node) { 4 } else { 1 })
            .sum()
    }

    fn form_chains(&mut self) {
        let mut arrivals = vec![0; self.nodes.len()];
        arrivals[self.entry.index()] = 1;
        self.nodes
            .iter()
            .flat_map(Node::successors)
            .for_each(|node| arrivals[node.index()] += 1);
        let mut absorbed = vec![false; self.nodes.len()];
        for head in self.reachable() {
            let (mut sets, mut members, mut then) = (Vec::new(), Vec::new(), Then::Go(head));
            while let Then::Go(node) = then {
                let is_free = if members.is_empty() {
                    !absorbed[node.index()]
                } else {
                    arrivals[node.index()] == 1
                };
                let has_room = sets.len() < *CHAIN_LENGTHS.end();
                let Some((bytes, next)) = self.nodes[node.index()]
                    .as_link()
                    .filter(|_| is_free && has_room)
                else {
                    break;
                };
                sets.push(bytes.clone());
                members.push(node);
                then = next;
            }
            if CHAIN_LENGTHS.contains(&sets.len()) {
                members
                    .iter()
                    .for_each(|node| absorbed[node.index()] = true);
                self.nodes[head.index()].step = Step::Chain(sets, then);
            }
        }
    }
}

struct Builder<'a> {
    scanner: &'a Scanner,
    backend: Backend,
    /// The one-byte symbols of each class.
    narrow: Vec<SymbolSet>,
    wide: Vec<ClassId>,
}

impl Builder<'_> {
    fn arm(&self, state: StateId, class: ClassId) -> Arm {
        let accept = self.scanner.state(state).output.before(class);
        let Some(target) = self.scanner.next(state, class) else {
            return Arm {
                accept,
                then: Then::Stop,
            };
        };
        match sure_rule(self.scanner, target) {
            Some(rule) if self.scanner.state(target).edges.is_empty() => Arm {
                accept: None,
                then: Then::Finish(rule),
            },
            Some(_) => Arm {
                accept: None,
                then: Then::Go(NodeId(target.0)),
            },
            None => Arm {
                accept,
                then: Then::Go(NodeId(target.0)),
            },
        }
    }

    fn group(
        &self,
        state: StateId,
        classes: impl Iterator<Item = ClassId>,
    ) -> Vec<(Vec<ClassId>, Arm)> {
        let mut groups: Vec<(Vec<ClassId>, Arm)> = Vec::new();
        for class in classes {
            let arm = self.arm(state, class);
            match groups.iter_mut().find(|group| group.1 == arm) {
                Some(group) => group.0.push(class),
                None => groups.push((vec![class], arm)),
            }
        }
        groups
    }

    fn node(&self, state: StateId) -> Node {
        let at_end = self.scanner.state(state).output.at_end();
        let like_end = Arm {
            accept: at_end,
            then: Then::Stop,
        };
        let classes = self
            .scanner
            .classes
            .ids()
            .filter(|class| !self.narrow[class.index()].is_empty());
        let groups = self
            .group(state, classes)
            .into_iter()
            .filter(|group| group.1 != like_end);
        let bytes_of = |classes: Vec<ClassId>| {
            SymbolSet::union(classes.iter().map(|class| &self.narrow[class.index()]))
        };
        let mut narrow = groups
            .map(|(classes, arm)| (bytes_of(classes), arm))
            .collect_vec();
        let mut wide = self.group(state, self.wide.iter().copied());
        if matches!(wide[..], [(_, arm)] if arm == like_end) {
            wide.clear();
        }

        let stay = Arm {
            accept: None,
            then: Then::Go(NodeId(state.0)),
        };
        let mut skip = None;
        if let (Backend::Auto, Some(found)) =
            (self.backend, narrow.iter().position(|arm| arm.1 == stay))
        {
            let mut bytes = narrow.remove(found).0;
            if matches!(wide[..], [(_, arm)] if arm == stay) {
                wide.clear();
                bytes = SymbolSet::union([&bytes, &SymbolSet::new([(0x80, 0xFF)])]);
            }
            // Digits come in runs though they are rare; white space and punctuation mostly do not.
            let is_rare = frequency::chance(&bytes) < 0.5 && !bytes.contains(b'0'.into());
            skip = Some(Skip {
                bytes,
                often_empty: is_rare || wide.iter().any(|arm| arm.1 == stay),
            });
        }
        Node {
            skip,
            step: Step::Branch(Branch {
                narrow,
                wide,
                at_end,
            }),
        }
    }
}
