//! How each vector of a cone was made, so that big integers can make it again when it is needed.

use std::cell::OnceCell;

use gitfan_core::arithmetic::{Integer, dot, negated, unit};
use gitfan_core::backend::Interrupt;
use gitfan_core::geometry::{Arrangement, Halfspace};

use crate::arithmetic::Abort;
use crate::big::{eliminate, from_ints};

/// Vectors are known by the numbers of their steps.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Axis(u32),
    Opposite(u32),
    Eliminate { normal: Halfspace, x: u32, y: u32 },
}

pub(super) struct History<'a, Z> {
    arrangement: &'a Arrangement,
    /// By the position of the halfspace.
    normals: Vec<OnceCell<Vec<Z>>>,
    steps: Vec<Step>,
    /// The primitive vectors of the steps that have been replayed.
    vectors: Vec<Option<Vec<Z>>>,
}

impl<'a, Z: Integer> History<'a, Z> {
    pub(super) fn new(arrangement: &'a Arrangement) -> Self {
        let normals = vec![OnceCell::new(); 64 * arrangement.words()];
        Self { arrangement, normals, steps: Vec::new(), vectors: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.steps.clear();
        self.vectors.clear();
    }

    #[inline(always)]
    pub(super) fn record(&mut self, step: Step) -> u32 {
        self.steps.push(step);
        u32::try_from(self.steps.len() - 1).expect("2^32 steps would not fit in memory")
    }

    /// Whether big integers were used since the history was cleared.
    pub(super) fn was_replayed(&self) -> bool {
        !self.vectors.is_empty()
    }

    /// The primitive vector of a step, if it has been replayed.
    pub(super) fn vector(&self, step: u32) -> Option<&[Z]> {
        self.vectors.get(step as usize)?.as_deref()
    }

    pub(super) fn normal(&self, halfspace: Halfspace) -> &[Z] {
        self.normals[halfspace.index()]
            .get_or_init(|| from_ints(self.arrangement.normal(halfspace)))
    }

    /// Computes the vector of a step, and of those that it needs.
    pub(super) fn replay(&mut self, step: u32, interrupt: &dyn Interrupt) -> Result<(), Abort> {
        self.vectors.resize(self.steps.len(), None);
        let mut wanted = vec![step];
        while let Some(&next) = wanted.last() {
            Abort::if_stopped(interrupt)?;
            if self.vectors[next as usize].is_some() {
                wanted.pop();
                continue;
            }
            match self.make(next) {
                Ok(vector) => self.vectors[next as usize] = Some(vector),
                Err(missing) => wanted.push(missing),
            }
        }
        Ok(())
    }

    /// The vector of a step, or else an earlier step that has to be replayed first.
    fn make(&self, step: u32) -> Result<Vec<Z>, u32> {
        let earlier = |step: u32| self.vector(step).ok_or(step);
        Ok(match self.steps[step as usize] {
            Step::Axis(axis) => unit(self.arrangement.dimension(), axis as usize),
            Step::Opposite(x) => negated(earlier(x)?),
            Step::Eliminate { normal, x, y } => {
                let (x, y, normal) = (earlier(x)?, earlier(y)?, self.normal(normal));
                eliminate((x, &dot(normal, x)), (y, &dot(normal, y)))
            }
        })
    }
}
