//! Orders, cycles and dominators of a flow graph, which is given as each node's successors.
//!
//! The cycles are found as by Kosaraju, and the dominators as in Cooper, Harvey and Kennedy, "A
//! Simple, Fast Dominance Algorithm" (2001). Nothing recurses. petgraph has the same algorithms, and
//! the tests compare with it, but it would add a fifth to the first build of every lexer.

use super::NodeId;
use crate::collections::CollectVec;

/// The edges out of each node.
type Edges = [Vec<NodeId>];

/// Adds the nodes that `entry` reaches and that are not yet seen to `order`, each when a depth-first
/// search leaves it. To take the last successor first puts the first one first in reverse postorder.
fn postorder(successors: &Edges, entry: NodeId, is_seen: &mut [bool], order: &mut Vec<NodeId>) {
    let mut path = Vec::new();
    let mut enter = |node: NodeId, path: &mut Vec<_>| {
        if !std::mem::replace(&mut is_seen[node.index()], true) {
            path.push((node, &successors[node.index()][..]));
        }
    };
    enter(entry, &mut path);
    while let Some((node, untried)) = path.pop() {
        match untried {
            [rest @ .., next] => {
                path.push((node, rest));
                enter(*next, &mut path);
            }
            [] => order.push(node),
        }
    }
}

fn predecessors(successors: &Edges) -> Vec<Vec<NodeId>> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (from, targets) in successors.iter().enumerate() {
        for to in targets {
            predecessors[to.index()].push(NodeId::new(from));
        }
    }
    predecessors
}

/// The nodes that `entry` reaches. Each comes before its successors, except along a cycle.
pub(super) fn reverse_postorder(successors: &Edges, entry: NodeId) -> Vec<NodeId> {
    let mut order = Vec::new();
    postorder(
        successors,
        entry,
        &mut vec![false; successors.len()],
        &mut order,
    );
    order.reverse();
    order
}

/// For each node, the last one that all paths from `entry` to it must pass.
pub(super) fn immediate_dominators(successors: &Edges, entry: NodeId) -> Vec<Option<NodeId>> {
    let (order, predecessors) = (
        reverse_postorder(successors, entry),
        predecessors(successors),
    );
    let mut rank = vec![0; successors.len()];
    for (place, node) in order.iter().enumerate() {
        rank[node.index()] = place;
    }
    let common_ancestor = |dominators: &[Option<NodeId>], mut a: NodeId, mut b: NodeId| {
        while a != b {
            let later = if rank[a.index()] > rank[b.index()] {
                &mut a
            } else {
                &mut b
            };
            *later = dominators[later.index()].unwrap_or(entry);
        }
        a
    };
    let (mut dominators, mut has_changed) = (vec![None; successors.len()], true);
    while std::mem::take(&mut has_changed) {
        for node in &order[1..] {
            let mut common = None;
            for &from in &predecessors[node.index()] {
                if from == entry || dominators[from.index()].is_some() {
                    common = Some(common_ancestor(&dominators, common.unwrap_or(from), from));
                }
            }
            has_changed |= std::mem::replace(&mut dominators[node.index()], common) != common;
        }
    }
    dominators
}

/// The strongly connected components with more than one node, in the part of a graph on `region`.
/// Each has its nodes in the order of `region`.
pub(super) fn cycles(region: &[NodeId], successors: &Edges) -> Vec<Vec<NodeId>> {
    let mut places = vec![None; successors.len()];
    for (place, node) in region.iter().enumerate() {
        places[node.index()] = Some(NodeId::new(place));
    }
    let mut part = vec![Vec::new(); region.len()];
    for (targets, node) in part.iter_mut().zip(region) {
        for to in &successors[node.index()] {
            targets.extend(places[to.index()]);
        }
    }
    let (reversed, mut order, mut is_seen) =
        (predecessors(&part), Vec::new(), vec![false; part.len()]);
    for place in 0..part.len() {
        postorder(&reversed, NodeId::new(place), &mut is_seen, &mut order);
    }
    is_seen.fill(false);
    let mut cycles = Vec::new();
    while let Some(root) = order.pop() {
        let mut component = Vec::new();
        postorder(&part, root, &mut is_seen, &mut component);
        if component.len() > 1 {
            crate::collections::sort_by(&mut component, |&place| place);
            cycles.push(
                component
                    .iter()
                    .map(|place| region[place.index()])
                    .collect_vec(),
            );
        }
    }
    cycles
}

#[cfg(test)]
mod tests {
    use petgraph::algo::{dominators, tarjan_scc};
    use petgraph::graph::{DiGraph, NodeIndex};

    use super::*;

    #[test]
    fn dominators_and_cycles_are_those_of_petgraph() {
        let mut rng = fastrand::Rng::with_seed(5);
        for _ in 0..2000 {
            let nodes = Vec::from_iter((0..rng.usize(1..20)).map(NodeId::new));
            let (mut successors, mut graph) = (vec![Vec::new(); nodes.len()], DiGraph::new());
            let indices = Vec::from_iter(nodes.iter().map(|&node| graph.add_node(node)));
            for _ in 0..rng.usize(..3 * nodes.len()) {
                let [from, to] = [(); 2].map(|()| rng.usize(..nodes.len()));
                successors[from].push(nodes[to]);
                graph.add_edge(indices[from], indices[to], ());
            }
            let tree = dominators::simple_fast(&graph, indices[0]);
            let dominator = |&index: &NodeIndex| Some(graph[tree.immediate_dominator(index)?]);
            let expected = Vec::from_iter(indices.iter().map(dominator));
            assert_eq!(immediate_dominators(&successors, nodes[0]), expected);

            let mut expected = Vec::new();
            for mut component in tarjan_scc(&graph).into_iter().filter(|all| all.len() > 1) {
                component.sort();
                expected.push(Vec::from_iter(component.iter().map(|&index| graph[index])));
            }
            let mut found = cycles(&nodes, &successors);
            found.sort();
            expected.sort();
            assert_eq!(found, expected);
        }
    }
}
