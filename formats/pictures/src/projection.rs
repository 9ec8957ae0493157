//! A fan of rank 4: the edges of its cross-section, in parallel projection.

use std::collections::BTreeSet;

use gitfan_core::Result;
use gitfan_core::arithmetic::{Vector, dot};
use gitfan_core::backend::Interrupt;

use crate::chart::{Chart, inner};
use crate::page::{Point, distance, distance_to_segment};
use crate::palette::{Fill, Stroke};
use crate::refusals::no_section;
use crate::scene::{Number, Scene};
use crate::section::Section;
use crate::shown_fan::{MOST_CHAMBERS, ShownFan, chambers};

/// The vertices, and the edges, that the choice of a point of view tries to keep apart.
const SAMPLE: usize = 40;

type Edge = [Vector; 2];

/// The cross-section of a cone.
struct Polytope<'a> {
    vertices: &'a [Vector],
    inequalities: &'a [Vector],
}

pub(crate) fn draw(shown: &ShownFan, view: Option<[f64; 2]>) -> Result<Scene> {
    let Section { vertices, facets, chart } = Section::new(shown)?.ok_or_else(no_section)?;
    let (mut walls, mut cells) = (BTreeSet::new(), Vec::new());
    let chambers = chambers(&shown.fan, MOST_CHAMBERS)?;
    let task = shown.monitor().task("drawing chambers", Some(chambers.len() as u64));
    for chamber in chambers {
        task.advance(1)?;
        let facets = shown.facets(&chamber);
        let vertices = shown.generators(&facets)?.rays;
        walls.extend(Polytope { vertices: &vertices, inequalities: &facets }.edges(&task)?);
        cells.extend(shown.number(&chamber).map(|number| (vertices, number)));
    }
    let effective = Polytope { vertices: &vertices, inequalities: &facets };
    let moving =
        Polytope { vertices: &shown.generators(&shown.moving)?.rays, inequalities: &shown.moving };
    let camera = match view {
        Some(angles) => Camera::at(angles),
        None => Camera::best(&chart, [&effective, &moving], &task)?,
    };
    let place = |point: &[_]| camera.project(&chart.place(point));

    let nef_forms = shown.variety.as_ref().and_then(|variety| variety.nef.as_ref());
    let nef_rays =
        nef_forms.map(|forms| shown.generators(forms)).transpose()?.map(|cone| cone.rays);
    let nef = Polytope {
        vertices: nef_rays.as_deref().unwrap_or_default(),
        inequalities: nef_forms.map_or(&[], Vec::as_slice),
    };

    let mut scene = Scene::default();
    for (polytope, fill) in
        [(&effective, Fill::Support), (&moving, Fill::Moving), (&nef, Fill::Nef)]
    {
        let outline = convex_hull(polytope.vertices.iter().map(|vertex| place(vertex)).collect());
        scene.areas.extend((outline.len() >= 3).then_some((outline, fill)));
    }
    // A thin line would fill the gaps in the dashed edge that it runs along.
    let mut inner_walls = Vec::new();
    for wall in walls {
        task.check()?;
        if !effective.has_on_an_edge(&wall) && !moving.has_on_an_edge(&wall) {
            inner_walls.push(wall);
        }
    }
    for (polytope, edges, strokes) in [
        (&effective, inner_walls, [Stroke::HiddenWall, Stroke::Wall]),
        (&moving, moving.edges(&task)?, [Stroke::HiddenMoving, Stroke::Moving]),
        (&nef, nef.edges(&task)?, [Stroke::Nef; 2]),
        (&effective, effective.edges(&task)?, [Stroke::HiddenBoundary, Stroke::Boundary]),
    ] {
        let front: Vec<&Vector> = polytope
            .inequalities
            .iter()
            .filter(|form| camera.sees(&chart, polytope, form))
            .collect();
        let stroke =
            |edge: &Edge| strokes[usize::from(front.iter().any(|form| lies_on(edge, form)))];
        for edge in &edges {
            task.check()?;
            scene.lines.push((edge.each_ref().map(|end| place(end)), stroke(edge)));
        }
    }
    for (polytope, stroke) in [(&moving, Stroke::Moving), (&nef, Stroke::Nef)] {
        if let [point] = polytope.vertices {
            scene.lines.push(([place(point); 2], stroke));
        }
    }
    scene.lines.sort_by_key(|&(_, stroke)| stroke);
    scene.explain(Fill::Moving, Stroke::Moving, "moving cone");
    scene.explain(Fill::Nef, Stroke::Nef, "nef cone");
    for (vertices, number) in cells {
        let outline = convex_hull(vertices.iter().map(|vertex| place(vertex)).collect());
        scene.numbers.push(Number::new(number, outline));
    }
    for mark in &shown.marks {
        scene.mark(mark, chart.shows(&mark.point[..4]).then(|| place(&mark.point[..4])));
    }
    Ok(scene)
}

