//! Cones as far as they lie in the support.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::Face;
use crate::arithmetic::Vector;
use crate::backend::Interrupt;
use crate::geometry::{Frame, WeightSpace};
use crate::support::SupportCone;
use crate::symmetry::{LinearSymmetry, orbit};
use crate::{Monitor, Result};

/// A full-dimensional cone that cuts the support. It stands for its orbit.
pub(super) struct Candidate<T> {
    /// The facets of its intersection with the support that are not those of the support, sorted.
    pub normals: Vec<Vector>,
    /// The variables whose degrees satisfy them.
    pub closure: Face,
    /// Where it comes from, once for each cone that has this intersection with the support.
    pub sources: Vec<T>,
}

/// The distinct parts that some cones have in the support, from large to small. Each cone is given
/// by its facets that cut the effective cone. `group` must preserve the support.
pub(super) fn restrict<T: Send>(
    space: &WeightSpace,
    support: &SupportCone,
    mut cones: Vec<(Vec<Vector>, T)>,
    group: &[LinearSymmetry],
) -> Result<Vec<Candidate<T>>> {
    let monitor = &*space.monitor;
    if !support.is_effective {
        let all = cones.iter().flat_map(|(normals, _)| normals);
        let implied = implied_normals(support, all, group, monitor)?;
        let task = monitor.task("restricting cones to the support", Some(cones.len() as u64));
        let restrict = |(mut normals, source): (Vec<Vector>, T)| {
            task.advance(1)?;
            normals.retain(|normal| !implied.contains(normal));
            Ok(support.restrict(normals, monitor)?.map(|normals| (normals, source)))
        };
        cones = cones
            .into_par_iter()
            .map(restrict)
            .filter_map(Result::transpose)
            .collect::<Result<_>>()?;
    }
    let mut merged: FxHashMap<Vec<Vector>, Vec<T>> = FxHashMap::default();
    for (normals, source) in cones.into_iter().filter(|(normals, _)| !normals.is_empty()) {
        monitor.check()?;
        merged.entry(normals).or_default().push(source);
    }
    let candidate = |(normals, sources): (Vec<Vector>, Vec<T>)| {
        monitor.check().map(|()| Candidate {
            closure: closure(&space.frame, &normals),
            normals,
            sources,
        })
    };
    let mut all: Vec<Candidate<T>> =
        merged.into_par_iter().map(candidate).collect::<Result<_>>()?;
    all.par_sort_unstable_by(|a, b| {
        b.closure.cmp(&a.closure).then_with(|| a.normals.cmp(&b.normals))
    });
    Ok(all)
}

fn closure(frame: &Frame, normals: &[Vector]) -> Face {
    normals
        .iter()
        .fold(frame.variables(), |inside, normal| frame.select(inside, normal, |s| s.is_ge()))
}

/// The distinct orbits of some normals, each with the one that was met first in front.
pub(super) fn normal_orbits<'a>(
    normals: impl Iterator<Item = &'a Vector>,
    group: &[LinearSymmetry],
    monitor: &Monitor,
) -> Result<Vec<Vec<Vector>>> {
    let (mut seen, mut orbits) = (FxHashSet::default(), Vec::new());
    for normal in normals {
        monitor.check()?;
        if !seen.contains(normal) {
            let members = orbit(normal.clone(), group, |n, g| g.normals.apply(n), monitor)?;
            seen.extend(members.iter().cloned());
            orbits.push(members);
        }
    }
    Ok(orbits)
}

/// Those of the normals that the support implies, with one linear program for each orbit.
fn implied_normals<'a>(
    support: &SupportCone,
    normals: impl Iterator<Item = &'a Vector>,
    group: &[LinearSymmetry],
    monitor: &Monitor,
) -> Result<FxHashSet<Vector>> {
    let orbits = normal_orbits(normals, group, monitor)?;
    let task = monitor.task("comparing hyperplanes with the support", Some(orbits.len() as u64));
    let if_implied = |members: Vec<Vector>| {
        task.advance(1)?;
        Ok(if support.implies(&members[0], monitor)? { members } else { Vec::new() })
    };
    let implied: Vec<_> = orbits.into_par_iter().map(if_implied).collect::<Result<_>>()?;
    Ok(implied.into_iter().flatten().collect())
}
