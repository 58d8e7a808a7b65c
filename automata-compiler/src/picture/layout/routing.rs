//! Gives the columns their places, and draws each link as a curve through its slots.
//!
//! The links first take smooth courses. Where one touches a state or a label, that column's slots
//! move apart. If that keeps failing, all links stay level across the column, in which their slots keep
//! them apart. If that is not enough, the gaps grow.

use super::columns::Columns;
use super::geometry::{Area, Curve, Point, point, slopes, spline};
use super::heights::{Room, heights};
use super::{Disc, Layout, Link, Node, Stroke, Text, text_size};
use crate::collections::Set;

const MAX_ROUNDS: usize = 14;

/// In so many of those, a column in which something touches gets this much more room for each slot.
const ROOMY_ROUNDS: usize = 3;
const MORE_ROOM: f64 = 12.0;

/// The least distance between an arrow and a state that it passes.
const CLEARANCE: f64 = 4.0;

/// The space between an arrow and its label.
const LIFT: f64 = 2.0;

const START_ARROW: f64 = 26.0;
const LOOP_HEIGHT: f64 = 26.0;

/// A wider label gets a level stretch to stand on.
const NARROW: f64 = 36.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Course {
    Smooth,
    Level,
}

/// The place in `path` of the slot with the label: in an odd column, near the middle.
fn labelled(path: &[usize]) -> usize {
    (path.len() / 2 - 1) | 1
}

impl Node {
    fn room(&self, is_leftmost: bool) -> Room {
        let [above, below] = [&self.own_loop, &self.note].map(|text| text_size(text));
        let arrow = if self.is_start && !is_leftmost {
            START_ARROW
        } else {
            0.0
        };
        let rise = if self.own_loop.is_empty() {
            4.0
        } else {
            LOOP_HEIGHT + LIFT
        };
        Room {
            above: self.radius + rise + above.y,
            below: self.radius + 4.0 + below.y,
            width: (2.0 * (self.radius + arrow)).max(above.x).max(below.x),
        }
    }

    /// The disc, and the start arrow and the loop that it has.
    fn place(&self, state: usize, centre: Point) -> (Disc, Vec<Stroke>) {
        let (radius, mut strokes) = (self.radius, Vec::new());
        if self.is_start {
            let [tail, tip] = [START_ARROW, 0.0].map(|back| centre - point(radius + back, 0.0));
            strokes.push(Stroke {
                from: None,
                to: state,
                curves: vec![Curve::line(tail, tip)],
                label: Text::above(tail, ""),
            });
        }
        if !self.own_loop.is_empty() {
            let top = centre - point(0.0, (radius * radius - 81.0).sqrt());
            let corners = [
                (-9.0, 0.0),
                (-22.0, LOOP_HEIGHT * 4.0 / 3.0),
                (22.0, LOOP_HEIGHT * 4.0 / 3.0),
                (9.0, 0.0),
            ];
            let label = Text::above(top - point(0.0, LOOP_HEIGHT + LIFT), &self.own_loop);
            strokes.push(Stroke {
                from: Some(state),
                to: state,
                curves: vec![Curve(corners.map(|(x, up)| top + point(x, -up)))],
                label,
            });
        }
        let note = Text::above(
            centre + point(0.0, radius + 3.0 + text_size(&self.note).y),
            &self.note,
        );
        (
            Disc {
                centre,
                radius,
                name: Text {
                    centre,
                    text: self.name.clone(),
                },
                note,
            },
            strokes,
        )
    }
}

struct Router<'a> {
    nodes: &'a [Node],
    links: &'a [Link],
    columns: &'a Columns,
    column_of: Vec<usize>,
    widths: Vec<f64>,
    heights: Vec<f64>,
    /// The course of the links in each column.
    courses: Vec<Course>,
    /// The factor for the gaps between columns.
    spread: f64,
}

