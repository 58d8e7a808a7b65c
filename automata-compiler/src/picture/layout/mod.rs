//! Places the states and routes the arrows, in columns from left to right.
//!
//! The steps are those of Gansner and others, "A technique for drawing directed graphs" (1993):
//! `ranking`, the order in the `columns`, `heights` and `routing`. A label is a node of its own in
//! the middle of its arrow, so there is always room for it.

mod columns;
mod geometry;
mod heights;
mod ranking;
mod routing;

use self::columns::Columns;
pub(super) use self::geometry::{Area, Curve, Point, point};
use super::Picture;
use crate::collections::sort_by;

/// A bigger picture cannot be read, and takes seconds in an unoptimized macro.
const MAX_STATES: usize = 64;
const MAX_ARROWS: usize = 160;

pub(super) const LINE_HEIGHT: f64 = 16.0;

/// The width of a character in a monospace font of 14 pixels.
const CHARACTER_WIDTH: f64 = 8.45;

/// A crossing is as hard on the eye as so many more slots of arrows.
const SLOTS_PER_CROSSING: usize = 24;

/// The work on rankings, in states times links, and that on the orders of one ranking, in slots.
const RANKING_EFFORT: usize = 8000;
const ORDER_EFFORT: usize = 6000;

pub(super) fn text_size(text: &str) -> Point {
    let columns = text
        .lines()
        .map(|line| line.chars().map(crate::pattern::columns).sum::<usize>());
    point(
        CHARACTER_WIDTH * columns.max().unwrap_or(0) as f64,
        LINE_HEIGHT * text.lines().count() as f64,
    )
}

/// Lines of text around a point. There may be none.
pub(super) struct Text {
    pub centre: Point,
    pub text: String,
}

impl Text {
    fn above(foot: Point, text: &str) -> Self {
        Self {
            centre: foot - point(0.0, text_size(text).y / 2.0),
            text: text.into(),
        }
    }

    fn area(&self) -> Option<Area> {
        (!self.text.is_empty()).then(|| Area::around(self.centre, text_size(&self.text)))
    }

    /// Each line and its centre.
    pub fn lines(&self) -> impl Iterator<Item = (Point, &str)> {
        let first = self.centre - point(0.0, (text_size(&self.text).y - LINE_HEIGHT) / 2.0);
        self.text
            .lines()
            .zip(0..)
            .map(move |(line, number)| (first + point(0.0, LINE_HEIGHT * f64::from(number)), line))
    }
}

/// A state in its place.
pub(super) struct Disc {
    pub centre: Point,
    pub radius: f64,
    pub name: Text,
    /// The lines of its name after the first, which stand below it.
    pub note: Text,
}

/// An arrow in its place. That of a start comes from no state.
pub(super) struct Stroke {
    pub from: Option<usize>,
    pub to: usize,
    pub curves: Vec<Curve>,
    pub label: Text,
}

pub(super) struct Layout {
    pub discs: Vec<Disc>,
    pub strokes: Vec<Stroke>,
}

/// A state that has no place yet.
struct Node {
    name: String,
    note: String,
    /// The label of the arrows to itself.
    own_loop: String,
    radius: f64,
    is_start: bool,
}

/// The arrows from one state to another.
struct Link {
    from: usize,
    to: usize,
    label: String,
}

impl Link {
    /// Its states in the order of their `keys`.
    fn ends_by(&self, keys: &[usize]) -> [usize; 2] {
        if keys[self.from] < keys[self.to] {
            [self.from, self.to]
        } else {
            [self.to, self.from]
        }
    }
}

/// A number that looks random, and depends only on the arguments.
fn scattered(number: usize, attempt: usize) -> usize {
    let mixed = (number as u32 + 1)
        .wrapping_mul(0x9E37_79B9)
        .wrapping_mul(2 * attempt as u32 + 1);
    (mixed >> 20) as usize
}

/// The columns of the ranking with the fewest crossings and the shortest links. Each ranking gets a
/// quick trial, and the best two a thorough one.
fn best_columns(states: usize, starts: &[usize], links: &[Link]) -> Columns {
    let cost =
        |columns: &Columns| columns.neighbours.len() + SLOTS_PER_CROSSING * columns.crossings;
    let rankings = ranking::rankings(
        states,
        starts,
        links,
        (RANKING_EFFORT / (states * links.len()).max(1)).clamp(1, 16),
    );
    let mut trials = Vec::from_iter(
        rankings
            .iter()
            .map(|ranks| (ranks, Columns::new(ranks, links, 0))),
    );
    sort_by(&mut trials, |trial| cost(&trial.1));
    let thorough = Vec::from_iter(
        trials
            .iter()
            .take(2)
            .map(|trial| Columns::new(trial.0, links, ORDER_EFFORT)),
    );
    let first = trials.swap_remove(0).1;
    thorough.into_iter().fold(first, |best, next| {
        if cost(&next) < cost(&best) {
            next
        } else {
            best
        }
    })
}

impl Layout {
    /// The layout, or the reason why `picture` is too big for one.
    pub fn new(picture: &Picture) -> Result<Self, String> {
        let joined = picture.joined_arrows(|_| true);
        let (states, arrows) = (picture.circles.len(), joined.len());
        if states > MAX_STATES || arrows > MAX_ARROWS {
            return Err(format!(
                "{states} states and {arrows} arrows pass the limit of {MAX_STATES} states and {MAX_ARROWS} arrows"
            ));
        }
        if states == 0 {
            return Err("the picture has no state".into());
        }
        let node = |circle: &super::Circle| {
            let (name, note) = circle.name.split_once('\n').unwrap_or((&circle.name, ""));
            let radius =
                (text_size(name).x / 2.0 + if circle.is_accepting { 10.0 } else { 7.0 }).max(20.0);
            Node {
                name: name.into(),
                note: note.into(),
                own_loop: String::new(),
                radius,
                is_start: circle.is_start,
            }
        };
        let (mut nodes, mut links) = (Vec::from_iter(picture.circles.iter().map(node)), Vec::new());
        for (from, caption, to) in joined {
            if from == to {
                nodes[from.index()].own_loop = caption.text;
            } else {
                links.push(Link {
                    from: from.index(),
                    to: to.index(),
                    label: caption.text,
                });
            }
        }
        let starts: Vec<_> = (0..states).filter(|&state| nodes[state].is_start).collect();
        Ok(routing::route(
            &nodes,
            &links,
            &best_columns(states, &starts, &links),
        ))
    }

    /// The box around all of it, with a margin.
    pub fn area(&self) -> Area {
        let discs = self.discs.iter().flat_map(|disc| {
            [
                Some(Area::around(disc.centre, point(2.0, 2.0) * disc.radius)),
                disc.note.area(),
            ]
        });
        let strokes = self.strokes.iter().flat_map(|stroke| {
            [
                Some(Area::of(stroke.curves.iter().flat_map(|curve| curve.0))),
                stroke.label.area(),
            ]
        });
        let margin = point(8.0, 8.0);
        Area::of(
            discs
                .chain(strokes)
                .flatten()
                .flat_map(|area| [area.least - margin, area.greatest + margin]),
        )
    }
}
