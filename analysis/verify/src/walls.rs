//! Checks that each wall inside the support has a chamber on either side.

use gitfan_core::Monitor;
use gitfan_core::arithmetic::{negated, show, sum};
use rustc_hash::FxHashMap;

use crate::FaultKind;
use crate::fault::Checked;
use crate::full_cone::FullCone;
use crate::hull::is_basis;
use crate::weight_space::WeightSpace;

/// The number of inner walls, if they pair up and no chamber is repeated.
pub(crate) fn pair_up(
    chambers: &[FullCone],
    space: &WeightSpace,
    monitor: &Monitor,
) -> Checked<usize> {
    if chambers.is_empty() {
        return Err(FaultKind::Gap
            .because("the list of chambers is empty, so the support is not covered")
            .into());
    }
    refuse_repeats(chambers, monitor)?;
    let inner = || {
        let walls =
            chambers.iter().flat_map(|chamber| chamber.facets.iter().map(move |f| (chamber, f)));
        walls.filter(|(_, facet)| !space.support.contains(*facet))
    };
    let (task, mut walls) = (monitor.task("listing inner walls", None), FxHashMap::default());
    for (chamber, facet) in inner() {
        walls.insert((facet, chamber.rays_on(facet)), chamber);
        task.advance(1)?;
    }
    drop(task);
    let task = monitor.task("pairing inner walls", Some(walls.len() as u64));
    for (chamber, facet) in inner() {
        task.advance(1)?;
        let opposite = negated(facet);
        let is_paired = match walls.get(&(&opposite, chamber.rays_on(facet))) {
            Some(other) => {
                chamber.lines == other.lines
                    || is_basis(space.width, &chamber.lines, &other.lines, &task)?
            }
            None => false,
        };
        if !is_paired {
            let point = sum(space.width, chamber.rays_on(facet));
            let rest = format!(
                "shares its wall with the normal {} with no other chamber, so the support is not \
                 covered face to face just beyond {}",
                show(facet),
                show(&point)
            );
            return Err(chamber.origin.fault(FaultKind::Gap, rest).at(point).into());
        }
    }
    Ok(walls.len() / 2)
}

fn refuse_repeats(chambers: &[FullCone], monitor: &Monitor) -> Checked {
    let task = monitor.task("looking for repeated chambers", Some(chambers.len() as u64));
    let mut seen = FxHashMap::default();
    for chamber in chambers {
        task.advance(1)?;
        let mut facets = Vec::from_iter(&chamber.facets);
        facets.sort_unstable();
        if let Some(earlier) = seen.insert(facets, chamber.origin) {
            return Err(chamber
                .origin
                .fault(FaultKind::Repeated, format!("repeats {earlier}"))
                .into());
        }
    }
    Ok(())
}
