//! The rays on which the degrees lie.

use rustc_hash::FxHashMap;

use super::Frame;
use crate::algebra::{Face, Variable};
use crate::arithmetic::{Int, primitive};

/// For each variable its *direction*: the first variable whose degree lies on the same ray, or
/// `None` for degree zero.
pub(crate) struct Directions(Vec<Option<Variable>>);

impl Directions {
    pub(crate) fn new(frame: &Frame) -> Self {
        let mut firsts = FxHashMap::default();
        let first = |variable: Variable| {
            let ray = primitive(frame.degree(variable));
            (!ray.iter().all(Int::is_zero)).then(|| *firsts.entry(ray).or_insert(variable))
        };
        Self(frame.variables().iter().map(first).collect())
    }

    /// The direction of a variable.
    pub(crate) fn leader(&self, variable: Variable) -> Option<Variable> {
        self.0[variable.index()]
    }

    /// The directions that occur in a face. They determine its cone.
    pub(crate) fn of(&self, face: Face) -> Face {
        face.iter().filter_map(|variable| self.leader(variable)).collect()
    }

    /// All directions.
    pub(crate) fn all(&self) -> Face {
        self.0.iter().flatten().copied().collect()
    }

    /// The variables that have one of these directions, and those of degree zero.
    pub(crate) fn variables_on(&self, directions: Face) -> Face {
        let is_on =
            |&variable: &Variable| self.leader(variable).is_none_or(|d| directions.contains(d));
        Face::full(self.0.len()).iter().filter(is_on).collect()
    }

    /// One variable of the face for each direction.
    pub(crate) fn distinct(&self, face: Face) -> Face {
        let has =
            |direction| face.iter().find(|&variable| self.leader(variable) == Some(direction));
        self.of(face).iter().filter_map(has).collect()
    }
}
