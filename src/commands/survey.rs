//! The flags of `gitfan fan` that ask for more than the chambers.

use clap::Args;
use gitfan::Int;
use gitfan_structure::{CompleteFan, Graph};

use crate::failure::{Outcome, note};
use crate::output::structure::Structure;
use crate::output::text;

/// An f-vector takes minutes if the chambers have more faces than this, and is announced.
const MANY_FACES: u64 = 10_000_000_000;

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Structure")]
pub(super) struct SurveyArgs {
    /// Also list the rays of the whole fan
    #[arg(long)]
    pub rays: bool,
    /// Also count the cones of each dimension
    #[arg(long)]
    pub f_vector: bool,
    /// Also give the graph: where each wall leads, whether it is a flip, divisorial or on the
    /// boundary, and which chambers are in the moving cone
    #[arg(long)]
    pub graph: bool,
}

/// What a result lists, which is what the nodes of its graph are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Listed {
    Nothing,
    Chambers,
    Orbits,
}

impl SurveyArgs {
    pub(super) fn any(self) -> bool {
        self.rays || self.f_vector || self.graph
    }

    /// The graph comes first, since it is the first to be refused for its size.
    pub(super) fn compute(self, survey: &CompleteFan<'_>, listed: Listed) -> Outcome<Structure> {
        let (graph, n_moving) = self.graph.then(|| graph(survey, listed)).transpose()?.unzip();
        Ok(Structure {
            graph,
            n_moving,
            rays: self.rays.then(|| survey.rays()).transpose()?,
            f_vector: self.f_vector.then(|| f_vector(survey)).transpose()?,
        })
    }
}

/// The graph, and the number of chambers in the moving cone.
fn graph(survey: &CompleteFan<'_>, listed: Listed) -> Outcome<(Graph, Int)> {
    let graph = match listed {
        Listed::Orbits | Listed::Nothing => survey.orbit_graph()?,
        Listed::Chambers => survey.chamber_graph()?,
    };
    let moving = graph.nodes.iter().filter(|node| node.contracted.is_empty());
    let n_moving = moving.map(|node| node.size.clone()).sum();
    Ok((graph, n_moving))
}

fn f_vector(survey: &CompleteFan<'_>) -> Outcome<Vec<Int>> {
    let chambers = survey.n_chambers();
    let dimension = survey.fan.dimension() - survey.fan.lineality().len();
    if &chambers * &Int::from(2).pow(dimension as u32) > MANY_FACES.into() {
        let chambers = text::grouped(chambers);
        note(&format!(
            "note: counting the faces of {chambers} chambers of dimension {dimension} may take minutes or far longer"
        ));
    }
    Ok(survey.f_vector()?)
}
