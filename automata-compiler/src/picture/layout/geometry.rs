//! Points, boxes and curves. The unit is a pixel, and `y` grows downwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl Point {
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }
}

/// A box with level sides.
#[derive(Clone, Copy)]
pub struct Area {
    pub least: Point,
    pub greatest: Point,
}

impl Area {
    pub fn around(centre: Point, size: Point) -> Self {
        Self {
            least: centre - size * 0.5,
            greatest: centre + size * 0.5,
        }
    }

    /// The smallest one that has all the `points`.
    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let none = Self {
            least: point(f64::MAX, f64::MAX),
            greatest: point(f64::MIN, f64::MIN),
        };
        points
            .into_iter()
            .fold(none, |Self { least, greatest }, Point { x, y }| Self {
                least: point(least.x.min(x), least.y.min(y)),
                greatest: point(greatest.x.max(x), greatest.y.max(y)),
            })
    }

    pub fn size(self) -> Point {
        self.greatest - self.least
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.least.x <= other.greatest.x
            && other.least.x <= self.greatest.x
            && self.least.y <= other.greatest.y
            && other.least.y <= self.greatest.y
    }
}

/// A cubic Bézier curve: its start, two control points and its end.
#[derive(Clone, Copy)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    pub fn line(from: Point, to: Point) -> Self {
        Self([from, from + (to - from) * 0.3, from + (to - from) * 0.7, to])
    }

    pub fn reversed(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([d, c, b, a])
    }

    /// The part from `share` on, by de Casteljau's algorithm.
    fn tail(self, share: f64) -> Self {
        let ([a, b, c, d], mix) = (self.0, |from: Point, to: Point| from + (to - from) * share);
        let (left, middle, right) = (mix(a, b), mix(b, c), mix(c, d));
        Self([
            mix(mix(left, middle), mix(middle, right)),
            mix(middle, right),
            right,
            d,
        ])
    }

    /// Points along it, a few pixels apart.
    pub fn samples(self) -> impl Iterator<Item = Point> {
        let count = (self
            .0
            .windows(2)
            .map(|side| (side[1] - side[0]).length())
            .sum::<f64>()
            / 3.0) as usize
            + 1;
        (0..=count).map(move |step| self.tail(step as f64 / count as f64).0[0])
    }

    /// The part that lies further than `radius` from its start.
    pub fn outside(self, radius: f64) -> Self {
        let (mut inside, mut outside) = (0.0, 1.0);
        for _ in 0..16 {
            let middle = (inside + outside) / 2.0;
            *if (self.tail(middle).0[0] - self.0[0]).length() < radius {
                &mut inside
            } else {
                &mut outside
            } = middle;
        }
        self.tail(outside)
    }
}

/// The slope at each of `points`, which go from left to right, of a curve that never overshoots
/// them: Fritsch and Butland, "A method for constructing local monotone piecewise cubic
/// interpolants" (1984).
pub fn slopes(points: &[Point]) -> Vec<f64> {
    let secants: Vec<_> = points
        .windows(2)
        .map(|pair| (pair[1].y - pair[0].y) / (pair[1].x - pair[0].x))
        .collect();
    let mean = |pair: &[f64]| {
        if pair[0] * pair[1] > 0.0 {
            2.0 * pair[0] * pair[1] / (pair[0] + pair[1])
        } else {
            0.0
        }
    };
    let inner: Vec<_> = secants.windows(2).map(mean).collect();
    let at_end = |secant: f64, next: Option<&f64>| 1.5 * secant - 0.5 * next.unwrap_or(&secant);
    [
        &[at_end(secants[0], inner.first())],
        &inner[..],
        &[at_end(secants[secants.len() - 1], inner.last())],
    ]
    .concat()
}

/// The curves through `points` that have these `slopes` there.
pub fn spline(points: &[Point], slopes: &[f64]) -> Vec<Curve> {
    let curve = |(ends, slopes): (&[Point], &[f64])| {
        let third = (ends[1].x - ends[0].x) / 3.0;
        Curve([
            ends[0],
            ends[0] + point(1.0, slopes[0]) * third,
            ends[1] - point(1.0, slopes[1]) * third,
            ends[1],
        ])
    };
    points
        .windows(2)
        .zip(slopes.windows(2))
        .map(curve)
        .collect()
}
