//! The space of weights, with the means to compute with cones in it.

use std::sync::Arc;

use super::{Cone, Directions, Frame};
use crate::algebra::Face;
use crate::arithmetic::{Echelon, Vector};
use crate::backend::{ConeKernel, Generators, Interrupt};
use crate::{Monitor, Result};

/// What every geometric stage needs: coordinates, a kernel, and the monitor that can stop it.
/// Arguments are in the working coordinates of the frame, and a [`Cone`] is in the user's.
pub(crate) struct WeightSpace {
    pub frame: Frame,
    pub directions: Directions,
    pub kernel: Box<dyn ConeKernel>,
    pub monitor: Arc<Monitor>,
}

impl WeightSpace {
    /// The generators of the cone on which all the vectors are non-negative.
    pub(crate) fn dual(&self, vectors: &[Vector]) -> Result<Generators> {
        self.kernel.generators(self.frame.dimension(), vectors, &*self.monitor)
    }

    /// Variables of a face whose degrees are independent and `rank` in number, if there are such.
    pub(crate) fn independent_in(&self, face: Face, rank: usize) -> Result<Option<Face>> {
        let (mut span, mut picked, mut seen) =
            (Echelon::new(self.frame.dimension()), Face::EMPTY, Face::EMPTY);
        for variable in face.iter() {
            let Some(direction) = self.directions.leader(variable).filter(|&d| !seen.contains(d))
            else {
                continue;
            };
            if span.rank() == rank {
                break;
            }
            self.monitor.check()?;
            seen = seen.with(direction);
            if span.insert(self.frame.degree(variable)) {
                picked = picked.with(variable);
            }
        }
        Ok((span.rank() == rank).then_some(picked))
    }

    /// The facets of the cone of a face that cut the effective cone, sorted, and the variables
    /// whose degrees lie in the cone; `None` if it is not full-dimensional.
    pub(crate) fn cutting_facets(&self, face: Face) -> Result<Option<(Vec<Vector>, Face)>> {
        let own = self.directions.of(face);
        let dual = self.dual(&self.frame.degrees_of(own))?;
        let others = self.directions.all() - own;
        let (mut normals, mut enclosed) = (dual.rays, others);
        normals.retain(|normal| {
            let cut_off = self.frame.select(others, normal, |sign| sign.is_lt());
            enclosed = enclosed - cut_off;
            !cut_off.is_empty()
        });
        normals.sort_unstable();
        Ok(dual
            .lineality
            .is_empty()
            .then(|| (normals, self.directions.variables_on(own | enclosed))))
    }

    /// The cone over the degrees of a face.
    pub(crate) fn cone_over(&self, face: Face) -> Result<Cone> {
        let degrees = self.frame.degrees_of(face);
        let dual = self.dual(&degrees)?;
        let own = dual.of_dual(self.frame.dimension(), &degrees, &*self.monitor)?;
        Cone::new(&self.frame, &own, &dual, &*self.monitor)
    }

    /// The cone on which some inequalities hold.
    pub(crate) fn cone_cut_out_by(&self, inequalities: &[Vector]) -> Result<Cone> {
        let own = self.dual(inequalities)?;
        let dual = own.of_dual(self.frame.dimension(), inequalities, &*self.monitor)?;
        Cone::new(&self.frame, &own, &dual, &*self.monitor)
    }

    /// The full-dimensional cone with exactly these facets.
    pub(crate) fn cone_with_facets(&self, facets: Vec<Vector>) -> Result<Cone> {
        let own = self.dual(&facets)?;
        let dual = Generators { rays: facets, lineality: Vec::new() };
        Cone::new(&self.frame, &own, &dual, &*self.monitor)
    }
}
