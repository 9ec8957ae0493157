//! `gitfan chamber`.

use std::io::Write;

use clap::Args;
use gitfan::{Cone, Face, Rational};
use gitfan_config::parse_weight;
use gitfan_core::arithmetic::show;
use serde_json::Value;

use crate::failure::Outcome;
use crate::output::{Format, ResultArgs, json, text};
use crate::session::{GlobalArgs, ProblemArgs, Session};

/// Compute the GIT cone of one weight and its irrelevant ideal, without the whole fan
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan chamber examples/g24.toml --weight 3,1,1
  gitfan chamber examples/del-pezzo-6.toml --weight 3,-1,-1/2,0 --format json
  gitfan chamber examples/g24.toml --weight 1,1,0 --maximal")]
pub(crate) struct ChamberArgs {
    #[command(flatten)]
    problem: ProblemArgs,
    /// One integer or fraction for each row of the grading; it may lie on a wall or the boundary
    #[arg(long, value_name = "ENTRIES", allow_hyphen_values = true)]
    weight: String,
    /// Give a maximal chamber that contains the weight, as the chamber strategy finds it, and no ideal
    #[arg(long)]
    maximal: bool,
    #[command(flatten)]
    output: ResultArgs,
}

struct Answer {
    weight: Vec<Rational>,
    cone: Cone,
    semistable_faces: Option<Vec<Face>>,
}

impl ChamberArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Outcome {
        let weight = parse_weight(&self.weight)?;
        let session = Session::open(&self.problem, global)?;
        session.file.require_grading()?;
        let destination = self.output.file.destination(&session.inputs)?;
        session.run(|watch| {
            let (cone, semistable_faces) = if self.maximal {
                (session.solver.maximal_chamber(&weight)?, None)
            } else {
                let found = session.solver.git_cone(&weight)?;
                (found.cone, Some(found.semistable_faces))
            };
            watch.finish();
            let answer = Answer { weight, cone, semistable_faces };
            destination.write(|out| match self.output.format() {
                Format::Text => answer.write_text(out, &session),
                Format::Json => answer.write_json(out, &session),
            })
        })
    }
}

impl Answer {
    /// The generators of the irrelevant ideal.
    fn monomials(&self, session: &Session) -> Option<Vec<String>> {
        let names = session.solver.problem().ideal().names();
        let monomial = |&face: &Face| text::monomial(face, names);
        Some(self.semistable_faces.as_ref()?.iter().map(monomial).collect())
    }

    fn write_json(&self, out: &mut dyn Write, session: &Session) -> Outcome {
        let faces = self.semistable_faces.as_deref().map(json::faces);
        let result = json::Object::new()
            .with("weight", self.weight.iter().map(ToString::to_string).collect::<Value>())
            .with_members(&json::cone(&self.cone))
            .with_some("semistable_faces", faces)
            .with_some("irrelevant_ideal", self.monomials(session).map(Value::from));
        Ok(result.with_some("stats", session.stats_json()).write(out)?)
    }

    fn write_text(&self, out: &mut dyn Write, session: &Session) -> Outcome {
        session.note_stats();
        write!(out, "{}{}", text::field("weight", show(&self.weight)), text::cone(&self.cone, ""))?;
        let (Some(faces), Some(monomials)) = (&self.semistable_faces, self.monomials(session))
        else {
            return Ok(());
        };
        writeln!(out, "\nminimal semistable faces, and the generators of the irrelevant ideal")?;
        let faces: Vec<String> = faces.iter().map(Face::to_string).collect();
        let width = faces.iter().map(String::len).max().unwrap_or(0);
        for (face, monomial) in faces.iter().zip(monomials) {
            writeln!(out, "  {face:<width$}  {monomial}")?;
        }
        Ok(())
    }
}
