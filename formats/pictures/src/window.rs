//! The part of a plane that a picture shows.

use gitfan_core::Result;
use gitfan_core::arithmetic::{Int, Rational, Vector, dot, make_primitive, unit};

use crate::chart::Chart;
use crate::dial::{Dial, arc};
use crate::marks::MarkedWeight;
use crate::page::{Point, distance};
use crate::polygon::Polygon;
use crate::refusals::no_section;
use crate::section::Section;
use crate::shown_fan::ShownFan;
use crate::subspace::integral;

/// The lattice is shown behind a fan of rank 2 whose degrees spread no further.
const SMALL_GRID: i64 = 16;

/// A convex polygon in a plane. Its points have three homogeneous coordinates: those of a space of
/// dimension 3, or those of a space of dimension 2 and their denominator.
pub(crate) struct Window {
    pub polygon: Polygon,
    /// The sides at which the picture is cut off although the fan goes on.
    frame: Vec<Vector>,
    chart: Chart,
    /// The direction that is drawn as horizontal.
    base: Point,
    /// Takes the place of the chart in a linear plane that is not drawn to scale.
    pub dial: Option<Dial>,
}

impl Window {
    pub(crate) fn new(shown: &ShownFan) -> Result<Self> {
        if shown.space.dimension() == 2 {
            return Self::around_marks(shown);
        }
        match Section::new(shown)? {
            Some(section) => Ok(Self::of_section(section)),
            None if shown.is_slice => Ok(Self::around_basis()),
            None => Err(no_section()),
        }
    }

    /// The cross-section, standing on its longest side.
    fn of_section(section: Section) -> Self {
        let polygon = Polygon::around(section.vertices);
        let mut window =
            Self { polygon, frame: Vec::new(), chart: section.chart, base: [1.0, 0.0], dial: None };
        let sides = window.polygon.edges().map(|(a, b)| [window.place(a), window.place(b)]);
        // The tolerance keeps rounding from choosing among sides of equal length.
        let longer = |old: [Point; 2], new: [Point; 2]| {
            if distance(new[0], new[1]) > 1.001 * distance(old[0], old[1]) { new } else { old }
        };
        let [a, b] = sides.reduce(longer).expect("a polygon has sides");
        // The centre is the origin, and is to lie above the side.
        let length = distance(a, b).copysign(a[0] * b[1] - a[1] * b[0]);
        window.base = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
        window
    }

    /// A box around the origin and the marks of a linear plane.
    fn around_marks(shown: &ShownFan) -> Result<Self> {
        let range = |axis: usize| {
            let values = shown
                .marks
                .iter()
                .map(|m| Rational::new(m.point[axis].clone(), m.point[2].clone()));
            let zero = Rational::from(Int::ZERO);
            [values.clone().fold(zero.clone(), Ord::min), values.fold(zero, Ord::max)]
        };
        let [x, y] = [0, 1].map(range);
        let extent = (&x[1] - &x[0]).max(&y[1] - &y[0]);
        let margin = &extent / Int::from(5);
        let [x, y] = [x, y].map(|[low, high]| [low - &margin, high + &margin]);
        let corner = |i: usize, j: usize| vec![x[i].clone(), y[j].clone(), Int::ONE.into()];
        let corners =
            integral(&[corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)], shown.monitor())?;
        Ok(Self::framed(corners, Chart::plane(&extent)))
    }

    /// The affine plane through the three weights, in a hexagon around their triangle.
    fn around_basis() -> Self {
        let corners = [[2, -1, 0], [2, 0, -1], [0, 2, -1], [-1, 2, 0], [-1, 0, 2], [0, -1, 2]];
        let corners = corners.map(|corner| corner.map(Int::from).to_vec()).to_vec();
        let triangle: Vec<Vector> = (0..3).map(|axis| unit(3, axis)).collect();
        Self::framed(corners, Chart::round(vec![Int::ONE; 3], &triangle, &triangle))
    }

    fn framed(mut corners: Vec<Vector>, chart: Chart) -> Self {
        corners.iter_mut().for_each(|corner| make_primitive(corner));
        let polygon = Polygon(corners);
        Self { frame: polygon.sides(), polygon, chart, base: [1.0, 0.0], dial: None }
    }

    fn shows(&self, point: &[Int]) -> bool {
        self.chart.shows(point) && self.frame.iter().all(|side| dot(side, point).sign().is_ge())
    }

    pub(crate) fn place(&self, point: &[Int]) -> Point {
        if let Some(dial) = &self.dial {
            return dial.place(point);
        }
        let (place, [cos, sin]) = (self.chart.place(point), self.base);
        [cos * place[0] + sin * place[1], cos * place[1] - sin * place[0]]
    }

    /// The place of a mark, if it has one. On a dial all stand at one distance from the origin.
    pub(crate) fn place_of(&self, mark: &MarkedWeight) -> Option<Point> {
        let (point, radius) = (&mark.point[..3], if self.dial.is_some() { 0.8 } else { 1.0 });
        self.shows(point).then(|| self.place(point).map(|x| radius * x))
    }

    /// The outline of a polygon. On a dial the frame, which runs counterclockwise, is a circle.
    pub(crate) fn corners(&self, polygon: &Polygon) -> Vec<Point> {
        let mut corners = Vec::new();
        for (a, b) in polygon.edges() {
            corners.push(self.place(a));
            if self.dial.is_some() && self.is_on_frame(a, b) {
                corners.extend(arc(self.place(a), self.place(b)));
            }
        }
        corners
    }

    /// The edges that are not on the frame.
    pub(crate) fn edges<'a>(
        &self,
        polygon: &'a Polygon,
    ) -> impl Iterator<Item = (&'a Vector, &'a Vector)> {
        polygon.edges().filter(|(a, b)| !self.is_on_frame(a, b))
    }

    fn is_on_frame(&self, a: &[Int], b: &[Int]) -> bool {
        self.frame.iter().any(|side| dot(side, a).is_zero() && dot(side, b).is_zero())
    }

    /// The lattice points in a small box, and none in a large one.
    pub(crate) fn lattice(&self) -> Vec<Point> {
        let extent = |corner: &Vector| corner[0].abs().max(corner[1].abs()) / &corner[2];
        if self.polygon.0.iter().any(|corner| extent(corner) > SMALL_GRID.into()) {
            return Vec::new();
        }
        let range = || -SMALL_GRID..=SMALL_GRID;
        let points = range().flat_map(|x| range().map(move |y| [x, y, 1].map(Int::from)));
        points.filter(|point| self.shows(point)).map(|point| self.place(&point)).collect()
    }
}
