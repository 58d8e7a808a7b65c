//! Gives each state a rank, which is its place from left to right. An arrow that is on no cycle
//! always leads to a higher one.

use std::cmp::Reverse;

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Bfs, Dfs, DfsPostOrder, VisitMap, Walker};

use super::{Link, scattered};
use crate::collections::sort_by;

/// Distinct rankings, from `tries` orders of the links.
pub(super) fn rankings(
    count: usize,
    starts: &[usize],
    links: &[Link],
    tries: usize,
) -> Vec<Vec<usize>> {
    let mut all = Vec::new();
    for attempt in 0..tries {
        let mut order = Vec::from_iter(links.iter().enumerate());
        sort_by(&mut order, |link| {
            if attempt == 0 {
                0
            } else {
                scattered(link.0, attempt)
            }
        });
        let links = Vec::from_iter(order.into_iter().map(|link| link.1));
        for ranking in two_rankings(count, starts, &links) {
            all.extend((!all.contains(&ranking)).then_some(ranking));
        }
    }
    all
}

/// A ranking that keeps cycles narrow, and one that lays them out along a path.
fn two_rankings(count: usize, starts: &[usize], links: &[&Link]) -> [Vec<usize>; 2] {
    let roots = Vec::from_iter(starts.iter().copied().chain(0..count).map(NodeIndex::new));
    // petgraph's search by depth follows the first link first, and that by breadth the last.
    let [in_order, reversed] = [graph(count, links.iter()), graph(count, links.iter().rev())];
    let mut narrow = breadth_first(&roots, &reversed);
    // A state reaches more states than one after it does, unless they lie on one cycle.
    sort_by(&mut narrow, |&state| {
        Reverse(
            Dfs::new(&in_order, NodeIndex::new(state))
                .iter(&in_order)
                .count(),
        )
    });
    [narrow, depth_first(&roots, &in_order)].map(|order| ranks(&order, links))
}

type Graph = DiGraph<(), ()>;

fn graph<'a>(count: usize, links: impl Iterator<Item = &'a &'a Link>) -> Graph {
    let mut graph = Graph::default();
    let states = Vec::from_iter((0..count).map(|_| graph.add_node(())));
    graph.extend_with_edges(links.map(|link| (states[link.from], states[link.to])));
    graph
}

fn breadth_first(roots: &[NodeIndex], graph: &Graph) -> Vec<usize> {
    let (mut order, mut search) = (Vec::new(), Bfs::default());
    petgraph::visit::Visitable::reset_map(graph, &mut search.discovered);
    for &root in roots {
        if search.discovered.visit(root) {
            search.stack.push_back(root);
            order.extend((&mut search).iter(graph).map(NodeIndex::index));
        }
    }
    order
}

/// The states in the reverse of the order in which a depth-first search leaves them.
fn depth_first(roots: &[NodeIndex], graph: &Graph) -> Vec<usize> {
    let (mut left, mut search) = (Vec::new(), DfsPostOrder::empty(graph));
    for &root in roots {
        search.move_to(root);
        left.extend((&mut search).iter(graph).map(NodeIndex::index));
    }
    left.reverse();
    left
}

/// Ranks in which linked states keep their `order`, and links are short.
fn ranks(order: &[usize], links: &[&Link]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(place, &state)| places[state] = place);
    let (mut before, mut after) = (vec![Vec::new(); order.len()], vec![Vec::new(); order.len()]);
    for link in links {
        let [left, right] = link.ends_by(&places);
        before[right].push(left);
        after[left].push(right);
    }
    let mut ranks = vec![0; order.len()];
    for &state in order {
        ranks[state] = before[state]
            .iter()
            .map(|&left| ranks[left] + 1)
            .max()
            .unwrap_or(0);
    }
    for &state in order[1..]
        .iter()
        .rev()
        .filter(|&&state| after[state].len() > before[state].len())
    {
        ranks[state] = after[state]
            .iter()
            .map(|&right| ranks[right] - 1)
            .min()
            .unwrap_or(0);
    }
    ranks
}
