//! The linear maps that permute the degrees and the orbit cones, and preserve the support.
//!
//! They are detected as automorphisms of a graph on the degrees, whose colours record the invariant
//! inner product, the multiplicities, and how the degrees lie to each cone.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::automorphisms::{Detected, colour};
use super::canonical::Weights;
use super::linear::{gram_graph, normal_map};
use super::permutation::orbit_leaders;
use super::stabilisers::StabiliserChain;
use super::{Canonicaliser, Permutation};
use crate::Result;
use crate::algebra::Variable;
use crate::arithmetic::{Int, Vector, dot, make_primitive, primitive, sum};
use crate::geometry::{ConeTable, Frame, Halfspace, Matrix};
use crate::interrupt::Interrupt;

const PERMUTES: &str = "the cones and the support are closed under the group";

/// A group of symmetries of the fan, as permutations of its *points*: the distinct non-zero
/// degrees.
pub(crate) struct FanGroup {
    pub(super) points: Vec<Vector>,
    pub(super) generators: Vec<Permutation>,
    pub(super) chain: StabiliserChain,
    /// Each halfspace as the primitive vector of its values on the points, which a symmetry
    /// permutes.
    values: FxHashMap<Halfspace, Vector>,
    by_values: FxHashMap<Vector, Halfspace>,
    /// Whether detection ended at its budget.
    pub may_be_larger: bool,
}

impl FanGroup {
    /// The group that some symmetries of the `variables` induce, and all others if `detect` is set.
    pub(crate) fn new<'a>(
        frame: &Frame,
        cones: &ConeTable,
        variables: impl Iterator<Item = &'a Permutation>,
        detect: bool,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let degrees = frame.degrees();
        let is_new = |&i: &usize| {
            !degrees[i].iter().all(Int::is_zero) && !degrees[..i].contains(&degrees[i])
        };
        let firsts: Vec<usize> = (0..degrees.len()).filter(is_new).collect();
        let points: Vec<Vector> = firsts.iter().map(|&i| degrees[i].clone()).collect();
        let point_of =
            |variable: usize| points.iter().position(|point| *point == degrees[variable]);
        let induced =
            |g: &Permutation| firsts.iter().filter_map(|&i| point_of(g.image(i))).collect();
        let generators: Vec<Permutation> = variables.map(induced).collect();

