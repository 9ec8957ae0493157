//! Cones as users see them: both descriptions, in a form that depends on the cone alone.

use super::Frame;
use crate::arithmetic::{Echelon, Int, Vector, combine, dot, negated};
use crate::backend::{Generators, Interrupt, Uninterrupted};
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
    pub(crate) fn new(
        frame: &Frame,
        own: &Generators,
        dual: &Generators,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let width = frame.user_dimension();
        let convert = |list: &[Vector], to_user: fn(&Frame, &[Int]) -> Vector| {
            let converted = list.iter().map(|v| interrupt.check().map(|()| to_user(frame, v)));
            converted.collect::<Result<Vec<_>>>()
        };
        let mut equations = frame.equations().to_vec();
        if !dual.lineality.is_empty() {
            equations.extend(convert(&dual.lineality, Frame::normal_to_user)?);
            equations = Echelon::try_span(width, equations, interrupt)?.rows().to_vec();
        }
        let lines = convert(&own.lineality, Frame::point_to_user)?;
        let lineality = Echelon::try_span(width, lines, interrupt)?.rows().to_vec();
        let normals = convert(&dual.rays, Frame::normal_to_user)?;
        let rays = convert(&own.rays, Frame::point_to_user)?;
        // The normals already lie in the span of the degrees.
        let thin = if dual.lineality.is_empty() { &[] } else { &equations[..] };
        Ok(Self {
            dimension: width - equations.len(),
            facets: try_orthogonal_parts(normals, thin, interrupt)?,
            rays: try_orthogonal_parts(rays, &lineality, interrupt)?,
            lineality,
            equations,
        })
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
    /// that vanish on all rays span its lines, and those with maximal sets of tight rays are its
    /// rays.
    pub(super) fn of_dual(
        &self,
        dimension: usize,
        inequalities: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let slack = |normal: &Vector| {
            let mut set = vec![0; self.rays.len().div_ceil(64)];
            let off = (0..self.rays.len()).filter(|&ray| !dot(normal, &self.rays[ray]).is_zero());
            off.for_each(|ray| bits::insert(&mut set, ray));
            set
        };
        let mut slacks: Vec<(Vec<u64>, &Vector)> = inequalities
            .iter()
            .map(|n| interrupt.check().map(|()| (slack(n), n)))
            .collect::<Result<_>>()?;
        slacks.sort_by_cached_key(|(set, _)| bits::members(set).count());
        let flat = slacks.partition_point(|(set, _)| bits::members(set).next().is_none());
        let lines = slacks.drain(..flat).map(|(_, normal)| normal);
        let lineality = Echelon::try_span(dimension, lines, interrupt)?.rows().to_vec();
        let mut facets: Vec<(Vec<u64>, &Vector)> = Vec::new();
        for (set, normal) in slacks {
            interrupt.check()?;
            if !facets.iter().any(|(less, _)| less.iter().zip(&set).all(|(a, b)| a & !b == 0)) {
                facets.push((set, normal));
            }
        }
        Ok(Self { rays: facets.into_iter().map(|(_, normal)| normal.clone()).collect(), lineality })
    }
}

/// The directions of the projections of `vectors` along a subspace with this basis, sorted.
pub fn orthogonal_parts(vectors: Vec<Vector>, subspace: &[Vector]) -> Vec<Vector> {
    try_orthogonal_parts(vectors, subspace, &Uninterrupted).expect("nothing asks to stop")
}

fn try_orthogonal_parts(
    mut vectors: Vec<Vector>,
    subspace: &[Vector],
    interrupt: &dyn Interrupt,
) -> Result<Vec<Vector>> {
    let mut axes = subspace.to_vec();
    while let Some(axis) = axes.pop() {
        let length = dot(&axis, &axis);
        for vector in vectors.iter_mut().chain(&mut axes) {
            interrupt.check()?;
            *vector = combine(&length, vector, &-dot(vector, &axis), &axis);
        }
    }
    vectors.sort_unstable();
    Ok(vectors)
}
