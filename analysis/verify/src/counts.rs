//! Checks that the summary of a result agrees with its chambers.

use std::collections::{BTreeMap, BTreeSet};

use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::{Monitor, Result};

use crate::fault::Checked;
use crate::full_cone::{FullCone, flaw_in_list};
use crate::hull::is_basis;
use crate::stored::{Number, OrbitSize, Summary, vectors};
use crate::{FaultKind, StoredFan};

/// The other checks have shown that `chambers` are those of the fan.
pub(crate) fn check(stored: &StoredFan, chambers: &[FullCone], monitor: &Monitor) -> Checked {
    let summary = &stored.summary;
    let refuse =
        |flaw: Option<String>| flaw.map_or(Ok(()), |flaw| Err(FaultKind::Summary.because(flaw)));
    refuse(differs("n_chambers", &summary.n_chambers, chambers.len().into()))?;
    refuse(flaw_in_orbits(stored, chambers.len().into()))?;
    refuse(flaw_in_lineality(summary, &chambers[0].lines, monitor)?)?;
    Ok(refuse(flaw_in_rays(summary, chambers, monitor)?)?)
}

fn differs(key: &str, claimed: &Option<Number>, actual: Int) -> Option<String> {
    let Number(claimed) = claimed.as_ref()?;
    (*claimed != actual).then(|| format!("`{key}` is {claimed}, but there are {actual}"))
}

fn flaw_in_orbits(stored: &StoredFan, n_chambers: Int) -> Option<String> {
    let Summary { orbit_sizes, n_orbits, group_order, .. } = &stored.summary;
    let mut listed: BTreeMap<&Int, Int> = BTreeMap::new();
    for Number(size) in stored.entries.iter().filter_map(|entry| entry.size.as_ref()) {
        *listed.entry(size).or_default() += &Int::ONE;
    }
    let claimed: BTreeMap<&Int, Int> = match orbit_sizes {
        Some(sizes) => {
            sizes.iter().map(|OrbitSize { size, number }| (&size.0, number.0.clone())).collect()
        }
        None if listed.is_empty() => return None,
        None => listed.clone(),
    };
    let total: Int = claimed.iter().map(|(&size, number)| size * number).sum();
    let is_possible = |size: &&Int| {
        size.sign().is_gt() && group_order.as_ref().is_none_or(|order| (&order.0 % *size).is_zero())
    };
    if total != n_chambers {
        Some(format!("`orbit_sizes` add up to {total} chambers, but there are {n_chambers}"))
    } else if !listed.is_empty() && listed != claimed {
        Some("`orbit_sizes` are not the sizes of the listed orbits".to_owned())
    } else if let Some(size) = claimed.keys().find(|size| !is_possible(size)) {
        Some(format!("the size {size} of an orbit is no divisor of `group_order`"))
    } else {
        differs("n_orbits", n_orbits, claimed.into_values().sum())
    }
}

fn flaw_in_lineality(
    summary: &Summary,
    lines: &[Vector],
    monitor: &Monitor,
) -> Result<Option<String>> {
    let Some(claimed) = &summary.lineality else { return Ok(None) };
    let width = lines.first().map_or(0, Vec::len);
    Ok((!is_basis(width, &vectors(claimed), lines, monitor)?)
        .then(|| "`lineality` is no basis of the largest subspace in the chambers".to_owned()))
}

fn flaw_in_rays(
    summary: &Summary,
    chambers: &[FullCone],
    monitor: &Monitor,
) -> Result<Option<String>> {
    let task = monitor.task("collecting the rays of chambers", Some(chambers.len() as u64));
    let mut rays = BTreeSet::new();
    for chamber in chambers {
        rays.extend(&chamber.rays);
        task.advance(1)?;
    }
    let rays: Vec<Vector> = rays.into_iter().cloned().collect();
    Ok(differs("n_rays", &summary.n_rays, rays.len().into()).or_else(|| {
        let flaw = flaw_in_list(vectors(summary.rays.as_ref()?), &rays)?;
        Some(format!("`rays` is wrong: {flaw}"))
    }))
}
