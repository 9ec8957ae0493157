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

    /// Checks the limits on the generators, which have `n_entries` in all.
    pub fn check_size(generators: &[(Permutation, Span)], n_entries: usize) -> Parsed<()> {
        let (count, entries) = (limits::SYMMETRIES, limits::SYMMETRY_ENTRIES);
        match generators.last().filter(|_| generators.len() > count || n_entries > entries) {
            Some((_, span)) => Err(span
                .fault(format!(
                    "the symmetries exceed the limit of {count}, or of {entries} entries"
                ))
                .help("give only generators of the group")),
            None => Ok(()),
        }
    }

    /// The problem with this symmetry. `places` holds what [`Self::mark`] put there.
    pub fn apply(
        &self,
        problem: Problem,
        places: &Places,
        interrupt: &dyn Interrupt,
    ) -> Parsed<Problem> {
        let n_entries = self.generators.iter().map(|(generator, _)| generator.n_entries()).sum();
        Self::check_size(&self.generators, n_entries)?;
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
