//! Plane pictures: a walk from chamber to chamber that never leaves the plane, and so does not need
//! the whole fan.

use std::collections::BTreeSet;

use gitfan_core::arithmetic::{Vector, negated, sum};
use gitfan_core::backend::Interrupt;
use gitfan_core::geometry::Perturbed;
use gitfan_core::{Chamber, Result};

use crate::palette::{Fill, Stroke};
use crate::polygon::Polygon;
use crate::refusals::{no_area, refusal};
use crate::scene::{Number, Scene};
use crate::shown_fan::{MOST_CHAMBERS, ShownFan};
use crate::window::Window;

pub(crate) fn draw(shown: &ShownFan) -> Result<Scene> {
    let window = Window::new(shown)?;
    let mut scene = Scene::default();
    let mut walls = BTreeSet::new();
    let regions = regions(shown, &window)?;
    let task = shown.monitor().task("drawing chambers", Some(regions.len() as u64));
    for (chamber, region) in regions {
        task.advance(1)?;
        walls.extend(window.edges(&region).map(|(a, b)| (a.min(b).clone(), a.max(b).clone())));
        let number = shown.number(&chamber);
        scene.numbers.extend(number.map(|number| Number::new(number, window.corners(&region))));
    }
    let [support, mut moving, effective] = [&shown.support, &shown.moving, &shown.effective]
        .map(|forms| window.polygon.clipped(forms));
    // In a linear plane a cone of one point is the origin, and in a cross-section it is a ray.
    if shown.space.dimension() == 2 && moving.0.len() == 1 {
        moving.0.clear();
    }
    scene.areas.push((window.corners(&support), Fill::Support));
    if shown.space.dimension() == 2 && !shown.is_slice {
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
    for mark in &shown.marks {
        scene.mark(mark, window.shows(&mark.point[..3]).then(|| window.place(&mark.point[..3])));
    }
    Ok(scene)
}

/// The chambers that meet the window in an area. If the plane lies in a wall, several chambers
/// give the same area, and one of them stands for all.
fn regions(shown: &ShownFan, window: &Window) -> Result<Vec<(Chamber, Polygon)>> {
    let support = window.polygon.clipped(&shown.support);
    if !support.has_area() {
        return Err(no_area());
    }
    let mut pending = vec![Perturbed(vec![sum(3, &support.0)]).generic()];
    let (mut seen, mut regions) = (BTreeSet::new(), Vec::new());
    let task = shown.monitor().task("finding the chambers in the plane", None);
    while let Some(point) = pending.pop() {
        task.check()?;
        let weight = Perturbed(point.0.iter().map(|term| shown.space.weight(term)).collect());
        let Some(chamber) = shown.fan.chamber_at(&weight)? else { continue };
        let region = support.clipped(&shown.facets(&chamber));
        if !seen.insert(BTreeSet::from_iter(region.0.clone())) {
            continue;
        }
        let outwards = negated(&sum(3, &region.0));
        let beyond = |(a, b): (&Vector, &Vector)| {
            Perturbed(vec![sum(3, [a, b]), outwards.clone(), a.clone()])
        };
        pending.extend(window.edges(&region).map(beyond));
        regions.push((chamber, region));
        task.advance(1)?;
        if regions.len() > MOST_CHAMBERS {
            return Err(refusal(format!(
                "the picture would have more than {MOST_CHAMBERS} chambers"
            )));
        }
    }
    Ok(regions)
}
