//! The kernel and traversal suites on every bundled backend, and on ones that are wrong.

use gitfan_conformance::kernel::check_kernel;
use gitfan_conformance::traversal::check_traversal;
use gitfan_core::Result;
use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::{
    Backend, Choice, ConeKernel, Edges, Frontier, Generators, Graph, Interrupt, Selection,
    Traversal, WallFinder, Walls,
};
use gitfan_core::geometry::Arrangement;
use gitfan_double_description::DoubleDescription;

/// Each backend as it comes, and with each of its flags turned over.
fn variants(backends: impl IntoIterator<Item = Backend>) -> Vec<Selection> {
    let mut selections = Vec::new();
    for backend in backends {
        let plain = Choice::from(backend.name());
        let flags = backend.options().iter().flat_map(|option| {
            let turned =
                [true, false].into_iter().filter(|&value| option.default == (!value).into());
            turned.map(|value| plain.clone().with(&option.name, value))
        });
        selections.extend(
            flags.chain([plain.clone()]).map(|choice| backend.select(&choice.options).unwrap()),
        );
    }
    selections
}

#[test]
fn every_kernel_conforms() {
    let mut kernels =
        variants([gitfan_double_description::backends(), gitfan_lp::backends()].concat());
    assert_eq!(kernels.len(), 5);
    let plain = || Choice::from("double-description");
    let wide = || plain().with("wide_numbers", true);
    for choice in
        [wide().with("simd", false), plain().with("max_rays", 1), wide().with("max_rays", 6)]
    {
        kernels.push(gitfan_double_description::backends()[0].select(&choice.options).unwrap());
    }
    for kernel in kernels {
        let summary = check_kernel(&kernel).unwrap_or_else(|wrong| panic!("{kernel:?}: {wrong}"));
        assert!(summary.n_walls > 1000, "{summary}");
    }
}

#[test]
fn every_traversal_conforms() {
    let crates = [
        gitfan_spanning_tree::backends,
        gitfan_open_facets::backends,
        gitfan_reverse_search::backends,
    ];
    let mut traversals = variants(crates.into_iter().flat_map(|backends| backends()));
    let forgetful = Choice::from("reverse-search").with("cache", 1);
    traversals.push(gitfan_reverse_search::backends()[0].select(&forgetful.options).unwrap());
    for traversal in traversals {
        let summary =
            check_traversal(&traversal).unwrap_or_else(|wrong| panic!("{traversal:?}: {wrong}"));
        assert!(summary.n_pauses > 100, "{summary}");
    }
}

struct DropsTheFourthRay;

impl ConeKernel for DropsTheFourthRay {
    fn generators(
        &self,
        dimension: usize,
        normals: &[Vector],
        stop: &dyn Interrupt,
    ) -> Result<Generators> {
        let mut generators =
            DoubleDescription::<Int>::default().generators(dimension, normals, stop)?;
        generators.rays.truncate(3);
        Ok(generators)
    }
}

#[test]
fn a_wrong_kernel_is_caught_on_the_smallest_cone() {
    let kernel = variants([Backend::kernel("wrong", "", |_| Ok(DropsTheFourthRay))]);
    let wrong = check_kernel(&kernel[0]).unwrap_err();
    assert_eq!((wrong.dimension, wrong.inequalities.len()), (3, 4), "{wrong}");
}

/// When it is asked to stop, it returns no walls as if they were all.
struct HidesTheStop<T>(T);

impl ConeKernel for HidesTheStop<DoubleDescription<Int>> {
    fn generators(
        &self,
        dimension: usize,
        normals: &[Vector],
        stop: &dyn Interrupt,
    ) -> Result<Generators> {
        self.0.generators(dimension, normals, stop)
    }

    fn wall_finder<'a>(&'a self, arrangement: &'a Arrangement) -> Result<Box<dyn WallFinder + 'a>> {
        Ok(Box::new(HidesTheStop(self.0.wall_finder(arrangement)?)))
    }
}

impl WallFinder for HidesTheStop<Box<dyn WallFinder + '_>> {
    fn find(&mut self, halfspaces: &[u64], guide: &[f32], walls: &mut Walls) -> Result<()> {
        self.0.find(halfspaces, guide, walls)
    }

    fn find_interruptibly(
        &mut self,
        halfspaces: &[u64],
        guide: &[f32],
        walls: &mut Walls,
        stop: &dyn Interrupt,
    ) -> Result<()> {
        if stop.check().is_ok() { self.find(halfspaces, guide, walls) } else { Ok(()) }
    }
}

#[test]
fn a_wall_finder_that_hides_a_stop_is_caught() {
    let build = |_: &_| Ok(HidesTheStop(DoubleDescription::<Int>::default()));
    let wrong = check_kernel(&variants([Backend::kernel("wrong", "", build)])[0]).unwrap_err();
    assert!(wrong.fault.starts_with("after a request to stop, the walls"), "{wrong}");
}

struct StopsAtTheRoot;

impl Traversal for StopsAtTheRoot {
    fn traverse(
        &self,
        graph: &dyn Graph,
        frontier: Frontier,
        _: usize,
        _: &dyn Interrupt,
    ) -> Result<Frontier> {
        let mut explorer = graph.explorer()?;
        explorer.expand(frontier.open.get(0).data, &mut Edges::default())?;
        explorer.report()?;
        explorer.flush().map(|()| Frontier::default())
    }
}

#[test]
fn a_wrong_traversal_is_caught_on_the_smallest_graph() {
    let traversal = variants([Backend::traversal("wrong", "", |_| Ok(StopsAtTheRoot))]);
    assert_eq!(check_traversal(&traversal[0]).unwrap_err().neighbours.len(), 2);
}
