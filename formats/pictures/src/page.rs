//! Points of the drawing plane, in floating point.

/// Coordinates that grow to the right and upwards.
pub(crate) type Point = [f64; 2];

/// The lower left and the upper right corner of the bounding box.
pub(crate) fn bounds(points: impl Iterator<Item = Point>) -> [Point; 2] {
    points.fold([[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]], |[low, high], point| {
        [[0, 1].map(|i| low[i].min(point[i])), [0, 1].map(|i| high[i].max(point[i]))]
    })
}

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

pub(crate) fn distance_to_segment(point: Point, [a, b]: [Point; 2]) -> f64 {
    let along = (point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1]);
    let share = (along / distance(a, b).powi(2).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    distance(point, between(a, b, share))
}

/// The point that has gone a share of the way from `a` to `b`.
pub(crate) fn between(a: Point, b: Point, share: f64) -> Point {
    [0, 1].map(|i| a[i] + share * (b[i] - a[i]))
}

/// The corners of the convex hull, counterclockwise, by Andrew's monotone chains.
pub(crate) fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let mut hull = Vec::new();
    for _ in ["lower", "upper"] {
        let mut chain: Vec<Point> = Vec::new();
        for &p in &points {
            while let [.., a, b] = chain[..]
                && (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]) < 1e-12
            {
                chain.pop();
            }
            chain.push(p);
        }
        chain.pop();
        hull.extend(chain);
        points.reverse();
    }
    hull
}
