//! Intersection numbers on a complete intersection.
//!
//! A generic weight next to that of the model gives a projective simplicial toric variety. The
//! relations cut out in it the model, or a small modification that maps onto it. So a product of
//! classes on the model is their product with the classes of the relations there, which Bott's
//! residue formula gives as a sum over the fixed points.

use fastrand::Rng;
use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Echelon, Int, Rational, Vector, dot, show};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Grading, Result};
use gitfan_structure::triangulation;

use crate::ring::refusal;
use crate::{Known, Model, Unknown};

pub(crate) const NOT_PROJECTIVE: &str = "the variety is not projective";
/// The most products that are listed.
const MAX_PRODUCTS: usize = 10_000;

/// A product of as many classes as the variety has dimensions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IntersectionNumber {
    /// How often each of the given classes occurs.
    pub exponents: Vec<u32>,
    /// Its degree.
    pub value: Rational,
}

impl Model<'_> {
    /// All products of some rational classes, in descending lexicographic order of their exponents.
    ///
    /// # Errors
    /// If a class does not fit the grading, there are too many products, or as for
    /// [`Model::invariants`].
    pub fn intersection_numbers(
        &self,
        classes: &[Vec<Rational>],
    ) -> Result<Known<Vec<IntersectionNumber>>> {
        let (mut own, mut denominators) = (Vec::new(), Vec::new());
        for class in classes {
            let (vector, denominator) = self.ring.integral("class", class)?;
            own.push(self.own(&vector));
            denominators.push(denominator);
        }
        for (class, given) in own.iter().zip(classes) {
            if !self.is_q_cartier(class)? {
                return Ok(Err(Unknown::because(format!("{} is not Q-Cartier", show(given)))));
            }
        }
        Ok(self.products(&own)?.map(|mut numbers| {
            for IntersectionNumber { exponents, value } in &mut numbers {
                *value = &*value / monomial(&denominators, exponents);
            }
            numbers
        }))
    }

    /// The top self-intersection number of -K, which is given as a class of the ring.
    pub(crate) fn top_power(&self, anticanonical: &[Int]) -> Result<Known<Rational>> {
        let class = self.own(anticanonical);
        if !self.is_q_cartier(&class)? {
            return Ok(Err(Unknown::because("-K is not Q-Cartier")));
        }
        Ok(self.products(&[class])?.map(|mut numbers| numbers.remove(0).value))
    }

    fn products(&self, classes: &[Vector]) -> Result<Known<Vec<IntersectionNumber>>> {
        let space = self.ring.total_space()?;
        let relations = match &space.relations {
            _ if !space.is_cone => return Ok(Err(Unknown::because(NOT_PROJECTIVE))),
            Ok(classes) => Vec::from_iter(classes.iter().map(|class| self.own(class))),
            Err(reason) => return Ok(Err(reason.clone())),
        };
        let dimension = self.kept().len() - self.rank() - relations.len();
        let zero = |exponents| IntersectionNumber { exponents, value: Int::ZERO.into() };
        let start =
            Vec::from_iter(exponents(classes.len(), dimension as u32)?.into_iter().map(zero));
        let fixed_points = self.fixed_points()?;
        // The sum does not depend on the values, so chance decides only how often it is begun.
        let mut random = Rng::with_seed(0);
        for bits in (16..62).chain(std::iter::repeat(62)) {
            let values =
                Vec::from_iter(self.ring.variables.iter().map(|_| random.i64(0..1 << bits).into()));
            let sum = Residues { model: self, classes, relations: &relations, values };
            if let Some(numbers) = sum.over(&fixed_points, start.clone())? {
                return Ok(Ok(numbers));
            }
        }
        unreachable!("the attempts do not end")
    }

    /// For each fixed point of the toric variety, the variables that are not zero at it.
    pub(crate) fn fixed_points(&self) -> Result<Vec<Face>> {
        let (degrees, rank) = (self.degrees.all(), self.rank());
        // The weight is moved by (1, base, base^2, ...) / scale. By Hadamard's bound, `base` exceeds the
        // entries of the normal of any hyperplane that degrees span, so it leaves all and crosses none.
        let longest = degrees.iter().map(|q| q.iter().map(Int::abs).sum()).max();
        let base = longest.unwrap_or(Int::ONE).pow(rank as u32) + Int::from(2);
        let scale = base.pow(rank as u32 + 1);
        let weight = self.own(&self.weight).into_iter().zip(0..);
        let generic = weight.map(|(entry, place)| entry * &scale + base.pow(place)).collect();
        let row = |i: usize| degrees.iter().map(|degree| degree[i].clone()).collect();
        let grading = Grading::from_rows(&Vec::from_iter((0..rank).map(row)))?;
        let task = self.ring.monitor().task("listing the cones of a toric variety", None);
        let cones = triangulation(&grading, generic, &task)?;
        Ok(cones.into_iter().map(|cone| self.ring.variables - cone).collect())
    }
}

