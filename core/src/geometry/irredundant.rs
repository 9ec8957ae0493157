//! The facets among many inequalities, by linear programs that only ever see facets (Clarkson).

use crate::Result;
use crate::arithmetic::{Basis, Integer, covering_basis, dot};
use crate::backend::Interrupt;

/// A basis that proved one inequality redundant often proves the next. So many of the latest bases
/// are tried before a new linear program is solved.
const PROOFS: usize = 24;

/// The positions of the facets among the distinct primitive `normals` of a cone that has
/// `inside` in its interior. `orbit` lists the positions that symmetry makes alike with one.
///
/// # Errors
/// If the run is stopped.
pub fn irredundant<Z: Integer, V: AsRef<[Z]>>(
    normals: &[V],
    inside: &[Z],
    orbit: impl Fn(usize) -> Result<Vec<usize>>,
    interrupt: &dyn Interrupt,
) -> Result<Vec<usize>> {
    let normals: Vec<&[Z]> = normals.iter().map(V::as_ref).collect();
    let heights: Vec<Z> = normals.iter().map(|normal| dot(normal, inside)).collect();
    let mut settled = vec![false; normals.len()];
    let (mut facets, mut known) = (Vec::new(), Vec::new());
    let mut proofs: Vec<Basis<Z>> = Vec::new();
    for candidate in 0..normals.len() {
        interrupt.check()?;
        let is_covered =
            || proofs.iter().rev().take(PROOFS).any(|proof| proof.covers(normals[candidate]));
        settled[candidate] = settled[candidate] || is_covered();
        while !settled[candidate] {
            let alike = match covering_basis(&known, normals[candidate], interrupt)? {
                Ok(proof) => {
                    proofs.push(proof);
                    orbit(candidate)?
                }
                Err(point) => {
                    let open = (0..normals.len()).filter(|&i| !settled[i]);
                    let found = orbit(first_hit(&normals, &heights, &point, open))?;
                    known.extend(found.iter().map(|&i| normals[i]));
                    facets.extend(&found);
                    found
                }
            };
            alike.into_iter().for_each(|i| settled[i] = true);
        }
    }
    facets.sort_unstable();
    Ok(facets)
}

/// The inequality that first fails on the way from the interior to `outside`. Breaking ties
/// lexicographically aims at a generic point instead, so the way leaves through a facet.
fn first_hit<Z: Integer>(
    normals: &[&[Z]],
    heights: &[Z],
    outside: &[Z],
    candidates: impl Iterator<Item = usize>,
) -> usize {
    let scaled = |(i, value): &(usize, Z), by: usize| {
        let entries = std::iter::once(value.clone()).chain(normals[*i].iter().cloned());
        entries.map(move |entry| entry.times(&heights[by]))
    };
    candidates
        .map(|i| (i, dot(normals[i], outside)))
        .filter(|(_, value)| value.sign().is_lt())
        .min_by(|a, b| scaled(a, b.0).cmp(scaled(b, a.0)))
        .expect("the point violates an inequality")
        .0
}
