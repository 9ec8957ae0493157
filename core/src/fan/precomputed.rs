//! Exploring the graph of chambers with the table of all orbit cones.
//!
//! The facets of the cones that contain a chamber are its inequalities, and the kernel picks the
//! walls among them. [`Crossings`] then gives the cones of each neighbour, without any geometry.

use rustc_hash::FxHashMap;

use super::crossing::Crossings;
use super::domain::Domain;
use super::graph::ChamberGraph;
use super::node::NodeLayout;
use super::recogniser::{OrbitRecogniser, hash};
use super::report::{Batch, Collector};
use crate::arithmetic::Int;
use crate::backend::{Backend, Edges, Explorer, Node, Uninterrupted, WallFinder, Walls};
use crate::geometry::{Halfspace, WeightSpace};
use crate::{Error, Result, bits};

/// How the orbits of chambers are told apart.
enum Orbits<'a> {
    ByLeastImage(Box<OrbitRecogniser<'a>>),
    /// With the size of the orbit for each set of cutting mirrors that was met.
    InDomain(&'a Domain, FxHashMap<Vec<Halfspace>, Int>),
}

pub(super) struct TableExplorer<'a> {
    graph: &'a ChamberGraph,
    crossings: &'a Crossings,
    layout: NodeLayout,
    finder: Box<dyn WallFinder + 'a>,
    /// The kernel behind the finder, to be named if it is wrong.
    kernel: &'a Backend,
    orbits: Orbits<'a>,
    collector: &'a Collector<'a>,
    batch: Batch,
    /// The chamber: its cones, a rough point, its inequalities, and those with the mirrors.
    cones: Vec<u64>,
    guide: Vec<f32>,
    inequalities: Vec<u64>,
    with_mirrors: Vec<u64>,
    walls: Walls,
    /// The mirrors that cut the chamber.
    cutting: Vec<Halfspace>,
    neighbour: Vec<u64>,
    data: Vec<u64>,
}

impl<'a> TableExplorer<'a> {
    pub(super) fn new(
        space: &'a WeightSpace,
        kernel: &'a Backend,
        graph: &'a ChamberGraph,
        domain: Option<&'a Domain>,
        collector: &'a Collector<'a>,
    ) -> Result<Self> {
        let arrangement = domain.map_or(&graph.cones.arrangement, |domain| &domain.arrangement);
        let orbits = match domain {
            Some(domain) => Orbits::InDomain(domain, FxHashMap::default()),
            None => Orbits::ByLeastImage(Box::new(OrbitRecogniser::new(graph, collector.monitor)?)),
        };
        let (batch, cones, guide, inequalities, with_mirrors, cutting, neighbour, data) =
            Default::default();
        Ok(Self {
            graph,
            kernel,
            orbits,
            collector,
            batch,
            cones,
            guide,
            inequalities,
            with_mirrors,
            cutting,
            neighbour,
            data,
            crossings: graph.crossings(collector.monitor)?,
            layout: NodeLayout::new(graph.cones.cones.len(), arrangement.dimension()),
            finder: space.kernel.wall_finder(arrangement)?,
            walls: Walls::new(arrangement),
        })
    }
}

impl Explorer for TableExplorer<'_> {
    fn expand(&mut self, node: &[u64], edges: &mut Edges) -> Result<()> {
        self.layout.read(node, &mut self.cones, &mut self.guide)?;
        self.crossings.inequalities(&self.cones, &mut self.inequalities);
        let (halfspaces, mirrors) = match &mut self.orbits {
            Orbits::ByLeastImage(recogniser) => {
                recogniser.enter(&self.cones);
                (&self.inequalities, None)
            }
            Orbits::InDomain(Domain { mirrors, .. }, _) => {
                self.inequalities.resize(mirrors.len(), 0);
                self.with_mirrors.clone_from(mirrors);
                bits::unite(&mut self.with_mirrors, &self.inequalities);
                (&self.with_mirrors, Some(mirrors))
            }
        };
        self.walls.clear();
        self.finder.find_interruptibly(
            halfspaces,
            &self.guide,
            &mut self.walls,
            self.collector.monitor,
        )?;
        edges.clear();
        self.cutting.clear();
        for wall in self.walls.iter() {
            let index = wall.halfspace.index();
            if mirrors.is_some_and(|mirrors| bits::contains(mirrors, index)) {
                self.cutting
                    .extend((!bits::contains(&self.inequalities, index)).then_some(wall.halfspace));
                continue;
            }
            if self.crossings.is_boundary(wall.halfspace) {
                continue;
            }
            self.neighbour.clone_from(&self.cones);
            if !self.crossings.cross(&mut self.neighbour, wall.halfspace, wall.violated) {
                return Err(Error::Failed(format!(
                    "the {:?} gave a wall that is none",
                    self.kernel
                )));
            }
            let key = match &mut self.orbits {
                Orbits::ByLeastImage(recogniser) => recogniser.key(&self.neighbour),
                Orbits::InDomain(..) => hash(&self.neighbour),
            };
            self.layout.write(&self.neighbour, wall.guide, &mut self.data);
            edges.push(Node { key, data: &self.data }, self.graph.slopes[index]);
        }
        Ok(())
    }

    fn report(&mut self) -> Result<()> {
        let Self { graph, collector, batch, cones, cutting, .. } = self;
        batch.cones_intersected +=
            cones.iter().map(|word| u64::from(word.count_ones())).sum::<u64>();
        cutting.sort_unstable();
        let walls =
            self.walls.iter().map(|wall| wall.halfspace).filter(|wall| !cutting.contains(wall));
        let (domain, sizes) = match &mut self.orbits {
            Orbits::ByLeastImage(recogniser) => return recogniser.report(walls, collector, batch),
            Orbits::InDomain(domain, sizes) => (*domain, sizes),
        };
        if !sizes.contains_key(cutting) {
            sizes.insert(cutting.clone(), domain.orbit_size(graph, cutting, &Uninterrupted)?);
        }
        collector.add(batch, sizes[cutting].clone(), || {
            let walls = domain.all_walls(walls.collect(), cutting);
            graph.representative(&walls, |set| set.copy_from_slice(cones))
        })
    }

    fn flush(&mut self) -> Result<()> {
        self.collector.flush(&mut self.batch)
    }
}
