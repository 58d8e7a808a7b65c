//! Draws a laid-out picture as SVG, in the colour of the text around it.

use super::layout::{Layout, Point, Stroke, Text, point};
use super::{Picture, escape_markup};

pub(super) const ON_WHITE: &str = r#" color="black" style="background:white""#;
pub(super) const STROKE: &str = r#"fill="none" stroke="currentColor" stroke-width="1.3""#;

/// From the middle of a line of text down to its baseline.
pub(super) const BASELINE: f64 = 4.5;

impl Picture {
    /// A document with a white background, or the reason why the picture is too big.
    pub fn to_svg(&self) -> Result<String, String> {
        self.draw(ON_WHITE, "\n")
    }

    /// An element on one line that takes its colour from the page.
    pub(crate) fn to_inline_svg(&self) -> Result<String, String> {
        self.draw("", "")
    }

    fn draw(&self, colours: &str, separator: &str) -> Result<String, String> {
        let layout = Layout::new(self)?;
        let area = layout.area();
        let mut elements = vec![opening("state diagram", area.least, area.size(), colours)];
        for (state, (disc, circle)) in layout.discs.iter().zip(&self.circles).enumerate() {
            let ring = |radius: f64| {
                format!(
                    r#"<circle cx="{:.1}" cy="{:.1}" r="{radius:.1}" {STROKE}/>"#,
                    disc.centre.x, disc.centre.y
                )
            };
            let inner = if circle.is_accepting {
                ring(disc.radius - 4.0)
            } else {
                String::new()
            };
            elements.push(format!(
                r#"<g data-state="{state}">{}{inner}{}</g>{}"#,
                ring(disc.radius),
                text(&disc.name),
                text(&disc.note)
            ));
        }
        elements.extend(
            layout
                .strokes
                .iter()
                .map(arrow)
                .chain(["</svg>".into(), String::new()]),
        );
        Ok(elements.join(separator))
    }
}

/// The first tag of a picture of this `kind`.
pub(super) fn opening(kind: &str, corner: Point, size: Point, colours: &str) -> String {
    let Point {
        x: width,
        y: height,
    } = size;
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{kind}" viewBox="{:.0} {:.0} {width:.0} {height:.0}" width="{width:.0}" height="{height:.0}"{colours} fill="currentColor" font-family="monospace" font-size="14" text-anchor="middle">"#,
        corner.x, corner.y,
    )
}

fn text(text: &Text) -> String {
    let line = |(centre, line): (Point, &str)| {
        format!(
            r#"<text x="{:.1}" y="{:.1}">{}</text>"#,
            centre.x,
            centre.y + BASELINE,
            escape_markup(line)
        )
    };
    text.lines().map(line).collect()
}

pub(super) fn coordinates(points: impl IntoIterator<Item = Point>) -> String {
    Vec::from_iter(
        points
            .into_iter()
            .map(|Point { x, y }| format!("{x:.1},{y:.1}")),
    )
    .join(" ")
}

fn arrow(stroke: &Stroke) -> String {
    let (start, last) = (
        stroke.curves[0].0[0],
        stroke.curves[stroke.curves.len() - 1].reversed(),
    );
    let (tip, along) = (last.0[0], last.outside(9.0).0[0] - last.0[0]);
    let back = along * (9.5 / along.length().max(1e-9));
    let side = point(back.y, -back.x) * 0.38;
    format!(
        r#"<path d="M{} C{}" {STROKE}/><polygon points="{}"/>{}"#,
        coordinates([start]),
        coordinates(
            stroke
                .curves
                .iter()
                .flat_map(|curve| curve.0.into_iter().skip(1))
        ),
        coordinates([tip, tip + back + side, tip + back - side]),
        text(&stroke.label)
    )
}
