//! The fan, its cones and its degrees in the coordinates of the subspace that is shown.

use std::collections::BTreeSet;

use gitfan_core::arithmetic::{Int, Vector, show};
use gitfan_core::backend::Generators;
use gitfan_core::{Chamber, GitFan, Monitor, Result, Solver};

use crate::Style;
use crate::refusals::refusal;
use crate::subspace::Subspace;
use crate::word::Word;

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
    /// The degrees in the space, and then the other weights that span a slice.
    pub marks: Vec<MarkedWeight>,
    /// All chambers, if they are to show their numbers.
    pub numbered: Vec<Chamber>,
}

/// A labelled weight.
pub(crate) struct MarkedWeight {
    /// Its coordinates, followed by their denominator.
    pub point: Vector,
    pub word: Word,
    pub is_degree: bool,
}

impl<'a> ShownFan<'a> {
    pub(crate) fn new(solver: &'a Solver, space: Subspace, style: &Style) -> Result<Self> {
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
            marks: marks(solver, &space, style)?,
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

fn marks(solver: &Solver, space: &Subspace, style: &Style) -> Result<Vec<MarkedWeight>> {
    let problem = solver.problem();
    let degrees = problem.grading().degrees().iter().zip(problem.ideal().names());
    let degrees = degrees.map(|(degree, name)| (degree, Word::name(name), true));
    let others = space.basis.iter().zip(&style.slice);
    let others = others
        .map(|(vector, given)| (vector, Word::plain(show(given).replace('-', "\u{2212}")), false));
    let mut marks = Vec::new();
    for (weight, word, is_degree) in degrees.chain(others) {
        let point = space.coordinates(weight, &**solver.monitor())?;
        marks.extend(point.map(|point| MarkedWeight { point, word, is_degree }));
    }
    Ok(marks)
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
