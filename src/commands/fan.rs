//! `gitfan fan`.

use std::io::Write;

use clap::{Args, ValueEnum};
use gitfan::Orbit;
use gitfan_structure::CompleteFan;
use serde_json::Value;

use super::survey::{Listed, SurveyArgs};
use crate::failure::{Failure, Outcome, note};
use crate::output::fan::{Listing, Summary};
use crate::output::structure::Structure;
use crate::output::{Destination, ResultArgs, dot, gfan, json, text};
use crate::run::{Keep, RunArgs, Traversed};
use crate::session::{GlobalArgs, ProblemArgs, Session};

/// The text summary shows the chambers themselves if there are no more.
const FEW: usize = 20;

/// Compute the GIT-fan
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan fan examples/g26.toml
  gitfan fan examples/g26.toml --format json -o g26.json
  gitfan fan examples/del-pezzo-3.toml --orbits
  gitfan fan examples/g25-s5.toml --count --f-vector --rays
  gitfan fan examples/del-pezzo-5.toml --orbits --format dot
  gitfan fan examples/g25.toml --format gfan
  gitfan fan examples/g28-s8.toml --count")]
pub(crate) struct FanArgs {
    #[command(flatten)]
    problem: ProblemArgs,
    /// Count the chambers and list none
    #[arg(long, conflicts_with_all = ["orbits", "list"])]
    count: bool,
    /// List one chamber of each orbit, with the size of the orbit
    #[arg(long, conflicts_with = "list")]
    orbits: bool,
    /// List all chambers in the text format too, however many
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    output: ResultArgs<FanFormat>,
    #[command(flatten)]
    survey: SurveyArgs,
    #[command(flatten)]
    long_run: RunArgs,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum FanFormat {
    /// A summary, with the chambers if they are few
    #[default]
    Text,
    /// One JSON object
    Json,
    /// JSON Lines: the summary, then one line for each chamber
    Jsonl,
    /// The text format of gfan and polymake, which Singular's fanFromString reads
    Gfan,
    /// The graph of the chambers, or of the orbits, for Graphviz
    Dot,
}

impl FanArgs {
    pub(crate) fn run(mut self, global: &GlobalArgs) -> Outcome {
        self.settle_flags()?;
        let session = Session::open(&self.problem, global)?;
        session.file.require_grading()?;
        let destination = self.output.file.destination(&session.inputs)?;
        let keep = match (self.survey.any(), self.count, self.is_summary()) {
            (false, true, _) => Keep::None,
            (false, _, true) => Keep::Few(FEW),
            _ => Keep::All,
        };
        self.long_run.fan(&session, keep, |traversed| match (traversed, self.output.format()) {
            (
                None | Some(Traversed { is_complete: false, .. }),
                FanFormat::Gfan | FanFormat::Dot,
            ) => {
                note("note: nothing is written, since this format cannot mark a result as partial");
                Ok(())
            }
            (Some(traversed), _) => self.answer(&session, traversed, destination),
            (None, FanFormat::Text) => destination
                .for_result(false)
                .write(|out| Ok(out.write_all(text::partial().as_bytes())?)),
            (None, _) => destination
                .for_result(false)
                .write(|out| Ok(json::Object::new().with("complete", false).write(out)?)),
        })
    }

    /// Asks for what the format needs, and refuses what it has no place for.
    fn settle_flags(&mut self) -> Outcome {
        let SurveyArgs { rays, f_vector, graph } = self.survey;
        let (format, unfit) = match self.output.format() {
            FanFormat::Gfan => {
                self.survey.rays = true;
                ("gfan", [("--count", self.count), ("--orbits", self.orbits), ("--graph", graph)])
            }
            FanFormat::Dot => {
                self.survey.graph = true;
                ("dot", [("--count", self.count), ("--rays", rays), ("--f-vector", f_vector)])
            }
            _ => return Ok(()),
        };
        match unfit.into_iter().find(|(_, is_given)| *is_given) {
            Some((flag, _)) => {
                Err(Failure::call(format!("the format {format} cannot be used with {flag}")))
            }
            None => Ok(()),
        }
    }

