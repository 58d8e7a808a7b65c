//! Orders, cycles and dominators of a flow graph, which is given as each node's successors.
//!
//! `petgraph` does the work. None of the algorithms chosen here recurses.

use petgraph::algo::{dominators, kosaraju_scc};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{DfsPostOrder, Walker};

use super::NodeId;

/// A flow graph without parallel edges.
pub(super) struct ControlFlow(DiGraph<(), ()>);

fn index(node: NodeId) -> NodeIndex {
    NodeIndex::new(node.index())
}

impl ControlFlow {
    /// Node `i` has the edges to `successors[i]`.
    pub fn new(successors: &[Vec<NodeId>]) -> Self {
        let mut graph = DiGraph::with_capacity(successors.len(), 0);
        for _ in successors {
            graph.add_node(());
        }
        // A walk takes the edges of a node in the order in which they were added. To take the last
        // successor first puts the first one first in reverse postorder.
        let mut latest_source = vec![usize::MAX; successors.len()];
        for (from, targets) in successors.iter().enumerate() {
            for &to in targets.iter().rev() {
                if std::mem::replace(&mut latest_source[to.index()], from) != from {
                    graph.add_edge(NodeIndex::new(from), index(to), ());
                }
            }
        }
        Self(graph)
    }

    /// The nodes that `entry` reaches. Each comes before its successors, except along a cycle.
    pub fn reverse_postorder(&self, entry: NodeId) -> Vec<NodeId> {
        let postorder = DfsPostOrder::new(&self.0, index(entry)).iter(&self.0);
        let mut order: Vec<_> = postorder.map(|node| NodeId::new(node.index())).collect();
        order.reverse();
        order
    }

    /// For each node, the last one that all paths from `entry` to it must pass.
    pub fn immediate_dominators(&self, entry: NodeId) -> Vec<Option<NodeId>> {
        let tree = dominators::simple_fast(&self.0, index(entry));
        self.0
            .node_indices()
            .map(|node| Some(NodeId::new(tree.immediate_dominator(node)?.index())))
            .collect()
    }
}

/// The strongly connected components with more than one node, in the part of a graph on `region`.
/// Each has its nodes in the order of `region`.
pub(super) fn cycles(region: &[NodeId], successors: &[Vec<NodeId>]) -> Vec<Vec<NodeId>> {
    let mut places = vec![None; successors.len()];
    region
        .iter()
        .enumerate()
        .for_each(|(place, node)| places[node.index()] = Some(NodeId::new(place)));
    let within = |node: &NodeId| {
        successors[node.index()]
            .iter()
            .filter_map(|to| places[to.index()])
            .collect()
    };
    let part = ControlFlow::new(&region.iter().map(within).collect::<Vec<_>>());
    let components = kosaraju_scc(&part.0)
        .into_iter()
        .filter(|component| component.len() > 1);
    let nodes = |mut component: Vec<NodeIndex>| {
        component.sort_unstable();
        component
            .iter()
            .map(|place| region[place.index()])
            .collect()
    };
    components.map(nodes).collect()
}
