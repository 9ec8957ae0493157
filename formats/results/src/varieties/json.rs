//! Varieties and base loci as JSON.

use gitfan_core::arithmetic::{Rational, Vector};
use gitfan_varieties::{
    ChamberModel, Divisor, IntersectionNumber, Invariants, Known, Region, ToricFan,
};

use crate::json::{self, Json, Object};

/// A JSON object in which a value may be null, with its reason under the key `reasons`.
pub struct Reasoned {
    object: Object,
    reasons: Object,
}

impl Reasoned {
    /// Continues an object with the invariants of a variety.
    pub fn new(object: Object, invariants: &Invariants) -> Self {
        let list = |vector: &Vector| Json::from_iter(vector);
        Self {
            object: object.with("contracted", invariants.contracted),
            reasons: Object::default(),
        }
        .known("dim", &invariants.dim, |&dim| dim.into())
        .with("is_projective", invariants.is_projective)
        .known("class_group", &invariants.class_group, list)
        .known("picard_group", &invariants.picard_group, list)
        .known("picard_index", &invariants.picard_index, |index| index.into())
        .with("is_q_factorial", invariants.is_q_factorial)
        .with("is_factorial", invariants.is_factorial)
        .known("is_smooth", &invariants.is_smooth, |&yes| yes.into())
        .with("singular_stratum", invariants.singular_stratum)
        .known("anticanonical_class", &invariants.anticanonical_class, list)
        .known("is_fano", &invariants.is_fano, |&yes| yes.into())
        .known("gorenstein_index", &invariants.gorenstein_index, |index| index.into())
        .known("fano_index", &invariants.fano_index, |index| index.into())
        .known("anticanonical_degree", &invariants.anticanonical_degree, |d| d.to_string().into())
    }

    /// Adds the ambient toric variety.
    #[must_use]
    pub fn with_ambient_fan(self, fan: &ToricFan) -> Self {
        let cone = |rays: &Vec<usize>| Json::from_iter(rays.iter().map(|position| position + 1));
        let object = Object::default()
            .with("variables", fan.variables)
            .with("rays", json::matrix(&fan.rays))
            .with("maximal_cones", Json::from_iter(fan.maximal_cones.iter().map(cone)));
        self.with("ambient_fan", object)
    }

    /// Adds a divisor, if there is one.
    #[must_use]
    pub fn with_divisor(self, divisor: Option<&Divisor>) -> Self {
        let Some(divisor) = divisor else { return self };
        self.with("divisor", fractions(&divisor.class))
            .with("is_effective", divisor.is_effective)
            .with("is_big", divisor.is_big)
            .with("is_movable", divisor.is_movable)
            .known("is_nef", &divisor.is_nef, |&yes| yes.into())
            .with("is_ample", divisor.is_ample)
            .with("stable_base_locus", json::faces(&divisor.stable_base_locus))
    }

    /// Adds intersection numbers, if they were asked for.
    #[must_use]
    pub fn with_numbers(self, numbers: Option<&Known<Vec<IntersectionNumber>>>) -> Self {
        let Some(numbers) = numbers else { return self };
        let number = |number: &IntersectionNumber| {
            let exponents = Json::from_iter(number.exponents.iter().map(|&e| u64::from(e)));
            Object::default().with("exponents", exponents).with("value", number.value.to_string())
        };
        self.known("intersection_numbers", numbers, |all| all.iter().map(number).collect())
    }

    /// The object, which ends with the reasons.
    pub fn finish(self) -> Object {
        self.object.with("reasons", self.reasons)
    }

    fn with(self, key: &str, value: impl Into<Json>) -> Self {
        Self { object: self.object.with(key, value), ..self }
    }

    fn known<T>(self, key: &str, value: &Known<T>, write: impl Fn(&T) -> Json) -> Self {
        let reason = value.as_ref().err().map(ToString::to_string);
        let object = self.object.with(key, value.as_ref().ok().map(write));
        Self { object, reasons: self.reasons.with_some(key, reason) }
    }
}

/// A rational vector as a list of strings.
pub fn fractions(vector: &[Rational]) -> Json {
    vector.iter().map(ToString::to_string).collect()
}

/// The model of a chamber, or of an orbit if `is_orbit`.
pub fn model_json(model: &ChamberModel, is_orbit: bool) -> Object {
    let head = Object::default()
        .with(if is_orbit { "orbit" } else { "chamber" }, model.position + 1)
        .with_some("size", is_orbit.then_some(&model.size))
        .with("ample", Json::from_iter(&model.ample));
    Reasoned::new(head, &model.invariants).finish()
}

/// A region of one stable base locus.
pub fn region_json(region: &Region) -> Object {
    let chambers = Json::from_iter(region.chambers.iter().map(|position| position + 1));
    let object =
        Object::default().with("stable_base_locus", json::faces(&region.stable_base_locus));
    object.with("chambers", chambers)
}
