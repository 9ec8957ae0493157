//! The faces of an interval that the fan needs.
//!
//! A face is *thin* if its variables outside the core have independent degrees. By Caratheodory's
//! theorem, the cone of any other face of the interval is a union of cones of thin ones.

use rayon::prelude::*;

use super::search::{FaceInterval, FaceSearch, PickSpanning};
use crate::algebra::{Face, Variable};
use crate::arithmetic::Echelon;
use crate::geometry::Frame;
use crate::{Result, Task};

impl FaceSearch {
    /// The thin faces of an interval from which spanning variables can be picked. Of the free
    /// variables only the `usable` ones are added. `task` counts the faces.
    pub(crate) fn thin_faces(
        &self,
        interval: FaceInterval,
        usable: Face,
        pick: PickSpanning<'_>,
        frame: &Frame,
        task: &Task<'_>,
    ) -> Result<Vec<Face>> {
        let loose = interval.nonzero - interval.core;
        let span = Echelon::try_span(frame.dimension(), frame.degrees_of(loose), task)?;
        if span.rank() < loose.len() {
            return Ok(Vec::new());
        }
        if interval.free.is_empty() {
            return task.advance(1).map(|()| vec![interval.nonzero]);
        }
        let largest = self.largest_needed(interval.nonzero);
        Extension { frame, task, pick, largest }.faces(interval.nonzero, &span, usable)
    }
}

/// Adds variables with independent degrees to a face, in every way that makes it spanning.
struct Extension<'a> {
    frame: &'a Frame,
    task: &'a Task<'a>,
    pick: PickSpanning<'a>,
    /// The largest size of a face that is needed.
    largest: usize,
}

impl Extension<'_> {
    fn faces(&self, face: Face, span: &Echelon, usable: Face) -> Result<Vec<Face>> {
        let mut faces = Vec::from_iter((self.pick)(face)?.map(|_| face));
        self.task.advance(faces.len() as u64)?;
        if face.len() >= self.largest || span.rank() == self.frame.dimension() {
            return Ok(faces);
        }
        // Variables are added in ascending order, so one is worth adding only while it and the
        // later ones can still make the face spanning.
        let (mut choices, mut rest) = (Vec::new(), usable);
        while !rest.is_empty()
            && let Some(spanning) = (self.pick)(face | rest)?
        {
            while let Some(variable) = rest.first().filter(|_| spanning.is_subset(face | rest)) {
                rest = rest.without(variable);
                choices.push((variable, rest));
            }
        }
        let extend = |(variable, rest): (Variable, Face)| {
            let mut wider = span.clone();
            match wider.insert(self.frame.degree(variable)) {
                true => self.faces(face.with(variable), &wider, rest),
                false => Ok(Vec::new()),
            }
        };
        // The first two levels give enough tasks for all threads.
        let larger: Vec<Vec<Face>> = match span.rank() {
            0 | 1 => choices.into_par_iter().map(extend).collect::<Result<_>>(),
            _ => choices.into_iter().map(extend).collect(),
        }?;
        faces.extend(larger.into_iter().flatten());
        Ok(faces)
    }
}
