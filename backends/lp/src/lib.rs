//! A cone kernel that finds the walls of a chamber by exact linear programming.
//!
//! Its work grows with the number of inequalities and not with the number of rays, which it
//! never lists. Where rays are asked for, it leaves them to the double description method.

use gitfan_clarkson::Clarkson;
use gitfan_core::Result;
use gitfan_core::arithmetic::{Int, Integer, Vector};
use gitfan_core::backend::{Backend, ConeKernel, Generators, Interrupt, WallFinder};
use gitfan_core::geometry::Arrangement;
use gitfan_double_description::DoubleDescription;

/// The kernel `lp`.
pub fn backends() -> Vec<Backend> {
    vec![backend::<Int>(
        "lp",
        "facets by exact linear programming, for chambers with very many rays",
    )]
}

/// The kernel with `Z` as its integers.
pub fn backend<Z: Integer>(name: &str, summary: &str) -> Backend {
    Backend::kernel(name, summary, |_| Ok(Lp::<Z>(DoubleDescription::default())))
}

struct Lp<Z>(DoubleDescription<Z>);

impl<Z: Integer> ConeKernel for Lp<Z> {
    fn generators(
        &self,
        dimension: usize,
        inequalities: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<Generators> {
        self.0.generators(dimension, inequalities, interrupt)
    }

    fn wall_finder<'a>(&'a self, arrangement: &'a Arrangement) -> Result<Box<dyn WallFinder + 'a>> {
        Ok(Box::new(Clarkson::<Z>::new(arrangement)))
    }

    fn big_integer_fallbacks(&self) -> u64 {
        self.0.big_integer_fallbacks()
    }
}
