//! The number of cones of each dimension, without a list of them.
//!
//! Fix a generic point inside the support. From the relative interior of any cone of the fan, a
//! small step towards that point leads into exactly one chamber, which counts the cone. So a chamber
//! counts those of its faces that lie in no facet which separates it from the point, as in a line
//! shelling. Members of an orbit with the same pattern of separating facets count the same numbers,
//! so the face lattice is walked once for each pattern.

use gitfan_core::arithmetic::{Int, Vector, dot, interior_point};
use gitfan_core::backend::Interrupt;
use gitfan_core::geometry::{Halfspace, Perturbed};
use gitfan_core::{Orbit, Result, Task, bits};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::CompleteFan;
use crate::complete_fan::too_large;

/// The most chambers in one orbit. Only the numbers of their facets are held, so more fit than
/// [`CompleteFan::CAPACITY`].
const LARGEST_ORBIT: usize = 10 * CompleteFan::CAPACITY;

/// A face of one chamber, as the bit set of its rays.
type Rays = Vec<u64>;

impl CompleteFan<'_> {
    /// The numbers of cones with 1, 2, ... dimensions more than the lineality space.
    ///
    /// # Errors
    /// If an orbit does not fit in memory, the run is stopped or the kernel fails.
    pub fn f_vector(&self) -> Result<Vec<Int>> {
        if let Some(orbit) = self.orbits.iter().find(|orbit| orbit.size > LARGEST_ORBIT.into()) {
            return Err(too_large(&format!("an orbit has {} chambers", orbit.size), LARGEST_ORBIT));
        }
        let length = self.fan.dimension() - self.fan.lineality().len();
        let boundary: Vec<Vector> =
            self.fan.boundary().iter().map(|&f| self.fan.normal(f)).collect();
        let inside = interior_point(
            self.solver.problem().grading().n_rows(),
            &boundary,
            &**self.solver.monitor(),
        )?;
        let target = Perturbed(vec![inside.expect("the support is full-dimensional")]).generic();
        let task = self.task_over_chambers("counting the faces of chambers");
        let shares = self.orbits.par_iter().map_init(FxHashMap::default, |known, orbit| {
            let separates = |facet| target.sign(&self.fan.normal(facet)).is_lt();
            self.faces_counted_by(orbit, length, &task, |facet| {
                *known.entry(facet).or_insert_with(|| separates(facet))
            })
        });
        let add = |a: Vec<Int>, b: Vec<Int>| Ok(a.into_iter().zip(b).map(|(a, b)| a + b).collect());
        shares.try_reduce(|| vec![Int::ZERO; length], add)
    }

    /// The part of the f-vector that the chambers of one orbit count.
    fn faces_counted_by(
        &self,
        orbit: &Orbit,
        length: usize,
        task: &Task,
        mut separates: impl FnMut(Halfspace) -> bool,
    ) -> Result<Vec<Int>> {
        let mut patterns: FxHashMap<Vec<bool>, u64> = FxHashMap::default();
        self.fan.visit_images(&orbit.representative, |facets| {
            *patterns.entry(facets.iter().map(|&f| separates(f)).collect()).or_default() += 1;
        })?;
        let rays = self.fan.cone(&orbit.representative)?.rays;
        let facets = orbit.representative.facets().iter();
        let facets: Vec<Rays> = facets
            .map(|&f| task.check().map(|()| rays_on(&self.fan.normal(f), &rays)))
            .collect::<Result<_>>()?;
        let mut share = vec![Int::ZERO; length];
        for (pattern, members) in patterns {
            let side = |wanted: bool| -> Vec<Rays> {
                facets
                    .iter()
                    .zip(&pattern)
                    .filter(|(_, is)| **is == wanted)
                    .map(|(f, _)| f.clone())
                    .collect()
            };
            let mut count =
                FaceCount { excluded: side(true), counts: vec![0; length], interrupt: task };
            count.descend(length, &side(false))?;
            for (total, count) in share.iter_mut().zip(count.counts) {
                *total += &(Int::from(count) * Int::from(members));
            }
            task.advance(members)?;
        }
        Ok(share)
    }
}

fn rays_on(normal: &Vector, rays: &[Vector]) -> Rays {
    let mut set = vec![0; rays.len().div_ceil(64)];
    let tight = (0..rays.len()).filter(|&ray| dot(normal, &rays[ray]).is_zero());
    tight.for_each(|ray| bits::insert(&mut set, ray));
    set
}

/// The depth-first walk of Kliem and Stump through a face lattice, which meets each face once.
struct FaceCount<'a> {
    /// Faces that are left out together with all their subfaces: separating or already visited.
    excluded: Vec<Rays>,
    counts: Vec<u64>,
    interrupt: &'a dyn Interrupt,
}

impl FaceCount<'_> {
    /// Counts a face and those below it, given its facets that are not excluded.
    fn descend(&mut self, dimension: usize, facets: &[Rays]) -> Result<()> {
        let Some(below) = dimension.checked_sub(1) else { return Ok(()) };
        self.interrupt.check()?;
        self.counts[below] += 1;
        let outer = self.excluded.len();
        for (position, facet) in facets.iter().enumerate() {
            let ridges = self.ridges(facet, &facets[position + 1..]);
            self.descend(below, &ridges)?;
            self.excluded.push(facet.clone());
        }
        self.excluded.truncate(outer);
        Ok(())
    }

    /// The maximal intersections of a facet with others, less the excluded ones.
    fn ridges(&self, facet: &Rays, others: &[Rays]) -> Vec<Rays> {
        let within = |small: &Rays, large: &Rays| small.iter().zip(large).all(|(a, b)| a & !b == 0);
        let mut ridges: Vec<Rays> = Vec::new();
        for other in others {
            let shared: Rays = facet.iter().zip(other).map(|(a, b)| a & b).collect();
            if !self.excluded.iter().chain(&ridges).any(|face| within(&shared, face)) {
                ridges.retain(|ridge| !within(ridge, &shared));
                ridges.push(shared);
            }
        }
        ridges
    }
}
