//! The invariants of a model.
//!
//! At a point of a relevant face, a class is Cartier if the degrees of that face generate it. So the
//! Picard group is the intersection of the subgroups that the minimal faces generate.

use std::collections::BTreeSet;

use gitfan_core::Result;
use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Int, Rational, Vector};

use crate::groups::{Lattice, Quotient};
use crate::intersection::NOT_PROJECTIVE;
use crate::{Known, Model, Unknown};

/// What is known of a variety. A group is given by the orders of its cyclic factors, with 0 for Z.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invariants {
    /// The variables whose divisors are contracted. The class group is taken modulo their classes.
    pub contracted: Face,
    /// The dimension.
    pub dim: Known<usize>,
    /// Whether it is projective, and not only projective over an affine variety.
    pub is_projective: bool,
    /// The group of Weil divisor classes.
    pub class_group: Known<Vector>,
    /// The group of Cartier divisor classes.
    pub picard_group: Known<Vector>,
    /// The index of the second in the first.
    pub picard_index: Known<Int>,
    /// Whether a multiple of each Weil divisor is Cartier.
    pub is_q_factorial: bool,
    /// Whether each Weil divisor is Cartier.
    pub is_factorial: bool,
    /// Whether it is smooth.
    pub is_smooth: Known<bool>,
    /// If it is not, the variables that are not zero at one of its singular points.
    pub singular_stratum: Option<Face>,
    /// The class -K, with one entry for each row of the grading and then for each torsion factor.
    pub anticanonical_class: Known<Vector>,
    /// Whether it is projective with -K ample.
    pub is_fano: Known<bool>,
    /// The least positive multiple of -K that is Cartier.
    pub gorenstein_index: Known<Int>,
    /// The largest divisor of -K in the Picard group.
    pub fano_index: Known<Int>,
    /// The top self-intersection number of -K.
    pub anticanonical_degree: Known<Rational>,
}

impl Model<'_> {
    /// The invariants.
    ///
    /// # Errors
    /// If the ring is seen to be no Cox ring, the run is stopped or a backend fails.
    pub fn invariants(&self) -> Result<Invariants> {
        let (ring, monitor) = (self.ring, self.ring.monitor());
        let space = ring.total_space()?;
        let trivial = ring.classes.generated_by(self.contracted, monitor)?;
        let (cartier, not_factorial) = self.cartier_classes()?;
        let picard = cartier.modulo(&trivial, monitor)?;
        let obstructions = ring.group.modulo(&cartier, monitor)?;
        let singular = match (not_factorial, &space.singular_locus) {
            (Some(face), _) => Ok(Some(face)),
            (None, Ok(locus)) => locus.witness(self)?,
            (None, Err(reason)) => Err(reason.clone()),
        };
        let anticanonical = ring.anticanonical_class()?;
        let (is_fano, anticanonical_degree) = match &anticanonical {
            _ if !space.is_cone => (Ok(false), Err(Unknown::because(NOT_PROJECTIVE))),
            Ok(class) => (Ok(self.is_ample(&self.own(class))?), self.top_power(class)?),
            Err(reason) => (Err(reason.clone()), Err(reason.clone())),
        };
        let gorenstein_index = anticanonical.clone().and_then(|class| {
            obstructions.order_of(&class).ok_or_else(|| Unknown::because("-K is not Q-Cartier"))
        });
        let mut invariants = Invariants {
            contracted: self.contracted,
            dim: space.dimension.clone().map(|total| total - self.rank() - self.contracted.len()),
            is_projective: space.is_cone,
            class_group: Ok(ring.group.modulo(&trivial, monitor)?.orders()),
            picard_group: Ok(picard.orders()),
            picard_index: obstructions.order().ok_or_else(|| {
                Unknown::because("the index is infinite, as the variety is not Q-factorial")
            }),
            is_q_factorial: obstructions.order().is_some(),
            is_factorial: not_factorial.is_none(),
            is_smooth: singular.clone().map(|face| face.is_none()),
            singular_stratum: singular.ok().flatten(),
            fano_index: anticanonical
                .clone()
                .and_then(|class| fano_index(&picard, &cartier, &class)),
            anticanonical_class: anticanonical,
            is_fano,
            gorenstein_index,
            anticanonical_degree,
        };
        invariants.apply_noether_formula();
        Ok(invariants)
    }

    /// The Cartier classes, and the first minimal face at which not all classes are.
    fn cartier_classes(&self) -> Result<(Lattice, Option<Face>)> {
        let (ring, faces) = (self.ring, self.minimal_faces()?);
        let task = ring.monitor().task("finding the Picard group", Some(faces.len() as u64));
        let (mut cartier, mut first, mut seen) = (ring.group.clone(), None, BTreeSet::new());
        for &face in faces {
            task.advance(1)?;
            if seen.insert(ring.classes.leaders(face)) {
                let local = ring.classes.generated_by(face, &task)?;
                if !cartier.basis().all(|class| local.contains(class)) {
                    cartier = cartier.intersection(&local, &task)?;
                    first.get_or_insert(face);
                }
            }
        }
        Ok((cartier, first))
    }
}

fn fano_index(picard: &Quotient, cartier: &Lattice, class: &[Int]) -> Known<Int> {
    let cause = if cartier.contains(class) { "has finite order" } else { "is not Cartier" };
    picard.divisibility(class).ok_or_else(|| Unknown::because(format!("-K {cause}")))
}

impl Invariants {
    /// A smooth del Pezzo surface of degree d has Picard rank 10 - d. For an anticanonical ring,
    /// such as that of a cubic surface, the degrees generate only a part of that.
    fn apply_noether_formula(&mut self) {
        let (Ok(2), Ok(true), Ok(true), Ok(degree), Ok(orders)) = (
            &self.dim,
            &self.is_smooth,
            &self.is_fano,
            &self.anticanonical_degree,
            &self.class_group,
        ) else {
            return;
        };
        let rank = Int::from(10) - degree.to_integer();
        if rank != orders.len().into() {
            self.class_group = Err(Unknown::because(format!(
                "a del Pezzo surface of degree {degree} has Picard rank {rank}, so this is not its whole Cox ring"
            )));
            self.picard_group = self.class_group.clone();
        }
    }
}
