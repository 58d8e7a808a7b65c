//! Gives each state a rank, which is its place from left to right. An arrow that is on no cycle
//! always leads to a higher one.

use std::cmp::Reverse;

use super::Link;
use crate::automata::flood;
use crate::collections::sort_by;

/// Two rankings: one that keeps cycles narrow, and one that lays them out along a path.
pub(super) fn rankings(count: usize, starts: &[usize], links: &[Link]) -> [Vec<usize>; 2] {
    let mut targets = vec![Vec::new(); count];
    links
        .iter()
        .for_each(|link| targets[link.from].push(link.to));
    let roots = Vec::from_iter(starts.iter().copied().chain(0..count));
    let mut narrow = breadth_first(&roots, &targets);
    // A state reaches more states than one behind it does, unless they lie on one cycle.
    let arcs: Vec<_> = links.iter().map(|link| (link.from, link.to)).collect();
    sort_by(&mut narrow, |&state| {
        Reverse(
            flood(count, &arcs, vec![state])
                .iter()
                .filter(|&&is_reached| is_reached)
                .count(),
        )
    });
    [narrow, depth_first(&roots, &targets)].map(|order| ranks(&order, links))
}

fn breadth_first(roots: &[usize], targets: &[Vec<usize>]) -> Vec<usize> {
    let (mut order, mut done) = (Vec::new(), 0);
    for root in roots {
        order.extend((!order.contains(root)).then_some(*root));
        while let Some(&state) = order.get(done) {
            targets[state]
                .iter()
                .for_each(|target| order.extend((!order.contains(target)).then_some(*target)));
            done += 1;
        }
    }
    order
}

/// The states in the reverse of the order in which a depth-first walk leaves them.
fn depth_first(roots: &[usize], targets: &[Vec<usize>]) -> Vec<usize> {
    let (mut left, mut is_seen) = (Vec::new(), vec![false; targets.len()]);
    for &root in roots {
        let mut path =
            Vec::from_iter((!std::mem::replace(&mut is_seen[root], true)).then_some(root));
        while let Some(&state) = path.last() {
            match targets[state].iter().find(|&&target| !is_seen[target]) {
                Some(&target) => {
                    is_seen[target] = true;
                    path.push(target);
                }
                None => left.extend(path.pop()),
            }
        }
    }
    left.reverse();
    left
}

/// Ranks in which linked states keep their `order`, and links are short.
fn ranks(order: &[usize], links: &[Link]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(place, &state)| places[state] = place);
    let (mut before, mut behind) = (vec![Vec::new(); order.len()], vec![Vec::new(); order.len()]);
    for link in links {
        let [left, right] = link.ends_by(&places);
        before[right].push(left);
        behind[left].push(right);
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
        .filter(|&&state| behind[state].len() > before[state].len())
    {
        ranks[state] = behind[state]
            .iter()
            .map(|&right| ranks[right] - 1)
            .min()
            .unwrap_or(0);
    }
    ranks
}
