//! The faces of an interval that the fan needs.
//!
//! A face is *thin* if its variables outside the core have independent degrees. By Caratheodory's
//! theorem, the cone of any other face of the interval is a union of cones of thin ones.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

use super::search::{FaceInterval, FaceSearch, PickSpanning, Scope, Subtree};
use crate::algebra::{Face, Variable};
use crate::arithmetic::Echelon;
use crate::geometry::{Frame, WeightSpace};
use crate::interrupt::Interrupt;
use crate::tree_size::estimate_work;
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
        match self.smallest_thin(interval, usable, frame, task)? {
            None => Ok(Vec::new()),
            Some(_) if interval.free.is_empty() => task.advance(1).map(|()| vec![interval.nonzero]),
            Some(smallest) => smallest.faces(pick, frame, task),
        }
    }

    fn smallest_thin(
        &self,
        interval: FaceInterval,
        usable: Face,
        frame: &Frame,
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Thin>> {
        let (face, loose) = (interval.nonzero, interval.nonzero - interval.core);
        let span = Echelon::try_span(frame.dimension(), frame.degrees_of(loose), interrupt)?;
        let largest = if usable.is_empty() { face.len() } else { self.largest_needed(face) };
        Ok((span.rank() == loose.len()).then_some(Thin { face, span, usable, largest }))
    }

    /// About how many nanoseconds it takes to list all thin faces, and to dualise those that a
    /// group of this order leaves.
    pub(crate) fn estimate(
        &self,
        pick: PickSpanning<'_>,
        space: &WeightSpace,
        group_order: f64,
    ) -> Result<f64> {
        enum Node {
            Branch(Subtree),
            Thin(Thin),
        }
        let (frame, monitor) = (&space.frame, &*space.monitor);
        let rank_test = 40.0 * frame.dimension().pow(2) as f64;
        let step = 300.0 + 6.0 * self.n_terms() as f64;
        let dual = 10.0 * rank_test / group_order;
        let picks = AtomicU32::new(0);
        let pick: PickSpanning<'_> = &|face| {
            picks.fetch_add(u32::from(face.len() >= frame.dimension()), Relaxed);
            pick(face)
        };
        let visit = |node: Node, children: &mut Vec<Node>| match node {
            Node::Branch(subtree) => {
                let mut halves = Vec::new();
                if let Some(interval) =
                    self.step(subtree, Scope::Cutting(pick), &mut halves, monitor)?
                {
                    let usable = space.directions.distinct(interval.free);
                    children.extend(
                        self.smallest_thin(interval, usable, frame, monitor)?.map(Node::Thin),
                    );
                }
                children.extend(halves.into_iter().map(Node::Branch));
                monitor.check().map(|()| step)
            }
            Node::Thin(thin) => {
                let larger = thin
                    .choices(pick, frame)?
                    .into_iter()
                    .filter_map(|choice| thin.with(choice, frame));
                children.extend(larger.map(Node::Thin));
                Ok(pick(thin.face)?.map_or(0.0, |_| dual))
            }
        };
        estimate_work(Vec::from_iter(self.root().map(Node::Branch)), |node, children| {
            Ok(visit(node, children)? + rank_test * f64::from(picks.swap(0, Relaxed)))
        })
    }
}

/// A thin face, to which more free variables can be added.
struct Thin {
    face: Face,
    /// The span of the degrees of its variables outside the core.
    span: Echelon,
    usable: Face,
    /// The largest size of a face that is needed.
    largest: usize,
}

impl Thin {
    /// This face and the larger ones, as far as they are spanning.
    fn faces(&self, pick: PickSpanning<'_>, frame: &Frame, task: &Task<'_>) -> Result<Vec<Face>> {
        let mut faces = Vec::from_iter(pick(self.face)?.map(|_| self.face));
        task.advance(faces.len() as u64)?;
        let extend = |choice| {
            self.with(choice, frame).map_or(Ok(Vec::new()), |thin| thin.faces(pick, frame, task))
        };
        let choices = self.choices(pick, frame)?;
        let larger: Vec<Vec<Face>> = match self.span.rank() {
            0 | 1 => choices.into_par_iter().map(extend).collect::<Result<_>>(),
            _ => choices.into_iter().map(extend).collect(),
        }?;
        faces.extend(larger.into_iter().flatten());
        Ok(faces)
    }

    /// The variables that may be added next, each with those that stay usable after it. They are added
    /// in ascending order, so one is worth adding only while it and the later ones can still make the
    /// face spanning.
    fn choices(&self, pick: PickSpanning<'_>, frame: &Frame) -> Result<Vec<(Variable, Face)>> {
        let (mut choices, mut rest) = (Vec::new(), self.usable);
        let is_full = self.face.len() >= self.largest || self.span.rank() == frame.dimension();
        while !is_full
            && !rest.is_empty()
            && let Some(spanning) = pick(self.face | rest)?
        {
            while let Some(variable) = rest.first().filter(|_| spanning.is_subset(self.face | rest))
            {
                rest = rest.without(variable);
                choices.push((variable, rest));
            }
        }
        Ok(choices)
    }

    /// The face with one more variable, if it is still thin.
    fn with(&self, (variable, usable): (Variable, Face), frame: &Frame) -> Option<Self> {
        let mut span = self.span.clone();
        span.insert(frame.degree(variable)).then(|| Self {
            face: self.face.with(variable),
            span,
            usable,
            largest: self.largest,
        })
    }
}
