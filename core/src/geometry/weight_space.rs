//! The space of weights, with the means to compute with cones in it.

use std::sync::Arc;

use super::{Cone, Frame};
use crate::algebra::Face;
use crate::arithmetic::Vector;
use crate::backend::{ConeKernel, Generators};
use crate::{Monitor, Result};

/// What every geometric stage needs: coordinates, a kernel, and the monitor that can stop it.
/// Arguments are in the working coordinates of the frame, and a [`Cone`] is in the user's.
pub(crate) struct WeightSpace {
    pub frame: Frame,
    pub kernel: Box<dyn ConeKernel>,
    pub monitor: Arc<Monitor>,
}

impl WeightSpace {
    /// The generators of the cone on which all the vectors are non-negative.
    pub(crate) fn dual(&self, vectors: &[Vector]) -> Result<Generators> {
        self.kernel.generators(self.frame.dimension(), vectors, &*self.monitor)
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