    fn is_summary(&self) -> bool {
        self.output.format() == FanFormat::Text && !self.orbits && !self.list && !self.survey.graph
    }

    fn answer(
        &self,
        session: &Session,
        traversed: Traversed<'_>,
        destination: Destination,
    ) -> Outcome {
        let Traversed { fan, tally, is_complete, mut orbits } = traversed;
        let is_too_long = self.is_summary() && tally.n_chambers() > FEW.into();
        let listed = match (self.count || is_too_long, self.orbits) {
            (true, _) => Listed::Nothing,
            (_, true) => Listed::Orbits,
            _ => Listed::Chambers,
        };
        let mut structure = Structure::default();
        if self.survey.any() && is_complete {
            CompleteFan::admit(tally.n_orbits())?;
            let all: Vec<Orbit> = orbits.collect::<Outcome<_>>()?;
            structure = self
                .survey
                .compute(&CompleteFan { solver: &session.solver, fan, orbits: &all }, listed)?;
            orbits = Box::new(all.into_iter().map(Ok));
        } else if self.survey.any() {
            note("note: a partial result has no rays, f-vector or graph");
        }
        let summary =
            Summary { problem: session.solver.problem(), fan, tally: &tally, is_complete };
        let listing = Listing { summary: &summary, orbits, expand: listed == Listed::Chambers };
        destination.for_result(is_complete).write(|out| match self.output.format() {
            FanFormat::Json | FanFormat::Jsonl => {
                self.write_json(out, session, &structure, listing, listed)
            }
            _ => {
                session.note_stats();
                self.write_plain(out, &structure, listing, listed)
            }
        })
    }

    fn write_json(
        &self,
        out: &mut dyn Write,
        session: &Session,
        structure: &Structure,
        listing: Listing<'_, impl Iterator<Item = Outcome<Orbit>>>,
        listed: Listed,
    ) -> Outcome {
        let symmetries = || {
            listing
                .summary
                .fan
                .symmetries()
                .iter()
                .map(|rows| json::vectors(rows))
                .collect::<Value>()
        };
        let head = listing.summary.json().with_some("symmetries", self.orbits.then(symmetries));
        let head = structure
            .json(head, listed != Listed::Nothing)
            .with_some("stats", session.stats_json());
        if listed == Listed::Nothing {
            return Ok(head.write(out)?);
        }
        if self.output.format() == FanFormat::Jsonl {
            head.write(out)?;
            return listing
                .stream(|entry| entry.json(structure), |text| Ok(writeln!(out, "{text}")?));
        }
        let mut list = head.open_list(if self.orbits { "orbits" } else { "chambers" }, out)?;
        listing.stream(|entry| entry.json(structure), |text| Ok(list.push(text)?))?;
        Ok(list.close()?)
    }

    fn write_plain(
        &self,
        out: &mut dyn Write,
        structure: &Structure,
        listing: Listing<'_, impl Iterator<Item = Outcome<Orbit>>>,
        listed: Listed,
    ) -> Outcome {
        let (summary, names) = (listing.summary, listing.summary.problem.ideal().names());
        match (self.output.format(), structure) {
            (FanFormat::Dot, Structure { graph: Some(graph), .. }) => {
                Ok(dot::write(out, graph, names)?)
            }
            (FanFormat::Gfan, Structure { rays: Some(rays), f_vector, .. }) => {
                gfan::write_head(out, summary, rays, f_vector.as_deref())?;
                listing.stream(
                    |entry| gfan::cone(entry.cone, rays),
                    |text| Ok(writeln!(out, "{text}")?),
                )
            }
            _ => {
                write!(out, "{}{}", summary.text(), structure.text())?;
                match listed {
                    Listed::Nothing if self.count => Ok(()),
                    Listed::Nothing => Ok(writeln!(
                        out,
                        "\nFor the chambers, add --orbits, --list or --format json."
                    )?),
                    _ => listing.stream(
                        |entry| entry.text(structure, names),
                        |text| Ok(out.write_all(text.as_bytes())?),
                    ),
                }
            }
        }
    }
}
