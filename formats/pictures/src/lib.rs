//! Pictures of GIT-fans, as SVG and TikZ.
//!
//! What is drawn is computed exactly; floating point only places it on the page.

mod camera;
mod chart;
mod dial;
mod labels;
mod layout;
mod legend;
mod marks;
mod numbers;
mod page;
mod palette;
mod polygon;
mod polytope;
mod projection;
mod rectangle;
mod refusals;
mod regions;
mod scene;
mod section;
mod shown_fan;
mod slice;
mod style;
mod subspace;
mod svg;
mod tikz;
mod window;
mod word;

use gitfan_core::{Result, Solver};
use gitfan_varieties::Model;

pub use layout::Picture;
pub use style::Style;

use crate::refusals::refusal;
use crate::shown_fan::ShownFan;
use crate::subspace::Subspace;

/// Draws a fan of rank 2, its cross-section for rank 3, a projection of that for rank 4, or a slice.
/// With a model it also shows the nef cone of that, and in a plane its stable base loci.
///
/// # Errors
/// If the style does not fit the fan, there is too much to draw, the fan cannot be computed, or the
/// run is stopped.
pub fn draw<'a>(solver: &'a Solver, style: &Style, model: Option<Model<'a>>) -> Result<Picture> {
    let (grading, monitor) = (solver.problem().grading(), &**solver.monitor());
    let whole = Subspace::of_degrees(grading, monitor)?;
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
        _ => whole.slice(&style.slice, monitor)?,
    };
    if style.view.is_some() && space.dimension() != 4 {
        return Err(refusal("only the projection of a fan of rank 4 has a point of view"));
    }
    let shown = ShownFan::new(solver, space, style, model)?;
    let mut scene = match shown.space.dimension() {
        4 => projection::draw(&shown, style.view)?,
        _ => slice::draw(&shown)?,
    };
    scene.unmarked.extend(shown.unmarked);
    scene.lay_out(monitor)
}