fn lies_on(edge: &Edge, form: &Vector) -> bool {
    edge.iter().all(|end| dot(form, end).is_zero())
}

impl Polytope<'_> {
    fn edges(&self, interrupt: &dyn Interrupt) -> Result<Vec<Edge>> {
        let mut edges = Vec::new();
        for pair in (0..self.vertices.len()).flat_map(|b| (0..b).map(move |a| [a, b])) {
            interrupt.check()?;
            let segment = pair.map(|i| self.vertices[i].clone());
            edges.extend(self.has_on_an_edge(&segment).then_some(segment));
        }
        Ok(edges)
    }

    /// Whether a segment lies on an edge, so that the least face that holds it has two vertices.
    fn has_on_an_edge(&self, segment: &Edge) -> bool {
        let holds = |form: &Vector| segment.iter().all(|end| dot(form, end).sign().is_ge());
        let tight: Vec<&Vector> =
            self.inequalities.iter().filter(|form| lies_on(segment, form)).collect();
        let on_face =
            self.vertices.iter().filter(|v| tight.iter().all(|form| dot(form, v).is_zero()));
        self.inequalities.iter().all(holds) && on_face.count() == 2
    }
}

fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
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

/// A parallel projection.
struct Camera {
    right: [f64; 3],
    up: [f64; 3],
    towards: [f64; 3],
}

impl Camera {
    fn at(angles: [f64; 2]) -> Self {
        let [(sin_a, cos_a), (sin_e, cos_e)] = angles.map(|angle| angle.to_radians().sin_cos());
        Self {
            right: [-sin_a, cos_a, 0.0],
            up: [-cos_a * sin_e, -sin_a * sin_e, cos_e],
            towards: [cos_a * cos_e, sin_a * cos_e, sin_e],
        }
    }

    /// The view in which vertices stay furthest from each other and from the edges that they are not on.
    fn best(chart: &Chart, polytopes: [&Polytope; 2], interrupt: &dyn Interrupt) -> Result<Self> {
        let vertices = polytopes.iter().flat_map(|polytope| polytope.vertices).take(SAMPLE);
        let points: Vec<Vec<f64>> = vertices.map(|vertex| chart.place(vertex)).collect();
        let edges = polytopes[0]
            .edges(interrupt)?
            .into_iter()
            .chain(polytopes[1].edges(interrupt)?)
            .take(SAMPLE);
        let outline: Vec<_> = edges.map(|edge| edge.map(|end| chart.place(&end))).collect();
        let crowding = |camera: &Self| {
            let seen: Vec<Point> = points.iter().map(|point| camera.project(point)).collect();
            let lines = outline.iter().map(|edge| edge.each_ref().map(|end| camera.project(end)));
            let to_points = (0..seen.len())
                .flat_map(|b| (0..b).map(move |a| (a, b)))
                .map(|(a, b)| distance(seen[a], seen[b]));
            let to_lines =
                lines.flat_map(|line| seen.iter().map(move |&p| distance_to_segment(p, line)));
            // A vertex on an edge adds the same to every view.
            to_points.chain(to_lines).map(|gap| 1.0 / (gap + 0.02).powi(2)).sum::<f64>()
        };
        let views = (0..72)
            .flat_map(|a| (2..9).map(move |e| Self::at([f64::from(5 * a), f64::from(5 * e)])));
        let scored = views.map(|camera| (crowding(&camera), camera));
        let best = scored.reduce(|old, new| if new.0 < old.0 * (1.0 - 1e-9) { new } else { old });
        Ok(best.expect("there are views").1)
    }

    fn project(&self, point: &[f64]) -> Point {
        [inner(&self.right, point), inner(&self.up, point)]
    }

    /// Whether the face of a polytope on which an inequality is tight is turned to the camera. A
    /// flat polytope hides nothing.
    fn sees(&self, chart: &Chart, polytope: &Polytope, form: &Vector) -> bool {
        let (on, off): (Vec<_>, Vec<_>) =
            polytope.vertices.iter().partition(|v| dot(form, v).is_zero());
        let ([a, b, c, ..], [behind, ..]) = (&on[..], &off[..]) else { return off.is_empty() };
        let [a, b, c, behind] = [a, b, c, behind].map(|vertex| chart.place(vertex));
        let [b, c, behind] = [b, c, behind].map(|point| [0, 1, 2].map(|i| point[i] - a[i]));
        let normal = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| b[i] * c[j] - b[j] * c[i]);
        inner(&normal, &behind) * inner(&normal, &self.towards) <= 0.0
    }
}
