//! `gitfan afaces`.

use std::io::Write;

use clap::Args;
use gitfan::{AFaces, Decision, Face};
use gitfan_config::parse_face;

use crate::failure::{Outcome, note};
use crate::output::{Format, OutputArgs, json, text};
use crate::run::LimitArgs;
use crate::session::{GlobalArgs, ProblemArgs, Session};

/// A list of more a-faces takes gigabytes, and is announced.
const MANY: u64 = 50_000_000;

/// List the a-faces: the sets of variables that are non-zero at some point of the variety
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan afaces examples/g24.toml
  gitfan afaces examples/g37.toml --count
  gitfan afaces examples/g24.toml --face 1,2,5")]
pub(crate) struct AFacesArgs {
    #[command(flatten)]
    problem: ProblemArgs,
    /// Count the a-faces and list none
    #[arg(long)]
    count: bool,
    /// Decide this one face, given by the numbers or names of its variables
    #[arg(long, value_name = "VARIABLES", conflicts_with_all = ["count", "checkpoint"])]
    face: Option<String>,
    /// The form of the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

enum Answer {
    One(Face, Decision),
    All(AFaces),
}

impl AFacesArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Outcome {
        let session = Session::open(&self.problem, global)?;
        let ideal = session.solver.problem().ideal();
        let face = self.face.as_deref().map(|text| parse_face(text, ideal)).transpose()?;
        let destination = self.output.sparing(self.problem.inputs())?.destination()?;
        let solver = &session.solver;
        let work = || match face {
            Some(face) => solver.decide(face).map(|decision| Answer::One(face, decision)),
            None => solver.afaces().map(Answer::All),
        };
        self.limits.compute(&session, work, |answer| {
            destination.write(|out| match answer {
                Some(Answer::One(face, decision)) => self.write_one(out, &session, face, &decision),
                Some(Answer::All(afaces)) => self.write_all(out, &session, &afaces),
                None if self.format == Format::Text => {
                    Ok(out.write_all(text::partial().as_bytes())?)
                }
                None => Ok(json::Object::new().with("complete", false).write(out)?),
            })
        })
    }

    fn write_one(
        &self,
        out: &mut dyn Write,
        session: &Session,
        face: Face,
        decision: &Decision,
    ) -> Outcome {
        let Decision { is_aface, decided_by, .. } = decision;
        if self.format == Format::Json {
            let result = json::Object::new()
                .with("complete", true)
                .with("face", json::face(face))
                .with("is_aface", *is_aface);
            return Ok(result
                .with("decided_by", decided_by.as_str())
                .with_some("stats", session.stats_json())
                .write(out)?);
        }
        session.note_stats();
        let answer = if *is_aface {
            format!("yes: {face} is an a-face")
        } else {
            format!("no: {face} is not an a-face")
        };
        Ok(writeln!(out, "{answer}, decided by {}", decided_by.escape_debug())?)
    }

    fn write_all(&self, out: &mut dyn Write, session: &Session, afaces: &AFaces) -> Outcome {
        let count = afaces.count();
        if !self.count && count > MANY.into() {
            note(&format!(
                "note: this lists {} a-faces, in gigabytes; --count lists none",
                text::grouped(&count)
            ));
        }
        if self.format == Format::Text {
            session.note_stats();
            out.write_all(text::field("a-faces", text::grouped(&count)).as_bytes())?;
            return Ok(afaces
                .iter()
                .take_while(|_| !self.count)
                .try_for_each(|face| writeln!(out, "{face}"))?);
        }
        let head = json::Object::new()
            .with("complete", true)
            .with("n_afaces", json::integer(&count))
            .with_some("stats", session.stats_json());
        if self.count {
            return Ok(head.write(out)?);
        }
        let mut list = head.open_list("afaces", out)?;
        afaces.iter().try_for_each(|face| list.push(json::face(face)))?;
        Ok(list.close()?)
    }
}
