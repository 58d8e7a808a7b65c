//! Trees side by side, with their roots at the top: parse trees, and the runs of an NFA.
//!
//! Each node has a band of the width that it or its children need, and stands above the middle of them.

use super::layout::{Point, point, text_size};
use super::text_formats::{mermaid, quoted};
use super::{escape_markup, svg, tikz};

/// A picture of more nodes cannot be read.
pub(crate) const MAX_NODES: usize = 1000;

const LEVEL_HEIGHT: f64 = 72.0;
const MARGIN: f64 = 12.0;

/// The space between two nodes, and between two trees.
const GAP: f64 = 14.0;
const TREE_GAP: f64 = 48.0;

/// Half the height of a node.
const RADIUS: f64 = 16.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// A terminal of a parse tree.
    Box,
    Ring,
    /// The end of an accepting run.
    DoubleRing,
    /// The end of a run that has no move.
    DashedRing,
}

pub(crate) struct Node {
    pub name: String,
    pub shape: Shape,
    /// The number of its parent, which is an earlier node, and the label of the edge from there.
    pub parent: Option<(usize, String)>,
}

/// Some trees. The children of a node are in the order of their numbers.
#[doc(hidden)]
pub struct Trees(pub(crate) Vec<Node>);

impl Node {
    fn half_width(&self) -> f64 {
        (text_size(&self.name).x / 2.0
            + if self.shape == Shape::DoubleRing {
                11.0
            } else {
                8.0
            })
        .max(RADIUS)
    }
}

impl Trees {
    /// Each edge: the parent, the label and the child.
    fn edges(&self) -> impl Iterator<Item = (usize, &str, usize)> {
        self.0.iter().enumerate().filter_map(|(child, node)| {
            node.parent
                .as_ref()
                .map(|(parent, label)| (*parent, &**label, child))
        })
    }

    /// The centre of each node, and the size of the picture.
    fn layout(&self) -> (Vec<Point>, Point) {
        let label_width = |node: &Node| {
            node.parent
                .as_ref()
                .map_or(0.0, |parent| text_size(&parent.1).x)
        };
        let own_width = |node: &Node| (2.0 * node.half_width()).max(label_width(node)) + GAP;
        let (mut widths, mut inner_widths) = (vec![0.0; self.0.len()], vec![0.0; self.0.len()]);
        for (number, node) in self.0.iter().enumerate().rev() {
            widths[number] = own_width(node).max(inner_widths[number]);
            if let Some((parent, _)) = node.parent {
                inner_widths[parent] += widths[number];
            }
        }
        // Where the band of each node's next child starts.
        let (mut lefts, mut centres, mut right) =
            (Vec::<f64>::new(), Vec::<Point>::new(), MARGIN - TREE_GAP);
        for (number, node) in self.0.iter().enumerate() {
            let (next, y) = match node.parent {
                Some((parent, _)) => (&mut lefts[parent], centres[parent].y + LEVEL_HEIGHT),
                None => {
                    right += TREE_GAP;
                    (&mut right, MARGIN + RADIUS)
                }
            };
            let middle = *next + widths[number] / 2.0;
            *next += widths[number];
            centres.push(point(middle, y));
            lefts.push(middle - inner_widths[number] / 2.0);
        }
        let bottom = centres.iter().map(|centre| centre.y).fold(0.0, f64::max);
        (centres, point(right + MARGIN, bottom + RADIUS + MARGIN))
    }

    /// The ends of the line between two centres, and the centre of its label, which hides a part of it.
    fn line(parent: Point, child: Point) -> [Point; 3] {
        let (top, bottom) = (parent + point(0.0, RADIUS), child - point(0.0, RADIUS));
        [top, bottom, top + (bottom - top) * 0.6]
    }

    /// The picture in Graphviz's language.
    pub fn to_dot(&self) -> String {
        let mut dot =
            String::from("digraph tree {\n    ordering=out;\n    edge [arrowhead=none];\n");
        for (number, node) in self.0.iter().enumerate() {
            let shape = match node.shape {
                Shape::Box => "shape=box",
                Shape::Ring => "shape=ellipse",
                Shape::DoubleRing => "shape=ellipse, peripheries=2",
                Shape::DashedRing => "shape=ellipse, style=dashed",
            };
            dot += &format!(
                "    n{number} [label={}, {shape}, width=0.45, height=0.45];\n",
                quoted(&node.name)
            );
        }
        for (parent, label, child) in self.edges() {
            let label = if label.is_empty() {
                String::new()
            } else {
                format!(" [label={}]", quoted(label))
            };
            dot += &format!("    n{parent} -> n{child}{label};\n");
        }
        dot + "}\n"
    }

