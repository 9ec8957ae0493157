//! The smallest toric variety that holds a model.

use gitfan_core::Result;
use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Vector, unit};

use crate::Model;

/// The fan of a toric variety in which a model is closed, and meets every closed orbit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ToricFan {
    /// The variables that are not contracted.
    pub variables: Face,
    /// The primitive ray of each of them in turn.
    pub rays: Vec<Vector>,
    /// The positions of the rays of each maximal cone, counted from 0, in lexicographic order.
    pub maximal_cones: Vec<Vec<usize>>,
}

impl Model<'_> {
    /// The rays are Gale dual to the classes, and the cones are the complements of the minimal
    /// relevant faces.
    ///
    /// # Errors
    /// If the run is stopped or a backend fails.
    pub fn ambient_fan(&self) -> Result<ToricFan> {
        let (ring, variables) = (self.ring, self.kept());
        let cone = |face: &Face| {
            variables.iter().enumerate().filter(|&(_, x)| !face.contains(x)).map(|x| x.0).collect()
        };
        let mut maximal_cones: Vec<Vec<usize>> = self.minimal_faces()?.iter().map(cone).collect();
        maximal_cones.sort_unstable();

        let task = ring.monitor().task("finding the rays of the toric variety", None);
        let pair = |(place, x)| (ring.classes.of(x), unit(variables.len(), place));
        let pairs = Vec::from_iter(variables.iter().enumerate().map(pair));
        let characters =
            ring.classes.generated_by(self.contracted, &task)?.preimage(&pairs, &task)?;
        let ray = |place: usize| characters.basis().map(|row| row[place].clone()).collect();
        Ok(ToricFan { variables, rays: (0..variables.len()).map(ray).collect(), maximal_cones })
    }
}
