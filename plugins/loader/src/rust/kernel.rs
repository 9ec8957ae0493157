//! Imports cone kernels.

use std::io::{self, Write};

use gitfan_core::Result;
use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::{
    Backend, ConeKernel, Generators, Interrupt, Kind, Uninterrupted, WallFinder, Walls,
};
use gitfan_core::geometry::{Arrangement, Halfspace};
use gitfan_plugin::abi::{self, Reply};

use super::offer::with_offer;
use crate::callbacks::TrackedInterrupt;
use crate::identity::Identity;
use crate::library::Library;

/// The kernels of "kernels/2".
pub(super) fn interruptible_backends(
    table: &'static abi::InterruptibleKernels,
    library: &Library,
) -> Vec<Backend> {
    import(&table.offers, library, |order| {
        (table.build)(order).map(|built| (built.kernel, Some(built.finders)))
    })
}

/// The kernels of "kernels/1", whose wall finders can be stopped only between two chambers.
pub(super) fn backends(table: &'static abi::Kernels, library: &Library) -> Vec<Backend> {
    import(&table.offers, library, |order| (table.build)(order).map(|kernel| (kernel, None)))
}

fn import(
    offers: &'static [abi::Offer],
    library: &Library,
    build: impl Fn(abi::Order) -> Reply<(abi::KernelBox, Option<abi::FindersBox>)>
    + Copy
    + Send
    + Sync
    + 'static,
) -> Vec<Backend> {
    let import = |offer: &'static abi::Offer| {
        let identity = library.identity(Kind::Kernel, &offer.name);
        let backend = Backend::kernel(&offer.name, &offer.summary, move |options| {
            let (kernel, finders) =
                identity.result_of(build(abi::Order::new(&offer.name, options)))?;
            Ok(Kernel { kernel, finders, identity: identity.clone() })
        });
        with_offer(backend, offer, library)
    };
    offers.iter().map(import).collect()
}

struct Kernel {
    kernel: abi::KernelBox,
    finders: Option<abi::FindersBox>,
    identity: Identity,
}

impl ConeKernel for Kernel {
    fn generators(
        &self,
        dimension: usize,
        inequalities: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<Generators> {
        let (interrupt, identity) = (TrackedInterrupt::new(interrupt), &self.identity);
        let reply =
            self.kernel.generators(dimension, abi::Vectors::new(inequalities), interrupt.as_abi());
        let cone = interrupt.result_of(identity, reply)?;
        let lineality = identity.directions(&cone.lineality, dimension)?;
        if lineality.len() > dimension {
            let count = lineality.len();
            return Err(
                identity.error(format!("gave a basis of {count} lines in dimension {dimension}"))
            );
        }
        Ok(Generators { rays: identity.directions(&cone.rays, dimension)?, lineality })
    }

    fn wall_finder<'a>(&'a self, arrangement: &'a Arrangement) -> Result<Box<dyn WallFinder + 'a>> {
        let hyperplanes = abi::Vectors::new(arrangement.hyperplanes());
        let dimension = arrangement.dimension();
        let finder = self.identity.result_of(match &self.finders {
            Some(finders) => {
                finders.wall_finder(dimension, hyperplanes).map(LoadedFinder::Interruptible)
            }
            None => self.kernel.wall_finder(dimension, hyperplanes).map(LoadedFinder::Plain),
        })?;
        Ok(Box::new(Finder { finder, identity: &self.identity, arrangement, unused: Vec::new() }))
    }

    /// A failure here is only a warning, since a missing statistic must not lose a finished result.
    fn big_integer_fallbacks(&self) -> u64 {
        self.identity.result_of(self.kernel.big_integer_fallbacks()).unwrap_or_else(|error| {
            let _ = writeln!(io::stderr(), "warning: {error}");
            0
        })
    }
}

enum LoadedFinder {
    Plain(abi::FinderBox),
    Interruptible(abi::InterruptibleFinderBox),
}

/// Aligned so that no two threads write to one cache line.
#[repr(align(128))]
struct Finder<'a> {
    finder: LoadedFinder,
    identity: &'a Identity,
    arrangement: &'a Arrangement,
    /// The halfspaces that were asked about and not yet returned.
    unused: Vec<u64>,
}

impl WallFinder for Finder<'_> {
    fn find(&mut self, halfspaces: &[u64], guide: &[f32], walls: &mut Walls) -> Result<()> {
        self.find_interruptibly(halfspaces, guide, walls, &Uninterrupted)
    }

    fn find_interruptibly(
        &mut self,
        halfspaces: &[u64],
        guide: &[f32],
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<()> {
        let found = match &mut self.finder {
            LoadedFinder::Plain(finder) => {
                interrupt.check()?;
                self.identity.result_of(finder.find(halfspaces.into(), guide.into()))?
            }
            LoadedFinder::Interruptible(finder) => {
                let interrupt = TrackedInterrupt::new(interrupt);
                let reply = finder.find(halfspaces.into(), guide.into(), interrupt.as_abi());
                interrupt.result_of(self.identity, reply)?
            }
        };
        halfspaces.clone_into(&mut self.unused);
        for &number in found.halfspaces.as_slice() {
            let bit = 1 << (number % 64);
            match self.unused.get_mut(number as usize / 64) {
                Some(word) if *word & bit != 0 => *word ^= bit,
                _ => return Err(self.identity.error(stray(number, halfspaces, self.arrangement))),
            }
        }
        if found.halfspaces.is_empty() && halfspaces.iter().any(|&word| word != 0) {
            return Err(self.identity.error("gave no wall for a cone that is not the whole space"));
        }
        if !walls.append_columns(&found.halfspaces, &found.violated, &found.guides) {
            return Err(self
                .identity
                .error("gave walls whose sizes belong to another arrangement"));
        }
        Ok(())
    }
}

/// What is wrong with a halfspace that the plugin gave as a wall.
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
