//! The fan, its cones and its degrees in the coordinates of the subspace that is shown.

use std::collections::BTreeSet;

use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::Generators;
use gitfan_core::{Chamber, GitFan, Monitor, Result, Solver};
use gitfan_varieties::{BaseLoci, Model};

use crate::Style;
use crate::marks::{MarkedWeight, marks};
use crate::refusals::refusal;
use crate::subspace::Subspace;

/// The most chambers in a picture. The walls of more would merge into one black area.
pub(crate) const MOST_CHAMBERS: usize = 20_000;
/// The most chambers in a fan whose slice is numbered, which takes the list of all its chambers.
const MOST_NUMBERED: usize = 1_000_000;

pub(crate) struct ShownFan<'a> {
    pub solver: &'a Solver,
    pub fan: GitFan<'a>,
    pub space: Subspace,
    pub is_slice: bool,
    /// Distinct non-zero inequalities of the effective cone, the moving cone and the support.
    pub effective: Vec<Vector>,
    pub moving: Vec<Vector>,
    pub support: Vec<Vector>,
    /// The weights in the space that are shown as dots, and the names of the user's outside it.
    pub marks: Vec<MarkedWeight>,
    pub unmarked: Vec<String>,
    /// The variety whose nef cone and base loci are shown.
    pub variety: Option<ShownVariety<'a>>,
    /// All chambers, if they are to show their numbers.
    pub numbered: Vec<Chamber>,
}

pub(crate) struct ShownVariety<'a> {
    pub loci: BaseLoci<'a>,
    /// Inequalities of the nef cone, if that meets the support.
    pub nef: Option<Vec<Vector>>,
}

impl<'a> ShownFan<'a> {
    pub(crate) fn new(
        solver: &'a Solver,
        space: Subspace,
        style: &Style,
        model: Option<Model<'a>>,
    ) -> Result<Self> {
        let (marks, unmarked) = marks(solver, &space, style)?;
        let fan = solver.fan()?;
        let restrict = |forms: Vec<Vector>| {
            let distinct: BTreeSet<Vector> =
                forms.iter().map(|form| space.restrict(form)).collect();
            distinct.into_iter().filter(|form| !form.iter().all(Int::is_zero)).collect()
        };
        Ok(Self {
            solver,
            is_slice: !style.slice.is_empty(),
            effective: restrict(solver.effective_cone()?.facets),
            moving: restrict(solver.moving_inequalities()?),
            support: restrict(fan.boundary().iter().map(|&facet| fan.normal(facet)).collect()),
            variety: match model {
                Some(model) => {
                    let loci = BaseLoci::new(model, &fan)?;
                    Some(ShownVariety { nef: loci.nef_cone(&fan)?.map(restrict), loci })
                }
                None => None,
            },
            marks,
            unmarked,
            numbered: if style.numbers { chambers(&fan, MOST_NUMBERED)? } else { Vec::new() },
            fan,
            space,
        })
    }

    pub(crate) fn monitor(&self) -> &Monitor {
        self.solver.monitor()
    }

    /// The generators of the cone in the space on which some forms are non-negative.
    pub(crate) fn generators(&self, forms: &[Vector]) -> Result<Generators> {
        let kernel = self.solver.strategy().kernel.kernel()?;
        let mut cone = kernel.generators(self.space.dimension(), forms, self.monitor())?;
        cone.rays.sort_unstable();
        Ok(cone)
    }

    pub(crate) fn facets(&self, chamber: &Chamber) -> Vec<Vector> {
        chamber.facets().iter().map(|&facet| self.space.restrict(&self.fan.normal(facet))).collect()
    }

    /// The number of a chamber, if it is to be shown.
    pub(crate) fn number(&self, chamber: &Chamber) -> Option<usize> {
        self.numbered.iter().position(|listed| listed == chamber).map(|position| position + 1)
    }
}

/// All chambers in the order in which they are listed, unless there are more than `limit`.
pub(crate) fn chambers(fan: &GitFan, limit: usize) -> Result<Vec<Chamber>> {
    let count = fan.count()?.n_chambers();
    if count > limit.into() {
        return Err(refusal(format!(
            "the fan has {count} chambers, and this picture takes at most {limit}"
        )));
    }
    fan.chambers()
}