    /// The picture as a Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        let mut chart = String::from("flowchart TD\n");
        for (number, node) in self.0.iter().enumerate() {
            let name = mermaid(&node.name);
            chart += &match node.shape {
                Shape::Box => format!("    n{number}[{name}]\n"),
                Shape::Ring => format!("    n{number}(({name}))\n"),
                Shape::DoubleRing => format!("    n{number}((({name})))\n"),
                Shape::DashedRing => {
                    format!("    n{number}(({name}))\n    style n{number} stroke-dasharray:4\n")
                }
            };
        }
        for (parent, label, child) in self.edges() {
            let label = if label.is_empty() {
                String::new()
            } else {
                format!("|{}|", mermaid(label))
            };
            chart += &format!("    n{parent} ---{label} n{child}\n");
        }
        chart
    }

    /// A document with a white background.
    pub fn to_svg(&self) -> String {
        let (centres, size) = self.layout();
        let frame = |centre: Point, half: Point, style: &str| {
            let corner = centre - half;
            format!(
                r#"<rect x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}" {style}/>"#,
                corner.x,
                corner.y,
                2.0 * half.x,
                2.0 * half.y
            )
        };
        let text = |centre: Point, text: &str| {
            format!(
                r#"<text x="{:.1}" y="{:.1}">{}</text>"#,
                centre.x,
                centre.y + svg::BASELINE,
                escape_markup(text)
            )
        };
        let mut elements = vec![svg::opening("tree", point(0.0, 0.0), size, svg::ON_WHITE)];
        let mut labels = Vec::new();
        for (parent, label, child) in self.edges() {
            let [top, bottom, middle] = Self::line(centres[parent], centres[child]);
            elements.push(format!(
                r#"<path d="M{}" {}/>"#,
                svg::coordinates([top, bottom]),
                svg::STROKE
            ));
            labels.extend((!label.is_empty()).then(|| {
                frame(
                    middle,
                    text_size(label) * 0.5 + point(2.0, 0.0),
                    r#"fill="white""#,
                ) + &text(middle, label)
            }));
        }
        elements.extend(labels);
        for (node, &centre) in self.0.iter().zip(&centres) {
            let ring = |inset: f64, style: &str| {
                frame(
                    centre,
                    point(node.half_width() - inset, RADIUS - inset),
                    &format!("{style} {}", svg::STROKE),
                )
            };
            let outline = match node.shape {
                Shape::Box => ring(0.0, r#"rx="2""#),
                Shape::Ring => ring(0.0, r#"rx="16""#),
                Shape::DoubleRing => ring(0.0, r#"rx="16""#) + &ring(3.5, r#"rx="12.5""#),
                Shape::DashedRing => ring(0.0, r#"rx="16" stroke-dasharray="4 3""#),
            };
            elements.push(format!("<g>{outline}{}</g>", text(centre, &node.name)));
        }
        elements.join("\n") + "\n</svg>\n"
    }

    /// A LaTeX document whose page is the picture, or the reason why that is too big.
    pub fn to_tikz(&self) -> Result<String, String> {
        let (centres, size) = self.layout();
        let (at, mut body, mut labels) = (
            |place: Point| format!("({:.1},{:.1})", place.x, size.y - place.y),
            String::new(),
            String::new(),
        );
        for (parent, label, child) in self.edges() {
            let [top, bottom, middle] = Self::line(centres[parent], centres[child]);
            body += &format!("  \\draw {} -- {};\n", at(top), at(bottom));
            if !label.is_empty() {
                labels += &format!(
                    "  \\node[fill=white, inner sep=1pt] at {} {{{}}};\n",
                    at(middle),
                    tikz::escaped(label)
                );
            }
        }
        for (node, &centre) in self.0.iter().zip(&centres) {
            let style = match node.shape {
                Shape::Box => "",
                Shape::Ring => ", rounded corners=9.5pt",
                Shape::DoubleRing => ", rounded corners=9.5pt, double",
                Shape::DashedRing => ", rounded corners=9.5pt, dashed",
            };
            let [width, height] = [node.half_width(), RADIUS].map(|half| 2.0 * half * tikz::SCALE);
            body += &format!(
                "  \\node[draw{style}, minimum width={width:.1}pt, minimum height={height:.1}pt] at {} {{{}}};\n",
                at(centre),
                tikz::name(&node.name)
            );
        }
        tikz::document(size, &(body + &labels))
    }
}
