//! Plane pictures: a walk from chamber to chamber that never leaves the plane, and so does not need
//! the whole fan.

use std::collections::{BTreeMap, BTreeSet};

use gitfan_core::arithmetic::{Vector, negated, sum};
use gitfan_core::backend::Interrupt;
use gitfan_core::geometry::Perturbed;
use gitfan_core::{Chamber, Result};

use crate::dial::Dial;
use crate::palette::{Fill, Stroke};
use crate::polygon::Polygon;
use crate::refusals::{no_area, refusal};
use crate::regions::Regions;
use crate::scene::{Number, Scene};
use crate::shown_fan::{MOST_CHAMBERS, ShownFan};
use crate::window::Window;

pub(crate) fn draw(shown: &ShownFan) -> Result<Scene> {
    let (mut window, mut scene) = (Window::new(shown)?, Scene::default());
    let (chambers, polygons): (Vec<_>, Vec<_>) = cells(shown, &window)?.into_iter().unzip();
    if shown.space.dimension() == 2 {
        let cones = [&shown.effective, &shown.moving].map(|forms| window.polygon.clipped(forms));
        let edges = polygons.iter().chain(&cones).flat_map(|polygon| window.edges(polygon));
        window.dial = Dial::if_needed(&shown.marks, edges.flat_map(|(a, b)| [a, b]));
    }
    let regions = Regions::new(shown, &chambers)?;
    scene.areas.push((window.corners(&window.polygon.clipped(&shown.support)), Fill::Support));
    // For each wall the colours on its sides.
    let mut walls = BTreeMap::<_, Vec<Option<Fill>>>::new();
    let task = shown.monitor().task("drawing chambers", Some(chambers.len() as u64));
    for ((chamber, polygon), &fill) in chambers.iter().zip(&polygons).zip(&regions.fills) {
        task.advance(1)?;
        for (a, b) in window.edges(polygon) {
            walls.entry((a.min(b), a.max(b))).or_default().push(fill);
        }
        scene.areas.extend(fill.map(|fill| (window.corners(polygon), fill)));
        scene
            .numbers
            .extend(shown.number(chamber).map(|n| Number::new(n, window.corners(polygon))));
    }
    for ((a, b), sides) in walls {
        let is_inner = matches!(sides[..], [Some(left), Some(right)] if left == right);
        let stroke = if is_inner { Stroke::WallInRegion } else { Stroke::Wall };
        scene.lines.push(([window.place(a), window.place(b)], stroke));
    }
    scene.lines.sort_by_key(|&(_, stroke)| stroke);
    add_cones(&mut scene, shown, &window);
    scene.keys.extend(regions.keys);
    scene.notes.extend(regions.note.map(|note| (note, Vec::new())));
    if window.dial.is_some() {
        scene.notes.push(("not to scale: rays at even angles", Vec::new()));
    } else if shown.space.dimension() == 2 && !shown.is_slice {
        scene.grid = window.lattice();
    }
    for mark in &shown.marks {
        scene.mark(mark, window.place_of(mark));
    }
    Ok(scene)
}

/// The outlines of the effective, the moving and the nef cone.
fn add_cones(scene: &mut Scene, shown: &ShownFan, window: &Window) {
    let nef = shown.variety.as_ref().and_then(|variety| variety.nef.as_ref());
    let cones = [(&shown.effective, Stroke::Boundary), (&shown.moving, Stroke::Moving)];
    for (forms, stroke) in cones.into_iter().chain(nef.map(|forms| (forms, Stroke::Nef))) {
        let polygon = window.polygon.clipped(forms);
        // In a linear plane a cone of one point is the origin, and in a cross-section it is a ray.
        if shown.space.dimension() == 2 && polygon.0.len() == 1 {
            continue;
        }
        let edges = window.edges(&polygon);
        scene.lines.extend(edges.map(|(a, b)| ([window.place(a), window.place(b)], stroke)));
        if stroke == Stroke::Moving && polygon.has_area() && shown.variety.is_none() {
            scene.areas.push((window.corners(&polygon), Fill::Moving));
        }
    }
    scene.explain(Fill::Moving, Stroke::Moving, "moving cone");
    scene.explain(Fill::Nef, Stroke::Nef, "nef cone");
}

/// The chambers that meet the window in an area. If the plane lies in a wall, several chambers
/// give the same area, and one of them stands for all.
fn cells(shown: &ShownFan, window: &Window) -> Result<Vec<(Chamber, Polygon)>> {
    let support = window.polygon.clipped(&shown.support);
    if !support.has_area() {
        return Err(no_area());
    }
    let mut pending = vec![Perturbed(vec![sum(3, &support.0)]).generic()];
    let (mut seen, mut cells) = (BTreeSet::new(), Vec::new());
    let task = shown.monitor().task("finding the chambers in the plane", None);
    while let Some(point) = pending.pop() {
        task.check()?;
        let weight = Perturbed(point.0.iter().map(|term| shown.space.weight(term)).collect());
        let Some(chamber) = shown.fan.chamber_at(&weight)? else { continue };
        let cell = support.clipped(&shown.facets(&chamber));
        if !seen.insert(BTreeSet::from_iter(cell.0.clone())) {
            continue;
        }
        let outwards = negated(&sum(3, &cell.0));
        let beyond = |(a, b): (&Vector, &Vector)| {
            Perturbed(vec![sum(3, [a, b]), outwards.clone(), a.clone()])
        };
        pending.extend(window.edges(&cell).map(beyond));
        cells.push((chamber, cell));
        task.advance(1)?;
        if cells.len() > MOST_CHAMBERS {
            return Err(refusal(format!(
                "the picture would have more than {MOST_CHAMBERS} chambers"
            )));
        }
    }
    Ok(cells)
}
