//! Which search finds the hyperplanes of a problem.
//!
//! `auto` estimates the work of the search from the top, from a sample of its tree. The others are
//! then tried with that much work, and given up if it does not suffice. Nothing here looks at a
//! clock, so every run, and every member of a team, makes the same choice.

use super::orbits::{self, orbits_of_directions};
use super::stars::Stars;
use crate::Result;
use crate::afaces::{Allowance, FaceFinder};
use crate::arithmetic::Vector;
use crate::backend::{Interrupt, Search};
use crate::symmetry::LinearSymmetry;

/// A search from the top that is estimated at less than this is started without trying the others.
/// Work is counted in the nominal nanoseconds of an [`Allowance`].
const QUICK: f64 = 1e6;
/// The most work that the exhaustive search gets before the search by orbits is tried.
const FIRST_TRY: f64 = 3e9;
/// A smaller group saves less than it costs to recognise its orbits.
const SMALL_GROUP: f64 = 500.0;
/// The exhaustive search keeps every face in memory, so on a large problem it is taken only if it
/// is so many times faster.
const LISTING_MARGIN: f64 = 8.0;

/// What a search ends with.
pub(super) enum Found<T> {
    /// The normals of hyperplanes among whose images are all that carry a facet of an orbit cone.
    Hyperplanes(Vec<Vector>),
    /// The list of the exhaustive search.
    Faces(T),
}

/// Runs a search. `list` is the exhaustive one.
pub(super) fn run<T>(
    faces: &FaceFinder,
    search: Search,
    group: &[LinearSymmetry],
    list: impl Fn(&Allowance) -> Result<T>,
) -> Result<Found<T>> {
    let record = |search| faces.space.monitor.counters().search = Some(search);
    let search = if faces.ideal.is_zero() { Search::Exhaustive } else { search };
    record(search);
    Ok(match search {
        Search::Exhaustive => Found::Faces(list(&Allowance::unlimited())?),
        Search::Top => Found::Hyperplanes(Stars::new(faces, group)?.hyperplanes()?),
        Search::Orbits => {
            let orbits = orbits_of_directions(&faces.space, group)?;
            Found::Hyperplanes(
                orbits::hyperplanes(faces, &orbits, usize::MAX)?.expect("there is no limit"),
            )
        }
        Search::Auto => {
            let (chosen, found) = cheapest(faces, group, list)?;
            record(chosen);
            found
        }
    })
}

fn cheapest<T>(
    faces: &FaceFinder,
    group: &[LinearSymmetry],
    list: impl Fn(&Allowance) -> Result<T>,
) -> Result<(Search, Found<T>)> {
    let space = &*faces.space;
    let stars = Stars::new(faces, group)?;
    let work = stars.estimate()?;
    let try_listing = |limit: f64| {
        let allowance = Allowance::new(limit as u64);
        match list(&allowance) {
            Err(_) if allowance.is_spent() => space.monitor.check().map(|()| None),
            listed => listed.map(Some),
        }
    };
    if work > QUICK
        && let Some(listed) = try_listing(work.min(FIRST_TRY))?
    {
        return Ok((Search::Exhaustive, Found::Faces(listed)));
    }
    if work > FIRST_TRY {
        let orbits = orbits_of_directions(space, group)?;
        // With n directions a face has up to n closed faces just above it, and the least image of
        // each takes about n steps of 100 ns.
        let limit = work / (100.0 * space.directions.all().len().pow(2) as f64);
        if orbits.group_order.approximate() >= SMALL_GROUP
            && let Some(normals) = orbits::hyperplanes(faces, &orbits, limit as usize)?
        {
            return Ok((Search::Orbits, Found::Hyperplanes(normals)));
        }
        if work > LISTING_MARGIN * FIRST_TRY
            && let Some(listed) = try_listing(work / LISTING_MARGIN)?
        {
            return Ok((Search::Exhaustive, Found::Faces(listed)));
        }
    }
    Ok((Search::Top, Found::Hyperplanes(stars.hyperplanes()?)))
}
