//! Exports cone kernels.

use std::sync::Arc;

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::RSlice;
use gitfan_core::backend::{ConeKernel, WallFinder, Walls};

use super::{Host, select};
use crate::Arrangement;
use crate::abi::{self, Reply};
use crate::guard::{Guarded, guard};

pub(super) extern "C" fn build(order: abi::Order) -> Reply<abi::KernelBox> {
    guard(|| {
        let kernel: Arc<dyn ConeKernel> = select(&order)?.kernel()?.into();
        Ok(abi::KernelBox::from_value(Guarded::new(kernel), TD_Opaque))
    })
}

impl abi::Kernel for Guarded<Arc<dyn ConeKernel>> {
    fn generators(
        &self,
        dimension: usize,
        inequalities: abi::Vectors,
        interrupt: abi::InterruptRef<'_>,
    ) -> Reply<abi::Generators> {
        guard(|| {
            let cone = (**self).generators(dimension, &inequalities.read()?, &Host(interrupt))?;
            let [rays, lineality] = [&cone.rays, &cone.lineality].map(abi::Vectors::new);
            Ok(abi::Generators { rays, lineality })
        })
    }

    fn wall_finder(&self, dimension: usize, hyperplanes: abi::Vectors) -> Reply<abi::FinderBox> {
        guard(|| {
            let mut arrangement = Arrangement::new(dimension);
            for normal in hyperplanes.read()? {
                arrangement.intern(&normal);
            }
            let walls = Walls::new(&arrangement);
            let finder =
                Owning::try_new((Arc::clone(self), arrangement), |(kernel, arrangement)| {
                    kernel.wall_finder(arrangement)
                })?;
            let finder = Finder { finder: Guarded::new(finder), walls, halfspaces: Vec::new() };
            Ok(abi::FinderBox::from_value(finder, TD_Opaque))
        })
    }

    fn big_integer_fallbacks(&self) -> Reply<u64> {
        guard(|| Ok((**self).big_integer_fallbacks()))
    }
}

type Borrowing<'a> = Box<dyn WallFinder + 'a>;

self_cell::self_cell! {
    /// A finder together with what it borrows, since the host's arrangement is of no use here.
    struct Owning {
        owner: (Arc<dyn ConeKernel>, Arrangement),
        #[not_covariant]
        dependent: Borrowing,
    }
}

/// Aligned so that no two threads write to one cache line.
#[repr(align(128))]
struct Finder {
    finder: Guarded<Owning>,
    walls: Walls,
    halfspaces: Vec<u32>,
}

impl abi::Finder for Finder {
    #[inline]
    fn find<'a>(
        &'a mut self,
        halfspaces: RSlice<'_, u64>,
        guide: RSlice<'_, f32>,
    ) -> Reply<abi::Walls<'a>> {
        let Self { finder, walls, halfspaces: numbers } = self;
        walls.clear();
        guard(|| finder.with_dependent_mut(|_, finder| finder.find(&halfspaces, &guide, walls)))
            .map(|()| {
                let (halfspaces, violated, guides) = walls.columns();
                numbers.clear();
                numbers.extend(halfspaces.iter().map(|halfspace| halfspace.0));
                let halfspaces = numbers.as_slice().into();
                abi::Walls { halfspaces, violated: violated.into(), guides: guides.into() }
            })
    }
}
