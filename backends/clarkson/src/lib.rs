//! The walls of a chamber by exact linear programming, without listing its rays.
//!
//! Clarkson's method finds the facets: an inequality is compared only with those known so far, and
//! if they do not imply it, the way from an inner point to a counterexample crosses a new one.

mod signs;

use std::marker::PhantomData;

use gitfan_core::arithmetic::{Integer, Vector, combine, dot, interior_point, negated, unit};
use gitfan_core::backend::{Interrupt, Uninterrupted, WallFinder, Walls, guide};
use gitfan_core::geometry::{Arrangement, Halfspace, irredundant};
use gitfan_core::{Error, Result, bits};

use crate::signs::Signs;

/// A wall finder whose linear programs run on the integers `Z`.
pub struct Clarkson<'a, Z> {
    arrangement: &'a Arrangement,
    signs: Signs<'a>,
    integer: PhantomData<Z>,
}

impl<'a, Z> Clarkson<'a, Z> {
    /// A finder for the chambers of an arrangement.
    pub fn new(arrangement: &'a Arrangement) -> Self {
        Self { arrangement, signs: Signs::new(arrangement), integer: PhantomData }
    }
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
        let halfspaces: Vec<Halfspace> = bits::members(halfspaces).map(Halfspace::at).collect();
        let normal =
            |&halfspace| self.arrangement.normal(halfspace).iter().map(Z::from_int).collect();
        let normals: Vec<Vec<Z>> = halfspaces.iter().map(normal).collect();
        let inside = interior_point(dimension, &normals, interrupt)?.ok_or_else(no_interior)?;
        let facets = irredundant(&normals, &inside, |position| Ok(vec![position]), interrupt)?;
        for &facet in &facets {
            let others =
                facets.iter().filter(|&&other| other != facet).map(|&other| &normals[other]);
            let point = point_on_facet(&normals[facet], others, &inside, interrupt)?
                .ok_or_else(no_interior)?;
            let point: Vector = point.iter().map(Z::to_int).collect();
            walls.push(halfspaces[facet], &self.signs.violated(&point), &guide(&point));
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
    // The foot of the perpendicular from `inside` often does, and needs no linear program.
    let foot = combine(&dot(facet, facet), inside, &dot(inside, facet).negated(), facet);
    if others.clone().all(|other| dot(other, &foot).sign().is_gt()) {
        return Ok(Some(foot));
    }
    // Solving for the coordinate with the smallest coefficient keeps the numbers short.
    let used = (0..facet.len()).filter(|&axis| facet[axis].sign().is_ne());
    let Some(axis) = used.min_by_key(|&axis| facet[axis].bits()) else { return Ok(None) };
    let upwards = if facet[axis].sign().is_gt() { facet.to_vec() } else { negated(facet) };
    let trace = |other: &Vec<Z>| combine(&upwards[axis], other, &other[axis].negated(), &upwards);
    let traces: Vec<Vec<Z>> = others.map(trace).collect();
    let lift = |point: Vec<Z>| {
        combine(&upwards[axis], &point, &dot(&point, &upwards).negated(), &unit(facet.len(), axis))
    };
    Ok(interior_point(facet.len(), &traces, interrupt)?.map(lift))
}
