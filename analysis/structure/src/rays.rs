//! The rays of a fan, from those of one chamber in each orbit.

use gitfan_core::Result;
use gitfan_core::arithmetic::{Vector, dot, make_primitive};
use gitfan_core::backend::Interrupt;
use gitfan_core::geometry::orthogonal_parts;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::CompleteFan;
use crate::complete_fan::too_large;

/// Chambers whose rays are computed together.
const BATCH: usize = 1024;

impl CompleteFan<'_> {
    /// The rays of all chambers, sorted.
    ///
    /// # Errors
    /// If there are more than [`CompleteFan::CAPACITY`], the run is stopped or the kernel fails.
    pub fn rays(&self) -> Result<Vec<Vector>> {
        let (symmetries, lineality) = (self.fan.symmetries(), self.fan.lineality());
        let image = |matrix: &Vec<Vector>, ray: &Vector| {
            let mut image: Vector = matrix.iter().map(|row| dot(row, ray)).collect();
            make_primitive(&mut image);
            image
        };
        let task = self
            .solver
            .monitor()
            .task("collecting the rays of orbits", Some(self.orbits.len() as u64));
        let mut known = FxHashSet::default();
        for batch in self.orbits.chunks(BATCH) {
            let cones = batch
                .par_iter()
                .map(|orbit| task.advance(1).and_then(|()| self.fan.cone(&orbit.representative)));
            let cones: Vec<_> = cones.collect::<Result<_>>()?;
            let mut pending: Vec<Vector> = cones.into_iter().flat_map(|cone| cone.rays).collect();
            while let Some(ray) = pending.pop() {
                if known.contains(&ray) {
                    continue;
                }
                task.check()?;
                let images = symmetries.iter().map(|matrix| image(matrix, &ray)).collect();
                pending.extend(orthogonal_parts(images, &lineality));
                known.insert(ray);
                if known.len() > Self::CAPACITY {
                    return Err(too_large("the fan has too many rays", Self::CAPACITY));
                }
            }
        }
        let mut rays = Vec::from_iter(known);
        rays.par_sort_unstable();
        Ok(rays)
    }
}
