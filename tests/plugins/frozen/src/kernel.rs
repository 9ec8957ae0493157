//! The bundled double description method, behind the encodings of version 1.

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{ROk, RSlice};
use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::{ConeKernel, Uninterrupted, WallFinder, Walls};
use gitfan_core::geometry::Arrangement;
use gitfan_double_description::DoubleDescription;

use crate::abi::{self, Reply};

pub extern "C" fn build(_: abi::Order) -> Reply<abi::KernelBox> {
    ROk(abi::KernelBox::from_value(Kernel(Box::leak(Box::default())), TD_Opaque))
}

struct Kernel(&'static DoubleDescription<Int>);

impl abi::Kernel for Kernel {
    fn generators(
        &self,
        dimension: usize,
        inequalities: abi::Vectors,
        _: abi::InterruptRef<'_>,
    ) -> Reply<abi::Generators> {
        let cone = self.0.generators(dimension, &read(&inequalities), &Uninterrupted).unwrap();
        ROk(abi::Generators { rays: write(&cone.rays), lineality: write(&cone.lineality) })
    }

    fn wall_finder(&self, dimension: usize, hyperplanes: abi::Vectors) -> Reply<abi::FinderBox> {
        let arrangement = Box::leak(Box::new(Arrangement::new(dimension)));
        for normal in read(&hyperplanes) {
            arrangement.intern(&normal);
        }
        let (finder, walls) = (self.0.wall_finder(arrangement).unwrap(), Walls::new(arrangement));
        let finder = Finder { finder, walls, columns: Default::default() };
        ROk(abi::FinderBox::from_value(finder, TD_Opaque))
    }

    fn big_integer_fallbacks(&self) -> Reply<u64> {
        ROk(0)
    }
}

struct Finder {
    finder: Box<dyn WallFinder>,
    walls: Walls,
    columns: (Vec<u32>, Vec<u64>, Vec<f32>),
}

impl abi::Finder for Finder {
    fn find<'a>(
        &'a mut self,
        asked: RSlice<'_, u64>,
        guide: RSlice<'_, f32>,
    ) -> Reply<abi::Walls<'a>> {
        self.walls.clear();
        self.finder.find(&asked, &guide, &mut self.walls).unwrap();
        self.columns = Default::default();
        let (halfspaces, violated, guides) = &mut self.columns;
        for wall in self.walls.iter() {
            halfspaces.push(wall.halfspace.0);
            violated.extend(wall.violated);
            guides.extend(wall.guide);
        }
        let halfspaces = halfspaces[..].into();
        ROk(abi::Walls { halfspaces, violated: violated[..].into(), guides: guides[..].into() })
    }
}

fn read(vectors: &abi::Vectors) -> Vec<Vector> {
    let mut large = vectors.large.iter().map(|integer| Int::from_le_bytes(&integer.0));
    let entry = |&entry: &i64| if entry == i64::MIN { large.next().unwrap() } else { entry.into() };
    let mut entries = vectors.entries.iter().map(entry);
    vectors.lengths.iter().map(|&length| entries.by_ref().take(length).collect()).collect()
}

/// Every entry as a large one.
fn write(vectors: &[Vector]) -> abi::Vectors {
    let entries = || vectors.iter().flatten();
    abi::Vectors {
        lengths: vectors.iter().map(Vec::len).collect(),
        entries: entries().map(|_| i64::MIN).collect(),
        large: entries().map(|entry| abi::Integer(entry.to_le_bytes().into())).collect(),
    }
}
