//! Projected faces, whose facets are computed when they are first needed.

use std::cmp::Ordering;
use std::sync::OnceLock;

use gitfan_core::Result;
use gitfan_core::algebra::{Face, Variable};
use gitfan_core::arithmetic::{Vector, dot};
use gitfan_core::backend::FaceService;
use gitfan_core::geometry::Perturbed;

/// The full-dimensional cone over the degrees of a face.
pub(crate) struct Projected {
    pub face: Face,
    shape: OnceLock<Shape>,
}

pub(crate) struct Shape {
    pub facets: Vec<Facet>,
    /// The variables whose degrees lie in the cone. They identify it.
    pub closure: Face,
}

pub(crate) struct Facet {
    pub normal: Vector,
    /// The variables whose degrees lie on its hyperplane, and those beyond it.
    pub on: Face,
    pub beyond: Face,
}

impl Projected {
    pub(crate) fn new(face: Face) -> Self {
        Self { face, shape: OnceLock::new() }
    }

    fn shape(&self, service: &dyn FaceService) -> Result<&Shape> {
        if let Some(shape) = self.shape.get() {
            return Ok(shape);
        }
        let degrees = service.degrees();
        let facet = |normal: Vector| {
            let with = |sign: Ordering| {
                (0..degrees.len())
                    .filter(|&i| dot(&normal, &degrees[i]).sign() == sign)
                    .map(Variable::new)
                    .collect()
            };
            Facet { on: with(Ordering::Equal), beyond: with(Ordering::Less), normal }
        };
        let generators: Vec<Vector> =
            self.face.iter().map(|v| degrees[v.index()].clone()).collect();
        let facets: Vec<Facet> = service.dual(&generators)?.into_iter().map(facet).collect();
        let closure =
            facets.iter().fold(Face::full(degrees.len()), |inside, facet| inside - facet.beyond);
        Ok(self.shape.get_or_init(|| Shape { facets, closure }))
    }
}

/// The cones that contain a weight.
///
/// With `point_location`, each facet that excludes the weight from one cone also rules out every
/// other cone that has no degree beyond it, and without computing that cone's facets.
pub(crate) fn around<'a>(
    cones: &'a [Projected],
    weight: &Perturbed,
    point_location: bool,
    service: &dyn FaceService,
) -> Result<Vec<(Face, &'a Shape)>> {
    let (mut separators, mut found) = (Vec::new(), Vec::new());
    for cone in cones {
        if separators.iter().all(|&beyond| cone.face.meets(beyond)) {
            let shape = cone.shape(service)?;
            let mut inner = shape.facets.iter().filter(|facet| !facet.beyond.is_empty());
            match inner.find(|facet| weight.sign(&facet.normal).is_lt()) {
                Some(facet) => separators.extend(point_location.then_some(facet.beyond)),
                None => found.push((cone.face, shape)),
            }
        }
    }
    Ok(found)
}
