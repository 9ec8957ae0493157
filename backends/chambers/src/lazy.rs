//! The chamber of a weight, as an intersection that is refined one projected face at a time.
//!
//! Of the cones that contain the weight, only one that would shrink the intersection so far has its
//! face tested. The others cost no call of the oracle.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock};

use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Vector, dot};
use gitfan_core::backend::{ChamberRule, FaceService, Generators};
use gitfan_core::geometry::Perturbed;
use gitfan_core::{Result, lock};
use rustc_hash::FxHashSet;

use crate::projected::{Projected, Shape, around};

/// What admits a projected face to the intersection.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Evidence {
    /// All its facets are orbit cones.
    Facets,
    /// It is an orbit cone.
    Cone,
}

pub(crate) struct Lazy {
    evidence: Evidence,
    point_location: bool,
    /// The first chamber searches only around its weight. Later ones share a list of all candidates.
    has_started: AtomicBool,
    all: OnceLock<Vec<Projected>>,
    /// The orbit cones met so far, by closure. Other faces with these cones need no test.
    orbit_cones: Mutex<FxHashSet<Face>>,
}

impl ChamberRule for Lazy {
    fn chamber(&self, weight: &Perturbed, service: &dyn FaceService) -> Result<Vec<Vector>> {
        let list = |near| {
            Result::Ok(
                service.candidates(near)?.into_iter().map(Projected::new).collect::<Vec<_>>(),
            )
        };
        let local;
        let cones = if self.has_started.swap(true, Ordering::Relaxed) {
            match self.all.get() {
                Some(all) => all,
                None => {
                    let all = list(None)?;
                    self.all.get_or_init(|| all)
                }
            }
        } else {
            local = list(weight.0.first())?;
            &local
        };
        let cones = around(cones, weight, self.point_location, service)?;
        let chamber = self.intersect(&cones, self.evidence, service)?;
        if self.evidence == Evidence::Cone || self.is_confirmed(&chamber, &cones, service)? {
            return Ok(chamber.normals);
        }
        Ok(self.intersect(&cones, Evidence::Cone, service)?.normals)
    }
}

struct Intersection {
    normals: Vec<Vector>,
    /// Its rays, and its lines both ways.
    spanning: Vec<Vector>,
}

impl Lazy {
    pub(crate) fn new(evidence: Evidence, point_location: bool) -> Self {
        let (has_started, all, orbit_cones) = Default::default();
        Self { evidence, point_location, has_started, all, orbit_cones }
    }

    fn intersect(
        &self,
        cones: &[(Face, &Shape)],
        evidence: Evidence,
        service: &dyn FaceService,
    ) -> Result<Intersection> {
        let mut chamber = Intersection { normals: Vec::new(), spanning: service.dual(&[])? };
        // The chamber only shrinks, so an inequality that holds on it once does so for good.
        let mut valid: FxHashSet<&Vector> = FxHashSet::default();
        for &(face, shape) in cones {
            let holds = |normal: &&Vector| {
                chamber.spanning.iter().all(|ray| dot(normal, ray).sign().is_ge())
            };
            let normals = shape.facets.iter().map(|facet| &facet.normal);
            let (held, cutting): (Vec<_>, Vec<_>) =
                normals.filter(|n| !valid.contains(n)).partition(holds);
            valid.extend(held);
            if !cutting.is_empty() && self.admits(face, shape, evidence, service)? {
                service.count_intersection();
                chamber.normals.extend(cutting.into_iter().cloned());
                chamber.spanning = service.dual(&chamber.normals)?;
            }
        }
        Ok(chamber)
    }

    /// The part of an a-face on a facet of its cone is an a-face, so that part is the one to test.
    fn admits(
        &self,
        face: Face,
        shape: &Shape,
        evidence: Evidence,
        service: &dyn FaceService,
    ) -> Result<bool> {
        if evidence == Evidence::Cone {
            return self.is_orbit_cone(face, shape.closure, service);
        }
        for facet in &shape.facets {
            if !self.is_orbit_cone(face & facet.on, shape.closure & facet.on, service)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_orbit_cone(&self, face: Face, closure: Face, service: &dyn FaceService) -> Result<bool> {
        let known = || lock(&self.orbit_cones);
        if known().contains(&closure) {
            return Ok(true);
        }
        let is_aface = service.is_aface(face)?;
        known().extend(is_aface.then_some(closure));
        Ok(is_aface)
    }

    /// Whether each inner wall bounds a full-dimensional orbit cone. On a reducible variety it need
    /// not: a component on which the torus has a stabiliser gives thin cones inside a chamber.
    fn is_confirmed(
        &self,
        chamber: &Intersection,
        cones: &[(Face, &Shape)],
        service: &dyn FaceService,
    ) -> Result<bool> {
        let generators = Generators { rays: chamber.spanning.clone(), lineality: Vec::new() };
        'walls: for (position, _) in generators.facets(&chamber.normals) {
            for &(face, shape) in cones {
                let Some(facet) =
                    shape.facets.iter().find(|f| f.normal == chamber.normals[position])
                else {
                    continue;
                };
                if facet.beyond.is_empty() || self.is_orbit_cone(face, shape.closure, service)? {
                    continue 'walls;
                }
            }
            return Ok(false);
        }
        Ok(true)
    }
}
