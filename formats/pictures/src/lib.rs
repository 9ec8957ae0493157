//! Pictures of GIT-fans, as SVG and TikZ.
//!
//! What is drawn is computed exactly; floating point only places it on the page.

mod chart;
mod labels;
mod motif;
mod numbers;
mod polygon;
mod projection;
mod scene;
mod section;
mod slice;
mod subspace;
mod svg;
mod tikz;
mod window;

use gitfan_core::arithmetic::Rational;
use gitfan_core::{Result, Solver};

pub use scene::Picture;

use crate::motif::{Motif, refusal};
use crate::subspace::Subspace;

/// The choices for a picture.
#[derive(Clone, Debug, Default)]
pub struct Style {
    /// Two or three weights whose span is drawn; without any, the whole fan is.
    pub slice: Vec<Vec<Rational>>,
    /// The azimuth and the elevation, in degrees, from which a fan of rank 4 is seen.
    pub view: Option<[f64; 2]>,
    /// Whether each chamber shows its number in the list of all chambers.
    pub numbers: bool,
}

/// Draws a fan of rank 2, its cross-section for rank 3, a projection of that for rank 4, or a slice.
///
/// # Errors
/// If the style does not fit the fan, there is too much to draw, or the fan cannot be computed.
pub fn draw(solver: &Solver, style: &Style) -> Result<Picture> {
    let grading = solver.problem().grading();
    let whole = Subspace::of_degrees(grading);
    let space = match (whole.dimension(), style.slice.len()) {
        (2..=4, 0) => whole,
        (rank @ (0 | 1), _) => {
            return Err(refusal(format!(
                "the grading has rank {rank}, and a picture needs at least 2"
            )));
        }
        (rank, 0) => {
            return Err(refusal(format!(
                "a fan of rank {rank} can only be drawn in slices; give two or three weights that span one, each with --slice"
            )));
        }
        _ => whole.slice(&style.slice)?,
    };
    if style.view.is_some() && space.dimension() != 4 {
        return Err(refusal("only the projection of a fan of rank 4 has a point of view"));
    }
    let motif = Motif::new(solver, space, style)?;
    let scene = match motif.space.dimension() {
        4 => projection::draw(&motif, style.view)?,
        _ => slice::draw(&motif)?,
    };
    Ok(scene.finish())
}