pub(super) fn route(nodes: &[Node], links: &[Link], columns: &Columns) -> Layout {
    let mut column_of = vec![0; columns.neighbours.len()];
    for (number, column) in columns.columns.iter().enumerate() {
        column.iter().for_each(|&slot| column_of[slot] = number);
    }
    let mut rooms: Vec<_> = nodes
        .iter()
        .zip(&column_of)
        .map(|(node, &column)| node.room(column == 0))
        .collect();
    rooms.resize(column_of.len(), Room::default());
    for (link, path) in links.iter().zip(&columns.paths) {
        let size = text_size(&link.label);
        rooms[path[labelled(path)]] = Room {
            above: size.y + LIFT,
            below: 0.0,
            width: size.x,
        };
    }
    let widths = columns
        .columns
        .iter()
        .map(|column| {
            column
                .iter()
                .map(|&slot| rooms[slot].width)
                .fold(4.0, f64::max)
        })
        .collect();
    let mut router = Router {
        nodes,
        links,
        columns,
        column_of,
        widths,
        heights: heights(columns, &rooms, nodes.len()),
        courses: vec![Course::Smooth; columns.columns.len()],
        spread: 1.0,
    };
    let (tight, mut first_count) = (router.heights.clone(), None);
    for round in 1..MAX_ROUNDS {
        let layout = router.draw();
        let (middles, places) = (router.middles(), touching(&layout, links.len()));
        let nearest = |x: f64| {
            (0..middles.len()).min_by_key(|&column| {
                ((middles[column] - x).abs() - router.widths[column] / 2.0) as i64
            })
        };
        let touching: Set<_> = places.into_iter().filter_map(nearest).collect();
        if touching.is_empty() {
            return layout;
        }
        let has_gained = touching.len() < *first_count.get_or_insert(touching.len());
        if round == ROOMY_ROUNDS + 1 && !has_gained {
            (router.heights, router.spread) = (tight.clone(), 1.0);
            continue;
        } else if round <= ROOMY_ROUNDS {
            for &slot in touching.iter().flat_map(|&column| &columns.columns[column]) {
                rooms[slot].above += MORE_ROOM / 2.0;
                rooms[slot].below += MORE_ROOM / 2.0;
            }
            router.heights = heights(columns, &rooms, nodes.len());
            router.spread *= 1.1;
            continue;
        }
        if touching
            .iter()
            .all(|&column| router.courses[column] == Course::Level)
        {
            router.spread *= 1.25;
        }
        touching
            .iter()
            .for_each(|&column| router.courses[column] = Course::Level);
    }
    router.draw()
}

