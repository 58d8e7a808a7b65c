//! Places the states and routes the arrows, with `layout-rs`'s layered layout.
//!
//! The library sees only boxes and an acyclic graph: a box for each state with room for its loop,
//! and a box in the middle of each arrow for its label.

use std::collections::BTreeMap;

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
pub(super) use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::Picture;

pub(super) const LINE_HEIGHT: f64 = 16.0;
pub(super) const LOOP_HEIGHT: f64 = 28.0;

/// The width of a text in the monospace font of the picture.
pub(super) fn text_width(text: &str) -> f64 {
    8.4 * text
        .lines()
        .map(|line| line.chars().map(crate::pattern::columns).sum::<usize>())
        .max()
        .unwrap_or(0) as f64
}

pub(super) fn text_height(text: &str) -> f64 {
    LINE_HEIGHT * text.lines().count() as f64
}

pub(super) struct Disc {
    pub centre: Point,
    pub radius: f64,
    /// The label of the arrow to itself.
    pub self_loop: Option<String>,
}

pub(super) struct Route {
    pub from: usize,
    pub to: usize,
    /// The points to pass between the two states.
    pub via: Vec<Point>,
    pub label: String,
    /// The middle of the label's lower edge.
    pub anchor: Point,
}

/// Keeps the inner points of each arrow, in the order in which the arrows were added.
#[derive(Default)]
struct Recorder(Vec<Vec<Point>>);

impl RenderBackend for Recorder {
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        _: (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        self.0.push(
            path[1..path.len() - 1]
                .iter()
                .map(|segment| segment.1)
                .collect(),
        );
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}

/// Each state's place in a breadth-first walk from the starts. Arrows are laid out along it.
fn ranks(picture: &Picture) -> Vec<usize> {
    let states = 0..picture.circles.len();
    let mut order: Vec<_> = states
        .clone()
        .filter(|&state| picture.circles[state].is_start)
        .collect();
    for done in states.clone() {
        order.extend(
            states
                .clone()
                .find(|state| done == order.len() && !order.contains(state)),
        );
        for (from, _, to) in &picture.arrows {
            if from.index() == order[done] && !order.contains(&to.index()) {
                order.push(to.index());
            }
        }
    }
    states
        .filter_map(|state| order.iter().position(|&other| other == state))
        .collect()
}

pub(super) fn lay_out(picture: &Picture) -> (Vec<Disc>, Vec<Route>) {
    let mut labels = BTreeMap::<_, Vec<_>>::new();
    for (from, caption, to) in &picture.arrows {
        labels
            .entry((from.index(), to.index()))
            .or_default()
            .push(caption.text.as_str());
    }
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    let mut add_box = |width: f64, height: f64, margin: Point| {
        let mut element = Element::create(
            ShapeKind::new_box(""),
            StyleAttr::simple(),
            Orientation::LeftToRight,
            Point::new(width, height),
        );
        element.pos = layout::core::geometry::Position::new(
            Point::zero(),
            Point::new(width, height),
            Point::zero(),
            margin,
        );
        graph.add_node(element)
    };
    let (mut discs, mut boxes) = (Vec::new(), Vec::new());
    for (state, circle) in picture.circles.iter().enumerate() {
        let radius = (text_width(&circle.name) / 2.0 + 9.0).max(20.0);
        let self_loop = labels.remove(&(state, state)).map(|lines| lines.join("\n"));
        let (width, height) = self_loop.as_deref().map_or((0.0, 0.0), |label| {
            (text_width(label), LOOP_HEIGHT + text_height(label))
        });
        let arrow = if circle.is_start { 20.0 } else { 0.0 };
        boxes.push(add_box(
            width.max(2.0 * (radius + arrow)),
            2.0 * (radius + height),
            Point::new(64.0, 12.0),
        ));
        discs.push(Disc {
            centre: Point::zero(),
            radius,
            self_loop,
        });
    }
    let mut routes = Vec::new();
    for ((from, to), lines) in labels {
        let label = lines.join("\n");
        let label_box = add_box(
            text_width(&label),
            2.0 * text_height(&label),
            Point::new(16.0, 8.0),
        );
        routes.push((
            Route {
                from,
                to,
                via: Vec::new(),
                label,
                anchor: Point::zero(),
            },
            label_box,
        ));
    }
    let ranks = ranks(picture);
    for (route, label_box) in &routes {
        let (left, right) = if ranks[route.from] < ranks[route.to] {
            (route.from, route.to)
        } else {
            (route.to, route.from)
        };
        graph.add_edge(Arrow::simple(""), boxes[left], *label_box);
        graph.add_edge(Arrow::simple(""), *label_box, boxes[right]);
    }

    let mut recorder = Recorder::default();
    graph.do_it(false, false, false, &mut recorder);
    discs
        .iter_mut()
        .zip(boxes)
        .for_each(|(disc, node)| disc.centre = graph.pos(node).center());
    let finish = |((mut route, label_box), halves): ((Route, _), &[Vec<Point>])| {
        route.anchor = graph.pos(label_box).center();
        // A wide label gets a level stretch to stand on.
        let reach = Point::new(text_width(&route.label) / 2.0, 0.0);
        let middle = if reach.x > 10.0 {
            vec![route.anchor.sub(reach), route.anchor.add(reach)]
        } else {
            vec![route.anchor]
        };
        route.via = [&halves[0][..], &middle, &halves[1]].concat();
        if ranks[route.from] > ranks[route.to] {
            route.via.reverse();
        }
        route
    };
    (
        discs,
        routes
            .into_iter()
            .zip(recorder.0.chunks(2))
            .map(finish)
            .collect(),
    )
}
