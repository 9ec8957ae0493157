//! Where a weight lies with respect to the cones over sets of degrees.

use rustc_hash::FxHashMap;

use crate::Result;
use crate::algebra::{Face, Variable};
use crate::arithmetic::{Echelon, Farkas, Int, Vector, farkas, negated, primitive, sum};
use crate::interrupt::Interrupt;

/// One vector for each variable. The *cone of a face* is the cone over the vectors of its
/// variables.
#[derive(Clone, Debug)]
pub struct Degrees {
    vectors: Vec<Vector>,
    /// For each variable, all whose vectors lie on the same ray.
    rays: Vec<Face>,
}

impl Degrees {
    /// The vectors must have one length.
    pub fn new(vectors: Vec<Vector>) -> Self {
        let directions = Vec::from_iter(vectors.iter().map(|vector| primitive(vector)));
        let mut on_ray = FxHashMap::<&Vector, Face>::default();
        for (index, direction) in directions.iter().enumerate() {
            let variables = on_ray.entry(direction).or_default();
            *variables = variables.with(Variable::new(index));
        }
        Self { rays: directions.iter().map(|direction| on_ray[direction]).collect(), vectors }
    }

    /// The vectors of all variables.
    pub fn all(&self) -> &[Vector] {
        &self.vectors
    }

    /// The variables whose vectors are positive multiples of that of `variable`.
    pub fn on_ray_of(&self, variable: Variable) -> Face {
        self.rays[variable.index()]
    }

    /// The first variable on each ray of a face. Faces with the same result have the same cone.
    pub fn leaders(&self, face: Face) -> Face {
        face.iter().filter_map(|variable| self.on_ray_of(variable).first()).collect()
    }

    fn generators(&self, face: Face) -> Vec<&[Int]> {
        self.leaders(face).iter().map(|variable| &self.vectors[variable.index()][..]).collect()
    }

    /// [`simplex_around`] among the [leaders](Self::leaders) of a face.
    pub(crate) fn simplex_around(
        &self,
        face: Face,
        weight: &[Int],
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Face>> {
        simplex_around(&self.vectors, self.leaders(face), weight, interrupt)
    }

    /// Whether the cone of a face contains a weight.
    ///
    /// # Errors
    /// If `interrupt` asks to stop; likewise for the other methods.
    pub fn contains(&self, face: Face, weight: &[Int], interrupt: &dyn Interrupt) -> Result<bool> {
        Ok(farkas(&self.generators(face), weight, interrupt)?.is_inside())
    }

    /// Whether the linear span of the cone of a face contains a weight.
    pub fn spans(&self, face: Face, weight: &[Int]) -> bool {
        Echelon::span(weight.len(), self.generators(face)).contains(weight)
    }

    /// Whether the relative interior of the cone of a face contains a weight: then a multiple of
    /// the weight exceeds the sum of the generators by a point of the cone.
    pub fn surrounds(&self, face: Face, weight: &[Int], interrupt: &dyn Interrupt) -> Result<bool> {
        let (mut generators, opposite) = (self.generators(face), negated(weight));
        let target = negated(&sum(weight.len(), &generators));
        generators.push(&opposite);
        Ok(self.contains(face, weight, interrupt)?
            && farkas(&generators, &target, interrupt)?.is_inside())
    }

    /// The variables on the smallest face of the cone of `face` that holds a weight of that cone.
    pub fn carrier(&self, face: Face, weight: &[Int], interrupt: &dyn Interrupt) -> Result<Face> {
        let (mut generators, opposite) = (self.generators(face), negated(weight));
        generators.push(&opposite);
        let mut carrier = Face::EMPTY;
        for leader in self.leaders(face).iter() {
            if farkas(&generators, &negated(&self.vectors[leader.index()]), interrupt)?.is_inside()
            {
                carrier = carrier | self.on_ray_of(leader) & face;
            }
        }
        Ok(carrier)
    }
}

/// Variables of `face` whose degrees are independent and have `weight` in their cone; `None` if the
/// cone of the face misses the weight.
pub(super) fn simplex_around(
    degrees: &[Vector],
    face: Face,
    weight: &[Int],
    interrupt: &dyn Interrupt,
) -> Result<Option<Face>> {
    let variables = Vec::from_iter(face.iter());
    let generators = Vec::from_iter(variables.iter().map(|variable| &degrees[variable.index()]));
    Ok(match farkas(&generators, weight, interrupt)? {
        Farkas::Inside(used) => Some(used.into_iter().map(|i| variables[i]).collect()),
        Farkas::Outside(_) => None,
    })
}
