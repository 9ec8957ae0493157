//! Lattices in Z^n, and their quotients.

use gitfan_core::Result;
use gitfan_core::arithmetic::{Int, Vector, dot, negated};
use gitfan_core::backend::Interrupt;
use gitfan_core::geometry::{CyclicFactor, cyclic_factors, hermite_basis};
use num_integer::Integer as _;

/// A subgroup of Z^n, by a basis in echelon form. Each vector has the place of its pivot.
#[derive(Clone)]
pub(crate) struct Lattice(Vec<(usize, Vector)>);

impl Lattice {
    pub(crate) fn span(vectors: &[Vector], interrupt: &dyn Interrupt) -> Result<Self> {
        let positive = |(pivot, row): (usize, Vector)| (pivot, negated(&row).max(row));
        Ok(Self(hermite_basis(vectors, interrupt)?.into_iter().map(positive).collect()))
    }

    /// The preimage of this lattice under a linear map, which is given by pairs of an image and the
    /// generator that has it.
    pub(crate) fn preimage(
        &self,
        pairs: &[(&Vector, Vector)],
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let Some((left, right)) = pairs.first().map(|pair| (pair.0.len(), pair.1.len())) else {
            return Ok(Self(Vec::new()));
        };
        let own = self.basis().map(|vector| [vector.clone(), vec![Int::ZERO; right]].concat());
        let rows = Vec::from_iter(own.chain(pairs.iter().map(|(a, b)| [&a[..], b].concat())));
        let second =
            |(pivot, row): (usize, Vector)| Some((pivot.checked_sub(left)?, row[left..].to_vec()));
        Ok(Self(Self::span(&rows, interrupt)?.0.into_iter().filter_map(second).collect()))
    }

    pub(crate) fn intersection(&self, other: &Self, interrupt: &dyn Interrupt) -> Result<Self> {
        self.preimage(&Vec::from_iter(other.basis().map(|v| (v, v.clone()))), interrupt)
    }

    pub(crate) fn basis(&self) -> impl Iterator<Item = &Vector> + Clone {
        self.0.iter().map(|(_, vector)| vector)
    }

    /// The coefficients of a vector in the basis, if it lies in the lattice.
    fn coordinates(&self, vector: &[Int]) -> Option<Vector> {
        let mut rest = vector.to_vec();
        let mut take = |(pivot, row): &(usize, Vector)| {
            let factor = &rest[*pivot] / &row[*pivot];
            rest.iter_mut().zip(row).for_each(|(entry, own)| *entry -= &(&factor * own));
            factor
        };
        let coordinates = self.0.iter().map(&mut take).collect();
        rest.iter().all(Int::is_zero).then_some(coordinates)
    }

    pub(crate) fn contains(&self, vector: &[Int]) -> bool {
        self.coordinates(vector).is_some()
    }

    /// The quotient by a sublattice.
    pub(crate) fn modulo(&self, part: &Self, interrupt: &dyn Interrupt) -> Result<Quotient> {
        let relations = part.basis().map(|v| self.coordinates(v).expect("it is a sublattice"));
        let relations = Vec::from_iter(relations);
        let row = |i: usize| relations.iter().map(|relation| relation[i].clone()).collect();
        let factors = cyclic_factors(&Vec::from_iter((0..self.0.len()).map(row)), interrupt)?;
        Ok(Quotient { lattice: self.clone(), factors })
    }
}

/// A finitely generated abelian group, whose elements are written as vectors of a lattice.
pub(crate) struct Quotient {
    lattice: Lattice,
    factors: Vec<CyclicFactor>,
}

impl Quotient {
    /// The orders of the cyclic factors in ascending order, with 0 for Z.
    pub(crate) fn orders(&self) -> Vector {
        let mut orders = Vec::from_iter(self.factors.iter().map(|factor| factor.order.clone()));
        orders.sort_unstable();
        orders
    }

    /// The number of elements, if it is finite.
    pub(crate) fn order(&self) -> Option<Int> {
        let order = self.factors.iter().fold(Int::ONE, |order, factor| order * &factor.order);
        (!order.is_zero()).then_some(order)
    }

    /// For each factor its order and the component of an element; `None` outside the lattice.
    fn components(&self, element: &[Int]) -> Option<Vec<(&Int, Int)>> {
        let point = self.lattice.coordinates(element)?;
        Some(self.factors.iter().map(|f| (&f.order, dot(&f.coordinate, &point))).collect())
    }

    /// The order of an element, if it is finite.
    pub(crate) fn order_of(&self, element: &[Int]) -> Option<Int> {
        let components = self.components(element)?.into_iter().filter(|(_, x)| !x.is_zero());
        let order = components.fold(Int::ONE, |all, (order, x)| all.lcm(&(order / &order.gcd(&x))));
        (!order.is_zero()).then_some(order)
    }

    /// The largest integer by which an element of infinite order can be divided.
    pub(crate) fn divisibility(&self, element: &[Int]) -> Option<Int> {
        let (free, finite): (Vec<_>, Vec<_>) =
            self.components(element)?.into_iter().partition(|(order, _)| order.is_zero());
        let mut divisor = free.iter().fold(Int::ZERO, |all, (_, x)| all.gcd(x));
        if divisor.is_zero() {
            return None;
        }
        // In Z/n, d divides x if gcd(d, n) does.
        for (order, x) in finite {
            loop {
                let common = divisor.gcd(order);
                let excess = &common / &common.gcd(&x);
                if excess == Int::ONE {
                    break;
                }
                divisor = &divisor / &excess;
            }
        }
        Some(divisor)
    }
}

#[cfg(test)]
mod tests {
    use gitfan_core::backend::Uninterrupted;

    use super::*;

    fn vector(entries: [i64; 2]) -> Vector {
        entries.map(Int::from).to_vec()
    }

    fn lattice(basis: &[[i64; 2]]) -> Lattice {
        Lattice::span(&Vec::from_iter(basis.iter().copied().map(vector)), &Uninterrupted).unwrap()
    }

    #[test]
    fn torsion_limits_how_far_an_element_can_be_divided() {
        let group = lattice(&[[1, 0], [0, 1]]).modulo(&lattice(&[[0, 4]]), &Uninterrupted).unwrap();
        assert_eq!(group.orders(), vector([0, 4]));
        for (x, y) in (1..=24).flat_map(|x| (0..4).map(move |y| (x, y))) {
            let divides = |d: &i64| x % d == 0 && (0..4).any(|part| d * part % 4 == y);
            let largest = (1..=x).rev().find(divides).map(Int::from);
            assert_eq!(group.divisibility(&vector([x, y])), largest, "({x}, {y})");
        }
        assert_eq!(group.order_of(&vector([0, 2])), Some(2.into()));
        assert_eq!(group.order_of(&vector([1, 0])), None);
    }
}
