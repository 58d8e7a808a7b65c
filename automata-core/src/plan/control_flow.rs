//! Orders, cycles and dominators of a flow graph, given as each node's successors.
//!
//! `petgraph` has these, but it and its dependencies add a fifth to a new user's build, so it
//! serves as the tests' oracle instead.

use super::NodeId;

/// Appends the nodes that `entry` reaches and that are not yet `seen`, each after its successors.
fn postorder(entry: NodeId, successors: &[Vec<NodeId>], seen: &mut [bool], order: &mut Vec<NodeId>) {
    let mut stack = Vec::new();
    let mut next = Some(entry);
    loop {
        if let Some(node) = next.filter(|node| !std::mem::replace(&mut seen[node.index()], true)) {
            stack.push((node, successors[node.index()].iter()));
        }
        let Some((node, targets)) = stack.last_mut() else { return };
        next = targets.next_back().copied();
        if next.is_none() {
            order.push(*node);
            stack.pop();
        }
    }
}

pub(super) fn reverse_postorder(entry: NodeId, successors: &[Vec<NodeId>]) -> Vec<NodeId> {
    let mut order = Vec::new();
    postorder(entry, successors, &mut vec![false; successors.len()], &mut order);
    order.reverse();
    order
}

/// The strongly connected components of the part of the graph on `region`, by Kosaraju's algorithm.
pub(super) fn components(
    region: &[NodeId],
    successors: &[Vec<NodeId>],
    predecessors: &[Vec<NodeId>],
) -> Vec<Vec<NodeId>> {
    let mut outside = vec![true; successors.len()];
    region.iter().for_each(|node| outside[node.index()] = false);
    let (mut seen, mut order) = (outside.clone(), Vec::new());
    region.iter().for_each(|&node| postorder(node, successors, &mut seen, &mut order));
    let mut components = Vec::new();
    for &node in order.iter().rev() {
        let mut component = Vec::new();
        postorder(node, predecessors, &mut outside, &mut component);
        if !component.is_empty() {
            components.push(component);
        }
    }
    components
}

/// For each place in the reverse postorder of a reducible graph, the place of its immediate
/// dominator. Back edges do not matter there, so one pass over the `forward` edges, sorted by their
/// sources, is enough.
pub(super) fn dominators(count: usize, forward: &[(usize, usize)]) -> Vec<Option<usize>> {
    let mut dominators = vec![None; count];
    for &(mut a, target) in forward {
        let mut b = dominators[target].unwrap_or(a);
        while a != b {
            (a, b) = (a.min(b), dominators[a.max(b)].unwrap_or(0));
        }
        dominators[target] = Some(a);
    }
    dominators
}

#[cfg(test)]
mod tests {
    use petgraph::algo;
    use petgraph::graph::{DiGraph, NodeIndex};

    use super::*;

    const NODES: usize = 12;

    fn graphs() -> impl Iterator<Item = (Vec<(usize, usize)>, DiGraph<(), ()>)> {
        let mut rng = fastrand::Rng::with_seed(19);
        (0..500).map(move |_| {
            let mut edges: Vec<_> = (1..NODES).map(|node| (rng.usize(..node), node)).collect();
            edges.extend((0..rng.usize(..12)).map(|_| (rng.usize(..NODES), rng.usize(..NODES))));
            edges.sort_unstable();
            let graph = DiGraph::from_edges(edges.iter().map(|&(from, to)| (from as u32, to as u32)));
            (edges, graph)
        })
    }

    #[test]
    fn components_agree_with_petgraph() {
        for (edges, graph) in graphs() {
            let (mut successors, mut predecessors) = (vec![Vec::new(); NODES], vec![Vec::new(); NODES]);
            for (from, to) in edges {
                successors[from].push(NodeId::new(to));
                predecessors[to].push(NodeId::new(from));
            }
            let ours = components(&reverse_postorder(NodeId(0), &successors), &successors, &predecessors);
            let theirs = algo::tarjan_scc(&graph);
            assert_eq!(ours.len(), theirs.len());
            assert!(theirs.iter().all(|nodes| ours.iter().any(
                |own| own.len() == nodes.len() && nodes.iter().all(|node| own.contains(&NodeId::new(node.index())))
            )));
        }
    }

    #[test]
    fn dominators_agree_with_petgraph() {
        for (mut edges, mut graph) in graphs() {
            edges.retain(|(from, to)| from < to);
            graph.retain_edges(|graph, edge| graph.edge_endpoints(edge).is_some_and(|(from, to)| from < to));
            let tree = algo::dominators::simple_fast(&graph, NodeIndex::new(0));
            let expected: Vec<_> =
                graph.node_indices().map(|node| tree.immediate_dominator(node).map(NodeIndex::index)).collect();
            assert_eq!(dominators(NODES, &edges), expected);
        }
    }
}
