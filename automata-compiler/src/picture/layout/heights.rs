//! Gives each slot its height, so that links are short and level.
//!
//! One column at a time moves to the weighted means of its neighbours, as far as its order allows.
//! That is an isotonic regression, which pooling adjacent violators solves. The weight of a link
//! that is nearly level grows from round to round, so that it becomes quite level.

use super::columns::Columns;

const ROUNDS: usize = 240;

/// In so many more rounds the states stay, and the links are pulled a little tauter, which rounds
/// their corners.
const TAUT_ROUNDS: usize = 2;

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

/// The height of each slot. The first `states` slots are those of states.
pub(super) fn heights(columns: &Columns, rooms: &[Room], states: usize) -> Vec<f64> {
    let mut pulls = vec![Vec::new(); rooms.len()];
    for path in &columns.paths {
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
    for round in 0..ROUNDS + TAUT_ROUNDS {
        for column in (0..count).map(|step| {
            &columns.columns[if round % 2 == 0 {
                step
            } else {
                count - 1 - step
            }]
        }) {
            let wish = |&slot: &usize| {
                let mut total = if round >= ROUNDS && slot < states {
                    1e9
                } else {
                    1e-9
                };
                let mut sum = heights[slot] * total;
                for &(other, weight) in &pulls[slot] {
                    let weight = if round < ROUNDS {
                        weight / f64::max((heights[other] - heights[slot]).abs(), level)
                    } else {
                        1.0
                    };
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
