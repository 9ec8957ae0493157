//! A chain of point stabilisers (Schreier and Sims), which describes a group without listing it.

use super::permutation::{Permutation, orbit_leaders};
use crate::Result;
use crate::arithmetic::Int;
use crate::interrupt::Interrupt;

/// Every element is a unique product of one coset representative from each level.
pub(crate) struct StabiliserChain {
    degree: usize,
    levels: Vec<Level>,
}

/// The subgroup that fixes the base points of all earlier levels.
struct Level {
    base: usize,
    generators: Vec<Permutation>,
    /// For each point in the orbit of the base, an element that takes the base there, and its
    /// inverse.
    cosets: Vec<Option<(Permutation, Permutation)>>,
}

impl StabiliserChain {
    pub(crate) fn new(
        degree: usize,
        generators: &[Permutation],
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let mut chain = Self { degree, levels: Vec::new() };
        generators.iter().try_for_each(|generator| chain.add(0, generator.clone(), interrupt))?;
        Ok(chain)
    }

    pub(super) fn order(&self) -> Int {
        self.levels.iter().map(|level| Int::from(level.cosets.iter().flatten().count())).product()
    }

    /// For each level, the points of the base's orbit with their coset representatives.
    pub(crate) fn transversals(&self) -> impl Iterator<Item = Vec<(usize, &Permutation)>> {
        self.levels.iter().map(|level| {
            let present = level.cosets.iter().flatten();
            present.map(|(element, _)| (element.image(level.base), element)).collect()
        })
    }

    /// For each point, the least one in its orbit under the subgroup below a level.
    pub(super) fn orbits_below(&self, depth: usize) -> Vec<usize> {
        let generators = self.levels.get(depth + 1).map_or(&[][..], |level| &level.generators);
        orbit_leaders(self.degree, generators, |point, generator| generator.image(point))
    }

    /// Whether an element lies in the subgroup of a level, which at depth 0 is the whole group.
    pub(super) fn contains(&self, depth: usize, element: &Permutation) -> bool {
        let strip = |rest: Permutation, level: &Level| {
            let (_, inverse) = level.cosets[rest.image(level.base)].as_ref()?;
            Some(rest.then(inverse))
        };
        self.levels[depth..]
            .iter()
            .try_fold(element.clone(), strip)
            .is_some_and(|r| r.is_identity())
    }

    fn add(
        &mut self,
        depth: usize,
        generator: Permutation,
        interrupt: &dyn Interrupt,
    ) -> Result<()> {
        interrupt.check()?;
        if self.contains(depth, &generator) {
            return Ok(());
        }
        if depth == self.levels.len() {
            let base = (0..self.degree).find(|&point| generator.image(point) != point);
            let base = base.expect("the identity is always contained");
            let (mut cosets, identity) =
                (vec![None; self.degree], Permutation::identity(self.degree));
            cosets[base] = Some((identity.clone(), identity));
            self.levels.push(Level { base, generators: Vec::new(), cosets });
        }
        let level = &mut self.levels[depth];
        let mut products: Vec<_> =
            level.cosets.iter().flatten().map(|(c, _)| c.then(&generator)).collect();
        level.generators.push(generator);
        while let Some(product) = products.pop() {
            let level = &mut self.levels[depth];
            let point = product.image(level.base);
            if let Some((_, inverse)) = &level.cosets[point] {
                // Schreier's lemma: these elements generate the next stabiliser.
                let fixing = product.then(inverse);
                self.add(depth + 1, fixing, interrupt)?;
            } else {
                products.extend(level.generators.iter().map(|generator| product.then(generator)));
                let inverse = product.inverse();
                level.cosets[point] = Some((product, inverse));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::interrupt::Uninterrupted;
    use crate::symmetry::orbit;

    #[test]
    fn the_order_is_the_number_of_elements() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..100 {
            let mut generator = || {
                let mut images: Vec<usize> = (0..7).collect();
                (0..2).for_each(|_| images.swap(random.usize(..7), random.usize(..7)));
                Permutation::from_iter(images)
            };
            let generators = [generator(), generator(), generator()];
            let elements =
                orbit(Permutation::identity(7), &generators, Permutation::then, &Uninterrupted)
                    .unwrap();
            assert_eq!(
                StabiliserChain::new(7, &generators, &Uninterrupted).unwrap().order(),
                elements.len().into()
            );
        }
    }

    #[test]
    fn orders_are_exact_beyond_64_bits() {
        let cycle = (1..30).chain([0]).collect();
        let swap = [1, 0].into_iter().chain(2..30).collect();
        let factorial: Int = (1..=30).map(Int::from).product();
        assert_eq!(
            StabiliserChain::new(30, &[cycle, swap], &Uninterrupted).unwrap().order(),
            factorial
        );
    }
}
