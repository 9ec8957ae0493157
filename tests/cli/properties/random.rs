//! Seeded random problems, and changes to them that must not matter.

use std::collections::BTreeMap;

use fastrand::Rng;
use gitfan::{Grading, Ideal, Int, Monomial, Polynomial, Problem, Support, Variable, Vector};

use super::naive::{Point, determinant, subsets};

/// A term as its coefficient and its variables, with repetition.
type Term = (i128, Vec<usize>);

#[derive(Clone, Debug)]
pub(super) struct Sample {
    pub degrees: Vec<Point>,
    pub generators: Vec<Vec<Term>>,
    pub support: Support,
}

pub(super) fn wide(point: &[i128]) -> Vector {
    point.iter().map(|&entry| entry.into()).collect()
}

impl Sample {
    /// A grading of full rank, half of the time with a pointed cone, and up to three generators.
    pub(super) fn new(random: &mut Rng) -> Self {
        let (rank, is_pointed) = ([1, 2, 2, 3, 3, 3, 3, 4][random.usize(..8)], random.bool());
        let count = random.usize(rank + 1..=if rank == 4 { 6 } else { 7 });
        let entry = |random: &mut Rng, i| {
            if is_pointed && i == 0 { 1 } else { random.i128(-1..=1 + i128::from(rank < 4)) }
        };
        let degrees: Vec<Point> =
            (0..count).map(|_| (0..rank).map(|i| entry(random, i)).collect()).collect();
        if subsets(&degrees, rank).all(|(_, rows)| determinant(&rows) == 0) {
            return Self::new(random);
        }
        let support = match random.u8(..6) {
            0 => Support::Moving,
            1 => Support::Inequalities(vec![
                (0..rank).map(|_| Int::from(random.i64(-2..=2))).collect(),
            ]),
            _ => Support::Effective,
        };
        Self::with_ideal(degrees, support, random)
    }

    /// The same with seven variables, of which some share their degree.
    pub(super) fn with_repeated_degrees(random: &mut Rng) -> Self {
        let Self { mut degrees, support, .. } = Self::new(random);
        if degrees.len() > 5 {
            return Self::with_repeated_degrees(random);
        }
        while degrees.len() < 7 {
            degrees.push(degrees[random.usize(..degrees.len())].clone());
        }
        Self::with_ideal(degrees, support, random)
    }

    fn with_ideal(degrees: Vec<Point>, support: Support, random: &mut Rng) -> Self {
        let mut sample = Self { degrees, generators: Vec::new(), support };
        let classes = sample.monomial_classes();
        for _ in 0..random.usize(..=3).min(classes.len()) {
            let mut class = classes[random.usize(..classes.len())].clone();
            random.shuffle(&mut class);
            class.truncate(random.usize(2..=4));
            sample
                .generators
                .push(class.into_iter().map(|m| ([1, 1, -1, 2][random.usize(..4)], m)).collect());
        }
        sample
    }

    /// The monomials up to cubics, in classes of at least two with one degree.
    fn monomial_classes(&self) -> Vec<Vec<Vec<usize>>> {
        let (count, mut classes) = (self.degrees.len(), BTreeMap::<Point, Vec<_>>::new());
        for triple in
            (0..=count).flat_map(|a| (0..=a).flat_map(move |b| (0..=b).map(move |c| [a, b, c])))
        {
            let monomial: Vec<usize> =
                triple.into_iter().filter(|&variable| variable < count).collect();
            let degree = (0..self.degrees[0].len())
                .map(|i| monomial.iter().map(|&v| self.degrees[v][i]).sum());
            classes.entry(degree.collect()).or_default().push(monomial);
        }
        classes.into_values().filter(|class| class.len() > 1).collect()
    }

    /// The problem together with its mirror image under a rotation of the coordinates, and the
    /// symmetry of the variables that this makes.
    pub(super) fn symmetrised(&self) -> (Self, Vec<Variable>) {
        let (count, rank) = (self.degrees.len().min(3), self.degrees[0].len().min(3));
        let rotated =
            |copy: usize, q: &Point| (0..rank).map(|i| q[(i + copy) % rank]).chain([1]).collect();
        let degrees = (0..rank)
            .flat_map(|copy| self.degrees[..count].iter().map(move |q| rotated(copy, q)))
            .collect();
        let mut sample = Self { degrees, generators: Vec::new(), support: Support::Effective };
        let image = |variable: usize| (variable + count) % (count * rank);
        for class in sample.monomial_classes().iter().rev().take(self.generators.len().min(1)) {
            let mut generator: Vec<Term> =
                class.iter().take(3).map(|monomial| (1, monomial.clone())).collect();
            for _ in 0..rank {
                sample.generators.push(generator.clone());
                generator
                    .iter_mut()
                    .flat_map(|(_, monomial)| monomial)
                    .for_each(|v| *v = image(*v));
            }
        }
        (sample, (0..count * rank).map(|variable| Variable::new(image(variable))).collect())
    }

    pub(super) fn problem(&self) -> Problem {
        let monomial =
            |variables: &[usize]| Monomial::new(variables.iter().map(|&v| (Variable::new(v), 1)));
        let polynomial = |terms: &Vec<Term>| {
            Polynomial::new(terms.iter().map(|(c, m)| (Int::from(*c), monomial(m))))
        };
        let ideal = Ideal::new(
            Ideal::default_names(self.degrees.len()),
            self.generators.iter().map(polynomial).collect(),
        );
        let row = |i: usize| self.degrees.iter().map(|degree| degree[i].into()).collect();
        let grading = Grading::from_rows(&(0..self.degrees[0].len()).map(row).collect::<Vec<_>>());
        Problem::new(ideal.unwrap(), grading.unwrap())
            .unwrap()
            .with_support(self.support.clone())
            .unwrap()
    }
}

/// The same problem with its variables shuffled and multiplied by non-zero numbers.
pub(super) fn shuffled_and_scaled(problem: &Problem, random: &mut Rng) -> Problem {
    let ideal = problem.ideal();
    let mut places: Vec<usize> = (0..ideal.n_variables()).collect();
    random.shuffle(&mut places);
    let factors: Vec<Int> =
        places.iter().map(|_| [1, -1, 2, -3, 5][random.usize(..5)].into()).collect();
    let term = |term: &gitfan::Term| {
        let powers = term.monomial.powers().iter();
        let factor: Int = powers.clone().map(|&(v, e)| factors[v.index()].pow(e)).product();
        (
            factor * &term.coefficient,
            Monomial::new(powers.map(|&(v, e)| (Variable::new(places[v.index()]), e))),
        )
    };
    let generators =
        ideal.generators().iter().map(|f| Polynomial::new(f.terms().iter().map(term))).collect();
    let mut rows = problem.grading().rows();
    for (row, old) in rows.iter_mut().zip(problem.grading().rows()) {
        places.iter().zip(old).for_each(|(&place, entry)| row[place] = entry);
    }
    let shuffled = Problem::new(
        Ideal::new(ideal.names().to_vec(), generators).unwrap(),
        Grading::from_rows(&rows).unwrap(),
    );
    shuffled.unwrap().with_support(problem.support().clone()).unwrap()
}
