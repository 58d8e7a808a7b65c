//! Puts the states in the even columns, and gives each link a slot in every column that it passes.
//! Then it orders each column so that few links cross.

use super::{Link, scattered};
use crate::collections::sort_by;

/// Sweeps over all columns from one starting order. More rarely gain a crossing.
const SWEEPS: usize = 10;

/// Slots are numbered. The first ones are those of the states.
pub(super) struct Columns {
    /// The slots of each, from the top.
    pub columns: Vec<Vec<usize>>,
    /// For each slot, its neighbours on the left and on the right.
    pub neighbours: Vec<[Vec<usize>; 2]>,
    /// For each link, its slots from left to right, with those of its states.
    pub paths: Vec<Vec<usize>>,
    pub crossings: usize,
}

impl Columns {
    /// Starting orders are tried until they have had about `effort` slots in all.
    pub fn new(ranks: &[usize], links: &[Link], effort: usize) -> Self {
        let mut columns = vec![Vec::new(); 2 * ranks.iter().max().unwrap_or(&0) + 1];
        ranks
            .iter()
            .enumerate()
            .for_each(|(state, rank)| columns[2 * rank].push(state));
        let (mut neighbours, mut paths) = (vec![[Vec::new(), Vec::new()]; ranks.len()], Vec::new());
        for link in links {
            let [left, right] = link.ends_by(ranks);
            let mut path = vec![left];
            for column in &mut columns[2 * ranks[left] + 1..2 * ranks[right]] {
                column.push(neighbours.len());
                path.push(neighbours.len());
                neighbours.push(Default::default());
            }
            path.push(right);
            for pair in path.windows(2) {
                neighbours[pair[0]][1].push(pair[1]);
                neighbours[pair[1]][0].push(pair[0]);
            }
            paths.push(path);
        }
        let mut this = Self {
            columns,
            neighbours,
            paths,
            crossings: usize::MAX,
        };
        this.untangle(effort);
        this
    }

    fn untangle(&mut self, effort: usize) {
        let mut order = Order {
            columns: self.columns.clone(),
            places: vec![0; self.neighbours.len()],
            neighbours: &self.neighbours,
        };
        for attempt in 0..(effort / self.neighbours.len()).clamp(1, 30) {
            order.start(attempt, &self.paths);
            for sweep in 0..SWEEPS {
                let crossings = order.crossings();
                if crossings < self.crossings {
                    (self.crossings, self.columns) = (crossings, order.columns.clone());
                }
                if crossings == 0 {
                    return;
                }
                order.sweep((sweep + attempt) % 2);
            }
        }
    }
}

struct Order<'a> {
    columns: Vec<Vec<usize>>,
    /// The place of each slot in its column.
    places: Vec<usize>,
    neighbours: &'a [[Vec<usize>; 2]],
}

impl Order<'_> {
    fn sort(&mut self, column: usize, key: &dyn Fn(&Self, usize) -> usize) {
        let mut slots = std::mem::take(&mut self.columns[column]);
        sort_by(&mut slots, |&slot| key(self, slot));
        slots
            .iter()
            .enumerate()
            .for_each(|(place, &slot)| self.places[slot] = place);
        self.columns[column] = slots;
    }

    /// An order that depends only on `attempt`, in which no link changes sides on its way. The
    /// first has the longest links outermost.
    fn start(&mut self, attempt: usize, paths: &[Vec<usize>]) {
        let mut keys: Vec<_> = (0..self.places.len())
            .map(|slot| {
                if attempt == 0 {
                    0
                } else {
                    scattered(slot, attempt)
                }
            })
            .collect();
        for path in paths {
            let key = if attempt == 0 {
                path.len()
            } else {
                keys[path[1]]
            };
            path[1..path.len() - 1]
                .iter()
                .for_each(|&slot| keys[slot] = key);
        }
        (0..self.columns.len()).for_each(|column| self.sort(column, &|_, slot| keys[slot]));
    }

    /// Sorts each column by the mean place of its neighbours on `side`, and then swaps two slots
    /// wherever that removes crossings.
    fn sweep(&mut self, side: usize) {
        let count = self.columns.len();
        for column in (0..count).map(|step| if side == 0 { step } else { count - 1 - step }) {
            self.sort(
                column,
                &|this, slot| match &this.neighbours[slot][side][..] {
                    [] => 64 * this.places[slot],
                    others => {
                        64 * others
                            .iter()
                            .map(|&other| this.places[other])
                            .sum::<usize>()
                            / others.len()
                    }
                },
            );
        }
        for round in 0..4 {
            for column in 0..count {
                for place in 1..self.columns[column].len() {
                    let (upper, lower) =
                        (self.columns[column][place - 1], self.columns[column][place]);
                    let (now, swapped) = (
                        self.crossings_of(upper, lower),
                        self.crossings_of(lower, upper),
                    );
                    // A swap that gains nothing moves a crossing along, to where it may vanish.
                    if swapped < now || swapped == now && now > 0 && round < 2 {
                        self.columns[column].swap(place - 1, place);
                        self.places.swap(upper, lower);
                    }
                }
            }
        }
    }

    /// The crossings between the links of two slots, if they stand in this order.
    fn crossings_of(&self, upper: usize, lower: usize) -> usize {
        let mut count = 0;
        for (uppers, lowers) in self.neighbours[upper].iter().zip(&self.neighbours[lower]) {
            for &first in uppers {
                count += lowers
                    .iter()
                    .filter(|&&second| self.places[first] > self.places[second])
                    .count();
            }
        }
        count
    }

    fn crossings(&self) -> usize {
        let mut count = 0;
        for column in &self.columns {
            let mut earlier = Vec::new();
            for &slot in column {
                let ends = || {
                    self.neighbours[slot][1]
                        .iter()
                        .map(|&other| self.places[other])
                };
                count += ends()
                    .map(|end| earlier.len() - earlier.partition_point(|&known| known <= end))
                    .sum::<usize>();
                ends().for_each(|end| {
                    earlier.insert(earlier.partition_point(|&known| known <= end), end)
                });
            }
        }
        count
    }
}
