//! What is wanted of a fan besides the number of its chambers.

use crate::Format;

/// Which cones a fan keeps and lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Listing {
    /// None. A count is the fastest, and needs the least memory.
    Count,
    /// One chamber of each orbit.
    Orbits,
    /// All chambers, orbit by orbit.
    #[default]
    Chambers,
    /// All chambers if there are at most so many, and otherwise none.
    ChambersUpTo(u64),
}

/// The choices for [`Job::fan`](crate::Job::fan). The default is all chambers and nothing else.
#[derive(Clone, Copy, Debug, Default)]
pub struct FanOptions {
    pub(crate) listing: Listing,
    pub(super) rays: bool,
    pub(super) f_vector: bool,
    pub(super) graph: bool,
    pub(super) triangulations: bool,
    pub(super) varieties: bool,
    /// Set for a job with an ample class.
    pub(super) base_loci: bool,
}

impl FanOptions {
    /// Chooses what is listed.
    #[must_use]
    pub fn listing(self, listing: Listing) -> Self {
        Self { listing, ..self }
    }

    /// Also lists the rays of the whole fan.
    #[must_use]
    pub fn rays(self, rays: bool) -> Self {
        Self { rays, ..self }
    }

    /// Also counts the cones of each dimension.
    #[must_use]
    pub fn f_vector(self, f_vector: bool) -> Self {
        Self { f_vector, ..self }
    }

    /// Also finds where each wall leads, and of which kind it is. The nodes of this graph are the
    /// chambers if those are listed, and otherwise the orbits.
    #[must_use]
    pub fn graph(self, graph: bool) -> Self {
        Self { graph, ..self }
    }

    /// Also gives each listed chamber its triangulation or toric fan. The ideal must be zero.
    #[must_use]
    pub fn triangulations(self, triangulations: bool) -> Self {
        Self { triangulations, ..self }
    }

    /// Also describes the model of each chamber in the moving cone, as [`Job::variety`](crate::Job::variety)
    /// does; with [`Listing::Orbits`], that of one chamber of each orbit.
    #[must_use]
    pub fn varieties(self, varieties: bool) -> Self {
        Self { varieties, ..self }
    }

    /// Adds what a format needs: the rays for gfan and polymake, and the graph for DOT.
    #[must_use]
    pub fn for_format(self, format: Format) -> Self {
        self.rays(self.rays || matches!(format, Format::Gfan | Format::Polymake))
            .graph(self.graph || format == Format::Dot)
    }

    pub(super) fn wants_structure(self) -> bool {
        self.rays || self.f_vector || self.graph || self.varieties || self.base_loci
    }

    /// The most orbits that are of use. If the fan has more, none is.
    pub(super) fn useful_orbits(self) -> u64 {
        match self.listing {
            _ if self.wants_structure() => u64::MAX,
            Listing::Count => 0,
            Listing::ChambersUpTo(limit) => limit,
            Listing::Orbits | Listing::Chambers => u64::MAX,
        }
    }
}
