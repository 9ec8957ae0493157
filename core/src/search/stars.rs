//! The hyperplanes on which a facet of an orbit cone can lie, from the edges at each ray.
//!
//! Every face of an orbit cone is an orbit cone. A pointed one is spanned by any of its extreme
//! rays and the two-dimensional faces there, its *edges*. So it is enough to take each direction in
//! turn as the first extreme ray, and to list the hyperplanes that it spans with its *star*: those
//! edges to later directions that the one-term rule allows. On a Grassmannian that leaves little
//! more than the walls. If the effective cone has a line, all later directions count as edges.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Mutex;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::tree_size::estimate_work;
use crate::afaces::FaceFinder;
use crate::algebra::{Face, Variable};
use crate::arithmetic::{Echelon, Int, Vector};
use crate::backend::Interrupt;
use crate::geometry::Flat;
use crate::symmetry::{LinearSymmetry, orbit_leaders};
use crate::{Result, Task, lock};

/// The flats of so many first levels are split among the threads.
const PARALLEL_LEVELS: usize = 2;
/// So many excluded hyperplanes are remembered, in 32 bytes each.
const MOST_EXCLUDED: usize = 900_000;

/// The star of one direction of each orbit.
pub(super) struct Stars<'a> {
    faces: &'a FaceFinder,
    roots: Vec<Flat>,
}

impl<'a> Stars<'a> {
    pub(super) fn new(faces: &'a FaceFinder, group: &[LinearSymmetry]) -> Result<Self> {
        let (frame, directions) = (&faces.space.frame, &faces.space.directions);
        if frame.dimension() < 2 {
            return Ok(Self { faces, roots: Vec::new() });
        }
        let direction = |v: usize| directions.leader(Variable::new(v)).map_or(v, Variable::index);
        let orbits =
            orbit_leaders(frame.degrees().len(), group, |v, g| direction(g.variables.image(v)));
        let firsts: Vec<Variable> =
            directions.all().iter().filter(|v| orbits[v.index()] == v.index()).collect();
        let task = faces.space.monitor.task("finding edges", Some(firsts.len() as u64));
        let root = |first: Variable| {
            let is_later = |v: &Variable| orbits[direction(v.index())] >= first.index();
            let edges = edges(faces, first, frame.variables().iter().filter(is_later).collect())?;
            task.advance(1).map(|()| Flat::new(frame.degree(first), edges.iter()))
        };
        Ok(Self { faces, roots: firsts.into_par_iter().map(root).collect::<Result<_>>()? })
    }

    /// About how many nominal nanoseconds [`Self::hyperplanes`] takes.
    pub(super) fn estimate(&self) -> Result<f64> {
        let frame = &self.faces.space.frame;
        let (dimension, n_variables) = (frame.dimension() as f64, frame.degrees().len() as f64);
        // The cost of reducing one line modulo a flat, and of finding the variables on a hyperplane
        // and applying the one-term rule to them.
        let line = 25.0 * dimension;
        let hyperplane = 20.0 * dimension * (n_variables + dimension)
            + 25.0 * self.faces.search.n_terms() as f64;
        let branches = |flat: Flat| {
            let flat = Rc::new(flat);
            flat.branches().map(move |branch| (flat.clone(), branch))
        };
        let roots = self.roots.iter().cloned().flat_map(branches).collect();
        estimate_work(roots, |(parent, branch): (Rc<Flat>, usize), children| {
            let flat = parent.child(branch);
            let cost =
                if flat.is_hyperplane() { hyperplane } else { line * parent.n_lines() as f64 };
            children.extend(branches(flat));
            self.faces.space.monitor.check().map(|()| cost)
        })
    }

    /// The normals, sorted, of at least one hyperplane of each orbit of those with a facet on them.
    pub(super) fn hyperplanes(&self) -> Result<Vec<Vector>> {
        let space = &self.faces.space;
        if space.frame.dimension() == 1 {
            return Ok(vec![vec![Int::ONE]]);
        }
        let task = space.monitor.task("listing hyperplanes", None);
        let walk =
            Walk { faces: self.faces, task, found: Mutex::default(), excluded: Mutex::default() };
        self.roots.par_iter().try_for_each(|root| walk.visit(root, 0))?;
        let mut normals = Vec::from_iter(std::mem::take(&mut *lock(&walk.found)));
        normals.sort_unstable();
        Ok(normals)
    }
}

/// The directions, modulo the ray of `first`, in which an edge can lead to a `later` variable.
fn edges(faces: &FaceFinder, first: Variable, later: Face) -> Result<Vec<Vector>> {
    let space = &faces.space;
    let ray = Echelon::span(space.frame.dimension(), [space.frame.degree(first)]);
    let base = space.directions.variables_on(Face::EMPTY.with(first));
    let on_ray = base - space.directions.variables_on(Face::EMPTY);
    let mut half_planes: BTreeMap<Vector, Face> = BTreeMap::new();
    for variable in (space.frame.variables() - base).iter() {
        let half_plane = half_planes.entry(ray.reduce(space.frame.degree(variable))).or_default();
        *half_plane = half_plane.with(variable);
    }
    let mut edges = Vec::new();
    for (direction, variables) in half_planes.into_iter().filter(|(_, v)| v.meets(later)) {
        let has_both_ends = |face: Face| Ok(face.meets(on_ray) && face.meets(variables & later));
        if !faces.search.is_positive
            || faces.search.has_face_within(base | variables, has_both_ends, &*space.monitor)?
        {
            edges.push(direction);
        }
    }
    Ok(edges)
}

struct Walk<'a> {
    faces: &'a FaceFinder,
    task: Task<'a>,
    found: Mutex<FxHashSet<Vector>>,
    /// Some hyperplanes that the rule has excluded, by their variables. Other stars reach them
    /// again.
    excluded: Mutex<FxHashSet<Face>>,
}

impl Walk<'_> {
    /// Keeps a hyperplane if the one-term rule allows an a-face that spans it.
    fn consider(&self, normal: Vector) -> Result<()> {
        if lock(&self.found).contains(&normal) {
            return Ok(());
        }
        let frame = &self.faces.space.frame;
        let on = frame.select(frame.variables(), &normal, |sign| sign.is_eq());
        if lock(&self.excluded).contains(&on) {
            return Ok(());
        }
        if self.faces.may_span(on, frame.dimension() - 1)? {
            lock(&self.found).insert(normal);
        } else if let mut excluded = lock(&self.excluded)
            && excluded.len() < MOST_EXCLUDED
        {
            excluded.insert(on);
        }
        Ok(())
    }

    fn visit(&self, flat: &Flat, level: usize) -> Result<()> {
        self.task.advance(1)?;
        flat.normal().map_or(Ok(()), |normal| self.consider(normal))?;
        let descend = |branch: usize| self.visit(&flat.child(branch), level + 1);
        match level < PARALLEL_LEVELS {
            true => flat.branches().into_par_iter().try_for_each(descend),
            false => flat.branches().try_for_each(descend),
        }
    }
}
