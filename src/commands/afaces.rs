//! `gitfan afaces`.

use std::io::Write;

use clap::Args;
use gitfan::{AFaces, Decision, Face, Ideal};
use gitfan_config::parse_face;

use crate::failure::{Outcome, note};
use crate::output::{Format, ResultArgs, json, text};
use crate::run::LimitArgs;
use crate::session::{GlobalArgs, ProblemArgs, Session};

/// A list of more a-faces takes gigabytes, and is announced.
const MANY: u64 = 50_000_000;
/// The names of the variables stand in a column, which starts no further to the right.
const COLUMN: usize = 32;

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
    #[command(flatten)]
    output: ResultArgs,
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
        let destination = self.output.file.destination(&session.inputs)?;
        let solver = &session.solver;
        let work = || match face {
            Some(face) => solver.decide(face).map(|decision| Answer::One(face, decision)),
            None => solver.afaces().map(Answer::All),
        };
        self.limits.compute(&session, work, |answer| {
            destination.for_result(answer.is_some()).write(|out| match answer {
                Some(Answer::One(face, decision)) => self.write_one(out, &session, face, &decision),
                Some(Answer::All(afaces)) => self.write_all(out, &session, &afaces),
                None if self.output.format() == Format::Text => {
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
        if self.output.format() == Format::Json {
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
        let face = match given_names(session) {
            Some(names) => format!("{face} ({})", text::monomial(face, names)),
            None => face.to_string(),
        };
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
        if self.output.format() == Format::Text {
            session.note_stats();
            out.write_all(text::field("a-faces", text::grouped(&count)).as_bytes())?;
            return if self.count { Ok(()) } else { write_list(out, afaces, given_names(session)) };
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

/// The names of the variables, unless they only repeat their numbers.
fn given_names(session: &Session) -> Option<&[String]> {
    let names = session.solver.problem().ideal().names();
    (*names != *Ideal::default_names(names.len())).then_some(names)
}

fn write_list(out: &mut dyn Write, afaces: &AFaces, names: Option<&[String]>) -> Outcome {
    let Some(names) = names else {
        return Ok(afaces.iter().try_for_each(|face| writeln!(out, "{face}"))?);
    };
    let width = Face::full(names.len()).to_string().len().min(COLUMN);
    for face in afaces.iter() {
        writeln!(out, "{:<width$}  {}", face.to_string(), text::monomial(face, names))?;
    }
    Ok(())
}
