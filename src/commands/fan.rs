//! `gitfan fan`.

use std::io::Write;
use std::sync::{Mutex, PoisonError};

use clap::{Args, ValueEnum};
use gitfan::{Orbit, Sink};

use crate::failure::Outcome;
use crate::output::OutputArgs;
use crate::output::fan::{Entry, Listing, Summary};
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
  gitfan fan examples/m06-moving.toml --count")]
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
        session.run(|watch| {
            let fan = session.solver.fan()?;
            let is_summary = self.format == FanFormat::Text && !self.orbits && !self.list;
            let kept =
                Kept { orbits: Mutex::default(), limit: if is_summary { FEW } else { usize::MAX } };
            let tally = if self.count { fan.count()? } else { fan.stream(&kept)? };
            watch.finish();

            let summary = Summary { problem: session.solver.problem(), fan: &fan, tally: &tally };
            let is_listed = !self.count && (!is_summary || tally.n_chambers() <= FEW.into());
            let listing =
                Listing { summary: &summary, orbits: kept.sorted(), expand: !self.orbits };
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

/// The orbits, until there are more than `limit`.
struct Kept {
    orbits: Mutex<Vec<Orbit>>,
    limit: usize,
}

impl Sink for Kept {
    fn accept(&self, batch: Vec<Orbit>) -> gitfan::Result<()> {
        let mut orbits = self.orbits.lock().unwrap_or_else(PoisonError::into_inner);
        if orbits.len() <= self.limit {
            orbits.extend(batch);
        }
        Ok(())
    }
}

impl Kept {
    fn sorted(self) -> impl Iterator<Item = Outcome<Orbit>> {
        let mut orbits = self.orbits.into_inner().unwrap_or_else(PoisonError::into_inner);
        orbits.sort_unstable();
        orbits.into_iter().map(Ok)
    }
}
