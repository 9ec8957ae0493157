//! Finding one's way in a fan: the chamber at a weight, its neighbours, and its images.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Chamber, GitFan};
use crate::arithmetic::{Vector, interior_point};
use crate::backend::{Interrupt, Uninterrupted, WallFinder, Walls, guide};
use crate::geometry::{Halfspace, Matrix, Perturbed};
use crate::symmetry::Scratch;
use crate::{Error, Result, Subject};

/// Chambers that share the buffers of one wall finder.
const BATCH: usize = 64;

/// For each facet of a chamber in turn, the position of what lies beyond it in some list; `None`
/// at the boundary of the support.
pub type Neighbours = Vec<Option<usize>>;

impl GitFan<'_> {
    /// The facets of the support, sorted.
    pub fn boundary(&self) -> &[Halfspace] {
        &self.graph.cones.support
    }

    /// A chamber that contains a weight, or `None` outside the support. Infinitesimals choose
    /// between the chambers that meet at a wall.
    ///
    /// # Errors
    /// If the run is stopped or the kernel fails.
    pub fn chamber_at(&self, weight: &Perturbed) -> Result<Option<Chamber>> {
        let (frame, arrangement) = (&self.space.frame, &self.graph.cones.arrangement);
        let working = |term: &Vector| {
            (term.len() == frame.user_dimension()).then(|| frame.point_from_user(term))?
        };
        let Some(mut terms) = weight.0.iter().map(working).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        terms.extend(self.graph.target.0.first().cloned());
        let point = Perturbed(terms).generic();
        if !point.satisfies(self.graph.cones.support.iter().map(|&facet| arrangement.normal(facet)))
        {
            return Ok(None);
        }
        let (mut halfspaces, mut walls) = (Vec::new(), Walls::new(arrangement));
        self.graph
            .crossings(&*self.space.monitor)?
            .inequalities(&self.graph.locate(&point), &mut halfspaces);
        let mut finder = self.space.kernel.wall_finder(arrangement)?;
        finder.find_interruptibly(
            &halfspaces,
            &guide(&point.0[0]),
            &mut walls,
            &*self.space.monitor,
        )?;
        Ok(Some(Chamber::new(walls.iter().map(|wall| wall.halfspace))))
    }

    /// The neighbours of each chamber, given all of them.
    ///
    /// # Errors
    /// If a chamber is missing, the run is stopped or the kernel fails.
    pub fn adjacent_chambers(&self, chambers: &[Chamber]) -> Result<Vec<Neighbours>> {
        self.adjacency(chambers, |cones, _| cones.to_vec())
    }

    /// The orbits next to each chamber, given one chamber of every orbit.
    ///
    /// # Errors
    /// If an orbit is missing, the run is stopped or the kernel fails.
    pub fn adjacent_orbits(&self, representatives: &[Chamber]) -> Result<Vec<Neighbours>> {
        let Some(canonicaliser) = self.graph.canonicaliser(&*self.space.monitor)? else {
            return self.adjacent_chambers(representatives);
        };
        self.adjacency(representatives, |cones, scratch| {
            canonicaliser
                .least_image(cones, &canonicaliser.labels(cones), scratch)
                .invariant
                .to_vec()
        })
    }

    /// Visits each member of the orbit of a chamber once, as the images of the chamber's facets
    /// in their order under one symmetry.
    ///
    /// # Errors
    /// If the run is stopped.
    pub fn visit_images(
        &self,
        chamber: &Chamber,
        mut visit: impl FnMut(&[Halfspace]),
    ) -> Result<()> {
        let mut seen = FxHashSet::from_iter([chamber.clone()]);
        let mut pending = vec![chamber.facets().to_vec()];
        while let Some(facets) = pending.pop() {
            self.space.monitor.check()?;
            visit(&facets);
            for generator in &self.graph.on_halfspaces {
                let image =
                    facets.iter().map(|facet| Halfspace::at(generator.image(facet.index())));
                if seen.insert(Chamber::new(image.clone())) {
                    pending.push(image.collect());
                }
            }
        }
        Ok(())
    }

    /// Generators of the symmetry group, each as the rows of a matrix that acts on weights from the
    /// left. The matrix is a positive multiple of a linear map that permutes the distinct degrees
    /// and fixes all that is orthogonal to them.
    pub fn symmetries(&self) -> Vec<Vec<Vector>> {
        let (frame, degrees) = (&self.space.frame, self.grading.degrees());
        let (size, equations) = (frame.user_dimension(), frame.equations());
        let as_given = |point: &Vector| {
            let position = frame.degrees().iter().position(|degree| degree == point);
            &degrees[position.expect("the group permutes degrees")]
        };
        let matrix = |moves: Vec<(&Vector, &Vector)>| {
            let moves = moves.into_iter().map(|(from, to)| (as_given(from), as_given(to)));
            Matrix::interpolate(
                (size, size),
                moves.chain(equations.iter().zip(equations)),
                &Uninterrupted,
            )
            .ok()?
        };
        let matrices =
            self.graph.group.moves().map(|moves| matrix(moves).expect("a symmetry is linear").0);
        Vec::from_iter(BTreeSet::from_iter(matrices))
    }

    /// Whether another fan of the same problem has the same symmetry group. Not a stable API.
    #[doc(hidden)]
    pub fn has_group_of(&self, other: &GitFan<'_>) -> bool {
        self.graph.group.equals(&other.graph.group)
    }

    /// The representative, in this fan, of the orbit of a chamber of another fan of the same
    /// problem. Not a stable API.
    #[doc(hidden)]
    pub fn representative_of(&self, other: &GitFan<'_>, chamber: &Chamber) -> Result<Chamber> {
        let (own, others) = (&self.graph.cones.arrangement, &other.graph.cones.arrangement);
        let facets = chamber.facets().iter().map(|&facet| own.find(others.normal(facet)));
        let chamber = Chamber::new(facets.collect::<Option<Vec<_>>>().ok_or_else(not_the_fan)?);
        if self.graph.canonicaliser(&*self.space.monitor)?.is_none() {
            return Ok(chamber);
        }
        let cones = self.located(&chamber)?.cones;
        Ok(self.graph.representative(chamber.facets(), |set| set.copy_from_slice(&cones)))
    }

    /// `name` maps the set of cones that contain a chamber to what is looked up in the list.
    fn adjacency(
        &self,
        chambers: &[Chamber],
        name: impl Fn(&[u64], &mut Scratch) -> Vec<u64> + Sync,
    ) -> Result<Vec<Neighbours>> {
        self.graph.crossings(&*self.space.monitor)?;
        let task = self.space.monitor.task("finding neighbours", Some(2 * chambers.len() as u64));
        let locate = |scratch: &mut Scratch, chamber| {
            let at = self.located(chamber)?;
            task.advance(1).map(|()| (name(&at.cones, scratch), at))
        };
        let (names, located): (Vec<Vec<u64>>, Vec<Located>) =
            chambers.par_iter().map_init(Scratch::default, locate).collect::<Result<_>>()?;
        let positions: FxHashMap<Vec<u64>, usize> = names.into_iter().zip(0..).collect();
        let batch = |batch: &[Located]| -> Result<Vec<Neighbours>> {
            task.advance(batch.len() as u64)?;
            let mut finder = self.space.kernel.wall_finder(&self.graph.cones.arrangement)?;
            let mut scratch = Scratch::default();
            let mut find = |cones: &[u64]| positions.get(&name(cones, &mut scratch)).copied();
            batch.iter().map(|at| self.neighbours(at, &mut *finder, &mut find)).collect()
        };
        let batches: Vec<_> = located.par_chunks(BATCH).map(batch).collect::<Result<_>>()?;
        Ok(batches.into_iter().flatten().collect())
    }

    fn located<'c>(&self, chamber: &'c Chamber) -> Result<Located<'c>> {
        let normals: Vec<&Vector> = chamber
            .facets()
            .iter()
            .map(|&facet| self.graph.cones.arrangement.normal(facet))
            .collect();
        let inside = interior_point(self.dimension(), &normals, &*self.space.monitor)?
            .ok_or_else(not_the_fan)?;
        let guide = guide(&inside);
        Ok(Located { chamber, cones: self.graph.locate(&Perturbed(vec![inside]).generic()), guide })
    }

    fn neighbours(
        &self,
        at: &Located,
        finder: &mut dyn WallFinder,
        mut find: impl FnMut(&[u64]) -> Option<usize>,
    ) -> Result<Neighbours> {
        let (arrangement, facets) = (&self.graph.cones.arrangement, at.chamber.facets());
        let mut walls = Walls::new(arrangement);
        let halfspaces = arrangement.set(facets.iter().copied());
        finder.find_interruptibly(&halfspaces, &at.guide, &mut walls, &*self.space.monitor)?;
        let (mut neighbours, crossings) =
            (vec![None; facets.len()], self.graph.crossings(&*self.space.monitor)?);
        for wall in walls.iter().filter(|wall| !crossings.is_boundary(wall.halfspace)) {
            let mut cones = at.cones.clone();
            crossings.cross(&mut cones, wall.halfspace, wall.violated);
            let position = facets.binary_search(&wall.halfspace).map_err(|_| not_the_fan())?;
            neighbours[position] = Some(find(&cones).ok_or_else(not_the_fan)?);
        }
        Ok(neighbours)
    }
}

/// A chamber with the set of the orbit cones that contain it, and a rough interior point.
struct Located<'a> {
    chamber: &'a Chamber,
    cones: Vec<u64>,
    guide: Vec<f32>,
}

fn not_the_fan() -> Error {
    Error::input(Subject::Call, "the given chambers do not make up this fan")
}
