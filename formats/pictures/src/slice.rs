//! Plane pictures: a walk from chamber to chamber that never leaves the plane, and so does not need
//! the whole fan.

use std::collections::BTreeSet;

use gitfan_core::arithmetic::{Vector, negated, sum};
use gitfan_core::backend::Interrupt;
use gitfan_core::geometry::Perturbed;
use gitfan_core::{Chamber, Result};

use crate::motif::{MOST_CHAMBERS, Motif, refusal};
use crate::numbers::Number;
use crate::polygon::Polygon;
use crate::scene::{Fill, Scene, Stroke};
use crate::section::no_area;
use crate::window::Window;

pub(crate) fn draw(motif: &Motif) -> Result<Scene> {
    let window = Window::new(motif)?;
    let mut scene = Scene::default();
    let mut walls = BTreeSet::new();
    for (chamber, region) in regions(motif, &window)? {
        walls.extend(window.edges(&region).map(|(a, b)| (a.min(b).clone(), a.max(b).clone())));
        let number = motif.number(&chamber);
        scene.numbers.extend(number.map(|number| Number::new(number, window.corners(&region))));
    }
    let [support, mut moving, effective] = [&motif.support, &motif.moving, &motif.effective]
        .map(|forms| window.polygon.clipped(forms));
    // In a linear plane a cone of one point is the origin, and in a cross-section it is a ray.
    if motif.space.dimension() == 2 && moving.0.len() == 1 {
        moving.0.clear();
    }
    scene.areas.push((window.corners(&support), Fill::Support));
    if motif.space.dimension() == 2 && !motif.is_slice {
        scene.grid = window.lattice();
    }
    scene
        .lines
        .extend(walls.iter().map(|(a, b)| ([window.place(a), window.place(b)], Stroke::Wall)));
    for (polygon, stroke) in [(&effective, Stroke::Boundary), (&moving, Stroke::Moving)] {
        scene.lines.extend(
            window.edges(polygon).map(|(a, b)| ([window.place(a), window.place(b)], stroke)),
        );
    }
    scene.areas.extend(moving.has_area().then(|| (window.corners(&moving), Fill::Moving)));
    for mark in &motif.marks {
        scene.mark(mark, window.shows(&mark.point[..3]).then(|| window.place(&mark.point[..3])));
    }
    Ok(scene)
}

/// The chambers that meet the window in an area. If the plane lies in a wall, several chambers
/// give the same area, and one of them stands for all.
fn regions(motif: &Motif, window: &Window) -> Result<Vec<(Chamber, Polygon)>> {
    let support = window.polygon.clipped(&motif.support);
    if !support.has_area() {
        return Err(no_area());
    }
    let mut pending = vec![Perturbed(vec![sum(3, &support.0)]).generic()];
    let (mut seen, mut regions) = (BTreeSet::new(), Vec::new());
    while let Some(point) = pending.pop() {
        motif.solver.monitor().check()?;
        let weight = Perturbed(point.0.iter().map(|term| motif.space.weight(term)).collect());
        let Some(chamber) = motif.fan.chamber_at(&weight)? else { continue };
        let region = support.clipped(&motif.facets(&chamber));
        if !seen.insert(BTreeSet::from_iter(region.0.clone())) {
            continue;
        }
        let outwards = negated(&sum(3, &region.0));
        let beyond = |(a, b): (&Vector, &Vector)| {
            Perturbed(vec![sum(3, [a, b]), outwards.clone(), a.clone()])
        };
        pending.extend(window.edges(&region).map(beyond));
        regions.push((chamber, region));
        if regions.len() > MOST_CHAMBERS {
            return Err(refusal(format!(
                "the picture would have more than {MOST_CHAMBERS} chambers"
            )));
        }
    }
    Ok(regions)
}
