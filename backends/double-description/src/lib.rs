//! The double description method: a cone's rays, updated one inequality at a time.
//!
//! A computation runs on 16-bit coordinates in vector registers, within proven bounds. A chamber
//! that would leave them is redone in floats with proven errors, residues for the ties, and big
//! integers for the few signs that remain. One with very many rays goes to linear programming.
//!
//! The method itself is in `cone` and `edges`, for any `arithmetic`: `narrow`, `wide` or `big`.
//! `generators` and `walls` use it to answer the two questions of a kernel, and `tiers` picks the
//! arithmetic for each chamber. `normals` and `processor` evaluate a ray on many hyperplanes at once.

mod arithmetic;
mod big;
mod cone;
mod edges;
mod generators;
mod narrow;
mod normals;
mod processor;
mod tiers;
mod walls;
mod wide;

use std::marker::PhantomData;
use std::sync::atomic::{AtomicU64, Ordering};

use gitfan_core::Result;
use gitfan_core::arithmetic::{Int, Integer, Vector};
use gitfan_core::backend::{Backend, ConeKernel, Generators, Interrupt, WallFinder};
use gitfan_core::geometry::Arrangement;

use crate::arithmetic::Abort;
use crate::big::Big;
use crate::generators::Intersection;
use crate::narrow::Narrow;
use crate::processor::{Job, Processor};
use crate::tiers::Tiers;

/// The kernel `double-description`.
pub fn backends() -> Vec<Backend> {
    vec![backend::<Int>(
        "double-description",
        "double description on machine numbers, with big integers where they do not suffice",
    )]
}

/// The kernel with `Z` as its big integers.
pub fn backend<Z: Integer>(name: &str, summary: &str) -> Backend {
    Backend::kernel(name, summary, |options| {
        let processor =
            if options.flag("simd")? { Processor::detect() } else { Processor::BASELINE };
        let first = match (options.flag("big_integers")?, options.flag("wide_numbers")?) {
            (true, _) => Width::Big,
            (false, true) => Width::Wide,
            (false, false) => Width::Narrow,
        };
        let max_rays = Some(options.count("max_rays", 0..=u32::MAX as usize)?).filter(|&n| n > 0);
        Ok(DoubleDescription::<Z> { processor, first, max_rays, ..Default::default() })
    })
    .with_option("simd", true, "use the processor's AVX2 instructions if it has them")
    .with_option("wide_numbers", false, "skip the 16-bit integers, as if they always overflowed")
    .with_option("big_integers", false, "skip all machine numbers, as if they never sufficed")
    .with_option(
        "max_rays",
        0,
        "hand a chamber with more rays to linear programming; 0 estimates when that pays",
    )
}

/// The kinds of numbers, from the fastest.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Width {
    Narrow,
    Wide,
    Big,
}

/// The double description kernel, with `Z` as its big integers.
pub struct DoubleDescription<Z> {
    processor: Processor,
    /// The numbers that a computation is first tried in.
    first: Width,
    max_rays: Option<usize>,
    fallbacks: AtomicU64,
    big: PhantomData<Z>,
}

impl<Z> Default for DoubleDescription<Z> {
    fn default() -> Self {
        Self {
            processor: Processor::detect(),
            first: Width::Narrow,
            max_rays: None,
            fallbacks: 0.into(),
            big: PhantomData,
        }
    }
}

impl<Z: Integer> ConeKernel for DoubleDescription<Z> {
    fn generators(
        &self,
        dimension: usize,
        inequalities: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<Generators> {
        let narrow = match self.first {
            Width::Narrow => narrow_generators(self.processor, dimension, inequalities, interrupt),
            _ => Err(Abort::Overflow),
        };
        let result = narrow.or_else(|abort| match abort {
            Abort::Overflow => {
                self.fallbacks.fetch_add(1, Ordering::Relaxed);
                Intersection { arithmetic: Big::<Z>::new(dimension), inequalities, interrupt }.run()
            }
            stopped => Err(stopped),
        });
        result.map_err(Abort::into_error)
    }

    fn wall_finder<'a>(&'a self, arrangement: &'a Arrangement) -> Result<Box<dyn WallFinder + 'a>> {
        Ok(Box::new(Tiers::new(self, arrangement)))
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
        0..=8 => processor.run(Intersection {
            arithmetic: Narrow::<8>::new(dimension),
            inequalities,
            interrupt,
        }),
        9..=16 => processor.run(Intersection {
            arithmetic: Narrow::<16>::new(dimension),
            inequalities,
            interrupt,
        }),
        17..=32 => processor.run(Intersection {
            arithmetic: Narrow::<32>::new(dimension),
            inequalities,
            interrupt,
        }),
        _ => Err(Abort::Overflow),
    }
}
