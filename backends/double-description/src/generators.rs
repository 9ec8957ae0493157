//! The rays and lines of a cone, cutting with its inequalities in the order given.

use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::{Generators, Interrupt};

use crate::arithmetic::{Abort, Arithmetic};
use crate::cone::Cone;
use crate::processor::Job;

/// An arithmetic whose vectors are their integer coordinates.
pub(crate) trait Coordinates: Arithmetic {
    fn normal(normal: &[Int]) -> Result<Self::Normal, Abort>;
    /// The primitive vector in the same direction.
    fn primitive(&self, vector: &Self::Vector) -> Vector;
}

/// The job of finding the generators of the cone that some inequalities cut out.
pub(crate) struct Intersection<'a, A> {
    pub arithmetic: A,
    pub inequalities: &'a [Vector],
    pub interrupt: &'a dyn Interrupt,
}

impl<A: Coordinates> Job for Intersection<'_, A> {
    type Output = Result<Generators, Abort>;

    #[inline(always)]
    fn run(self) -> Self::Output {
        let Self { arithmetic, inequalities, interrupt } = self;
        let mut cone = Cone::new(arithmetic);
        cone.reset(inequalities.len().div_ceil(64));
        for inequality in inequalities {
            cone.check_stop(interrupt)?;
            let normal = A::normal(inequality)?;
            match inequalities.len() {
                ..=64 if A::IS_MACHINE => cone.cut::<true>(normal, interrupt)?,
                _ => cone.cut::<false>(normal, interrupt)?,
            }
        }
        let primitive = |vector| cone.arithmetic.primitive(vector);
        Ok(Generators {
            rays: cone.rays.iter().map(primitive).collect(),
            lineality: cone.lines.iter().map(primitive).collect(),
        })
    }
}
