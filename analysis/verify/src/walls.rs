//! That each wall inside the support has a chamber on either side.

use gitfan_core::arithmetic::{Vector, negated, show, sum};
use rustc_hash::FxHashMap;

use crate::FaultKind;
use crate::fault::Checked;
use crate::hull::is_basis;
use crate::solid::Solid;
use crate::space::Space;

/// The number of inner walls, if they pair up and no chamber is repeated.
pub(crate) fn pair_up(chambers: &[Solid], space: &Space) -> Checked<usize> {
    if chambers.is_empty() {
        return Err(FaultKind::Gap
            .because("the list of chambers is empty, so the support is not covered")
            .into());
    }
    refuse_repeats(chambers)?;
    let inner = || {
        let walls =
            chambers.iter().flat_map(|chamber| chamber.facets.iter().map(move |f| (chamber, f)));
        walls.filter(|(_, facet)| !space.support.contains(*facet))
    };
    let walls: FxHashMap<(&Vector, Vec<&Vector>), &Solid> =
        inner().map(|(chamber, facet)| ((facet, chamber.rays_on(facet)), chamber)).collect();
    for (chamber, facet) in inner() {
        let opposite = negated(facet);
        let is_paired = walls.get(&(&opposite, chamber.rays_on(facet))).is_some_and(|other| {
            chamber.lines == other.lines || is_basis(space.width, &chamber.lines, &other.lines)
        });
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

fn refuse_repeats(chambers: &[Solid]) -> Checked {
    let mut seen = FxHashMap::default();
    for chamber in chambers {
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