impl Router<'_> {
    /// The middle of each column. Steep links get a wider gap.
    fn middles(&self) -> Vec<f64> {
        let mut middles = vec![0.0];
        for (column, widths) in self.columns.columns.iter().zip(self.widths.windows(2)) {
            let climbs = column.iter().flat_map(|&slot| {
                self.columns.neighbours[slot][1]
                    .iter()
                    .map(move |&next| (self.heights[next] - self.heights[slot]).abs())
            });
            let gap = (climbs.fold(0.0, f64::max) * 0.35).clamp(24.0, 120.0) * self.spread;
            middles.push(middles[middles.len() - 1] + (widths[0] + widths[1]) / 2.0 + gap);
        }
        middles
    }

    /// The strokes of the links come first.
    fn draw(&self) -> Layout {
        let middles = self.middles();
        let centres: Vec<_> = self
            .column_of
            .iter()
            .zip(&self.heights)
            .map(|(&column, &y)| point(middles[column], y))
            .collect();
        let mut layout = Layout {
            discs: Vec::new(),
            strokes: (0..self.links.len())
                .map(|link| self.stroke(link, &centres))
                .collect(),
        };
        for (state, node) in self.nodes.iter().enumerate() {
            let (disc, strokes) = node.place(state, centres[state]);
            layout.discs.push(disc);
            layout.strokes.extend(strokes);
        }
        layout
    }

    fn stroke(&self, number: usize, centres: &[Point]) -> Stroke {
        let (link, path) = (&self.links[number], &self.columns.paths[number]);
        let is_level = |slot: usize| self.courses[self.column_of[slot]] == Course::Level;
        let (label_width, last) = (text_size(&link.label).x, path.len() - 1);
        let half = |slot: usize| self.widths[self.column_of[slot]] / 2.0;
        // Where a state's column is much wider than it, a level link leaves the column at its side.
        let exit = |state: usize, next: usize| {
            let (radius, way) = (self.nodes[state].radius, centres[next] - centres[state]);
            let step = point(
                half(state).copysign(way.x),
                (way.y / 3.0).clamp(-radius * 0.8, radius * 0.8),
            );
            (is_level(state) && half(state) > radius + 2.0).then(|| centres[state] + step)
        };
        let (mut points, mut at_label) = (vec![centres[path[0]]], 0);
        points.extend(exit(path[0], path[1]));
        for (place, &slot) in path.iter().enumerate().take(last).skip(1) {
            let has_label = place == labelled(path);
            at_label = if has_label { points.len() } else { at_label };
            let reach = if is_level(slot) {
                half(slot)
            } else if has_label && label_width > NARROW {
                label_width / 2.0
            } else {
                0.0
            };
            points.push(centres[slot] - point(reach, 0.0));
            points.extend((reach > 0.0).then(|| centres[slot] + point(reach, 0.0)));
        }
        points.extend(
            exit(path[last], path[last - 1])
                .into_iter()
                .chain([centres[path[last]]]),
        );
        let slopes = slopes(&points);
        let mut curves = spline(&points, &slopes);
        let end = curves.len() - 1;
        curves[0] = curves[0].outside(self.nodes[path[0]].radius);
        curves[end] = curves[end]
            .reversed()
            .outside(self.nodes[path[last]].radius)
            .reversed();
        if path[0] != link.from {
            curves = curves.into_iter().rev().map(Curve::reversed).collect();
        }
        // On a slope, the label moves up and away from the rising side.
        let slope = slopes[at_label].clamp(-1.0, 1.0);
        let foot = centres[path[labelled(path)]]
            + point(
                slope * (label_width / 2.0 + LIFT),
                -LIFT - slope.abs() * (1.0 - slope.abs()) * label_width / 2.0,
            );
        Stroke {
            from: Some(link.from),
            to: link.to,
            curves,
            label: Text::above(foot, &link.label),
        }
    }
}

/// The `x` of the places where one of the first `count` strokes or its label touches a state or a
/// label.
fn touching(layout: &Layout, count: usize) -> Vec<f64> {
    let discs: Vec<_> = layout
        .discs
        .iter()
        .map(|disc| {
            (
                disc,
                Area::around(disc.centre, point(2.0, 2.0) * (disc.radius + CLEARANCE)),
            )
        })
        .collect();
    let labels = layout
        .strokes
        .iter()
        .enumerate()
        .filter_map(|(owner, stroke)| Some((owner, stroke.label.area()?)));
    let notes = layout
        .discs
        .iter()
        .filter_map(|disc| Some((usize::MAX, disc.note.area()?)));
    let texts: Vec<_> = labels.chain(notes).collect();
    let mut touching = Vec::new();
    for (number, stroke) in layout.strokes[..count].iter().enumerate() {
        for curve in &stroke.curves {
            let hull = Area::of(curve.0);
            for (_, area) in texts.iter().filter(|text| text.1.overlaps(hull)) {
                touching.extend(
                    curve
                        .samples()
                        .any(|sample| area.overlaps(Area::around(sample, point(2.0, 2.0))))
                        .then_some(area.least.x + area.size().x / 2.0),
                );
            }
            for (state, (disc, _)) in discs
                .iter()
                .enumerate()
                .filter(|disc| disc.1.1.overlaps(hull))
            {
                let margin = if state == stroke.to || Some(state) == stroke.from {
                    -1.0
                } else {
                    CLEARANCE
                };
                touching.extend(
                    curve
                        .samples()
                        .any(|sample| (sample - disc.centre).length() < disc.radius + margin)
                        .then_some(disc.centre.x),
                );
            }
        }
        if let Some(own) = stroke.label.area() {
            let is_covered = texts
                .iter()
                .any(|text| text.0 != number && text.1.overlaps(own))
                || discs.iter().any(|disc| disc.1.overlaps(own));
            touching.extend(is_covered.then_some(stroke.label.centre.x));
        }
    }

    touching
}
