//! A picture of the fan.

use gitfan_pictures::{Style, draw};
use gitfan_varieties::{CoxRing, Model};

use super::class::{ReadClass, RingData};
use crate::{Class, Job, JobError, Outcome, Rational, Result};

/// A note names at most so many of the numbers that are left out.
const NAMED: usize = 20;

/// The choices for [`Job::plot`].
#[derive(Clone, Debug, Default)]
pub struct PlotOptions {
    slice: Vec<String>,
    view: Option<[f64; 2]>,
    numbers: bool,
    marks: Vec<(String, Class)>,
}

impl PlotOptions {
    /// Draws the slice that two or three weights span. Each is the text of a [`Class`].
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

    /// Shows one more class, under a name.
    #[must_use]
    pub fn mark(mut self, name: impl Into<String>, class: impl Into<Class>) -> Self {
        self.marks.push((name.into(), class.into()));
        self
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
        let PlotOptions { slice, view, numbers, marks } = options;
        if view.is_some_and(|angles| !angles.iter().all(|angle| angle.is_finite())) {
            return Err(JobError::call("the angles of the view must be finite"));
        }
        self.ask(|session| {
            session.require_grading()?;
            session.require_one_rank()?;
            session.note_unused_chamber_limit();
            let read = |class: &Class| class.read(session.solver.problem());
            let slice: Vec<_> =
                slice.into_iter().map(|text| read(&text.into())).collect::<Result<_, _>>()?;
            let marked: Vec<_> =
                marks.iter().map(|(_, class)| read(class)).collect::<Result<_, _>>()?;
            let (ample, data) =
                (self.ample.as_ref().map(read).transpose()?, RingData::new(self, session));
            let picture = session.compute(move |solver| {
                // Any ring has a picture, but only a Cox ring has -K and base loci.
                let is_cox =
                    ample.is_some() || slice.iter().chain(&marked).any(|class| class.0.is_none());
                let ring = is_cox.then(|| data.ring(solver)).transpose()?;
                let model = ring
                    .as_ref()
                    .zip(ample)
                    .map(|(ring, class)| Model::with_ample(ring, &class.weight(ring)?));
                let names = marks.into_iter().map(|(name, _)| name);
                let marks = names.zip(weights(marked, ring.as_ref())?).collect();
                let style = Style { slice: weights(slice, ring.as_ref())?, view, numbers, marks };
                draw(solver, &style, model.transpose()?)
            })?;
            if let names @ [_, ..] = picture.marks_left_out() {
                session.note(&format!("the picture has no place for {}", names.join(", ")));
            }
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

/// Without a ring, none of the classes is -K.
fn weights(classes: Vec<ReadClass>, ring: Option<&CoxRing>) -> Result<Vec<Vec<Rational>>> {
    match ring {
        Some(ring) => classes.iter().map(|class| class.weight(ring)).collect(),
        None => Ok(classes.into_iter().filter_map(|class| class.0).collect()),
    }
}
