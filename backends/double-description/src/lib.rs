//! The double description method: a cone's rays, updated one inequality at a time.
//!
//! A computation runs on 16-bit coordinates in vector registers, within proven bounds. If it
//! would leave them, it alone is redone in integers of any size.

mod cone;
mod edges;
mod exact;
mod narrow;
mod processor;
mod table;
mod walls;

use std::marker::PhantomData;
use std::sync::atomic::{AtomicU64, Ordering};

use gitfan_core::arithmetic::{Int, Integer, Vector};
use gitfan_core::backend::{
    Backend, ConeKernel, Generators, Interrupt, Uninterrupted, WallFinder, Walls,
};
use gitfan_core::geometry::Arrangement;
use gitfan_core::{Error, Result};

use crate::cone::Abort;
use crate::exact::ExactTable;
use crate::narrow::Narrow;
use crate::processor::Processor;
use crate::table::NarrowTable;
use crate::walls::{Finder, Search};

/// The kernel `double-description`.
pub fn backends() -> Vec<Backend> {
    vec![backend::<Int>(
        "double-description",
        "double description on machine integers, with big ones on overflow",
    )]
}

/// The kernel with `Z` as its big integers.
pub fn backend<Z: Integer>(name: &str, summary: &str) -> Backend {
    Backend::kernel(name, summary, |options| {
        let processor =
            if options.flag("simd")? { Processor::detect() } else { Processor::BASELINE };
        let narrow = (!options.flag("big_integers")?).then_some(processor);
        Ok(DoubleDescription::<Z> { narrow, ..Default::default() })
    })
    .with_option("simd", true, "use the processor's AVX2 instructions if it has them")
    .with_option(
        "big_integers",
        false,
        "skip the machine integers, as if everything overflowed",
    )
}

/// The double description kernel, with `Z` as its big integers.
pub struct DoubleDescription<Z> {
    /// The instructions for machine integers, unless those are skipped.
    narrow: Option<Processor>,
    fallbacks: AtomicU64,
    big: PhantomData<Z>,
}

impl<Z> Default for DoubleDescription<Z> {
    fn default() -> Self {
        Self { narrow: Some(Processor::detect()), fallbacks: 0.into(), big: PhantomData }
    }
}

impl<Z: Integer> ConeKernel for DoubleDescription<Z> {
    fn generators(
        &self,
        dimension: usize,
        inequalities: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<Generators> {
        let narrow = match self.narrow {
            Some(processor) => narrow_generators(processor, dimension, inequalities, interrupt),
            None => Err(Abort::Overflow),
        };
        let result = narrow.or_else(|abort| match abort {
            Abort::Overflow => {
                self.fallbacks.fetch_add(1, Ordering::Relaxed);
                cone::generators::<Vec<Z>>(dimension, inequalities, interrupt)
            }
            stopped => Err(stopped),
        });
        result.map_err(Abort::into_error)
    }

    fn wall_finder<'a>(&'a self, arrangement: &'a Arrangement) -> Result<Box<dyn WallFinder + 'a>> {
        let narrow = self.narrow.and_then(|processor| narrow_finder(processor, arrangement));
        let exact = Search::new(ExactTable::<Z>::new(arrangement), arrangement);
        Ok(Box::new(TwoTiers { narrow, exact, fallbacks: &self.fallbacks }))
    }

    fn big_integer_fallbacks(&self) -> u64 {
        self.fallbacks.load(Ordering::Relaxed)
    }
}

#[inline(never)]
fn narrow_generators(
    processor: Processor,
    dimension: usize,
    inequalities: &[Vector],
    interrupt: &dyn Interrupt,
) -> Result<Generators, Abort> {
    match dimension {
        0..=8 => processor.generators::<Narrow<8>>(dimension, inequalities, interrupt),
        9..=16 => processor.generators::<Narrow<16>>(dimension, inequalities, interrupt),
        17..=32 => processor.generators::<Narrow<32>>(dimension, inequalities, interrupt),
        _ => Err(Abort::Overflow),
    }
}

#[inline(never)]
fn narrow_finder(processor: Processor, arrangement: &Arrangement) -> Option<Box<dyn Finder>> {
    Some(match arrangement.dimension() {
        0..=8 => Box::new(Search::new(NarrowTable::<8>::new(arrangement, processor)?, arrangement)),
        9..=16 => {
            Box::new(Search::new(NarrowTable::<16>::new(arrangement, processor)?, arrangement))
        }
        17..=32 => {
            Box::new(Search::new(NarrowTable::<32>::new(arrangement, processor)?, arrangement))
        }
        _ => return None,
    })
}

struct TwoTiers<'a, Z: Integer> {
    narrow: Option<Box<dyn Finder>>,
    exact: Search<ExactTable<Z>>,
    fallbacks: &'a AtomicU64,
}

impl<Z: Integer> WallFinder for TwoTiers<'_, Z> {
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
        interrupt.check()?;
        if halfspaces.iter().any(|word| word & word.rotate_left(32) != 0) {
            return Err(Error::Failed("a chamber lies on both sides of a hyperplane".to_owned()));
        }
        match self.narrow.as_mut().map(|narrow| narrow.find(halfspaces, guide, walls, interrupt)) {
            Some(Err(Abort::Overflow)) | None => {}
            Some(ended) => return ended.map_err(Abort::into_error),
        }
        self.fallbacks.fetch_add(1, Ordering::Relaxed);
        self.exact.find(halfspaces, guide, walls, interrupt).map_err(Abort::into_error)
    }
}
