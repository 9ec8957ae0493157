//! Secondary fans of lattice points.
//!
//! The rows of the grading are the affine relations among the points, and the ideal is zero. By Gale
//! duality the chambers then stand for the regular triangulations, and those in the moving cone
//! for the fine ones, which use every point (Gelfand, Kapranov and Zelevinsky).

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::arithmetic::{Echelon, Int, Vector};
use gitfan_core::{Grading, Problem, Result, Support};

use crate::building::{Example, refusal, too_large};

type Point = Vec<i64>;

pub(crate) fn polygon(n: usize) -> Result<Example> {
    let points = (0..).take(n).map(|x| vec![x, x * x]);
    secondary_fan(&format!("{n} points on a parabola"), points, false)
}

pub(crate) fn cube(dimension: usize) -> Result<Example> {
    product(&format!("the cube of dimension {dimension}"), std::iter::repeat_n(1, dimension))
}

pub(crate) fn simplices(m: usize, n: usize) -> Result<Example> {
    product(&format!("the product of simplices of dimensions {m} and {n}"), [m, n])
}

/// All lattice points of the standard simplex, dilated by `factor`.
pub(crate) fn dilated_simplex(dimension: usize, factor: usize, fine: bool) -> Result<Example> {
    let what = format!("the simplex of dimension {dimension} dilated by {factor}");
    secondary_fan(&what, lattice_points(dimension, factor), fine)
}

/// The vertices of a product of standard simplices.
fn product(what: &str, dimensions: impl IntoIterator<Item = usize>) -> Result<Example> {
    let mut points = vec![Point::new()];
    for dimension in dimensions {
        if points.len().saturating_mul(dimension.saturating_add(1)) > Face::CAPACITY {
            return Err(too_large(what));
        }
        let vertices: Vec<Point> = lattice_points(dimension, 1).collect();
        let extended = points.iter().flat_map(|p| vertices.iter().map(|v| [&p[..], v].concat()));
        points = extended.collect();
    }
    secondary_fan(what, points.into_iter(), false)
}

/// The points without a negative coordinate whose sum is at most `factor`, in lexicographic order.
fn lattice_points(dimension: usize, factor: usize) -> impl Iterator<Item = Point> {
    let has_room = move |start: &[i64]| (start.iter().sum::<i64>() as usize) < factor;
    std::iter::successors(Some(vec![0; dimension]), move |point: &Point| {
        let place = (0..dimension).rfind(|&i| has_room(&point[..=i]))?;
        let mut next = point.clone();
        next[place] += 1;
        next[place + 1..].fill(0);
        Some(next)
    })
}

fn secondary_fan(what: &str, points: impl Iterator<Item = Point>, fine: bool) -> Result<Example> {
    let points: Vec<Point> = points.take(Face::CAPACITY + 1).collect();
    if points.len() > Face::CAPACITY {
        return Err(too_large(what));
    }
    let coordinate = |i: usize| points.iter().map(|point| Int::from(point[i])).collect::<Vector>();
    let coordinates = (0..points.first().map_or(0, Vec::len)).map(coordinate);
    let relations =
        Echelon::span(points.len(), coordinates.chain([vec![Int::ONE; points.len()]])).kernel();
    if relations.is_empty() {
        return Err(refusal(format!("there is no affine relation to grade by for {what}")));
    }
    let zero = Ideal::new(Ideal::default_names(points.len()), Vec::new())?;
    let (support, kind) =
        if fine { (Support::Moving, "fine regular") } else { (Support::Effective, "regular") };
    Ok(Example {
        title: format!("The {kind} triangulations of {what}."),
        problem: Problem::new(zero, Grading::from_rows(&relations)?)?.with_support(support)?,
    })
}
