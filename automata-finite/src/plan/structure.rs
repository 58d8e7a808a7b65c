//! Lays a flow graph out as nested blocks and loops, so that the state is the program counter.
//!
//! A cycle with several entries cannot be a Rust loop, so it first gets a dispatch node as its one
//! entry. The graph is then reducible, and its dominator tree gives the layout: a node with one
//! predecessor stands where it is jumped to, one with several follows a labelled block in its
//! dominator, and the target of a back edge opens a labelled loop.

use super::control_flow::{cycles, immediate_dominators, reverse_postorder};
use super::{Flow, Node, NodeId, Step};
use crate::collections::{CollectVec, Set};

/// rustc and the emitter both recurse over nested blocks.
const MAX_DEPTH: usize = 160;

/// Finding nested cycles takes quadratic time at worst.
const MAX_STRUCTURED_NODES: usize = 2000;

/// How control gets from one node to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    /// The node's code follows.
    Inline(NodeId),
    /// Leave the block in front of the node.
    Break(NodeId),
    /// Repeat the node's loop.
    Continue(NodeId),
}

/// A flow graph with its layout.
#[derive(Clone, Debug)]
pub struct Program {
    /// The nodes, dispatch nodes included.
    pub flow: Flow,
    /// The dispatch node that jumps to each node go through.
    via: Vec<Option<NodeId>>,
    /// Each node's place in reverse postorder.
    place: Vec<usize>,
    forward_arrivals: Vec<usize>,
    opens_loop: Vec<bool>,
    followers: Vec<Vec<NodeId>>,
    depth: usize,
}

impl Program {
    /// The structured layout of `flow`, unless it is too big or would nest too deeply.
    pub fn structured(flow: Flow) -> Option<Self> {
        let reachable = flow.reachable();
        if reachable.len() > MAX_STRUCTURED_NODES {
            return None;
        }
        let mut program = Self::without_layout(flow);
        program.make_reducible(reachable);
        program.lay_out();
        (program.depth <= MAX_DEPTH).then_some(program)
    }

    /// The structured layout if there is one, and otherwise one loop around a `match` on the state.
    pub fn structured_or_flat(flow: Flow) -> Self {
        Self::structured(flow.clone()).unwrap_or_else(|| {
            let reachable = flow.reachable();
            let mut program = Self::without_layout(flow);
            program.add_dispatch(reachable);
            program.lay_out();
            program
        })
    }

    fn without_layout(flow: Flow) -> Self {
        let via = vec![None; flow.nodes.len()];
        Self {
            flow,
            via,
            place: vec![],
            forward_arrivals: vec![],
            opens_loop: vec![],
            followers: vec![],
            depth: 0,
        }
    }

    /// Whether some cycle needs a state variable.
    pub fn has_dispatch(&self) -> bool {
        self.via.iter().any(Option::is_some)
    }

    /// Whether the code of `node` is the body of a loop.
    pub fn opens_loop(&self, node: NodeId) -> bool {
        self.opens_loop[node.index()]
    }

    /// The nodes whose code follows that of `node`, in order, each after a block of its own.
    pub fn followers(&self, node: NodeId) -> &[NodeId] {
        &self.followers[node.index()]
    }

    /// The node that a jump from `from`, or from the function's start, to `to` lands on first.
    pub fn landing(&self, from: Option<NodeId>, to: NodeId) -> NodeId {
        self.via[to.index()]
            .filter(|&dispatch| Some(dispatch) != from)
            .unwrap_or(to)
    }

    /// How to get from `from` to its successor `to`, or to the dispatch node in front of that.
    pub fn jump(&self, from: NodeId, to: NodeId) -> Jump {
        let to = self.landing(Some(from), to);
        if self.place[to.index()] <= self.place[from.index()] {
            Jump::Continue(to)
        } else if self.forward_arrivals[to.index()] > 1 {
            Jump::Break(to)
        } else {
            Jump::Inline(to)
        }
    }

    fn successors(&self, node: NodeId) -> Vec<NodeId> {
        self.flow.nodes[node.index()]
            .successors()
            .into_iter()
            .map(|to| self.landing(Some(node), to))
            .collect_vec()
    }

    fn add_dispatch(&mut self, targets: Vec<NodeId>) {
        let dispatch = NodeId::new(self.flow.nodes.len());
        targets
            .iter()
            .for_each(|target| self.via[target.index()] = Some(dispatch));
        self.flow.nodes.push(Node {
            skip: None,
            step: Step::Dispatch(targets),
        });
        self.via.push(None);
    }

    fn make_reducible(&mut self, reachable: Vec<NodeId>) {
        let successors = self.flow.nodes.iter().map(Node::successors).collect_vec();
        let mut predecessors = vec![Vec::new(); successors.len()];
        for &node in &reachable {
            successors[node.index()]
                .iter()
                .for_each(|target| predecessors[target.index()].push(node));
        }
        let mut regions = vec![reachable];
        while let Some(region) = regions.pop() {
            for component in cycles(&region, &successors) {
                let members: Set<_> = component.into_iter().collect();
                let (entries, inner): (Vec<NodeId>, _) = members.iter().partition(|&&node| {
                    node == self.flow.entry
                        || predecessors[node.index()]
                            .iter()
                            .any(|from| !members.contains(from))
                });
                if entries.len() > 1 {
                    self.add_dispatch(entries);
                }
                regions.push(inner);
            }
        }
    }

    fn lay_out(&mut self) {
        let count = self.flow.nodes.len();
        let successors = (0..count)
            .map(|node| self.successors(NodeId::new(node)))
            .collect_vec();
        let entry = self.landing(None, self.flow.entry);
        let order = reverse_postorder(&successors, entry);
        (self.place, self.forward_arrivals) = (vec![0; count], vec![0; count]);
        (self.opens_loop, self.followers) = (vec![false; count], vec![Vec::new(); count]);
        order
            .iter()
            .enumerate()
            .for_each(|(place, node)| self.place[node.index()] = place);

        for node in &order {
            for target in &successors[node.index()] {
                if self.place[target.index()] <= self.place[node.index()] {
                    self.opens_loop[target.index()] = true;
                } else {
                    self.forward_arrivals[target.index()] += 1;
                }
            }
        }

        let dominators = immediate_dominators(&successors, entry);
        for &node in &order {
            if let (Some(dominator), 2..) = (
                dominators[node.index()],
                self.forward_arrivals[node.index()],
            ) {
                self.followers[dominator.index()].push(node);
            }
        }
        let mut depths = vec![0; count];
        for node in &order {
            let outer = dominators[node.index()].map_or(0, |dominator| depths[dominator.index()]);
            depths[node.index()] = outer + 1 + self.followers[node.index()].len();
        }
        self.depth = depths.into_iter().max().unwrap_or(0);
    }
}
