//! Cones whose generators are known from the definition or by construction.

use std::collections::BTreeSet;

use fastrand::Rng;
use gitfan_core::arithmetic::{Echelon, Int, Vector, dot, negated, unit};
use gitfan_core::backend::Generators;

pub(super) struct Case {
    pub dimension: usize,
    pub inequalities: Vec<Vector>,
    /// Further normals for the arrangement, which need not bound the cone.
    pub other_normals: Vec<Vector>,
    pub truth: Generators,
}

pub(super) fn cases() -> Vec<Case> {
    let mut random = Rng::with_seed(4);
    let mut cases: Vec<Case> = (0..300).map(|_| Case::random(&mut random)).collect();
    for extra in [4, 12, 20, 35] {
        cases.extend(
            (0..3)
                .map(|_| Case::random(&mut random).widened(extra).sheared(&mut random, &Int::ONE)),
        );
    }
    for bits in [6, 13, 14, 15, 30, 62, 130] {
        cases.extend(
            (0..8).map(|_| Case::random(&mut random).sheared(&mut random, &Int::from(2).pow(bits))),
        );
    }
    let (cube, cross) = (
        cube_vertices(7),
        (0..7).flat_map(|i| [1, -1].map(|sign| cross_vertex(7, i, sign))).collect::<Vec<_>>(),
    );
    for (inequalities, rays) in [(cube.clone(), cross.clone()), (cross, cube)] {
        let truth = Generators { rays, lineality: Vec::new() };
        cases.push(Case { dimension: 8, inequalities, other_normals: Vec::new(), truth });
    }
    cases
}

/// The vertices of the cube, at height 1.
fn cube_vertices(dimension: usize) -> Vec<Vector> {
    let vertex = |set: i64| (0..=dimension).map(|i| Int::from(1 - 2 * (set >> i & 1))).collect();
    (0..1 << dimension).map(vertex).collect()
}

/// A vertex of the cross-polytope, at height 1.
fn cross_vertex(dimension: usize, axis: usize, sign: i64) -> Vector {
    let mut vertex = unit(dimension + 1, dimension);
    vertex[axis] = sign.into();
    vertex
}

impl Case {
    fn random(random: &mut Rng) -> Self {
        let (dimension, size, has_interior) =
            (random.usize(0..=5), random.i64(1..=3), random.u8(..3) > 0);
        let mut vectors = |most: usize| {
            let entry = |random: &mut Rng, i| {
                Int::from(random.i64(if has_interior && i == 0 { 1 } else { -size }..=size))
            };
            (0..random.usize(..=most))
                .map(|_| (0..dimension).map(|i| entry(random, i)).collect())
                .collect::<Vec<_>>()
        };
        let (inequalities, other_normals) = (vectors(9), vectors(40));
        Self {
            dimension,
            truth: by_definition(dimension, &inequalities),
            inequalities,
            other_normals,
        }
    }

    fn vectors(&mut self) -> [impl Iterator<Item = &mut Vector>; 2] {
        let Generators { rays, lineality } = &mut self.truth;
        [
            self.inequalities.iter_mut().chain(&mut self.other_normals),
            rays.iter_mut().chain(lineality),
        ]
    }

    /// The product with an orthant.
    fn widened(mut self, extra: usize) -> Self {
        let dimension = self.dimension + extra;
        self.vectors().into_iter().flatten().for_each(|vector| vector.resize(dimension, Int::ZERO));
        for axis in self.dimension..dimension {
            self.inequalities.push(unit(dimension, axis));
            self.truth.rays.push(unit(dimension, axis));
        }
        Self { dimension, ..self }
    }

    /// The same cone after a unimodular change of coordinates.
    fn sheared(mut self, random: &mut Rng, factor: &Int) -> Self {
        for i in 1..self.dimension {
            let (j, [normals, points]) = (random.usize(..i), self.vectors());
            normals.for_each(|normal| normal[i] = &normal[i] + &(factor * &normal[j]));
            points.for_each(|point| point[j] = &point[j] - &(factor * &point[i]));
        }
        self
    }
}

/// The generators by brute force. A ray is a solution whose tight inequalities have a rank one below
/// that of all.
fn by_definition(dimension: usize, inequalities: &[Vector]) -> Generators {
    let all = Echelon::span(dimension, inequalities);
    let lines = Echelon::span(dimension, all.kernel());
    let mut rays = BTreeSet::new();
    for subset in
        (0..1_u32 << inequalities.len()).filter(|set| set.count_ones() as usize + 1 == all.rank())
    {
        let tight = Echelon::span(
            dimension,
            (0..inequalities.len()).filter(|i| subset >> i & 1 == 1).map(|i| &inequalities[i]),
        );
        if tight.rank() + 1 == all.rank() {
            let directions =
                tight.kernel().into_iter().filter(|v| !lines.contains(v)).map(|v| lines.reduce(&v));
            let both_ways = directions.flat_map(|direction| [negated(&direction), direction]);
            rays.extend(
                both_ways.filter(|ray| {
                    inequalities.iter().all(|normal| dot(normal, ray).sign().is_ge())
                }),
            );
        }
    }
    Generators { rays: rays.into_iter().collect(), lineality: lines.rows().to_vec() }
}