/// Bott's formula for the one-parameter subgroup that acts on the variables with the weights `values`.
struct Residues<'a> {
    model: &'a Model<'a>,
    classes: &'a [Vector],
    relations: &'a [Vector],
    values: Vector,
}

impl Residues<'_> {
    /// Adds the term of each fixed point to each number; `None` if the subgroup fixes a curve.
    fn over(
        &self,
        fixed_points: &[Face],
        mut numbers: Vec<IntersectionNumber>,
    ) -> Result<Option<Vec<IntersectionNumber>>> {
        let (model, ring) = (self.model, self.model.ring);
        let task = ring.monitor().task("adding residues", Some(fixed_points.len() as u64));
        let degree = |index: usize| &model.degrees.all()[index];
        for &basis in fixed_points {
            task.advance(1)?;
            // Combined with the torus of the grading, the subgroup keeps the coordinates of `basis`. It
            // then acts on a variable by `form` at its degree and value, and on a class by `form` at that.
            let lifted = |i: usize| [&degree(i)[..], &self.values[i..=i]].concat();
            let equations = basis.iter().map(|x| lifted(x.index()));
            let form = Echelon::try_span(model.rank() + 1, equations, &task)?.kernel().remove(0);
            let local = ring.classes.generated_by(basis | model.contracted, &task)?;
            let isotropy =
                ring.group.modulo(&local, &task)?.order().expect("a basis has finite index");
            let tangent = (model.kept() - basis).iter().map(|x| dot(&form, &lifted(x.index())));
            let denominator = tangent.fold(isotropy, |product, weight| product * weight);
            if denominator.is_zero() {
                return Ok(None);
            }
            let normal = self.relations.iter().fold(Int::ONE, |all, class| all * dot(&form, class));
            let weights = Vec::from_iter(self.classes.iter().map(|class| dot(&form, class)));
            for IntersectionNumber { exponents, value } in &mut numbers {
                task.check()?;
                let numerator = monomial(&weights, exponents) * &normal;
                *value = &*value + Rational::new(numerator, denominator.clone());
            }
        }
        Ok(Some(numbers))
    }
}

fn monomial(values: &[Int], exponents: &[u32]) -> Int {
    values.iter().zip(exponents).fold(Int::ONE, |product, (value, &e)| product * value.pow(e))
}

/// All ways to write `total` as a sum of `count` natural numbers, in descending order.
fn exponents(count: usize, total: u32) -> Result<Vec<Vec<u32>>> {
    let mut starts = vec![(Vec::new(), total)];
    for place in 1..=count {
        let mut longer = Vec::new();
        for (start, rest) in starts {
            let choices = (if place == count { rest } else { 0 }..=rest).rev();
            longer.extend(choices.map(|e| ([&start[..], &[e]].concat(), rest - e)));
            if longer.len() > MAX_PRODUCTS {
                return Err(refusal(format!(
                    "{count} classes have more than {MAX_PRODUCTS} products in dimension {total}"
                )));
            }
        }
        starts = longer;
    }
    Ok(starts.into_iter().map(|(exponents, _)| exponents).collect())
}