        let evaluate = |halfspace: Halfspace| {
            let mut values: Vector =
                points.iter().map(|q| dot(cones.arrangement.normal(halfspace), q)).collect();
            make_primitive(&mut values);
            interrupt.check().map(|()| (halfspace, values))
        };
        let needed = cones.arrangement.halfspaces().filter(|_| detect || !generators.is_empty());
        let values: FxHashMap<_, _> = needed.map(evaluate).collect::<Result<_>>()?;
        let by_values =
            values.iter().map(|(&halfspace, values)| (values.clone(), halfspace)).collect();
        let chain = StabiliserChain::new(points.len(), &[], interrupt)?;
        let mut group = Self { points, generators, chain, values, by_values, may_be_larger: false };
        if detect {
            let found = group.detect(frame, cones, interrupt)?;
            group.generators.extend(found.generators);
            group.may_be_larger = found.may_be_larger;
        }
        group.generators.retain(|generator| !generator.is_identity());
        group.chain = StabiliserChain::new(group.points.len(), &group.generators, interrupt)?;
        Ok(group)
    }

    /// A symmetry must keep how often each degree occurs, or it would exchange chambers whose
    /// quotients differ, such as those of the plane and of its blow-up.
    fn detect(
        &self,
        frame: &Frame,
        cones: &ConeTable,
        interrupt: &dyn Interrupt,
    ) -> Result<Detected> {
        // The kinds of structures that colour the graph.
        const FACET: u64 = 0;
        const CONE: u64 = 1;
        const MULTIPLICITY: u64 = 2;
        let dimension = frame.dimension();
        let mut graph = gram_graph(dimension, &self.points, interrupt)?;
        let occurrences = |point| frame.degrees().iter().filter(|&degree| degree == point).count();
        let multiplicities: Vec<usize> = self.points.iter().map(occurrences).collect();
        for (point, &count) in multiplicities.iter().enumerate().filter(|&(_, &count)| count > 1) {
            graph.add(MULTIPLICITY, &[(point, colour(count))]);
        }
        let is_needed = |halfspace| !cones.is_gkz || cones.support.binary_search(halfspace).is_ok();
        let colours: FxHashMap<Halfspace, Vec<u64>> = self
            .values
            .iter()
            .filter(|(halfspace, _)| is_needed(halfspace))
            .map(|(&h, values)| (h, values.iter().map(colour).collect()))
            .collect();
        let roles = |halfspaces: &[Halfspace]| {
            let mut roles: Vec<(usize, u64)> =
                (0..self.points.len()).map(|point| (point, 0)).collect();
            for halfspace in halfspaces {
                let values = roles.iter_mut().zip(&colours[halfspace]);
                values.for_each(|((_, role), &value)| *role = role.wrapping_add(value));
            }
            roles
        };
        cones.support.iter().for_each(|&facet| graph.add(FACET, &roles(&[facet])));
        // Cones of the zero ideal are many, and the degrees alone determine them.
        for cone in cones.cones.iter().filter(|_| !cones.is_gkz) {
            interrupt.check()?;
            graph.add(CONE, &roles(cone));
        }
        let is_symmetry = |found: &Permutation| {
            Ok(found
                .images()
                .zip(&multiplicities)
                .all(|(image, &own)| multiplicities[image] == own)
                && normal_map(dimension, &self.points, found, interrupt)?.is_some()
                && self.keeps_support(cones, found)
                && (cones.is_gkz || self.on_cones(cones, found).is_some()))
        };
        graph.automorphisms(is_symmetry, interrupt)
    }

    /// For each generator and each of the `degrees`, the first variable whose degree is its image.
    pub(crate) fn on_variables(&self, degrees: &[Vector]) -> Vec<Vec<Variable>> {
        let image = |generator: &Permutation, degree: &Vector| {
            let point = self.points.iter().position(|point| point == degree);
            let image = point.map_or(degree, |point| &self.points[generator.image(point)]);
            Variable::new(degrees.iter().position(|q| q == image).expect("points are degrees"))
        };
        self.generators.iter().map(|g| degrees.iter().map(|q| image(g, q)).collect()).collect()
    }

    /// Whether another group on the same degrees has the same elements.
    pub(crate) fn equals(&self, other: &Self) -> bool {
        self.order() == other.order() && other.generators.iter().all(|g| self.chain.contains(0, g))
    }

    pub(crate) fn order(&self) -> Int {
        self.chain.order()
    }

    /// For each generator, every point with its image.
    pub(crate) fn moves(&self) -> impl Iterator<Item = Vec<(&Vector, &Vector)>> {
        let point = |position: usize| &self.points[position];
        self.generators.iter().map(move |g| self.points.iter().zip(g.images().map(point)).collect())
    }

    /// The image of a halfspace under a linear symmetry of the points, if it is in the arrangement.
    pub(crate) fn on_halfspace(
        &self,
        symmetry: &Permutation,
        halfspace: Halfspace,
    ) -> Option<Halfspace> {
        let mut moved = vec![Int::ZERO; self.points.len()];
        symmetry
            .images()
            .zip(&self.values[&halfspace])
            .for_each(|(to, value)| moved[to] = value.clone());
        self.by_values.get(&moved).copied()
    }

    /// How a linear symmetry of the points acts on the positions of a bit set of halfspaces.
    fn on_halfspaces(&self, cones: &ConeTable, symmetry: &Permutation) -> Option<Permutation> {
        let image = |index: usize| match Halfspace::at(index) {
            halfspace if cones.arrangement.contains(halfspace) => {
                Some(self.on_halfspace(symmetry, halfspace)?.index())
            }
            _ => Some(index),
        };
        (0..64 * cones.arrangement.words()).map(image).collect()
    }

    fn keeps_support(&self, cones: &ConeTable, symmetry: &Permutation) -> bool {
        let is_facet = |image: Halfspace| cones.support.binary_search(&image).is_ok();
        cones.support.iter().all(|&facet| self.on_halfspace(symmetry, facet).is_some_and(is_facet))
    }

    /// How a linear symmetry of the points permutes the cones, if it does so.
    fn on_cones(&self, cones: &ConeTable, symmetry: &Permutation) -> Option<Permutation> {
        let halfspaces = self.on_halfspaces(cones, symmetry)?;
        cones
            .cones
            .iter()
            .map(|cone| cones.cones.binary_search(&halfspaces.facets(cone)).ok())
            .collect()
    }

    /// The action of an element on the halfspaces.
    pub(crate) fn halfspace_action(&self, cones: &ConeTable, element: &Permutation) -> Permutation {
        self.on_halfspaces(cones, element).expect(PERMUTES)
    }

    /// The same for each generator.
    pub(crate) fn halfspace_generators(&self, cones: &ConeTable) -> Vec<Permutation> {
        self.generators.par_iter().map(|g| self.halfspace_action(cones, g)).collect()
    }

    /// The action of each generator on `rays`, which have one degree of each direction.
    pub(crate) fn on_rays(&self, rays: &[Vector]) -> Vec<Permutation> {
        let numbers: FxHashMap<Vector, usize> =
            rays.iter().map(|ray| primitive(ray)).zip(0..).collect();
        let position = |ray: &Vector| {
            self.points.iter().position(|point| point == ray).expect("it is a degree")
        };
        let image =
            |g: &Permutation, ray| numbers[&primitive(&self.points[g.image(position(ray))])];
        self.generators.iter().map(|g| rays.iter().map(|ray| image(g, ray)).collect()).collect()
    }

    /// `None` for the trivial group.
    pub(crate) fn canonicaliser(
        &self,
        cones: &ConeTable,
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Canonicaliser>> {
        if self.generators.is_empty() {
            return Ok(None);
        }
        let on_cones = |element: &Permutation| {
            interrupt.check().map(|()| self.on_cones(cones, element).expect(PERMUTES))
        };
        let size = self.points.len();
        let weights = match self.exact_weights(cones) {
            Some(weights) => weights,
            None => {
                let actions: Vec<_> =
                    self.generators.iter().map(on_cones).collect::<Result<_>>()?;
                let on_pairs = Vec::from_iter(actions.iter().zip(&self.generators));
                Weights::of_orbits((cones.cones.len(), size), &on_pairs, interrupt)?
            }
        };
        Canonicaliser::new(size, weights, &self.chain, on_cones).map(Some)
    }

    /// The values of the normals, if all cones are halfspaces and the sums are small.
    fn exact_weights(&self, cones: &ConeTable) -> Option<Weights> {
        let limit = i64::from(Weights::LIMIT) / (cones.cones.len() as i64 + 1);
        let small = |value: &Int| {
            value.to_i64().filter(|value| (-limit..limit).contains(value)).map(|v| v as i32)
        };
        cones.cones.iter().all(|cone| cone.len() == 1).then_some(())?;
        let values = cones.cones.iter().flat_map(|cone| &self.values[&cone[0]]);
        values.map(small).collect::<Option<_>>().map(Weights::Exact)
    }

    /// Vectors that span the space that the group fixes.
    pub(crate) fn fixed_space(&self, dimension: usize) -> Vec<Vector> {
        let leaders = orbit_leaders(self.points.len(), &self.generators, |point, g| g.image(point));
        let members =
            |leader: usize| self.points.iter().zip(&leaders).filter(move |(_, l)| **l == leader);
        (0..leaders.len())
            .map(|leader| sum(dimension, members(leader).map(|(point, _)| point)))
            .collect()
    }

    /// The direction of the average of the images of a point.
    pub(crate) fn average(&self, point: &[Int], interrupt: &dyn Interrupt) -> Result<Vector> {
        let dimension = point.len();
        // Averaging is the projection onto the fixed space along all differences `q - g q`.
        let difference = |g: &'_ Permutation| {
            let pairs = self.points.iter().zip(g.images().map(|image| &self.points[image]));
            pairs
                .map(|(q, image)| q.iter().zip(image).map(|(a, b)| a - b).collect())
                .collect::<Vec<Vector>>()
        };
        let moved: Vec<Vector> = self.generators.iter().flat_map(difference).collect();
        let (fixed, zero) = (self.fixed_space(dimension), vec![Int::ZERO; dimension]);
        let pairs = fixed.iter().zip(&fixed).chain(moved.iter().map(|vector| (vector, &zero)));
        let projection = Matrix::interpolate((dimension, dimension), pairs, interrupt)?;
        Ok(projection.expect("a representation of a finite group splits").apply(point))
    }
}
