//! The ways of getting from a chamber to its neighbours, and the choice among them.

use super::domain::Domain;
use super::flips::{self, FlipTable};
use super::graph::ChamberGraph;
use super::lazy::{self, LazyExplorer};
use super::node::NodeLayout;
use super::precomputed::TableExplorer;
use super::recogniser::{OrbitRecogniser, hash};
use super::report::Collector;
use crate::backend::{ChamberRule, ChamberStrategy, Explorer, FaceService, Key, Strategy, guide};
use crate::geometry::{Bases, WeightSpace};
use crate::{Result, Support};

/// From this rank on, flips beat double description even if their circuits have large entries.
const HIGH_RANK: usize = 8;
/// In a lower rank they do if no entry has more bits than this.
const NARROW_BITS: u64 = 8;

pub(super) enum Method<'a> {
    /// The kernel intersects the cones of the table that contain the chamber.
    Table,
    /// The same within the fundamental domain of a reflection group.
    Domain(Box<Domain>),
    /// For the zero ideal: the walls are flips, and no kernel is needed.
    Flips(Box<FlipTable>),
    /// The rule of a lazy chamber strategy, with what answers its questions.
    Lazy(&'a dyn ChamberRule, &'a dyn FaceService),
}

/// What the choice of a method depends on, besides the cones and the group.
pub(crate) struct MethodChoice<'a> {
    pub chambers: &'a ChamberStrategy,
    pub faces: &'a dyn FaceService,
    pub support: &'a Support,
    /// All bases, if the cones were taken from them.
    pub bases: Option<Bases>,
}

impl<'a> Method<'a> {
    /// The method that a chamber strategy asks for. Where that does not apply, the table does.
    pub(super) fn new(
        space: &WeightSpace,
        graph: &ChamberGraph,
        choice: MethodChoice<'a>,
    ) -> Result<Self> {
        let monitor = &*space.monitor;
        let can_flip =
            graph.cones.is_gkz && (1..=Bases::CAPACITY).contains(&space.directions.all().len());
        let (bases, may_reflect) = match choice.chambers {
            ChamberStrategy::Lazy(rule) => return Ok(Self::Lazy(&**rule, choice.faces)),
            ChamberStrategy::Precomputed => (None, false),
            ChamberStrategy::FundamentalDomain => (None, true),
            ChamberStrategy::Flips if can_flip => {
                (Some(choice.bases.map_or_else(|| Bases::new(space), Ok)?), false)
            }
            ChamberStrategy::Flips => (None, false),
            ChamberStrategy::Auto => (choice.bases.filter(flips_win), true),
        };
        // The effective and the moving cone are unions of chambers.
        let support_cuts = !matches!(choice.support, Support::Effective | Support::Moving);
        Ok(match bases {
            Some(bases) => {
                Self::Flips(Box::new(FlipTable::new(bases, graph, support_cuts, monitor)?))
            }
            None if may_reflect => {
                Domain::new(graph, monitor)?.map_or(Self::Table, |d| Self::Domain(Box::new(d)))
            }
            None => Self::Table,
        })
    }

    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Table => "precomputed",
            Self::Domain(_) => "fundamental-domain",
            Self::Flips(_) => "flips",
            Self::Lazy(..) => "lazy",
        }
    }

    /// Builds the tables that the threads will share. `lists` says whether representatives are
    /// wanted.
    pub(super) fn prepare(
        &self,
        graph: &ChamberGraph,
        lists: bool,
        space: &WeightSpace,
    ) -> Result<()> {
        if matches!(self, Self::Table | Self::Domain(_)) {
            graph.crossings(&*space.monitor)?;
        }
        if lists || matches!(self, Self::Table | Self::Lazy(..)) {
            let has_symmetry = graph.canonicaliser(&*space.monitor)?.is_some();
            if has_symmetry && let Self::Flips(table) = self {
                table.find_implied_cones(&graph.cones, &space.monitor)?;
            }
        }
        Ok(())
    }

    /// The key and the data of the chamber at the graph's target. The method must be prepared.
    pub(super) fn first_node(&self, graph: &ChamberGraph) -> (Key, Vec<u64>) {
        let (cones, mut data) = match self {
            Self::Flips(table) => return flips::first_node(graph, table),
            _ => (graph.locate(&graph.target.clone().generic()), Vec::new()),
        };
        match self {
            Self::Lazy(..) => data = lazy::encode(&graph.target),
            _ => NodeLayout::write_bit_set(&cones, &guide(&graph.target.0[0]), &mut data),
        }
        if let Self::Domain(_) = self {
            return (hash(&cones), data);
        }
        let recogniser = OrbitRecogniser::new(graph, &crate::backend::Uninterrupted);
        (recogniser.expect("nothing asks to stop").key(&cones), data)
    }

    /// A worker for one thread.
    pub(super) fn explorer<'b>(
        &'b self,
        space: &'b WeightSpace,
        graph: &'b ChamberGraph,
        strategy: &'b Strategy,
        collector: &'b Collector<'b>,
    ) -> Result<Box<dyn Explorer + 'b>> {
        let kernel = strategy.kernel.backend();
        Ok(match self {
            Self::Table => Box::new(TableExplorer::new(space, kernel, graph, None, collector)?),
            Self::Domain(domain) => {
                Box::new(TableExplorer::new(space, kernel, graph, Some(domain), collector)?)
            }
            Self::Flips(table) => flips::explorer(graph, table, collector),
            &Self::Lazy(rule, faces) => {
                let (backend, (batch, facets)) = (strategy.chambers.backend(), Default::default());
                let recogniser = OrbitRecogniser::new(graph, collector.monitor)?;
                Box::new(LazyExplorer {
                    space,
                    rule,
                    backend,
                    faces,
                    graph,
                    recogniser,
                    collector,
                    batch,
                    facets,
                })
            }
        })
    }
}

/// Whether `auto` prefers flips to the kernel.
fn flips_win(bases: &Bases) -> bool {
    let is_narrow =
        |halfspace| bases.circuit(halfspace).iter().all(|entry| entry.bits() <= NARROW_BITS);
    bases.arrangement.dimension() >= HIGH_RANK || bases.arrangement.halfspaces().all(is_narrow)
}
