//! The fundamental domain of a group that reflections generate.
//!
//! A reflection that moves the point `p` to `q` has the root `p - q`, and its mirror is orthogonal
//! to that under the invariant inner product. The mirrors cut the space into as many domains as the
//! reflections generate elements. The *simple* ones, which bound the domain of a given point, are
//! those that put no other root on the other side of that point (Humphreys, *Reflection groups and
//! Coxeter groups*, chapter 1).

use rustc_hash::{FxHashMap, FxHashSet};

use super::stabilisers::StabiliserChain;
use super::{FanGroup, Permutation, orbit, orbit_leaders};
use crate::Result;
use crate::arithmetic::{Int, Vector, dot};
use crate::geometry::{Matrix, Perturbed};
use crate::interrupt::Interrupt;

/// A wall of the fundamental domain.
pub(crate) struct Mirror {
    /// The primitive inward normal.
    pub normal: Vector,
    /// The reflection, as a permutation of the points of the group.
    pub reflection: Permutation,
}

impl FanGroup {
    /// The walls of the domain around a generic point; `None` unless reflections generate the
    /// group.
    pub(crate) fn simple_mirrors(
        &self,
        inside: &Perturbed,
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Vec<Mirror>>> {
        let Some(dimension) =
            self.points.first().map(Vec::len).filter(|_| !self.generators.is_empty())
        else {
            return Ok(None);
        };
        let form = Matrix(self.points.clone()).transposed(dimension).inverse_gram(interrupt)?;
        let reflections = self.reflections(&form, interrupt)?;
        let height = |point: &Vector| -> Vector {
            let dual = form.times(point);
            inside.0.iter().map(|term| dot(&dual, term)).collect()
        };
        let heights: Vec<Vector> = self.points.iter().map(height).collect();
        // The positive root of a reflection, as a point and its lower image.
        let root = |s: &Permutation| s.images().enumerate().find(|&(p, q)| heights[p] > heights[q]);
        let roots: Vec<(usize, usize)> = reflections.iter().filter_map(root).collect();
        let mut mirrors = Vec::new();
        for (s, &(p, q)) in reflections.into_iter().zip(&roots) {
            interrupt.check()?;
            if roots.iter().filter(|&&(p, q)| heights[s.image(p)] < heights[s.image(q)]).count()
                == 1
            {
                mirrors.push(Mirror { normal: form.apply(&self.difference(p, q)), reflection: s });
            }
        }
        let simple = mirrors.iter().map(|mirror| &mirror.reflection);
        Ok((self.order_of(simple, interrupt)? == self.order()).then_some(mirrors))
    }

    /// The order of the subgroup that some elements generate.
    pub(crate) fn order_of<'a>(
        &self,
        elements: impl Iterator<Item = &'a Permutation>,
        interrupt: &dyn Interrupt,
    ) -> Result<Int> {
        Ok(StabiliserChain::new(self.points.len(), &Vec::from_iter(elements.cloned()), interrupt)?
            .order())
    }

    /// All reflections in the group. Each is conjugate to one that moves the first point of an
    /// orbit.
    fn reflections(&self, form: &Matrix, interrupt: &dyn Interrupt) -> Result<Vec<Permutation>> {
        let positions: FxHashMap<&Vector, usize> = self.points.iter().zip(0..).collect();
        let reflection = |root: Vector| -> Option<Permutation> {
            let normal = form.times(&root);
            let length = dot(&normal, &root);
            let image = |point: &Vector| {
                let factor = Int::from(2) * dot(&normal, point);
                let entry = |(x, r): (&Int, &Int)| {
                    let shift = &factor * r;
                    (&shift % &length).is_zero().then(|| x - &(shift / &length))
                };
                positions
                    .get(&point.iter().zip(&root).map(entry).collect::<Option<Vector>>()?)
                    .copied()
            };
            self.points.iter().map(image).collect()
        };
        let leaders = orbit_leaders(self.points.len(), &self.generators, |point, g| g.image(point));
        let (mut all, mut seen) = (Vec::new(), FxHashSet::default());
        for (point, leader) in
            leaders.into_iter().enumerate().filter(|(point, leader)| point != leader)
        {
            interrupt.check()?;
            let found = reflection(self.difference(leader, point));
            if let Some(s) = found.filter(|s| !seen.contains(s) && self.chain.contains(0, s)) {
                let conjugates =
                    orbit(s, &self.generators, |s, g| g.inverse().then(s).then(g), interrupt)?;
                seen.extend(conjugates.iter().cloned());
                all.extend(conjugates);
            }
        }
        Ok(all)
    }

    fn difference(&self, p: usize, q: usize) -> Vector {
        self.points[p].iter().zip(&self.points[q]).map(|(a, b)| a - b).collect()
    }
}
