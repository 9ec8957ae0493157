//! A problem with its group and its Gale dual, as the peers need them.

use std::collections::BTreeSet;

use gitfan::{Ideal, Int, Problem, Solver, Support, Symmetry, Variable, Vector};
use gitfan_core::arithmetic::Echelon;

use crate::Outcome;

/// The images of `0..r`.
pub(crate) type Permutation = Vec<usize>;

pub(crate) struct Instance {
    pub name: String,
    /// Its variables are `T1` to `Tr`, which every peer takes.
    pub problem: Problem,
    /// The generators of the group that gitfan uses. There are none if it does not permute the a-faces.
    pub generators: Vec<Permutation>,
    pub group_order: Int,
}

impl Instance {
    pub(crate) fn new(name: &str) -> Outcome<Self> {
        let example = gitfan_families::example(name)?.problem;
        if *example.support() != Support::Effective {
            return Err(format!("{name}: the peers decompose only the effective cone").into());
        }
        let names = Ideal::default_names(example.ideal().n_variables());
        let ideal = Ideal::new(names, example.ideal().generators().to_vec())?;
        let problem = Problem::new(ideal, example.grading().clone())?
            .with_symmetry(example.symmetry().clone())?;

        let solver = Solver::new(problem.clone(), gitfan::default_strategy())?;
        let fan = solver.fan()?;
        let mut generators = fan.group_generators();
        if !are_symmetries(&problem, &generators) {
            generators.clear();
        }
        let indices = |images: &Vec<Variable>| images.iter().map(|v| v.index()).collect();
        let generators = generators.iter().map(indices).collect();
        Ok(Self {
            name: name.to_owned(),
            problem,
            generators,
            group_order: fan.group_order().clone(),
        })
    }

    /// Whether the ideal is zero, so that the fan is the secondary fan of the Gale dual.
    pub(crate) fn is_gkz(&self) -> bool {
        self.problem.ideal().generators().is_empty()
    }

    /// A vector for each variable, such that their linear relations are the rows of the grading.
    ///
    /// The coordinates refer to the first vectors that form a basis, which keeps them small. If the
    /// vectors lie in an affine hyperplane, they are given as points: the first coordinate is 1.
    pub(crate) fn gale_dual(&self) -> Vec<Vector> {
        let count = self.problem.ideal().n_variables();
        let kernel = Echelon::span(count, self.problem.grading().rows()).kernel();
        let kernel = Echelon::span(count, kernel);
        let (mut coordinates, ones) = (kernel.rows().to_vec(), vec![Int::ONE; count]);
        if kernel.contains(&ones) {
            coordinates[0] = ones;
        }
        (0..count).map(|i| coordinates.iter().map(|row| row[i].clone()).collect()).collect()
    }

    /// All elements of the group, with the identity first.
    pub(crate) fn group(&self) -> BTreeSet<Permutation> {
        let mut open: Vec<Permutation> = vec![(0..self.problem.ideal().n_variables()).collect()];
        let mut group = BTreeSet::from_iter(open.clone());
        while let Some(element) = open.pop() {
            let products = self.generators.iter().map(|g| element.iter().map(|&i| g[i]).collect());
            open.extend(products.filter(|product: &Permutation| group.insert(product.clone())));
        }
        group
    }
}

/// A fan may have more symmetry than its ideal, which Singular must not be given.
fn are_symmetries(problem: &Problem, generators: &[Vec<Variable>]) -> bool {
    let given = problem.clone().with_symmetry(Symmetry::Generators(generators.to_vec()));
    let solver = given.and_then(|problem| Solver::new(problem, gitfan::default_strategy()));
    solver.is_ok_and(|solver| solver.fan().is_ok())
}

#[cfg(test)]
mod tests {
    use gitfan_core::arithmetic::dot;

    use super::*;

    #[test]
    fn the_peers_get_the_whole_group_and_the_gale_dual() {
        let instance = Instance::new("gkz-g25").unwrap();
        assert_eq!((instance.group().len(), &instance.group_order), (24, &24.into()));
        assert_eq!(instance.group().first(), Some(&(0..10).collect()));
        let dual = gitfan::Grading::from_rows(&instance.gale_dual()).unwrap();
        assert_eq!(Echelon::span(10, dual.degrees()).rank(), 6);
        for row in instance.problem.grading().rows() {
            assert!(dual.degrees().iter().all(|coordinate| dot(coordinate, &row).is_zero()));
        }
    }

    #[test]
    fn the_gale_dual_of_a_secondary_fan_is_its_points() {
        let points = [[1, 0, 0], [1, 1, 0], [1, 2, 0], [1, 0, 1], [1, 1, 1], [1, 0, 2]];
        let dual = Instance::new("triangle-2").unwrap().gale_dual();
        assert_eq!(dual, points.map(|point| point.map(Int::from)));
    }
}
