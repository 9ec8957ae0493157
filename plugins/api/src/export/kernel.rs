//! Exports cone kernels.

use std::sync::Arc;

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::RSlice;
use gitfan_core::backend::{ConeKernel, WallFinder, Walls};

use super::backends::select;
use super::host::Host;
use crate::abi::{self, Reply};
use crate::guard::{Guarded, guard};
use crate::{Arrangement, Result};

pub(super) extern "C" fn build(order: abi::Order) -> Reply<abi::KernelBox> {
    guard(|| {
        let kernel: Arc<dyn ConeKernel> = select(&order)?.kernel()?.into();
        Ok(abi::KernelBox::from_value(Guarded::new(kernel), TD_Opaque))
    })
}

pub(super) extern "C" fn build_interruptible(order: abi::Order) -> Reply<abi::InterruptibleKernel> {
    guard(|| {
        let kernel: Arc<dyn ConeKernel> = select(&order)?.kernel()?.into();
        Ok(abi::InterruptibleKernel {
            finders: abi::FindersBox::from_value(Guarded::new(Arc::clone(&kernel)), TD_Opaque),
            kernel: abi::KernelBox::from_value(Guarded::new(kernel), TD_Opaque),
        })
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
            Ok(abi::FinderBox::from_value(Finder::new(self, dimension, &hyperplanes)?, TD_Opaque))
        })
    }

    fn big_integer_fallbacks(&self) -> Reply<u64> {
        guard(|| Ok((**self).big_integer_fallbacks()))
    }
}

impl abi::Finders for Guarded<Arc<dyn ConeKernel>> {
    fn wall_finder(
        &self,
        dimension: usize,
        hyperplanes: abi::Vectors,
    ) -> Reply<abi::InterruptibleFinderBox> {
        guard(|| {
            let finder = Finder::new(self, dimension, &hyperplanes)?;
            Ok(abi::InterruptibleFinderBox::from_value(finder, TD_Opaque))
        })
    }
}

type Borrowing<'a> = Box<dyn WallFinder + 'a>;

self_cell::self_cell! {
    /// A finder together with the kernel and the plugin's copy of the arrangement, which it borrows.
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

impl Finder {
    fn new(
        kernel: &Arc<dyn ConeKernel>,
        dimension: usize,
        hyperplanes: &abi::Vectors,
    ) -> Result<Self> {
        let mut arrangement = Arrangement::new(dimension);
        for normal in hyperplanes.read()? {
            arrangement.intern(&normal);
        }
        let walls = Walls::new(&arrangement);
        let finder =
            Owning::try_new((Arc::clone(kernel), arrangement), |(kernel, arrangement)| {
                kernel.wall_finder(arrangement)
            })?;
        Ok(Self { finder: Guarded::new(finder), walls, halfspaces: Vec::new() })
    }

    /// The walls that `find` gives, in buffers that last until the next call.
    #[inline]
    fn walls(
        &mut self,
        find: impl FnOnce(&mut dyn WallFinder, &mut Walls) -> Result<()>,
    ) -> Reply<abi::Walls<'_>> {
        let Self { finder, walls, halfspaces: numbers } = self;
        walls.clear();
        guard(|| finder.with_dependent_mut(|_, finder| find(&mut **finder, walls))).map(|()| {
            let (halfspaces, violated, guides) = walls.columns();
            numbers.clear();
            numbers.extend(halfspaces.iter().map(|halfspace| halfspace.0));
            let halfspaces = numbers.as_slice().into();
            abi::Walls { halfspaces, violated: violated.into(), guides: guides.into() }
        })
    }
}

impl abi::Finder for Finder {
    #[inline]
    fn find<'a>(
        &'a mut self,
        halfspaces: RSlice<'_, u64>,
        guide: RSlice<'_, f32>,
    ) -> Reply<abi::Walls<'a>> {
        self.walls(|finder, walls| finder.find(&halfspaces, &guide, walls))
    }
}

impl abi::InterruptibleFinder for Finder {
    #[inline]
    fn find<'a>(
        &'a mut self,
        halfspaces: RSlice<'_, u64>,
        guide: RSlice<'_, f32>,
        interrupt: abi::InterruptRef<'_>,
    ) -> Reply<abi::Walls<'a>> {
        self.walls(|finder, walls| {
            finder.find_interruptibly(&halfspaces, &guide, walls, &Host(interrupt))
        })
    }
}
