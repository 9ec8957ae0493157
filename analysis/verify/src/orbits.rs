//! From the entries of a result to all the cones that it claims to be chambers.
//!
//! Stored symmetries only serve to write down more cones, each of which is then checked like any other.

use std::collections::BTreeSet;
use std::fmt;

use gitfan_core::arithmetic::{Int, Vector, dot, make_primitive, show};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Monitor, Result};

use crate::fault::Checked;
use crate::stored::vectors;
use crate::{Fault, FaultKind, StoredFan};

/// A cone that is claimed to be a chamber.
pub(crate) struct ListedCone {
    pub origin: Origin,
    pub facets: Vec<Vector>,
    pub rays: Option<Vec<Vector>>,
}

/// The entry that a cone comes from.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    position: usize,
    is_orbit: bool,
}

impl Origin {
    /// A fault whose message is the name of the cone, such as "chamber 3", followed by `rest`.
    pub(crate) fn fault(self, kind: FaultKind, rest: impl fmt::Display) -> Fault {
        Fault { entry: Some(self.position), ..kind.because(format!("{self} {rest}")) }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = if self.is_orbit { "a chamber of orbit" } else { "chamber" };
        write!(out, "{name} {}", self.position + 1)
    }
}

pub(crate) fn expand(
    stored: &StoredFan,
    width: usize,
    monitor: &Monitor,
) -> Checked<Vec<ListedCone>> {
    let symmetries: Vec<_> = stored.summary.symmetries.iter().flatten().map(vectors).collect();
    if symmetries
        .iter()
        .any(|rows| rows.len() != width || rows.iter().any(|row| row.len() != width))
    {
        let message = format!("one of the `symmetries` is no {width} x {width} matrix");
        return Err(FaultKind::Summary.because(message).into());
    }
    // The transposes act on normals as the inverses, which generate the same finite group.
    let column = |rows: &[Vector], j: usize| rows.iter().map(|row| row[j].clone()).collect();
    let transposes: Vec<Vec<Vector>> =
        symmetries.iter().map(|rows| (0..width).map(|j| column(rows, j)).collect()).collect();
    let task = monitor.task("expanding the listed orbits", Some(stored.entries.len() as u64));
    let mut listed = Vec::new();
    for (position, entry) in stored.entries.iter().enumerate() {
        let origin = Origin { position, is_orbit: entry.size.is_some() };
        let (facets, rays) = (vectors(&entry.facets), entry.rays.as_ref().map(vectors));
        if let Some(vector) = facets.iter().chain(rays.iter().flatten()).find(|v| v.len() != width)
        {
            let rest = format!("has the vector {}, but the grading has {width} rows", show(vector));
            return Err(origin.fault(FaultKind::Description, rest).into());
        }
        let others = match &entry.size {
            Some(size) => {
                other_members(&facets, &transposes, &size.0, &task)?.ok_or_else(|| {
                    origin.fault(
                        FaultKind::Summary,
                        format!("has not the stated number of images, {}", size.0),
                    )
                })?
            }
            None => BTreeSet::new(),
        };
        listed.push(ListedCone { origin, facets, rays });
        listed.extend(others.into_iter().map(|facets| ListedCone { origin, facets, rays: None }));
        task.advance(1)?;
    }
    Ok(listed)
}

/// The facets of the other images of a cone, if its orbit has the claimed size.
fn other_members(
    facets: &[Vector],
    maps: &[Vec<Vector>],
    size: &Int,
    interrupt: &dyn Interrupt,
) -> Result<Option<BTreeSet<Vec<Vector>>>> {
    let mut first = facets.to_vec();
    first.sort_unstable();
    let (mut members, mut pending) = (BTreeSet::new(), vec![first.clone()]);
    while let Some(member) = pending.pop() {
        interrupt.check()?;
        if members.contains(&member) {
            continue;
        }
        pending.extend(maps.iter().map(|map| image(map, &member)));
        members.insert(member);
        if Int::from(members.len()) > *size {
            return Ok(None);
        }
    }
    Ok((Int::from(members.len()) == *size && members.remove(&first)).then_some(members))
}

fn image(map: &[Vector], normals: &[Vector]) -> Vec<Vector> {
    let mut images: Vec<Vector> =
        normals.iter().map(|normal| map.iter().map(|row| dot(row, normal)).collect()).collect();
    images.iter_mut().for_each(|image| make_primitive(image));
    images.sort_unstable();
    images
}
