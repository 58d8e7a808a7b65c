//! Gives each slot its height, so that links are short and level.
//!
//! One column at a time moves to the weighted means of its neighbours, as far as its order allows.
//! That is an isotonic regression, which pooling adjacent violators solves. The weight of a link
//! that is nearly level grows from round to round, so that it becomes quite level. Then the
//! same steps straighten the other links.

use super::columns::Columns;

const ROUNDS: usize = 240;

/// In so many more rounds the links bend as little as their slots allow.
const SMOOTHING_ROUNDS: usize = 200;

/// The free space between two slots of a column.
const GAP: f64 = 16.0;

/// What a slot needs around its centre.
#[derive(Clone, Copy, Default)]
pub(super) struct Room {
    pub above: f64,
    pub below: f64,
    pub width: f64,
}

/// The ascending values that are nearest to `wishes`, each of which has a weight.
fn isotonic(wishes: impl Iterator<Item = (f64, f64)>) -> impl Iterator<Item = f64> {
    let mut pools: Vec<(f64, f64, usize)> = Vec::new();
    for (mut mean, mut weight) in wishes {
        let mut count = 1;
        while let Some(&(other, heavy, more)) = pools.last().filter(|pool| pool.0 > mean) {
            (mean, weight, count) = (
                (mean * weight + other * heavy) / (weight + heavy),
                weight + heavy,
                count + more,
            );
            pools.pop();
        }
        pools.push((mean, weight, count));
    }
    pools
        .into_iter()
        .flat_map(|(mean, _, count)| std::iter::repeat_n(mean, count))
}

/// A slope counts so much less than a bend does, in the smoothing rounds.
const SLOPE: f64 = 0.06;

/// The height for `slot` at which the squares of the bends and the slopes of its links have the least sum,
/// and the weight of that wish. It has these `places` in their paths.
fn smoothest(slot: usize, places: &[(&[usize], usize)], heights: &[f64]) -> (f64, f64) {
    let (mut sum, mut total) = (0.0, 1e-9);
    for &(path, place) in places {
        for near in place.saturating_sub(1)..(place + 2).min(path.len()) {
            if near != place {
                (sum, total) = (
                    sum + SLOPE * (heights[slot] - heights[path[near]]),
                    total + SLOPE,
                );
            }
            if let [before, middle, after, ..] = path[near.max(1) - 1..] {
                let share = if near == 0 {
                    0.0
                } else if near == place {
                    -2.0
                } else {
                    1.0
                };
                let bend = heights[before] - 2.0 * heights[middle] + heights[after];
                (sum, total) = (sum + share * bend, total + share * share);
            }
        }
    }
    (heights[slot] - sum / total, total)
}

/// The height of each slot. The first `states` slots are those of states.
pub(super) fn heights(columns: &Columns, rooms: &[Room], states: usize) -> Vec<f64> {
    // The pulls on each slot, and its places in the paths.
    let (mut pulls, mut places) = (vec![Vec::new(); rooms.len()], vec![Vec::new(); rooms.len()]);
    for path in &columns.paths {
        path.iter()
            .enumerate()
            .for_each(|(place, &slot)| places[slot].push((&path[..], place)));
        for (step, pair) in path.windows(2).enumerate() {
            // A long link should bend at its ends, and not bend the short ones.
            let weight = if path.len() == 3 {
                6.0
            } else if step == 0 || step + 2 == path.len() {
                1.0
            } else {
                2.0
            };
            pulls[pair[0]].push((pair[1], weight));
            pulls[pair[1]].push((pair[0], weight));
        }
    }
    // The heights in a column that is packed tight.
    let (mut packed, mut heights) = (vec![0.0; rooms.len()], vec![0.0; rooms.len()]);
    for column in &columns.columns {
        for pair in column.windows(2) {
            packed[pair[1]] = packed[pair[0]] + rooms[pair[0]].below + GAP + rooms[pair[1]].above;
        }
        column.iter().for_each(|&slot| {
            heights[slot] = packed[slot] - packed[column[column.len() - 1]] / 2.0
        });
    }
    let (count, mut level) = (columns.columns.len(), 200.0);
    // A sparse automaton reads best with its states in level rows, so only those of a dense one move.
    let pinned = if 2 * columns.paths.len() > 3 * states {
        0
    } else {
        states
    };
    for round in 0..ROUNDS + SMOOTHING_ROUNDS {
        for column in (0..count).map(|step| {
            &columns.columns[if round % 2 == 0 {
                step
            } else {
                count - 1 - step
            }]
        }) {
            let wish = |&slot: &usize| {
                if round >= ROUNDS && slot < pinned {
                    return (heights[slot] - packed[slot], 1e9);
                } else if round >= ROUNDS {
                    let (height, weight) = smoothest(slot, &places[slot], &heights);
                    return (height - packed[slot], weight);
                }
                let (mut sum, mut total) = (heights[slot] * 1e-9, 1e-9);
                for &(other, weight) in &pulls[slot] {
                    let weight = weight / f64::max((heights[other] - heights[slot]).abs(), level);
                    (sum, total) = (sum + weight * heights[other], total + weight);
                }
                (sum / total - packed[slot], total)
            };
            let moved = isotonic(column.iter().map(wish).collect::<Vec<_>>().into_iter());
            column
                .iter()
                .zip(moved)
                .for_each(|(&slot, height)| heights[slot] = height + packed[slot]);
        }
        level *= 0.978;
    }
    heights
}
