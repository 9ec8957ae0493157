//! The cone that the fan decomposes.

use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::arithmetic::{Echelon, Farkas, Int, Vector, farkas, interior_point, negated, show, sum};
use crate::backend::{FaceService, Interrupt};
use crate::geometry::{Matrix, irredundant};
use crate::symmetry::{normal_map, orbit};
use crate::{Error, Result, Solver, Subject, Support};

/// A full-dimensional cone of effective weights.
pub(crate) struct SupportCone {
    pub facets: Vec<Vector>,
    pub inside: Vector,
    pub is_effective: bool,
}

impl SupportCone {
    /// `None` if the inequalities leave no interior. `maps` must permute the inequalities.
    pub(crate) fn cut_out(
        solver: &Solver,
        normals: &[Vector],
        maps: &[Matrix],
    ) -> Result<Option<Self>> {
        let Some(inside) = interior_point(solver.frame.dimension(), normals) else {
            return Ok(None);
        };
        let alike = |position: usize| {
            let images = orbit(normals[position].clone(), maps, |normal, map| map.apply(normal));
            images.iter().filter_map(|image| normals.binary_search(image).ok()).collect()
        };
        let facets = irredundant(normals, &inside, alike, &*solver.monitor)?;
        let facets = facets.into_iter().map(|position| normals[position].clone()).collect();
        Ok(Some(Self { facets, inside, is_effective: false }))
    }

    pub(crate) fn new(solver: &Solver) -> Result<Self> {
        let frame = &solver.frame;
        let support = solver.problem.support();
        if *support == Support::Effective {
            let mut facets = solver.dual(frame.degrees())?;
            facets.sort_unstable();
            return Ok(Self {
                facets,
                inside: sum(frame.dimension(), frame.degrees()),
                is_effective: true,
            });
        }
        let normals = Self::inequalities(solver, support)?;
        let maps = if *support == Support::Moving {
            solver.normal_maps(&solver.group()?.proven)
        } else {
            Vec::new()
        };
        let cone =
            Self::cut_out(solver, &normals, &maps)?.ok_or_else(|| too_thin(solver, &normals))?;
        cone.check_invariance(solver)?;
        Ok(cone)
    }

    /// Sorted, distinct, non-zero inequalities for a support, those of the effective cone included.
    pub(crate) fn inequalities(solver: &Solver, support: &Support) -> Result<Vec<Vector>> {
        let mut normals = own_inequalities(solver, support)?;
        normals.extend(solver.dual(solver.frame.degrees())?);
        Ok(normals.into_iter().collect())
    }

    /// Whether the halfspace with this normal contains the support.
    pub(super) fn implies(&self, normal: &[Int]) -> bool {
        matches!(farkas(&self.facets, normal), Farkas::Inside(_))
    }

    /// Those of a cone's normals that bound its part in the support, unless that part is thin.
    pub(super) fn restrict(
        &self,
        normals: Vec<Vector>,
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Vec<Vector>>> {
        let all: Vec<&Vector> = normals.iter().chain(&self.facets).collect();
        let Some(inside) = interior_point(self.inside.len(), &all) else { return Ok(None) };
        let facets = if normals.len() > 1 {
            irredundant(&all, &inside, |i| vec![i], interrupt)?
        } else {
            vec![0]
        };
        Ok(Some(facets.into_iter().filter_map(|position| normals.get(position).cloned()).collect()))
    }

    pub(super) fn is_preserved_by(&self, map: &Matrix) -> bool {
        self.facets.iter().all(|facet| self.facets.binary_search(&map.apply(facet)).is_ok())
    }

    /// The user's generators must preserve the user's support.
    fn check_invariance(&self, solver: &Solver) -> Result<()> {
        let crate::Symmetry::Generators(generators) = solver.problem.symmetry() else {
            return Ok(());
        };
        let frame = &solver.frame;
        for (position, images) in generators.iter().enumerate() {
            let permutation = images.iter().map(|variable| variable.index()).collect();
            let Some(map) = normal_map(frame.dimension(), frame.degrees(), &permutation) else {
                continue;
            };
            if let Some(facet) =
                self.facets.iter().find(|f| self.facets.binary_search(&map.apply(f)).is_err())
            {
                let [facet, image] =
                    [facet, &map.apply(facet)].map(|n| show(&frame.normal_to_user(n)));
                let message = format!(
                    "permutation {} is not a symmetry of the support: it maps the facet {facet} to \
                     {image}, which is none",
                    position + 1
                );
                return Err(Error::input(Subject::Symmetry(position), message));
            }
        }
        Ok(())
    }
}

/// The non-zero inequalities that a support adds to those of the effective cone.
fn own_inequalities(solver: &Solver, support: &Support) -> Result<BTreeSet<Vector>> {
    let frame = &solver.frame;
    let forms = match support {
        Support::Effective => Vec::new(),
        Support::Moving => return moving_inequalities(solver),
        Support::Inequalities(forms) => forms.clone(),
        Support::Rays(rays) => {
            solver.kernel.generators(frame.user_dimension(), rays, &*solver.monitor)?.spanning()
        }
    };
    let normals = forms.iter().map(|form| frame.normal_from_user(form));
    Ok(normals.filter(|normal| !normal.iter().all(Int::is_zero)).collect())
}

/// The facets of the cones over all degrees but one, from one cone in each orbit.
fn moving_inequalities(solver: &Solver) -> Result<BTreeSet<Vector>> {
    let (frame, group) = (&solver.frame, &solver.group()?.proven);
    let is_leader = |&i: &usize| orbit(i, group, |&i, g| g.image(i)).into_iter().min() == Some(i);
    let leaders: Vec<usize> = (0..frame.degrees().len()).filter(is_leader).collect();
    let others = |omitted: usize| {
        let mut degrees = frame.degrees().to_vec();
        degrees.remove(omitted);
        solver.dual(&degrees)
    };
    let duals: Vec<Vec<Vector>> = leaders.into_par_iter().map(others).collect::<Result<_>>()?;
    let (maps, mut normals) = (solver.normal_maps(group), BTreeSet::new());
    for normal in duals.into_iter().flatten() {
        if !normals.contains(&normal) {
            normals.extend(orbit(normal, &maps, |normal, map| map.apply(normal)));
        }
    }
    Ok(normals)
}

fn too_thin(solver: &Solver, normals: &[Vector]) -> Error {
    let (frame, rank) = (&solver.frame, solver.frame.dimension());
    let mut equations = Echelon::new(rank);
    let mut first = None;
    for normal in normals {
        if !equations.contains(normal)
            && matches!(farkas(normals, &negated(normal)), Farkas::Inside(_))
        {
            equations.insert(normal);
            first.get_or_insert(normal);
        }
    }
    let is_solid = |own: BTreeSet<Vector>| interior_point(rank, &Vec::from_iter(own)).is_some();
    let (name, cause) = match solver.problem.support() {
        Support::Moving => {
            ("the moving cone", "the cones over all degrees but one share no interior point")
        }
        given if own_inequalities(solver, given).is_ok_and(is_solid) => {
            ("the support", "it shares no interior point with the effective cone")
        }
        _ => ("the support", "the given cone has no interior in the span of the degrees"),
    };
    let hyperplane = first.map_or(String::new(), |normal| show(&frame.normal_to_user(normal)));
    let message = format!(
        "{name} is not full-dimensional: it has dimension {}, but the grading has rank {rank}; {cause}, \
         and it lies in the hyperplane with normal {hyperplane}",
        rank - equations.rank()
    );
    Error::input(Subject::Support, message)
}
