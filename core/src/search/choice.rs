//! Which search finds the hyperplanes of a problem.
//!
//! `auto` samples the trees of the searches, which takes milliseconds, and starts the smaller one. The
//! number of orbits cannot be sampled, so that search is simply tried for a part of the expected time.
//! Nothing here looks at a clock, so every run, and every rank, makes the same choice.

use super::orbits::{self, orbits_of_directions};
use super::stars::Stars;
use crate::Result;
use crate::afaces::{FaceFinder, PickSpanning};
use crate::arithmetic::Vector;
use crate::backend::Search;
use crate::symmetry::LinearSymmetry;

/// A search that is expected to take fewer nanoseconds is started without a look at the others.
const QUICK: f64 = 1e6;
/// The part of the expected time for which the search by orbits is tried.
const TRIAL: f64 = 0.05;
/// A smaller group saves less than it costs to recognise its orbits.
const SMALL_GROUP: f64 = 1000.0;

/// The normals of hyperplanes among whose images are all that carry a facet of an orbit cone; `None`
/// if all faces from which spanning variables can be picked are to be listed instead.
pub(super) fn hyperplanes(
    faces: &FaceFinder,
    search: Search,
    pick: PickSpanning<'_>,
    group: &[LinearSymmetry],
) -> Result<Option<Vec<Vector>>> {
    let (chosen, normals) = match search {
        _ if faces.ideal.is_zero() => (Search::Exhaustive, None),
        Search::Exhaustive => (search, None),
        Search::Top => (search, Some(Stars::new(faces, group)?.hyperplanes()?)),
        Search::Orbits => (
            search,
            orbits::hyperplanes(faces, &orbits_of_directions(&faces.space, group)?, usize::MAX)?,
        ),
        Search::Auto => cheapest(faces, pick, group)?,
    };
    faces.space.monitor.counters().search = Some(chosen);
    Ok(normals)
}

fn cheapest(
    faces: &FaceFinder,
    pick: PickSpanning<'_>,
    group: &[LinearSymmetry],
) -> Result<(Search, Option<Vec<Vector>>)> {
    let space = &*faces.space;
    let stars = Stars::new(faces, group)?;
    let from_the_top = stars.estimate()?;
    if from_the_top < QUICK {
        return Ok((Search::Top, Some(stars.hyperplanes()?)));
    }
    let orbits = orbits_of_directions(space, group)?;
    let order = orbits.group_order.approximate();
    let listing = faces.search.estimate(pick, space, order)?;
    // Each face has up to one cover for each direction, whose least image takes as many steps again.
    let per_face = 100.0 * space.directions.all().len().pow(2) as f64;
    let limit = (TRIAL * from_the_top.min(listing) / per_face) as usize;
    if order >= SMALL_GROUP
        && let Some(normals) = orbits::hyperplanes(faces, &orbits, limit)?
    {
        return Ok((Search::Orbits, Some(normals)));
    }

    Ok(match listing < from_the_top {
        true => (Search::Exhaustive, None),
        false => (Search::Top, Some(stars.hyperplanes()?)),
    })
}
