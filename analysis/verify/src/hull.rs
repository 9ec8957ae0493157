//! The double description method in its plainest form, so that it is easy to trust.
//!
//! Start with the whole space and add one inequality at a time. The rays on its negative side go,
//! and each edge from one of them to a ray on the positive side gives a new ray on the hyperplane.

use gitfan_core::arithmetic::{Int, Vector, combine, dot, negated, sum, unit};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Result, bits};

/// The generators of the cone on which the inequalities so far hold.
#[derive(Clone)]
pub(crate) struct Hull {
    width: usize,
    n_cuts: usize,
    pub lines: Vec<Vector>,
    rays: Vec<Ray>,
}

#[derive(Clone)]
struct Ray {
    vector: Vector,
    /// The bit set of the inequalities that are positive on it.
    slack: Vec<u64>,
}

impl Hull {
    pub(crate) fn new<'a>(
        width: usize,
        inequalities: impl IntoIterator<Item = &'a Vector>,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let lines = (0..width).map(|axis| unit(width, axis)).collect();
        let mut hull = Self { width, n_cuts: 0, lines, rays: Vec::new() };
        inequalities.into_iter().try_for_each(|inequality| hull.cut(inequality, interrupt))?;
        Ok(hull)
    }

    pub(crate) fn rays(&self) -> impl Iterator<Item = &Vector> {
        self.rays.iter().map(|ray| &ray.vector)
    }

    /// Vectors whose non-negative combinations are the cone.
    pub(crate) fn generators(&self) -> Vec<Vector> {
        both_ways(&self.lines).into_iter().chain(self.rays().cloned()).collect()
    }

    /// A point in the relative interior.
    pub(crate) fn inside(&self) -> Vector {
        sum(self.width, self.rays())
    }

    /// Whether one of the first `count` inequalities vanishes on the whole cone.
    pub(crate) fn is_flat(&self, count: usize) -> bool {
        (0..count).any(|cut| !self.rays.iter().any(|ray| bits::contains(&ray.slack, cut)))
    }

    /// Intersects the cone with the halfspace on which `inequality` is non-negative.
    pub(crate) fn cut(&mut self, inequality: &[Int], interrupt: &dyn Interrupt) -> Result<()> {
        interrupt.check()?;
        let words = self.n_cuts / 64 + 1;
        self.rays.iter_mut().for_each(|ray| ray.slack.resize(words, 0));
        match self.lines.iter().position(|line| !dot(inequality, line).is_zero()) {
            Some(position) => self.cut_line(inequality, position, words),
            None => self.cut_rays(inequality, interrupt)?,
        }
        self.n_cuts += 1;
        Ok(())
    }

    /// The cut by an inequality that does not vanish on the line at `position`. Multiples of that line
    /// move all other generators onto the hyperplane, and its positive half becomes a ray.
    fn cut_line(&mut self, inequality: &[Int], position: usize, words: usize) {
        let line = self.lines.swap_remove(position);
        let vector = if dot(inequality, &line).sign().is_lt() { negated(&line) } else { line };
        let height = dot(inequality, &vector);
        for other in self.lines.iter_mut().chain(self.rays.iter_mut().map(|ray| &mut ray.vector)) {
            *other = combine(&height, other, &-dot(inequality, other), &vector);
        }
        let mut slack = vec![0; words];
        bits::insert(&mut slack, self.n_cuts);
        self.rays.push(Ray { vector, slack });
    }

    fn cut_rays(&mut self, inequality: &[Int], interrupt: &dyn Interrupt) -> Result<()> {
        let values: Vec<Int> = self.rays().map(|ray| dot(inequality, ray)).collect();
        let with =
            |sign| (0..values.len()).filter(|&i| values[i].sign() == sign).collect::<Vec<_>>();
        let (kept, lost) = (with(std::cmp::Ordering::Greater), with(std::cmp::Ordering::Less));
        let mut new = Vec::new();
        for (a, b) in kept.iter().flat_map(|&a| lost.iter().map(move |&b| (a, b))) {
            interrupt.check()?;
            if let Some(slack) = self.edge(a, b) {
                let vector =
                    combine(&values[a], &self.rays[b].vector, &-&values[b], &self.rays[a].vector);
                new.push(Ray { vector, slack });
            }
        }
        kept.into_iter().for_each(|ray| bits::insert(&mut self.rays[ray].slack, self.n_cuts));
        let old = std::mem::replace(&mut self.rays, new).into_iter().zip(values);
        self.rays.extend(old.filter(|(_, value)| value.sign().is_ge()).map(|(ray, _)| ray));
        Ok(())
    }

    /// If two rays span an edge, the slack of its inner points. They do if the least face that holds
    /// them holds no third ray.
    fn edge(&self, a: usize, b: usize) -> Option<Vec<u64>> {
        let between = || self.rays[a].slack.iter().zip(&self.rays[b].slack).map(|(x, y)| x | y);
        let mut on_face = self
            .rays
            .iter()
            .filter(|ray| ray.slack.iter().zip(between()).all(|(x, y)| x & !y == 0));
        on_face.nth(2).is_none().then(|| between().collect())
    }
}

/// Each vector and its negative: generators of a subspace, or inequalities for its complement.
pub(crate) fn both_ways(vectors: &[Vector]) -> Vec<Vector> {
    vectors.iter().flat_map(|vector| [vector.clone(), negated(vector)]).collect()
}

/// Whether `claimed` is a basis of the subspace with the basis `actual`.
pub(crate) fn is_basis(
    width: usize,
    claimed: &[Vector],
    actual: &[Vector],
    interrupt: &dyn Interrupt,
) -> Result<bool> {
    if claimed.len() != actual.len() || claimed.iter().any(|vector| vector.len() != width) {
        return Ok(false);
    }
    let complement = Hull::new(width, &both_ways(claimed), interrupt)?.lines;
    Ok(complement.len() + actual.len() == width
        && complement.iter().all(|form| actual.iter().all(|vector| dot(form, vector).is_zero())))
}
