//! The variety of one weight.
//!
//! Unless the weight lies inside the moving cone, the divisors of some variables are contracted.
//! Adding their degrees to the weight gives the same variety, as a quotient of points at which none
//! of them is zero. Its own class group is that of the ring modulo their classes.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Echelon, Int, Rational, Vector, dot, show, sum};
use gitfan_core::backend::Interrupt;
use gitfan_core::geometry::Degrees;
use gitfan_core::{Error, Result, Subject};

use crate::CoxRing;
use crate::hypotheses::no_cox_ring;
use crate::ring::refusal;

/// The quotient that a big weight defines.
pub struct Model<'a> {
    pub(crate) ring: &'a CoxRing<'a>,
    pub(crate) contracted: Face,
    /// The weight in the coordinates of the grading, plus the degrees of the contracted variables.
    pub(crate) weight: Vector,
    /// Coordinates on the model's own rational class group, as linear forms on the weights.
    forms: Vec<Vector>,
    /// The degrees in those coordinates.
    pub(crate) degrees: Degrees,
    minimal_faces: OnceLock<Vec<Face>>,
}

impl<'a> Model<'a> {
    /// The model of a weight in the interior of the effective cone.
    ///
    /// # Errors
    /// If the weight is none such, the ring is seen to be no Cox ring, or the run is stopped.
    pub fn new(ring: &'a CoxRing<'a>, given: &[Rational]) -> Result<Self> {
        let (weight, _) = ring.integral("weight", given)?;
        if !ring.degrees.surrounds(ring.variables, &weight, ring.monitor())? {
            return Err(not_big(ring, given, &weight)?);
        }
        let contracted = needed(ring, &ring.degrees, ring.variables, &weight)?;
        let lost = Vec::from_iter(contracted.iter().map(|x| &ring.degrees.all()[x.index()]));
        let mut forms = Echelon::try_span(weight.len(), &lost, ring.monitor())?.kernel();
        let mut rows = Echelon::new(ring.variables.len());
        let row = |form: &Vector| Vec::from_iter(ring.degrees.all().iter().map(|q| dot(form, q)));
        forms.retain(|form| rows.insert(&row(form)));
        let project = |degree: &Vector| forms.iter().map(|form| dot(form, degree)).collect();
        let model = Self {
            ring,
            contracted,
            weight: sum(weight.len(), lost.into_iter().chain([&weight])),
            degrees: Degrees::new(ring.degrees.all().iter().map(project).collect()),
            forms,
            minimal_faces: OnceLock::new(),
        };
        // In a Cox ring the exceptional divisors have independent classes, and modulo these the
        // weight lies inside the moving cone.
        if model.rank() + contracted.len() != ring.rank
            || !needed(ring, &model.degrees, model.kept(), &model.own(&model.weight))?.is_empty()
        {
            return Err(model.bad_contraction());
        }
        Ok(model)
    }

    /// The same for a weight inside the moving cone, whose model has the ring as its Cox ring.
    ///
    /// # Errors
    /// If the weight is none such, and as for [`Model::new`].
    pub fn with_ample(ring: &'a CoxRing<'a>, ample: &[Rational]) -> Result<Self> {
        let model = Self::new(ring, ample)?;
        if model.contracted.is_empty() {
            return Ok(model);
        }
        let (ample, names) = (show(ample), ring.names(model.contracted));
        Err(refusal(format!(
            "the class {ample} is ample on no variety with this Cox ring: it contracts {names}"
        )))
    }

    /// The variables whose divisors the model has.
    pub(crate) fn kept(&self) -> Face {
        self.ring.variables - self.contracted
    }

    /// The rank of its class group.
    pub(crate) fn rank(&self) -> usize {
        self.forms.len()
    }

    /// The image of a weight, or of a class, in its rational class group.
    pub(crate) fn own(&self, weight: &[Int]) -> Vector {
        self.forms.iter().map(|form| dot(form, weight)).collect()
    }

    /// The minimal relevant faces, sorted. Each has the contracted variables.
    pub(crate) fn minimal_faces(&self) -> Result<&[Face]> {
        if let Some(faces) = self.minimal_faces.get() {
            return Ok(faces);
        }
        let faces = self.ring.quotients.semistable(&self.weight)?;
        if !faces.iter().all(|&face| self.contracted.is_subset(face)) {
            return Err(self.bad_contraction());
        }
        Ok(self.minimal_faces.get_or_init(|| faces))
    }

    /// Whether the cone of each minimal relevant face passes a test.
    pub(crate) fn all_cones(&self, test: impl Fn(Face) -> Result<bool>) -> Result<bool> {
        let cones = self.minimal_faces()?.iter().map(|&face| self.degrees.leaders(face));
        for cone in BTreeSet::from_iter(cones) {
            self.ring.monitor().check()?;
            if !test(cone)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether a class, in the coordinates of [`Model::own`], is inside every relevant cone.
    pub(crate) fn is_ample(&self, class: &[Int]) -> Result<bool> {
        self.all_cones(|cone| self.degrees.surrounds(cone, class, self.ring.monitor()))
    }

    /// Whether it is in the span of each.
    pub(crate) fn is_q_cartier(&self, class: &[Int]) -> Result<bool> {
        self.all_cones(|cone| Ok(self.degrees.spans(cone, class)))
    }

    fn bad_contraction(&self) -> Error {
        let names = self.ring.names(self.contracted);
        no_cox_ring(Subject::Grading, &format!("the divisors of {names} are not all exceptional"))
    }
}

/// Those `candidates` without which the cone over the degrees loses a weight from its interior.
fn needed(ring: &CoxRing, degrees: &Degrees, candidates: Face, weight: &[Int]) -> Result<Face> {
    let mut needed = Face::EMPTY;
    for variable in candidates.iter().filter(|&x| degrees.on_ray_of(x).len() == 1) {
        if !degrees.surrounds(ring.variables.without(variable), weight, ring.monitor())? {
            needed = needed.with(variable);
        }
    }
    Ok(needed)
}

fn not_big(ring: &CoxRing, given: &[Rational], weight: &[Int]) -> Result<Error> {
    let given = show(given);
    if !ring.degrees.contains(ring.variables, weight, ring.monitor())? {
        return Ok(refusal(format!("the weight {given} is not effective, so it has no model")));
    }
    let lost = ring.variables - ring.degrees.carrier(ring.variables, weight, ring.monitor())?;
    Ok(refusal(format!(
        "the weight {given} lies on the boundary of the effective cone: its quotient is the base of \
         a fibration, and does not depend on {}",
        ring.names(lost)
    )))
}
