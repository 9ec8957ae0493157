//! Chambers and walls as birational geometry, for a Cox ring whose variables are pairwise
//! non-associated primes.
//!
//! The general point of the divisor of a variable has all other coordinates non-zero. So the
//! quotient of a chamber keeps that divisor if and only if the chamber lies in the cone over all
//! other degrees, and a wall changes this if and only if it lies on a facet of that cone.

use gitfan_core::Result;
use gitfan_core::algebra::{Face, Variable};
use gitfan_core::arithmetic::{Farkas, Int, Vector, dot, farkas};
use gitfan_core::backend::Interrupt;

/// What happens to the quotient on leaving a chamber through a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum WallKind {
    /// An isomorphism in codimension one.
    Flip,
    /// A divisor goes or comes. Both happen at once only in a ring that is no Cox ring.
    Divisorial {
        /// The variable whose divisor is contracted beyond the wall, but not before.
        contracts: Option<Variable>,
        /// The variable whose divisor is contracted before the wall, but not beyond.
        extracts: Option<Variable>,
    },
    /// The effective cone ends here: a fibration.
    Boundary,
    /// A support that the user has given ends here, inside the effective cone. This need not be a
    /// wall of the GIT-fan.
    EndOfSupport,
}

impl WallKind {
    /// The kind of a wall of the GIT-fan with this inward normal. The wall lies in the cone over
    /// the degrees on its hyperplane, hence on a facet of the cone over all degrees but one exactly
    /// if that one is alone on its side. A repeated degree is never alone.
    pub(crate) fn of(normal: &[Int], degrees: &[Vector]) -> Self {
        let side = |sign| -> Face {
            let positions = (0..degrees.len()).filter(|&i| dot(normal, &degrees[i]).sign() == sign);
            positions.map(Variable::new).collect()
        };
        let (beyond, before) = (side(std::cmp::Ordering::Less), side(std::cmp::Ordering::Greater));
        let alone = |side: Face| side.first().filter(|_| side.len() == 1);
        match (alone(beyond), alone(before)) {
            _ if beyond.is_empty() => Self::Boundary,
            (None, None) => Self::Flip,
            (contracts, extracts) => Self::Divisorial { contracts, extracts },
        }
    }
}

/// The variables that divide every monomial whose degree is a positive multiple of an effective
/// weight: the divisors in its stable base locus.
pub(crate) fn fixed_divisors(
    weight: &[Int],
    degrees: &[Vector],
    interrupt: &dyn Interrupt,
) -> Result<Face> {
    let mut fixed = Face::EMPTY;
    let Farkas::Inside(used) = farkas(degrees, weight, interrupt)? else { return Ok(fixed) };
    for omitted in used {
        let others: Vec<&Vector> =
            degrees[..omitted].iter().chain(&degrees[omitted + 1..]).collect();
        if !farkas(&others, weight, interrupt)?.is_inside() {
            fixed = fixed.with(Variable::new(omitted));
        }
    }
    Ok(fixed)
}
