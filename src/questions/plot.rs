//! A picture of the fan.

use gitfan_config::{parse_face, parse_weight};
use gitfan_pictures::{Style, draw};

use crate::{Job, JobError, Outcome, Problem, Rational};

/// A note names at most so many of the numbers that are left out.
const NAMED: usize = 20;

/// The choices for [`Job::plot`].
#[derive(Clone, Debug, Default)]
pub struct PlotOptions {
    slice: Vec<String>,
    view: Option<[f64; 2]>,
    numbers: bool,
}

impl PlotOptions {
    /// Draws the slice that two or three weights span. Each is given by its entries, as in
    /// `3,-1/2,0`, or by the name of a variable that has it as its degree.
    #[must_use]
    pub fn slice(self, weights: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { slice: weights.into_iter().map(Into::into).collect(), ..self }
    }

    /// For rank 4, looks from an azimuth and an elevation in degrees. `None` chooses them.
    #[must_use]
    pub fn view(self, view: Option<[f64; 2]>) -> Self {
        Self { view, ..self }
    }

    /// Numbers the chambers as [`Job::fan`] lists them.
    #[must_use]
    pub fn numbers(self, numbers: bool) -> Self {
        Self { numbers, ..self }
    }
}

/// The answer of [`Job::plot`].
pub struct Plot(gitfan_pictures::Picture);

impl Plot {
    /// A standalone SVG document.
    pub fn svg(&self) -> String {
        self.0.svg()
    }

    /// A `tikzpicture` for LaTeX.
    pub fn tikz(&self) -> String {
        self.0.tikz()
    }
}

impl Job {
    /// Draws the fan: whole for rank 2, in cross-section for rank 3, projected for rank 4, or a slice.
    ///
    /// # Errors
    /// If the options do not fit the fan, there is too much to draw, the input is at fault, or a
    /// backend fails.
    pub fn plot(&self, options: PlotOptions) -> Result<Outcome<Plot>, JobError> {
        let PlotOptions { slice, view, numbers } = options;
        if view.is_some_and(|angles| !angles.iter().all(|angle| angle.is_finite())) {
            return Err(JobError::call("the angles of the view must be finite"));
        }
        self.ask(|session| {
            session.require_grading()?;
            session.require_one_rank()?;
            session.note_unused_chamber_limit();
            let slice = slice.iter().map(|text| weight(text, session.solver.problem()));
            let style = Style { slice: slice.collect::<Result<_, _>>()?, view, numbers };
            let picture = session.compute(move |solver| draw(solver, &style))?;
            if let left_out @ [_, ..] = picture.numbers_left_out() {
                let mut named = Vec::from_iter(left_out.iter().take(NAMED).map(usize::to_string));
                named.extend((left_out.len() > NAMED).then(|| "...".to_owned()));
                let (count, named) = (left_out.len(), named.join(", "));
                session
                    .note(&format!("{count} of the numbers found no room in the picture: {named}"));
            }
            Ok(Plot(picture))
        })
    }
}

/// A weight, or the degree of a variable.
fn weight(text: &str, problem: &Problem) -> Result<Vec<Rational>, JobError> {
    let position = match problem.ideal().names().iter().position(|name| name == text) {
        Some(position) => position,
        None if text.trim_start().starts_with(char::is_alphabetic) => {
            let face = parse_face(text, problem.ideal())?;
            let several = || {
                JobError::call(format!(
                    "{text:?} is not one variable; repeat --slice for each weight"
                ))
            };
            face.first().filter(|_| face.len() == 1).ok_or_else(several)?.index()
        }
        None => return Ok(parse_weight(text)?),
    };
    Ok(problem.grading().degrees()[position].iter().cloned().map(Rational::from).collect())
}
