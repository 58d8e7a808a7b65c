//! Draws a laid-out picture as SVG, in the colour of the text around it.

use super::layout::{
    Disc, LINE_HEIGHT, LOOP_HEIGHT, Point, Route, lay_out, text_height, text_width,
};
use super::{Picture, escape_markup};

/// The layout takes seconds here, unoptimized, and a bigger picture cannot be read anyway.
const MAX_STATES: usize = 64;
const MAX_ARROWS: usize = 160;

impl Picture {
    /// A document with a white background, or the reason why the picture is too big.
    pub fn to_svg(&self) -> Result<String, String> {
        self.draw(r#" color="black" style="background:white""#, "\n")
    }

    /// An element on one line that takes its colour from the page.
    pub(super) fn to_inline_svg(&self) -> Result<String, String> {
        self.draw("", "")
    }

    fn draw(&self, colours: &str, separator: &str) -> Result<String, String> {
        let (states, arrows) = (self.circles.len(), self.arrows.len());
        if states > MAX_STATES || arrows > MAX_ARROWS {
            return Err(format!(
                "{states} states and {arrows} arrows pass the limit of {MAX_STATES} states and {MAX_ARROWS} arrows"
            ));
        }
        let (discs, routes) = lay_out(self);
        let mut canvas = Canvas {
            elements: Vec::new(),
            least: Point::splat(f64::MAX),
            greatest: Point::splat(f64::MIN),
        };
        for (disc, circle) in discs.iter().zip(&self.circles) {
            canvas.circle(disc.centre, disc.radius);
            if circle.is_accepting {
                canvas.circle(disc.centre, disc.radius - 4.0);
            }
            canvas.text(
                disc.centre.add(Point::new(0.0, 11.5)),
                &circle.name.replace('\n', " "),
            );
            if circle.is_start {
                let [tail, tip] =
                    [26.0, 0.0].map(|back| disc.centre.sub(Point::new(disc.radius + back, 0.0)));
                canvas.arrow(tail, &[[tail, tail, tip]]);
            }
            canvas.self_loop(disc);
        }
        routes.iter().for_each(|route| canvas.route(route, &discs));
        let (corner, size) = (
            canvas.least.sub(Point::splat(8.0)),
            canvas.greatest.sub(canvas.least).add(Point::splat(16.0)),
        );
        let head = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="state diagram" viewBox="{:.0} {:.0} {w:.0} {h:.0}" width="{w:.0}" height="{h:.0}"{colours} fill="currentColor" font-family="monospace" font-size="14" text-anchor="middle">"#,
            corner.x,
            corner.y,
            w = size.x,
            h = size.y
        );
        Ok([
            &[head],
            &canvas.elements[..],
            &["</svg>".into(), String::new()],
        ]
        .concat()
        .join(separator))
    }
}

/// The elements so far, and the corners of the box around them.
struct Canvas {
    elements: Vec<String>,
    least: Point,
    greatest: Point,
}

const STROKE: &str = r#"fill="none" stroke="currentColor" stroke-width="1.3""#;

fn unit(vector: Point) -> Point {
    vector.scale(1.0 / vector.length().max(1e-9))
}

impl Canvas {
    /// Extends the box to `point`, and gives its coordinates.
    fn reach(&mut self, point: Point) -> String {
        self.least = Point::new(self.least.x.min(point.x), self.least.y.min(point.y));
        self.greatest = Point::new(self.greatest.x.max(point.x), self.greatest.y.max(point.y));
        format!("{:.1},{:.1}", point.x, point.y)
    }

    fn circle(&mut self, centre: Point, radius: f64) {
        [radius, -radius]
            .into_iter()
            .for_each(|by| _ = self.reach(centre.add(Point::splat(by))));
        self.elements.push(format!(
            r#"<circle cx="{:.1}" cy="{:.1}" r="{radius:.1}" {STROKE}/>"#,
            centre.x, centre.y
        ));
    }

    /// Lines of text above `anchor`.
    fn text(&mut self, anchor: Point, text: &str) {
        self.reach(anchor.sub(Point::new(text_width(text) / 2.0, text_height(text))));
        self.reach(anchor.add(Point::new(text_width(text) / 2.0, 0.0)));
        for (above, line) in text.lines().rev().enumerate() {
            let y = anchor.y - 7.0 - LINE_HEIGHT * above as f64;
            self.elements.push(format!(
                r#"<text x="{:.1}" y="{y:.1}">{}</text>"#,
                anchor.x,
                escape_markup(line)
            ));
        }
    }

    /// Cubic curves from `start`, each as two control points and an end, and a head on the last.
    fn arrow(&mut self, start: Point, curves: &[[Point; 3]]) {
        let (start, points) = (
            self.reach(start),
            curves
                .concat()
                .into_iter()
                .map(|point| self.reach(point))
                .collect::<Vec<_>>(),
        );
        self.elements.push(format!(
            r#"<path d="M{start} C{}" {STROKE}/>"#,
            points.join(" ")
        ));
        let Some(&[_, control, tip]) = curves.last() else {
            return;
        };
        let back = unit(control.sub(tip)).scale(10.0);
        let corners = [tip, tip.add(back.rotate(0.38)), tip.add(back.rotate(-0.38))]
            .map(|corner| self.reach(corner));
        self.elements
            .push(format!(r#"<polygon points="{}"/>"#, corners.join(" ")));
    }

    fn self_loop(&mut self, disc: &Disc) {
        let Some(label) = &disc.self_loop else { return };
        let rise = (disc.radius * disc.radius - 81.0).sqrt();
        let at = |x: f64, above: f64| disc.centre.add(Point::new(x, -rise - above));
        self.arrow(
            at(-9.0, 0.0),
            &[[
                at(-22.0, LOOP_HEIGHT * 1.3),
                at(22.0, LOOP_HEIGHT * 1.3),
                at(9.0, 0.0),
            ]],
        );
        self.text(at(0.0, LOOP_HEIGHT), label);
    }

    /// A smooth curve from rim to rim, which is level at each point between.
    fn route(&mut self, route: &Route, discs: &[Disc]) {
        let rim = |disc: &Disc, towards: Point| {
            disc.centre
                .add(unit(towards.sub(disc.centre)).scale(disc.radius))
        };
        let (from, to) = (&discs[route.from], &discs[route.to]);
        let points = [
            &[rim(from, route.via[0])],
            &route.via[..],
            &[rim(to, route.via[route.via.len() - 1])],
        ]
        .concat();
        let direction = |at: usize| match at {
            0 => unit(points[0].sub(from.centre)),
            _ if at + 1 == points.len() => unit(to.centre.sub(points[at])),
            _ => Point::new((points[at + 1].x - points[at - 1].x).signum(), 0.0),
        };
        let curve = |at: usize| {
            let pull = (points[at + 1].x - points[at].x).abs().max(12.0) * 0.4;
            [
                points[at].add(direction(at).scale(pull)),
                points[at + 1].sub(direction(at + 1).scale(pull)),
                points[at + 1],
            ]
        };
        self.arrow(
            points[0],
            &(0..points.len() - 1).map(curve).collect::<Vec<_>>(),
        );
        self.text(route.anchor, &route.label);
    }
}
