//! A fan of rank 4: the edges of its cross-section, in parallel projection.

use std::collections::BTreeSet;

use gitfan_core::Result;
use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::Interrupt;

use crate::camera::Camera;
use crate::page::convex_hull;
use crate::palette::{Fill, Stroke};
use crate::polytope::{Edge, Polytope, lies_on};
use crate::refusals::no_section;
use crate::scene::{Number, Scene};
use crate::section::Section;
use crate::shown_fan::{MOST_CHAMBERS, ShownFan, chambers};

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
