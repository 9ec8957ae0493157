//! The symmetry group that a file gives, which may be another file than the problem's.

use gitfan_core::backend::Interrupt;
use gitfan_core::{Problem, Subject, Symmetry};
use gitfan_source::{Parsed, Places, Span};

use crate::{Names, Permutation, limits};

/// A choice of symmetry, before the ring is known.
#[derive(Clone, Debug)]
pub struct WrittenSymmetry {
    /// The generators of the group, each with its place.
    pub generators: Vec<(Permutation, Span)>,
    /// Whether to search for symmetries if there are no generators.
    pub detect: bool,
}

impl WrittenSymmetry {
    /// Records the place of each generator.
    pub fn mark(&self, places: &mut Places) {
        for (index, (_, span)) in self.generators.iter().enumerate() {
            places.mark(Subject::Symmetry(index), *span);
        }
    }

    /// Checks the limit on the number of generators.
    pub fn check_size(generators: &[(Permutation, Span)]) -> Parsed<()> {
        let limit = limits::SYMMETRIES;
        generators.get(limit).map_or(Ok(()), |(_, span)| {
            Err(span.fault(format!("there are more symmetries than the limit of {limit}")))
        })
    }

    /// The problem with this symmetry. `places` holds what [`Self::mark`] put there.
    pub fn apply(
        &self,
        problem: Problem,
        places: &Places,
        interrupt: &dyn Interrupt,
    ) -> Parsed<Problem> {
        Self::check_size(&self.generators)?;
        let symmetry = match self.generators.as_slice() {
            [] if self.detect => Symmetry::Detect,
            [] => Symmetry::Trivial,
            generators => {
                let names = Names::of(problem.ideal().names());
                let images = generators.iter().map(|(generator, _)| {
                    interrupt.check()?;
                    generator.resolve(&names)
                });
                Symmetry::Generators(images.collect::<Parsed<_>>().map_err(|mut fault| {
                    fault.message = format!("invalid symmetry: {}", fault.message);
                    fault
                })?)
            }
        };
        problem.with_symmetry(symmetry).map_err(|error| places.fault(&error))
    }
}
