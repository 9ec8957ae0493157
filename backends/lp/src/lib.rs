//! A cone kernel that finds the walls of a chamber by exact linear programming.
//!
//! Its work grows with the number of inequalities and not with the number of rays, which it
//! never lists. Where rays are asked for, it leaves them to the double description method.

use gitfan_core::arithmetic::{Int, Integer, Vector, combine, dot, interior_point};
use gitfan_core::backend::{
    Backend, ConeKernel, Generators, Interrupt, Uninterrupted, WallFinder, Walls,
};
use gitfan_core::geometry::{Arrangement, Halfspace, irredundant};
use gitfan_core::{Error, Result, bits};
use gitfan_double_description::DoubleDescription;

/// The kernel `lp`.
pub fn backends() -> Vec<Backend> {
    vec![backend::<Int>(
        "lp",
        "facets by exact linear programming, for chambers with very many rays",
    )]
}

/// The kernel with `Z` as its integers.
pub fn backend<Z: Integer>(name: &str, summary: &str) -> Backend {
    Backend::kernel(name, summary, |_| Ok(Lp::<Z>(DoubleDescription::default())))
}

struct Lp<Z>(DoubleDescription<Z>);

impl<Z: Integer> ConeKernel for Lp<Z> {
    fn generators(
        &self,
        dimension: usize,
        inequalities: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<Generators> {
        self.0.generators(dimension, inequalities, interrupt)
    }

    fn wall_finder<'a>(&'a self, arrangement: &'a Arrangement) -> Result<Box<dyn WallFinder + 'a>> {
        let mut normals = vec![Vec::new(); 64 * arrangement.words()];
        for halfspace in arrangement.halfspaces() {
            normals[halfspace.index()] =
                arrangement.normal(halfspace).iter().map(Z::from_int).collect();
        }
        Ok(Box::new(Clarkson { arrangement, normals }))
    }

    fn big_integer_fallbacks(&self) -> u64 {
        self.0.big_integer_fallbacks()
    }
}

struct Clarkson<'a, Z> {
    arrangement: &'a Arrangement,
    /// By the position of the halfspace.
    normals: Vec<Vec<Z>>,
}

impl<Z: Integer> WallFinder for Clarkson<'_, Z> {
    fn find(&mut self, halfspaces: &[u64], guide: &[f32], walls: &mut Walls) -> Result<()> {
        self.find_interruptibly(halfspaces, guide, walls, &Uninterrupted)
    }

    fn find_interruptibly(
        &mut self,
        halfspaces: &[u64],
        _: &[f32],
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<()> {
        let dimension = self.arrangement.dimension();
        let no_interior =
            || Error::Failed("the lp kernel was given a cone without interior".to_owned());
        let halfspaces: Vec<usize> = bits::members(halfspaces).collect();
        let normals: Vec<&Vec<Z>> = halfspaces.iter().map(|&index| &self.normals[index]).collect();
        let inside = interior_point(dimension, &normals, interrupt)?.ok_or_else(no_interior)?;
        let facets = irredundant(&normals, &inside, |position| Ok(vec![position]), interrupt)?;
        for &facet in &facets {
            let others =
                facets.iter().filter(|&&other| other != facet).map(|&other| normals[other]);
            let point = point_on_facet(normals[facet], others, &inside, interrupt)?
                .ok_or_else(no_interior)?;
            let point: Vector = point.iter().map(Z::to_int).collect();
            walls.push_point(self.arrangement, Halfspace::at(halfspaces[facet]), &point);
        }
        Ok(())
    }
}

/// A point on the hyperplane of `facet` at which the `others` are positive.
fn point_on_facet<'a, Z: Integer>(
    facet: &[Z],
    others: impl Iterator<Item = &'a Vec<Z>> + Clone,
    inside: &[Z],
    interrupt: &dyn Interrupt,
) -> Result<Option<Vec<Z>>> {
    interrupt.check()?;
    let length = dot(facet, facet);
    let project = |vector: &[Z]| combine(&length, vector, &dot(vector, facet).negated(), facet);
    let foot = project(inside);
    if others.clone().all(|other| dot(other, &foot).sign().is_gt()) {
        return Ok(Some(foot));
    }
    let traces: Vec<Vec<Z>> = others.map(|other| project(other)).collect();
    Ok(interior_point(facet.len(), &traces, interrupt)?.map(|point| project(&point)))
}
