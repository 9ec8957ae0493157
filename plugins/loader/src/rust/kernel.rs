//! Imports cone kernels.

use std::io::{self, Write};

use gitfan_core::Result;
use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::{Backend, ConeKernel, Generators, Interrupt, Kind, WallFinder, Walls};
use gitfan_core::geometry::{Arrangement, Halfspace};
use gitfan_plugin::abi;

use super::complete;
use crate::blame::{Blame, Watched};
use crate::library::Library;

pub(super) fn backends(table: &'static abi::Kernels, library: &Library) -> Vec<Backend> {
    let import = |offer: &'static abi::Offer| {
        let blame = library.blame(Kind::Kernel, &offer.name);
        let backend = Backend::kernel(&offer.name, &offer.summary, move |options| {
            let built = (table.build)(abi::Order::new(&offer.name, options));
            Ok(Kernel { kernel: blame.settle(built)?, blame: blame.clone() })
        });
        complete(backend, offer, library)
    };
    table.offers.iter().map(import).collect()
}

struct Kernel {
    kernel: abi::KernelBox,
    blame: Blame,
}

impl ConeKernel for Kernel {
    fn generators(
        &self,
        dimension: usize,
        inequalities: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<Generators> {
        let (interrupt, blame) = (Watched::new(interrupt), &self.blame);
        let reply =
            self.kernel.generators(dimension, abi::Vectors::new(inequalities), interrupt.lend());
        let cone = interrupt.settle(blame, reply)?;
        let lineality = blame.directions(&cone.lineality, dimension)?;
        if lineality.len() > dimension {
            let count = lineality.len();
            return Err(
                blame.error(format!("gave a basis of {count} lines in dimension {dimension}"))
            );
        }
        Ok(Generators { rays: blame.directions(&cone.rays, dimension)?, lineality })
    }

    fn wall_finder<'a>(&'a self, arrangement: &'a Arrangement) -> Result<Box<dyn WallFinder + 'a>> {
        let hyperplanes = abi::Vectors::new(arrangement.hyperplanes());
        let finder =
            self.blame.settle(self.kernel.wall_finder(arrangement.dimension(), hyperplanes))?;
        Ok(Box::new(Finder { finder, blame: &self.blame, arrangement, unused: Vec::new() }))
    }

    /// A mere counter is no reason to lose a finished result.
    fn big_integer_fallbacks(&self) -> u64 {
        self.blame.settle(self.kernel.big_integer_fallbacks()).unwrap_or_else(|error| {
            let _ = writeln!(io::stderr(), "warning: {error}");
            0
        })
    }
}

/// Aligned so that no two threads write to one cache line.
#[repr(align(128))]
struct Finder<'a> {
    finder: abi::FinderBox,
    blame: &'a Blame,
    arrangement: &'a Arrangement,
    /// The halfspaces that were asked about and not yet returned.
    unused: Vec<u64>,
}

impl WallFinder for Finder<'_> {
    fn find(&mut self, halfspaces: &[u64], guide: &[f32], walls: &mut Walls) -> Result<()> {
        let found = self.blame.settle(self.finder.find(halfspaces.into(), guide.into()))?;
        halfspaces.clone_into(&mut self.unused);
        for &number in found.halfspaces.as_slice() {
            let bit = 1 << (number % 64);
            match self.unused.get_mut(number as usize / 64) {
                Some(word) if *word & bit != 0 => *word ^= bit,
                _ => return Err(self.blame.error(stray(number, halfspaces, self.arrangement))),
            }
        }
        if found.halfspaces.is_empty() && halfspaces.iter().any(|&word| word != 0) {
            return Err(self.blame.error("gave no wall for a cone that is not the whole space"));
        }
        if !walls.append_columns(&found.halfspaces, &found.violated, &found.guides) {
            return Err(self.blame.error("gave walls whose sizes belong to another arrangement"));
        }
        Ok(())
    }
}

#[cold]
fn stray(number: u32, asked: &[u64], arrangement: &Arrangement) -> String {
    let fault = if !arrangement.contains(Halfspace(number)) {
        "which is out of range"
    } else if gitfan_core::bits::contains(asked, number as usize) {
        "twice"
    } else {
        "which it was not asked about"
    };
    format!("gave as a wall the halfspace {number}, {fault}")
}
