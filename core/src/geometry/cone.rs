//! Cones as users see them: both descriptions, in a form that depends on the cone alone.

use super::Frame;
use crate::arithmetic::{Echelon, Int, Vector, combine, dot, negated};
use crate::backend::{ConeKernel, Generators, Interrupt};
use crate::{Result, bits};

/// A rational polyhedral cone. All vectors are primitive and all lists sorted, so equal cones
/// compare equal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Cone {
    /// The dimension.
    pub dimension: usize,
    /// The irredundant inward normals, each within the linear span of the cone.
    pub facets: Vec<Vector>,
    /// The extreme rays modulo the lineality space, each orthogonal to that space.
    pub rays: Vec<Vector>,
    /// The echelon basis of the largest linear subspace in the cone.
    pub lineality: Vec<Vector>,
    /// The echelon basis of the linear forms that vanish on the cone.
    pub equations: Vec<Vector>,
}

impl Cone {
    /// The cone in the user's coordinates, from its generators and those of its dual.
    pub(crate) fn new(frame: &Frame, own: &Generators, dual: &Generators) -> Self {
        let width = frame.user_dimension();
        let points =
            |list: &[Vector]| list.iter().map(|p| frame.point_to_user(p)).collect::<Vec<_>>();
        let normals =
            |list: &[Vector]| list.iter().map(|n| frame.normal_to_user(n)).collect::<Vec<_>>();
        let mut equations = normals(&dual.lineality);
        if frame.dimension() < width {
            equations.extend(frame.equations());
        }
        let equations = Echelon::span(width, equations).rows().to_vec();
        let lineality = Echelon::span(width, points(&own.lineality)).rows().to_vec();
        Self {
            dimension: width - equations.len(),
            facets: orthogonal_parts(normals(&dual.rays), &equations),
            rays: orthogonal_parts(points(&own.rays), &lineality),
            lineality,
            equations,
        }
    }

    /// The cone on which `inequalities`, in working coordinates, hold.
    pub(crate) fn cut_out(
        frame: &Frame,
        kernel: &dyn ConeKernel,
        inequalities: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let own = kernel.generators(frame.dimension(), inequalities, interrupt)?;
        Ok(Self::new(frame, &own, &own.of_dual(frame.dimension(), inequalities)))
    }

    /// The cone over some vectors in working coordinates.
    pub(crate) fn over(
        frame: &Frame,
        kernel: &dyn ConeKernel,
        vectors: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let dual = kernel.generators(frame.dimension(), vectors, interrupt)?;
        Ok(Self::new(frame, &dual.of_dual(frame.dimension(), vectors), &dual))
    }

    /// Whether the cone contains a point.
    pub fn contains(&self, point: &[Int]) -> bool {
        self.facets.iter().all(|normal| dot(normal, point).sign().is_ge())
            && self.equations.iter().all(|equation| dot(equation, point).is_zero())
    }
}

impl Generators {
    /// Vectors whose non-negative combinations are the cone: the rays, and each line both ways.
    pub fn spanning(&self) -> Vec<Vector> {
        let lines = self.lineality.iter().flat_map(|line| [line.clone(), negated(line)]);
        lines.chain(self.rays.iter().cloned()).collect()
    }

    /// The generators of the dual cone, chosen from the `inequalities` that cut this one out. Those
    /// that vanish on all rays span its lines, and those with maximal sets of tight rays are its rays.
    fn of_dual(&self, dimension: usize, inequalities: &[Vector]) -> Self {
        let slack = |normal: &Vector| {
            let mut set = vec![0; self.rays.len().div_ceil(64)];
            let off = (0..self.rays.len()).filter(|&ray| !dot(normal, &self.rays[ray]).is_zero());
            off.for_each(|ray| bits::insert(&mut set, ray));
            set
        };
        let mut slacks: Vec<(Vec<u64>, &Vector)> =
            inequalities.iter().map(|n| (slack(n), n)).collect();
        slacks.sort_by_cached_key(|(set, _)| bits::members(set).count());
        let flat = slacks.partition_point(|(set, _)| bits::members(set).next().is_none());
        let lineality =
            Echelon::span(dimension, slacks.drain(..flat).map(|(_, n)| n)).rows().to_vec();
        let mut facets: Vec<(Vec<u64>, &Vector)> = Vec::new();
        for (set, normal) in slacks {
            if !facets.iter().any(|(less, _)| less.iter().zip(&set).all(|(a, b)| a & !b == 0)) {
                facets.push((set, normal));
            }
        }
        Self { rays: facets.into_iter().map(|(_, normal)| normal.clone()).collect(), lineality }
    }
}

/// The directions of the projections of `vectors` along a subspace with this basis, sorted.
pub fn orthogonal_parts(mut vectors: Vec<Vector>, subspace: &[Vector]) -> Vec<Vector> {
    let mut axes = subspace.to_vec();
    while let Some(axis) = axes.pop() {
        let length = dot(&axis, &axis);
        for vector in vectors.iter_mut().chain(&mut axes) {
            *vector = combine(&length, vector, &-dot(vector, &axis), &axis);
        }
    }
    vectors.sort_unstable();
    vectors
}
