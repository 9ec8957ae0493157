//! `gitfan fan`.

use std::io::Write;

use clap::{Args, ValueEnum};
use gitfan::Orbit;

use crate::failure::Outcome;
use crate::output::fan::{Entry, Listing, Summary};
use crate::output::{OutputArgs, json, text};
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
    /// The form of the result
    #[arg(long, value_enum, default_value_t)]
    format: FanFormat,
    #[command(flatten)]
    output: OutputArgs,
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
}

impl FanArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Outcome {
        let session = Session::open(&self.problem, global)?;
        session.file.require_grading()?;
        let destination = self.output.destination()?;
        let is_summary = self.format == FanFormat::Text && !self.orbits && !self.list;
        let keep = match (self.count, is_summary) {
            (true, _) => Keep::None,
            (_, true) => Keep::Few(FEW),
            _ => Keep::All,
        };
        self.long_run.fan(&session, keep, |traversed| {
            let Some(Traversed { fan, tally, is_complete, orbits }) = traversed else {
                return destination.write(|out| match self.format {
                    FanFormat::Text => Ok(out.write_all(text::partial().as_bytes())?),
                    _ => Ok(json::Object::new().with("complete", false).write(out)?),
                });
            };
            let problem = session.solver.problem();
            let summary = Summary { problem, fan, tally: &tally, is_complete };
            let is_listed = !self.count && (!is_summary || tally.n_chambers() <= FEW.into());
            let listing = Listing { summary: &summary, orbits, expand: !self.orbits };
            destination
                .write(|out| self.write(out, &session, &summary, is_listed.then_some(listing)))
        })
    }

    fn write(
        &self,
        out: &mut dyn Write,
        session: &Session,
        summary: &Summary<'_>,
        listing: Option<Listing<'_, impl Iterator<Item = Outcome<Orbit>>>>,
    ) -> Outcome {
        let head = || summary.json().with_some("stats", session.stats_json());
        match (self.format, listing) {
            (FanFormat::Text, listing) => {
                session.note_stats();
                out.write_all(summary.text().as_bytes())?;
                match listing {
                    Some(listing) => listing
                        .stream(|entry| entry.text(), |text| Ok(out.write_all(text.as_bytes())?)),
                    None if self.count => Ok(()),
                    None => Ok(writeln!(
                        out,
                        "\nFor the chambers, add --orbits, --list or --format json."
                    )?),
                }
            }
            (_, None) => Ok(head().write(out)?),
            (FanFormat::Json, Some(listing)) => {
                let mut list =
                    head().open_list(if self.orbits { "orbits" } else { "chambers" }, out)?;
                listing.stream(|entry: &Entry<'_>| entry.json(), |text| Ok(list.push(text)?))?;
                Ok(list.close()?)
            }
            (FanFormat::Jsonl, Some(listing)) => {
                head().write(out)?;
                listing.stream(|entry| entry.json(), |text| Ok(writeln!(out, "{text}")?))
            }
        }
    }
}
