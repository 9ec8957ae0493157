//! Permutations, and orbits under the groups that they generate.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use crate::Result;
use crate::algebra::{Face, Variable};
use crate::geometry::Halfspace;
use crate::interrupt::{Interrupt, Uninterrupted};

/// A permutation of `0..n`, as the list of images.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Permutation(Vec<u32>);

impl Permutation {
    pub(crate) fn identity(degree: usize) -> Self {
        (0..degree).collect()
    }

    pub(crate) fn is_identity(&self) -> bool {
        self.images().eq(0..self.0.len())
    }

    #[inline]
    pub(crate) fn image(&self, point: usize) -> usize {
        self.0[point] as usize
    }

    #[inline]
    pub(crate) fn images(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.0.iter().map(|&image| image as usize)
    }

    /// The image of a face, for a permutation of the variables.
    pub(crate) fn face(&self, face: Face) -> Face {
        face.iter().map(|variable| Variable::new(self.image(variable.index()))).collect()
    }

    /// The sorted image of a list of halfspaces, for a permutation of the halfspaces.
    pub(crate) fn facets(&self, halfspaces: &[Halfspace]) -> Vec<Halfspace> {
        let mut images: Vec<_> =
            halfspaces.iter().map(|h| Halfspace::at(self.image(h.index()))).collect();
        images.sort_unstable();
        images
    }

    /// First this, then `other`.
    pub(crate) fn then(&self, other: &Self) -> Self {
        self.images().map(|point| other.image(point)).collect()
    }

    pub(crate) fn inverse(&self) -> Self {
        let mut inverse = self.0.clone();
        self.images().zip(0..).for_each(|(image, point)| inverse[image] = point);
        Self(inverse)
    }
}

impl FromIterator<usize> for Permutation {
    fn from_iter<I: IntoIterator<Item = usize>>(images: I) -> Self {
        let narrow = |image| u32::try_from(image).expect("2^32 points would not fit in memory");
        Self(images.into_iter().map(narrow).collect())
    }
}

/// The orbit of `start`, which comes first.
pub(crate) fn orbit<T: Clone + Eq + Hash, G>(
    start: T,
    generators: &[G],
    mut act: impl FnMut(&T, &G) -> T,
    interrupt: &dyn Interrupt,
) -> Result<Vec<T>> {
    if generators.is_empty() {
        return Ok(vec![start]);
    }
    let mut seen = FxHashSet::from_iter([start.clone()]);
    let (mut members, mut next) = (vec![start], 0);
    while next < members.len() {
        interrupt.check()?;
        for generator in generators {
            let image = act(&members[next], generator);
            if !seen.contains(&image) {
                seen.insert(image.clone());
                members.push(image);
            }
        }
        next += 1;
    }
    Ok(members)
}

/// For each of a few points `0..size`, the least point of its orbit.
pub(crate) fn orbit_leaders<G>(
    size: usize,
    generators: &[G],
    act: impl Fn(usize, &G) -> usize,
) -> Vec<usize> {
    try_orbit_leaders(size, generators, act, &Uninterrupted).expect("nothing asks to stop")
}

/// The same for the cells of a table, numbered row by row. Each generator is given as a permutation
/// of the rows and one of the columns.
pub(crate) fn pair_leaders(
    (n_rows, n_columns): (usize, usize),
    generators: &[(&Permutation, &Permutation)],
    interrupt: &dyn Interrupt,
) -> Result<Vec<usize>> {
    let act = |pair: usize, (rows, columns): &(&Permutation, &Permutation)| {
        rows.image(pair / n_columns) * n_columns + columns.image(pair % n_columns)
    };
    try_orbit_leaders(n_rows * n_columns, generators, act, interrupt)
}

fn try_orbit_leaders<G>(
    size: usize,
    generators: &[G],
    act: impl Fn(usize, &G) -> usize,
    interrupt: &dyn Interrupt,
) -> Result<Vec<usize>> {
    const UNSEEN: usize = usize::MAX;
    let (mut leaders, mut pending) = (vec![UNSEEN; size], Vec::new());
    for leader in 0..size {
        if leaders[leader] != UNSEEN {
            continue;
        }
        leaders[leader] = leader;
        pending.push(leader);
        while let Some(point) = pending.pop() {
            interrupt.check()?;
            for image in generators.iter().map(|generator| act(point, generator)) {
                if leaders[image] == UNSEEN {
                    leaders[image] = leader;
                    pending.push(image);
                }
            }
        }
    }
    Ok(leaders)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Error, Monitor};

    #[test]
    fn the_orbits_of_pairs_are_found_unless_the_run_is_stopped() {
        let (rows, columns) = (Permutation::from_iter([1, 0]), Permutation::from_iter([0, 2, 1]));
        let monitor = Monitor::default();
        let leaders = || pair_leaders((2, 3), &[(&rows, &columns)], &monitor);
        assert_eq!(leaders().unwrap(), [0, 1, 2, 0, 2, 1]);
        monitor.stop();
        assert!(matches!(leaders(), Err(Error::Stopped)));
    }
}
